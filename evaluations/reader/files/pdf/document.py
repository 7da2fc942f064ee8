"""A whole PDF, in the child process. PDFium, which is quick, opens and searches it; pdfminer reads its pages."""

import gc
from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import groupby
from typing import Any

import pypdfium2
import pypdfium2.raw as pdfium
from pdfminer.layout import LTPage
from pdfminer.pdfinterp import PDFResourceManager

from ....notation import cell_text
from ...grid import MAX_PAGES, Grid, Line, OnPage, Pages, TableError, too_large
from ...places import named_pages
from ..child_calls import packed
from ..refusals import DAMAGED_PDF, NO_COPYING, PASSWORD, Allowance
from ..unseen import bears_on_exposure, settle
from .content import layout_of
from .damage import DAMAGED_PAGE
from .doubts import Placed, account_for
from .forms_and_referrals import grant_pages, referring_pages
from .pages import SCAN, Block, Marker, Sheet, sheet_of
from .parsed import ParsedPage, parsed_pages
from .report_pages import ReportPages
from .ruled import Table
from .running import without_running
from .scans import Pictured, illustrations, pictured, several_scans
from .search import coil_pages, context_pages, power_pages, survey_pages
from .surface import surface_of
from .text import TextLine
from .unruled import RowOnPage, rows_of

# An exhibit is read whole. Anything longer is a test report, most of which is about other things.
_MOST_PAGES_READ_WHOLE = 12
# A line's number is its page's times this, plus its place on the page, so it stays when other pages are picked.
_LINES_ON_A_PAGE = 1000
# Marks are numbered as if on pages after the last. Scripts name them, so no shorter file numbers them lower.
_LEAST_PAGES_BEFORE_MARKS = 300
_OBJECTS_BETWEEN_COLLECTIONS = 100_000
_MAY_COPY = 1 << 4
Report = Callable[[tuple[str, int, int]], None]


def answer(data: bytes, pages: tuple[int, ...], may_copy: bool, progress: Report) -> Any:
    # The process ends with this call, and a page makes many objects that live as long as it does.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    return packed(lambda: [_read(data, pages, may_copy, progress)])


def opened(data: bytes, may_copy: bool) -> pypdfium2.PdfDocument:
    try:
        document = pypdfium2.PdfDocument(data)
    except pypdfium2.PdfiumError as error:
        is_locked = error.err_code in (pdfium.FPDF_ERR_PASSWORD, pdfium.FPDF_ERR_SECURITY)
        raise TableError(PASSWORD if is_locked else DAMAGED_PDF) from None
    if len(document) > MAX_PAGES:
        raise TableError(
            f"The PDF has {len(document):,} pages, and at most {MAX_PAGES:,} are read. Save its power tables apart."
        )
    if not may_copy and not pdfium.FPDF_GetDocPermissions(document.raw) & _MAY_COPY:
        raise TableError(NO_COPYING)
    return document


def _read(data: bytes, picked: tuple[int, ...], may_copy: bool, progress: Report) -> Grid:
    document = opened(data, may_copy)
    total = len(document)
    if picked and max(picked) > total:
        raise TableError(f"The PDF has no page {max(picked)}: its last is page {total}.")
    texts, pictures = _searched(document, progress)
    parsed = parsed_pages(data, document)
    report = ReportPages(texts)
    found, scans, plots = _found(parsed, texts, pictures, report.found if report.titles else power_pages(texts))
    context = report.context if report.titles else context_pages(texts)
    if surveyed := survey_pages(texts):
        found = dict(sorted((surveyed | found).items()))
        context = context | coil_pages(texts)
    wanted = picked or (range(1, total + 1) if total <= _MOST_PAGES_READ_WHOLE else {*found, *context})
    beside = set() if picked else {*grant_pages(texts), *referring_pages(texts)}
    if report.titles:
        # Its results need its channel list and its test distance, whichever of them are picked.
        beside |= context - found.keys()
    numbers = sorted({*wanted, *beside}) or [1]
    fonts = PDFResourceManager()
    sheets = []
    for number in numbers:
        sheets.append(_sheet(number, parsed[number], document, fonts, is_scan=number in pictures))
        if [number] == scans[:1] and (unread := sorted(set(scans).difference(numbers))):
            sheets[-1].blocks[0] = Marker(several_scans([number, *unread]), sheets[-1].surface.area)
        progress(("Reading", len(sheets), len(numbers)))
    grid = settle(_grid(sheets, total))
    grid.pages = Pages(total, tuple(numbers), found)
    grid.titles = report.titles
    if len(numbers) < total and not picked:
        verb = "was" if len(numbers) == 1 else "were"
        grid.notes.append(
            f"Of {total} pages, {named_pages(numbers)} {verb} read. No output power or gain was found on the others."
        )
        grid.notes += report.notes(numbers)
    if unread := sorted(set(plots).difference(numbers)):
        grid.notes.append(f"The pictures on {named_pages(unread)} were taken for plots or photographs, and not read.")
    return grid


def _searched(document: pypdfium2.PdfDocument, progress: Report) -> tuple[list[str], dict[int, Pictured]]:
    """The plain text of each page, and the pages that are only pictures."""
    texts = []
    pictures = {}
    for number, page in enumerate(document, 1):
        texts.append(page.get_textpage().get_text_range())
        if kind := pictured(page, texts[-1]):
            pictures[number] = kind
            texts[-1] = ""
        page.close()
        progress(("Searching", number, len(document)))
    return texts, pictures


def _found(
    parsed: dict[int, ParsedPage], texts: list[str], pictures: dict[int, Pictured], giving: dict[int, str]
) -> tuple[dict[int, str], list[int], list[int]]:
    """As `Pages.found`; then the pages of pictures that may hold a table, for which the first stands, and the rest."""
    found = dict(giving)
    is_long = len(texts) > _MOST_PAGES_READ_WHOLE
    plots = illustrations(pictures, texts, found) if is_long else []
    scans = sorted(pictures.keys() - set(plots))
    found |= dict.fromkeys(_commented(parsed), "A comment with a figure")
    found |= dict.fromkeys(scans[:1] if is_long else scans, "A picture")
    found |= {number: "A damaged page" for number, page in parsed.items() if page.is_damaged}
    return dict(sorted(found.items())), scans, plots


def _sheet(
    number: int, parsed: ParsedPage, document: pypdfium2.PdfDocument, fonts: PDFResourceManager, *, is_scan: bool
) -> Sheet:
    drawn = document[number - 1]
    layout = layout_of(parsed.page, fonts)
    width_pt, height_pt = drawn.get_size()
    blank = LTPage(number, (0, 0, width_pt, height_pt))
    surface = surface_of(parsed.page, blank if layout is None else layout, drawn.get_bbox())
    sheet = sheet_of(number, surface, drawn, parsed.annotations, is_scan=is_scan)
    drawn.close()
    if parsed.is_damaged or layout is None:
        sheet.blocks.append(Marker(DAMAGED_PAGE, sheet.surface.area))
    return sheet


def _commented(parsed: dict[int, ParsedPage]) -> Iterator[int]:
    """The pages on which a comment or a form field may give a power, which their own text does not show."""
    for number, page in parsed.items():
        if any(bears_on_exposure(text) for annotation in page.annotations for text in annotation.texts):
            yield number


def _grid(sheets: list[Sheet], total: int) -> Grid:
    grid = Grid([])
    allowance = Allowance()
    running = [(sheets[0], block) for block in without_running(sheets)]
    rows = [*_rows(running), *_rows([(sheet, block) for sheet in sheets for block in sheet.blocks])]
    placed: dict[int, list[Placed]] = defaultdict(list)
    for _, on_page in groupby(rows, key=lambda row: row.sheet.number):
        table = row_in_table = text_lines = 0
        for at, (sheet, cells, fresh) in enumerate(on_page, 1):
            if at >= _LINES_ON_A_PAGE:
                raise too_large()
            contents = (piece.cell if isinstance(piece, Marker) else cell_text(piece.text) for piece in cells)
            line = Line.of(sheet.number * _LINES_ON_A_PAGE + at, contents, fresh=fresh)
            allowance.spend(line.cells)
            if len(cells) > 1 and (fresh or not table):
                table += 1
                row_in_table = 0
            row_in_table += len(cells) > 1
            text_lines += len(cells) == 1
            place = (table, row_in_table) if len(cells) > 1 else (0, text_lines)
            boxes = tuple(sheet.surface.box(cell.area) for cell in cells)
            grid.lines.append(line)
            grid.on_page[line.number] = OnPage(sheet.number, *place, boxes)
            placed[sheet.number].append((line, [cell.area for cell in cells]))
    for sheet in sheets:
        _add_marks(grid, sheet, placed[sheet.number], max(total, _LEAST_PAGES_BEFORE_MARKS))
    markers = [(sheet.number, block) for sheet in sheets for block in sheet.blocks if isinstance(block, Marker)]
    if with_picture := sorted({number for number, marker in markers if marker.cell.picture}):
        grid.notes.append(f"There is a picture on {named_pages(with_picture)}. Figures in a picture are not read.")
    if len(sheets) == sum(marker.cell is SCAN for _, marker in markers):
        raise TableError(f"{named_pages([sheet.number for sheet in sheets]).capitalize()}: {SCAN.why}")
    return grid


def _add_marks(grid: Grid, sheet: Sheet, rows: list[Placed], pages_before: int) -> None:
    """After the last page, so that a table runs on unbroken. Each is named after the row that it is nearest to."""
    marks = [*sheet.marks, *account_for(sheet, rows, grid)]
    if 2 * len(marks) >= _LINES_ON_A_PAGE:
        raise too_large()
    filled = [(line, areas[0]) for line, areas in rows if areas]
    for at, mark in enumerate(marks):
        number = (pages_before + sheet.number) * _LINES_ON_A_PAGE + 2 * at
        nearest = min(filled, key=lambda row: abs(row[1].centre[1] - mark.area.centre[1]), default=None)
        place = grid.on_page[nearest[0].number] if nearest else OnPage(sheet.number, 0, 1, ())
        # The blank line makes it a question of its own.
        grid.lines += [Line(number, []), Line.of(number + 1, [mark.cell], fresh=True)]
        grid.on_page[number] = place._replace(boxes=())
        grid.on_page[number + 1] = place._replace(boxes=(sheet.surface.box(mark.area),))


def _rows(blocks: list[tuple[Sheet, Block]]) -> Iterator[RowOnPage]:
    lines: list[tuple[Sheet, TextLine]] = []
    for sheet, block in blocks:
        if isinstance(block, TextLine):
            lines.append((sheet, block))
            continue
        if lines:
            yield from rows_of(lines)
            lines = []
        if isinstance(block, Table):
            yield from (RowOnPage(sheet, cells, at == 0) for at, cells in enumerate(block.rows))
            yield RowOnPage(sheet, [])
        else:
            yield RowOnPage(sheet, [block], fresh=True)
    if lines:
        yield from rows_of(lines)
