"""What the heuristics would map: tables for a person to take and edit, and the meanings of their columns."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from ...notation import is_numeric
from ..choices import describe
from ..columns import Column, columns_of
from ..files.page_words import PageWords
from ..grid import Grid, Line, Spot
from ..headings import Meaning
from ..layout import Table
from ..mapping_data import Region, Site
from ..places import place_of_cells
from .cutting import around, blocks_on, holds_centre
from .surroundings import terms_around
from .tables import Block, are_frequencies, spelled_out

# A draft is one table, which has a region on each of its pages.
Draft = list[Region]
_MOST_DRAFTS = 100
_A_CHANNEL = r"^(?:ch|low|mid|high)"
# Channel 0 and the step: Bluetooth, its low energy, 802.15.4, and Wi-Fi in its three bands.
_CHANNEL_PLANS_MHZ = ((2402, 1), (2402, 2), (2350, 5), (2407, 5), (5000, 5), (5950, 5))


def found_drafts(tables: Sequence[Table]) -> list[Draft]:
    """Those with a power come first."""
    own = sorted((table for table in tables if not table.of_rule), key=lambda table: not table.has_power)
    return [draft for table in own[:_MOST_DRAFTS] if (draft := _draft_of(table))]


def _draft_of(table: Table) -> Draft:
    grid = table.grid
    spots = sorted(spot for line in (*table.header_lines, *(row.line for row in table.rows)) for spot in line.spots)
    names = {Meaning.RADIO: {row.radio for row in table.rows}, Meaning.MODE: {row.mode for row in table.rows}}
    constants = {
        meaning.value: min(found)
        for meaning, found in names.items()
        if len(found) == 1 and min(found) and not table.indexes(meaning)
    }
    turned = len({table.header.spot(at).row for at in range(len(table.header.cells))}) > 1
    if not grid.pages:
        return [Region(Site(cells=place_of_cells(grid, spots)), constants=constants, turned=turned)]
    placed = [(grid.on_page[spot.row], spot.column) for spot in spots if spot.row in grid.on_page]
    boxes = [(place.page, place.boxes[column]) for place, column in placed if column < len(place.boxes)]
    return [
        Region(Site(page, around(box for _, box in on_page)), constants=constants, turned=turned)
        for page, on_page in groupby(boxes, key=lambda pair: pair[0])
    ]


def shaped_drafts(number: int, page: PageWords, found: Sequence[Draft]) -> Iterator[Draft]:
    """What only looks like a table, on one page."""
    taken = [region.site.box for draft in found for region in draft if region.site.page == number and region.site.box]
    for box in blocks_on(page):
        if not any(holds_centre(box, other) or holds_centre(other, box) for other in taken):
            yield [Region(Site(number, box))]


def blocks_of_cells(grid: Grid) -> Iterator[Draft]:
    """Each run of lines with several cells, if it has a figure."""
    runs: list[list[Line]] = [[]]
    for line in grid.lines:
        if line.fresh or len(line.filled) < 2 or (runs[-1] and line.number > runs[-1][-1].number + 1):
            runs.append([])
        if len(line.filled) > 1:
            runs[-1].append(line)
    for run in [run for run in runs if len(run) > 1][:_MOST_DRAFTS]:
        if any(is_numeric(cell) for line in run for cell in line.filled):
            spots: list[Spot] = [spot for line in run for spot in line.spots]
            yield [Region(Site(cells=place_of_cells(grid, spots)))]


def suggested(block: Block, table: Table) -> tuple[str, ...]:
    """For a new region."""
    if block.goes_on_from:
        return block.goes_on_from.region.meanings
    if twin := _twin_of(block):
        return twin.region.meanings
    if table.headings[: len(block.headings)] != block.headings:
        return ("",) * len(block.headings)
    columns = columns_of(table, {}, "")[: len(block.headings)]
    meanings = ["" for _ in columns]
    open_columns = [column for column in columns if column.cells and not column.heading.known]
    frequencies = [column for column in columns if column.meaning is Meaning.FREQUENCY]
    if not frequencies:
        frequencies = [column for column in open_columns if are_frequencies(list(map(float, column.numbers(""))))][:1]
        for column in frequencies:
            meanings[column.index] = "Frequency (MHz)"
    if frequencies and not any(column.meaning is Meaning.CHANNEL for column in columns):
        for column in [column for column in open_columns if _numbers_channels(column, frequencies[0])][:1]:
            meanings[column.index] = Meaning.CHANNEL.value
    if not any(column.meaning is Meaning.MODE for column in columns):
        for column in [column for column in open_columns if not any(map(is_numeric, column.cells))][:1]:
            meaning = Meaning.CHANNEL if column.all_match(_A_CHANNEL) else Meaning.MODE
            meanings[column.index] = meaning.value if column.index == 0 else ""
    return tuple(meanings)


def _twin_of(block: Block) -> Block | None:
    """The latest table with the same headings, among the same units."""
    terms = terms_around(block.grid, block.lines)
    other = block.before
    while other and (other.headings != block.headings or terms_around(other.grid, other.lines) != terms):
        other = other.before
    return other if any(block.headings) else None


def _numbers_channels(column: Column, frequencies: Column) -> bool:
    """Whether its figures are the numbers of those frequencies, in one of the common plans."""
    numbers = column.numbers("")
    figures_mhz = frequencies.numbers("")
    if len(set(numbers)) < 2 or len(numbers) != len(figures_mhz):
        return False
    pairs = list(zip(numbers, figures_mhz, strict=True))
    return any(all(first + step * number == mhz for number, mhz in pairs) for first, step in _CHANNEL_PLANS_MHZ)


def by_headings(block: Block, table: Table) -> list[str]:
    """What each column is taken for if it is left to its heading. Empty where a person must say."""
    said = {index: key for index, key in (table.meanings or {}).items() if key}
    taken = [_taken_for(column) for column in columns_of(table, said, "")]
    if table.headings[: len(block.headings)] == block.headings:
        return taken[: len(block.headings)]
    # The channels' columns have become one, and the others follow it and the channel's name.
    others = dict(zip(table.headings[2:], taken[2:], strict=True))
    return [others.get(text, key) for text, key in zip(block.headings, spelled_out(block.headings, ()), strict=True)]


def _taken_for(column: Column) -> str:
    has_figures = any(map(is_numeric, column.cells))
    is_unknown = column.meaning is Meaning.IGNORED and not column.heading.known and not column.part_of and has_figures
    return "" if column.chosen or column.question or column.doubt or is_unknown else describe(column.heading)
