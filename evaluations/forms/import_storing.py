"""Store what a preview shows."""

from dataclasses import replace

from ..models import Device
from ..records.devices.attachments import PASTED_NAME, Attached
from ..records.devices.changes import Actor, Cause, change_device, create_device, saving
from ..records.devices.citing import Sourcing
from ..records.devices.imported_sources import cited_by
from ..records.documents.mappings import remember
from ..records.documents.store import keep_document
from .import_document import DocumentPreview
from .import_preview import Preview


def cause_of(preview: Preview, actor: Actor) -> Cause:
    assert preview.proposal
    attached = {document.name: _attached(document) for document in preview.documents}
    hashes = {name: held.sha256 for name, held in attached.items()}
    return Cause(
        actor,
        f"Imported {', '.join(document.file_name or 'pasted text' for document in preview.documents)}",
        preview.mismatches,
        [replace(imported, user_name=actor.name) for imported in preview.imports()],
        Sourcing(list(attached.values()), cited_by(preview.proposal, hashes)),
        may_change_archived=False,
    )


def store_preview(preview: Preview, device: Device | None, cause: Cause) -> Device:
    """As a new device, or into the version of `device` that the preview was made from."""
    record = preview.record
    assert record
    templates = [template for document in preview.documents for template in document.templates()]
    with saving(record):
        if device is None:
            stored = create_device(record, cause)
        else:
            stored = change_device(device.pk, device.version, lambda old: replace(record, archived=old.archived), cause)
        remember(templates, cause.actor.name)
    return stored


def _attached(document: DocumentPreview) -> Attached:
    kept = document.kept or keep_document(document.data)
    earlier = document.revises.sha256 if document.revises else ""
    return Attached(kept.sha256, document.file_name or PASTED_NAME, document.kind, document.mapping, earlier)
