"""Enter a table's columns in the ledger: those that do not matter, those set aside, and the questions on the rest."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from ..notation import is_numeric, name_key
from .choices import describe
from .columns import Column, Columns
from .grid import Grid, Spot, TableError, Unreadable, text_in
from .headings import Meaning, words
from .layout import Passage, Table
from .ledger import Answer, Fate, Ledger, Question
from .places import named_pages, place_of_cells, place_of_only, spots_at

_NAMES = (Meaning.RADIO, Meaning.ANTENNA, Meaning.MODE, Meaning.DETAIL, Meaning.CHANNEL, Meaning.ANTENNA_TYPE)
_SHOWN_CHARACTERS = 80
_USUAL_WIDTHS_MHZ = (20, 40, 80, 160, 500)


def set_aside(places: tuple[str, ...], grids: Sequence[Grid], tables: list[Table], ledger: Ledger) -> dict[str, str]:
    """Record each block, named by its cells or by its heading. Gives a sentence on each, by its place."""
    sentences = {}
    for place in places:
        headed = [
            row.line.spot(index)
            for table in tables
            for index, heading in enumerate(table.headings)
            if heading and name_key(heading) == name_key(place)
            for row in table.rows
            if row.line.cell(index)
        ]
        if not (spots := headed or spots_at(place, grids)):
            raise TableError(f"There is nothing to set aside at “{place}”. Name a heading, or cells such as D2:D9.")
        ledger.record(spots, Fate.SET_ASIDE)
        sentences[place] = _described(spots, grids, tables)
    return sentences


def pages_left_out(grids: Sequence[Grid]) -> dict[str, str]:
    """To leave out a page that was found to give a power or a gain is to set it aside."""
    left_out = [page for grid in grids if grid.pages for page in grid.pages.found if page not in grid.pages.read]
    sentence = f"{named_pages(left_out).capitalize()} may give a power or a gain: set aside, and not evaluated."
    return {named_pages(left_out): sentence} if left_out else {}


def _described(spots: list[Spot], grids: Sequence[Grid], tables: list[Table]) -> str:
    grid, wanted = grids[spots[0].grid], set(spots)
    texts = [cell for line in grid.lines for index, cell in enumerate(line.cells) if line.spot(index) in wanted]
    headings = {
        heading
        for table in tables
        for row in table.rows
        for index, heading in enumerate(table.headings)
        if row.line.spot(index) in wanted
    }
    column = f", column “{headings.pop()}”" if len(headings) == 1 and "" not in headings else ""
    shown = (", " if column else " ").join(dict.fromkeys(texts))
    shown = shown if len(shown) <= _SHOWN_CHARACTERS else f"{shown[:_SHOWN_CHARACTERS]}…"
    return f"{grid.where_rows(spots[0].row, spots[-1].row)}{column}, “{shown}”: set aside, and not evaluated."


def without_set_aside(table: Table, ledger: Ledger) -> Table:
    """A row that is set aside whole is left out. A single cell becomes "N/A", so that nothing is inherited there."""
    rows = []
    stays = [any(ledger.fates.get(spot) is not Fate.SET_ASIDE for spot in row.line.own_spots) for row in table.rows]
    # Where all that ran across is set aside, the rows go on with the tune-up that they shared.
    powers = [] if any(stays) else table.indexes(*words.POWERS)
    for row, has_own in zip(table.rows, stays, strict=True):
        line = row.line
        gone = [ledger.fates.get(line.spot(index)) is Fate.SET_ASIDE for index in range(len(line.cells))]
        if not any(gone):
            rows.append(row)
        elif has_own or any(line.cell(index) and not gone[index] for index in powers):
            cells = ["/" if aside else cell for aside, cell in zip(gone, line.cells, strict=True)]
            rows.append(replace(row, line=replace(line, cells=cells)))
    return replace(table, rows=rows)


def spots_of(table: Table, column: Column, columns: Columns) -> list[Spot]:
    indexes = [each.index for each in columns if each is column or each.part_of is column]
    return [row.line.spot(index) for row in table.rows for index in indexes if row.line.cell(index)]


def place_in(table: Table, spots: list[Spot]) -> str:
    """The cells of a reshaped table's column may alternate with those of another."""
    return (place_of_only if table.header.is_reshaped else place_of_cells)(table.grid, spots)


def question_on(table: Table, at: int, column: Column, why: str, spots: list[Spot]) -> Question:
    answers = tuple(Answer(describe(each), "column", describe(each)) for each in column.candidates)
    where, place = f"{table.where}, {column.name}", place_in(table, spots)
    text = column.cells[0] if column.cells else ""
    return Question(where, text, why, place, tuple(spots), (at, column.index), column.text, answers)


def question_on_bandwidth(table: Table, at: int, column: Column, columns: Columns) -> Question:
    why = "It is a level per bandwidth, and so no power until the channel's bandwidth is known. Give that."
    answers = tuple(Answer(f"{width} MHz wide", "bandwidth_mhz", str(width)) for width in _USUAL_WIDTHS_MHZ)
    return replace(question_on(table, at, column, why, spots_of(table, column, columns)), answers=answers)


def enter_columns(table: Table, at: int, columns: Columns, ledger: Ledger) -> None:
    for column in (each for each in columns if each.cells and not each.part_of):
        if why := column.question or column.doubt:
            ledger.ask(question_on(table, at, column, why, spots_of(table, column, columns)))
        elif column.fate is Fate.HARMLESS:
            ledger.excuse(spots_of(table, column, columns))
        elif column.fate:
            ledger.record(spots_of(table, column, columns), column.fate)
        for text, why in column.unknown.items():
            spots = [row.line.spot(column.index) for row in table.rows if row.line.cell(column.index) == text]
            where = f"{table.where}, {column.name}"
            ledger.ask(Question(where, text, why, place_of_only(table.grid, spots), tuple(spots)))


def pass_over(table: Table, at: int, columns: Columns, ledger: Ledger) -> None:
    """For a table that has no bearing. Only a doubtful column is still asked about."""
    for column in columns:
        column.unknown = {}
        if not column.doubt:
            column.question = ""
            column.fate = column.fate or Fate.HARMLESS
    enter_columns(table, at, columns, ledger)


def enter_suspects(table: Table, at: int, columns: Columns, ledger: Ledger) -> list[Question]:
    """Gives those of the product's own format, which are not asked yet."""
    held = []
    for column in (column for column in columns if column.cells and column.suspect):
        question = question_on(table, at, column, column.suspect, spots_of(table, column, columns))
        if column.heading.canonical:
            held.append(question)
        else:
            ledger.ask(question)
    return held


def notes_on(table: Table, columns: Columns) -> Iterator[str]:
    if not columns.inputs(Meaning.DISTANCE, Meaning.EXTREMITY_DISTANCE) and columns.stated_distance_mm is not None:
        yield f"{table.where}: the distance, {columns.stated_distance_mm} mm, was taken from a heading."
    for column in (column for column in columns if column.cells):
        if column.note and not column.question and not column.doubt:
            yield f"{table.where}, {column.name}: {column.note}"
        elif column.heading.time_averaged and column in columns.inputs(*words.POWERS):
            yield f"{table.where}, {column.name}: already time-averaged, so no duty cycle is applied."


def close_columns(table: Table, at: int, columns: Columns, ledger: Ledger) -> None:
    """Once the rows are read: a column that was taken into another shares its fate, and what is left is asked about."""
    for column in columns:
        left = []
        for row in table.rows:
            spot = row.line.spot(column.index)
            whole_fate = column.part_of and ledger.fates.get(row.line.spot(column.part_of.index))
            if whole_fate and ledger.lacks_fate(row.line, column.index):
                ledger.record([spot], whole_fate)
            if ledger.lacks_fate(row.line, column.index):
                left.append((spot, row.line.content(column.index)))
        if left:
            first = left[0][1]
            why = first.why if isinstance(first, Unreadable) else "This could be neither used nor recomputed."
            ledger.ask(replace(question_on(table, at, column, why, [spot for spot, _ in left]), text=text_in(first)))


def passages_in(table: Table, columns: Columns, ledger: Ledger) -> Iterator[Passage]:
    """Headings, names and remarks are text as well."""
    for line in table.header_lines:
        ledger.record(line.spots, Fate.HARMLESS)
    ours = all(column.heading.canonical for column in columns.inputs(Meaning.FREQUENCY, *words.POWERS))
    for column in columns:
        if (ours and column.heading.canonical) or column.chosen or column.is_under_maximum or not column.cells:
            continue
        understood = column.heading.tolerance_db or column.meaning in (*words.CHECKED, Meaning.OUTPUT_LIMIT)
        is_share = column.heading.per_part or column.heading.per_mhz
        if not understood and not is_share and not column.heading.says("psd|spectral|supply"):
            yield Passage(table.header, (table.header.spot(column.index),), column.text, is_name=True)
        if column.meaning in _NAMES or column.fate is Fate.HARMLESS:
            yield from _texts_in(table, column)
        elif column.meaning is Meaning.RESULT:
            yield from (verdict for verdict in _texts_in(table, column) if not re.search(r"\d", verdict.text))


def _texts_in(table: Table, column: Column) -> Iterator[Passage]:
    """One passage for each text, however many rows repeat it."""
    is_name = column.meaning in _NAMES
    has_figures_of_its_own = not is_name and column.heading.known and not column.heading.says("remark|comment|note")
    lines = defaultdict(list)
    for row in table.rows:
        cell = row.line.cell(column.index)
        if re.search(r"[^\W\d]|±", cell) and not (has_figures_of_its_own and is_numeric(cell)):
            lines[cell].append(row.line)
    for text, alike in lines.items():
        is_block = all(later.number == earlier.number + 1 for earlier, later in pairwise(alike))
        for block in [alike] if is_block else [[line] for line in alike]:
            spots = tuple(line.spot(column.index) for line in block)
            yield Passage(block[0], spots, text, is_name=is_name)
