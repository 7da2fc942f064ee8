"""Bytes to grids. The kind of file is told by its content, since names are often wrong."""

import io
import zipfile
import zlib

from ..grid import MAX_COLUMNS, MAX_FILE_BYTES, Grid, TableError, too_large
from ._decoding import decode
from ._delimited import grid_of_text
from ._workbook import DAMAGED, PASSWORD, grids_of_workbook

_MAX_UNPACKED_BYTES = 40 * 1024 * 1024
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_OTHER_KINDS = {
    b"%PDF": "a PDF. Copy its tables and paste them, or use the file it was made from",
    b"{\\rtf": "an RTF file. Save it as docx",
    b"\x89PNG": "a picture, not a table",
    b"\xff\xd8\xff": "a picture, not a table",
    b"\x1f\x8b": "a compressed file. Unpack it first",
    b"<": "a web page or XML. Open it in a spreadsheet and save it as xlsx or CSV",
}


def grids_of(data: bytes) -> list[Grid]:
    grids = _grids_by_kind(data)
    if any(len(line.cells) > MAX_COLUMNS for grid in grids for line in grid.lines):
        raise too_large()
    for index, grid in enumerate(grids):
        for line in grid.lines:
            line.grid = index
    return grids


def _grids_by_kind(data: bytes) -> list[Grid]:
    if len(data) > MAX_FILE_BYTES:
        raise TableError("The file is larger than 20 MB. Keep only its channel tables.")
    if not data.strip():
        raise TableError("The file is empty.")
    if data.startswith(b"PK\x03\x04"):
        return _grids_of_archive(data)
    if data.startswith(_COMPOUND_FILE):
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise TableError(PASSWORD)
        if "WordDocument".encode("utf-16-le") in data:
            raise TableError("This is an old Word file (doc). Save it as docx.")
        return grids_of_workbook(data)
    for start, kind in _OTHER_KINDS.items():
        if data.startswith(start) and (start != b"<" or b"</" in data):
            raise TableError(f"This is {kind}.")
    text, inferred = decode(data)
    grid = grid_of_text(text)
    if inferred:
        grid.notes.append(f"The text was read as {inferred}. If names look wrong, save it as UTF-8.")
    return [grid]


def _grids_of_archive(data: bytes) -> list[Grid]:
    if data.count(b"PK\x01\x02") > 10_000:
        raise too_large()
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            parts = {part.filename: part for part in archive.infolist()}
            if any(part.flag_bits & 1 for part in parts.values()):
                raise TableError(PASSWORD)
            if sum(part.file_size for name, part in parts.items() if name.endswith(".xml")) > _MAX_UNPACKED_BYTES:
                raise too_large()
            if main := next((name for name in ("word/document.xml", "word/document2.xml") if name in parts), None):
                from ._word import grid_of_word

                with archive.open(main) as part:
                    return [grid_of_word(part.read(_MAX_UNPACKED_BYTES))]
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, OSError, UnicodeError):
        raise TableError(DAMAGED) from None
    return grids_of_workbook(data)
