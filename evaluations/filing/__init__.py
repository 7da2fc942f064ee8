"""The papers that are filed beside an exhibit: Canada's forms, and the statement for the user manual.

An assessment becomes papers (plain data, kept in a report's snapshot), and each in the exhibit's frame a PDF.
"""
