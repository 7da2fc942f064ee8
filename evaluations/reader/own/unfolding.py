"""The lines of a short form's tables, as the long form has them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from ..grid import Line, TableError

ONE_PORT = "Antenna"
MANY_PORTS = "Antennas"
BETWEEN = "; "
# The columns that the antennas of one row share.
NAMING = ("Radio", "Alternative antenna", "Mode", "Test channel", "Frequency (MHz)", "Position")


def unstacked(lines: Sequence[Line], is_header: Callable[[Line], bool]) -> Iterator[Line]:
    """A caption that stands as a band within a table comes above that table's header."""
    header: Line | None = None
    is_due = False
    for line in lines:
        if is_header(line):
            header = line
            is_due = True
            continue
        if len(set(line.filled)) == 1:
            is_due = True
        elif header and is_due:
            yield header
            is_due = False
        yield line


def unfolded(lines: Sequence[Line], is_header: Callable[[Line], bool]) -> Iterator[Line]:
    """A row of several antennas becomes a row for each."""
    headings: list[str] = []
    for line in lines:
        if is_header(line):
            headings = line.cells
            yield replace(line, cells=[ONE_PORT if cell == MANY_PORTS else cell for cell in headings])
        elif MANY_PORTS in headings and len(line.cells) == len(headings) and len(set(line.filled)) > 1:
            yield from _per_port(line, headings)
        else:
            yield line


def _per_port(line: Line, headings: Sequence[str]) -> Iterator[Line]:
    lists = [[cell] if name in NAMING else cell.split(BETWEEN) for name, cell in zip(headings, line.cells, strict=True)]
    count = len(lists[headings.index(MANY_PORTS)])
    if any(len(texts) not in (1, count) for texts in lists):
        raise TableError(f"The row “{line.text[:80]}” of this exhibit does not have a figure for each antenna.")
    for at in range(count):
        yield replace(line, cells=[texts[at] if len(texts) > 1 else texts[0] for texts in lists])
