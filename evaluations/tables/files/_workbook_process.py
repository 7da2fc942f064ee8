"""A program: a workbook on standard input, its sheets as JSON on standard output.

A few bytes of workbook can ask for gigabytes of cells, and the native reader aborts when it cannot have them.
So it runs apart, under a memory limit, and imports nothing of ours.
"""

import contextlib
import io
import json
import re
import resource
import sys
import zipfile
from collections.abc import Iterator
from typing import Any

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

_MEMORY_BYTES = 400 * 1024 * 1024


def _xlsx_marks(data: bytes) -> dict[tuple[str, int, int], str]:
    """What calamine does not tell: which cells show as percentages, and which have no value to give."""
    import openpyxl

    def cells(data_only: bool) -> Iterator[tuple[tuple[str, int, int], Any]]:
        for sheet in openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=data_only).worksheets:
            sheet.reset_dimensions()
            for cell in (cell for row in sheet.iter_rows() for cell in row if hasattr(cell, "row")):
                yield (sheet.title, cell.row - 1, cell.column - 1), cell

    marks, valueless = {}, set()
    for place, cell in cells(data_only=True):
        if cell.value is None:
            valueless |= {place} if cell.data_type == "n" else set()
        elif cell.data_type == "e":
            marks[place] = cell.value
        elif "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format):
            marks[place] = "%"
    for place, cell in cells(data_only=False) if valueless else ():
        if cell.data_type == "f" and place in valueless:
            marks[place] = "#formula with no saved value"
    return marks


def _ods_values(content: bytes, kind: bytes) -> set[float]:
    return {float(value) for value in re.findall(rb'value-type="%b" office:value="([^"]+)"' % kind, content)}


class _Formats:
    def __init__(self, data: bytes) -> None:
        self.marks: dict[tuple[str, int, int], str] | None = None
        self.percents: set[float] = set()
        self.floats: set[float] = set()
        # Without formats, a share that could be a percentage is asked about.
        with contextlib.suppress(Exception), zipfile.ZipFile(io.BytesIO(data)) as archive:
            if "content.xml" in archive.namelist():
                content = archive.read("content.xml")
                self.percents, self.floats = (_ods_values(content, b"percentage"), _ods_values(content, b"float"))
            else:
                self.marks = _xlsx_marks(data)

    def cell(self, value: object, place: tuple[str, int, int]) -> Any:
        mark = (self.marks or {}).get(place, "")
        if isinstance(value, bool) or not isinstance(value, int | float):
            return mark if mark.startswith("#") else str(value)
        if self.marks is not None:
            return [f"{value:.15g}", mark == "%"]
        certain = (value in self.percents) != (value in self.floats)
        return [f"{value:.15g}", value in self.percents if certain else None]


def _sheets(data: bytes, most_cells: int) -> dict[str, Any]:
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    found, hidden = [], []
    for about in workbook.sheets_metadata:
        if about.visible != SheetVisibleEnum.Visible:
            hidden.append(about.name)
        elif about.typ == SheetTypeEnum.WorkSheet:
            sheet = workbook.get_sheet_by_name(about.name)
            most_cells -= sheet.height * sheet.width
            if most_cells < 0:
                return {"fault": "large"}
            found.append(sheet)
    formats, sheets = _Formats(data), []
    for sheet in found:
        top, left = sheet.start or (0, 0)
        rows = [
            [formats.cell(value, (sheet.name, top + r, left + c)) for c, value in enumerate(row)]
            for r, row in enumerate(sheet.to_python())
        ]
        for (first_row, first_column), (last_row, last_column) in sheet.merged_cell_ranges or ():
            if 0 <= first_row - top < len(rows) and 0 <= first_column - left < sheet.width:
                value = rows[first_row - top][first_column - left]
                for row in rows[first_row - top : last_row - top + 1]:
                    for column in range(first_column - left, min(last_column - left + 1, len(row))):
                        row[column] = value
        sheets.append({"name": sheet.name, "top": top, "rows": rows})
    return {"sheets": sheets, "hidden": hidden}


if __name__ == "__main__":
    with contextlib.suppress(ValueError, OSError):
        resource.setrlimit(resource.RLIMIT_DATA, (_MEMORY_BYTES, _MEMORY_BYTES))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    try:
        answer = _sheets(sys.stdin.buffer.read(), int(sys.argv[1]))
    except PasswordError:
        answer = {"fault": "password"}
    except MemoryError:
        answer = {"fault": "large"}
    json.dump(answer, sys.stdout)
