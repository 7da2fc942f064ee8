"""Lay a file's radios over a device's. The file adds and overwrites; it never removes."""

from dataclasses import replace
from itertools import accumulate
from typing import Any, TypeVar

from ..notation import name_key
from ..rules.inputs import Antenna, Channel, InputError, Mode, Place, Radio
from .assembly import UNNAMED_RADIO, noun_of
from .reader import Reading

Named = TypeVar("Named", Radio, Mode)
_MEASUREMENTS = ("peak_dbm", "average_dbm", "field_dbuv_m", "field_distance_m")


def merge(existing: tuple[Radio, ...], reading: Reading) -> tuple[tuple[Radio, ...], dict[Place, Place]]:
    """The radios, and where each of the file's channels stands among them."""
    radios = list(existing)
    places: dict[Place, Place] = {}
    for index, radio in enumerate(reading.radios):
        at = _index_of(radio.name, radios[: len(existing)])
        if at is None and radio.name in (UNNAMED_RADIO, *reading.named_by_us):
            at = _only_match(radio, existing)
        if at is None:
            at = len(radios)
            radios.append(replace(radio, modes=()))
        radios[at], landed = _merged_radio(radios[at], radio, reading)
        starts = [0, *accumulate(len(mode.channels) for mode in radios[at].modes)]
        places |= {Place(index, row): Place(at, starts[mode] + within) for row, (mode, within) in enumerate(landed)}
    return tuple(radios), places


def _only_match(radio: Radio, existing: tuple[Radio, ...]) -> int | None:
    """A table that names no radio belongs to the one radio that has its modes, or else its frequencies."""
    names = {name_key(mode.name) for mode in radio.modes} - {""}
    frequencies = {row.channel.frequency_mhz for row in radio.rows()}
    fitting = [
        at
        for at, each in enumerate(existing)
        if (
            names & {name_key(mode.name) for mode in each.modes}
            if names
            else frequencies <= {row.channel.frequency_mhz for row in each.rows()}
        )
    ]
    return fitting[0] if len(fitting) == 1 else None


def _merged_radio(old: Radio, new: Radio, reading: Reading) -> tuple[Radio, list[tuple[int, int]]]:
    if reading.gain_from_text and old.gain_dbi is not None and new.gain_dbi is not None and new.gain_dbi < old.gain_dbi:
        # A sentence is too little to lower a gain that someone entered.
        new = replace(new, gain_dbi=None)
        reading.notes.append(f"{old.name} keeps its gain of {old.gain_dbi} dBi, which is above the text's.")
    modes, landed = list(old.modes), []
    for mode in new.modes:
        at = _index_of(mode.name, list(old.modes))
        if at is None and len(old.modes) == len(new.modes) == 1 and not (mode.name and old.modes[0].name):
            at = 0
        if at is None:
            at = len(modes)
            modes.append(replace(mode, channels=()))
        channels, positions = _channels(
            modes[at], mode, new.gain_dbi is not None or any(each.gain_dbi is not None for each in new.antennas)
        )
        duty = mode.duty_percent if (new.name, mode.name) in reading.stated else modes[at].duty_percent
        given = _given(mode, "name", "channels", "duty_percent")
        modes[at] = replace(modes[at], name=modes[at].name or mode.name, channels=channels, duty_percent=duty, **given)
        landed += [(at, position) for position in positions]
    unstated = () if (new.name, None) in reading.stated else ("power_basis",)
    antennas = {antenna.name: antenna for antenna in old.antennas}
    for antenna in new.antennas:
        antennas[antenna.name] = replace(antennas.get(antenna.name, antenna), **_given(antenna))
    given = _given(new, "name", "modes", "antennas", *unstated)
    if old.antennas and not new.antennas:
        _refuse_one_for_all(old, given)
    return replace(old, modes=tuple(modes), antennas=tuple(antennas.values()), **given), landed


def _index_of(name: str, among: list[Named]) -> int | None:
    names = [each.name for each in among]
    if name in names:
        return names.index(name)
    return next((index for index, each in enumerate(names) if name_key(each) == name_key(name)), None)


def _given(record: Radio | Antenna | Mode | Channel, *but: str) -> dict[str, Any]:
    stated = {name: value for name, value in vars(record).items() if value is not False and value not in (None, "")}
    if stated.keys() & {"distance_mm", "positions_mm"}:
        # Each takes the place of the other.
        stated = {"distance_mm": None, "positions_mm": None, **stated}
    return {name: value for name, value in stated.items() if name not in but}


def _is_same(one: Channel, other: Channel) -> bool:
    return (one.frequency_mhz, one.antenna_port) == (other.frequency_mhz, other.antenna_port)


def _channels(old: Mode, new: Mode, radio_gain_given: bool) -> tuple[tuple[Channel, ...], list[int]]:
    channels, unmatched, positions = list(old.channels), list(range(len(old.channels))), []
    for channel in new.channels:
        at = next((index for index in unmatched if _is_same(channels[index], channel)), None)
        positions.append(len(channels) if at is None else at)
        if at is None:
            channels.append(channel)
            continue
        unmatched.remove(at)
        changes = _given(channel)
        # A measurement replaces the whole of the last: an old average would outrank a new peak.
        if channel.measured_field:
            changes = {**dict.fromkeys(_MEASUREMENTS), **changes}
        if radio_gain_given:
            changes.setdefault("gain_dbi", None)
        channels[at] = replace(channels[at], **changes)
    return tuple(channels), positions


def _refuse_one_for_all(radio: Radio, given: dict[str, Any]) -> None:
    """What a file says of the whole radio must not hide behind its antennas' own figures."""
    if hidden := sorted(name for name in given.keys() & vars(radio.antennas[0]).keys() if given[name] is not None):
        raise InputError(
            f"The file gives one {noun_of(hidden[0])} for {radio.name}, whose antennas each have their own. "
            "Name the antenna of each row, or set that column aside."
        )
