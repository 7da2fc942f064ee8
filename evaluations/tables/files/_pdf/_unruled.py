"""Lines of text to rows, where they are a table that has no rules. The work is that for text copied from a PDF."""

from collections.abc import Iterator, Sequence
from statistics import median
from typing import NamedTuple

from ...grid import TableError, Unreadable
from ..copied import UnclearTableError, Word, is_figure, lines_of_words
from ._pages import Sheet
from ._surface import Area, around
from ._text import Piece, TextLine

# Of the text's size: a letter's width, and the gap between two lines that leaves room for another.
_LETTER = 0.5
_BLANK = 1.1


class Row(NamedTuple):
    sheet: Sheet
    cells: list[Piece]
    # Whether it starts a table or is a paragraph, as `Line.fresh`.
    fresh: bool


def rows_of(lines: Sequence[tuple[Sheet, TextLine]]) -> Iterator[Row]:
    """`lines` follow one another, perhaps over several pages. A gap gives a row with no cells."""
    spaced: list[tuple[Sheet, TextLine | None]] = []
    for at, (sheet, line) in enumerate(lines):
        last_sheet, last = lines[at - 1]
        if at and sheet is last_sheet and line.area.top - last.area.bottom > _BLANK * line.size_pt:
            spaced.append((sheet, None))
        spaced.append((sheet, line))
    words = [[Word(w.area.left, w.area.right, w.text) for w in line.words] if line else [] for _, line in spaced]
    why = ""
    try:
        rebuilt = lines_of_words(words, _LETTER * median(line.size_pt for _, line in lines))
    except TableError as error:
        rebuilt, why = None, error.why if isinstance(error, UnclearTableError) else "it is too large"
    if rebuilt is None:
        yield from (Row(sheet, [_as_text(line, why)] if line else [], False) for sheet, line in spaced)
        return
    for built in rebuilt:
        sheet, own = spaced[built.number - 1]
        areas = _areas(built.cells, own) if own else []
        yield Row(sheet, [Piece(*each) for each in zip(built.cells, areas, strict=False)], built.fresh)


def _as_text(line: TextLine, why: str) -> Piece:
    if why and any(is_figure(phrase.text) for phrase in line.phrases):
        cause = f"This table has no borders, and {why}. Use the file that the PDF was made from, or type its figures."
        return Piece(Unreadable(line.text, cause), line.area)
    return Piece(line.text, line.area)


def _areas(cells: list[str], line: TextLine) -> list[Area]:
    """A cell that was put together from other lines gets the area of the whole row."""
    areas, start = [], 0
    texts = [word.text for word in line.words]
    for cell in cells:
        own = cell.split()
        at = next((at for at in range(start, len(texts)) if own and texts[at : at + len(own)] == own), None)
        if at is None:
            areas.append(line.area)
        else:
            start = at + len(own)
            areas.append(around(word.area for word in line.words[at:start]))
    return areas
