"""A table in, its columns out: each with a meaning and a unit, or with the question that must be asked."""

from ._column import Column, Columns
from ._ports import says_total
from ._settling import columns_of

__all__ = ["Column", "Columns", "columns_of", "says_total"]
