"""A device's rows in memory, and the plain inputs that they make."""

from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from django.db.models import Model

from ... import models
from ...rules import inputs
from ...rules.inputs.codec import from_column
from ...rules.inputs.origins import ORIGINS
from ...rules.inputs.parts import lists_in, own_fields
from .links import LINKS, Member
from .parts import KINDS, kinds_in

DEVICE_FIELDS = own_fields(inputs.Device)


def texts(part: object) -> dict[str, str]:
    """A part's own fields, as they are stored and shown. A tick is "yes", or empty."""
    return {
        name: ("yes" if value else "") if isinstance(value, bool) else inputs.plain(value)
        for name, value in vars(part).items()
        if name != "key" and name not in ORIGINS and not isinstance(value, tuple)
    }


@dataclass
class Rows:
    device: models.Device
    # The parts and the links, each by key, in the device's order.
    by_model: dict[type[Model], dict[int, Any]]

    @classmethod
    def of(cls, device: models.Device) -> "Rows":
        # By lists of keys, not by joins: until PostgreSQL has counted a new table, it can take minutes over a join.
        device_keys = [] if device.pk is None else [device.pk]
        by_model: dict[type[Model], dict[int, Any]] = {}
        for kind in KINDS:
            holder_keys = device_keys if kind.holder is models.Device else list(by_model[kind.holder])
            rows = kind.model.objects.filter(**{f"{kind.holder_column}__in": holder_keys})
            by_model[kind.model] = {row.pk: row for row in rows}
        for link in LINKS:
            by_model[link.model] = link.row.stored(link.model.objects.filter(device__in=device_keys))
        return cls(device, by_model)

    @cached_property
    def as_inputs(self) -> inputs.Device:
        held = defaultdict(list)
        for kind in KINDS:
            for key, row in self.by_model[kind.model].items():
                # A device that is not stored yet has no key for its parts to name.
                holder_key = None if kind.holder is models.Device else getattr(row, kind.holder_column)
                held[kind, holder_key].append((key, row))

        def values_of(input_type: type, row: Model, key: int | None) -> dict[str, Any]:
            values = {name: from_column(name, getattr(row, name)) for name in own_fields(input_type)}
            if input_type is inputs.Radio:
                values |= {name: from_column(name, getattr(row, name)) for name in ORIGINS}
            for kind in kinds_in(type(row)):
                part_type = lists_in(input_type)[kind.name]
                values[kind.name] = tuple(
                    part_type(**values_of(part_type, part, part_key), key=part_key)
                    for part_key, part in held[kind, key]
                )
            return values

        # Checked before its links, where two radios of one name would show as a fault of their group.
        device = inputs.Device(**values_of(inputs.Device, self.device, None))
        names = {Member("radios", radio.key): radio.name for radio in device.radios}
        names |= {Member("coils", coil.key): coil.name for coil in device.coils}
        links: dict[str, Any] = {}
        for link in LINKS:
            found = (row.as_input(names) for row in self.by_model[link.model].values())
            links[link.name] = tuple(filter(None, found))
        return replace(device, **links)
