"""Where a job's documents disagree, as the import page asks it: each side's value above its place."""

from typing import NamedTuple

from ..forms.importing import Preview
from ..intake.disputes import STORED, Dispute, Side
from .excerpts import Excerpt, document_excerpt

# Each side has a picture. The rest follow as these are settled.
_MOST_SHOWN = 8


class Asked(NamedTuple):
    dispute: Dispute
    sides: list[tuple[Side, Excerpt]]


def disputes_asked(preview: Preview) -> list[Asked]:
    hashes = {document.name: document.sha256 for document in preview.documents}

    def excerpt(side: Side) -> Excerpt:
        if side.document == STORED:
            return Excerpt("The device has this value now.")
        return document_excerpt(hashes[side.document], side.document, side.locus)

    return [
        Asked(dispute, [(side, excerpt(side)) for side in dispute.sides])
        for dispute in preview.open_disputes[:_MOST_SHOWN]
    ]
