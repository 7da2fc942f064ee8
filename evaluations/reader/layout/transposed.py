"""Turn a table that has its headings down the first column, and its channels across."""

import re
from dataclasses import replace
from itertools import takewhile, zip_longest

from ...notation import fold, is_numeric
from ...rules.inputs import technologies_in
from ..grid import Line
from ..headings import Meaning, heading_of, words
from .lines import is_single

_MOST_HEADINGS = 20
_KEYS = (Meaning.FREQUENCY, Meaning.CHANNEL, Meaning.MODE, Meaning.RADIO)
_LABEL_AND_VALUE = re.compile(r"(\D.{3,110}[)\]]) ?[:：=]? ?([-+]?\d[\d.,±]*)")


def _meaning(line: Line) -> Meaning:
    return heading_of(line.filled[0]).meaning if len(line.filled) > 1 else Meaning.IGNORED


def _goes_on(line: Line, first: Line) -> bool:
    """A heading that we do not know still heads a line that is as long as the first and has figures."""
    figures = (
        len(line.filled) == len(first.filled) > 2 and not is_numeric(line.filled[0]) and is_numeric(line.filled[1])
    )
    if len(line.filled) == 2 and is_numeric(line.filled[1]):
        figures = heading_of(line.filled[0]).says(words.CORRECTION)
    repeats = line.filled[:1] == first.filled[:1]
    return not line.fresh and not repeats and not is_single(line) and (figures or _meaning(line) is not Meaning.IGNORED)


def _in_two_cells(line: Line) -> Line:
    """Prediction distance (cm): 20"""
    if len(line.cells) == 1 and not line.unreadable:
        found = _LABEL_AND_VALUE.fullmatch(line.cells[0])
        if found and heading_of(found[1]).unit:
            return replace(line, cells=list(found.groups()), fresh=False, origins=[line.spot(0)] * 2)
    return line


def _as_names(first: Line, second: Line) -> Line:
    """In "Item | Low | Mid | High" over the frequencies, the corner says nothing and the rest are names."""
    names, figures = first.cells[1:], second.cells[1:]
    if _meaning(first) is not Meaning.IGNORED or _meaning(second) is not Meaning.FREQUENCY or second.fresh:
        return first
    if not 1 < len(names) == len(figures) == len(set(names)) or not all(map(is_numeric, figures)):
        return first
    if all(re.fullmatch(r"(?:low|mid|high)\w*(?: ch\w*)?", fold(name)) for name in names):
        return replace(first, cells=["Channel", *names])
    return replace(first, cells=["Mode", *names]) if all(map(technologies_in, names)) else first


def _starts_a_form(line: Line) -> bool:
    return len(line.filled) == 2 and is_numeric(line.filled[1]) and bool(heading_of(line.filled[0]).unit)


def _block_at(lines: list[Line], start: int) -> list[Line]:
    first = _in_two_cells(lines[start])
    if len(first.cells) > 2 and start + 1 < len(lines):
        first = _as_names(first, lines[start + 1])
    if _meaning(first) not in _KEYS and not _starts_a_form(first):
        return []
    # An ordinary header has other headings beside its first.
    if any(heading_of(cell).meaning in words.UNITS_OF and not is_numeric(cell) for cell in first.filled[1:]):
        return []
    following = map(_in_two_cells, lines[start + 1 : start + _MOST_HEADINGS])
    block = [first, *takewhile(lambda line: _goes_on(line, first), following)]
    meanings = set(map(_meaning, block))
    keyed = meanings & {Meaning.FREQUENCY, Meaning.CHANNEL} and meanings & set(words.POWERS)
    is_a_list = meanings == {Meaning.FREQUENCY, Meaning.CHANNEL} and len(block) < 4 and len(first.filled) > 2
    # One column of values with a band in it, among other text, describes the product.
    has_band = any(
        _meaning(line) is Meaning.FREQUENCY and re.search(r"[-~]|to", fold(line.filled[1])) for line in block
    )
    describes = has_band and len(set(first.filled)) == 2 and len(lines) > len(block) + 2
    following_line = next(iter(lines[start + len(block) :]), None)
    # Rows right under such lines have them as their header.
    is_a_list = is_a_list and Meaning.IGNORED not in map(_meaning, block) and _ends_a_table(following_line)
    return block if (keyed or is_a_list) and not describes else []


def _ends_a_table(line: Line | None) -> bool:
    return line is None or line.fresh or not line.filled


def _turned(block: list[Line]) -> list[Line]:
    turned: list[Line] = []
    for column, cells in enumerate(zip_longest(*(line.cells for line in block), fillvalue="")):
        if any(cells):
            if not turned:
                cells = tuple(cell.rstrip(":： ") for cell in cells)
            origins = [line.spot(column) for line in block]
            unreadable = {at: line.unreadable[column] for at, line in enumerate(block) if column in line.unreadable}
            turned.append(
                replace(
                    block[0], cells=list(cells), fresh=not turned, hidden=False, origins=origins, unreadable=unreadable
                )
            )
    return turned


def upright(lines: list[Line]) -> list[Line]:
    result: list[Line] = []
    index = 0
    block: list[Line] = []
    while index < len(lines):
        at_top = index == 0 or block or lines[index].fresh or len(set(lines[index - 1].filled)) < 2
        block = _block_at(lines, index) if at_top and not lines[index].is_reshaped else []
        result += _turned(block) if block else [lines[index]]
        index += len(block) or 1
    return result
