"""The kinds of block that a document is made of, as JSON data."""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from ..rules.inputs import TuneUp
from ..rules.route import Formula, Grid, Method
from .document_data import BandRow, Block, Table

TUNE_UP_RANGE = "Tune-up range (dBm)"
_MOST_ROWS_IN_FULL, _MOST_COLUMNS_IN_FULL = 16, 10
_MAY_BE_CONSTANT = re.compile(r"Distance .*|(E l|L)imit( \(.*)?|Duty cycle .*|Gain .*|Measured at .*")
_FREQUENCY = re.compile(r"(f|Frequency) \(.*")


@dataclass(frozen=True)
class TableRow:
    # By heading.
    cells: dict[str, str]
    band: str = ""
    marked: bool = False
    # The headings of the cells that are marked as changed.
    changed: Collection[str] = ()


def heading(text: str) -> Block:
    return {"kind": "heading", "text": text}


def paragraph(text: str, style: str = "") -> Block:
    return {"kind": "paragraph", "text": text, "style": style}


def lines_in(text: str) -> list[str]:
    return [line.strip() for line in text.splitlines() if line.strip()]


def section(title: str, text: str) -> Iterable[Block]:
    """Each line of someone's text is a paragraph."""
    if paragraphs := lines_in(text):
        yield heading(title)
        yield from map(paragraph, paragraphs)


def method(parts: Method) -> Iterable[Block]:
    for part in parts:
        if isinstance(part, Grid):
            yield {"kind": "grid", "head": part.head, "rows": part.rows}
        else:
            yield {"kind": "formula", "text": str(part)} if isinstance(part, Formula) else paragraph(part)


def table(caption: str, rows: Sequence[TableRow]) -> Table:
    """Columns that every row leaves empty are left out."""
    order = dict.fromkeys(name for row in rows for name in row.cells)
    head = [name for name in order if any(row.cells.get(name) for row in rows)]
    return {
        "kind": "table",
        "caption": caption,
        "head": head,
        "bands": [
            {"name": band, "rows": [_band_row(row, head) for row in of_band]}
            for band, of_band in groupby(rows, key=lambda row: row.band)
        ],
    }


def _band_row(row: TableRow, head: Sequence[str]) -> BandRow:
    found: BandRow = {"cells": [row.cells.get(name, "") for name in head], "marked": row.marked}
    if changed := [at for at, name in enumerate(head) if name in row.changed]:
        found["changed"] = changed
    return found


def channel_table(caption: str, rows: Sequence[TableRow]) -> Table:
    """A table of channels, whose bands are modes."""
    rows = with_ranges_alike(rows)
    if any(band and len(list(alike)) == 1 for band, alike in groupby(rows, key=lambda row: row.band)):
        # A mode of one row takes one row, and then so do the others, lest a row seem to belong to the band above it.
        rows = [TableRow({"Mode": row.band, **row.cells}, "", row.marked) for row in rows]
    head = table(caption, rows)["head"]
    constants = {}
    if len(rows) > _MOST_ROWS_IN_FULL or len(head) > _MOST_COLUMNS_IN_FULL:
        movable = filter(_MAY_BE_CONSTANT.fullmatch, head)
        constants = {name: rows[0].cells[name] for name in movable if len({row.cells.get(name) for row in rows}) == 1}
    if "Test channel" not in head:
        # The frequency then names the row.
        head.sort(key=lambda name: (name != "Mode", not _FREQUENCY.fullmatch(name)))
    kept = [name for name in head if name not in constants]
    if "Gain (dBi)" in kept and all(row.cells.get("Gain (dBi)") == row.cells.get("Channel gain (dBi)") for row in rows):
        kept.remove("Gain (dBi)")
    found = table(
        caption, [TableRow({name: row.cells.get(name, "") for name in kept}, row.band, row.marked) for row in rows]
    )
    if constants:
        found["constants"] = [[name, value] for name, value in constants.items()]
    return found


def with_ranges_alike(rows: Sequence[TableRow]) -> Sequence[TableRow]:
    """A column writes all of its ranges in one way."""
    if not any(" to " in row.cells.get(TUNE_UP_RANGE, "") for row in rows):
        return rows
    ranges = ({TUNE_UP_RANGE: row.cells[TUNE_UP_RANGE].replace("~", " to ")} for row in rows)
    return [replace(row, cells=row.cells | own) for row, own in zip(rows, ranges, strict=True)]


def tune_up_text(tune_up: TuneUp) -> str:
    """Beside a minus sign, a tilde looks like another."""
    text = str(tune_up)
    return text.replace("~", " to ") if text.startswith("-") else text


def with_minus(text: str) -> str:
    """For figures and for our own sentences, never for a name."""
    return re.sub(r"(?<![\w)])-(?=\.?\d)", "−", text)
