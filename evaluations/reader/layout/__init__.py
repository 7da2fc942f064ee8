"""Grids in, tables and prose out: each header and row, the names above them, and what the text states."""

from .fcc_ids import fcc_ids_in, module_ids_in
from .loose import passages_of
from .statements import Kind, Passage, Statement, statements_in
from .table import Layout, Table, TableRow
from .whole_file import layout_of

__all__ = [
    "Kind",
    "Layout",
    "Passage",
    "Statement",
    "Table",
    "TableRow",
    "fcc_ids_in",
    "layout_of",
    "module_ids_in",
    "passages_of",
    "statements_in",
]
