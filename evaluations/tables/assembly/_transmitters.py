"""Rows of one technology that are still separate transmitters, whose exposures add."""

import re
from collections import defaultdict

from ...notation import fold
from ...rules.inputs import technologies_in
from ...rules.inputs._technology import WIFI, band_name
from ._entry import Entry

_MODULE = r"\b(?:module|radio|card) ?#?(?:\d|[a-d])(?![\w.])"
_CHAIN = r"\b(?:ant(?:enna)?|chain|port)\.? ?(?:\d|[a-d])(?![\w.]| ?\+)"
_AT_ONCE = r"mimo|\bcdd\b|txbf|beam ?form|\b[2-8] ?tx\b"


def part_bands(entries: list[Entry], notes: list[str]) -> None:
    """For a file that says that its Wi-Fi bands transmit together."""
    by_radio = defaultdict(list)
    for entry in entries:
        named = technologies_in(entry.names) or technologies_in(entry.radio)
        if WIFI in named or (not named and WIFI.could_send(entry.names, float(entry.frequency_mhz or 0))):
            by_radio[entry.radio].append(entry)
    for radio, of_radio in by_radio.items():
        bands = [band_name(float(entry.frequency_mhz or 0)) for entry in of_radio]
        if len(set(bands)) > 1:
            notes.append("The file has its Wi-Fi bands transmit together, so each band is a radio.")
            for entry, band in zip(of_radio, bands, strict=True):
                entry.radio = f"{radio or WIFI.name} {band}"


def name_antennas(entries: list[Entry]) -> None:
    """A module, or an antenna of a MIMO mode, that only the mode's name tells apart."""
    at_once = any(re.search(_AT_ONCE, fold(entry.names)) for entry in entries)
    pattern = f"{_MODULE}|{_CHAIN}" if at_once else _MODULE
    found = [re.findall(pattern, entry.names, re.I) for entry in entries]
    named = {fold(each[0]) for each in found if len(each) == 1}
    if len(named) > 1 and not any(entry.antenna or entry.canonical for entry in entries):
        for entry, own in zip(entries, found, strict=True):
            entry.antenna = own[0] if len(own) == 1 else ""
