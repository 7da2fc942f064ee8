"""In the child process: an office file to grids, by what it holds. Only the reader that it needs is loaded."""

from dataclasses import replace
from typing import Any

from ...notation import cell_text
from ..grid import Grid, Line, TableError
from .child_calls import packed
from .package import COMPOUND_FILE, Package
from .refusals import Allowance
from .unseen import settle

_MOST_NOTES = 200


def answer(data: bytes) -> Any:
    return packed(lambda: [_shortened(settle(grid)) for grid in _grids(data)])


def _grids(data: bytes) -> list[Grid]:
    if data.startswith(COMPOUND_FILE) and "EncryptedPackage".encode("utf-16-le") in data:
        from .workbook.default_password import decrypted

        data = decrypted(data)
    if data.startswith(COMPOUND_FILE):
        return _grids_of_old_file(data)
    package = Package(data, Allowance())
    if package.main.startswith("word/"):
        from .word import grid_of_document

        return [grid_of_document(package)]
    from .workbook import grids_of_package

    return grids_of_package(package)


def _grids_of_old_file(data: bytes) -> list[Grid]:
    from .workbook import grids_of_compound_file

    try:
        return grids_of_compound_file(data, Allowance())
    except Exception:
        # Only now, since a workbook may have a Word file embedded in it.
        if "WordDocument".encode("utf-16-le") in data:
            raise TableError("This is an old Word file (doc). Save it as docx.") from None
        raise


def _shortened(grid: Grid) -> Grid:
    """A cell's length is limited. The rest of a longer text follows the last line, so that no figure is cut off."""
    longest = len(cell_text("x" * 100_000))
    pieces: dict[str, list[str]] = {}
    rest: list[tuple[str, bool]] = []
    for line in grid.lines:
        for index, cell in enumerate(line.cells):
            if len(cell) <= longest:
                continue
            if marker := line.unreadable.get(index):
                line.put(index, replace(marker, text=cell[:longest]))
                continue
            if cell not in pieces:
                pieces[cell] = _pieces(cell, longest)
                rest += [(piece, line.hidden) for piece in pieces[cell][1:]]
            line.cells[index] = pieces[cell][0]
    for piece, hidden in rest:
        grid.lines.append(Line(grid.lines[-1].number + 1, [piece], fresh=True, hidden=hidden))
    if len(grid.notes) > _MOST_NOTES:
        grid.notes[_MOST_NOTES:] = [f"There are {len(grid.notes) - _MOST_NOTES:,} more notes of these kinds."]
    return grid


def _pieces(text: str, longest: int) -> list[str]:
    """Cut after a sentence if possible, or else after a word."""
    pieces, start = [], 0
    while len(text) - start > longest:
        ends = (text.rfind(gap, start + longest // 2, start + longest) + 1 for gap in (". ", "。", " "))
        end = next((end for end in ends if end), start + longest)
        pieces.append(text[start:end].strip())
        start = end
    return [*pieces, text[start:].strip()]
