"""Lines that hold labels and values in other ways than a label in one cell and its value in the next."""

import re
from dataclasses import replace

from ...notation import is_numeric
from ...rules.inputs import technologies_in
from ..grid import Line
from ..headings import Meaning, heading_of, words

_LONGEST_CELL = 300
_LABEL_AND_VALUE = re.compile(r"([^:：]*[^\W\d]{2}[^:：]*) ?[:：] ?(\S.*)")
_LABELS = (Meaning.FREQUENCY, Meaning.MODE, Meaning.ANTENNA_TYPE, Meaning.IGNORED, *words.UNITS_OF)


def _line_of(source: Line, cells: list[str], columns: list[int]) -> Line:
    return replace(source, cells=cells, origins=[source.spot(column) for column in columns])


def _is_label(cell: str) -> bool:
    """A unit, a remark or a word such as EIRP may follow a value too, and belongs to it."""
    heading = heading_of(cell)
    if is_numeric(cell) or re.search(r"\d", cell) or technologies_in(cell):
        return False
    is_plain = heading.says(r"power|freq|gain|distance|toleran|duty|modul|model|type|battery|supply|number")
    return cell.endswith((":", "：")) or (heading.known and heading.meaning in _LABELS and is_plain)


def pairs_in(line: Line) -> list[Line]:
    """A line of two cells for each "Label: value", or for each of several pairs of cells. Else the line itself."""
    if line.unreadable or line.hidden or any(len(cell) > _LONGEST_CELL for cell in line.cells):
        return [line]
    filled = [column for column, cell in enumerate(line.cells) if cell]
    cells = line.filled
    found = [_LABEL_AND_VALUE.fullmatch(cell) for cell in cells]
    if cells and all(found):
        # A merged cell shows in each of its columns.
        firsts = {pair[0]: (column, pair) for column, pair in reversed(list(zip(filled, found, strict=True))) if pair}
        return [_line_of(line, list(pair.groups()), [column] * 2) for column, pair in reversed(firsts.values())]
    is_paired = len(cells) in (4, 6) and not any(map(is_numeric, cells[::2])) and all(map(_is_label, cells[2::2]))
    if is_paired and any(map(is_numeric, cells[1::2])):
        return [_line_of(line, cells[at : at + 2], filled[at : at + 2]) for at in range(0, len(cells), 2)]
    return [line]
