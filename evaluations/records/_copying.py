"""What a copy of a device inherits."""

from dataclasses import replace

from ..models import Device, Report
from ._imports import imports_of
from .changes import Actor, create_device, read_whole
from .record import load
from .review import authors_since


def copy_device(original: Device, actor: Actor) -> Device:
    """The copy has the inputs, what their imports found, and the authors whom no reviewer has checked yet."""
    record, imports = read_whole(original, lambda device: (load(device), imports_of(device)))
    issued = Report.objects.filter(evaluation__device=original, state=Report.State.ISSUED)
    authors = authors_since(original, issued.defer("pdf", "snapshot").first())
    return create_device(
        replace(record, archived=False),
        actor,
        f"Created as a copy of {original} (device {original.pk})",
        original.import_findings,
        imports,
        inherited_authors=sorted(authors),
    )
