"""A table in, its columns out: each with a meaning and a unit, or with the question that must be asked."""

from .column import Column, Columns
from .markets import marks_in
from .ports import says_total
from .settling import columns_of

__all__ = ["Column", "Columns", "columns_of", "marks_in", "says_total"]
