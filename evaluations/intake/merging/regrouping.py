"""Channels back into radios and modes. Those that no longer agree on what these have only one of are parted."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from ...rules.inputs import Channel, InputError, Mode, Place, Radio, Row, plain
from .conditions import inherited_gain_dbi, is_total, of_mode, suits


class Item(NamedTuple):
    """A channel as it must be evaluated, with its places in the file and in the stored device, if it has them."""

    row: Row
    in_file: Place | None = None
    stored: Place | None = None


class Regrouped(NamedTuple):
    radio: Radio
    # For each of its rows.
    items: list[Item]


def regrouped(stored: Radio, items: Sequence[Item], shells: Sequence[Radio], taken: Collection[str]) -> list[Regrouped]:
    """`shells` are the settings that the radio may end with, the preferred first. `taken` has the radios' names."""
    names = set(taken)
    found: list[Regrouped] = []
    for at, (shell, own) in enumerate(_by_shell(stored, items, shells)):
        if at:
            name = _free_name(stored.name, _what_differs(found[0].radio, shell), names)
            names.add(name)
            ports = {item.row.channel.antenna_port for item in own}
            antennas = (replace(antenna, key=None) for antenna in shell.antennas if ports & {antenna.name, ""})
            shell = replace(shell, name=name, key=None, antennas=tuple(antennas))
        found.append(_radio_of(shell, own, () if at else stored.modes))
    _refuse_parted_ports(items, found)
    return found


def _by_shell(stored: Radio, items: Sequence[Item], shells: Sequence[Radio]) -> list[tuple[Radio, list[Item]]]:
    for shell in shells:
        if all(suits(shell, item.row) for item in items):
            return [(shell, list(items))]
    groups: list[tuple[Radio, list[Item]]] = []
    # The channels that the file does not mention keep the radio.
    first = next((item for item in items if item.in_file is None), items[0])
    groups.append((first.row.radio, []))
    for item in items:
        group = next((group for group in groups if suits(group[0], item.row)), None)
        if group is None:
            group = (item.row.radio, [])
            groups.append(group)
        group[1].append(item)
    return groups


def _what_differs(first: Radio, other: Radio) -> str:
    parts = [plain(other.power_basis)] if other.power_basis is not first.power_basis else []
    if other.sides_mm() != first.sides_mm() and other.distances_mm:
        parts.append(f"{plain(min(other.distances_mm.values()))} mm")
    if other.housing.casefold() != first.housing.casefold():
        parts.append(other.housing[:20] or "no housing")
    if other.cable_loss_db != first.cable_loss_db:
        parts.append(f"{plain(other.cable_loss_db)} dB loss" if other.cable_loss_db else "no loss")
    return ", ".join(parts)


def _free_name(name: str, difference: str, taken: Collection[str]) -> str:
    suffixes = (f"{difference}, {number}".strip(", ") if number > 1 else difference for number in count(1))
    names = (f"{name[:60] if len(difference) > 20 else name[:90]} ({suffix})".strip() for suffix in suffixes if suffix)
    return next(candidate for candidate in names if candidate not in taken)


def _radio_of(shell: Radio, items: Sequence[Item], stored_modes: Sequence[Mode]) -> Regrouped:
    if any(item.in_file for item in items):
        shell = _with_shared_gains(shell, items)
    modes = []
    in_order: list[Item] = []
    for mode, own in _by_mode(items, stored_modes):
        channels = (_without_inherited(item.row.channel, shell, is_moved=not stored_modes) for item in own)
        modes.append(replace(mode, channels=tuple(channels)))
        in_order += own
    modes += [mode for mode in stored_modes if not mode.channels and all(mode.name != other.name for other in modes)]
    return Regrouped(replace(shell, modes=tuple(modes)), in_order)


def _by_mode(items: Sequence[Item], stored_modes: Sequence[Mode]) -> Iterator[tuple[Mode, list[Item]]]:
    by_name: dict[str, dict[object, list[Item]]] = defaultdict(lambda: defaultdict(list))
    for item in items:
        by_name[item.row.mode.name][of_mode(item.row.mode)].append(item)
    taken = set(by_name)
    for name, groups in by_name.items():
        # The channels that the file does not mention keep the mode.
        ordered = sorted(groups.values(), key=lambda group: all(item.in_file for item in group))
        for at, group in enumerate(ordered):
            mode = next((item for item in group if item.in_file), group[0]).row.mode
            if at:
                differs = mode.duty_percent != ordered[0][0].row.mode.duty_percent
                mode = replace(mode, name=_free_name(name, f"{plain(mode.duty_percent)} %" if differs else "", taken))
                taken.add(mode.name)
            yield replace(mode, key=mode.key if stored_modes and not at else None), group


def _with_shared_gains(shell: Radio, items: Sequence[Item]) -> Radio:
    """A gain that all the channels of a radio or of an antenna have is that radio's or antenna's."""
    if any(is_total(item.row._replace(radio=shell)) for item in items):
        return shell
    gains = defaultdict(set)
    for item in items:
        gains[item.row.channel.antenna_port].add(item.row.channel.gain_dbi)
    shared = {}
    for port, own in gains.items():
        # One that no channel has any longer gives way to the highest that is left.
        if None not in own and (len(own) == 1 or inherited_gain_dbi(shell, port) not in {*own, None}):
            shared[port] = max(gain_dbi for gain_dbi in own if gain_dbi is not None)
    shared = {port: gain_dbi for port, gain_dbi in shared.items() if gain_dbi != inherited_gain_dbi(shell, port)}
    antennas = (replace(antenna, gain_dbi=shared.get(antenna.name, antenna.gain_dbi)) for antenna in shell.antennas)
    return replace(shell, gain_dbi=shared.get("", shell.gain_dbi), antennas=tuple(antennas))


def _without_inherited(channel: Channel, radio: Radio, *, is_moved: bool) -> Channel:
    is_of_all = radio.antennas and not channel.antenna_port
    if (
        channel.gain_dbi is not None
        and channel.gain_dbi == inherited_gain_dbi(radio, channel.antenna_port)
        and not is_of_all
    ):
        channel = replace(channel, gain_dbi=None)
    return replace(channel, key=None) if is_moved else channel


def _refuse_parted_ports(items: Sequence[Item], found: Sequence[Regrouped]) -> None:
    """Antennas that transmit at once are added only within one mode of one radio."""
    homes = defaultdict(set)
    landed = {item.in_file: row for radio, own in found for item, row in zip(own, radio.rows(), strict=True)}
    for item in items:
        row = item.row
        if row.channel.antenna_port:
            there = landed[item.in_file] if item.in_file else row
            homes[row.mode.name, row.channel.frequency_mhz, there.radio.name, there.mode.name].add(
                row.channel.antenna_port
            )
    ports = defaultdict(list)
    for (mode, frequency_mhz, *_), own in homes.items():
        ports[mode, frequency_mhz].append(own)
    for (mode, frequency_mhz), groups in ports.items():
        if not any(group >= set().union(*groups) for group in groups):
            raise InputError(
                f"{found[0].radio.name}, {mode} {plain(frequency_mhz)} MHz: the file changes how some of its antennas "
                "are evaluated, and not the others. Give the rows of all of them."
            )
