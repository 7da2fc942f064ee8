"""What a copy of a device inherits."""

from dataclasses import replace

from ...exhibit.pictures import PictureData
from ...models import Device
from .attachments import attached_to
from .changes import Actor, Cause, create_device, read_whole
from .citations import addressed, citations_of
from .citing import Sourcing
from .declared import departures_of
from .imports import Imported, imports_of
from .pictures import pictures_of
from .record import Record, load


def copy_device(original: Device, actor: Actor) -> Device:
    """The copy has the inputs, their sources, what their imports found, and the pictures.

    Its original's authors stay its own.
    """
    record, imports, sourcing, pictures = read_whole(original, _inheritance)
    action = f"Created as a copy of {original} (device {original.pk})"
    cause = Cause(actor, action, original.import_findings, imports, sourcing, pictures=pictures)
    return create_device(replace(record, archived=False), cause, copied_from=original, copied_version=original.version)


def _inheritance(device: Device) -> tuple[Record, list[Imported], Sourcing, list[PictureData]]:
    record = load(device)
    cited = citations_of(device, record.device)
    # To copy an input is not to type it.
    of_all = {found.path: cited.get(found.path) for _, found in addressed(record.device)}
    sourcing = Sourcing(attached_to(device), of_all, departures_of(device, record.device))
    return record, imports_of(device), sourcing, pictures_of(device)
