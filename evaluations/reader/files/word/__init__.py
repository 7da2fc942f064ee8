"""A Word document in, one grid out: a line for each paragraph and each table row (ECMA-376 part 1, 17)."""

from .document import grid_of_document

__all__ = ["grid_of_document"]
