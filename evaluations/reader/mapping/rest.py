"""What a mapping leaves unread, where that may give a higher exposure than what it reads."""

import math
import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from ... import notation
from ...notation import Style, fold, is_numeric, name_key
from ...rules.inputs import InputError
from ...rules.inputs.units import to_db
from ..columns import Columns
from ..grid import Grid, Line, Spot
from ..headings import Heading, Meaning, heading_of, words
from ..layout import Kind, Passage, Table, statements_in
from ..ledger import Question
from ..places import place_of_only

# Under a rounding.
_SAME_DB = 0.05
# A field strength at 3 m, less this, is an EIRP.
_FIELD_TO_EIRP_DB = 95.2
# Of a frequency. Further from every mapped one, it is another band's.
_SAME_BAND = 0.1
_LEVELS = tuple(meaning for meaning in words.POWERS if meaning is not Meaning.TOLERANCE)
_GAINS = (Meaning.GAIN, Meaning.RADIO_GAIN)
_LINES_OF_CONTEXT = 3


class Rival(NamedTuple):
    # By how much it may raise the exposure.
    excess_db: float
    # "23.1 dBm"
    what: str
    line: Line
    spots: tuple[Spot, ...]
    is_power: bool = True


class Known:
    """The figures of the tables that are read."""

    def __init__(self, tables: Sequence[tuple[Table, Columns]]) -> None:
        by_table = [_levels_dbm(columns) for _, columns in tables]
        self.levels_dbm = [level_dbm for levels_dbm in by_table for level_dbm in levels_dbm]
        # The weakest table's highest, since a stronger radio's power says nothing of a weaker one's.
        self.top_dbm = min((max(levels_dbm) for levels_dbm in by_table if levels_dbm), default=-math.inf)
        everything = Columns(column for _, columns in tables for column in columns)
        gains = [gain for column in everything.inputs(*_GAINS) for gain in column.levels("") if gain is not None]
        self.gain_dbi = max(gains, default=math.inf)
        self.has_tune_up = bool(everything.inputs(*words.TUNE_UPS))
        self.frequencies = _frequencies(everything)
        # Another table's column under the same words is a power too.
        self.powers = {name_key(column.text): column.heading for column in everything.inputs(*_LEVELS) if column.text}
        # The headings over each of their rows, which go on for any rows that were left out below them.
        self.headings = {
            (row.line.grid, row.line.number): {row.line.spot(column.index).column: column.heading for column in columns}
            for table, columns in tables
            for row in table.rows
        }

    def excess_db(self, level_dbm: float | None) -> float:
        if level_dbm is None or any(abs(level_dbm - known) <= _SAME_DB for known in self.levels_dbm):
            return 0
        return max(level_dbm - max(self.top_dbm, -200), 0)


def _levels_dbm(columns: Columns) -> list[float]:
    return [
        level - (_FIELD_TO_EIRP_DB if column.meaning is Meaning.FIELD else 0)
        for column in columns.inputs(*_LEVELS)
        for level in column.levels("")
        if level is not None
    ]


def _frequencies(columns: Columns) -> list[float]:
    scales = {"ghz": 1000, "khz": 0.001}
    return [
        float(figure) * scales.get(column.heading.unit, 1)
        for column in columns.inputs(Meaning.FREQUENCY)
        for figure in column.numbers("")
    ]


def _dbm(text: str, unit: str) -> float | None:
    with suppress(InputError):
        top_mw = notation.tune_up(text, Style(unit or "dbm", "")).top_mw(None)
        return to_db(top_mw) if top_mw else None
    return None


def rivals_in(
    grids: Sequence[Grid], tables: Sequence[tuple[Table, Columns]], left: Collection[Spot], known: Known
) -> list[Rival]:
    """The worst first. `tables` and `left` are what is not read."""
    found = [*_other_bands(tables, known)]
    for grid in grids:
        found += _in_columns(grid, left, known)
        found += _in_sentences(grid, left, known)
    rivals = []
    named: set[object] = set()
    for rival in sorted(found, key=lambda rival: -rival.excess_db):
        if named.isdisjoint((rival.what, *rival.spots)):
            rivals.append(rival)
            named.update((rival.what, *rival.spots))
    return rivals


def _other_bands(tables: Sequence[tuple[Table, Columns]], known: Known) -> Iterator[Rival]:
    """Another radio adds to a sum, or stands nearer, however weak it is."""
    for table, columns in tables:
        powers = columns.inputs(*_LEVELS)
        others = [
            mhz for mhz in _frequencies(columns) if all(abs(mhz - own) > _SAME_BAND * own for own in known.frequencies)
        ]
        if others and powers:
            spots = tuple(row.line.spot(powers[0].index) for row in table.rows if row.line.cell(powers[0].index))
            yield Rival(_SAME_DB, f"a power at {others[0]:g} MHz", table.rows[0].line, spots)


def _power_heading(cell: str) -> Heading | None:
    """By its unit, whatever its words."""
    heading = heading_of(cell)
    if heading.meaning in (*words.CHECKED, Meaning.OUTPUT_LIMIT) or heading.per_mhz or heading.says("limit"):
        return Heading(Meaning.OUTPUT_LIMIT)
    unit = re.search(r"(?<![a-z])(dbm|dbw|mw|(?<=[(\[])w)(?![a-z/])", fold(cell))
    if unit or heading.meaning in _LEVELS:
        return Heading(heading.meaning if heading.meaning in _LEVELS else Meaning.MEASURED, unit[1] if unit else "")
    return None


def _in_columns(grid: Grid, left: Collection[Spot], known: Known) -> Iterator[Rival]:
    """One for each run of figures under a heading."""
    headings: dict[int, Heading] = {}
    runs: list[dict[int, list[Rival]]] = [{}]
    follows_figures = False
    for line in grid.lines:
        is_figures = any(map(is_numeric, line.filled))
        if (line.grid, line.number) in known.headings:
            headings = dict(known.headings[line.grid, line.number])
            runs.append({})
        elif not is_figures and len(set(line.filled)) > 1:
            if follows_figures or line.fresh:
                headings = {}
                runs.append({})
            worded = {
                index: heading
                for index, cell in enumerate(line.cells)
                if (heading := known.powers.get(name_key(cell)) or _power_heading(cell))
            }
            headings |= {
                index: new
                for index, new in worded.items()
                if index not in headings or headings[index].meaning in _LEVELS
            }
        for index, heading in headings.items() if is_figures else ():
            if heading.meaning in _LEVELS and line.spot(index) in left and is_numeric(line.cell(index)):
                runs[-1].setdefault(index, []).append(_in_cell(line, index, heading, known))
        follows_figures = is_figures or (follows_figures and len(set(line.filled)) < 2)
    for cells in (cells for run in runs for cells in run.values()):
        if (worst := max(cells, key=lambda rival: rival.excess_db)).excess_db:
            yield worst._replace(spots=tuple(spot for cell in cells if cell.excess_db for spot in cell.spots))


def _in_cell(line: Line, index: int, heading: Heading, known: Known) -> Rival:
    is_field = heading.meaning is Meaning.FIELD
    unit = heading.unit if heading.unit in words.POWER_UNITS else "dbm"
    level_dbm = _dbm(line.cell(index), unit)
    if level_dbm is not None and is_field:
        level_dbm -= _FIELD_TO_EIRP_DB
    label = "" if line.cell(index)[-1].isalpha() else words.UNITS["dbuv/m" if is_field else unit][0]
    return Rival(known.excess_db(level_dbm), f"{line.cell(index)} {label}".strip(), line, (line.spot(index),))


def _in_sentences(grid: Grid, left: Collection[Spot], known: Known) -> Iterator[Rival]:
    for at, line in enumerate(grid.lines):
        spots = tuple(spot for spot in line.spots if spot in left)
        text = " ".join(dict.fromkeys(cell for index, cell in enumerate(line.cells) if line.spot(index) in spots))
        before = " ".join(earlier.text[-200:] for earlier in grid.lines[max(0, at - _LINES_OF_CONTEXT) : at])
        for statement in statements_in(Passage(line, spots, text, before)) if spots else ():
            excess_db = 0.0
            if statement.kind is Kind.POWER and statement.unit in words.POWER_UNITS:
                excess_db = known.excess_db(_dbm(f"{statement.value:f}", statement.unit))
            elif statement.kind is Kind.GAIN:
                excess_db = float(statement.value) - known.gain_dbi - _SAME_DB
            elif statement.kind is Kind.TOLERANCE and not known.has_tune_up:
                excess_db = float(statement.value)
            if excess_db > 0 and statement.is_own:
                yield Rival(excess_db, statement.as_written, line, spots, statement.kind is not Kind.GAIN)


def question_on(rival: Rival, grids: Sequence[Grid]) -> Question:
    grid = grids[rival.line.grid]
    spots = rival.spots
    why = f"It gives {rival.what}, which may raise the exposure, and it is not in the mapping. Map it, or set it aside."
    return Question(grid.where(rival.line), rival.line.text, why, place_of_only(grid, spots), spots)
