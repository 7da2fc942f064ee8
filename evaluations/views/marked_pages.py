"""The pages of a checked PDF, each with a numbered frame around what a finding is about."""

import base64
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..checking import Fault, Kind, Report
from ..reader.files.page_pictures import pictures_of
from ..reader.grid import Box, Grid

MOST_PAGES = 6


@dataclass(frozen=True)
class Mark:
    # The finding's, from 1.
    number: int
    fault: Fault
    box: Box

    @property
    def position(self) -> str:
        left, top, right, bottom = self.box
        return f"left: {left:.2%}; top: {top:.2%}; width: {right - left:.2%}; height: {bottom - top:.2%}"


@dataclass(frozen=True)
class MarkedPage:
    number: int
    url: str
    width_px: int
    height_px: int
    marks: list[Mark]


def _boxes(fault: Fault, grid: Grid) -> Iterator[tuple[int, Box]]:
    """By page. The lines of a sentence share one frame, and so do the cells of a whole column."""
    groups: dict[tuple[int, object], list[Box]] = defaultdict(list)
    for spot in fault.spots:
        line = grid.on_page.get(spot.row)
        if line and spot.column < len(line.boxes):
            is_block = not line.table or fault.kind in (Kind.SWAPPED, Kind.OTHER_RULES)
            groups[line.page, line.table if is_block else spot].append(line.boxes[spot.column])
    for (page, _), boxes in groups.items():
        lefts, tops, rights, bottoms = zip(*boxes, strict=True)
        yield page, Box(min(lefts), min(tops), max(rights), max(bottoms))


def marked_pages(pdf: bytes, grid: Grid, report: Report, faults: Sequence[Fault]) -> tuple[list[MarkedPage], list[int]]:
    """Those with a finding or a table; and the numbers of those that have no picture here."""
    if not grid.pages:
        return [], []
    marks: dict[int, list[Mark]] = defaultdict(list)
    for number, fault in enumerate(faults, 1):
        for page, box in _boxes(fault, grid):
            marks[page].append(Mark(number, fault, box))
    rows = (row.cells[0].spot.row for table in report.tables for row in table.rows)
    wanted = list(dict.fromkeys([*marks, *(grid.on_page[row].page for row in rows if row in grid.on_page)]))
    wanted = wanted or list(grid.pages.read)
    pictures = pictures_of(pdf, sorted(wanted[:MOST_PAGES]))
    pages = [
        MarkedPage(page, f"data:image/jpeg;base64,{base64.b64encode(jpeg).decode()}", width_px, height_px, marks[page])
        for page, (jpeg, width_px, height_px) in pictures.items()
    ]
    return pages, sorted(page for page in wanted if page not in pictures)
