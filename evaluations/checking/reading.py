"""Where a check reads a document otherwise than an import does."""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from functools import partial

from ..reader.choices import Choices
from ..reader.grid import TableError
from ..reader.places import place_of_rows
from ..reader.problems import row_of
from ..reader.read import Reading, read


def stated_distance_mm(reading: Reading) -> Decimal | None:
    """The one distance that the text states, if a radio lacks one.

    An import takes it only if the results follow from it. To a check it is the claim that the results are held to.
    """
    lacking = not reading.radios or any(not radio.distances_mm for radio in reading.radios)
    return reading.distances_mm[0] if lacking and len(reading.distances_mm) == 1 else None


def readable_part(data: bytes, reading: Reading, choices: Choices) -> Reading | None:
    """The document without the rows that stop the reader, if that leaves any."""
    return read_without_refused(reading, choices, partial(read, data))


def read_without_refused(reading: Reading, choices: Choices, reread: Callable[[Choices], Reading]) -> Reading | None:
    if not (places := _stumbling_blocks(reading)):
        return None
    try:
        rest = reread(replace(choices, set_aside=(*choices.set_aside, *places)))
    except TableError:
        return None
    # Nobody set these aside: the problems of the first reading tell of them.
    return None if rest.problems else replace(rest, set_aside=reading.set_aside)


def _stumbling_blocks(reading: Reading) -> tuple[str, ...]:
    """The places to leave out so that the rest can be read: each refused row, and each table with an open column."""
    places = []
    refused = {problem.row for problem in reading.problems}
    for table, columns in reading.tables:
        is_blocked = any(column.question for column in columns)
        lines = [row.line for row in table.rows if is_blocked or row_of(row.line) in refused]
        places += [place_of_rows(table.grid, line.spots) for line in lines]
    row_count = sum(len(table.rows) for table, _ in reading.tables)
    return tuple(places) if len(places) < row_count else ()
