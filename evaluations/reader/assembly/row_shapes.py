"""Rows as text leaves them: merged cells that show only once, and cells that have slipped sideways."""

import re
from itertools import groupby
from typing import NamedTuple

from ...notation import fold, is_numeric
from ..columns import Column, Columns, marks_in
from ..headings import Meaning as M
from ..headings import words
from ..layout import Table, TableRow

Texts = dict[int, str]
_NAMES = (M.RADIO, M.ANTENNA, M.MODE, M.DETAIL)
# Figures that labs merge over the channels of a mode.
_MERGEABLE = (*words.TUNE_UPS, *words.DISTANCES, M.OUTPUT_LIMIT, M.GAIN)


class Misfit(NamedTuple):
    why: str
    column: int | None = None


def misfit_of(table: Table, row: TableRow, columns: Columns) -> Misfit | None:
    """Why the row's cells cannot be trusted to stand under their headings, if they cannot."""
    separator, cells, width = table.grid.separator, row.line.cells, len(columns)
    if separator.startswith(" ") and len(cells) != width:
        return Misfit(f"It has {len(cells)} cells under {width} headings. Separate the cells with tabs.")
    if len(row.line.filled) == 1 and not is_numeric(row.line.text):
        return Misfit("Its cells are not separated as the other rows' are.")
    if separator and any(map(is_numeric, cells[width:])):
        return Misfit("It has more cells than the header. Is a decimal comma splitting a number?")
    first = table.rows[0].line
    for column in columns.inputs(*_NAMES, M.CHANNEL) if separator and len(cells) < len(first.cells) else ():
        if (
            is_numeric(row.line.cell(column.index))
            and first.cell(column.index)
            and not is_numeric(first.cell(column.index))
        ):
            why = f"It has fewer cells than the first row, and a figure in {column.name}. Have its cells slipped left?"
            return Misfit(why, column.index)
    if row is table.rows[0] and not row.mode:
        for column in columns.inputs(M.MODE, M.RADIO):
            if _is_centred(table, column):
                return Misfit(f"It has nothing in {column.name}. Put each name on the first of its rows.")
    return None


def _is_centred(table: Table, column: Column) -> bool:
    """Whether the first name stands in the middle of its rows, as a merged cell looks on paper."""
    given = "".join("x" if row.line.cell(column.index) else "." for row in table.rows)
    radios = {row.line.cell(index) for row in table.rows for index in table.indexes(M.RADIO)}
    return len(radios) < 2 and bool(re.match(r"(\.+)x\1", given))


def filled_down(table: Table, columns: Columns, canonical: bool) -> tuple[list[Texts], list[Column]]:
    """Each row's cells with merged values carried down, and the columns of figures in which that was done."""
    rows = [
        {column.index: column.by_row[at] if column.by_row else row.line.cell(column.index) for column in columns}
        for at, row in enumerate(table.rows)
    ]
    # In our own format, a row with no port has the total of the antennas.
    named = columns.inputs(*_NAMES) if canonical else columns.inputs(*_NAMES, M.PORT)
    names = sorted(named, key=lambda column: column.meaning is not M.RADIO)
    modes = columns.inputs(M.MODE)
    marks = _last_marks(rows, columns)
    runs = [0]
    for at in range(1, len(rows)):
        before, row = table.rows[at - 1], table.rows[at]
        continues = (before.radio, before.mode) == (row.radio, row.mode)
        for column in names:
            above = rows[at - 1][column.index]
            if not rows[at][column.index] and (continues or column.meaning is M.RADIO):
                rows[at][column.index] = above
            continues = continues and rows[at][column.index] == above
        # Where a row repeats its mode, its empty cells are empty and not merged.
        merged = not row.line.cell(modes[0].index) and rows[at][modes[0].index] if modes else not canonical
        is_same_market = marks[at] == marks[at - 1]
        runs.append(runs[-1] + (not (continues and merged and is_same_market)))
        for column in columns.inputs(M.FREQUENCY):
            # A band can span modes. A lone frequency that is missing was more likely forgotten.
            if not rows[at][column.index] and re.search(r"[\dz] ?(-|~|to) ?\d", fold(rows[at - 1][column.index])):
                rows[at][column.index] = rows[at - 1][column.index]
    # One antenna's power or gain says nothing of another's.
    return rows, [] if canonical and columns.inputs(M.PORT) else _carry_figures(rows, runs, columns)


def _last_marks(rows: list[Texts], columns: Columns) -> list[str]:
    """For each row, its own cell of markets or else the nearest above."""
    indexes = [column.index for column in marks_in(columns)]
    marks = [""]
    for row in rows:
        marks.append("".join(row[index] for index in indexes) or marks[-1])
    return marks[1:]


def _carry_figures(rows: list[Texts], runs: list[int], columns: Columns) -> list[Column]:
    """Rows with one number in `runs` may share a merged cell. Gives the columns in which they did."""
    carried = []
    for column in (each for first in columns.inputs(*_MERGEABLE) for each in first.with_its_likes):
        alike = words.TUNE_UPS if column.meaning in words.TUNE_UPS else (column.meaning,)
        twins = [each.index for each in columns if each.checked and each.meaning in alike]
        for _, run in groupby(zip(runs, rows, strict=True), key=lambda pair: pair[0]):
            first, *rest = (row for _, row in run)
            if first[column.index] and rest and not any(row[column.index] for row in rest):
                # A row may give its own figure in another unit.
                for texts in (row for row in rest if all(row[twin] in ("", first[twin]) for twin in twins)):
                    texts[column.index] = first[column.index]
                    if column not in carried:
                        carried.append(column)
    return carried
