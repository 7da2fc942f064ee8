"""RF exposure evaluations: the rules, the records and the pages."""

__version__ = "1.0.0"
