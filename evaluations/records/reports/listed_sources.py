"""Which of a device's documents its exhibit lists."""

from collections.abc import Mapping, Sequence

from ...exhibit.sources import Origin, Origins, Source
from ...reader.document_kinds import DocumentKind
from ..devices.attachments import PASTED_NAME, Attached
from ..devices.citations import Cited


def origins_of(documents: Sequence[Attached], citations: Mapping[str, Cited]) -> Origins:
    """To paste a table is a way of entering it, unless it is what the customer declared."""
    listed = {
        document.sha256: Source(document.name, DocumentKind(document.kind), document.sha256)
        for document in documents
        if document.name != PASTED_NAME or document.kind == DocumentKind.DECLARATION
    }
    return {
        path: Origin(listed[cited.sha256], cited.locus.page)
        for path, cited in citations.items()
        if cited.sha256 in listed
    }
