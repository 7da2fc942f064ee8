"""A radio's entries to its antennas."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

from ...rules.inputs import Antenna, InputError, NamedFigures
from .entry import Entry, distinct, noun_of
from .values import Name

_BODY: tuple[Name, ...] = ("distance_mm", "positions_mm")
_EXTREMITY: tuple[Name, ...] = ("extremity_distance_mm",)
OF_ANTENNA: tuple[Name, ...] = (
    *_BODY,
    *_EXTREMITY,
    "sar_1g_w_kg",
    "sar_10g_w_kg",
    "position_sar_w_kg",
    "cable_loss_db",
)


def gain_of(entries: list[Entry]) -> tuple[Decimal | None, bool]:
    """The gain of a radio or an antenna, and whether that is the gain of all of its rows."""
    gains = distinct(entries, "gain_dbi")
    # An export that tells the radio's gain from its channels' means it, even where it is blank.
    if len(gains) == 1 and not any(entry.has("radio_gain_dbi") for entry in entries):
        return gains[0], True
    return max((each for each in distinct(entries, "radio_gain_dbi") if each is not None), default=None), False


def by_port(entries: list[Entry]) -> dict[str, list[Entry]]:
    """Rows that give only an antenna say in which order the antennas stand."""
    ports = defaultdict(list)
    for entry in sorted(entries, key=lambda each: not each.is_antenna):
        ports[entry.values.get("antenna_port", "")].append(entry)
    return ports


def with_antennas_of_totals(entries: list[Entry]) -> list[Entry]:
    """A row of a total power that gives each antenna's gain stands for a row for each antenna too."""
    antennas = (
        Entry(entry.where, entry.table, canonical=True, values={"antenna_port": port, "radio_gain_dbi": gain_dbi})
        for entry in entries
        for port, gain_dbi in entry.values.get("port_gains_dbi", ())
    )
    return [*entries, *antennas]


def antenna_of(port: str, own: list[Entry], of_radio: list[Entry]) -> Antenna:
    values: dict[str, Any] = {}
    for name in OF_ANTENNA:
        if len(found := distinct(own, name)) > 1:
            raise InputError(f"{port} has more than one {noun_of(name)}. Give each antenna one.")
        if found:
            values[name] = found[0]
    # A distance need stand on only one row of a radio. A gain, loss, SAR or edge is never another antenna's.
    for names in (_BODY, _EXTREMITY):
        stated = [(name, each) for name in names for each in distinct(of_radio, name) if each is not None]
        if len(stated) == 1 and stated[0][0] != "positions_mm" and not values.keys() & names:
            values.update(stated)
    return Antenna(port, gain_of(own)[0], **values)


def antenna_list(entries: list[Entry]) -> NamedFigures | None:
    """A list of antennas that was joined to all of a radio's rows, so that the exhibit can print it whole."""
    lists = {entry.listed_dbi for entry in entries}
    if len(lists) > 1 or len(listed := lists.pop()) < 2 or any(entry.radiated for entry in entries):
        return None
    names = [name for name, _ in listed]
    found = NamedFigures(
        tuple((name if names.count(name) == 1 else f"{name} {at}", dbi) for at, (name, dbi) in enumerate(listed, 1))
    )
    try:
        found.check("antenna_list_dbi")
    except InputError:
        return None  # Its highest gain is evaluated all the same.
    return found


def given_back(
    antennas: Sequence[Antenna], ports: Mapping[str, list[Entry]]
) -> tuple[tuple[Antenna, ...], dict[str, Any]]:
    """An export repeats a radio's figure for each antenna that has none. This gives it back, if they still agree."""
    by_name = {antenna.name: antenna for antenna in antennas}
    of_radio: dict[str, Any] = {}
    for name in ("gain_dbi", *OF_ANTENNA):
        takers = [
            port for port, own in ports.items() if any(name in each.split("; ") for each in distinct(own, "from_radio"))
        ]
        if len(values := {getattr(by_name[port], name) for port in takers}) == 1:
            of_radio[name] = values.pop()
            cleared: dict[str, Any] = {name: None}
            by_name |= {port: replace(by_name[port], **cleared) for port in takers}
    return tuple(by_name.values()), of_radio
