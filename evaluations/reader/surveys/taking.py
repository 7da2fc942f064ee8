"""Take the surveys out of a file's grids, and leave the rest for the reader of channels."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ...notation import Style, fold, name_key, unprotect
from ..assembly import Entry
from ..choices import Choices
from ..grid import Grid, Line, Number, Spot
from ..ledger import Fate, Ledger
from ..places import spots_at
from ..problems import Problem, row_of
from .blocks import Block, blocks_in, is_figure
from .coils import Gatherer
from .found import Surveyed
from .header import is_of_the_whole
from .rows import Row, RowReader
from .stated import Stated

_OF_A_RADIO = r"dbm|dbi\b|\bmw\b|fcc ?id|separation|minimum distance"


@dataclass(frozen=True)
class Taken:
    survey: Surveyed
    ledger: Ledger
    notes: list[str]
    problems: list[Problem]
    # The grids without the surveys, and the choices that are about those.
    rest: list[Grid]
    choices: Choices
    # A sentence for each block of a survey that was set aside, by its place.
    set_aside: dict[str, str]


def take_surveys(grids: list[Grid], choices: Choices) -> Taken | None:
    """None for a file with no survey table."""
    blocks = blocks_in(grids)
    if not blocks:
        return None
    ledger = Ledger()
    own = {spot for block in blocks for spot in _own_spots(block)}
    aside = {place: spots for place in choices.set_aside if (spots := _spots_named(place, blocks, grids))}
    ledger.record((spot for spots in aside.values() for spot in spots), Fate.SET_ASIDE)
    in_blocks = {row_of(line) for block in blocks for line in (*block.lines, *block.channels)}
    text = [
        (grid, line)
        for grid in grids
        for line in grid.lines
        if line.filled and not (grid.hidden or line.hidden or row_of(line) in in_blocks)
        if ledger.fates.get(line.spots[0]) is not Fate.SET_ASIDE
    ]
    stated = Stated(text)
    gatherer = Gatherer(_style(blocks, choices), ledger, choices.survey_frequency_mhz)
    entries = []
    for block in blocks:
        reader = RowReader(block, stated, ledger)
        rows = reader.rows()
        gatherer.add(reader, rows)
        entries += [entry for row in rows if (entry := _entry_of(block, row, gatherer.name_of(row), ledger))]
    gatherer.take_stated(list(stated.of_the_coil()))
    survey = replace(gatherer.surveyed(), spots=frozenset(own), entries=tuple(entries))
    # What a caption says of the probe must not be taken for a radio's distance.
    captions = {row_of(line) for block in blocks for line in (*block.captions, *block.notes)}
    for _, line in text:
        is_used = Fate.USED in map(ledger.fates.get, line.spots)
        is_title = row_of(line) in captions and re.search(r"field|probe|[va]/m", fold(line.text))
        if (is_used or is_title) and not re.search(_OF_A_RADIO, fold(line.text)) and not line.unreadable:
            own.update(line.spots)
            ledger.record(line.spots, Fate.HARMLESS)
    only_ours = [place for place, spots in aside.items() if own.issuperset(spots)]
    return Taken(
        survey=survey,
        ledger=ledger,
        notes=gatherer.notes,
        problems=gatherer.problems,
        rest=[_without(grid, own, blocks) for grid in grids],
        choices=replace(choices, set_aside=tuple(place for place in choices.set_aside if place not in only_ours)),
        set_aside={place: _set_aside(aside[place], grids) for place in only_ours},
    )


def _own_spots(block: Block) -> Iterator[Spot]:
    """In a table with both sets of columns, the channels keep theirs."""
    header = block.header
    for line in block.lines:
        is_shared = (bool(block.channels) and line in header.lines) or _is_a_channel_too(block, line)
        for index, cell in enumerate(line.cells):
            if cell and not (is_shared and index in header.of_channels):
                yield line.spot(index)


def _is_a_channel_too(block: Block, line: Line) -> bool:
    header = block.header
    if not header.of_channels:
        return False
    lines = [row for row, _ in block.rows] if line in header.lines else [line]
    columns = [column.index for column in header.doing("") if column.index in header.of_channels]
    return any(re.search(r"\d", row.cell(index)) for row in lines for index in columns)


def _spots_named(place: str, blocks: Sequence[Block], grids: Sequence[Grid]) -> list[Spot]:
    headed = [
        line.spot(column.index)
        for block in blocks
        for column in block.header.columns
        if column.text and name_key(column.text) == name_key(place)
        for line, _ in block.rows
        if line.cell(column.index)
    ]
    return headed or spots_at(place, grids)


def _set_aside(spots: list[Spot], grids: Sequence[Grid]) -> str:
    grid = grids[spots[0].grid]
    wanted = set(spots)
    texts = (cell for line in grid.lines for index, cell in enumerate(line.cells) if line.spot(index) in wanted)
    shown = " ".join(dict.fromkeys(texts))[:80]
    return f"{grid.where_rows(spots[0].row, spots[-1].row)}, “{shown}”: set aside, and not evaluated."


def _style(blocks: Sequence[Block], choices: Choices) -> Style:
    if choices.decimal_mark:
        return Style(mark=choices.decimal_mark, certain=True)
    cells = (cell for block in blocks for line, _ in block.rows for cell in line.filled if not isinstance(cell, Number))
    figures = " ".join(filter(is_figure, cells))
    pattern = r"(?<![\d.,])(?:\d+[{0}](?:\d{{1,2}}|\d{{4,}})|0[{0}]\d+)(?![\d.,])"
    shown = "".join(mark for mark in ".," if re.search(pattern.format(mark), figures))
    return Style(mark=shown or (".," if any(block.grid.separator == ";" for block in blocks) else ""))


def _entry_of(block: Block, row: Row, coil: str, ledger: Ledger) -> Entry | None:
    of_the_whole = {name: said for name, said in row.inputs.items() if is_of_the_whole(name)}
    if not of_the_whole:
        return None
    entry = Entry(block.grid.where(row.line), table=-1, canonical=True, radio=coil, row=row_of(row.line))
    values: dict[str, object] = entry.values  # type: ignore[assignment]
    for name, said in of_the_whole.items():
        values[name] = fold(said.text) == "yes" if name == "device_never_together" else unprotect(str(said.text))
        entry.sources[name] = f"column “{name}”"
        ledger.record(said.spots, Fate.USED)
    return entry


def _without(grid: Grid, own: set[Spot], blocks: Sequence[Block]) -> Grid:
    """Between the rows of channels, a coil's row leaves no gap."""
    among_channels = {row_of(line) for block in blocks if block.channels for line, _ in block.rows}
    lines = []
    for line in grid.lines:
        gone = [index for index in range(len(line.cells)) if line.spot(index) in own]
        left = replace(line, cells=list(line.cells)) if gone else line
        for index in gone:
            left.put(index, "")
        if left.filled or not gone:
            lines.append(left)
        elif row_of(line) not in among_channels:
            lines.append(replace(line, cells=[], unreadable={}))
    return replace(grid, lines=lines)
