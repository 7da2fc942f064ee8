"""The way into the child process, in which every binary format is read, and the way back for its grids."""

import io
import logging
import zipfile
from collections.abc import Callable
from typing import Any

from ...sandbox.child import ChildError, LimitError, Limits, call
from ..grid import Grid, Line, Number, TableError, Unreadable, too_large
from .refusals import DAMAGED

LIMITS = Limits(memory_mb=350, time_s=15, answer_mb=24)
_log = logging.getLogger(__name__)


def grids_of_workbook(data: bytes) -> list[Grid]:
    """Those of any office file."""
    return unpacked(answer_from_child(f"{__package__}.office:answer", (data,), LIMITS, DAMAGED))


def grid_of_word(document_xml: bytes) -> Grid:
    """That of a Word document's main part alone."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("word/document.xml", document_xml)
    return grids_of_workbook(packed.getvalue())[0]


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
    return [
        Grid([Line(number, list(map(_unpacked, cells)), *rest) for number, cells, *rest in lines], **about)
        for lines, about in answer
    ]


def packed(read: Callable[[], list[Grid]]) -> Any:
    """As plain data, the grids that `read` returns, or its refusal."""
    try:
        grids = read()
    except TableError as error:
        return str(error)
    return [
        (
            [(line.number, list(map(_packed, line.cells)), line.fresh, line.hidden) for line in grid.lines],
            {name: value for name, value in vars(grid).items() if name != "lines"},
        )
        for grid in grids
    ]


def _packed(cell: str) -> Any:
    if isinstance(cell, Number):
        return str(cell), cell.percent
    if isinstance(cell, Unreadable):
        return str(cell), cell.why, cell.picture
    return cell


def _unpacked(cell: Any) -> str:
    if isinstance(cell, str):
        return cell
    if len(cell) == 3:
        return Unreadable(*cell)
    number = Number(cell[0])
    number.percent = cell[1]
    return number
