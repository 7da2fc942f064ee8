"""Lay a mapping over a document's grids."""

from collections.abc import Mapping as ByKey
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from ..files.page_words import PageWords
from ..grid import Grid, Line, Spot, TableError, Typed
from ..layout import Table
from ..mapping_data import Correction, Figure, Mapping, Region
from ..places import place_of_cells
from .cutting import holds_centre, reach_of
from .laying import Laid
from .tables import Block, pointed_tables, settle_lone_tolerance


@dataclass
class Mapped:
    # With the drawn tables and the corrections in them.
    grids: list[Grid]
    blocks: list[Block]
    # What lies over a drawn table, and must be asked about.
    marks: list[Line]
    # Sentences on what was typed; and on what was left out, by its place.
    notes: list[str]
    set_aside: dict[str, str] = field(default_factory=dict)
    tables: list[Table] = field(default_factory=list)
    # The cells that only the mapping reads, and those of them that it leaves out.
    taken: set[Spot] = field(default_factory=set)
    skipped: list[Spot] = field(default_factory=list)
    # Those beside a drawn table, on a page that the reader did not open. They are searched, and never read.
    unopened: set[Spot] = field(default_factory=set)


def apply(mapping: Mapping, grids: Sequence[Grid], words: ByKey[int, PageWords]) -> Mapped:
    """`words` has those of each page with a region. `grids` stay as they are. Raises `TableError`."""
    laid = Laid.of(grids)
    mapped = blocks_in(mapping, laid, words)
    for block in mapped.blocks:
        mapped.tables.append(block.table())
        mapped.taken.update(spot for line in block.lines for spot in line.spots)
        mapped.notes.append(_note_on(block))
        for line in block.skipped:
            _set_aside(mapped, block.grid, line, "left out of its mapped table, and not evaluated")
    pointed = [_point(mapped, laid, figure, number) for number, figure in enumerate(mapping.figures, 1)]
    mapped.tables += pointed_tables(pointed)
    for table in mapped.tables:
        settle_lone_tolerance(table)
    return mapped


def blocks_in(mapping: Mapping, laid: Laid, words: ByKey[int, PageWords]) -> Mapped:
    """The first half of `apply`: the regions as cells, corrected."""
    numbered = dict(enumerate(mapping.regions, 1))
    drawn: dict[int, list[Line]] = {}
    for page in sorted({region.site.page for region in mapping.regions if region.site.box}):
        if page not in words:
            raise TableError("A table can be drawn only on a PDF. On a picture, point at each figure and type it.")
        drawn |= laid.draw({at: region for at, region in numbered.items() if region.site.page == page}, words[page])
    notes = [_correct(laid, correction) for correction in mapping.corrections]
    blocks = [_block(laid, region, number, drawn, words) for number, region in numbered.items()]
    for before, block in pairwise(blocks):
        block.before = before
    unopened = {spot for line in laid.unopened for spot in line.spots}
    return Mapped(laid.grids, blocks, laid.marks, notes, unopened=unopened)


def _block(
    laid: Laid, region: Region, number: int, drawn: dict[int, list[Line]], words: ByKey[int, PageWords]
) -> Block:
    if region.site.box:
        name = f"Page {region.site.page}, mapped table {number}"
        return Block(
            region, laid.grids[0], drawn[number], name, reach=reach_of(words[region.site.page], region.site.box)
        )
    return Block(region, *laid.lines_in(region), f"Mapped table {number} ({region.site.cells})")


def _correct(laid: Laid, correction: Correction) -> str:
    cells = laid.cell_at(correction.site)
    for grid, line, column in cells:
        grid.typed.setdefault((line.number, column), Typed("corrected by hand from that place", line.cell(column)))
        line.put(column, correction.text)
    grid, line, column = cells[0]
    where = grid.where(line) if grid.pages else f"Cell {place_of_cells(grid, [line.spot(column)])}"
    return f"{where}: “{grid.typed[line.number, column].printed[:80]}” was corrected by hand to “{correction.text}”."


def _note_on(block: Block) -> str:
    headings = zip(block.headings, block.region.meanings, strict=False)
    said = [f"“{heading or f'column {at}'}” is {key}" for at, (heading, key) in enumerate(headings, 1) if key]
    said += [f"{key} was typed as “{text}” for every row" for key, text in block.region.constants.items()]
    return f"{block.name} was marked out by hand{': ' if said else ''}{'; '.join(said)}."


def _set_aside(mapped: Mapped, grid: Grid, line: Line, how: str) -> None:
    mapped.skipped += line.spots
    mapped.taken.update(line.spots)
    mapped.set_aside[place_of_cells(grid, line.spots)] = f"{grid.where(line)}, “{line.text[:80]}”: {how}."


def _point(mapped: Mapped, laid: Laid, figure: Figure, number: int) -> tuple[Figure, Grid, Spot]:
    grid, spot = laid.point(figure.site, figure.text, f"pointed figure {number}")
    line = next(line for line in grid.lines if line.number == spot.row)
    printed = "" if figure.site.box else line.cell(spot.column)
    grid.typed.setdefault((spot.row, spot.column), Typed("typed by hand from that place", printed))
    if box := figure.site.box:
        mapped.taken.add(spot)
        for other in grid.lines:
            place = grid.on_page.get(other.number)
            is_picture = any(cell.picture or cell.text == "[picture]" for cell in other.unreadable.values())
            if is_picture and place and place.page == figure.site.page and holds_centre(place.boxes[0], box):
                _set_aside(mapped, grid, other, "only the figures that were typed from it are evaluated")
    where = f"Page {figure.site.page}" if box else f"Cell {figure.site.cells}"
    channel = ", ".join(filter(None, (figure.radio, figure.mode, figure.frequency)))
    mapped.notes.append(
        f"{where}: “{figure.text}” was typed by hand as {figure.meaning}{channel and f', for {channel}'}."
    )
    return figure, grid, spot


def meanings_of(table: Table, mapping: Mapping) -> dict[int, str]:
    """By column, those that a person gave."""
    if table.meanings is None:
        return mapping.meanings_under(table.headings)
    return {index: key for index, key in table.meanings.items() if key}
