"""A device as one market has it: without the channels, radios and identifiers that belong only to others."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, TypeVar

from .inputs import Antenna, Channel, Coil, Device, Group, Housing, Place, Radio, Row
from .inputs.identifiers import identifiers_of_others
from .inputs.marks import markets_in
from .markets import Market
from .results import Finding

T = TypeVar("T")
Identified = TypeVar("Identified", Device, Housing)


@dataclass(frozen=True)
class MarketView:
    whole: Device
    # Its channels carry no marks, so two devices that are the same in this market give equal ones.
    device: Device
    # From a place, or a part's path, in `device` to that in `whole`. Both are empty where no channel is marked.
    places: Mapping[Place, Place] = field(default_factory=dict)
    parts: Mapping[str, str] = field(default_factory=dict)

    @property
    def says_never_together(self) -> bool:
        """`device` also has its radios apart where each was grouped only with radios of other markets."""
        return self.device.never_together and self.whole.never_together

    @property
    def is_left_empty(self) -> bool:
        return bool(self.whole.members) and not self.device.members

    def placed(self, finding: Finding) -> Finding:
        """A finding on `device`, as one on `whole`."""
        if not self.parts:
            return finding
        holder, _, name = finding.field.rpartition(".")
        path = f"{self.parts[holder]}.{name}" if holder in self.parts else finding.field
        return replace(finding, place=self.places.get(finding.place, finding.place), field=path)

    def by_own_paths(self, by_whole_path: Mapping[str, T]) -> dict[str, T]:
        """What is said of the inputs of `whole`, by their paths in `device`. An input that it lacks is left out."""
        found = {}
        for path, value in by_whole_path.items():
            holder, _, name = path.rpartition(".")
            if holder in self._holders:
                own, part, original = self._holders[holder]
                if getattr(part, name) or getattr(part, name) == getattr(original, name):
                    found[f"{own}.{name}" if own else name] = value
        return found

    @cached_property
    def _holders(self) -> dict[str, tuple[str, object, object]]:
        """By its path in `whole`: each part's path in `device`, itself, and its original."""
        originals = dict(_parts_of(self.whole))
        paths = ((path, self.parts.get(path, path), part) for path, part in _parts_of(self.device))
        return {whole: (own, part, originals[whole]) for own, whole, part in paths}


def is_used_in(channel: Channel, market_key: str) -> bool:
    return market_key in markets_in(channel.markets)


def has_marks(device: Device) -> bool:
    return any(radio.has_marks for radio in device.radios)


def view_of(whole: Device, market: Market) -> MarketView:
    device = _with_own_identifiers(whole, market)
    if not has_marks(whole):
        return MarketView(whole, device)
    places: dict[Place, Place] = {}
    parts: dict[str, str] = {}
    radios: list[Radio] = []
    for index, radio in enumerate(whole.radios):
        rows = [row for row in radio.rows(index) if is_used_in(row.channel, market.key)]
        # What is not filled in yet could be for any market.
        if rows or not radio.modes or not all(mode.channels for mode in radio.modes):
            at = len(radios)
            radios.append(_narrowed(radio, rows, market.key))
            places[Place(at)] = Place(index)
            places |= {Place(at, number): row.place for number, row in enumerate(rows)}
            parts |= {f"radios.{at}{own}": f"radios.{index}{old}" for own, old in _paths(radio, radios[at], market.key)}
    housings = _housings_of(device, radios)
    parts |= {f"housings.{at}": f"housings.{index}" for at, index in enumerate(housings)}
    links = _links_of(whole, radios) if len(radios) < len(whole.radios) else {}
    device = replace(device, radios=tuple(radios), housings=tuple(housings.values()), **links)
    return MarketView(whole, device, places, parts)


def _with_own_identifiers(device: Device, market: Market) -> Device:
    names = identifiers_of_others(market.identifiers)

    def blanked(part: Identified, **more: Any) -> Identified:
        blanks: dict[str, Any] = {name: "" for name in names if getattr(part, name)} | more
        return replace(part, **blanks) if blanks else part

    more: dict[str, Any] = {"housings": tuple(map(blanked, device.housings))} if device.housings else {}
    if market.key != "fcc" and any(coil.fcc_inquiry for coil in device.coils):
        more["coils"] = tuple(replace(coil, fcc_inquiry="") for coil in device.coils)
    return blanked(device, **more)


def _narrowed(radio: Radio, rows: Sequence[Row], market_key: str) -> Radio:
    modes = []
    for mode in radio.modes:
        own = [channel for channel in mode.channels if is_used_in(channel, market_key)]
        if own or not mode.channels:
            modes.append(replace(mode, channels=tuple(channel.unmarked for channel in own)))
    others = [row for row in radio.rows() if not is_used_in(row.channel, market_key)]
    antennas = tuple(antenna for antenna in radio.antennas if not _serves_only(others, antenna, rows))
    is_gain_of_others = any(map(_takes_radio_gain, others)) and not any(map(_takes_radio_gain, rows))
    gain_dbi = None if is_gain_of_others and not antennas else radio.gain_dbi
    return replace(radio, modes=tuple(modes), antennas=antennas, gain_dbi=gain_dbi)


def _takes_radio_gain(row: Row) -> bool:
    return row.channel.gain_dbi is None


def _serves_only(others: Sequence[Row], antenna: Antenna, own: Sequence[Row]) -> bool:
    """One that elsewhere sends a channel of this market stays, so that its missing power here is an error."""
    if any(row.channel.antenna_port in ("", antenna.name) for row in own):
        return False
    sent = {(row.mode.name, row.channel.frequency_mhz) for row in others if row.channel.antenna_port == antenna.name}
    return bool(sent) and sent.isdisjoint((row.mode.name, row.channel.frequency_mhz) for row in own)


def _paths(radio: Radio, narrowed: Radio, market_key: str) -> Iterator[tuple[str, str]]:
    """Of each part that stays, below its radio: in `narrowed`, and in `radio`."""
    yield "", ""
    names = [antenna.name for antenna in radio.antennas]
    for at, antenna in enumerate(narrowed.antennas):
        yield f".antennas.{at}", f".antennas.{names.index(antenna.name)}"
    at = 0
    for index, mode in enumerate(radio.modes):
        own = [number for number, channel in enumerate(mode.channels) if is_used_in(channel, market_key)]
        if own or not mode.channels:
            yield f".modes.{at}", f".modes.{index}"
            yield from (
                (f".modes.{at}.channels.{new}", f".modes.{index}.channels.{old}") for new, old in enumerate(own)
            )
            at += 1


def _members(radios: Sequence[Radio], device: Device) -> tuple[Radio | Coil, ...]:
    return (*radios, *device.coils)


def _housings_of(device: Device, radios: Sequence[Radio]) -> dict[int, Housing]:
    """By their indexes: all but those that hold only radios of other markets."""
    emptied = {radio.housing.casefold() for radio in device.radios}
    emptied -= {member.housing.casefold() for member in _members(radios, device)}
    return {at: housing for at, housing in enumerate(device.housings) if housing.name.casefold() not in emptied}


def _links_of(whole: Device, radios: Sequence[Radio]) -> dict[str, Any]:
    """What `whole` says of several radios at once, for those that stay."""
    names = {member.name for member in _members(radios, whole)}
    groups: dict[object, Group] = {}
    for group in whole.groups:
        own = tuple(name for name in group.radios if name in names)
        if len(own) > 1:
            groups.setdefault((frozenset(own), group.antennas_apart), replace(group, radios=own))
    is_declared = bool(whole.groups) or whole.never_together
    return {
        "groups": tuple(groups.values()),
        "never_together": is_declared and not groups and len(names) > 1,
        "separations": tuple(separation for separation in whole.separations if names >= set(separation.radios)),
    }


def _parts_of(device: Device) -> Iterator[tuple[str, object]]:
    yield "", device
    yield from ((f"housings.{at}", housing) for at, housing in enumerate(device.housings))
    for at, coil in enumerate(device.coils):
        yield f"coils.{at}", coil
        yield from ((f"coils.{at}.readings.{index}", reading) for index, reading in enumerate(coil.readings))
    for at, radio in enumerate(device.radios):
        yield f"radios.{at}", radio
        yield from ((f"radios.{at}.antennas.{index}", antenna) for index, antenna in enumerate(radio.antennas))
        for index, mode in enumerate(radio.modes):
            path = f"radios.{at}.modes.{index}"
            yield path, mode
            yield from ((f"{path}.channels.{number}", channel) for number, channel in enumerate(mode.channels))
