"""The way into the child process, in which every binary format is read, and the way back for its grids."""

import logging
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from ...sandbox.child import ChildError, LimitError, Limits, call
from ..grid import Box, Cell, Grid, Line, Number, OnPage, Pages, TableError, Unreadable, too_large
from .refusals import DAMAGED

LIMITS = Limits(memory_mb=400, time_s=15, answer_mb=24)
_log = logging.getLogger(__name__)


def grids_of_office_file(data: bytes) -> list[Grid]:
    return unpacked(answer_from_child(f"{__package__}.office:answer", (data,), LIMITS, DAMAGED))


def answer_from_child(
    function: str,
    arguments: tuple[Any, ...],
    limits: Limits,
    damaged: str,
    on_progress: Callable[[Any], None] | None = None,
) -> Any:
    """`function` is run in the child, and returns `packed(...)`. `damaged` is the refusal if it fails."""
    try:
        return call(function, *arguments, limits=limits, on_progress=on_progress)
    except LimitError as error:
        if error.limit == "time":
            raise TableError(
                f"The file was not read within {limits.time_s:g} seconds. Keep only its channel tables."
            ) from None
        raise too_large() from None
    except ChildError as error:
        _log.info("A file could not be read. %s", error)
        raise TableError(damaged) from None


def packed(read: Callable[[], list[Grid]]) -> Any:
    """The grids that `read` returns, or its refusal, as plain data: the child may answer with nothing else."""
    try:
        return list(map(_packed_grid, read()))
    except TableError as error:
        return str(error)


def unpacked(answer: Any) -> list[Grid]:
    if isinstance(answer, str):
        raise TableError(answer)
    return list(map(_unpacked_grid, answer))


def _packed_grid(grid: Grid) -> dict[str, Any]:
    return vars(grid) | {
        "lines": [(line.number, list(map(_packed, line.contents)), line.fresh, line.hidden) for line in grid.lines],
        "pages": grid.pages and tuple(grid.pages),
        "on_page": {number: (*place[:3], list(map(tuple, place.boxes))) for number, place in grid.on_page.items()},
    }


def _unpacked_grid(plain: dict[str, Any]) -> Grid:
    """It shares no list with `plain`, which may be remembered."""
    grid = replace(Grid(**plain), lines=[], on_page={}, notes=list(plain["notes"]))
    grid.pages = plain["pages"] and Pages(*plain["pages"])
    for number, cells, fresh, hidden in plain["lines"]:
        grid.lines.append(Line.of(number, map(_unpacked, cells), fresh=fresh, hidden=hidden))
    for number, (page, table, row, boxes) in plain["on_page"].items():
        grid.on_page[number] = OnPage(page, table, row, tuple(Box(*box) for box in boxes))
    return grid


def _packed(cell: Cell) -> Any:
    if isinstance(cell, Number):
        return str(cell), cell.percent
    if isinstance(cell, Unreadable):
        return cell.text, cell.why, cell.picture
    return cell


def _unpacked(cell: Any) -> Cell:
    if isinstance(cell, str):
        return cell
    if len(cell) == 3:
        return Unreadable(*cell)
    number = Number(cell[0])
    number.percent = cell[1]
    return number
