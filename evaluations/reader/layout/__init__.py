"""Grids in, tables and prose out: each header and row, the names above them, and what the text states."""

from ._captions import distances_in, fcc_ids_in, gains_in
from ._loose import passages_of
from ._statements import Kind, Passage, Statement, statements_in
from ._walk import Layout, Table, TableRow, layout_of

__all__ = [
    "Kind",
    "Layout",
    "Passage",
    "Statement",
    "Table",
    "TableRow",
    "distances_in",
    "fcc_ids_in",
    "gains_in",
    "layout_of",
    "passages_of",
    "statements_in",
]
