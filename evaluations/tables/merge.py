"""Lay a file's radios over a device's. The file adds and overwrites; it never removes."""

from collections import defaultdict, deque
from dataclasses import replace
from typing import Any, TypeVar

from ..rules.inputs import Channel, Mode, Place, Radio
from .reader import Reading
from .spelling import name_key

Named = TypeVar("Named", Radio, Mode)
_MEASUREMENTS = ("peak_dbm", "average_dbm", "field_dbuv_m", "field_distance_m")


def merge(existing: tuple[Radio, ...], reading: Reading) -> tuple[Radio, ...]:
    radios = list(existing)
    for radio in reading.radios:
        at = _index_of(radio.name, radios[: len(existing)])
        if at is None:
            radios.append(radio)
            continue
        changes = _given(radio, "name", "modes", *(() if (radio.name, None) in reading.stated else ["power_basis"]))
        modes = list(radios[at].modes)
        for mode in radio.modes:
            position = _index_of(mode.name, modes[: len(radios[at].modes)])
            if position is None:
                modes.append(mode)
                continue
            old = modes[position]
            duty = mode.duty_percent if (radio.name, mode.name) in reading.stated else old.duty_percent
            modes[position] = Mode(old.name, _channels(old, mode, radio.gain_dbi is not None), duty)
        radios[at] = replace(radios[at], modes=tuple(modes), **changes)
    return tuple(radios)


def _index_of(name: str, among: list[Named]) -> int | None:
    names = [each.name for each in among]
    if name in names:
        return names.index(name)
    return next((index for index, each in enumerate(names) if name_key(each) == name_key(name)), None)


def _given(record: Radio | Channel, *but: str) -> dict[str, Any]:
    return {name: value for name, value in vars(record).items() if value not in (None, "") and name not in but}


def _channels(old: Mode, new: Mode, radio_gain_given: bool) -> tuple[Channel, ...]:
    channels, unmatched = list(old.channels), list(range(len(old.channels)))
    for channel in new.channels:
        at = next((index for index in unmatched if channels[index].frequency_mhz == channel.frequency_mhz), None)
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
    return tuple(channels)


def places_in(merged: tuple[Radio, ...], reading: Reading) -> dict[Place, Place]:
    """Where each of the file's channels stands among the merged radios."""
    places = {}
    for index, radio in enumerate(reading.radios):
        at = _index_of(radio.name, list(merged)) or 0
        modes, free = list(merged[at].modes), defaultdict(deque)  # type: ignore[var-annotated]
        for row in merged[at].rows(at):
            free[row.mode.name, row.channel.frequency_mhz].append(row.place)
        for row in radio.rows(index):
            same = free[modes[_index_of(row.mode.name, modes) or 0].name, row.channel.frequency_mhz]
            places[row.place] = same.popleft() if len(same) > 1 else same[0]
    return places
