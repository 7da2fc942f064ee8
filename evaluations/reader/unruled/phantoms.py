"""Shaded cells make extra columns when a PDF's table is extracted, and leave figures beside their headings."""

from dataclasses import replace

from ...notation import is_numeric
from ..grid import Line
from ..headings import words
from .wording import meaning_of, suits

_MOST_HEADER_LINES = 8
_FURTHEST = 2


def without_phantoms(lines: list[Line]) -> list[Line]:
    """The same lines, with each such table's cells under their headings. Other tables are left as they are."""
    if not any("" in line.cells[:-1] for line in lines):
        return lines
    result = list(lines)
    header: list[int] = []
    rows: list[int] = []
    for at, line in enumerate([*lines, Line(0, ["end", "of text"], fresh=True)]):
        filled = line.filled
        has_figures = any(cell.replace(".", "").isdigit() for cell in filled) or any(map(is_numeric, filled))
        if line.fresh or (rows and len(filled) > 1 and not has_figures):
            if header and rows:
                _close_up(result, header[-_MOST_HEADER_LINES:], rows)
            header, rows = [], []
        if has_figures and len(filled) > 1:
            rows.append(at)
        elif not rows and (len(filled) > 1 or (filled and header and not line.cell(0))):
            header.append(at)
    return result


def _columns(line: Line) -> list[int]:
    return [column for column, cell in enumerate(line.cells) if cell]


def _close_up(lines: list[Line], header: list[int], rows: list[int]) -> None:
    headed = sorted({column for at in header for column in _columns(lines[at])})
    used = sorted({column for at in rows for column in _columns(lines[at])})
    strays = [column for column in used if column not in headed]
    # A lone column without a heading, just after one that has both, is the second half of that one.
    if not strays or (len(strays) == 1 and strays[0] - 1 in used and strays[0] - 1 in headed):
        return
    headings = [" ".join(filter(None, (lines[at].cell(column) for at in header))) for column in headed]
    moved = {}
    for at in rows:
        own = _columns(lines[at])
        source = own if len(own) == len(headed) else used
        if len(source) != len(headed) or not all(_is_beside(a, b, headed) for a, b in zip(source, headed, strict=True)):
            return
        cells = [lines[at].cell(column) for column in source]
        for cell, heading in zip(cells, headings, strict=True):
            if meaning_of(heading) in words.UNITS_OF and not suits(cell, heading):
                return
            if cell.startswith("±") and meaning_of(heading) not in words.TUNE_UPS:
                return
        moved[at] = cells
    moved.update({at: [lines[at].cell(column) for column in headed] for at in header})
    for at, cells in moved.items():
        lines[at] = replace(lines[at], cells=cells)


def _is_beside(column: int, heading: int, headed: list[int]) -> bool:
    passed = range(min(column, heading), max(column, heading) + 1)
    return len(passed) <= _FURTHEST + 1 and all(each == heading or each not in headed for each in passed)
