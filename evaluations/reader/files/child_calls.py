"""The way into the child process, in which every binary format is read, and the way back for its grids."""

import logging
from collections.abc import Callable
from typing import Any

from ...sandbox.child import ChildError, LimitError, Limits, call
from ..grid import Cell, Grid, Line, Number, TableError, Unreadable, too_large
from .refusals import DAMAGED

LIMITS = Limits(memory_mb=350, time_s=15, answer_mb=24)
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


def unpacked(answer: Any) -> list[Grid]:
    if isinstance(answer, str):
        raise TableError(answer)
    return [Grid([_unpacked_line(*line) for line in lines], **about) for lines, about in answer]


def _unpacked_line(number: int, cells: list[Any], fresh: bool, hidden: bool) -> Line:
    return Line.of(number, map(_unpacked, cells), fresh=fresh, hidden=hidden)


def packed(read: Callable[[], list[Grid]]) -> Any:
    """As plain data, the grids that `read` returns, or its refusal."""
    try:
        grids = read()
    except TableError as error:
        return str(error)
    return [
        (
            [(line.number, list(map(_packed, line.contents)), line.fresh, line.hidden) for line in grid.lines],
            {name: value for name, value in vars(grid).items() if name != "lines"},
        )
        for grid in grids
    ]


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
