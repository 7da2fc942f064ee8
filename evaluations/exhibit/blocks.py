"""The kinds of block that a document is made of, as JSON data."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby

from ..rules.route import Formula, Grid, Method
from ._data import Block


@dataclass(frozen=True)
class TableRow:
    # By heading.
    cells: dict[str, str]
    band: str = ""
    marked: bool = False


def heading(text: str) -> Block:
    return {"kind": "heading", "text": text}


def paragraph(text: str, style: str = "") -> Block:
    return {"kind": "paragraph", "text": text, "style": style}


def method(parts: Method) -> Iterable[Block]:
    for part in parts:
        if isinstance(part, Grid):
            yield {"kind": "grid", "head": part.head, "rows": part.rows}
        else:
            yield {"kind": "formula", "text": str(part)} if isinstance(part, Formula) else paragraph(part)


def table(caption: str, rows: Sequence[TableRow]) -> Block:
    """Columns that every row leaves empty are left out."""
    order = dict.fromkeys(name for row in rows for name in row.cells)
    head = [name for name in order if any(row.cells.get(name) for row in rows)]
    return {
        "kind": "table",
        "caption": caption,
        "head": head,
        "bands": [
            {
                "name": band,
                "rows": [
                    {"cells": [row.cells.get(name, "") for name in head], "marked": row.marked} for row in of_band
                ],
            }
            for band, of_band in groupby(rows, key=lambda row: row.band)
        ],
    }
