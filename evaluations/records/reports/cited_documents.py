"""The documents that a report cites, which can never be removed."""

from collections.abc import Iterable, Mapping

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


def document_faults_of(report: Report, is_whole: Mapping[str, bool]) -> list[str]:
    """`is_whole` has every kept document, by its SHA-256."""
    faults = []
    # By the key, since a join would pass over a document whose row is gone.
    for key in report.cited_documents.values_list("document_id", flat=True):
        sha256 = Document.objects.filter(pk=key).values_list("sha256", flat=True).first()
        if sha256 is None:
            faults.append("a document that it cites is missing")
        elif not is_whole[sha256]:
            faults.append(f"the document {sha256}, which it cites, is damaged")
    return faults
