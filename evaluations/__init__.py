"""RF exposure evaluations: the rules, the records and the pages."""

from .compat import keep_old_names

__version__ = "1.1.0"

keep_old_names()
