"""Which radio, mode or channel of a change is which stored one.

A part that carries a stored part's key is that part. One without, as from a file, is recognised by what it says.
"""

from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from typing import TypeVar

from ...rules.inputs import Antenna, Channel, Device, Mode, Radio

T = TypeVar("T")
Pairs = list[tuple[T | None, T | None]]


def paired(old: Sequence[T], new: Sequence[T], *keys: Callable[[T], Hashable]) -> Pairs[T]:
    """Pair by each key in turn; what is left was added or removed. A key of None pairs nothing."""
    partners: dict[int, T] = {}
    left = dict(enumerate(old))
    for key in keys:
        waiting: dict[Hashable, deque[int]] = defaultdict(deque)
        for at, item in left.items():
            waiting[key(item)].append(at)
        for at, item in enumerate(new):
            if at not in partners and key(item) is not None and waiting[key(item)]:
                partners[at] = left.pop(waiting[key(item)].popleft())
    return [*((partners.get(at), item) for at, item in enumerate(new)), *((item, None) for item in left.values())]


def _frequencies(*modes: Mode) -> Hashable:
    return tuple(channel.frequency_mhz for mode in modes for channel in mode.channels)


def paired_radios(old: Sequence[Radio], new: Sequence[Radio]) -> Pairs[Radio]:
    return paired(old, new, lambda radio: radio.key, lambda radio: radio.name, lambda radio: _frequencies(*radio.modes))


def paired_antennas(old: Sequence[Antenna], new: Sequence[Antenna]) -> Pairs[Antenna]:
    return paired(old, new, lambda antenna: antenna.key, lambda antenna: antenna.name)


def paired_modes(old: Sequence[Mode], new: Sequence[Mode]) -> Pairs[Mode]:
    """The grid has no row for a mode, so a renamed one is known by its first channel."""
    return paired(
        old,
        new,
        lambda mode: mode.key,
        lambda mode: mode.name,
        lambda mode: mode.channels[0].key if mode.channels else None,
        _frequencies,
    )


def paired_channels(old: Sequence[Channel], new: Sequence[Channel]) -> Pairs[Channel]:
    return paired(
        old,
        new,
        lambda channel: channel.key,
        lambda channel: channel,
        lambda channel: (channel.label, channel.frequency_mhz, channel.antenna_port),
        lambda channel: (channel.label, channel.frequency_mhz),
        lambda channel: channel.label or None,
        lambda channel: channel.frequency_mhz,
    )


def identified(stored: Device, changed: Device) -> tuple[Radio, ...]:
    """The changed radios, in which each part has the key of the stored part that it is, or none. No key repeats."""
    # A channel can move to another mode, so its key counts anywhere in the device.
    named = {row.channel.key for row in changed.rows()} & {row.channel.key for row in stored.rows()}
    unused = set(named)

    def channel_of(old: Channel | None, new: Channel) -> Channel:
        key = new.key if new.key in unused else old.key if old else None
        unused.discard(key)
        return new if key == new.key else replace(new, key=key)

    def mode_of(old: Mode | None, new: Mode) -> Mode:
        free = [channel for channel in (old.channels if old else ()) if channel.key not in named]
        channels = tuple(channel_of(was, now) for was, now in paired_channels(free, new.channels) if now)
        return replace(new, key=old.key if old else None, channels=channels)

    def radio_of(old: Radio | None, new: Radio) -> Radio:
        modes = tuple(mode_of(was, now) for was, now in paired_modes(old.modes if old else (), new.modes) if now)
        pairs = paired_antennas(old.antennas if old else (), new.antennas)
        antennas = tuple(replace(now, key=was.key if was else None) for was, now in pairs if now)
        return replace(new, key=old.key if old else None, modes=modes, antennas=antennas)

    return tuple(radio_of(was, now) for was, now in paired_radios(stored.radios, changed.radios) if now)
