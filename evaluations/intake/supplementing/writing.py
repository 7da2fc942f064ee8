"""An input of a slot: what it is now, and the radios with new values, each kept as high up as it holds."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from ...rules.inputs import Antenna, Place, Radio, Row
from ...rules.inputs.named import NamedFigures
from ..merging.conditions import inherited_gain_dbi, is_total
from ..merging.fittings import no_further_than, with_values
from .fitting import Slot

Values = Mapping[tuple[str, Slot], Any]


def current(name: str, row: Row, port: str) -> Any:
    antenna = row.radio.antenna(port)
    if name == "tune_up":
        return row.channel.tune_up
    if name == "gain_dbi":
        return row.radio.gain_of(antenna) if is_total(row) else row.radio.gain_of(antenna, row.channel.gain_dbi)
    if name == "duty_percent":
        return row.mode.duty_percent
    if name == "antenna_type":
        return row.radio.antenna_type or None
    parts: list[Antenna | Radio] = [antenna, row.radio] if antenna else [row.radio]
    names = (name, "positions_mm") if name == "distance_mm" else (name,)
    return next((vars(part)[own] for part in parts for own in names if vars(part)[own] is not None), None)


def written(radios: Sequence[Radio], values: Values) -> list[Radio]:
    """A distance or a duty cycle must be the same in all the slots of its antenna or its mode."""
    by_radio: dict[int | None, dict[tuple[str, Slot], Any]] = defaultdict(dict)
    for (name, slot), value in values.items():
        by_radio[slot.place.radio][name, slot] = value
    return [_written(radio, at, by_radio[at]) if at in by_radio else radio for at, radio in enumerate(radios)]


def _written(radio: Radio, index: int, values: Values) -> Radio:
    of_rows: dict[tuple[str, int | None], Any] = {(name, slot.place.row): new for (name, slot), new in values.items()}
    rows = iter(radio.rows(index))
    modes = []
    for mode in radio.modes:
        own = [next(rows) for _ in mode.channels]
        tune_ups = (of_rows.get(("tune_up", row.place.row), row.channel.tune_up) for row in own)
        channels = tuple(replace(row.channel, tune_up=tune_up) for row, tune_up in zip(own, tune_ups, strict=True))
        duty = of_rows.get(("duty_percent", own[0].place.row), mode.duty_percent) if own else mode.duty_percent
        modes.append(replace(mode, channels=channels, duty_percent=duty))
    radio = replace(radio, modes=tuple(modes))
    for name in ("distance_mm", "extremity_distance_mm"):
        radio = _with_distances(radio, name, {slot.port: new for (own, slot), new in values.items() if own == name})
    if kinds := [new for (name, _), new in values.items() if name == "antenna_type"]:
        radio = replace(radio, antenna_type=kinds[0])
    gains = {slot: new for (name, slot), new in values.items() if name == "gain_dbi"}
    return _with_gains(radio, index, gains) if gains else radio


def _placing(name: str, value: Any) -> dict[str, Any]:
    if name != "distance_mm":
        return {name: value}
    is_list = isinstance(value, NamedFigures)
    return {"distance_mm": None if is_list else value, "positions_mm": value if is_list else None}


def _with_distances(radio: Radio, name: str, by_port: Mapping[str, Any]) -> Radio:
    if not by_port:
        return radio
    if name == "distance_mm" and radio.option_distance_mm:
        nearest_mm = min(min(dict(new).values()) if isinstance(new, NamedFigures) else new for new in by_port.values())
        if radio.distance_mm is None or nearest_mm < radio.distance_mm:
            radio = replace(radio, option_distance_mm=no_further_than(radio.option_distance_mm, nearest_mm))
    is_shared = len(set(by_port.values())) == 1 and all(antenna.name in by_port for antenna in radio.antennas)
    if is_shared:
        antennas = tuple(replace(antenna, **_placing(name, None)) for antenna in radio.antennas)
        return replace(radio, antennas=antennas, **_placing(name, next(iter(by_port.values()))))
    antennas = tuple(
        replace(antenna, **_placing(name, by_port[antenna.name])) if antenna.name in by_port else antenna
        for antenna in radio.antennas
    )
    return replace(radio, antennas=antennas)


def _with_gains(radio: Radio, index: int, gains: Mapping[Slot, Any]) -> Radio:
    rows = radio.rows(index)
    shared = {}
    ends: dict[Place, Any] = {}
    for port in [antenna.name for antenna in radio.antennas] or [""]:
        own = [row for row in rows if row.channel.antenna_port in ("", port)]
        of_port = {row.place: gains.get(Slot(row.place, port), current("gain_dbi", row, port)) for row in own}
        ends |= {row.place: of_port[row.place] for row in own if not is_total(row)}
        # A total has no gain for each antenna of its own, so the highest over its bands is the antenna's.
        totals = [of_port[row.place] for row in own if is_total(row)]
        if totals and None not in totals:
            shared[port] = max(totals)
        elif len(set(of_port.values())) == 1:
            shared[port] = next(iter(of_port.values()))
    antennas = tuple(
        replace(antenna, gain_dbi=shared.get(antenna.name, antenna.gain_dbi)) for antenna in radio.antennas
    )
    listed = radio.antenna_list_dbi
    if listed and any(gain_dbi > min(gains.values()) for _, gain_dbi in listed):
        listed = None
    shell = replace(
        with_values(radio, {"antenna_list_dbi": listed}),
        antennas=antennas,
        gain_dbi=shared.get("", radio.gain_dbi),
        at_highest_gain=False,
    )
    in_order = iter(rows)
    modes = []
    for mode in radio.modes:
        channels = []
        for row in (next(in_order) for _ in mode.channels):
            gain_dbi = ends.get(row.place, row.channel.gain_dbi)
            is_inherited = not is_total(row) and gain_dbi == inherited_gain_dbi(shell, row.channel.antenna_port)
            channels.append(replace(row.channel, gain_dbi=None if is_inherited else gain_dbi))
        modes.append(replace(mode, channels=tuple(channels)))
    return replace(shell, modes=tuple(modes))
