"""Where a figure stands in its document: in words, as cells, and on the page."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from .grid import MAX_COLUMNS, Box, Grid, Line, Spot
from .places import place_of_cells

_MOST_CHARACTERS = 200
_MOST_HEADING_ROWS = 3
_FIGURE = re.compile(r"[-+−±<>≤≥ ]*\d[-+−±~/\d., ]*(?:[a-zA-Z%]{1,4})?$")


class Locus(NamedTuple):
    # "Page 54, table 2, row 3, column “Peak power”"
    place: str = ""
    # As it is printed.
    text: str = ""
    # As `places` writes a block.
    cells: str = ""
    # The rest are for a PDF.
    page: int = 0
    box: Box | None = None
    # What makes sense of the box: its whole row, and its table's heading on that page.
    row_box: Box | None = None
    heading_box: Box | None = None


class TypedForAll(Locus):
    """A value that a person typed for a whole table or channel. The document need not print it."""


class Given(NamedTuple):
    """A value that a document gives for the input of that name."""

    name: str
    value: object
    spots: tuple[Spot, ...]
    # Where it stands, in words. Empty for its first spot's row.
    place: str = ""
    # One of the cells that its row was read from. None for a figure in the text.
    row: Spot | None = None


@dataclass
class Loci:
    grids: Sequence[Grid]

    @cached_property
    def _lines(self) -> dict[tuple[int, int], Line]:
        return {(index, line.number): line for index, grid in enumerate(self.grids) for line in grid.lines}

    def of(self, spots: Sequence[Spot], place: str = "") -> Locus:
        """Cells on another sheet or page than the first are left out."""
        grid = self.grids[spots[0].grid]
        page = _page(grid, spots[0])
        near = [spot for spot in spots if spot.grid == spots[0].grid and _page(grid, spot) == page]
        lines = [(self._lines.get((spot.grid, spot.row)), spot.column) for spot in near]
        typed = [grid.typed[spot[1:]] for spot in near if spot[1:] in grid.typed]
        if len(typed) == len(near) and (typed[0].cells or typed[0].box):
            return TypedForAll(typed[0].how, "", typed[0].cells, page, typed[0].box)
        text = " ".join(dict.fromkeys(_printed(grid, line, column) for line, column in lines if line))
        place = ", ".join([place or grid.where_rows(near[0].row, near[0].row), *(cell.how for cell in typed[:1])])
        near = [spot for spot in near if spot.column < MAX_COLUMNS] or near
        locus = Locus(place, text[:_MOST_CHARACTERS], place_of_cells(grid, near), page, _frame(grid, near))
        if not locus.box:
            return locus
        rows = [spot.row for spot in near]
        headings = self._headings(near[0].grid, min(rows))
        return locus._replace(row_box=_frame_of_rows(grid, rows), heading_box=_frame_of_rows(grid, headings))

    @cached_property
    def _heading_rows(self) -> list[dict[int, tuple[int, ...]]]:
        return list(map(heading_rows, self.grids))

    def _headings(self, grid: int, row: int) -> tuple[int, ...]:
        return self._heading_rows[grid].get(row, ())


def heading_rows(grid: Grid) -> dict[int, tuple[int, ...]]:
    """By a line's number, the lines that a person would look up to: its table's last lines of words, or its first."""
    found = {}
    headings: tuple[int, ...] = ()
    previous: Line | None = None
    follows_words = False
    for line in grid.lines:
        if not previous or line.fresh or not previous.filled or _table(grid, line) != _table(grid, previous):
            headings = ()
        is_row = len(set(line.filled)) > 1
        is_words = is_row and not any(map(_FIGURE.match, line.cells))
        found[line.number] = headings
        if is_words and follows_words:
            headings = (*headings, line.number)[-_MOST_HEADING_ROWS:]
        elif is_words or (is_row and not headings):
            headings = (line.number,)
        follows_words = is_words
        previous = line
    return found


def _table(grid: Grid, line: Line) -> tuple[int, int] | None:
    on_page = grid.on_page.get(line.number)
    return (on_page.page, on_page.table) if on_page else None


def _printed(grid: Grid, line: Line, column: int) -> str:
    typed = grid.typed.get((line.number, column))
    return typed.printed if typed else line.cell(column)


def _page(grid: Grid, spot: Spot) -> int:
    return grid.on_page[spot.row].page if spot.row in grid.on_page else 0


def _frame(grid: Grid, spots: Sequence[Spot]) -> Box | None:
    lines = [(grid.on_page[spot.row].boxes, spot.column) for spot in spots if spot.row in grid.on_page]
    return _around([boxes[column] for boxes, column in lines if column < len(boxes)])


def _frame_of_rows(grid: Grid, rows: Sequence[int]) -> Box | None:
    return _around([box for row in rows if row in grid.on_page for box in grid.on_page[row].boxes])


def _around(boxes: Sequence[Box]) -> Box | None:
    if not boxes:
        return None
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return Box(*(round(edge, 4) for edge in (min(lefts), min(tops), max(rights), max(bottoms))))
