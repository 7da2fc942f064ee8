"""Documents into the database and out of it, a piece at a time."""

import hashlib
import io
from collections.abc import Iterator
from typing import IO

from django.db import transaction
from django.utils import timezone

from ...models import Document, DocumentPiece
from ...reader.files import is_pdf
from ...reader.grid import MAX_FILE_BYTES, MAX_FILE_MB
from ..refusals import RefusedError

PIECE_BYTES = 1024 * 1024


def keep_document(file: IO[bytes] | bytes) -> Document:
    """The same bytes are kept once. Raises `RefusedError` for a file that is empty or too large."""
    stream = io.BytesIO(file) if isinstance(file, bytes) else file
    size_bytes = stream.seek(0, io.SEEK_END)
    if not size_bytes:
        raise RefusedError("The file is empty.")
    if size_bytes > MAX_FILE_BYTES:
        raise RefusedError(f"The file is larger than {MAX_FILE_MB} MB.")
    digest = hashlib.sha256()
    for piece in _pieces_in(stream):
        digest.update(piece)
    facts = {"size_bytes": size_bytes, "is_pdf": is_pdf(next(_pieces_in(stream)))}
    with transaction.atomic():
        document, is_new = Document.objects.update_or_create(
            sha256=digest.hexdigest(), defaults={"uploaded_at": timezone.now()}, create_defaults=facts
        )
        if is_new:
            for position, piece in enumerate(_pieces_in(stream)):
                DocumentPiece.objects.create(document=document, position=position, data=piece)
    return document


def _pieces_in(stream: IO[bytes]) -> Iterator[bytes]:
    stream.seek(0)
    while piece := stream.read(PIECE_BYTES):
        yield piece


def pieces_of(document: Document) -> Iterator[bytes]:
    """A query for each, so that no cursor stays open while a slow client downloads."""
    for key in list(document.pieces.order_by("position").values_list("pk", flat=True)):
        yield bytes(DocumentPiece.objects.values_list("data", flat=True).get(pk=key))


def bytes_of(document: Document) -> bytes:
    whole = io.BytesIO()
    whole.writelines(pieces_of(document))
    return whole.getvalue()
