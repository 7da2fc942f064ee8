"""Lines of text to rows, where they are a table that has no rules. The work is that for text copied from a PDF."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from statistics import median
from typing import NamedTuple

from ....notation import fold
from ...grid import TableError, Unreadable
from ...headings.report_figures import shows_a_plot
from ...unruled import UnclearTableError, Word, is_figure, lines_of_words
from .pages import Marker, Sheet
from .surface import Area, around
from .text import Piece, TextLine

# Of the text's size: a letter's width, and the gap between two lines that leaves room for another.
_LETTER = 0.5
_BLANK = 1.1
_MOST_WORDS_IN_A_CELL = 7
_STANDS_FOR_PROSE = "Note:"


class RowOnPage(NamedTuple):
    sheet: Sheet
    cells: Sequence[Piece | Marker]
    # Whether it starts a table or is a paragraph, as `Line.fresh`.
    fresh: bool = False


def rows_of(lines: Sequence[tuple[Sheet, TextLine]]) -> Iterator[RowOnPage]:
    """`lines` follow one another, perhaps over several pages. A gap gives a row with no cells."""
    spaced: list[tuple[Sheet, TextLine | None]] = []
    for at, (sheet, line) in enumerate(lines):
        last_sheet, last = lines[at - 1]
        if at and sheet is last_sheet and line.area.top - last.area.bottom > _BLANK * line.size_pt:
            spaced.append((sheet, None))
        spaced.append((sheet, line))
    words = [_words(line) if line else [] for _, line in spaced]
    why = ""
    try:
        rebuilt = lines_of_words(words, _LETTER * median(line.size_pt for _, line in lines))
    except TableError as error:
        rebuilt, why = None, error.why if isinstance(error, UnclearTableError) else "it is too large"
    parts = [list(part) for _, part in groupby(lines, key=lambda each: _is_prose(each[1]))]
    if why and len(parts) > 1:
        # One table that cannot be read must not take the others with it.
        yield from (row for part in parts for row in rows_of(part))
        return
    if rebuilt is None:
        is_plot = shows_a_plot(fold(" ".join(line.text for _, line in lines)))
        yield from (RowOnPage(sheet, [_as_text(line, why, is_plot)] if line else []) for sheet, line in spaced)
        return
    widths = {len(built.cells) for built in rebuilt if built.fresh and not any(map(is_figure, built.cells))}
    for built in rebuilt:
        sheet, own = spaced[built.number - 1]
        if own is None:
            yield RowOnPage(sheet, [])
        elif _is_prose(own) or (built.fresh and any(map(is_figure, built.cells))):
            yield _in_no_table(sheet, own, widths)
        else:
            cells = zip(built.cells, _areas(built.cells, own), strict=True)
            yield RowOnPage(sheet, [Piece(*each) for each in cells], built.fresh)


def _in_no_table(sheet: Sheet, line: TextLine, widths: set[int]) -> RowOnPage:
    cells = list(line.phrases)
    # A fresh line of another width is never taken for a row of the table above.
    while len(cells) in widths:
        cells.append(Piece("", line.area))
    return RowOnPage(sheet, cells, len(cells) > 1)


def _is_prose(line: TextLine) -> bool:
    """On a page, unlike in copied text, a table's cells stand apart."""
    return len(line.phrases) == 1 and sum(word.text.isalpha() for word in line.words) > _MOST_WORDS_IN_A_CELL


def _words(line: TextLine) -> list[Word]:
    if _is_prose(line):
        return [Word(line.area.left, line.area.right, _STANDS_FOR_PROSE)]
    return [Word(word.area.left, word.area.right, word.text) for word in line.words]


def _as_text(line: TextLine, why: str, is_plot: bool) -> Piece | Marker:
    """An analyser's screen is no table: its readings have their units, and the marks of its scale are whole."""
    texts = [phrase.text for phrase in line.phrases]
    if is_plot and not any(re.fullmatch(r"-?\d+[.,]\d+", text) for text in texts):
        return Piece(line.text, line.area)
    figures = sum(map(is_figure, texts))
    if why and figures and (figures > 1 or re.search(r"[^\W\d]{2}", line.text)):
        cause = f"This table has no borders, and {why}. Use the file that the PDF was made from, or type its figures."
        return Marker(Unreadable(line.text, cause), line.area)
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
