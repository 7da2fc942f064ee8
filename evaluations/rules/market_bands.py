"""Bands that some markets do not have. The lists are not checked against the national plans, so they only warn."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from .inputs import Device, Place, Row, transmitters_of
from .inputs.band_names import band_number, bands_listed, uplink_mhz
from .inputs.bands import CELLULAR_BANDS
from .inputs.marks import EVERYWHERE, mark_of, markets_in
from .inputs.technology import CELLULAR, folded_name
from .inputs.uplinks import NR_SIDE

_EUROPE = frozenset(["eu", "uk"])
_NORTH_AMERICA = frozenset(["fcc", "ised"])
# By a cellular band's number: the markets that lack it.
_LACKING = dict.fromkeys((2, 4, 5, 12, 13, 14, 17, 25, 26, 66, 71), _EUROPE)
_LACKING |= dict.fromkeys((1, 3, 20, 28), _NORTH_AMERICA)
_GSM = r"gsm|gprs|(?<!band )(?<!band-)\bedge(?! ?(?:rb|[1f]|ch))|\bedge ?1[89]00|\b[pd]cs ?1[89]00"
_GSM_NAMES = {5: "GSM 850", 8: "GSM 900", 3: "GSM 1800", 2: "GSM 1900"}
# LTE's band 8 has a part in the United States.
_LACKING_GSM = _LACKING | {8: _NORTH_AMERICA}
_OUTSIDE_CELLULAR_MHZ = {(902, 915): _EUROPE, (921, 928): _EUROPE, (863, 870): _NORTH_AMERICA}
# Europe's cellular band 8 reaches into the American band at 902 MHz, under names that do not say "cellular".
_HINTS_AT_CELLULAR = r"gsm|\b[2345]g\b|\b[ft]dd ?(?:b|band ?)?\d"
_ONLY_BAND_8_MHZ = (880, 901)
_LOWEST_MHZ = 663
_HIGHEST_MHZ = 1980


class RegionalBand(NamedTuple):
    name: str
    # The keys of the markets that do not have it.
    lacking: frozenset[str]


def regional_bands(device: Device) -> Iterator[tuple[Row, RegionalBand]]:
    """The rows that lie in a band which some market lacks, whatever they are marked for."""
    for index, radio in enumerate(device.radios):
        rows = [row for row in radio.rows(index) if _LOWEST_MHZ <= row.channel.frequency_mhz <= _HIGHEST_MHZ]
        channels = [(row.mode.name, float(row.channel.frequency_mhz)) for row in rows]
        for row, transmitter in zip(rows, transmitters_of(radio.name, channels) if rows else (), strict=True):
            is_cellular = transmitter in (CELLULAR.name, NR_SIDE) or row.mode.cellular_band or _may_be_band_8(row)
            if band := _cellular_band(row) if is_cellular else _other_band(row):
                yield row, band


def rightful_marks(device: Device, market_keys: Collection[str] = EVERYWHERE) -> dict[Place, str]:
    """For each row that is used in one of these markets, which lacks its band: its mark without all that lack it.

    A market of which we have no list keeps the row, since to drop it there would be a guess that lowers the exposure.
    """
    marks = {}
    for row, band in regional_bands(device):
        used_in = markets_in(row.channel.markets)
        if band.lacking.intersection(used_in, market_keys):
            marks[row.place] = mark_of(used_in - band.lacking or EVERYWHERE - band.lacking)
    return marks


def with_rightful_marks(device: Device, market_keys: Collection[str] = EVERYWHERE) -> Device:
    marks = rightful_marks(device, market_keys)
    radios = []
    for index, radio in enumerate(device.radios):
        channels = (
            replace(row.channel, markets=marks.get(row.place, row.channel.markets)) for row in radio.rows(index)
        )
        modes = [replace(mode, channels=tuple(next(channels) for _ in mode.channels)) for mode in radio.modes]
        radios.append(replace(radio, modes=tuple(modes)))
    return replace(device, radios=tuple(radios))


def _may_be_band_8(row: Row) -> bool:
    if not _holding(row, [8]):
        return False
    low_mhz, high_mhz = _ONLY_BAND_8_MHZ
    if any(low_mhz <= channel.frequency_mhz <= high_mhz for channel in row.mode.channels):
        return True
    return bool(re.search(_HINTS_AT_CELLULAR, folded_name(f"{row.radio.name} {row.mode.name}")))


def _other_band(row: Row) -> RegionalBand | None:
    for (low_mhz, high_mhz), lacking in _OUTSIDE_CELLULAR_MHZ.items():
        if low_mhz <= row.channel.frequency_mhz <= high_mhz:
            return RegionalBand("863 to 870 MHz" if lacking is _NORTH_AMERICA else "902 to 928 MHz", lacking)
    return None


def _cellular_band(row: Row) -> RegionalBand | None:
    """A channel that could be in several bands is lacking only where all of them are."""
    own = folded_name(f"{row.mode.cellular_band} {row.mode.name}")
    is_gsm = bool(re.search(_GSM, own) or re.fullmatch(rf"(?:{_GSM})\W*", folded_name(row.radio.name)))
    unnamed = list(_GSM_NAMES if is_gsm else CELLULAR_BANDS)
    numbers = _holding(row, [band_number(row.mode.cellular_band) or 0])
    for names in (row.mode.name, row.channel.label, f"{row.radio.name} {row.mode.name}"):
        numbers = numbers or _holding(row, bands_listed(names))
    numbers = numbers or _holding(row, unnamed)
    lists = _LACKING_GSM if is_gsm else _LACKING
    lacking = EVERYWHERE.intersection(*(lists.get(number, ()) for number in numbers))
    if not numbers or not lacking:
        return None
    called = (_GSM_NAMES[number] if is_gsm and number in _GSM_NAMES else f"band {number}" for number in numbers)
    return RegionalBand(" or ".join(called), lacking)


def _holding(row: Row, numbers: Sequence[int]) -> list[int]:
    """Those of the bands whose uplink has the row's frequency."""
    uplinks = {number: uplink_mhz(number) for number in numbers if number in CELLULAR_BANDS}
    return [number for number, (low, high) in uplinks.items() if low <= row.channel.frequency_mhz <= high]
