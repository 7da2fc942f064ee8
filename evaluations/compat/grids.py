"""Grids in which a cell that cannot be read is a marked string."""

import io
import zipfile
from collections.abc import Callable, Sequence

from ..reader import files, grid
from ..reader.files import child_calls


class Unreadable(str, grid.Unreadable):
    """Its text is itself, so a line that is given one keeps it among its cells."""

    __setattr__ = object.__setattr__

    def __new__(cls, text: str, why: str = "", picture: bool = False) -> "Unreadable":
        return super().__new__(cls, text)

    def __init__(self, text: str, why: str = "", picture: bool = False) -> None:
        vars(self).update(text=self, why=why, picture=picture)


def marked(grids: Sequence[grid.Grid]) -> list[grid.Grid]:
    for line in (line for sheet in grids for line in sheet.lines):
        for index, cell in line.unreadable.items():
            line.cells[index] = Unreadable(cell.text, cell.why, cell.picture)
    return list(grids)


def grids_of(
    data: bytes,
    encoding: str = "",
    pages: tuple[int, ...] = (),
    may_copy: bool = False,
    on_progress: Callable[[grid.Progress], None] | None = None,
) -> list[grid.Grid]:
    return marked(files.grids_of(data, encoding, pages, may_copy, on_progress))


def grids_of_workbook(data: bytes) -> list[grid.Grid]:
    return marked(child_calls.grids_of_office_file(data))


def grid_of_word(document_xml: bytes) -> grid.Grid:
    """That of a Word document's main part alone."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("word/document.xml", document_xml)
    return grids_of_workbook(packed.getvalue())[0]
