"""Lines whose cells are not those that their author meant: a sentence in pieces, or a row in one."""

import re
from dataclasses import replace

from ...notation import is_numeric
from ..grid import Line

_LONG_WORDS = 10
_FIGURE = r"[-+−–]?\d+(?:[.,]\d+)?(?:[-~–]\d+(?:[.,]\d+)?)?"


def is_long_sentence(line: Line) -> bool:
    return len(line.text.split()) > _LONG_WORDS and line.text.endswith(".")


def rejoined(line: Line, separator: str) -> Line:
    return replace(line, cells=[f"{separator.strip()} ".join(line.filled)], origins=line.spots[:1])


def parted(line: Line, most: int) -> Line:
    """A row of a table with no rules, as its label and the bare figures that end it. `most` may be 0 for any."""
    if len(line.filled) != 1 or line.unreadable:
        return line
    words = line.text.split()
    count = next((at for at, word in enumerate(reversed(words)) if not re.fullmatch(_FIGURE, word)), 0)
    count = min(count, most or count)
    if count < 2 or is_numeric(words[0]):
        return line
    return replace(line, cells=[" ".join(words[:-count]), *words[-count:]], origins=[line.spots[0]] * (count + 1))
