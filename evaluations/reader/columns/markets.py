"""A column that says where each row is used; and a column for each market, of which the first stands for all."""

from collections import defaultdict
from dataclasses import replace
from itertools import pairwise

from ...notation import is_empty
from ...rules.inputs.marks import MARKET_KEYS, mark_of, markets_in
from ..headings import Meaning as M
from ..headings import words
from ..headings.market_words import MARKETS, MERGED_MARKETS, holds_marks, mark_in, mark_of_heading
from .column import Column, Columns

_OF_A_ROW = (*words.POWERS, M.GAIN, M.DUTY, M.DISTANCE, M.EXTREMITY_DISTANCE, M.CABLE_LOSS)
_LEVELS = (M.TUNE_UP, M.TUNE_UP_MAX, M.TARGET)
_UNKNOWN = (
    f"We do not know this market; ours are {', '.join(MARKET_KEYS)}. Correct it, or set it aside to evaluate its rows "
    "for every market."
)
_BY_MARKET = "each market has a column, so a row is evaluated only where it has a power, among {}."
_BLANK = (
    "Some cells of {} are empty, so those rows are left out of its market. Confirm this column if that is "
    "right. If they are used there, fill in their powers."
)
_UNLIKE = (
    "It seems to be for another market than {}. Give each market the same columns, or each its own rows with a "
    "column “markets”."
)


def marks_in(columns: Columns) -> list[Column]:
    return [column for column in columns.inputs(M.OWN) if column.heading.own == MARKETS]


def settle_marks(columns: Columns) -> None:
    """A blank is for every market, which drops no row from any. In a lab's table it may be a merged cell."""
    for column in (column for column in columns if column.cells and not column.part_of):
        if not column.chosen and holds_marks(column.heading, column.cells):
            column.become(meaning=M.OWN, own=MARKETS, unit="", known=True)
        elif column.heading.own == MERGED_MARKETS:
            _fill_down(column)
    is_ours = all(column.heading.canonical for column in columns.inputs(M.FREQUENCY, *words.POWERS))
    marks = marks_in(columns)
    for column in marks[1:]:
        column.question = f"It means the same as {marks[0].name}: the markets. Use only one of them."
    if marks and not (is_ours and marks[0].heading.canonical):
        _doubt(marks[0], columns)


def _fill_down(column: Column) -> None:
    column.heading = replace(column.heading, own=MARKETS)
    for at in range(1, len(column.by_row)):
        column.by_row[at] = column.by_row[at] or column.by_row[at - 1]


def _doubt(column: Column, columns: Columns) -> None:
    column.unknown = {cell: _UNKNOWN for cell in dict.fromkeys(column.cells) if mark_in(cell) is None}
    if not column.chosen and not column.heading.canonical and _may_be_merged(column, columns):
        column.suspect = "Some of its cells are empty. Do they repeat the market above, or are those rows for all?"
        column.candidates = [replace(column.heading, own=own) for own in (MERGED_MARKETS, MARKETS)]
    column.by_row = ["-" if cell in column.unknown else cell for cell in column.by_row]


def _may_be_merged(column: Column, columns: Columns) -> bool:
    """No cell is merged into the top row, nor over rows that a column to its left tells apart."""
    cells = column.by_row
    names = [other.by_row for other in columns.inputs(M.RADIO, M.MODE) if other.index < column.index]
    blanks = (at for at in range(1, len(cells)) if not cells[at] and cells[at - 1] and mark_in(cells[at - 1]))
    return bool(cells[0]) and any(all(own[at] in ("", own[at - 1]) for own in names) for at in blanks)


def settle_market_columns(columns: Columns) -> None:
    kinds = _of_markets_by_kind(columns)
    has_dbm = any(not column.linear for column in columns.inputs(*words.POWERS))
    # Beside dBm, a power in mW is worked out from that.
    given = [alike for alike in kinds.values() if not (has_dbm and alike[0].linear)]
    differing = [alike for alike in given if len(_marks(alike)) > 1 and _differ(alike)]
    if not differing:
        _doubt_unlike_tune_ups([column for alike in kinds.values() for column in alike])
        return
    marks = _marks([column for alike in given for column in alike])
    for alike in given:
        is_twice = len(_marks(alike)) < len(alike)
        if is_twice or (alike[0].meaning in words.POWERS and _marks(alike) != marks) or marks_in(columns):
            other = next(column for column in differing[0] if column is not alike[-1])
            alike[-1].question = _UNLIKE.format(other.name)
            return
    _doubt_blanks(columns, given)
    for first, *others in given:
        first.markets = {mark_of_heading(column.text): column for column in (first, *others)}
        for column in others:
            column.join(first, first.by_row)
    differing[0][0].note = _BY_MARKET.format(mark_of({key for mark in marks for key in markets_in(mark)}))


def _doubt_blanks(columns: Columns, given: list[list[Column]]) -> None:
    """A dash says that a row is not used in a market. A blank may as well mean "as above" or "as beside"."""
    powers = [column for column in columns if column.meaning in words.POWERS and column.meaning is not M.TOLERANCE]
    for first, *others in (alike for alike in given if alike[0] in powers):
        for column in (first, *others):
            own = [each for each in powers if mark_of_heading(each.text) in ("", mark_of_heading(column.text))]
            is_left_out = (
                not cell and all(is_empty(each.by_row[at]) for each in own) and any(each.by_row[at] for each in powers)
                for at, cell in enumerate(column.by_row)
            )
            if not first.chosen and any(is_left_out):
                first.suspect = _BLANK.format(column.name)
                first.candidates = [first.heading]


def _of_markets_by_kind(columns: Columns) -> dict[object, list[Column]]:
    """An empty column counts beside a filled one, whose figures would else be taken for its market too."""
    kinds: dict[object, list[Column]] = defaultdict(list)
    empty = [column for column in columns if column.meaning in words.POWERS and not column.cells]
    for column in (*columns.inputs(*_OF_A_ROW), *empty):
        heading = column.heading
        stated = (heading.tolerance_db, heading.minus_db, heading.per_mhz, heading.field_distance_m)
        kind = (heading.meaning, heading.unit, heading.basis, heading.time_averaged, stated)
        if (column.cells or kind in kinds) and not column.question and mark_of_heading(column.text):
            kinds[kind].append(column)
    return kinds


def _marks(alike: list[Column]) -> set[str]:
    return {mark_of_heading(column.text) for column in alike}


def _differ(alike: list[Column]) -> bool:
    return any(column.by_row != alike[0].by_row for column in alike)


def _doubt_unlike_tune_ups(named: list[Column]) -> None:
    """One would otherwise be taken as worked out from the other."""
    tune_ups = [column for column in named if column.meaning in _LEVELS]
    for one, other in pairwise(tune_ups):
        if len(_marks([one, other])) > 1 and one.heading.basis == other.heading.basis and _differ([one, other]):
            other.question = _UNLIKE.format(one.name)
