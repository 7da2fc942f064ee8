"""The import page's list of a job's documents: what each gives, and which one is shown below it."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from django.template.defaultfilters import pluralize
from django.utils.text import get_text_list

from ..forms.import_document import DocumentPreview
from ..forms.import_radios import Posted
from ..forms.importing import Preview
from ..models import Attachment, Device
from ..reader.assembly import noun_of
from ..reader.places import named_pages
from ..reader.problems import Code
from ..rules.inputs.identifiers import FCC_IDENTIFIERS, ISED_IDENTIFIERS

# Every row has them, so they say nothing of a document.
_TAKEN_FOR_GRANTED = ("frequency_mhz", "power_basis", "field_distance_m")
_MOST_NOUNS = 6
_NOUNS = {
    **{identifier.field: identifier.label for identifier in (*FCC_IDENTIFIERS, *ISED_IDENTIFIERS)},
    **dict.fromkeys(("groups", "never_together"), "what transmits together"),
    "distance_mm": "distance",
}
_WANTED = {
    Code.OPEN_COLUMN: "Say what a column is.",
    Code.UNCONFIRMED_BAND: "Confirm its frequencies.",
    Code.NO_FREQUENCY: "Give the frequency of its survey.",
    Code.ONLY_SENTENCES: "It has no channel table. Put a channel together from its text, or only attach it.",
}


class Listed(NamedTuple):
    document: DocumentPreview
    # "read", "asks" or "unread"
    state: str
    badge: str
    sentence: str
    # For the first import of a new device, the latest device that has this very file.
    holder: Device | None = None


def document_shown(preview: Preview, posted: Posted) -> DocumentPreview:
    """The page moves on to the next that needs an answer, unless the user went to one that needed none."""
    last = next((document for document in preview.documents if document.key == posted.get("shown")), None)
    if last and (last.needs_answer or posted.get("stays")):
        return last
    waiting = (document for document in preview.documents if document.needs_answer)
    with_channels = (document for document in preview.read_documents if document.reading.radios)
    return next(waiting, None) or last or next(with_channels, preview.first)


def rows_listed(preview: Preview, *, is_new_device: bool) -> list[Listed]:
    """None for pasted text alone, which is on the page already."""
    if not any(document.kept for document in preview.documents):
        return []
    fields: dict[str, dict[str, None]] = defaultdict(dict)
    pages: dict[str, set[int]] = defaultdict(set)
    for path, found in preview.proposal.sources.items() if preview.proposal else ():
        if not path.startswith("coils."):
            fields[found.document.name][path.rpartition(".")[2]] = None
        if found.locus.page:
            pages[found.document.name].add(found.locus.page)
    # Until then, a document's figure may yet be chosen.
    is_final = bool(preview.proposal) and not preview.open_disputes
    rows = [
        _row(document, _gives(document, fields[document.name], pages[document.name]), is_final)
        for document in preview.documents
    ]
    holders = _holders(preview) if is_new_device else {}
    return [row._replace(holder=holders.get(row.document.key)) for row in rows]


def _holders(preview: Preview) -> dict[str, Device]:
    """By SHA-256. Only of the files with channels, since a data sheet serves many devices."""
    hashes = {
        document.kept.pk: document.key
        for document in preview.documents
        if document.kept and (document.reading.radios or document.reading.survey.coils)
    }
    attachments = Attachment.objects.filter(document__in=hashes, device__archived=False).select_related("device")
    return {hashes[attachment.document_id]: attachment.device for attachment in attachments.defer("mapping")}


def _row(document: DocumentPreview, gives: str, is_final: bool) -> Listed:
    if document.is_only_attached:
        why = f"{document.why_unread} " if document.gives_nothing else ""
        return Listed(document, "unread", "Not read", f"{why}It is kept as an attachment, and the reviewer is told.")
    if document.gives_nothing:
        return Listed(document, "unread", "Not read", "")
    if document.is_stuck:
        return Listed(document, "asks", "Needs you", _wanted(document))
    if count := len(document.questions):
        return Listed(document, "asks", f"{count} question{pluralize(count)}", gives)
    return Listed(document, "read", "Read", gives or ("No input is taken from it." if is_final else ""))


def _wanted(document: DocumentPreview) -> str:
    if document.no_copying:
        return "It is flagged “no copying”."
    if document.samples:
        return "Say which encoding it has."
    return _WANTED.get(document.problems[0].code, "It cannot be read as it is.")


def _gives(document: DocumentPreview, fields: Iterable[str], pages: set[int]) -> str:
    count = sum(len(radio.rows()) for radio in document.reading.radios)
    nouns = list(dict.fromkeys(_NOUNS.get(name) or noun_of(name) for name in fields if name not in _TAKEN_FOR_GRANTED))
    parts = [f"{count} channel{pluralize(count)}"] if count else []
    if readings := sum(len(coil.readings) for coil in document.reading.survey.coils):
        parts.append(f"{readings} reading{pluralize(readings)} of a survey")
    parts += nouns if len(nouns) <= _MOST_NOUNS else [*nouns[:_MOST_NOUNS], "more"]
    what = get_text_list(list(parts), "and")
    where = f", on {named_pages(sorted(pages))}" if pages else ""
    return f"Gives {what}{where}." if what else ""
