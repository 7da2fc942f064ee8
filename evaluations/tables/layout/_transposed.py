"""Turn a table that has its headings down the first column, and its channels across."""

import re
from itertools import takewhile, zip_longest

from ...notation import fold, is_numeric
from ..grid import Line
from ..headings import Meaning, heading_of, words

_MOST_HEADINGS = 20


def _meaning(line: Line) -> Meaning:
    return heading_of(line.filled[0]).meaning if len(line.filled) > 1 else Meaning.IGNORED


def _goes_on(line: Line, first: Line) -> bool:
    """A heading that we do not know still heads a line that is as long as the first and has figures."""
    figures = (
        len(line.filled) == len(first.filled) > 2 and not is_numeric(line.filled[0]) and is_numeric(line.filled[1])
    )
    return not line.fresh and (figures or _meaning(line) is not Meaning.IGNORED)


def _block_at(lines: list[Line], start: int) -> list[Line]:
    first = lines[start]
    if _meaning(first) not in (Meaning.FREQUENCY, Meaning.CHANNEL, Meaning.MODE, Meaning.RADIO):
        return []
    # An ordinary header has other headings beside its first.
    if any(heading_of(cell).meaning in words.UNITS_OF and not is_numeric(cell) for cell in first.filled[1:]):
        return []
    following = lines[start + 1 : start + _MOST_HEADINGS]
    block = [first, *takewhile(lambda line: _goes_on(line, first), following)]
    meanings = set(map(_meaning, block))
    keyed = meanings & {Meaning.FREQUENCY, Meaning.CHANNEL} and meanings & set(words.POWERS)
    # One column of values with a band in it, among other text, describes the product.
    has_band = any(
        _meaning(line) is Meaning.FREQUENCY and re.search(r"[-~]|to", fold(line.filled[1])) for line in block
    )
    describes = has_band and len(set(first.filled)) == 2 and len(lines) > len(block) + 2
    return block if keyed and not describes else []


def _turned(block: list[Line]) -> list[Line]:
    turned: list[Line] = []
    for column, cells in enumerate(zip_longest(*(line.cells for line in block), fillvalue="")):
        if any(cells):
            if not turned:
                cells = tuple(cell.rstrip(":： ") for cell in cells)
            origins = [line.spot(column) for line in block]
            turned.append(Line(block[0].number, list(cells), fresh=not turned, grid=block[0].grid, origins=origins))
    return turned


def upright(lines: list[Line]) -> list[Line]:
    result: list[Line] = []
    index = 0
    while index < len(lines):
        at_top = index == 0 or lines[index].fresh or len(set(lines[index - 1].filled)) < 2
        block = _block_at(lines, index) if at_top else []
        result += _turned(block) if block else [lines[index]]
        index += len(block) or 1
    return result
