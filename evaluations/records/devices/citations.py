"""The recorded source of each of a device's inputs."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, NamedTuple

from django.db.models import Count, Max, Model
from django.utils import timezone

from ... import models
from ...reader.grid import Box
from ...reader.loci import Locus
from ...rules import inputs
from ...rules.inputs.paths import Input, inputs_in, path_to
from .parts import kinds_in


class Declared(NamedTuple):
    """What a customer declared for an input that has another value now."""

    value: str
    sha256: str
    locus: Locus = Locus()


@dataclass(frozen=True)
class Cited:
    """A place in a document; or with no document, who typed the value."""

    sha256: str = ""
    locus: Locus = field(default_factory=Locus)
    # Empty for whoever makes the change.
    user_name: str = ""
    at: datetime = field(default_factory=timezone.now)
    declared: Declared | None = None


class Address(NamedTuple):
    """An input, as its citation's row names it."""

    part: str
    key: int
    field: str


def locus_data(locus: Locus) -> dict[str, Any]:
    return {name: list(value) if isinstance(value, Box) else value for name, value in locus._asdict().items() if value}


def locus_in(data: dict[str, Any]) -> Locus:
    boxes: dict[str, Any] = {name: Box(*value) for name, value in data.items() if name.endswith("box") and value}
    return Locus(**(data | boxes))


def addressed(
    part: Any, model: type[Model] = models.Device, name: str = "", path: str = ""
) -> Iterator[tuple[Address, Input]]:
    """The inputs of a stored device and of all its parts."""
    for found in inputs_in(part, path):
        yield Address(name, found.key or 0, found.field), found
    for kind in kinds_in(model):
        for at, held in enumerate(kind.within(part)):
            yield from addressed(held, kind.model, kind.name, path_to(path, f"{kind.name}.{at}"))


def citations_of(device: models.Device, stored: inputs.Device) -> dict[str, Cited]:
    """By path in `stored`, the device's inputs as they were loaded. An input with no recorded source is absent."""
    hashes = dict(device.attachments.values_list("pk", "document__sha256"))
    columns = ("part", "key", "field", "value", "attachment_id", "locus", "user_name", "at")
    rows = {
        Address(row.part, row.key, row.field): row
        for row in device.citations.values_list(
            *columns, "declared_value", "declared_in_id", "declared_locus", named=True
        )
    }
    cited = {}
    for address, found in addressed(stored):
        row = rows.get(address)
        if row and row.value == found.text:
            declared = None
            if row.declared_in_id:
                declared = Declared(row.declared_value, hashes[row.declared_in_id], locus_in(row.declared_locus))
            sha256 = hashes.get(row.attachment_id, "")
            cited[found.path] = Cited(sha256, locus_in(row.locus), row.user_name, row.at, declared)
    return cited


def sources_digest(device: models.Device) -> str:
    """Of the cited documents and the pictures; empty with neither. A citation that is written again keeps its time."""
    counted = device.attachments.values("pk").annotate(count=Count("citations"), latest=Max("citations__at"))
    cited: list[object] = list(
        counted.filter(count__gt=0).order_by("pk").values_list("pk", "name", "kind", "count", "latest")
    )
    cited += device.pictures.values_list("document__sha256", "caption")
    return hashlib.sha256(repr(cited).encode()).hexdigest() if cited else ""
