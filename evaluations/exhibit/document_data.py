"""The shape of a document, which snapshots freeze. A key that a later release adds must be `NotRequired`."""

from collections.abc import Sequence
from typing import Literal, NotRequired, TypedDict


class Text(TypedDict):
    kind: Literal["heading", "paragraph", "formula"]
    text: str
    style: NotRequired[str]


class Items(TypedDict):
    kind: Literal["list"]
    items: list[str]


class RuleGrid(TypedDict):
    """A table that a rule itself prints."""

    kind: Literal["grid"]
    head: Sequence[str]
    rows: Sequence[Sequence[str]]


class BandRow(TypedDict):
    cells: list[str]
    marked: bool
    # The indexes of the cells that differ from an earlier report's.
    changed: NotRequired[list[int]]


class Band(TypedDict):
    name: str
    rows: list[BandRow]


class Table(TypedDict):
    kind: Literal["table"]
    caption: str
    head: list[str]
    bands: list[Band]
    # Columns that are the same in every row, as a heading and a value. They stand under the caption.
    constants: NotRequired[list[list[str]]]


class Conclusion(TypedDict):
    kind: Literal["conclusion"]
    lines: list[str]
    sentences: list[str]
    # Whether each sentence is one country's whole conclusion.
    is_joint: NotRequired[bool]


class Picture(TypedDict):
    """Its bytes come with the frame."""

    kind: Literal["picture"]
    sha256: str
    caption: str
    width_mm: float
    height_mm: float


Block = Text | Items | RuleGrid | Table | Conclusion | Picture


class Document(TypedDict):
    title: str
    identifier: str
    described: Sequence[Sequence[str]]
    blocks: list[Block]
    # The paragraphs that the section of remarks has, for a template's placeholder.
    remarks: NotRequired[list[str]]
    # The short form is set in smaller type.
    is_short: NotRequired[bool]
    # Lines under the boxed conclusion.
    opening: NotRequired[list[str]]
    # An exhibit has these three.
    customer: NotRequired[list[str]]
    power_reports: NotRequired[list[str]]
    verdict: NotRequired[str]
    # The sentences on where the data come from. An earlier release's snapshot has only what they were made from:
    # the kinds of declared data, and whether any power was measured.
    origins: NotRequired[list[str]]
    supplied: NotRequired[list[str]]
    is_measured: NotRequired[bool]
    # The section that lists the documents that are cited, if any is.
    sources: NotRequired[list[Block]]
    # The front page's method and decision rule, where something was measured.
    scope: NotRequired[str]
    usual_rule: NotRequired[str]
    # The section of pictures, if there are any.
    pictures: NotRequired[list[Block]]
    # The lab's own words, as they were when the exhibit was made.
    decision_rule: NotRequired[str]
    statements: NotRequired[str]
    # Any other document says here what it is, where an exhibit has its number.
    marking: NotRequired[str]
