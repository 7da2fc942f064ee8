"""A document that a report cites is permanent."""

import pytest
from django.db import IntegrityError, transaction

from evaluations.models import CitedDocument, DocumentPiece
from evaluations.records.documents.store import bytes_of, keep_document
from evaluations.records.refusals import RefusedError
from evaluations.records.reports.cited_documents import hold_documents


@pytest.mark.parametrize(
    "attempt",
    [
        lambda document: document.delete(),
        lambda document: DocumentPiece.objects.all().delete(),
        lambda document: DocumentPiece.objects.update(data=b"other"),
        lambda document: CitedDocument.objects.all().delete(),
    ],
)
def test_the_database_keeps_a_cited_document(submitted, attempt):
    document = keep_document(b"figures")
    hold_documents(submitted, [document.sha256, document.sha256])
    with pytest.raises(IntegrityError), transaction.atomic():
        attempt(document)
    assert bytes_of(keep_document(b"figures")) == b"figures"


def test_a_document_that_is_gone_cannot_be_held(submitted):
    with pytest.raises(RefusedError, match="no longer on the server"):
        hold_documents(submitted, ["0" * 64])
