"""What the import page asks before there is a device: the pages to read, the bands, a channel from sentences.

What is typed in a proposal's box is posted as `typed-FIELD`, and counts only once confirming posts it as `FIELD`.
"""

from typing import Any, NamedTuple

from ..forms.import_document import DocumentPreview
from ..forms.import_radios import Posted, band_key
from ..reader.places import named_pages

# Each is two fields, and a request may have 1,000. The rest follow as these are confirmed.
_BANDS_SHOWN = 60
_PAGES_LISTED_WHOLE = 12


class _Pick(NamedTuple):
    label: str
    hint: str = "Optional"
    is_needed: bool = False


_PICKS = {
    "power": _Pick("Power", "Such as 9.2 dBm EIRP", is_needed=True),
    "tolerance": _Pick("Tolerance to add (dB)"),
    "frequency": _Pick("Frequency or band (MHz)", "Such as 2402-2480", is_needed=True),
    "gain": _Pick("Antenna gain (dBi)"),
    "distance": _Pick("Separation (mm)"),
}


def _box(field: str, proposed: str, error: str, posted: Posted, is_needed: bool) -> dict[str, Any]:
    typed = posted.get(f"typed-{field}", posted.get(field) or proposed)
    if typed != posted.get(field):
        error = ""
    elif is_needed and not typed:
        error = "Choose one, or type it."
    return {"field": field, "typed": typed, "error": error}


def bands_asked(document: DocumentPreview) -> list[dict[str, Any]]:
    return [
        {
            "proposal": proposal,
            **_box(band_key(proposal.name), proposal.proposed, proposal.error, document.posted, is_needed=True),
        }
        for proposal in document.reading.proposals[:_BANDS_SHOWN]
    ]


def picks_asked(document: DocumentPreview) -> list[dict[str, Any]]:
    if not (mentions := document.reading.mentions):
        return []
    return [
        {
            "label": label,
            "hint": hint,
            "likely": [mention for mention in mentions.found[name] if mention.is_likely],
            "others": [mention for mention in mentions.found[name] if not mention.is_likely],
            **_box(f"pick-{name}", mentions.proposed(name), mentions.errors.get(name, ""), document.posted, is_needed),
        }
        for name, (label, hint, is_needed) in _PICKS.items()
    ]


def pages_asked(document: DocumentPreview) -> dict[str, Any] | None:
    pages = document.pages
    posted = document.posted
    typed = posted.get("pages", "")
    if pages is None:
        is_asked = document.is_pdf and not document.no_copying and bool(typed or "page" in posted)
        return (
            {"summary": "Choose the pages.", "is_open": True, "has_others": True, "typed": typed} if is_asked else None
        )
    if pages.total == 1:
        return None
    is_long = pages.total > _PAGES_LISTED_WHOLE
    ticked = set(pages.read)
    if "page" in posted:
        ticked = {number for number in range(1, pages.total + 1) if str(number) in posted.getlist("page")}
    listed = sorted(ticked | set(pages.found)) if is_long else range(1, pages.total + 1)
    if len(pages.read) == pages.total:
        summary = f"All {pages.total} pages were read."
    elif pages.read:
        summary = f"Of {pages.total} pages, we read {named_pages(pages.read)}."
    else:
        summary = f"Choose among the {pages.total} pages."
    return {
        "summary": summary,
        "is_long": is_long,
        "is_open": is_long or len(pages.read) < pages.total,
        "listed": [(number, pages.found.get(number, ""), number in ticked) for number in listed],
        "has_others": is_long,
        "typed": typed,
    }
