"""Copy a module or an antenna into a host, and move the host to another revision of one."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import count
from typing import Any

from ..inputs import Antenna, Channel, Device, Group, Mode, Radio, Row
from ..inputs.glossary import MAX_NAME_LENGTH
from ..inputs.grant import GrantConditions
from ..inputs.origins import AntennaCopy, ModuleCopy, Origin
from ..inputs.pairing import paired
from ..inputs.parts import own_fields
from .figures import Part, is_radiated, paired_rows, without_host


@dataclass(frozen=True)
class Module(Origin):
    """A revision of a module, whole."""

    device: Device
    conditions: GrantConditions

    def copy_of(self, index: int, unit: int) -> ModuleCopy:
        device = self.device
        return ModuleCopy(
            *(self.revision, self.item, self.name, self.number),
            *(device.fcc_id, device.ised_number, self.conditions),
            own=without_host(device.radios[index]),
            radios=tuple(radio.name for radio in device.radios),
            groups=tuple(group.radios for group in device.groups),
            never_together=device.never_together,
            unit=unit,
        )

    def copies(self, unit: int) -> list[ModuleCopy]:
        return [self.copy_of(index, unit) for index in range(len(self.device.radios))]


def with_module(device: Device, module: Module) -> Device:
    """With all of the module's radios at its end, and the module's own groups. Gains and distances stay blank."""
    units = [radio.module.unit for radio in device.radios if radio.module and radio.module.item == module.item]
    added = _as_radios(module.copies(max(units, default=0) + 1), [member.name for member in device.members])
    groups = (*device.groups, *_groups_of(module.device.groups, added))
    # What was said of the other radios was not said of these.
    never_together = module.device.never_together and not device.members
    return replace(device, radios=(*device.radios, *added), groups=groups, never_together=never_together)


def with_revision(device: Device, module: Module) -> Device:
    """With each copy of that module at this revision. The host keeps its antennas, its distances and its changes."""
    copies = (radio.module for radio in device.radios if radio.module)
    for unit in dict.fromkeys(copy.unit for copy in copies if copy.item == module.item):
        device = _with_unit_moved(device, module, unit)
    return device


def with_antenna(radio: Radio, antenna: AntennaCopy) -> Radio:
    """Each channel gets the gain of its band. One outside the antenna's bands is left with none."""

    def fitted(mode: Mode) -> Mode:
        channels = (replace(channel, gain_dbi=antenna.gain_dbi_at(channel.frequency_mhz)) for channel in mode.channels)
        return replace(mode, channels=tuple(channels), directional_gain_dbi=None)

    return replace(
        radio,
        library_antenna=antenna,
        antenna_type=antenna.antenna_type,
        gain_dbi=None,
        at_highest_gain=False,
        antennas=tuple(replace(port, gain_dbi=None) for port in radio.antennas),
        modes=tuple(map(fitted, radio.modes)),
    )


def with_antenna_revision(device: Device, antenna: AntennaCopy) -> Device:
    """With each radio that has that antenna at this revision of it."""

    def moved(radio: Radio) -> Radio:
        old = radio.library_antenna
        if old is None or old.item != antenna.item:
            return radio
        antenna_type = antenna.antenna_type if radio.antenna_type == old.antenna_type else radio.antenna_type
        modes = tuple(_with_gains_moved(mode, old, antenna) for mode in radio.modes)
        return replace(radio, library_antenna=antenna, antenna_type=antenna_type, modes=modes)

    return replace(device, radios=tuple(map(moved, device.radios)))


def _with_gains_moved(mode: Mode, old: AntennaCopy, new: AntennaCopy) -> Mode:
    channels = (
        replace(channel, gain_dbi=new.gain_dbi_at(channel.frequency_mhz))
        if channel.gain_dbi == old.gain_dbi_at(channel.frequency_mhz)
        else channel
        for channel in mode.channels
    )
    return replace(mode, channels=tuple(channels))


def _as_radios(copies: Iterable[ModuleCopy], names: Collection[str]) -> list[Radio]:
    taken = set(names)
    radios = []
    for copy in copies:
        numbered = (f"{copy.own.name[: MAX_NAME_LENGTH - 5]} {number}" for number in count(2))
        name = copy.own.name if copy.own.name not in taken else next(name for name in numbered if name not in taken)
        taken.add(name)
        radios.append(replace(copy.own, name=name, module=copy))
    return radios


def _groups_of(groups: Iterable[Group], radios: Sequence[Radio]) -> list[Group]:
    """A module's groups, by the host's names for those of its radios that the host has."""
    names = {radio.module.own.name: radio.name for radio in radios if radio.module}
    kept = (tuple(names[name] for name in group.radios if name in names) for group in groups)
    # How far apart the antennas are is for the host to say.
    return [Group(members) for members in kept if len(members) > 1]


def _with_unit_moved(device: Device, module: Module, unit: int) -> Device:
    held = {
        radio.module.own.name: (radio, radio.module)
        for radio in device.radios
        if radio.module and radio.module.fitted == (module.item, unit)
    }
    former = next(iter(held.values()))[1]
    moved: dict[str, Radio | None] = {}
    fresh = []
    for old, new in paired(
        [copy for _, copy in held.values()],
        module.copies(unit),
        lambda copy: copy.own.name,
        lambda copy: tuple(row.channel.frequency_mhz for row in copy.own.rows()),
        lambda copy: len(copy.radios) == 1 or None,
    ):
        if old:
            radio = held[old.own.name][0]
            moved[radio.name] = _moved(radio, old.own, new) if new else None
        elif new and new.own.name not in former.radios:
            fresh.append(new)
    added = _as_radios(fresh, [member.name for member in device.members])
    radios = [*filter(None, (moved.get(radio.name, radio) for radio in device.radios)), *added]
    names = {radio.name for radio in radios} | {coil.name for coil in device.coils}
    left = ((group, tuple(name for name in group.radios if name in names)) for group in device.groups)
    groups = [replace(group, radios=members) for group, members in left if len(members) > 1]
    new_groups = (group for group in module.device.groups if group.radios not in former.groups)
    for group in _groups_of(new_groups, [*filter(None, moved.values()), *added]):
        if not any(set(group.radios) <= set(other.radios) for other in groups):
            groups.append(group)
    return replace(
        device,
        radios=tuple(radios),
        groups=tuple(groups),
        never_together=device.never_together and not groups and not added,
        separations=tuple(separation for separation in device.separations if names >= set(separation.radios)),
    )


def _merged(old: Part, host: Part, new: Part, **lists: Any) -> Part:
    """The host's part, with the new revision's value wherever the host had the old one's."""
    kind: type = type(host)
    theirs = {name: getattr(new, name) for name in own_fields(kind) if getattr(host, name) == getattr(old, name)}
    return replace(host, **theirs | lists)


def _moved(host: Radio, old: Radio, copy: ModuleCopy) -> Radio:
    new = copy.own
    in_host = {was.place: now for was, now in paired_rows(old, host) if was}
    modes: dict[str, tuple[Mode, list[Channel]]] = {}

    def put(mode: Mode, channel: Channel) -> None:
        modes.setdefault(mode.name, (mode, []))[1].append(channel)

    for was, now in paired_rows(old, new):
        if was and now and (own := in_host[was.place]):
            put(_merged(was.mode, own.mode, now.mode), _merged(was.channel, own.channel, now.channel))
        elif now and not was:
            put(*_fitted_row(now, host))
    for was, own in paired_rows(old, host):
        if own and not was:
            put(own.mode, own.channel)
    whole = tuple(replace(mode, channels=tuple(channels)) for mode, channels in modes.values())
    antennas = _ports(old, host, new, {channel.antenna_port for mode in whole for channel in mode.channels})
    return _merged(old, host, new, name=host.name, modes=whole, antennas=antennas, module=copy)


def _fitted_row(row: Row, host: Radio) -> tuple[Mode, Channel]:
    """A channel that is new in the module has the gain of the host's antenna, if that is known for it."""
    if is_radiated(row.radio):
        return row.mode, row.channel
    alike = next((mode for mode in host.modes if mode.name == row.mode.name), Mode())
    mode = replace(row.mode, directional_gain_dbi=alike.directional_gain_dbi)
    if host.library_antenna:
        return mode, replace(row.channel, gain_dbi=host.library_antenna.gain_dbi_at(row.channel.frequency_mhz))
    gains_dbi = {channel.gain_dbi for channel in alike.channels if channel.antenna_port == row.channel.antenna_port}
    return mode, replace(row.channel, gain_dbi=gains_dbi.pop() if len(gains_dbi) == 1 else None)


def _ports(old: Radio, host: Radio, new: Radio, in_use: Collection[str]) -> tuple[Antenna, ...]:
    ports: Mapping[str, Antenna] = {port.name: port for port in (*new.antennas, *host.antennas)}
    kept = []
    for name, port in ports.items():
        was = old.antenna(name)
        now = new.antenna(name)
        if was and now:
            if host.antenna(name) or name in in_use:
                kept.append(_merged(was, port, now))
        elif not was or name in in_use:
            kept.append(port)
    return tuple(kept)
