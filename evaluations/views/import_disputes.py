"""Where a job's documents disagree, as the import page asks it: each side's value above its place."""

from typing import NamedTuple

from ..forms.importing import Preview
from ..intake.disputes import STORED, Dispute, Side
from .excerpts import Excerpt, cited_excerpt, document_excerpt

# Each side has a picture. The rest follow as these are settled.
_MOST_SHOWN = 8


class Asked(NamedTuple):
    dispute: Dispute
    # Each with whether it is the stored device's.
    sides: list[tuple[Side, bool, Excerpt]]


def disputes_asked(preview: Preview) -> list[Asked]:
    hashes = {document.name: document.sha256 for document in preview.documents}

    def excerpt(dispute: Dispute, side: Side) -> Excerpt:
        if side.document != STORED:
            return document_excerpt(hashes[side.document], side.document, side.locus)
        stored = preview.stored_sides.get(dispute.key)
        return cited_excerpt(stored.cited, stored.document_name) if stored else Excerpt()

    return [
        Asked(dispute, [(side, side.document == STORED, excerpt(dispute, side)) for side in dispute.sides])
        for dispute in preview.open_disputes[:_MOST_SHOWN]
    ]
