"""What a document is, by its own words."""

import re
from collections.abc import Sequence

from ...notation import fold
from ..document_kinds import DocumentKind
from ..grid import Grid

_TITLE_LINES = 12
_TITLE_WORDS = 12
_REPORT = r"(?:test|measurement|evaluation|exposure) report(?! ?(?:no|num|#|:|ref))|prüfbericht|[测測][试試][报報]告"
_DECLARATION = r"declaration|attestation|\bletter\b|questionnaire|erklärung|declaraci[oó]n|declaração|[声聲]明|宣告"
_DECLARES = (
    r"\b(?:we|i)\b[^.]{0,80}\b(?:declare|attest|certify|confirm)\b|hereby (?:declare|attest|certif|confirm|state)"
    r"|to whom it may concern|^dear |^(?:yours )?(?:sincerely|faithfully)"
)
_DATA_SHEET = r"data ?sheet|datenblatt|[规規]格[书書]|antenna (?:spec|test|measurement|gain report|report|approval)"
_OF_ANTENNAS = (
    *(r"v\.?s\.?w\.?r|驻波|駐波", r"return loss|\bs11\b", "efficiency|效率", r"impedance|\bohms?\b"),
    *("polari[sz]ation", "radiation pattern|omni", r"(?:average|avg\.?) gain", "input power|power handling"),
)


def kind_of(grids: Sequence[Grid]) -> DocumentKind:
    shown = [grid for grid in grids if not grid.hidden]
    lines = [fold(line.text) for grid in shown for line in grid.lines if line.filled and not line.hidden]
    titles = [text for text in lines[:_TITLE_LINES] if len(text.split()) <= _TITLE_WORDS]
    titles += [fold(grid.sheet) for grid in shown[:1]]
    if any(re.search(_REPORT, title) and "antenna" not in title for title in titles[:4]):
        return DocumentKind.TEST_REPORT
    if any(re.search(_DECLARATION, title) for title in titles) or any(re.search(_DECLARES, text) for text in lines):
        return DocumentKind.DECLARATION
    whole = " ".join(lines)
    if re.search(r"tune[- ]?up|duty|simultaneous", whole) or not re.search(r"gain|db[id]|增益|gewinn", whole):
        return DocumentKind.OTHER
    signs = sum(bool(re.search(sign, whole)) for sign in _OF_ANTENNAS)
    has_power = re.search(r"(?:output|conducted|tx|transmit) power|separation", whole)
    if any(re.search(_DATA_SHEET, title) for title in titles) or (signs and not has_power):
        return DocumentKind.DATA_SHEET
    return DocumentKind.OTHER
