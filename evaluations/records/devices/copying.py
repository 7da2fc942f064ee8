"""What a copy of a device inherits."""

from dataclasses import replace
from typing import NamedTuple

from ...exhibit.pictures import PictureData
from ...models import Device
from ...rules.summary_data import FindingData
from .attachments import attached_to
from .changes import Actor, Cause, create_device, read_whole
from .citations import addressed, citations_of
from .citing import Sourcing
from .declared import departures_of
from .imports import Imported, imports_of
from .pictures import pictures_of
from .record import Record, load


class Inheritance(NamedTuple):
    """One version of a device: its inputs, their sources, what their imports found, and the pictures."""

    version: int
    record: Record
    sourcing: Sourcing
    imports: list[Imported]
    import_findings: list[FindingData]
    pictures: list[PictureData]


def copy_device(original: Device, actor: Actor) -> Device:
    action = f"Created as a copy of {original} (device {original.pk})"
    return create_copy(original, inheritance_of(original), actor, action)


def create_copy(original: Device, inherited: Inheritance, actor: Actor, action: str, **marks: object) -> Device:
    """Its original's authors stay its own."""
    cause = Cause(
        actor, action, inherited.import_findings, inherited.imports, inherited.sourcing, pictures=inherited.pictures
    )
    record = replace(inherited.record, archived=False)
    return create_device(record, cause, copied_from=original, copied_version=inherited.version, **marks)


def inheritance_of(device: Device) -> Inheritance:
    return read_whole(device, _inheritance)


def _inheritance(device: Device) -> Inheritance:
    record = load(device)
    cited = citations_of(device, record.device)
    # To copy an input is not to type it.
    of_all = {found.path: cited.get(found.path) for _, found in addressed(record.device)}
    sourcing = Sourcing(attached_to(device), of_all, departures_of(device, record.device))
    return Inheritance(
        device.version, record, sourcing, imports_of(device), device.import_findings, pictures_of(device)
    )
