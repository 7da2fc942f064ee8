"""Rows of one technology that are still separate transmitters, whose exposures add."""

import re
from collections import defaultdict

from ...notation import fold
from ...rules.inputs import Mimo, technologies_in
from ...rules.inputs.band_names import band_of
from ...rules.inputs.technology import WIFI
from ...rules.inputs.units import to_db
from ..headings import words
from .entry import Entry
from .evidence import levels_mw

_ROUNDING_DB = 0.15
_MODULE = r"\b(?:module|radio|card) ?#?(?:\d|[a-d])(?![\w.])"
_CHAIN = r"\b(?:ant(?:enna)?|chain|port)\.? ?(?:\d|[a-d])(?![\w.]| ?\+)"


def part_bands(entries: list[Entry], notes: list[str], only_wifi: bool) -> None:
    """For bands that are said to transmit together."""
    by_radio = defaultdict(list)
    for entry in entries:
        named = technologies_in(entry.names) or technologies_in(entry.radio)
        if WIFI in named or (not named and WIFI.could_send(entry.names, float(entry.frequency_mhz or 0))):
            by_radio[entry.radio or WIFI.name].append(entry)
        elif not only_wifi:
            by_radio[entry.radio or (named[0].name if named else "Radio")].append(entry)
    for radio, of_radio in by_radio.items():
        bands = [band_of(entry.names, float(entry.frequency_mhz or 0)) for entry in of_radio]
        if len(set(bands)) > 1:
            notes.append(f"The bands of {radio} transmit together, so each band is a radio.")
            for entry, band in zip(of_radio, bands, strict=True):
                entry.radio = f"{radio} {band}"


def name_antennas(entries: list[Entry]) -> None:
    """A module, or an antenna of a MIMO mode, that only the mode's name tells apart."""
    at_once = any(re.search(words.SAYS_AT_ONCE, fold(entry.names)) for entry in entries)
    pattern = f"{_MODULE}|{_CHAIN}" if at_once else _MODULE
    found = [re.findall(pattern, entry.names, re.I) for entry in entries]
    named = {fold(each[0]) for each in found if len(each) == 1}
    if len(named) > 1 and not any(entry.antenna or entry.canonical for entry in entries):
        for entry, own in zip(entries, found, strict=True):
            entry.antenna = own[0] if len(own) == 1 else ""


def total_rows(entries: list[Entry]) -> list[Entry]:
    """The rows whose antenna is "Total", if each says no more than the rows of its channel do."""
    totals = [
        entry for entry in entries if re.fullmatch(r"total|sum|mimo|(ant ?)?\d( ?\+ ?(ant ?)?\d)+", fold(entry.antenna))
    ]
    channels = defaultdict(list)
    for entry in (each for each in entries if totals and each.antenna not in {total.antenna for total in totals}):
        channels[entry.mode, entry.frequency_mhz].append(entry)
    return totals if all(_adds_up(total, channels[total.mode, total.frequency_mhz]) for total in totals) else []


def _adds_up(total: Entry, ports: list[Entry]) -> bool:
    powers = ("peak_dbm", "average_dbm", "tune_up")
    others_agree = all(
        value in [port.values.get(name) for port in ports] for name, value in total.values.items() if name not in powers
    )
    levels_of_total, levels_of_ports = levels_mw(total.values), [levels_mw(port.values) for port in ports]
    if (
        len(ports) < 2
        or total.printed
        or not others_agree
        or any(len(each) != len(levels_of_total) for each in levels_of_ports)
    ):
        return False
    sums_mw = map(sum, zip(*levels_of_ports, strict=True))
    return all(abs(to_db(own / added)) <= _ROUNDING_DB for own, added in zip(levels_of_total, sums_mw, strict=True))


def port_name(antenna: str) -> str:
    return f"Ant {antenna}" if len(antenna) == 1 else antenna


def take_as_ports(entries: list[Entry], has_totals: bool = False) -> bool:
    """A table's antennas are the ports of one radio where their total, or a mode's name, says that they add."""
    antennas = {entry.antenna for entry in entries}
    at_once = [entry for entry in entries if re.search(words.SAYS_AT_ONCE, fold(f"{entry.mode} {entry.detail}"))]
    is_single = all(re.fullmatch(r"(?:ant(?:enna)?|chain|port)?\.? ?[\da-d]|main|aux", fold(each)) for each in antennas)
    if (
        len({entry.antenna for entry in (entries if has_totals else at_once)}) < 2
        or not is_single
        or any(each.has("antenna_port") for each in entries)
    ):
        return False
    for entry in entries:
        entry.values["antenna_port"] = port_name(entry.antenna)
        entry.values["mimo"] = Mimo.DIVERSITY if "siso" in fold(entry.names) and entry not in at_once else None
    return True
