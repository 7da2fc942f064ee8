"""Whether the kept documents are still the files that were sent."""

import hashlib
from collections.abc import Iterable

from ...models import Document, DocumentPiece
from .store import pieces_of


def is_whole(pieces: Iterable[bytes], sha256: str, size_bytes: int) -> bool:
    digest = hashlib.sha256()
    found_bytes = 0
    for piece in pieces:
        digest.update(piece)
        found_bytes += len(piece)
    return digest.hexdigest() == sha256 and found_bytes == size_bytes


def check_documents() -> dict[str, bool]:
    """By SHA-256, whether each is whole. It holds one piece at a time."""
    checked = {}
    for document in list(Document.objects.order_by("pk")):
        try:
            whole = is_whole(pieces_of(document), document.sha256, document.size_bytes)
        except DocumentPiece.DoesNotExist:
            whole = False
        # The server may have swept it away meanwhile.
        if whole or Document.objects.filter(pk=document.pk).exists():
            checked[document.sha256] = whole
    return checked
