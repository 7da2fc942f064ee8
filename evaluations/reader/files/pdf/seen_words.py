"""In the child process: a page's words for a person to draw round. A refusal is answered as its text."""

from collections.abc import Iterable, Iterator
from typing import Any

import pypdfium2
from pdfminer.pdfinterp import PDFResourceManager

from ....notation import cell_text, fold
from ...grid import TableError, too_large
from ..unseen import has_digit
from .content import layout_of
from .damage import DAMAGED_PAGE
from .document import opened
from .marks import marks_on
from .omissions import Omission, omit
from .pages import slanted_marks
from .parsed import ParsedPage, parsed_pages
from .ruled import long_rules, ruled_tables
from .sight import Look, Sight
from .surface import Area, surface_of, upright
from .text import Piece, lines_of

_MOST_WORDS = 10_000
_NAMES = {Look.STRUCK: "struck", Look.CROSSED: "crossed"}
_WHY = "Some text here is hidden, struck or crossed out. Correct the cell, by typing what it should say."


def page_count(data: bytes, may_copy: bool) -> int | str:
    try:
        return len(opened(data, may_copy))
    except TableError as error:
        return str(error)


def pages_with(data: bytes, may_copy: bool, wanted: list[list[str]]) -> list[list[int]] | str:
    try:
        document = opened(data, may_copy)
    except TableError as error:
        return str(error)
    found: list[list[int]] = [[] for _ in wanted]
    for number, page in enumerate(document, 1):
        # A narrow cell breaks a word anywhere.
        text = fold(page.get_textpage().get_text_range()).replace(" ", "")
        page.close()
        for pages, words in zip(found, wanted, strict=True):
            if all(word in text for word in words):
                pages.append(number)
    return found


def words_on(data: bytes, may_copy: bool, numbers: list[int]) -> list[Any] | str:
    """`numbers` rise. Each page is in the order of the fields of `PageWords`."""
    try:
        document = opened(data, may_copy)
        if numbers[-1] > len(document):
            raise TableError(f"The PDF has no page {numbers[-1]}: its last is page {len(document)}.")
        parsed = parsed_pages(data, document)
        fonts = PDFResourceManager()
        return [_page(number, parsed[number], document[number - 1], fonts) for number in numbers]
    except TableError as error:
        return str(error)


def _page(number: int, parsed: ParsedPage, drawn: pypdfium2.PdfPage, fonts: PDFResourceManager) -> tuple[Any, ...]:
    layout = layout_of(parsed.page, fonts)
    if layout is None:
        raise TableError(f"The text of page {number} is damaged. Point at each figure, and type it.")
    surface = surface_of(parsed.page, layout, drawn.get_bbox())
    sight = Sight(drawn, surface) if surface.letters else None
    marks = [*marks_on(surface, parsed.annotations, sight), *slanted_marks(surface)]
    if parsed.is_damaged:
        marks.append((DAMAGED_PAGE, surface.area))
    omissions = omit(surface, sight.looks()) if sight else []
    surface = upright(surface)
    drawn.close()
    corner = surface.area

    def placed(area: Area) -> tuple[float, ...]:
        return (area.left - corner.left, area.top - corner.top, area.right - corner.left, area.bottom - corner.top)

    def plain(rows: Iterable[list[Piece]]) -> list[Any]:
        return [[(cell_text(piece.text), placed(piece.area)) for piece in row] for row in rows]

    lines = [line.words for line in lines_of(surface.letters)]
    if sum(map(len, lines)) > _MOST_WORDS:
        raise too_large()
    tables, _ = ruled_tables(long_rules(surface), surface.letters)
    return (
        corner.width,
        corner.height,
        surface.quarters,
        plain(lines),
        [plain(table.rows) for table in tables if table.rows],
        [(text, _WHY, placed(area.turned(surface.quarters))) for text, area in _doubts(omissions)],
        [(cell.text, cell.why, placed(area.turned(surface.quarters))) for cell, area in marks],
    )


def _doubts(omissions: list[Omission]) -> Iterator[tuple[str, Area]]:
    for omission in omissions:
        is_replaced = omission.look is Look.STRUCK and not omission.holds_place and has_digit(omission.beside)
        if not is_replaced:
            area = omission.area if omission.holds_place else omission.anchor
            yield f"[{_NAMES.get(omission.look, 'hidden')}: {omission.text[:40]}]", area
