"""A table whose columns stand once, under its caption, where every row has the same."""

from collections.abc import Collection, Sequence

from .blocks import TableRow, table
from .document_data import Table


def compact_table(caption: str, rows: Sequence[TableRow], movable: Collection[str]) -> Table:
    head = table(caption, rows)["head"]
    constants = [name for name in head if name in movable and len({row.cells.get(name) for row in rows}) == 1]
    kept = [name for name in head if name not in constants]
    found = table(
        caption, [TableRow({name: row.cells.get(name, "") for name in kept}, row.band, row.marked) for row in rows]
    )
    if constants:
        found["constants"] = [[name, rows[0].cells[name]] for name in constants]
    return found
