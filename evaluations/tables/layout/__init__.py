"""Grids in, tables and prose out: where each header and row is, and which names stand above it."""

from ._captions import distances_in, fcc_ids_in, gains_in
from ._walk import Layout, Table, TableRow, layout_of

__all__ = ["Layout", "Table", "TableRow", "distances_in", "fcc_ids_in", "gains_in", "layout_of"]
