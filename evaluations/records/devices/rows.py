"""A device's rows in memory, and the plain inputs that they make."""

from collections import defaultdict
from dataclasses import dataclass, fields, replace
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from ... import models
from ...rules import inputs
from ...rules.inputs import plain

DEVICE_FIELDS = tuple(
    field.name for field in fields(inputs.Device) if field.name not in ("radios", "groups", "separations")
)


AnyPart = inputs.Radio | inputs.Antenna | inputs.Mode | inputs.Channel


def texts(part: AnyPart) -> dict[str, str]:
    """A part's own fields, as they are stored and shown. A tick is "yes", or empty."""
    return {
        name: ("yes" if value else "") if isinstance(value, bool) else plain(value)
        for name, value in vars(part).items()
        if name != "key" and not isinstance(value, tuple)
    }


class GroupRow(NamedTuple):
    radio_keys: frozenset[int]
    antennas_apart: bool


@dataclass
class Rows:
    """Each kind by key, in the device's order."""

    device: models.Device
    radios: dict[int, models.Radio]
    modes: dict[int, models.Mode]
    channels: dict[int, models.Channel]
    groups: dict[int, GroupRow]
    antennas: dict[int, models.Antenna]
    separations: dict[int, models.PeakSeparation]

    @classmethod
    def of(cls, device: models.Device) -> "Rows":
        if device.pk is None:
            return cls(device, {}, {}, {}, {}, {}, {})
        # By lists of keys, not by joins: until PostgreSQL has counted a new table, it can take minutes over a join.
        radios = {row.pk: row for row in models.Radio.objects.filter(device=device)}
        modes = {row.pk: row for row in models.Mode.objects.filter(radio__in=list(radios))}
        channels = {row.pk: row for row in models.Channel.objects.filter(mode__in=list(modes))}
        members = defaultdict(list)
        found = models.TransmitGroup.objects.filter(device=device).values_list("id", "antennas_apart", "radios")
        for key, apart, radio_key in found:
            members[key, apart].append(radio_key)
        groups = {key: GroupRow(frozenset(radio_keys), apart) for (key, apart), radio_keys in members.items()}
        antennas = {row.pk: row for row in models.Antenna.objects.filter(radio__in=list(radios))}
        separations = {row.pk: row for row in models.PeakSeparation.objects.filter(device=device)}
        return cls(device, radios, modes, channels, groups, antennas, separations)

    @cached_property
    def as_inputs(self) -> inputs.Device:
        channels, modes, antennas = defaultdict(list), defaultdict(list), defaultdict(list)
        for key, antenna in self.antennas.items():
            antennas[antenna.radio_id].append(inputs.Antenna(**antenna.values(), key=key))
        for key, channel in self.channels.items():
            channels[channel.mode_id].append(inputs.Channel(**channel.values(), key=key))
        for key, mode in self.modes.items():
            modes[mode.radio_id].append(inputs.Mode(channels=tuple(channels[key]), **mode.values(), key=key))
        radios = tuple(
            inputs.Radio(
                modes=tuple(modes[key]),
                antennas=tuple(antennas[key]),
                power_basis=inputs.Basis(row.power_basis),
                **row.values(),
                key=key,
            )
            for key, row in self.radios.items()
        )
        values = {name: getattr(self.device, name) for name in DEVICE_FIELDS}
        values["population"] = inputs.Population(self.device.population)
        device, groups = inputs.Device(radios=radios, **values), []
        for group in self.groups.values():
            names = tuple(radio.name for radio in radios if radio.key in group.radio_keys)
            # The removal of a radio can leave a group with one member, which is no group.
            if len(names) > 1:
                groups.append(inputs.Group(names, group.antennas_apart))
        named = {radio.key: radio.name for radio in radios}
        separations = tuple(
            inputs.Separation((named[row.one_id], named[row.other_id]), Decimal(row.peak_separation_mm), row.position)
            for row in self.separations.values()
            if row.one_id in named and row.other_id in named
        )
        return replace(device, groups=tuple(groups), separations=separations)
