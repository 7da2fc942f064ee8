"""What a copy of a device inherits."""

from dataclasses import replace

from ...models import Device
from .changes import Actor, Cause, create_device, read_whole
from .imports import imports_of
from .record import load


def copy_device(original: Device, actor: Actor) -> Device:
    """The copy has the inputs and what their imports found. It names its original, whose authors stay its own."""
    record, imports = read_whole(original, lambda device: (load(device), imports_of(device)))
    cause = Cause(actor, f"Created as a copy of {original} (device {original.pk})", original.import_findings, imports)
    return create_device(replace(record, archived=False), cause, copied_from=original, copied_version=original.version)
