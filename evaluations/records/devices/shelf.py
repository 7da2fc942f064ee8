"""A device's documents, each with what depends on it."""

from collections import defaultdict
from typing import NamedTuple

from django.db.models import Count

from ...models import Attachment, CitedDocument, Device


class Shelved(NamedTuple):
    attachment: Attachment
    sha256: str
    citing_inputs: int
    # The keys of the reports that cite it, each with its number if it has one.
    reports: dict[int, str]
    revises: Attachment | None
    revised_by: list[Attachment]


def shelf_of(device: Device) -> list[Shelved]:
    """In the order that they came, with each revision just above the one that it replaces."""
    attachments = device.attachments.select_related("document", "elsewhere").defer("mapping", "elsewhere__findings")
    rows = {row.pk: row for row in attachments}
    if not rows:
        return []
    counts = dict(device.citations.values_list("attachment_id").annotate(Count("pk")))
    reports: dict[int, dict[int, str]] = defaultdict(dict)
    held = CitedDocument.objects.filter(report__evaluation__device=device).order_by("-report_id")
    for document_id, report_id, number in held.values_list("document_id", "report_id", "report__number"):
        reports[document_id][report_id] = number
    first_of: dict[int, int] = {}
    for key, row in rows.items():
        first_of[key] = first_of.get(row.revises_id or 0, key)
    return [
        Shelved(
            row,
            row.document.sha256,
            counts.get(row.pk, 0),
            reports[row.document_id],
            rows.get(row.revises_id or 0),
            [later for later in rows.values() if later.revises_id == row.pk],
        )
        for row in sorted(rows.values(), key=lambda row: (first_of[row.pk], -row.pk))
    ]
