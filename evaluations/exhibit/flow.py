"""A document in its frame, as the pieces that both the PDF and the Word file print, in their order."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import Literal, TypedDict

from .blocks import TableRow, heading, paragraph, section, table
from .document_data import Block, Conclusion, Document
from .frame import Frame, Signature

FORMAL_TITLE = "RF EXPOSURE EVALUATION REPORT"
END = "— End of report —"
DECISION_RULE = (
    "Simple acceptance. A channel or a sum passes when its value, at the top of the tune-up range and rounded only as "
    "the rule prescribes, is at or under the limit. Measurement uncertainty is not added. The verdict covers the "
    "channels, distances and combinations of radios in this report, and no others."
)
_SCOPE = (
    "This is a calculation by the rules named above; no sampling and no measurement are part of it. Any addition to "
    "the method or choice within it is stated with the method or in the notes. The results concern only the item "
    "described, as received."
)
_UNPAIRED = ("Countries", "Radios", "Coils", "Rules")
_LEAST_BEFORE_RESULT, _MOST_BEFORE_RESULT = 6, 20
# What a snapshot that does not list them was printed with.
_ALL_SUPPLIED = ("antenna gain", "tune-up ranges", "duty cycles", "separation distances", "simultaneous operation")


class Facts(TypedDict):
    kind: Literal["facts"]
    # Each has a name and a value, or two of each.
    rows: list[Sequence[str]]


class Mark(TypedDict):
    kind: Literal["letterhead", "new-page"]


Piece = Block | Facts | Mark


def marking(document: Document, frame: Frame) -> str:
    text = f"Report {frame.number}" if frame.number else document.get("marking", "DRAFT")
    return f"{text} (a sample, not for filing)" if frame.sample else text


def decision_rule_of(document: Document) -> str:
    return document.get("decision_rule") or document.get("usual_rule", DECISION_RULE)


def flow_of(document: Document, frame: Frame) -> Iterator[Piece]:
    """The conclusion comes as paragraphs of the styles "result" and "conclusion", and never as a block."""
    yield {"kind": "letterhead"}
    yield from _opening(document, frame, FORMAL_TITLE if frame.formal else document["title"])
    if frame.formal:
        yield from _front(document, frame)
        yield {"kind": "new-page"}
        yield paragraph(document["title"], "title")
        yield paragraph(document["identifier"], "identifier")
    elif document.get("is_short"):
        yield from _paired(document["described"])
    else:
        yield {"kind": "facts", "rows": list(document["described"])}
    for block in document["blocks"]:
        if block["kind"] != "conclusion":
            yield block
            continue
        title = "Result for each country" if block.get("is_joint") else "Result"
        yield {"kind": "heading", "text": title, "style": "closing"}
        yield from (paragraph(line, "result") for line in block["lines"])
        yield from _concluded(block)
    if frame.prepared and not frame.formal:
        yield {"kind": "facts", "rows": _signatures(frame)}
    yield from document.get("sources", ())
    if document.get("decision_rule") and not frame.formal:
        yield from section("Decision rule", document["decision_rule"])
    yield from section("Statements of the laboratory", document.get("statements", ""))
    yield from document.get("pictures", ())
    yield paragraph(END, "end")


def _paired(facts: Sequence[Sequence[str]]) -> Iterator[Facts]:
    """The product's names and numbers stand two to a row."""
    count = next((at for at, (name, _) in enumerate(facts) if name in _UNPAIRED), len(facts)) // 2 * 2
    pairs: list[Sequence[str]] = [(*facts[at], *facts[at + 1]) for at in range(0, count, 2)]
    yield {"kind": "facts", "rows": [*pairs, *facts[count:]]}


def ending_of(pieces: Sequence[Piece]) -> range:
    """The pieces that stay on the page of the conclusion, so that it never stands there alone."""
    styles = [piece.get("style") for piece in pieces]
    if "closing" not in styles:
        return range(0)
    start, lines = styles.index("closing"), 0
    while start and (lines < _LEAST_BEFORE_RESULT or pieces[start - 1]["kind"] == "heading"):
        more = _lines_in(pieces[start - 1])
        if lines + more > _MOST_BEFORE_RESULT:
            break
        start, lines = start - 1, lines + more
    return range(start, max(at for at, style in enumerate(styles) if style in ("closing", "result", "conclusion")) + 1)


def _lines_in(piece: Piece) -> int:
    if piece["kind"] == "table":
        return 2 + sum(len(band["rows"]) + bool(band["name"]) for band in piece["bands"])
    if piece["kind"] == "list":
        return len(piece["items"])
    return len(piece["rows"]) if piece["kind"] == "grid" or piece["kind"] == "facts" else 1


def _sentences(conclusion: Conclusion) -> list[str]:
    if conclusion.get("is_joint"):
        return [f"Conclusion for {text}" for text in conclusion["sentences"]]
    return [text if at else f"Conclusion: {text}" for at, text in enumerate(conclusion["sentences"])]


def _concluded(conclusion: Conclusion) -> Iterator[Block]:
    yield from (paragraph(text, "conclusion") for text in _sentences(conclusion))


def _opening(document: Document, frame: Frame, title: str) -> Iterator[Block]:
    yield paragraph(title, "title")
    yield paragraph(document["identifier"], "identifier")
    yield paragraph(marking(document, frame), "number")
    for block in document["blocks"]:
        if block["kind"] == "conclusion" and block["sentences"]:
            yield paragraph(("\n" if block.get("is_joint") else " ").join(_sentences(block)), "summary")
    yield from map(paragraph, document.get("opening", ()))
    if frame.replaces:
        yield paragraph(f"This revision replaces report {frame.replaces.number}. Reason: {frame.reason}")


def _signed(signature: Signature) -> str:
    return f"{signature.name}, {signature.on.isoformat()}"


def _signatures(frame: Frame) -> list[Sequence[str]]:
    authorised = _signed(frame.authorised) if frame.authorised else "Not yet authorised"
    if frame.self_authorised:
        authorised += " (own work, with no second reviewer)"
    prepared = [("Prepared by", _signed(frame.prepared))] if frame.prepared else []
    return [*prepared, ("Authorised by", authorised)]


def _day(day: date | None, otherwise: str) -> str:
    return day.isoformat() if day else otherwise


def _front(document: Document, frame: Frame) -> Iterator[Piece]:
    name, contact = document.get("customer", ("", ""))
    rows: list[Sequence[str]] = [("Customer", f"{name or 'Not given'}\n{contact or 'No contact details given'}")]
    rows += [row for row in document["described"] if row[0] != "Applicant"]
    rows += [("Verdict", document.get("verdict", ""))]
    rows += [("Place of the work", f"{frame.lab.name}, at its address" if frame.lab.name else "Not given")]
    rows += [("Date of the work", frame.prepared.on.isoformat())] if frame.prepared else []
    rows += [
        ("Date of issue", _day(frame.authorised.on if frame.authorised else None, "Not yet issued")),
        *_signatures(frame),
    ]
    yield {"kind": "facts", "rows": [*rows, ("Software", f"RF Exposure Lab {frame.software_version}")]}
    yield from section("Method and scope", document.get("scope", _SCOPE))
    yield from section(
        "Where the data come from", " ".join(document.get("origins", _origins_as_first_issued(document)))
    )
    yield from section("Decision rule", decision_rule_of(document))
    revisions = [
        TableRow(
            {
                # Beside a number with "Rev. 1" in it, a second count would only mislead.
                "Revision": "" if frame.numbers_revisions else str(each.revision),
                "Report": each.number or "DRAFT",
                "Issued": _day(each.on, "–"),
                "Reason": each.reason or "First issue",
            }
        )
        for each in frame.revisions
    ]
    if revisions:
        yield heading("Revision history")
        yield table("", revisions)


def _origins_as_first_issued(document: Document) -> Iterator[str]:
    """The Word copy of a report of an earlier release must say what its PDF says."""
    if supplied := document.get("supplied", _ALL_SUPPLIED):
        yield (
            f"The customer supplied these declared data: {', '.join(supplied)}. The laboratory is not responsible for "
            "them, and the results hold only as far as they are right."
        )
    if reports := document.get("power_reports"):
        yield f"Measured values are taken from {'; '.join(reports)}, where their provider is named."
    elif document.get("is_measured", True):
        yield "Measured values are taken from test data for which no report is named."
