"""What a device says of several radios at once. The inputs name the radios, and the rows hold their keys.

A link has no key of its own in the inputs, so it is stored as a value. A new kind is a class here, in `LINKS`.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any, NamedTuple, Self

from ... import models
from ...rules.inputs import Group, Separation, plain


class Member(NamedTuple):
    """A radio or a coil."""

    # Of its list among the device's inputs, and of a group's field for that list.
    kind: str
    key: int | None


_MEMBER_COLUMNS = {"radios": "radio_id", "coils": "coil_id"}


class GroupRow(NamedTuple):
    members: frozenset[Member]
    antennas_apart: bool

    @classmethod
    def stored(cls, rows: Any) -> dict[int, Self]:
        members: dict[tuple[int, bool], set[Member]] = defaultdict(set)
        for key, apart, radio_key, coil_key in rows.values_list("id", "antennas_apart", "radios", "coils"):
            both = (Member("radios", radio_key), Member("coils", coil_key))
            members[key, apart].update(member for member in both if member.key is not None)
        return {key: cls(frozenset(own), apart) for (key, apart), own in members.items()}

    @classmethod
    def of(cls, group: Group, members: Mapping[str, Member]) -> Self:
        return cls(frozenset(members[name] for name in group.radios), group.antennas_apart)

    def as_input(self, names: Mapping[Member, str]) -> Group | None:
        own = tuple(name for member, name in names.items() if member in self.members)
        # The removal of a radio can leave a group with one member, which is no group.
        return Group(own, self.antennas_apart) if len(own) > 1 else None

    @classmethod
    def create(cls, device: models.Device, groups: Sequence[Self]) -> None:
        rows = models.TransmitGroup.objects.bulk_create(
            models.TransmitGroup(device=device, antennas_apart=group.antennas_apart) for group in groups
        )
        for kind, column in _MEMBER_COLUMNS.items():
            through = getattr(models.TransmitGroup, kind).through
            through.objects.bulk_create(
                through(transmitgroup=row, **{column: member.key})
                for row, group in zip(rows, groups, strict=True)
                for member in group.members
                if member.kind == kind
            )


class SeparationRow(NamedTuple):
    one_id: int | None
    other_id: int | None
    position: str
    peak_separation_mm: str

    @classmethod
    def stored(cls, rows: Any) -> dict[int, Self]:
        return {key: cls(*values) for key, *values in rows.values_list("id", *cls._fields)}

    @classmethod
    def of(cls, pair: Separation, members: Mapping[str, Member]) -> Self:
        one, other = pair.radios
        return cls(members[one].key, members[other].key, pair.position, plain(pair.peak_separation_mm))

    def as_input(self, names: Mapping[Member, str]) -> Separation | None:
        one = names.get(Member("radios", self.one_id))
        other = names.get(Member("radios", self.other_id))
        if one is None or other is None:
            return None
        return Separation((one, other), Decimal(self.peak_separation_mm), self.position)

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
