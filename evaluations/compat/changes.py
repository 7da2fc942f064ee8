"""Changes to a device, with the parts of their `Cause` as arguments of their own."""

from collections.abc import Callable, Sequence

from ..models import Device
from ..records.devices import changes
from ..records.devices.changes import Actor, Cause
from ..records.devices.imports import Imported
from ..records.devices.record import Record
from ..rules.summary_data import FindingData

Notes = list[FindingData] | None


def create_device(
    record: Record, actor: Actor, action: str, notes: Notes = None, imports: Sequence[Imported] = (), **marks: object
) -> Device:
    return changes.create_device(record, Cause(actor, action, notes, imports), **marks)


def change_device(
    device_id: int,
    version: int | None,
    edit: Callable[[Record], Record],
    actor: Actor,
    action: str,
    notes: Notes = None,
    imports: Sequence[Imported] = (),
) -> Device:
    return changes.change_device(device_id, version, edit, Cause(actor, action, notes, imports))


def conclude(
    device: Device,
    before: Record | None,
    after: Record,
    lines: list[str],
    actor: Actor,
    action: str,
    notes: Notes = None,
    imports: Sequence[Imported] = (),
) -> None:
    changes.conclude(device, before, after, lines, Cause(actor, action, notes, imports))
