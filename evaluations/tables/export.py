"""A device's channels as the table that the reader reads back, in CSV or xlsx."""

import csv
import io
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

from ..notation import protect
from ..rules.inputs import Basis, Radio, Row, plain
from .headings import words

Cell = str | Decimal | float | None
_ONLY_IF_USED = ("radio_gain_dbi", "antenna_type", "power_report", "sar_report")
_RESULT_KEYS = ("route", "power_mw", "value", "limit", "unit", "verdict")


class _Blank(str):
    """Stated to be empty, so that the reader does not carry down the cell above."""


def table_of(radios: Sequence[Radio], results: Sequence[Mapping[str, Any]] = ()) -> list[list[Cell]]:
    """The header and the rows. `results` are those of an evaluation's summary."""
    rows = {row.place: _inputs(row) for index, radio in enumerate(radios) for row in radio.rows(index)}
    for result in results:
        prefix = words.EXPORTED_RESULT + ("" if result["exposure"] == "body" else "extremity_")
        rows[tuple(result["place"])] |= {prefix + key: result[key] for key in _RESULT_KEYS}  # type: ignore[index]
    used = dict.fromkeys(name for row in rows.values() for name, value in row.items() if value not in (None, ""))
    header = list(
        dict.fromkeys([*(name for name in words.CANONICAL if name in used or name not in _ONLY_IF_USED), *used])
    )
    return [list(header), *([row.get(name) for name in header] for row in rows.values())]


def _inputs(row: Row) -> dict[str, Cell]:
    radio, channel, tune_up = row.radio, row.channel, row.channel.tune_up
    cells: dict[str, Cell] = {
        name: value for name, value in (vars(radio) | vars(channel)).items() if name in words.CANONICAL
    }
    cells |= {
        "radio": radio.name,
        "mode": row.mode.name or (_Blank("-") if len(radio.modes) > 1 else ""),
        "channel": channel.label,
        "duty_percent": row.mode.duty_percent,
        "power_basis": ""
        if channel.field_dbuv_m is not None and radio.power_basis is not Basis.EIRP
        else radio.power_basis.value,
        "gain_dbi": row.gain_dbi,
    }
    if tune_up:
        cells |= {"tune_up_mw": tune_up.max_mw} if tune_up.max_mw else {"tune_up_dbm": str(tune_up)}
    if any(each.gain_dbi is not None for mode in radio.modes for each in mode.channels):
        cells |= {
            "gain_dbi": channel.gain_dbi,
            "radio_gain_dbi": _Blank("-") if radio.gain_dbi is None else radio.gain_dbi,
        }
    return cells


def as_csv(table: list[list[Cell]]) -> bytes:
    out = io.StringIO()
    csv.writer(out).writerows([protect(cell) if type(cell) is str else plain(cell) for cell in row] for row in table)
    # The mark makes Excel read it as UTF-8.
    return out.getvalue().encode("utf-8-sig")


def as_xlsx(table: list[list[Cell]]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Font

    workbook = Workbook()
    sheet = workbook.active
    sheet.title, sheet.freeze_panes = "Channels", "A2"
    for row_number, row in enumerate(table, 1):
        for column_number, value in enumerate(row, 1):
            if value not in (None, ""):
                _write(sheet.cell(row_number, column_number), value)
    for cell in sheet[1]:
        cell.font = Font(bold=True)
        column = sheet.column_dimensions[cell.column_letter]
        column.width = max(14, len(cell.value) + 3)
        if cell.value in ("radio", "mode", "channel", "tune_up_dbm"):
            # Or Excel turns a typed 7-9 into a date, and -4~-2 into a formula.
            column.number_format = "@"
    out = io.BytesIO()
    workbook.save(out)
    return out.getvalue()


def _write(cell: Any, value: Cell) -> None:
    if isinstance(value, str):
        # Within xlsx, only what the reader would take for empty or unquote needs the apostrophe.
        needs_mark = type(value) is str and protect(value) != value and (value[0] not in "=+-@" or not value.strip("-"))
        cell.value = protect(value) if needs_mark else value
        cell.data_type, cell.number_format = "s", "@"
    else:
        cell.value = value
        if isinstance(value, Decimal) and "." in plain(value):
            cell.number_format = "0." + "0" * len(plain(value).partition(".")[2])
