"""Blocks of cells, written as a spreadsheet does: D2:D9, 5:7 for whole rows, WLAN!D2:D9, or WLAN! for a sheet."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby

from .grid import MAX_COLUMNS, Grid, Spot, TableError

_CELLS = re.compile(r"([A-Z]{1,3})([0-9]{1,7})(?::([A-Z]{1,3})([0-9]{1,7}))?", re.I | re.A)
_ROWS = re.compile(r"(?:rows? )?([0-9]{1,7})(?:(?::|-| to )([0-9]{1,7}))?", re.I)
_LONGEST_PAGES = 6000


def column_letters(column: int) -> str:
    ahead, last = divmod(column, 26)
    return (column_letters(ahead - 1) if ahead else "") + chr(ord("A") + last)


@lru_cache(maxsize=1024)
def column_index(letters: str) -> int:
    number = 0
    for letter in letters.upper():
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1


def _on_sheet(grid: Grid, block: str) -> str:
    return f"{grid.sheet}!{block}" if grid.sheet else block


def place_of_cells(grid: Grid, spots: Sequence[Spot]) -> str:
    rows, columns = [spot.row for spot in spots], [spot.column for spot in spots]
    corners = (f"{column_letters(end(columns))}{end(rows)}" for end in (min, max))
    return _on_sheet(grid, ":".join(dict.fromkeys(corners)))


def place_of_only(grid: Grid, spots: Sequence[Spot]) -> str:
    """As several blocks, where one would take in other cells too."""
    place = place_of_cells(grid, spots)
    if set(spots).issuperset(spots_at(place, [grid])):
        return place
    blocks = []
    for column, alike in groupby(sorted(set(spots), key=lambda spot: spot[::-1]), key=lambda spot: spot.column):
        for _, run in groupby(enumerate(alike), key=lambda counted: counted[1].row - counted[0]):
            rows = [spot.row for _, spot in run]
            blocks.append(":".join(f"{column_letters(column)}{row}" for row in dict.fromkeys((rows[0], rows[-1]))))
    return _on_sheet(grid, ",".join(blocks))


def place_of_rows(grid: Grid, spots: Sequence[Spot]) -> str:
    rows = [spot.row for spot in spots]
    return _on_sheet(grid, f"{min(rows)}:{max(rows)}")


def named_pages(pages: Sequence[int]) -> str:
    """ "page 4", or "pages 1 to 3, 7" """
    runs = [[page for _, page in run] for _, run in groupby(enumerate(pages), key=lambda each: each[1] - each[0])]
    listed = ", ".join(f"{run[0]} to {run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
    return f"page {listed}" if len(pages) == 1 else f"pages {listed}"


def pages_in(text: str) -> tuple[int, ...]:
    """ "2, 5-7" as numbers."""
    if len(text) > _LONGEST_PAGES:
        raise TableError(f"The list of pages is longer than {_LONGEST_PAGES:,} characters. Write a run as 5-7.")
    pages: set[int] = set()
    for piece in filter(None, re.split(r"[,; ]+", re.sub(r" *(?:-|–|to) *", "-", text))):
        run = re.fullmatch(r"([1-9][0-9]{0,3})(?:-([1-9][0-9]{0,3}))?", piece)
        if not run or int(run[2] or run[1]) < int(run[1]):
            raise TableError(f"“{piece[:20]}” is not a page or a run of pages. Write them as 2, 5-7.")
        pages.update(range(int(run[1]), int(run[2] or run[1]) + 1))
    return tuple(sorted(pages))


def _bounds(block: str) -> tuple[range, range] | None:
    if cells := _CELLS.fullmatch(block):
        rows = range(int(cells[2]), int(cells[4] or cells[2]) + 1)
        return rows, range(column_index(cells[1]), column_index(cells[3] or cells[1]) + 1)
    if whole := _ROWS.fullmatch(block):
        return range(int(whole[1]), int(whole[2] or whole[1]) + 1), range(MAX_COLUMNS)
    return None


def block_at(place: str, grids: Sequence[Grid]) -> tuple[Grid, range, range] | None:
    """Its grid, its rows and its columns; None if `place` names no block of this file."""
    sheet, named, block = place.strip().rpartition("!")
    filled = [grid for grid in grids if grid.lines]
    fitting = [grid for grid in filled if grid.sheet == sheet or (not named and len(filled) == 1)]
    bounds = (range(10**7), range(MAX_COLUMNS)) if named and not block else _bounds(block)
    return (fitting[0], *bounds) if fitting and bounds else None


def spots_at(place: str, grids: Sequence[Grid]) -> list[Spot]:
    """The filled cells of a block, or of several with commas between them; none unless each is one of this file."""
    sheet, named, listed = place.rpartition("!")
    blocks = [block_at(f"{sheet}{named}{block}", grids) for block in listed.split(",")]
    # A comma too many must not name the whole sheet.
    if not all(blocks) or ("," in listed and not all(map(str.strip, listed.split(",")))):
        return []
    spots = (
        spot
        for grid, rows, columns in filter(None, blocks)
        for line in grid.lines
        if line.number in rows
        for spot in line.spots
        if spot.column in columns
    )
    return list(dict.fromkeys(spots))
