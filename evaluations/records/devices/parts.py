"""The parts of a device that keep their rows. Loading, writing, matching, the history and the admin follow `KINDS`.

A new kind is a list in its holder's input type, a model with the same fields, and an entry here.
"""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any

from django.db.models import Model

from ... import models
from ...rules.inputs import Channel, Coil, Mode, Radio, Reading, plain


@dataclass(frozen=True, eq=False)
class Kind:
    # Of its list among its holder's inputs.
    name: str
    model: Any
    holder: type[Model]
    # What a part with no key, as from a file, is recognised by, in turn. None is no sign.
    signs: tuple[Callable[[Any], Hashable], ...]
    # For the history, from the parts that hold it and itself.
    title: Callable[..., str]
    has_unique_name: bool = True
    # Whether it stays itself under another holder.
    can_move: bool = False

    @property
    def holder_column(self) -> str:
        return f"{self.holder._meta.model_name}_id"

    def within(self, holder: object | None) -> tuple[Any, ...]:
        return getattr(holder, self.name) if holder else ()


def _frequencies(*modes: Mode) -> Hashable:
    return tuple(channel.frequency_mhz for mode in modes for channel in mode.channels)


def _channel_title(radio: Radio, mode: Mode, channel: Channel) -> str:
    words = (f"{radio.name},", mode.name, channel.label or f"{plain(channel.frequency_mhz)} MHz", channel.antenna_port)
    return " ".join(filter(None, words))


def _reading_title(coil: Coil, reading: Reading) -> str:
    distance = "" if reading.probe_distance_mm is None else f"{plain(reading.probe_distance_mm)} mm"
    words = (coil.name, reading.probe_position, distance, reading.load, f"{plain(reading.frequency_mhz)} MHz")
    return ", ".join(filter(None, words))


RADIOS = Kind(
    "radios",
    models.Radio,
    holder=models.Device,
    signs=(lambda radio: radio.name, lambda radio: _frequencies(*radio.modes)),
    title=lambda radio: radio.name,
)
ANTENNAS = Kind(
    "antennas",
    models.Antenna,
    holder=models.Radio,
    signs=(lambda antenna: antenna.name,),
    title=lambda radio, antenna: f"{radio.name}, antenna {antenna.name}",
)
MODES = Kind(
    "modes",
    models.Mode,
    holder=models.Radio,
    # The grid has no row for a mode, so a renamed one is known by its first channel.
    signs=(lambda mode: mode.name, lambda mode: mode.channels[0].key if mode.channels else None, _frequencies),
    title=lambda radio, mode: f"{radio.name}, {mode.name}" if mode.name else radio.name,
)
CHANNELS = Kind(
    "channels",
    models.Channel,
    holder=models.Mode,
    signs=(
        lambda channel: channel,
        lambda channel: (channel.label, channel.frequency_mhz, channel.antenna_port, channel.markets),
        lambda channel: channel.unmarked,
        lambda channel: (channel.label, channel.frequency_mhz, channel.antenna_port),
        lambda channel: (channel.label, channel.frequency_mhz),
        lambda channel: (channel.label, channel.markets) if channel.label else None,
        lambda channel: channel.label or None,
        lambda channel: (channel.frequency_mhz, channel.markets),
        lambda channel: channel.frequency_mhz,
    ),
    title=_channel_title,
    has_unique_name=False,
    can_move=True,
)
COILS = Kind(
    "coils",
    models.Coil,
    holder=models.Device,
    signs=(lambda coil: coil.name, lambda coil: coil.readings or None),
    title=lambda coil: coil.name,
)
READINGS = Kind(
    "readings",
    models.Reading,
    holder=models.Coil,
    signs=(
        lambda reading: reading,
        lambda reading: (reading.frequency_mhz, reading.probe_position, reading.load, reading.probe_distance_mm),
        lambda reading: (reading.frequency_mhz, reading.probe_position, reading.load),
    ),
    title=_reading_title,
    has_unique_name=False,
)
HOUSINGS = Kind(
    "housings",
    models.Housing,
    holder=models.Device,
    signs=(lambda housing: housing.name,),
    title=lambda housing: f"Housing {housing.name}",
)
# Each stands after its holder.
KINDS = (RADIOS, ANTENNAS, MODES, CHANNELS, COILS, READINGS, HOUSINGS)


def kinds_in(holder: type[Model]) -> list[Kind]:
    return [kind for kind in KINDS if kind.holder is holder]
