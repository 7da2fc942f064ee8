"""A device as the table that the reader reads back, in CSV or xlsx."""

import csv
import io
from collections.abc import Mapping, Sequence
from decimal import Decimal
from enum import StrEnum
from itertools import groupby
from typing import Any

from ..notation import is_empty, protect
from ..reader.assembly.whole_device import device_cells, radio_cells
from ..reader.headings import words
from ..reader.surveys.header import OF_A_COIL
from ..rules.inputs import Antenna, Basis, Coil, Device, Exposure, NamedFigures, Radio, Row, plain

Cell = str | Decimal | float | None
_ONLY_IF_USED = (
    *("radio_gain_dbi", "antenna_type", "power_report", "sar_report", "antenna_port", "cable_loss_db", "density_w_m2"),
    *words.OWN_COLUMNS,
)
_SURVEY_COLUMNS = (
    *("coil", "frequency_mhz", "position", "load", "probe_distance_mm", "e_v_m", "h_a_m"),
    *("coil_power_w", "client_touches", "distance_mm"),
)
_RESULT_KEYS = ("route", "power_mw", "value", "limit", "unit", "verdict")


class _Blank(str):
    """Stated to be empty, so that the reader does not carry down the cell above."""


def table_of(
    radios: Sequence[Radio],
    results: Sequence[Mapping[str, Any]] = (),
    device: Device | None = None,
    markets: Sequence[Sequence[str]] = (),
    paragraphs: Mapping[str, str] | None = None,
) -> list[list[Cell]]:
    """The header and the rows; and for a device with coils, an empty row and the table of its surveys.

    `results` are those of an evaluation's summary, and `device` has these radios. `paragraphs` are by market.
    """
    of_the_whole = device_cells(device, markets, paragraphs) if device else {}
    channels = _channel_table(radios, results, device, of_the_whole)
    if not device or not device.coils:
        return channels
    if len(channels) > 1:
        return [*channels, [], *_survey_table(device, {})]
    return _survey_table(device, of_the_whole)


def _survey_table(device: Device, of_the_whole: Mapping[str, str]) -> list[list[Cell]]:
    rows: list[dict[str, Cell]] = []
    for coil in device.coils:
        own = _survey_rows(coil)
        own[0].update(radio_cells(device, coil.name))
        rows += own
    rows[0].update(of_the_whole)
    used = [name for row in rows for name, value in row.items() if value not in (None, "")]
    header = list(dict.fromkeys([*_SURVEY_COLUMNS, *used]))
    return [list(header), *([row.get(name) for name in header] for row in rows)]


def _survey_rows(coil: Coil) -> list[dict[str, Cell]]:
    """A coil with no readings still has a row."""
    of_coil: dict[str, Cell] = {"coil": coil.name, **{name: getattr(coil, name) for name in OF_A_COIL}}
    of_coil["with_all_coils"] = "yes" if coil.with_all_coils else ""
    readings = (
        {
            ("position" if name == "probe_position" else name): value
            for name, value in vars(reading).items()
            if name != "key"
        }
        for reading in coil.readings
    )
    return [reading | of_coil for reading in readings] or [of_coil | {"frequency_mhz": _Blank("-")}]


def _channel_table(
    radios: Sequence[Radio],
    results: Sequence[Mapping[str, Any]],
    device: Device | None,
    of_the_whole: Mapping[str, str],
) -> list[list[Cell]]:
    rows: dict[object, dict[str, Cell]] = {}
    for index, radio in enumerate(radios):
        ports = {row.channel.antenna_port for row in radio.rows()}
        by_port = {port: _of_antenna(radio, radio.antenna(port)) for port in ports}
        own = {row.place: _inputs(row, by_port[row.channel.antenna_port]) for row in radio.rows(index)}
        if device and own:
            next(iter(own.values())).update(radio_cells(device, radio.name))
        rows.update(own.items())
        rows.update(((index, antenna.name), _of_antenna(radio, antenna)) for antenna in _antenna_rows(radio))
    if rows:
        next(iter(rows.values())).update(of_the_whole)
    for result in results:
        side = result.get("position") or ("" if result["exposure"] == "body" else "extremity")
        prefix = words.EXPORTED_RESULT + (f"{side}_" if side else "")
        rows[tuple(result["place"])] |= {prefix + key: result[key] for key in _RESULT_KEYS}
    used = dict.fromkeys(name for row in rows.values() for name, value in row.items() if value not in (None, ""))
    if "streams" in used:
        used["mimo"] = None
    header = list(
        dict.fromkeys([*(name for name in words.CANONICAL if name in used or name not in _ONLY_IF_USED), *used])
    )
    return [list(header), *([row.get(name) for name in header] for row in rows.values())]


def _antenna_rows(radio: Radio) -> tuple[Antenna, ...]:
    """The antennas get rows of their own where the channels do not show them all, or not in their order."""
    ports = list(dict.fromkeys(row.channel.antenna_port for row in radio.rows() if row.channel.antenna_port))
    return () if ports == [antenna.name for antenna in radio.antennas] else radio.antennas


def _cells_of(part: object) -> dict[str, Cell]:
    cells = {name: value for name, value in vars(part).items() if name in words.CANONICAL}
    for name, value in cells.items():
        if isinstance(value, bool):
            cells[name] = "yes" if value else ""
        elif isinstance(value, NamedFigures | StrEnum):
            cells[name] = str(value)
    return cells


def _of_antenna(radio: Radio, antenna: Antenna | None) -> dict[str, Cell]:
    """The gain, distances and SAR of an antenna, with what it takes from its radio; or the radio's own."""
    cells = _cells_of(radio) | {"radio": radio.name}
    if antenna:
        own = {name: value for name, value in _cells_of(antenna).items() if value is not None}
        if own.keys() & {"distance_mm", "positions_mm"}:
            cells |= {"distance_mm": None, "positions_mm": None}
        if own_sar := antenna.position_sar_w_kg:
            # At a position that it leaves out, an antenna has its radio's SAR.
            rest = (pair for pair in radio.position_sar_w_kg or () if own_sar.get(pair[0]) is None)
            own["position_sar_w_kg"] = str(NamedFigures((*own_sar, *rest)))
        taken = (name for name in vars(antenna) if name not in own and cells.get(name) is not None)
        cells |= {**own, "antenna_port": antenna.name, "from_radio": "; ".join(taken)}
        # A blank would take another antenna's distance.
        for exposure, name in ((Exposure.BODY, "distance_mm"), (Exposure.EXTREMITY, "extremity_distance_mm")):
            if exposure in radio.distances_mm and cells[name] is None:
                cells[name] = _Blank("-")
    port = antenna.name if antenna else ""
    if radio.antennas and not antenna:
        cells["gain_dbi"] = None
    elif any(
        channel.gain_dbi is not None and channel.antenna_port == port
        for mode in radio.modes
        for channel in mode.channels
    ):
        cells |= {"gain_dbi": None, "radio_gain_dbi": _Blank("-") if cells["gain_dbi"] is None else cells["gain_dbi"]}
    return cells


def _inputs(row: Row, of_antenna: dict[str, Cell]) -> dict[str, Cell]:
    radio = row.radio
    channel = row.channel
    tune_up = row.channel.tune_up
    cells = of_antenna | _cells_of(row.mode) | _cells_of(channel)
    cells |= {
        "mode": row.mode.name or (_Blank("-") if len(radio.modes) > 1 else ""),
        "channel": channel.label,
        "gain_dbi": of_antenna["gain_dbi"] if channel.gain_dbi is None else channel.gain_dbi,
    }
    if channel.field_dbuv_m is not None and radio.power_basis is not Basis.EIRP:
        cells["power_basis"] = ""
    if tune_up:
        is_a_figure = tune_up.max_mw and not tune_up.rating
        cells |= {"tune_up_mw": tune_up.max_mw} if is_a_figure else {"tune_up_dbm": str(tune_up)}
    return cells


def as_csv(table: list[list[Cell]]) -> bytes:
    out = io.StringIO()
    csv.writer(out).writerows([protect(cell) if type(cell) is str else plain(cell) for cell in row] for row in table)
    # The mark makes Excel read it as UTF-8.
    return out.getvalue().encode("utf-8-sig")


def as_xlsx(table: list[list[Cell]], title: str = "Channels") -> bytes:
    """An empty row starts another sheet."""
    from openpyxl import Workbook

    workbook = Workbook()
    workbook.remove(workbook.active)
    for rows in (list(rows) for is_filled, rows in groupby(table, key=bool) if is_filled):
        _fill(workbook.create_sheet("Surveys" if rows[0][0] == "coil" else title), rows)
    out = io.BytesIO()
    workbook.save(out)
    return out.getvalue()


def _fill(sheet: Any, table: list[list[Cell]]) -> None:
    from openpyxl.styles import Font

    sheet.freeze_panes = "A2"
    for row_number, row in enumerate(table, 1):
        for column_number, value in enumerate(row, 1):
            if value not in (None, ""):
                _write(sheet.cell(row_number, column_number), value)
    for cell in sheet[1]:
        cell.font = Font(bold=True)
        column = sheet.column_dimensions[cell.column_letter]
        column.width = max(14, len(cell.value) + 3)
        if cell.value in ("radio", "mode", "channel", "tune_up_dbm", "load", "probe_calibrated"):
            # Or Excel turns a typed 7-9 into a date, and -4~-2 into a formula.
            column.number_format = "@"


def _write(cell: Any, value: Cell) -> None:
    if isinstance(value, str):
        # Within xlsx, only what the reader would take for empty or unquote needs the apostrophe.
        needs_mark = type(value) is str and protect(value) != value and (value[0] not in "=+-@" or is_empty(value))
        cell.value = protect(value) if needs_mark else value
        cell.data_type, cell.number_format = "s", "@"
    else:
        cell.value = value
        if isinstance(value, Decimal) and "." in plain(value):
            cell.number_format = "0." + "0" * len(plain(value).partition(".")[2])
