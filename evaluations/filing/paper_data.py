"""The shape of a paper, which snapshots freeze. A key that a later release adds must be `NotRequired`."""

from typing import Literal, TypedDict

from ..exhibit.document_data import Items, Text


class Entries(TypedDict):
    """The filled boxes of a form."""

    kind: Literal["entries"]
    # Each is a label and its value. The short ones stand two to a line, above the long ones.
    short: list[list[str]]
    long: list[list[str]]


class Blanks(TypedDict):
    """Lines that a person fills in by hand."""

    kind: Literal["blanks"]
    labels: list[str]


PaperBlock = Text | Items | Entries | Blanks


class Section(TypedDict):
    # As in "en" or "fr-CA".
    language: str
    # Whether these are words to copy into the user manual.
    is_for_manual: bool
    blocks: list[PaperBlock]


class Paper(TypedDict):
    # Unique in a report, and fit for a file name.
    key: str
    title: str
    # It stands on every page.
    identifier: str
    # What the reviewer must acknowledge.
    warnings: list[str]
    sections: list[Section]


def remarks(*blocks: PaperBlock) -> Section:
    """The paper's own words, which are in English and are not for the manual."""
    return {"language": "en", "is_for_manual": False, "blocks": list(blocks)}


def line(text: str, style: str = "") -> Text:
    return {"kind": "paragraph", "text": text, "style": style}


def title(text: str) -> Text:
    return {"kind": "heading", "text": text}


def bullets(items: list[str]) -> Items:
    return {"kind": "list", "items": items}


def entries(short: dict[str, str], long: dict[str, str]) -> Entries:
    return {"kind": "entries", "short": list(map(list, short.items())), "long": list(map(list, long.items()))}
