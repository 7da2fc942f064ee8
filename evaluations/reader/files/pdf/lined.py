"""Tables that have a rule under each row and none between their columns. The gaps in the text are the columns."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ...unruled import is_figure
from .ruled import TOLERANCE_PT, Table, table_of
from .surface import Area, around
from .text import Piece, TextLine

# Wider than a space, in shares of the text's size.
_GUTTER = 0.5
_SHORTEST_RULE_PT = 100
_MOST_LINES_IN_A_ROW = 3


class _Band(NamedTuple):
    """What lies between two rules."""

    area: Area
    lines: list[TextLine]

    @property
    def is_row(self) -> bool:
        return len(_columns([self])) > 1 and any(len(line.phrases) > 1 for line in self.lines)

    @property
    def has_figures(self) -> bool:
        return any(is_figure(phrase.text) for line in self.lines for phrase in line.phrases)


def lined_tables(rules: list[Area], lines: list[TextLine]) -> tuple[list[Table], list[TextLine]]:
    """The tables, and the lines that are in none of them."""
    alike = defaultdict(list)
    for rule in (each for each in rules if each.width > _SHORTEST_RULE_PT):
        alike[round(rule.left / (2 * TOLERANCE_PT)), round(rule.right / (2 * TOLERANCE_PT))].append(rule)
    tables = []
    for stack in sorted(alike.values(), key=lambda each: -each[0].width):
        stack.sort(key=lambda rule: rule.top)
        whole = [*_over(stack[0], lines), *stack, *_under(stack[-1], lines)]
        partial = _within(around(whole), rules)
        levels = sorted({rule.top for rule in (*whole, *partial)})
        areas = [around(whole)._replace(top=top, bottom=bottom) for top, bottom in pairwise(levels)]
        bands = [_Band(area, [line for line in lines if _is_within(line, area)]) for area in areas]
        for run in _runs(bands):
            # What lies between its last rule and the next table's first may look like a row.
            table = _table(run, [*whole, *partial])
            if not table and run and len(run[-1].lines) > _MOST_LINES_IN_A_ROW:
                run.pop()
                table = _table(run, [*whole, *partial])
            if table:
                tables.append(table)
                taken = {id(line) for band in run for line in band.lines}
                lines = [line for line in lines if id(line) not in taken]
    return tables, lines


def _within(table: Area, rules: list[Area]) -> list[Area]:
    """The rules that stop short at a merged cell. A shorter one only underlines a word."""
    return [
        rule
        for rule in rules
        if table.top < rule.top < table.bottom
        and table.left - TOLERANCE_PT < rule.left
        and rule.right < table.right + TOLERANCE_PT
        and rule.width > table.width / 4
    ]


def _over(rule: Area, lines: list[TextLine]) -> list[Area]:
    """The rule that is not drawn over a header. A header's lines stand close, and a caption stands further off."""
    above = [line for line in lines if line.area.bottom < rule.top + TOLERANCE_PT]
    if not above or len(above[-1].phrases) < 2 or rule.top - above[-1].area.bottom > above[-1].size_pt:
        return []
    top = above.pop().area.top
    while above and top - above[-1].area.bottom < _GUTTER * above[-1].size_pt:
        top = above.pop().area.top
    return [rule._replace(top=top, bottom=top)]


def _under(rule: Area, lines: list[TextLine]) -> list[Area]:
    """The rule that is not drawn under the last row."""
    line = next((each for each in lines if each.area.top > rule.top - TOLERANCE_PT), None)
    if line and line.area.top - rule.top < line.size_pt and any(is_figure(each.text) for each in line.phrases[1:]):
        return [rule._replace(top=line.area.bottom, bottom=line.area.bottom)]
    return []


def _is_within(line: TextLine, area: Area) -> bool:
    return area.top < line.area.centre[1] < area.bottom and line.area.left < area.right


def _runs(bands: list[_Band]) -> Iterator[list[_Band]]:
    """Each starts with a row. A name may stand between its rows, and text or a new header ends it."""
    run: list[_Band] = []
    for band in bands:
        is_name = len(band.lines) == 1 and band.area.height < 2.6 * band.lines[0].size_pt
        is_header = band.is_row and not band.has_figures and any(each.has_figures for each in run)
        if is_header or not (band.is_row or is_name):
            yield run
            run = []
        if band.is_row or (run and is_name):
            run.append(band)
    yield run


def _spanning(bands: list[_Band]) -> list[Area]:
    """The headings that stand over several columns of figures."""
    columns = _columns([band for band in bands if band.has_figures])
    headings = (phrase.area for band in bands if not band.has_figures for line in band.lines for phrase in line.phrases)
    return [area for area in headings if sum(left < area.right and area.left < right for left, right in columns) > 1]


def _columns(bands: list[_Band], spanning: Sequence[Area] = ()) -> list[tuple[float, float]]:
    """The left and right of each stretch that has text in some row."""
    columns: list[tuple[float, float]] = []
    words = [(word.area, line.size_pt) for band in bands for line in band.lines for word in line.words]
    for area, size_pt in sorted(words):
        if any(heading.holds(*area.centre) for heading in spanning):
            continue
        if columns and area.left - columns[-1][1] < _GUTTER * size_pt:
            columns[-1] = columns[-1][0], max(columns[-1][1], area.right)
        else:
            columns.append((area.left, area.right))
    return columns


def _table(bands: list[_Band], rules: list[Area]) -> Table | None:
    """A heading over two columns hides the gap between them, so a second try leaves it out of that."""
    while bands and not bands[-1].is_row:
        bands.pop()
    rows = [band for band in bands if band.is_row]
    if len(rows) < 2:
        return None
    spanning = _spanning(rows)
    return _cut(bands, _columns(rows), rules, []) or _cut(bands, _columns(rows, spanning), rules, spanning)


def _cut(
    bands: list[_Band], columns: list[tuple[float, float]], rules: list[Area], spanning: list[Area]
) -> Table | None:
    if len(columns) < 2:
        return None
    gutters = [(left[1] + right[0]) / 2 for left, right in pairwise(columns)]
    whole = around(line.area for band in bands for line in band.lines)
    sides = [min(whole.left, bands[0].area.left), *gutters, max(whole.right, bands[0].area.right)]
    cells: dict[Area, list[TextLine]] = {}
    places = []
    for at, band in enumerate(bands):
        row = []
        own = [heading for heading in spanning if band.area.holds(*heading.centre)]
        walls = [side for side in sides if not any(heading.left < side < heading.right for heading in own)]
        for column in columns:
            left = max(wall for wall in walls if wall <= column[0])
            right = min(wall for wall in walls if wall >= column[1])
            merged = _merged_with(at, bands, sum(column) / 2, rules) if band.is_row else [band]
            area = around(each.area for each in merged)
            area = (
                area._replace(left=left, right=right) if band.is_row else area._replace(left=sides[0], right=sides[-1])
            )
            row.append(area)
            parts = (TextLine(_words_in(line, area), line.size_pt) for each in merged for line in each.lines)
            cells[area] = [part for part in parts if part.words]
        # A gap may be hidden, and a band may hold rows that are not alike.
        if band.is_row and any(len(line.phrases) > 1 for area in row for line in cells[area]):
            return None
        if any(sum(is_figure(line.text) for line in cells[area]) > 2 for area in row):
            return None
        places.append(row)
    return table_of(places, cells)


def _merged_with(at: int, bands: list[_Band], x: float, rules: list[Area]) -> list[_Band]:
    """The bands that no rule parts from this one at `x`."""

    def is_open(y: float) -> bool:
        return not any(abs(rule.top - y) < TOLERANCE_PT and rule.left <= x <= rule.right for rule in rules)

    first = last = at
    while first and is_open(bands[first].area.top):
        first -= 1
    while last + 1 < len(bands) and is_open(bands[last].area.bottom):
        last += 1
    return bands[first : last + 1]


def _words_in(line: TextLine, area: Area) -> list[Piece]:
    return [word for word in line.words if area.left <= word.area.centre[0] < area.right]
