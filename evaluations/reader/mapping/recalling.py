"""Find remembered tables in another document, by their headings, wherever they stand and however long they are."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby, islice, takewhile

from ...notation import fold, is_numeric, name_key
from ..files.page_words import PageWords, Pdf, Word
from ..grid import Box, Grid, Line, Spot, TableError
from ..headings import Meaning
from ..layout import Table
from ..mapping_data import Cut, Headed, Mapping, Region, Site, headings_key
from ..places import place_of_cells
from .applying import blocks_in
from .codec import MOST_PAGES, MOST_REGIONS
from .cutting import around, blocks_on, cells_in, frame_of, holds_centre, meets, runs_on
from .drafts import found_drafts
from .file import File
from .laying import Laid
from .surroundings import terms_around, wording_of
from .tables import Block
from .templates import Template, terms_of

_MOST_TRIED = 200
# Of the page's height. A table that ends below this may go on overleaf.
_FOOT = 0.7
_LONGEST_ROW_NAME = 40


def recall(
    templates: Sequence[Template], file: File, tables_found: Callable[[list[Grid]], list[Table]]
) -> tuple[Mapping, list[Template]]:
    """The mapping that they make, and those that went into it. Raises `TableError` as opening the file does."""
    grids = file.grids_or_pages()
    text = "".join(fold(line.text) for grid in grids for line in grid.lines).replace(" ", "")
    likely = [template for template in templates if all(word in text for word in _words(template))]
    pages = grids[0].pages
    drawn = [
        template
        for template in (likely if not pages or len(pages.read) == pages.total else templates)
        if template.anchor
    ]
    found = _on_pages(drawn, file.pdf) if file.pdf else _in_cells(drawn, grids)
    wording = set(wording_of(grids))
    regions: list[Region] = []
    used: dict[Template, None] = {}
    for template, pairs in groupby(islice(found, MOST_REGIONS), key=lambda pair: pair[0]):
        free = [region for _, region in pairs if not any(_overlap(region.site, other.site) for other in regions)]
        for region in _holding(template, _apart(free), file, grids, wording):
            regions.append(region)
            used[template] = None
    only = any(template.only and template.is_of_form(wording) for template in used)
    answered = [template for template in likely if not template.anchor]
    tables = tables_found(grids) if answered or regions else []
    alike = _of_found_tables(answered, tables, wording)
    drafts = [region for draft in found_drafts(tables) for region in draft]
    regions = [_named(region, drafts) for region in regions]
    headed = tuple(Headed(template.headings, template.meanings) for template in alike)
    return Mapping(tuple(regions), headed=headed, only=only), [*used, *alike]


def _named(region: Region, drafts: Sequence[Region]) -> Region:
    """A table that is also found unaided keeps the radio and the mode that its caption gives it."""
    names = next((draft.constants for draft in drafts if _overlap(region.site, draft.site)), {})
    lacking = {key: name for key, name in names.items() if key not in region.meanings}
    return replace(region, constants=region.constants | lacking)


def _apart(regions: Sequence[Region]) -> Mapping:
    kept: list[Region] = []
    for region in regions:
        if not any(_overlap(region.site, other.site) for other in kept):
            kept.append(region)
    return Mapping(tuple(kept))


def _holding(
    template: Template, mapping: Mapping, file: File, grids: list[Grid], wording: set[int]
) -> Iterator[Region]:
    """Rows that go on overleaf share the fate of their header."""
    holds = False
    for block in blocks_in(mapping, Laid.of(grids), file.words_for(mapping)).blocks:
        if block.header_rows:
            holds = template.holds_among(terms_around(block.grid, block.lines), wording)
        if holds:
            yield block.region


def _of_found_tables(templates: Sequence[Template], tables: Sequence[Table], wording: set[int]) -> list[Template]:
    """The meanings go to every table with those headings, so they must hold for each."""
    used: dict[tuple[str, ...], Template] = {}
    for template in templates:
        alike = [table for table in tables if template.meanings_under(table.headings)]
        if alike and all(template.holds_among(terms_of(table), wording) for table in alike):
            used.setdefault(headings_key(template.headings), template)
    return list(used.values())


def _words(template: Template) -> tuple[str, ...]:
    """Only letters, since a page's plain text has no marks for what is raised, and channels across differ."""
    return tuple(dict.fromkeys(re.findall(r"[^\W\d]+", fold(" ".join(template.headings)))))


def _overlap(site: Site, other: Site) -> bool:
    if site.box and other.box:
        return site.page == other.page and (holds_centre(site.box, other.box) or holds_centre(other.box, site.box))
    return site.cells.rpartition(":")[0] == other.cells.rpartition(":")[0]


def _region(template: Template, site: Site) -> Region:
    constants = {Meaning.BASIS.value: template.basis} if template.basis else {}
    return Region(site, template.header_rows, template.meanings, constants, (), template.turned, Cut(template.cut))


def _fitted(template: Template, block: Block | None) -> Iterator[Region]:
    """Its region, if it is the template's table."""
    if block and (meanings := template.meanings_under(block.headings)):
        has_rows = any(is_numeric(cell) for line in block.lines[template.header_rows :] for cell in line.filled)
        if has_rows:
            yield replace(block.region, meanings=meanings)


def _in_cells(templates: Sequence[Template], grids: list[Grid]) -> Iterator[tuple[Template, Region]]:
    for template in templates:
        anchor = name_key(template.anchor)
        starts = (
            (grid, at, column)
            for grid in grids
            for at, line in enumerate(() if grid.hidden or grid.pages else grid.lines)
            for column, cell in enumerate(line.cells)
            if cell and name_key(cell).startswith(anchor)
        )
        for grid, at, column in islice(starts, _MOST_TRIED):
            region = _region(template, Site(cells=_extent(template, grid, at, column)))
            try:
                block = Block(region, *Laid(grids).lines_in(region), "")
            except TableError:
                continue
            yield from ((template, fitted) for fitted in _fitted(template, block))


def _extent(template: Template, grid: Grid, at: int, column: int) -> str:
    if template.turned:
        lines = grid.lines[max(at - template.anchor_at, 0) :][: len(template.headings)]
        columns = range(column, max(len(line.cells) for line in lines))
    else:
        first = max(column - template.anchor_at, 0)
        lines = grid.lines[at : at + template.header_rows]
        width = len(list(takewhile(bool, lines[-1].cells[column + 1 :]))) + column + 1 - first if template.across else 0
        columns = range(first, first + (width or template.width or len(template.headings)))
        for line in grid.lines[at + len(lines) :]:
            is_parted = line.fresh or line.number > lines[-1].number + 1 or not any(map(line.cell, columns))
            if is_parted or line.cells == lines[0].cells:
                break
            lines.append(line)
    return place_of_cells(grid, [Spot(0, lines[0].number, columns.start), Spot(0, lines[-1].number, columns.stop - 1)])


def _on_pages(templates: Sequence[Template], pdf: Pdf) -> Iterator[tuple[Template, Region]]:
    having = pdf.pages_with(tuple(map(_words, templates))) if templates else []
    words = pdf.words_on(sorted({page for pages in having for page in pages})[:MOST_PAGES])
    seen = set(words)
    for template, pages in zip(templates, having, strict=True):
        for number in (number for number in pages if number in words):
            for region in _on_page(template, number, words[number]):
                yield template, region
                for more in takewhile(lambda _: len(seen) < MOST_PAGES, _overleaf(template, region, pdf)):
                    seen.add(more.site.page)
                    yield template, more


def _block(region: Region, page: PageWords) -> Block | None:
    assert region.site.box
    rows = cells_in(page, region.site.box, region.cut)
    lines = [Line.of(number, (cell for cell, _ in row)) for number, row in enumerate(rows)]
    return Block(region, Grid([]), lines, "") if any(line.filled for line in lines) else None


def _on_page(template: Template, number: int, page: PageWords) -> Iterator[Region]:
    for box in islice(_candidates(template, page), _MOST_TRIED):
        boxes = [box]
        if template.sides and not page.quarters:
            boxes.append(box._replace(left=template.sides[0], right=template.sides[1]))
        blocks = (_block(_region(template, Site(number, box)), page) for box in boxes)
        yield from islice((region for block in blocks for region in _fitted(template, block)), 1)


def _candidates(template: Template, page: PageWords) -> Iterator[Box]:
    """From each line that may hold the first heading, down to the table's end."""
    anchor = name_key(template.anchor)

    def is_start(words: list[Word]) -> bool:
        return any(word.text and anchor.startswith(name_key(word.text) or "\0") for word in words)

    for table in page.ruled if template.cut == Cut.AUTO else ():
        starts = [at for at, row in enumerate(table) if any(name_key(cell.text) == anchor for cell in row)]
        for at in starts:
            rows = table[max(at - template.anchor_at, 0) :][: len(template.headings)] if template.turned else table[at:]
            yield page.shown(around(cell.box for row in rows for cell in row))
    for run in runs_on(page):
        for at in (at for at, line in enumerate(run) if is_start(line)):
            if template.turned:
                yield frame_of(page, run[max(at - template.anchor_at, 0) :][: len(template.headings)])
            elif rows := _rows_under(run[at + template.header_rows :], run[at]):
                yield frame_of(page, [*run[at : at + template.header_rows], *rows])


def _rows_under(lines: list[list[Word]], top: list[Word]) -> list[list[Word]]:
    """Up to a sentence or the header's repeat, and to the last line with a figure."""

    def is_row(line: list[Word]) -> bool:
        figures = sum(is_numeric(word.text) for word in line)
        is_prose = 4 * figures < len(line) and sum(len(word.text) for word in line) > _LONGEST_ROW_NAME
        return not is_prose and [word.text for word in line] != [word.text for word in top]

    rows = list(takewhile(is_row, lines))
    while rows and not any(is_numeric(word.text) for word in rows[-1]):
        rows.pop()
    return rows


def _overleaf(template: Template, region: Region, pdf: Pdf) -> Iterator[Region]:
    """The pages on which the table goes on without its header."""
    while not template.turned and (box := region.site.box) and box.bottom > _FOOT:
        number = region.site.page + 1
        if number > pdf.page_count():
            return
        page = pdf.words_on([number])[number]
        top = box._replace(top=0, bottom=1 - _FOOT)
        regions = (
            replace(region, site=Site(number, found), header_rows=None)
            for found in sorted(blocks_on(page, least_rows=1), key=lambda found: found.top)
            if meets(top, found)
        )
        blocks = (block for more in regions if (block := _block(more, page)))
        going_on = next((block for block in blocks if len(block.headings) == len(region.meanings)), None)
        if not going_on or going_on.header_rows:
            return
        region = replace(going_on.region, header_rows=0)
        yield region
