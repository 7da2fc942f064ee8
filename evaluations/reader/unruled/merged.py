"""A cell that is merged over several rows shows once: on the first of them, or in their middle."""

from itertools import pairwise

from ..grid import Line
from ..headings import Meaning, words
from .wording import NAMES, first_number, meaning_of
from .words import Unclear

# What a column shows, by row. 1.5 is a line of its own between rows 1 and 2.
Shown = dict[float, str]
_MERGEABLE = (*words.TUNE_UPS, *words.DISTANCES, Meaning.OUTPUT_LIMIT, Meaning.GAIN, Meaning.DUTY)
_MOST_WAYS = 200
# Channels of one mode lie closer together than this.
_WIDEST_STEP = 1.15


def spread(headings: list[str], rows: list[Line], between: dict[int, Shown]) -> None:
    """Give each centred cell to all its rows. Those shown on their first row are left for a later stage."""
    meanings = [meaning_of(heading) for heading in headings]
    frequencies = [
        first_number(row.cells[meanings.index(Meaning.FREQUENCY)]) if Meaning.FREQUENCY in meanings else None
        for row in rows
    ]
    # The rows on which a name starts.
    named: set[int] = set()
    for column in sorted(range(len(headings)), key=lambda column: meanings[column] not in NAMES):
        shown: Shown = {at: row.cells[column] for at, row in enumerate(rows) if row.cells[column]}
        is_name, own_lines = meanings[column] in NAMES, between.get(column, {})
        if not own_lines and (len(shown) in (0, len(rows)) or not (is_name or meanings[column] in _MERGEABLE)):
            continue
        shown = dict(sorted({**shown, **own_lines}.items()))
        ways = _ways(list(shown), len(rows), frequencies, None if is_name or own_lines else named)
        if meanings[column] is Meaning.DUTY:
            # A duty cycle given to a row that has none would lower its exposure.
            ways = [way for way in ways if set(way) == named or way == list(shown)]
        if not ways and is_name and not own_lines and _rises_within([0, *map(int, shown)], frequencies):
            # The first rows are the rest of a name on the page before.
            continue
        if len(ways) > 1 or (not ways and (is_name or own_lines)):
            row = next((row for row in rows if not row.cells[column]), rows[0])
            raise Unclear(row.number, f"it is not clear which cell of “{headings[column]}” belongs to this row")
        if ways and is_name:
            named.update(ways[0])
        if ways and ways[0] != list(shown):
            for (start, end), text in zip(pairwise([*ways[0], len(rows)]), shown.values(), strict=True):
                for row in rows[start:end]:
                    row.cells[column] = text


def _ways(places: list[float], count: int, frequencies: list[float | None], named: set[int] | None) -> list[list[int]]:
    """The likeliest ways to share out the rows, each as the first row of every cell."""
    exact = _centred(places, count, 0)
    # Text has no half lines, so the middle of an even number of rows can land on either neighbour.
    near = _centred(places, count, 1)
    if named is not None:
        near = [way for way in near if way in exact or (named and named.issuperset(way))]
    on_top = [[int(place) for place in places]] if places[0] == 0 and all(p % 1 == 0 for p in places) else []
    ways = [list(way) for way in dict.fromkeys(map(tuple, on_top + exact + near))]
    if len(ways) > 1 and named:
        ways = [way for way in ways if set(way) == named] or ways
    if len(ways) > 1:
        rising = [way for way in ways if _rises_within(way, frequencies)]
        ways = rising or ways
    if len(ways) > 1:
        ways = [way for way in ways if way in on_top or way in exact] or ways
    return ways


def _centred(places: list[float], count: int, slack: int) -> list[list[int]]:
    # Each way is kept as its last start and the way before it, so that none is copied.
    ways: list[tuple[int, object]] = [(0, None)]
    for place, following in pairwise([*places, count]):
        give = slack if place % 1 == 0 else 0
        ends = [
            (end, way)
            for way in ways
            for end in range(int(2 * place) - way[0] + 1 - give, int(2 * place) - way[0] + 2 + give)
            if way[0] <= place <= end - 1 and end <= following
        ]
        if len(ends) > _MOST_WAYS:
            return []
        ways = list(ends)
    return [_starts(way) for way in ways if way[0] == count]


def _starts(way: object) -> list[int]:
    starts = []
    while isinstance(way, tuple):
        start, way = way
        starts.append(start)
    return starts[:0:-1]


def _rises_within(starts: list[int], frequencies: list[float | None]) -> bool:
    firsts = set(starts)
    return all(
        at in firsts or bool(low and high and low < high < low * _WIDEST_STEP)
        for at, (low, high) in enumerate(pairwise(frequencies), 1)
    )
