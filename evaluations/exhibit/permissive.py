"""A permissive change in its exhibit: the report that it changes, and before and after."""

from collections.abc import Iterator, Sequence
from typing import TypedDict

from ..rules.registry import MARKETS
from .additions import with_opening_line, with_section
from .blocks import TableRow, paragraph, table
from .columns import CHANGED
from .document_data import Block, Document

# By market. Elsewhere a change is filed with nobody, and has no class.
CLASSES = {"fcc": ("I", "II", "III"), "ised": ("1", "2", "3", "4")}


class InputChange(TypedDict):
    part: str
    name: str
    before: str
    after: str


class ResultChange(TypedDict):
    name: str
    before: str
    after: str
    # A word, such as "Higher". Empty where the two are the same.
    change: str


class ChangeData(TypedDict):
    """The change in one market, as a snapshot freezes it."""

    market: str
    description: str
    change_class: str
    # These four are of the report that it changes.
    report_id: int
    number: str
    issued_on: str
    identifier: str
    # The numbers of the reports that that one was itself a change to, the latest first.
    earlier: list[str]
    # What had become of that report, as in "superseded by RF-2". Empty while it was current.
    fate: str
    # The FCC IDs or IC numbers that the device has, and that report has not.
    other_numbers: list[str]
    inputs: list[InputChange]
    results: list[ResultChange]


def kind_of_change(market: str, change_class: str) -> str:
    if market not in CLASSES:
        return "change"
    return f"Class {change_class} permissive change" if change_class else "permissive change"


def with_changes(document: Document, changes: Sequence[ChangeData]) -> Document:
    """A joint report has a change for each of its markets."""
    for sentence in dict.fromkeys(map(_opening, changes)):
        document = with_opening_line(document, sentence)
    numbers = " and ".join(dict.fromkeys(change["number"] for change in changes))
    return with_section(document, f"Changes since report {numbers}", _blocks(changes))


def _opening(change: ChangeData) -> str:
    kind = kind_of_change(change["market"], change["change_class"])
    text = (
        f"This report is of a {kind} to the product of report {change['number']}, issued on {change['issued_on']} "
        f"({change['identifier']}). It does not replace that report"
    )
    text += f", which has been {change['fate']}." if change["fate"] else "."
    if change["earlier"]:
        text += f" That was itself of a change to report {', and that to '.join(change['earlier'])}."
    return text


def _blocks(changes: Sequence[ChangeData]) -> Iterator[Block]:
    for description in dict.fromkeys(change["description"] for change in changes):
        yield from map(paragraph, f"What changed: {description}".splitlines())
    yield paragraph(f"“Before” is as that report has it. {CHANGED}marks what has changed.", "lead")
    shares_inputs = all(change["inputs"] == changes[0]["inputs"] for change in changes)
    for change in changes[:1] if shares_inputs else changes:
        yield _inputs(change, "" if shares_inputs else _where(change))
    for change in changes:
        yield _results(change, _where(change) if len(changes) > 1 else "")


def _where(change: ChangeData) -> str:
    return f" for {MARKETS[change['market']].region}"


def _inputs(change: ChangeData, where: str) -> Block:
    rows = [
        TableRow(
            {"Part": one["part"], "Input": one["name"], "Before": one["before"], "After": one["after"]},
            changed=["After"],
        )
        for one in change["inputs"]
    ]
    if not rows:
        return paragraph(f"No input of the evaluation{where} has changed.")
    return table(f"Inputs that changed{where}; all others are the same", rows)


def _results(change: ChangeData, where: str) -> Block:
    rows = [
        TableRow(
            {"Of": one["name"], "Before": one["before"], "After": one["after"], "Change": one["change"] or "Same"},
            changed=["After"] if one["change"] else [],
        )
        for one in change["results"]
    ]
    return table(f"Results before and after{where}", rows)
