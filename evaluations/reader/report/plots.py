"""An analyser's screen that is drawn as text. Its graticule looks like a table, and its scale like powers."""

import re
from collections.abc import Sequence
from itertools import pairwise

from ...notation import fold
from ..grid import Line
from ..headings import report_words as words

_FEWEST_STEPS = 3
_TICK = re.compile(r"(-?\d{1,3})(?:\.0+)?(?: ?db(?:m|uv(?:/m)?)?)?(?= |$)")
_RESULT = re.compile(r"-?\d+[.,]\d+")


def is_a_plot(lines: Sequence[Line]) -> bool:
    """A table of temperatures falls by tens too, and has a result in most of its rows."""
    rows = [[fold(cell) for cell in line.filled] for line in lines if line.filled]
    ticks = [int(tick[1]) for cells in rows if (tick := _TICK.match(cells[0]))]
    if sum(upper - lower == 10 for upper, lower in pairwise(ticks)) < _FEWEST_STEPS:
        return False
    has_heading = any(re.search(rf"{words.OUTPUT_POWER}|limit|verdict", " ".join(cells)) for cells in rows)
    with_results = sum(any(map(_RESULT.fullmatch, cells[1:])) for cells in rows)
    return not has_heading and 2 * with_results < len(ticks)
