"""Bring a device's citations in line with a change to its inputs."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from django.utils import timezone

from ... import models
from ...models import Attachment, Citation
from ...reader.loci import Locus
from ...rules import inputs
from ...rules.inputs.paths import defaults_of, input_fields, located_rows, path_to, text_of
from .attachments import Attached, attachments_of
from .citations import Address, Cited, citations_of, locus_data
from .declared import OF_DECLARED, Departure, inherit
from .part_matching import identified
from .written import Written, WrittenPart

_COLUMNS = ("value", "attachment", "locus", "user_name", "at", "declared_value", "declared_in", "declared_locus")


@dataclass(frozen=True)
class Sourcing:
    """Where a change's inputs come from. One that changes and is not in `cited` was typed."""

    attached: Sequence[Attached] = ()
    # By path in the device as it will be. None for an input that has no recorded source.
    cited: Mapping[str, Cited | None] = field(default_factory=dict)
    # For a copy, those of its original.
    departures: Sequence[Departure] = ()
    # For those that were not typed on a page, how they came.
    how: str = ""


THROUGH_THE_API = Sourcing(how="Sent through the API")


class _Wanted(NamedTuple):
    value: str
    cited: Cited | None
    is_changed: bool


def carried_over(device: models.Device, before: inputs.Device, after: inputs.Device) -> dict[str, Cited | None]:
    """An import may move stored channels to a new mode or radio. The figures that go with them were not typed."""
    cited = citations_of(device, before)
    stored = {located.row.channel.key: located for located in located_rows(before)}
    carried: dict[str, Cited | None] = {}
    for located in located_rows(after):
        if old := stored.get(located.row.channel.key):
            paths = {(found.field, found.text): found.path for found in reversed(list(old.inputs()))}
            for found in located.inputs():
                if path := paths.get((found.field, found.text)):
                    carried.setdefault(found.path, cited.get(path))
    return carried


def through_renaming(device: models.Device, before: inputs.Device, after: inputs.Device) -> dict[str, Cited | None]:
    """The groups name their radios, and to rename a radio is not to type them."""
    if not before.groups or text_of(before.groups) == text_of(after.groups):
        return {}
    if _grouped_keys(before) != _grouped_keys(identified(before, after)):
        return {}
    return {"groups": citations_of(device, before).get("groups")}


def _grouped_keys(device: inputs.Device) -> set[frozenset[tuple[type, int | None]]]:
    keys = {member.name: (type(member), member.key) for member in device.members}
    return {frozenset(keys[name] for name in group.radios) for group in device.groups}


def write_citations(
    device: models.Device, written: Written, sourcing: Sourcing, carried: Mapping[str, Cited | None], user_name: str
) -> int:
    """Call it with the device locked, once its rows and its attachments are written. Gives how many it changed."""
    for kind, keys in written.removed.items():
        if keys:
            Citation.objects.filter(device=device, part=kind, key__in=keys).exclude(OF_DECLARED).delete()
    by_part: dict[str, dict[str, Cited | None]] = defaultdict(dict)
    for path, cited in sourcing.cited.items():
        holder, _, name = path.rpartition(".")
        by_part[holder][name] = cited
    typed = Cited(locus=Locus(sourcing.how), at=timezone.now())
    wanted: dict[Address, _Wanted] = {}
    for part in written.parts:
        if part.changed or part.path in by_part:
            wanted.update(_wanted_for(part, by_part[part.path], carried, typed))
    count = _Writer(device, user_name, attachments_of(device)).write(wanted) if wanted else 0
    inherit(device, sourcing.departures)
    return count


def _wanted_for(
    part: WrittenPart, given: Mapping[str, Cited | None], carried: Mapping[str, Cited | None], typed: Cited
) -> Iterator[tuple[Address, _Wanted]]:
    defaults = defaults_of(part.inputs)
    for name in input_fields(part.inputs):
        value = text_of(getattr(part.inputs, name))
        address = Address(part.kind, part.key, name)
        if name in given:
            yield address, _Wanted(value, given[name], name in part.changed)
        elif name in part.changed and not (part.is_new and value == defaults[name]):
            yield address, _Wanted(value, carried.get(path_to(part.path, name), typed), is_changed=True)


@dataclass
class _Writer:
    device: models.Device
    user_name: str
    attachments: dict[str, Attachment]

    def write(self, wanted: Mapping[Address, _Wanted]) -> int:
        keys = {address.key for address in wanted}
        rows = self.device.citations.all()
        stored = {Address(row.part, row.key, row.field): row for row in rows.filter(key__in=keys)}
        new = []
        gone = []
        for address, one in wanted.items():
            old = stored.get(address)
            if one.cited and not (old and self._still_stands(old, one)):
                new.append(self._row(address, one.value, one.cited, old))
            elif old and not one.cited:
                gone.append(old.pk)
        if gone:
            rows.filter(pk__in=gone).delete()
        unique = ["device", "part", "key", "field"]
        Citation.objects.bulk_create(new, update_conflicts=True, unique_fields=unique, update_fields=_COLUMNS)
        return len(new) + len(gone)

    def _is_declaration(self, key: int | None) -> bool:
        return any(row.pk == key and row.kind == Attachment.Kind.DECLARATION for row in self.attachments.values())

    def _still_stands(self, old: Citation, wanted: _Wanted) -> bool:
        """A report that repeats a declared figure does not make it the lab's own."""
        assert wanted.cited
        source = self.attachments.get(wanted.cited.sha256)
        if wanted.is_changed or old.value != wanted.value:
            return False
        if source and (old.attachment_id, old.locus) == (source.pk, locus_data(wanted.cited.locus)):
            return True
        return self._is_declaration(old.attachment_id) and not self._is_declaration(source.pk if source else None)

    def _row(self, address: Address, value: str, cited: Cited, old: Citation | None) -> Citation:
        source = self.attachments[cited.sha256] if cited.sha256 else None
        row = Citation(device=self.device, **address._asdict(), value=value, attachment=source, at=cited.at)
        row.locus = locus_data(cited.locus)
        row.user_name = cited.user_name or self.user_name
        declared = self._declared(cited, old)
        if declared and not self._is_declaration(row.attachment_id):
            row.declared_value, row.declared_in_id, row.declared_locus = declared
        return row

    def _declared(self, cited: Cited, old: Citation | None) -> tuple[str, int | None, dict[str, Any]] | None:
        """The last value that a customer declared for the input, the key of that declaration and the place in it."""
        if declared := cited.declared:
            return declared.value, self.attachments[declared.sha256].pk, locus_data(declared.locus)
        if old and self._is_declaration(old.attachment_id):
            return old.value, old.attachment_id, old.locus
        if old and old.declared_in_id:
            return old.declared_value, old.declared_in_id, old.declared_locus
        return None
