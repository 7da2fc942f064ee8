"""The documents that a report cites, which can never be removed."""

from collections.abc import Iterable

from ...models import CitedDocument, Document, Report
from ..refusals import RefusedError


def hold_documents(report: Report, sha256s: Iterable[str]) -> None:
    """Call it in the transaction that submits the report, with its device locked."""
    wanted = set(sha256s)
    if not wanted:
        return
    documents = list(Document.objects.filter(sha256__in=wanted))
    if len(documents) < len(wanted):
        raise RefusedError("A document that the inputs cite is no longer on the server.")
    held = [CitedDocument(report=report, document=document) for document in documents]
    CitedDocument.objects.bulk_create(held, ignore_conflicts=True)
