"""Inputs and results in, PDF out. Nothing here queries.

An assessment becomes a document (plain data, kept in a report's snapshot), the document with a frame (the lab,
the number, the people) becomes HTML, and the renderer lays that out. `_word` makes a Word file of the same two.
"""
