"""Tables whose cells have borders."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from pdfplumber.table import cells_to_tables, edges_to_intersections, intersections_to_cells, merge_edges

from ...unruled import is_figure
from .surface import Area, Letter, Surface, around
from .text import Piece, TextLine, lines_of, text_in_cell

TOLERANCE_PT = 3
# More are a plot's grid or a drawing, and finding their crossings would take minutes.
_MOST_RULES = 600
Edge = dict[str, Any]


@dataclass
class Table:
    # A merged cell stands in each of its places.
    rows: list[list[Piece]]

    @property
    def area(self) -> Area:
        return around(cell.area for row in self.rows for cell in row)


def _edge(rule: Area) -> Edge:
    x, y = rule.centre
    flat = rule.width >= rule.height
    line = Area(rule.left, y, rule.right, y) if flat else Area(x, rule.top, x, rule.bottom)
    sizes = {"width": line.width, "height": line.height, "orientation": "h" if flat else "v", "object_type": "line"}
    return {"x0": line.left, "x1": line.right, "top": line.top, "bottom": line.bottom, **sizes}


def long_rules(surface: Surface) -> list[Area]:
    """With the pieces of each one joined."""
    edges = [_edge(rule) for rule in surface.rules if max(rule.width, rule.height) > 1]
    merged = merge_edges(edges, TOLERANCE_PT, TOLERANCE_PT, TOLERANCE_PT, TOLERANCE_PT)
    rules = (Area(each["x0"], each["top"], each["x1"], each["bottom"]) for each in merged)
    return sorted(
        (rule for rule in rules if max(rule.width, rule.height) > 2 * TOLERANCE_PT),
        key=lambda rule: -max(rule.width, rule.height),
    )[:_MOST_RULES]


def _closing(rules: list[Area]) -> Iterator[Area]:
    """The borders that a table leaves out: at its sides, or where a page break cuts it."""
    flat, upright = [each for each in rules if each.width], [each for each in rules if not each.width]
    frames = defaultdict(list)
    for rule in upright:
        crossing = [
            each
            for each in flat
            if each.left + TOLERANCE_PT < rule.left < each.right - TOLERANCE_PT
            and rule.top - TOLERANCE_PT <= each.top <= rule.bottom + TOLERANCE_PT
        ]
        if crossing:
            frame = around([rule, *crossing])
            frames[tuple(round(side / TOLERANCE_PT) for side in frame)].append(frame)
    for frame, *others in frames.values():
        yield from (frame._replace(right=frame.left), frame._replace(left=frame.right))
        if others:
            yield from (frame._replace(bottom=frame.top), frame._replace(top=frame.bottom))


def ruled_tables(rules: list[Area], letters: list[Letter]) -> tuple[list[Table], list[Letter]]:
    """The tables, and the letters that are in none of them."""
    edges = merge_edges([_edge(rule) for rule in (*rules, *_closing(rules))], *[TOLERANCE_PT] * 4)
    found = cells_to_tables(intersections_to_cells(edges_to_intersections(edges, TOLERANCE_PT, TOLERANCE_PT)))
    tables: list[Table] = []
    # A table within a frame has its letters first.
    for areas in sorted(([Area(*cell) for cell in cells] for cells in found), key=lambda each: around(each).height):
        inside = _letters_by_cell(areas, letters)
        lines = {area: lines_of(inside[area]) for area in areas}
        width_pt = around(areas).width
        cells = {area: lines[area] for area in areas if not _holds_prose(area, lines[area], width_pt)}
        if len({area.left for area in cells}) < 2:
            continue
        taken = {id(letter) for area in cells for letter in inside[area]}
        letters = [letter for letter in letters if id(letter) not in taken]
        tables += _tables(cells)
    return tables, letters


def _letters_by_cell(areas: list[Area], letters: list[Letter]) -> dict[Area, list[Letter]]:
    inside, whole, area = defaultdict(list), around(areas), areas[0]
    smallest_first = sorted(areas, key=lambda each: each.width * each.height)
    for letter in letters:
        x, y = letter.centre
        if whole.holds(x, y):
            if not area.holds(x, y):
                area = next((cell for cell in smallest_first if cell.top <= y < cell.bottom and cell.holds(x, y)), area)
            if area.holds(x, y):
                inside[area].append(letter)
    return inside


def _holds_prose(area: Area, lines: list[TextLine], table_width_pt: float) -> bool:
    """A cell as wide as its table is a note, or the frame of a page."""
    is_wide = area.width > table_width_pt - TOLERANCE_PT
    return is_wide and (len(lines) > 1 or any(len(line.phrases) > 2 for line in lines))


def _tables(cells: dict[Area, list[TextLine]]) -> Iterator[Table]:
    """Several, where prose stands between the rows."""
    runs: list[list[Area]] = []
    for area in sorted(cells, key=lambda each: each.top):
        if not runs or area.top > max(each.bottom for each in runs[-1]) + TOLERANCE_PT:
            runs.append([])
        runs[-1].append(area)
    for areas in runs:
        lefts, tops = sorted({area.left for area in areas}), sorted({area.top for area in areas})
        places: list[list[Area]] = []
        for top, bottom in pairwise([*tops, around(areas).bottom]):
            beside = [area for area in areas if area.top <= top < area.bottom]
            places.append(
                [next((a for a in beside if a.left <= left < a.right), Area(left, top, left, bottom)) for left in lefts]
            )
        yield table_of(places, cells)


def table_of(places: list[list[Area]], cells: dict[Area, list[TextLine]]) -> Table:
    """`places` holds the cell in each row and column."""
    columns = list(zip(*places, strict=True))
    # Borders that do not quite meet make a column in which no text starts.
    kept = [
        at
        for at, column in enumerate(columns)
        if any(cells.get(area) and (not at or area != columns[at - 1][row]) for row, area in enumerate(column))
    ]
    rows: list[list[Piece]] = []
    for row in places:
        rows += _unstacked([row[at] for at in kept], cells)
    return Table([row for row in rows if any(cell.text for cell in row)])


def _unstacked(row: Sequence[Area], cells: dict[Area, list[TextLine]]) -> list[list[Piece]]:
    """Rows that have no rule between them."""
    lines = [cells.get(area, []) for area in row]
    stacks = [each for each in lines if len(each) > 1 and _is_a_stack(each)]
    count = max(map(len, stacks), default=0)
    if len({id(each) for each in stacks if len(each) == count}) < 2:
        return [[Piece(text_in_cell(each, area.width), area) for area, each in zip(row, lines, strict=True)]]
    middles = [line.area.centre[1] for line in max(stacks, key=len)]
    columns = []
    for area, each in zip(row, lines, strict=True):
        if len(each) == count:
            columns.append(
                [Piece(line.text, area._replace(top=line.area.top, bottom=line.area.bottom)) for line in each]
            )
        elif len(each) > 1 and all(any(line.area.top < y < line.area.bottom for y in middles) for line in each):
            beside = ([line for line in each if line.area.top < y < line.area.bottom] for y in middles)
            columns.append([Piece(text_in_cell(own, area.width), area) for own in beside])
        else:
            columns.append([Piece(text_in_cell(each, area.width), area)] * count)
    return [list(pieces) for pieces in zip(*columns, strict=True)]


def _is_a_stack(lines: list[TextLine]) -> bool:
    """Figures of one form, and not the pieces of one that is broken."""
    return all(is_figure(line.text) for line in lines) and not (
        "." in lines[0].text and all(line.text.isdecimal() for line in lines[1:]) and len(lines) == 2
    )
