"""The sheets of an xls workbook. xlrd reads the cells; the records that it passes over are read here ([MS-XLS])."""

import io
import struct
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import xlrd
from xlrd.compdoc import CompDoc

from .. import markers
from ..colours import BLACK, WHITE
from ..runs import Run
from .formats import BUILT_IN
from .formulas import Place
from .sheet import LOWEST_ROW_PT, NARROWEST_COLUMN_CHARACTERS, Formula, Look, Merge, Sheet, Type

_FORMULA, _EOF, _FILE_PASS, _CONTINUE, _OBJ, _BOUND_SHEET = 0x06, 0x0A, 0x2F, 0x3C, 0x5D, 0x85
_DRAWING, _TEXT_OBJECT, _RECALC_ID, _BOF = 0xEC, 0x1B6, 0x1C1, 0x809
# xlrd parses these, fails on odd ones, and gives us nothing from them.
_NEEDLESS = {
    *(0x18, 0x17, 0x23, 0x1AE),  # defined names, and the sheets and workbooks that they point to
    *(0x5C, 0x293),  # the author, and named styles
    *(0x1B8, 0x800, 0x15F),  # hyperlinks, their tips, and label ranges
    *(0x1A, 0x1B, 0x41, 0xA0, 0x23E),  # page breaks, and the window
    *(0x1C, _OBJ, _DRAWING, _TEXT_OBJECT),  # comments and drawings, which are read here
}
_NO_KIND = b"\xff\x7f"
_PICTURE_TYPE = b"\x08\x00"
_CLIENT_ANCHOR = b"\x10\xf0\x12\x00\x00\x00"
_PICTURE_FORMULA = 0x09
_LEVELS = {1: 1, 2: -1}
_FIRST_CUSTOM_FORMAT = 164
_TWIPS_PER_PT = 20
_WIDTH_OF_A_CHARACTER = 256


def stream_of(data: bytes, *names: str) -> bytes | None:
    """The first of these streams that a compound file has."""
    document = CompDoc(data, logfile=io.StringIO(), ignore_workbook_corruption=True)
    for name in names:
        content, start, length = document.locate_named_stream(name)
        if content:
            return content[start : start + length]
    return None


def is_encrypted(stream: bytes) -> bool:
    return any(kind == _FILE_PASS for kind, _ in _records(stream, 0))


def sheets_of_xls(stream: bytes) -> list[Sheet]:
    about = list(_records(stream, 0))
    kinds = {kind for kind, _ in about}
    # Where each worksheet starts. The other sheets are charts and macros.
    starts = [struct.unpack_from("<I", body)[0] for kind, body in about if kind == _BOUND_SHEET and body[5] == 0]
    book = xlrd.open_workbook(
        file_contents=_cells_only(stream), formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    looks = [_look(book, style) for style in book.xf_list]
    sheets = []
    for source, start in zip(book.sheets(), starts, strict=True):
        # Only a program that calculates names its engine.
        sheet = Sheet(source.name, bool(source.visibility), bool(book.datemode), _RECALC_ID in kinds or None)
        records = list(_records(stream, start))
        formulas = {struct.unpack_from("<HH", body) for kind, body in records if kind == _FORMULA}
        for row in range(source.nrows):
            for column, cell in enumerate(source.row(row)):
                if cell.ctype not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                    _read_cell(sheet, source, (row, column), looks[cell.xf_index], (row, column) in formulas)
        sheet.merges = [Merge(top, left, below - 1, beyond - 1) for top, below, left, beyond in source.merged_cells]
        sheet.hidden_rows = {row for row, info in source.rowinfo_map.items() if info.hidden or _is_squeezed(info)}
        sheet.hidden_columns = {
            column
            for column, info in source.colinfo_map.items()
            if info.hidden or info.width < NARROWEST_COLUMN_CHARACTERS * _WIDTH_OF_A_CHARACTER
        }
        _read_objects(sheet, records)
        sheets.append(sheet)
    return sheets


def _cells_only(stream: bytes) -> bytes:
    """The needless records get a kind that nobody knows. They stay, since sheets are found by their place."""
    masked = bytearray(stream)
    at = 0
    while at + 4 <= len(stream):
        kind, length = struct.unpack_from("<HH", stream, at)
        if kind in _NEEDLESS:
            masked[at : at + 2] = _NO_KIND
        at += 4 + length
    return bytes(masked)


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    """Those of the part that starts here, without those of the charts in it."""
    depth = 0
    while at + 4 <= len(stream):
        kind, length = struct.unpack_from("<HH", stream, at)
        depth += (kind == _BOF) - (kind == _EOF)
        if depth <= 0:
            return
        if depth == 1:
            yield kind, stream[at + 4 : at + 4 + length]
        at += 4 + length


def _look(book: Any, style: Any) -> Look:
    stated = book.format_map.get(style.format_key)
    code = (stated and stated.format_str) or "General"
    if style.format_key < _FIRST_CUSTOM_FORMAT:
        code = BUILT_IN.get(style.format_key, code)
    font = _type(book, style.font_index) if style.font_index < len(book.font_list) else Type()
    # By the fill's pattern: none, or solid.
    grounds = {0: WHITE, 1: book.colour_map.get(style.background.pattern_colour_index)}
    return Look(code, font, grounds.get(style.background.fill_pattern))


def _type(book: Any, index: int) -> Type:
    font = book.font_list[index]
    return Type(bool(font.struck_out), book.colour_map.get(font.colour_index) or BLACK, font.height / _TWIPS_PER_PT)


def _is_squeezed(row: Any) -> bool:
    return bool(row.height_mismatch) and row.height < LOWEST_ROW_PT * _TWIPS_PER_PT


def _read_cell(sheet: Sheet, source: Any, place: Place, look: Look, is_formula: bool) -> None:
    kind, value = source.cell_type(*place), source.cell_value(*place)
    if kind == xlrd.XL_CELL_ERROR:
        sheet.put_error(place, xlrd.error_text_from_code.get(value, "#N/A"))
    elif kind == xlrd.XL_CELL_BOOLEAN:
        sheet.put_text(place, str(bool(value)), look)
    elif is_formula:
        sheet.formulas[place] = Formula("", value, look)
    elif kind != xlrd.XL_CELL_TEXT:
        sheet.put_number(place, float(value), look)
    elif changes := source.rich_text_runlist_map.get(place):
        runs = [Run(value[: changes[0][0]], state=look.state())]
        for (start, index), (end, _) in pairwise([*changes, (len(value), 0)]):
            font = source.book.font_list[index]
            state = look.state(_type(source.book, index))
            runs.append(Run(value[start:end], _LEVELS.get(font.escapement, 0), state))
        sheet.put_runs(place, runs, look)
    else:
        sheet.put_text(place, value, look)


def _read_objects(sheet: Sheet, records: list[tuple[int, bytes]]) -> None:
    """Comments, text boxes, pictures and embedded objects."""
    drawing, text, wanted = b"", "", 0
    for kind, body in records:
        if kind == _TEXT_OBJECT:
            text, wanted = "", struct.unpack_from("<H", body, 10)[0]
        elif kind == _CONTINUE and wanted > 0:
            wide = body[0] & 1
            text += body[1:].decode("utf-16-le" if wide else "latin-1", "replace")
            wanted -= (len(body) - 1) // (2 if wide else 1)
            if wanted <= 0:
                sheet.float_text(text)
        elif kind in (_DRAWING, _CONTINUE):
            drawing = body
        elif kind == _OBJ and body[4:6] == _PICTURE_TYPE:
            if _PICTURE_FORMULA not in _subrecords(body):
                sheet.floating += [markers.PICTURE] if _is_large(drawing) else []
            elif b"Equation" not in body:
                sheet.floating.append(markers.OBJECT)


def _subrecords(body: bytes) -> Iterator[int]:
    at = 0
    while at + 4 <= len(body):
        kind, length = struct.unpack_from("<HH", body, at)
        yield kind
        at += 4 + length


def _is_large(drawing: bytes) -> bool:
    _, found, anchor = drawing.rpartition(_CLIENT_ANCHOR)
    if not found or len(anchor) < 18:
        return True
    left, top, right, bottom = struct.unpack_from("<2xH2xH2xH2xH2x", anchor)
    return markers.could_show_table(*markers.size_of_cells_pt(right - left + 1, bottom - top + 1))
