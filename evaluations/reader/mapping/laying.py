"""Sites to cells. A table that is drawn on a page takes the place of what was read there."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from ..files.page_words import PageWords
from ..grid import Box, Cell, Grid, Line, OnPage, Spot, TableError, Unreadable
from ..mapping_data import Cut, Region, Site
from ..places import block_at
from .codec import MOST_COLUMNS, MOST_ROWS
from .cutting import Boxed, cells_in, cells_of_lines, holds_centre, meets

# As a PDF's lines are numbered.
_LINES_ON_A_PAGE = 1000
NO_TEXT = "There is no text there that can be read. If it is a scan, point at each figure and type it."


@dataclass
class Laid:
    """A copy of a document's grids, which a mapping may change."""

    grids: list[Grid]
    # Lines for what lies over a drawn table.
    marks: list[Line] = field(default_factory=list)
    # The other lines of a page that is drawn on, if the reader did not open that page.
    unopened: list[Line] = field(default_factory=list)

    @classmethod
    def of(cls, grids: Sequence[Grid]) -> "Laid":
        def copy(grid: Grid) -> Grid:
            lines = [replace(line, cells=list(line.cells)) for line in grid.lines]
            return replace(grid, lines=lines, on_page=dict(grid.on_page), named={}, typed={})

        return cls(list(map(copy, grids)))

    def _paged(self, page: int) -> Grid:
        grid = self.grids[0]
        if not grid.pages:
            raise TableError("This document has no pages. Name its cells, such as B4:F12.")
        if page > grid.pages.total:
            raise TableError(f"The document has no page {page}: its last is page {grid.pages.total}.")
        return grid

    def block(self, cells: str) -> tuple[Grid, list[Line], range]:
        """The lines and columns of a block, as far as they are filled."""
        if self.grids[0].pages:
            raise TableError("This document has pages. Give a page and a box on it.")
        found = block_at(cells, [grid for grid in self.grids if not grid.hidden])
        if not found:
            raise TableError(f"The document has no cells “{cells[:60]}”.")
        grid, rows, columns = found
        lines = [line for line in grid.lines if line.number in rows]
        width = max((len(line.cells) for line in lines), default=0)
        return grid, lines, range(columns.start, min(columns.stop, max(width, columns.start + 1)))

    def cell_at(self, site: Site) -> list[tuple[Grid, Line, int]]:
        """Several, where it is merged."""
        if not site.box:
            grid, lines, columns = self.block(site.cells)
            if len(lines) != 1 or len(columns) != 1 or columns.start >= max(len(line.cells) for line in grid.lines):
                raise TableError(f"“{site.cells[:60]}” is not one cell of the document.")
            lines[0].cells += [""] * (columns.stop - len(lines[0].cells))
            return [(grid, lines[0], columns.start)]
        grid = self._paged(site.page)
        found = [
            (box, line, column)
            for line in grid.lines
            if (place := grid.on_page.get(line.number)) and place.page == site.page
            for column, box in enumerate(place.boxes)
            if holds_centre(box, site.box)
        ]
        if not found:
            raise TableError(f"There is no cell at that place on page {site.page}. Draw round its table first.")
        found = [cell for cell in found if cell[1].number in grid.named] or found
        nearest = min((box for box, _, _ in found), key=lambda box: _distance(box, site))
        return [(grid, line, column) for box, line, column in found if box == nearest]

    def lines_in(self, region: Region) -> tuple[Grid, list[Line]]:
        """Of a block of cells. Each line keeps the true places of its cells."""
        grid, lines, columns = self.block(region.site.cells)
        rows = []
        for line in (line for line in lines if any(map(line.cell, columns))):
            cells = [(line.content(column), Spot(line.grid, line.number, column)) for column in columns]
            if region.cut is Cut.WORDS:
                cells = [(word, spot) for cell, spot in cells for word in _words(cell)]
            rows.append((line, cells))
        width = max((len(cells) for _, cells in rows), default=0)
        check_size(len(rows), width, region)
        return grid, [line_of(line.number, cells + [("", cells[-1][1])] * (width - len(cells))) for line, cells in rows]

    def draw(self, regions: Mapping[int, Region], page: PageWords) -> dict[int, list[Line]]:
        """`regions` are those of one page, by their numbers. Its lines are numbered anew."""
        number = next(iter(regions.values())).site.page
        grid = self._paged(number)
        first = number * _LINES_ON_A_PAGE
        if all(place.page != number for place in grid.on_page.values()):
            self._open(grid, number, page)
        filled = {line.number for line in grid.lines if line.filled}
        placed = [
            (line, grid.on_page[line.number], "") for line in grid.lines if line.number // _LINES_ON_A_PAGE == number
        ]
        drawn: dict[int, list[Line]] = {}
        cuts = {at: cells_in(page, _box(region), region.cut) for at, region in regions.items()}
        for at, rows in cuts.items():
            check_size(len(rows), len(rows[0]) if rows else 0, regions[at])
            self._clear(grid, number, _box(regions[at]), rows, page)
        placed = [(line, place, name) for line, place, name in placed if line.filled or line.number not in filled]
        for at, rows in cuts.items():
            drawn[at] = [Line.of(0, (cell for cell, _ in row), fresh=row is rows[0]) for row in rows]
            new = [
                (
                    line,
                    OnPage(number, _LINES_ON_A_PAGE + at, row, tuple(box for _, box in cells)),
                    f"mapped table {at}, row {row}",
                )
                for row, (line, cells) in enumerate(zip(drawn[at], rows, strict=True), 1)
            ]
            below = (index for index, (_, place, _) in enumerate(placed) if _is_below(place, _box(regions[at]), page))
            index = next(below, len(placed))
            placed[index:index] = new
        for mark in page.marks:
            if any(meets(_box(region), page.shown(mark.box)) for region in regions.values()):
                self.marks.append(Line.of(0, [mark.cell], fresh=True))
                placed.append((self.marks[-1], OnPage(number, 0, 1, (page.shown(mark.box),)), "over a mapped table"))
        grid.lines = [line for line in grid.lines if line.number // _LINES_ON_A_PAGE != number]
        grid.on_page = {key: place for key, place in grid.on_page.items() if key // _LINES_ON_A_PAGE != number}
        for offset, (line, place, name) in enumerate(placed, 1):
            line.number = first + offset
            _add(grid, line, place, name)
        grid.lines.sort(key=lambda line: line.number)
        return drawn

    def _open(self, grid: Grid, number: int, page: PageWords) -> None:
        for row, cells in enumerate(cells_of_lines(page)[: _LINES_ON_A_PAGE // 2], 1):
            self.unopened.append(Line.of(number * _LINES_ON_A_PAGE + row, (cell for cell, _ in cells)))
            _add(grid, self.unopened[-1], OnPage(number, 0, row, tuple(box for _, box in cells)), "")

    @staticmethod
    def _clear(grid: Grid, number: int, box: Box, rows: list[list[Boxed]], page: PageWords) -> None:
        """Takes the drawn table's words out of the lines that were read. Words beside it stay."""
        words = [(word.text, page.shown(word.box)) for line in page.lines for word in line]
        cells = [cell.box for row in rows for cell in row]
        outside = [word for word in words if not holds_centre(box, word[1])]
        outside = [word for word in outside if not any(holds_centre(cell, word[1]) for cell in cells)]
        inside = set(words).difference(outside)
        for line in grid.lines:
            place = grid.on_page.get(line.number)
            for column, own in enumerate(place.boxes if place and place.page == number else ()):
                content = line.content(column)
                if isinstance(content, Unreadable):
                    if holds_centre(box, own) and not content.picture:
                        line.put(column, "")
                elif any(holds_centre(own, word) for _, word in inside):
                    line.put(column, " ".join(text for text, word in outside if holds_centre(own, word)))

    def point(self, site: Site, text: str, name: str) -> tuple[Grid, Spot]:
        """On a page, what was typed becomes a line of its own."""
        if not site.box:
            [(grid, line, column)] = self.cell_at(site)
            return grid, line.spot(column)
        grid = self._paged(site.page)
        numbers = [line.number for line in grid.lines if line.number // _LINES_ON_A_PAGE == site.page]
        line = Line(max(numbers, default=site.page * _LINES_ON_A_PAGE) + 1, [text], fresh=True)
        _add(grid, line, OnPage(site.page, 0, 1, (site.box,)), name)
        grid.lines.sort(key=lambda line: line.number)
        return grid, line.spot(0)


def _add(grid: Grid, line: Line, place: OnPage, name: str) -> None:
    if line.number // _LINES_ON_A_PAGE != place.page:
        raise TableError(f"Page {place.page} has too many rows. Draw round fewer.")
    grid.lines.append(line)
    grid.on_page[line.number] = place
    if name:
        grid.named[line.number] = f"Page {place.page}, {name}"


def line_of(number: int, cells: Sequence[tuple[Cell, Spot]]) -> Line:
    line = Line.of(number, (cell for cell, _ in cells))
    line.grid = cells[0][1].grid
    line.origins = [spot for _, spot in cells]
    return line


def check_size(rows: int, columns: int, region: Region) -> None:
    if not rows:
        raise TableError(NO_TEXT if region.site.box else f"The cells {region.site.cells} are empty.")
    if region.turned:
        rows, columns = columns, rows
    if rows > MOST_ROWS or columns > MOST_COLUMNS:
        raise TableError(f"A mapped table can have {MOST_ROWS:,} rows and {MOST_COLUMNS} columns. Take a smaller part.")


def _box(region: Region) -> Box:
    assert region.site.box
    return region.site.box


def _words(cell: Cell) -> Sequence[Cell]:
    return [cell] if isinstance(cell, Unreadable) or (cell and " " not in cell) else cell.split()


def _is_below(place: OnPage, box: Box, page: PageWords) -> bool:
    is_read = place.table < _LINES_ON_A_PAGE and bool(place.boxes)
    return is_read and page.upright(place.boxes[0]).bottom > page.upright(box).top


def _distance(box: Box, site: Site) -> float:
    return sum(abs(edge - other) for edge, other in zip(box, site.box or box, strict=True))
