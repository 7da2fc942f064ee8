"""What the mapping dialog draws, as JSON."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

from django.template.defaultfilters import pluralize

from ..reader.by_hand import tables_found
from ..reader.choices import Choices
from ..reader.grid import Grid, Line, Spot, TableError
from ..reader.mapping.applying import blocks_in
from ..reader.mapping.codec import MOST_COLUMNS, region_data, site_data
from ..reader.mapping.drafts import Draft, blocks_of_cells, by_headings, found_drafts, shaped_drafts, suggested
from ..reader.mapping.file import File
from ..reader.mapping.laying import Laid
from ..reader.mapping.tables import Block
from ..reader.mapping_data import Region, Site
from ..reader.places import block_at, place_of_cells
from ..reader.problems import Code
from ..reader.read import Reading, read_file
from ..rules.inputs import InputError

ROWS_SHOWN = 200
_LONGEST_TEXT = 500
_PROBLEMS_SHOWN = 3
Data = dict[str, Any]


class MappingView:
    def __init__(self, file: File, choices: Choices) -> None:
        """Raises `TableError` if the document cannot be opened."""
        self.file = file
        self.choices = choices
        self.grids = file.grids_or_pages()

    def answer(self, shown: int, first_row: int) -> Data:
        """`shown` is a page or a sheet, from 1. With 0, it is the one that is likeliest to be wanted."""
        found = found_drafts(tables_found(self.grids))
        surface = self._page(shown, found) if self.grids[0].pages else self._sheet(shown, first_row, found)
        tables = list(self._tables())
        return {**surface, "tables": tables, **self._outcome(tables)}

    def _page(self, shown: int, found: list[Draft]) -> Data:
        pages = self.grids[0].pages
        assert pages
        mapping = self.choices.mapping
        mapped = [*(region.site.page for region in mapping.regions), *(figure.site.page for figure in mapping.figures)]
        with_tables = [region.site.page for draft in found for region in draft]
        likely = sorted({*with_tables, *pages.found})
        number = min(shown or next(iter([*mapped, *with_tables, *likely]), 1), pages.total) or 1
        drafts = [draft for draft in found if any(region.site.page == number for region in draft)]
        has_text = False
        with suppress(TableError):
            for words in self.file.pdf.words_on([number]).values() if self.file.pdf else ():
                has_text = bool(words.lines)
                drafts += shaped_drafts(number, words, found)
        return {"shown": number, "pages": pages.total, "likely": likely, "has_text": has_text, "drafts": _data(drafts)}

    def _sheet(self, shown: int, first_row: int, found: list[Draft]) -> Data:
        grids = [grid for grid in self.grids if grid.lines and not grid.hidden] or self.grids[:1]
        sites = [region.site for draft in (self.choices.mapping.regions, *found) for region in draft]
        likely = [block[0] for site in sites if (block := block_at(site.cells, grids))]
        grid = grids[min(shown, len(grids)) - 1] if shown else next(iter(likely), grids[0])
        drafts = [draft for draft in found if _is_on(grid, draft[0].site, grids)]
        taken = [block[1] for draft in drafts if (block := block_at(draft[0].site.cells, grids))]
        for draft in blocks_of_cells(grid):
            block = block_at(draft[0].site.cells, grids)
            if block and not any(rows.start < block[1].stop and block[1].start < rows.stop for rows in taken):
                drafts.append(draft)
        lines = [line for line in grid.lines if line.number >= first_row][:ROWS_SHOWN]
        return {
            "shown": next(at for at, other in enumerate(grids, 1) if other is grid),
            "sheets": [other.sheet for other in grids],
            "last_row": grid.lines[-1].number if grid.lines else 0,
            "rows": [
                [line.number, [cell[:_LONGEST_TEXT] for cell in line.cells[: 2 * MOST_COLUMNS]]] for line in lines
            ],
            "drafts": _data(drafts),
        }

    def _tables(self) -> Iterator[Data]:
        """One for each region. A region that gives no cells must not hide the others."""
        mapping = self.choices.mapping
        try:
            blocks = blocks_in(mapping, Laid.of(self.grids), self.file.words_for(mapping)).blocks
        except TableError:
            yield from map(self._alone, mapping.regions)
            return
        yield from map(_table, blocks)

    def _alone(self, region: Region) -> Data:
        mapping = replace(self.choices.mapping, regions=(region,), corrections=())
        try:
            return _table(blocks_in(mapping, Laid.of(self.grids), self.file.words_for(mapping)).blocks[0])
        except TableError as error:
            return {"error": str(error), "rows": [], "row_count": 0, "header_rows": 0, "meanings": [], "taken": []}

    def _outcome(self, tables: list[Data]) -> Data:
        """With the meanings that were suggested."""
        mapping = self.choices.mapping
        pairs = list(zip(mapping.regions, tables, strict=True))
        regions = tuple(replace(region, meanings=tuple(table["meanings"])) for region, table in pairs)
        if not mapping:
            return {"gives": "", "problems": []}
        try:
            reading = read_file(self.file, replace(self.choices, mapping=replace(mapping, regions=regions)))
            problems = list(map(str, reading.problems[:_PROBLEMS_SHOWN]))
            if problems and all(problem.code is Code.UNCONFIRMED_BAND for problem in reading.problems):
                problems = ["Some rows have no frequency. Type it here, or give it in the preview."]
        except (TableError, InputError) as error:
            problems = [str(error)]
        if not problems:
            return {"gives": _gives(reading), "problems": []}
        unsaid = [number for number, table in enumerate(tables, 1) if _lacks_meaning(table)]
        return {
            "gives": "",
            "problems": [f"Table {unsaid[0]}: choose the meaning of each yellow column."] if unsaid else problems,
        }


def _lacks_meaning(table: Data) -> bool:
    return "error" not in table and not all(map(any, zip(table["meanings"], table["taken"], strict=True)))


def _is_on(grid: Grid, site: Site, grids: list[Grid]) -> bool:
    block = block_at(site.cells, grids)
    return block is not None and block[0] is grid


def _data(drafts: list[Draft]) -> list[list[Data]]:
    return [list(map(region_data, draft)) for draft in drafts]


def _table(block: Block) -> Data:
    width = len(block.headings)
    rows = {line.spot(at).row for line in block.lines[:ROWS_SHOWN] for at in range(width)}
    lines = (line for line in block.grid.lines if line.number in rows)
    texts = {line.spot(at): cell for line in lines for at, cell in enumerate(line.cells)}
    data: Data = {
        "rows": [[_cell(block.grid, texts, line, at) for at in range(width)] for line in block.lines[:ROWS_SHOWN]],
        "row_count": len(block.lines),
        "header_rows": block.header_rows,
        "meanings": [*block.region.meanings, *[""] * width][:width],
        "taken": [""] * width,
        "alike": block.channel_columns,
    }
    try:
        if not block.region.meanings:
            block.region = replace(block.region, meanings=suggested(block, block.table()))
            data["meanings"] = [*block.region.meanings, *[""] * width][:width]
        return data | {"taken": by_headings(block, block.table())}
    except TableError as error:
        return data | {"error": str(error)}


def _cell(grid: Grid, texts: dict[Spot, str], line: Line, at: int) -> Data:
    spot = line.spot(at)
    place = grid.on_page.get(spot.row)
    if place and spot.column < len(place.boxes):
        site = Site(place.page, place.boxes[spot.column])
    else:
        site = Site(cells=place_of_cells(grid, [spot]))
    typed = grid.typed.get(spot[1:])
    return {
        "text": line.cell(at)[:_LONGEST_TEXT],
        # A correction replaces the document's whole cell, of which this may be one word.
        "whole": texts.get(spot, "")[:_LONGEST_TEXT],
        "site": site_data(site),
        "printed": typed and typed.printed,
        "is_doubtful": at in line.unreadable,
    }


def _gives(reading: Reading) -> str:
    count = sum(len(radio.rows()) for radio in reading.radios)
    if count:
        what = f"{count} channel{pluralize(count)} of {', '.join(radio.name for radio in reading.radios)}"
    else:
        what = (
            f"{len(reading.supplements)} figure{pluralize(len(reading.supplements))} for the other documents' channels"
        )
    asks = len(reading.questions)
    return f"It gives {what}." + (f" The preview will ask {asks} question{pluralize(asks)}." if asks else "")
