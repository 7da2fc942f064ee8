"""A page as what is read from it, in the order of reading: tables, lines of text, and markers."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from pdfplumber.page import Page

from ...grid import Unreadable
from .._markers import PICTURE, could_show_table
from .._runs import has_digit
from ._lined import lined_tables
from ._ruled import Table, long_rules, ruled_tables
from ._surface import UNKNOWN_LETTER, Area, Surface, surface_of
from ._text import TextLine, lines_of

SCAN = Unreadable(
    "[picture]", "This page is a picture, and its text cannot be read. Use the file that it was made from, or type it."
)
_NO_LETTERS = "The PDF does not say which letters these are. Use the file that it was made from, or type them."
_ANNOTATION = "A comment or a form field lies over the page, and may change a figure. It was not read."
_FEWEST_OUTLINES = 200


@dataclass
class Marker:
    text: Unreadable
    area: Area


Block = Table | TextLine | Marker


@dataclass
class Sheet:
    number: int
    surface: Surface
    blocks: list[Block]


def sheet_of(page: Page, is_scan: bool) -> Sheet:
    """The text behind a scan is some program's guess at it, and is left out."""
    surface = surface_of(page)
    if is_scan or (not surface.letters and (surface.pictures or surface.shapes > _FEWEST_OUTLINES)):
        return Sheet(page.page_number, surface, [Marker(SCAN, surface.area)])
    rules = long_rules(surface)
    ruled, letters = ruled_tables(rules, surface.letters)
    lined, lines = lined_tables(rules, lines_of(letters))
    tables = [table for table in (*ruled, *lined) if table.rows]
    blocks: list[Block] = [*tables, *map(_legible, lines), *_pictures(surface), *_annotations(page, surface)]
    surface.letters, surface.rules = [], []
    return Sheet(page.page_number, surface, sorted(blocks, key=lambda block: (round(block.area.top), block.area.left)))


def _legible(line: TextLine) -> Block:
    if line.text.count(UNKNOWN_LETTER) > max(3, len(line.text) // 2):
        return Marker(Unreadable("[unknown letters]", _NO_LETTERS), line.area)
    return line


def _pictures(surface: Surface) -> Iterator[Marker]:
    """One with text on it is a background."""
    for area in surface.pictures:
        if could_show_table(area.width, area.height):
            covered = sum(area.holds(*letter.centre) for letter in surface.letters if letter.text.strip())
            if covered < 20:
                yield Marker(PICTURE, area)


def _annotations(page: Page, surface: Surface) -> Iterator[Marker]:
    for each in page.annots:
        kind, value = str(each["data"].get("Subtype")), each["data"].get("V")
        text = each["contents"] or (value.decode("latin-1") if isinstance(value, bytes) else "")
        if re.search("FreeText|Widget|'Text'", kind) and isinstance(text, str) and has_digit(text):
            area = Area(each["x0"], each["top"], each["x1"], each["bottom"]).turned(surface.quarters)
            yield Marker(Unreadable(f"[comment: {' '.join(text.split())[:80]}]", _ANNOTATION), area)
