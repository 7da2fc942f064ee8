"""Bytes to grids. The kind of file is told by its content, since names are often wrong."""

import re
from collections.abc import Callable

from ..grid import MAX_COLUMNS, MAX_FILE_BYTES, MAX_FILE_MB, Grid, Progress, TableError, too_large
from .child_calls import grids_of_office_file
from .decoding import decode, encoding_named
from .delimited import grid_of_text
from .pdf import grid_of_pdf

# A zip archive, and the compound file of older Office.
_OFFICE_FILES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
# Mail and download programs may leave a few bytes before it.
_PDF = re.compile(rb"%PDF|(?!PK).{1,1000}%PDF-\d\.\d[\r\n]", re.S)
# Text is read in the server's own process, and holds no pictures that would make it large.
_MOST_TEXT_MB = 20
_OTHER_KINDS = {
    b"{\\rtf": "an RTF file. Save it as docx",
    b"\x89PNG": "a picture, not a table",
    b"\xff\xd8\xff": "a picture, not a table",
    b"\x1f\x8b": "a compressed file. Unpack it first",
    b"<": "a web page or XML. Open it in a spreadsheet and save it as xlsx or CSV",
}


def is_pdf(data: bytes) -> bool:
    return bool(_PDF.match(data))


def grids_of(
    data: bytes,
    encoding: str = "",
    pages: tuple[int, ...] = (),
    may_copy: bool = False,
    on_progress: Callable[[Progress], None] | None = None,
) -> list[Grid]:
    """`encoding` answers an `EncodingError`, and `may_copy` a `NoCopyingError`. `pages` are those of a PDF."""
    if len(data) > MAX_FILE_BYTES:
        raise TableError(f"The file is larger than {MAX_FILE_MB} MB. Save the part that gives the powers apart.")
    if is_pdf(data):
        grids = [grid_of_pdf(data, pages, may_copy, on_progress)]
    elif pages:
        raise TableError("Pages can be picked only from a PDF.")
    else:
        grids = _grids_by_kind(data, encoding_named(encoding))
    if any(len(line.cells) > MAX_COLUMNS for grid in grids for line in grid.lines):
        raise too_large()
    for index, grid in enumerate(grids):
        for line in grid.lines:
            line.grid = index
    return grids


def _grids_by_kind(data: bytes, encoding: str) -> list[Grid]:
    if not data.strip():
        raise TableError("The file is empty.")
    if data.startswith(_OFFICE_FILES):
        return grids_of_office_file(data)
    for start, kind in _OTHER_KINDS.items():
        if data.startswith(start) and (start != b"<" or b"</" in data):
            raise TableError(f"This is {kind}.")
    if len(data) > _MOST_TEXT_MB * 1024 * 1024:
        raise TableError(f"This is no PDF, workbook or Word file, and a text file may have {_MOST_TEXT_MB} MB.")
    text, inferred = decode(data, encoding)
    grid = grid_of_text(text)
    if inferred:
        grid.notes.append(f"The text was read as {inferred}. If names look wrong, save it as UTF-8.")
    return [grid]
