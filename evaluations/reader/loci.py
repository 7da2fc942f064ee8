"""Where a figure stands in its document: in words, as cells, and on the page."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from .grid import Box, Grid, Line, Spot
from .places import place_of_cells

_MOST_CHARACTERS = 200


class Locus(NamedTuple):
    # "Page 54, table 2, row 3, column “Peak power”"
    place: str = ""
    # As it is printed.
    text: str = ""
    # As `places` writes a block.
    cells: str = ""
    # These two are for a PDF.
    page: int = 0
    box: Box | None = None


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
        text = " ".join(dict.fromkeys(line.cell(column) for line, column in lines if line))
        place = place or grid.where_rows(near[0].row, near[0].row)
        return Locus(place, text[:_MOST_CHARACTERS], place_of_cells(grid, near), page, _frame(grid, near))


def _page(grid: Grid, spot: Spot) -> int:
    return grid.on_page[spot.row].page if spot.row in grid.on_page else 0


def _frame(grid: Grid, spots: Sequence[Spot]) -> Box | None:
    lines = [(grid.on_page[spot.row].boxes, spot.column) for spot in spots if spot.row in grid.on_page]
    boxes = [boxes[column] for boxes, column in lines if column < len(boxes)]
    if not boxes:
        return None
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return Box(*(round(edge, 4) for edge in (min(lefts), min(tops), max(rights), max(bottoms))))
