"""A device's documents."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from django.utils import timezone

from ...models import Attachment, Device, Document
from ...notation import tidy
from ..refusals import RefusedError, without_unprintable

# What a table is kept as that came with no file.
PASTED_NAME = "Pasted text.txt"
_LONGEST_NAME = 200
# As a browser sends them in the name of an uploaded file.
_ESCAPED = {"%22": '"', "%0A": " ", "%0D": " "}


@dataclass(frozen=True)
class Attached:
    """A kept document, as it is to stand with a device."""

    sha256: str
    name: str
    kind: str = Attachment.Kind.OTHER
    mapping: Mapping[str, Any] = field(default_factory=dict)
    # The SHA-256 of the revision that it replaces.
    revises: str = ""
    # Empty for whoever makes the change.
    user_name: str = ""
    at: datetime = field(default_factory=timezone.now)


def document_name(sent: str) -> str:
    """What a file is kept as, however it came: one line of visible text, with no folder."""
    name = re.sub("|".join(_ESCAPED), lambda found: _ESCAPED[found[0]], re.split(r"[/\\]", sent)[-1])
    name = tidy(without_unprintable(name)) or "Unnamed"
    # The end holds the file's type.
    return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 21]}…{name[-20:]}"


def attachments_of(device: Device) -> dict[str, Attachment]:
    """By SHA-256, in the order that they came."""
    return {row.document.sha256: row for row in device.attachments.select_related("document")}


def attached_to(device: Device) -> list[Attached]:
    rows = attachments_of(device)
    hashes = {row.pk: sha256 for sha256, row in rows.items()}
    return [
        Attached(sha256, row.name, row.kind, row.mapping, hashes.get(row.revises_id or 0, ""), row.user_name, row.at)
        for sha256, row in rows.items()
    ]


def attach(device: Device, documents: Sequence[Attached], user_name: str) -> list[str]:
    """Call it with the device locked. Gives a line of history for each that is new, or is now of another kind."""
    if not documents:
        return []
    rows = attachments_of(device)
    lines = []
    for attached in documents:
        if row := rows.get(attached.sha256):
            if row.kind != attached.kind:
                lines.append(f"“{row.name}” is now marked as: {Attachment.Kind(attached.kind).label}.")
            row.kind = attached.kind
            row.mapping = dict(attached.mapping) or row.mapping
            row.save(update_fields=["kind", "mapping"])
        else:
            row = rows[attached.sha256] = _added(device, attached, rows.get(attached.revises), user_name)
            replacing = f", as a new revision of “{row.revises.name}”" if row.revises else ""
            lines.append(f"Attached “{row.name}” ({row.get_kind_display()}){replacing}.")
    return lines


def _added(device: Device, attached: Attached, earlier: Attachment | None, user_name: str) -> Attachment:
    document = Document.objects.select_for_update().filter(sha256=attached.sha256).first()
    if document is None:
        raise RefusedError(f"“{attached.name}” is no longer on the server. Choose the file again.")
    return Attachment.objects.create(
        device=device,
        document=document,
        name=attached.name,
        kind=attached.kind,
        mapping=dict(attached.mapping),
        revises=earlier,
        user_name=attached.user_name or user_name,
        at=attached.at,
    )
