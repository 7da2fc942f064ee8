"""Rows that are for some markets only: those of a table with a column for each, and their joins across tables."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from ...notation import is_empty
from ...rules.inputs.marks import EVERYWHERE, MARKET_KEYS, mark_of, markets_in
from ..columns import Columns
from ..grid import Line
from ..headings import words
from ..headings.market_words import mark_of_heading
from .entry import Entry
from .joins import join
from .row_shapes import Texts


def rows_by_market(columns: Columns, line: Line, texts: Texts) -> Iterator[tuple[str, Line, Texts]]:
    """Each has its market's cells where the first market's are. Markets whose cells are the same share a row."""
    firsts = [column for column in columns if column.markets]
    marks = dict.fromkeys(mark for column in firsts for mark in column.markets)
    alike = defaultdict(list)
    for mark in marks:
        # "N/A", so that it takes no other market's figure.
        own = {first.index: texts[first.markets[mark].index] if mark in first.markets else "/" for first in firsts}
        if _has_power(columns, texts | own):
            alike[tuple(own.items())].append(mark)
    if not alike:
        yield "", line, texts
    for cells, sharing in alike.items():
        mark = mark_of({key for each in sharing for key in markets_in(each)})
        moved = {first.index: first.markets.get(sharing[0], first).index for first in firsts}
        origins = [line.spot(moved.get(index, index)) for index in range(len(columns))]
        of_others = {column.index: "" for column in columns if _is_for_others(column.text, mark)}
        yield mark, replace(line, origins=origins), texts | of_others | dict(cells)


def _has_power(columns: Columns, texts: Texts) -> bool:
    """A dash under a market says that the row is not used there, whatever was measured."""
    powers = [column for column in columns.inputs(*words.POWERS) if column.meaning is not words.Meaning.TOLERANCE]
    own = [texts[column.index] for column in powers if column.markets]
    if own and all(cell and is_empty(cell) for cell in own):
        return False
    return not powers or any(not is_empty(texts[column.index]) for column in powers)


def _is_for_others(heading: str, mark: str) -> bool:
    return markets_in(mark_of_heading(heading)).isdisjoint(markets_in(mark))


def join_by_market(entries: list[Entry], notes: list[str]) -> list[Entry]:
    """The tables are joined as each market has them, so that no row takes another market's figure, nor its mark."""
    marks = {entry.values.get("markets", "") for entry in entries}
    if marks == {""} or len({entry.table for entry in entries}) < 2:
        return join(entries, notes)
    alike_keys = defaultdict(list)
    for key in MARKET_KEYS:
        alike_keys[frozenset(mark for mark in marks if key in markets_in(mark))].append(key)
    found: dict[object, tuple[Entry, set[str]]] = {}
    taken_in = set()
    for own_marks, keys in alike_keys.items():
        own = [_unmarked(entry) for entry in entries if entry.values.get("markets", "") in own_marks]
        given = set(map(_row_of, own))
        own_notes: list[str] = []
        joined = join(own, own_notes)
        notes += [note for note in own_notes if note not in notes]
        taken_in |= given - set(map(_row_of, joined))
        for entry in joined:
            same = (_row_of(entry), entry.radio, entry.names, entry.frequency_mhz, repr(sorted(entry.values.items())))
            found.setdefault(same, (entry, set()))[1].update(keys)
    kept = []
    for entry, keys_of_row in found.values():
        # What only adds to other rows has none to add to in a market that lacks them.
        if (entry.has_power and entry.frequency_mhz is not None) or _row_of(entry) not in taken_in:
            entry.values["markets"] = "" if keys_of_row == EVERYWHERE else mark_of(keys_of_row)
            kept.append(entry)
    order = {_row_of(entry): at for at, entry in enumerate(entries)}
    return sorted(kept, key=lambda entry: order[_row_of(entry)])


def _row_of(entry: Entry) -> object:
    return entry.table, entry.where


def _unmarked(entry: Entry) -> Entry:
    values = entry.values.copy()
    values.pop("markets", None)
    return replace(entry, values=values)
