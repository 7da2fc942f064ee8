"""What a device says of several radios at once. The inputs name the radios, and the rows hold their keys.

A link has no key of its own in the inputs, so it is stored as a value. A new kind is a class here, in `LINKS`.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any, NamedTuple, Self

from ... import models
from ...rules.inputs import Group, Separation, plain


class GroupRow(NamedTuple):
    radio_keys: frozenset[int]
    antennas_apart: bool

    @classmethod
    def stored(cls, rows: Any) -> dict[int, Self]:
        members = defaultdict(list)
        for key, apart, radio_key in rows.values_list("id", "antennas_apart", "radios"):
            members[key, apart].append(radio_key)
        return {key: cls(frozenset(radio_keys), apart) for (key, apart), radio_keys in members.items()}

    @classmethod
    def of(cls, group: Group, radio_keys: Mapping[str, int]) -> Self:
        return cls(frozenset(radio_keys[name] for name in group.radios), group.antennas_apart)

    def as_input(self, radio_names: Mapping[int, str]) -> Group | None:
        names = tuple(name for key, name in radio_names.items() if key in self.radio_keys)
        # The removal of a radio can leave a group with one member, which is no group.
        return Group(names, self.antennas_apart) if len(names) > 1 else None

    @classmethod
    def create(cls, device: models.Device, groups: Sequence[Self]) -> None:
        rows = models.TransmitGroup.objects.bulk_create(
            models.TransmitGroup(device=device, antennas_apart=group.antennas_apart) for group in groups
        )
        members = models.TransmitGroup.radios.through
        members.objects.bulk_create(
            members(transmitgroup=row, radio_id=key)
            for row, group in zip(rows, groups, strict=True)
            for key in group.radio_keys
        )


class SeparationRow(NamedTuple):
    one_id: int
    other_id: int
    position: str
    peak_separation_mm: str

    @classmethod
    def stored(cls, rows: Any) -> dict[int, Self]:
        return {key: cls(*values) for key, *values in rows.values_list("id", *cls._fields)}

    @classmethod
    def of(cls, pair: Separation, radio_keys: Mapping[str, int]) -> Self:
        one, other = pair.radios
        return cls(radio_keys[one], radio_keys[other], pair.position, plain(pair.peak_separation_mm))

    def as_input(self, radio_names: Mapping[int, str]) -> Separation | None:
        if self.one_id not in radio_names or self.other_id not in radio_names:
            return None
        names = (radio_names[self.one_id], radio_names[self.other_id])
        return Separation(names, Decimal(self.peak_separation_mm), self.position)

    @classmethod
    def create(cls, device: models.Device, pairs: Sequence[Self]) -> None:
        model = models.PeakSeparation
        model.objects.bulk_create(model(device=device, **pair._asdict()) for pair in pairs)


class Link(NamedTuple):
    # Of its list among the device's inputs.
    name: str
    model: Any
    row: Any


LINKS = (Link("groups", models.TransmitGroup, GroupRow), Link("separations", models.PeakSeparation, SeparationRow))
