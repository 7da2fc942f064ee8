"""What tells two tables with the same headings apart: the words around them, and their documents' own wording."""

import re
import zlib
from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile

from ...notation import fold, is_numeric
from ..grid import Grid, Line

_LINES_ABOVE = 3
_LINES_BELOW = 2
_LONGEST_LINE = 300
# A unit after a figure is that figure's.
_UNIT = r"(?<![a-z\d])(?<!\d )(?:dbm|dbw|db[uμµ]v|db[id]|[muμµk]?w|[cm]m)(?![a-z]| ?/ ?o\b)"
_KIND = r"\bei?rp\b|conducted|radiated|\bpsd\b|density|spurious|/ ?\d* ?[km]?hz|(?:per|each|/) ?(?:chain|port|antenna)"
_TERM = re.compile(f"{_UNIT}|{_KIND}")


def terms_in(texts: Iterable[str]) -> set[str]:
    """The units and the kinds of power that they name."""
    folded = (fold(text[:_LONGEST_LINE]).replace(".", "") for text in texts)
    return {re.sub(r"[\d ]", "", term) for text in folded for term in _TERM.findall(text)}


def terms_around(grid: Grid, lines: Sequence[Line]) -> set[str]:
    """In a table's lines of words, and in the text next to it on its page."""
    first = min(line.spot(0).row for line in lines)
    last = max(spot.row for line in lines for spot in line.spots)
    near = [line for line in grid.lines if line.filled and _page(grid, line.number) == _page(grid, first)]
    above = takewhile(_is_words, reversed([line for line in near if line.number < first][-_LINES_ABOVE:]))
    below = takewhile(_is_a_note, [line for line in near if line.number > last][:_LINES_BELOW])
    own = [line for line in near if first <= line.number <= last]
    return terms_in(line.text for line in (*above, *own, *below) if _is_words(line))


def wording_of(grids: Sequence[Grid]) -> Iterator[int]:
    """A checksum for the start of each line of words. No text can be read back from it."""
    for line in (line for grid in grids for line in grid.lines if line.filled and _is_words(line)):
        letters = re.findall(r"[^\W\d]+", fold(line.text[:_LONGEST_LINE]).partition(":")[0])
        yield zlib.crc32(" ".join(letters[:2]).encode()) % 2**16


def _is_words(line: Line) -> bool:
    """A row of a table with no rules may be one cell."""
    words = line.text[:_LONGEST_LINE].split()
    return not any(map(is_numeric, line.filled)) and 2 * sum(map(is_numeric, words)) <= len(words)


def _is_a_note(line: Line) -> bool:
    """Not the next section's title, nor another table's header."""
    return not re.match(r"\d+\.\d", line.text) and len(set(line.filled)) < 3


def _page(grid: Grid, number: int) -> int:
    return grid.on_page[number].page if number in grid.on_page else 0
