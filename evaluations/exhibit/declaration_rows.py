"""What the customer's declaration form holds of a device: a table for each kind of input, with its blanks."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from enum import Enum, auto
from itertools import combinations, groupby
from typing import NamedTuple

from ..intake.supplementing.writing import current
from ..reader.supplements import wording
from ..rules.housings import all_at_once
from ..rules.inputs import Basis, Device, Radio, Row, plain
from ..rules.inputs.band_names import band_of
from .blocks import tune_up_text

_MOST_PAIRS = 45
_SPARE_ROWS = 3
_START_OF_6_GHZ_MHZ = 5925


class Shade(Enum):
    # For the customer to check, or to fill in if it applies.
    KNOWN = auto()
    MISSING = auto()
    INFORMATION = auto()


class Cell(NamedTuple):
    text: str
    shade: Shade = Shade.INFORMATION


class Sheet(NamedTuple):
    # Each with its share of the width.
    headings: dict[str, float]
    rows: list[list[Cell]]


def asked(value: object) -> Cell:
    text = plain(value)
    return Cell(text, Shade.KNOWN if text else Shade.MISSING)


def identity_rows(device: Device, laboratory: str) -> list[list[Cell]]:
    """A filing's number is asked for only by its market, so a missing one is no blank."""
    values = {label: getattr(device, name) for name, label in wording.IDENTITY.items()}
    rows = [[Cell(label), asked(text)] for label, text in values.items() if text or label not in wording.OF_A_MARKET]
    return [*rows, [Cell(wording.LABORATORY), Cell(laboratory)]] if laboratory else rows


def _sheet(headings: dict[str, float], rows: Iterable[list[Cell]], usual: dict[str, str]) -> Sheet:
    """Without the columns in which every row has the `usual` text."""
    listed = list(rows)
    names = list(headings)
    kept = [at for at, name in enumerate(names) if any(row[at].text != usual.get(name) for row in listed) or not listed]
    return Sheet({names[at]: headings[names[at]] for at in kept}, [[row[at] for at in kept] for row in listed])


def _band(row: Row) -> tuple[str, bool]:
    frequency_mhz = float(row.channel.frequency_mhz)
    return band_of(row.mode.name, frequency_mhz), frequency_mhz > _START_OF_6_GHZ_MHZ


def _runs(rows: Sequence[Row], value_of: Callable[[Row], object]) -> Iterator[list[Row]]:
    """By frequency, those of one band that have one value. Bands that overlap count as one."""
    bands = {row.place: _band(row) for row in rows}
    in_order = sorted(rows, key=lambda row: row.channel.frequency_mhz)
    tops = {bands[row.place]: row.channel.frequency_mhz for row in in_order}
    merged: list[list[Row]] = []
    top_mhz = Decimal(0)
    for row in in_order:
        if row.channel.frequency_mhz > top_mhz:
            merged.append([])
        merged[-1].append(row)
        top_mhz = max(tops[bands[row.place]], top_mhz)
    for band in merged:
        yield from (list(run) for _, run in groupby(band, key=value_of))


def _span(rows: Sequence[Row]) -> Cell:
    return Cell("–".join(dict.fromkeys(plain(row.channel.frequency_mhz) for row in (rows[0], rows[-1]))))


def power_sheet(device: Device) -> Sheet:
    headings = {
        **{wording.RADIO: 3, wording.MODE: 3.8, wording.ANTENNA: 2.1, wording.FREQUENCIES: 2.9, wording.BASIS: 2.4},
        **{wording.MEASURED: 2.7, wording.TUNE_UP: 2.7, wording.DUTY: 2.1},
    }
    rows = (row for radio in device.radios for row in _power_rows(radio))
    return _sheet(headings, rows, {wording.ANTENNA: "", wording.BASIS: Basis.CONDUCTED.label})


def _power_rows(radio: Radio) -> Iterator[list[Cell]]:
    alike: dict[tuple[int, str], list[Row]] = {}
    for row in radio.rows():
        alike.setdefault((id(row.mode), row.channel.antenna_port), []).append(row)
    for rows in alike.values():
        for run in _runs(rows, lambda row: (row.channel.tune_up, row.basis)):
            first = run[0]
            levels_dbm = [row.channel.measured_dbm for row in run if row.channel.measured_dbm is not None]
            duty_percent = first.mode.duty_percent
            yield [
                *map(Cell, (radio.name, first.mode.name, first.channel.antenna_port)),
                _span(run),
                Cell(first.basis.label),
                Cell(f"{max(levels_dbm):.2f}" if levels_dbm else ""),
                asked(first.channel.tune_up and tune_up_text(first.channel.tune_up)),
                # 100 % is what holds until somebody says.
                asked(duty_percent if duty_percent < 100 else None),
            ]


def antenna_sheet(device: Device) -> Sheet:
    headings = {
        wording.RADIO: 3,
        wording.ANTENNA: 2,
        wording.FREQUENCIES: 3,
        wording.ANTENNA_TYPE: 4,
        wording.GAIN: 2.7,
    }
    rows = (row for radio in device.radios for port in _ports(radio) for row in _antenna_rows(radio, port))
    return _sheet(headings, rows, {wording.ANTENNA: ""})


def _ports(radio: Radio) -> list[str]:
    return [antenna.name for antenna in radio.antennas] or [""]


def _on_port(radio: Radio, port: str) -> list[Row]:
    return [row for row in radio.rows() if row.channel.antenna_port in ("", port)]


def _antenna_rows(radio: Radio, port: str) -> Iterator[list[Cell]]:
    for run in _runs(_on_port(radio, port), lambda row: current("gain_dbi", row, port)):
        gain = asked(current("gain_dbi", run[0], port))
        yield [Cell(radio.name), Cell(port), _span(run), asked(radio.antenna_type), gain]


def distance_sheet(device: Device) -> Sheet:
    headings = {wording.RADIO: 3, wording.ANTENNA: 2, wording.DISTANCE: 4.8, wording.EXTREMITY_DISTANCE: 4.8}
    return _sheet(headings, (row for radio in device.radios for row in _distance_rows(radio)), {wording.ANTENNA: ""})


def _distance_rows(radio: Radio) -> Iterator[list[Cell]]:
    by_port = {
        port: tuple(current(name, rows[0], port) for name in ("distance_mm", "extremity_distance_mm"))
        for port in _ports(radio)
        if (rows := _on_port(radio, port))
    }
    if len(set(by_port.values())) == 1:
        by_port = {"": next(iter(by_port.values()))}
    for port, (body, extremity) in by_port.items():
        yield [Cell(radio.name), Cell(port), asked(body), Cell(plain(extremity), Shade.KNOWN)]


def coil_sheet(device: Device) -> Sheet:
    headings = {wording.COIL: 3, wording.COIL_POWER: 3, wording.CLIENT_TOUCHES: 4.8, wording.COIL_DISTANCE: 4}
    rows = [
        [Cell(coil.name), *map(asked, (coil.coil_power_w, coil.client_touches, coil.distance_mm))]
        if coil.is_charger
        else [Cell(coil.name), Cell(""), Cell(""), asked(coil.distance_mm)]
        for coil in device.coils
    ]
    return Sheet(headings, rows)


def together_sheet(device: Device) -> Sheet:
    # Where each has a unit to itself, no answer would change a result.
    names = [radio.name for radio in device.radios] if all_at_once(device) else []
    pairs = list(combinations(names, 2))
    grouped = [pair for pair in pairs if any(set(pair) <= set(group.radios) for group in device.groups)]
    otherwise = "no" if device.groups or device.never_together else ""
    rows = [
        [Cell(wording.JOINED_BY.join(pair)), asked("yes" if pair in grouped else otherwise)]
        for pair in (pairs if len(pairs) <= _MOST_PAIRS else grouped)
    ]
    if len(pairs) > _MOST_PAIRS:
        rows += [[asked(None), asked(None)]] * _SPARE_ROWS
    return Sheet({wording.RADIOS: 3, wording.AT_ONCE: 2}, rows)
