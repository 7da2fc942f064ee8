"""The latest reading of each document, in this worker's memory, so that an answer about one reads no other again."""

import threading
from collections.abc import Callable

from ...reader.choices import Choices
from ...reader.reading import Reading

_MOST_DOCUMENTS = 40
# A reading holds its file's cells, which are most of its size.
_MOST_CELLS = 100_000
_latest: dict[str, tuple[str, Reading, int]] = {}
_lock = threading.Lock()


def reading_of(sha256: str, choices: Choices, read: Callable[[], Reading]) -> Reading:
    """`read` reads that document with those choices."""
    # As text, since 7.0 and 7 are equal and are stored differently.
    key = repr(choices)
    known = _latest.get(sha256)
    if known is None or known[0] != key:
        reading = read()
        known = (key, reading, sum(len(line.cells) for grid in reading.grids for line in grid.lines))
    with _lock:
        _latest.pop(sha256, None)
        if known[2] <= _MOST_CELLS:
            _latest[sha256] = known
        while len(_latest) > _MOST_DOCUMENTS or sum(cells for _, _, cells in _latest.values()) > _MOST_CELLS:
            del _latest[next(iter(_latest))]
    return known[1]
