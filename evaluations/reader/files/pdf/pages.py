"""A page as what is read from it, in the order of reading: tables, lines of text, and markers."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import pypdfium2

from ...grid import Unreadable
from ..markers import PICTURE, could_show_table
from ..unseen import bears_on_exposure, brief, has_digit
from .annotations import Annotation
from .lined import lined_tables
from .marks import marks_on
from .omissions import Omission, omit
from .ruled import Table, long_rules, ruled_tables
from .sight import Sight
from .surface import UNKNOWN_LETTER, Area, Surface, upright
from .text import TextLine, lines_of

SCAN = Unreadable(
    "[picture]", "This page is a picture, and its text cannot be read. Use the file that it was made from, or type it."
)
_NO_LETTERS = "The PDF does not say which letters these are. Use the file that it was made from, or type them."
_SLANTED = "This is written at a slant across the page, as a stamp is, and may change a figure. It was not read."
_FEWEST_OUTLINES = 200


@dataclass
class Marker:
    cell: Unreadable
    area: Area


Block = Table | TextLine | Marker


@dataclass
class Sheet:
    number: int
    surface: Surface
    blocks: list[Block]
    # What lies over the page. It is no block, since it must not part the rows of a table.
    marks: list[Marker] = field(default_factory=list)
    omissions: list[Omission] = field(default_factory=list)


def sheet_of(
    number: int, surface: Surface, drawn: pypdfium2.PdfPage, annotations: list[Annotation], *, is_scan: bool
) -> Sheet:
    """The text behind a scan is some program's guess at it, and is left out."""
    is_picture = is_scan or (not surface.letters and bool(surface.pictures or surface.shapes > _FEWEST_OUTLINES))
    sight = Sight(drawn, surface) if surface.letters and not is_picture else None
    marks = [*marks_on(surface, annotations, sight), *slanted_marks(surface)]
    omissions = omit(surface, sight.looks()) if sight else []
    surface = upright(surface)
    blocks: list[Block] = [Marker(SCAN, surface.area)] if is_picture else _blocks(surface)
    surface = replace(surface, letters=[], rules=[], strokes=[])
    markers = [Marker(cell, area.turned(surface.quarters)) for cell, area in marks]
    return Sheet(number, surface, blocks, markers, omissions)


def _blocks(surface: Surface) -> list[Block]:
    rules = long_rules(surface)
    ruled, letters = ruled_tables(rules, surface.letters)
    lined, lines = lined_tables(rules, lines_of(letters))
    tables = [table for table in (*ruled, *lined) if table.rows]
    blocks: list[Block] = [*tables, *map(_legible, lines), *_pictures(surface)]
    return sorted(blocks, key=lambda block: (round(block.area.top), block.area.left))


def slanted_marks(surface: Surface) -> Iterator[tuple[Unreadable, Area]]:
    """Any other slanted text is a watermark."""
    if has_digit(surface.slanted_text) and bears_on_exposure(surface.slanted_text):
        yield Unreadable(f"[stamp: {brief(surface.slanted_text)}]", _SLANTED), surface.area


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
