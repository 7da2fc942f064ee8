"""What the short form says of itself, and what it leaves out of a method."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence

from ..rules.engine import Assessment
from ..rules.inputs import Population
from ..rules.results import Result
from ..rules.route import Grid, Method, Route
from .blocks import Block, paragraph
from .selection import channel_count, readings_of_short_form

_CHANNELS = "the worst of each band, each that a sum uses, and each that does not pass"
_READINGS = "those at each load that gives a highest sum or does not pass"
_OF_POSITIONS = "At a face or an edge, the result of a band's worst channel stands for the others."
_OF_DUTY = "The duty cycle is 100 % unless a table gives another."
_OF_ANTENNAS = "Beside several antennas, one figure is each one's, and a list gives theirs in turn."
_WORKERS = ("Occupational", "Controlled", "Workers")
# Its table is only a guide to the formula, which decides.
_WITH_A_GUIDE = "sar-a"


def scope(assessment: Assessment, shown: Mapping[str, Sequence[Result]]) -> Block:
    return paragraph(" ".join(_sentences(assessment, [result for own in shown.values() for result in own])))


def _sentences(assessment: Assessment, shown: Sequence[Result]) -> Iterator[str]:
    yield "Short form."
    if shown:
        yield _counted("channel", channel_count(assessment.results), channel_count(shown), _CHANNELS)
        yield _OF_DUTY
    if any(result.position for result in shown):
        yield _OF_POSITIONS
    if any(len(result.row.radio.antennas) > 1 for result in shown):
        yield _OF_ANTENNAS
    if count := sum(len(survey.coil.readings) for survey in assessment.surveys):
        printed = sum(len(readings_of_short_form(survey)) for survey in assessment.surveys)
        yield _counted("reading", count, printed, _READINGS)


def _counted(noun: str, count: int, printed: int, which: str) -> str:
    if count == 1:
        return f"The one {noun} was evaluated, and is printed."
    if printed == count:
        return f"All {count} {noun}s were evaluated, and are printed."
    return f"All {count} {noun}s were evaluated, and {printed} {'is' if printed == 1 else 'are'} printed: {which}."


def for_population(parts: Method, population: Population) -> Method:
    """A report for the public needs no row of limits for workers. One for workers needs both, for bystanders."""
    if population is Population.OCCUPATIONAL:
        return parts
    return [
        Grid(part.head, [row for row in part.rows if not row[0].startswith(_WORKERS)])
        if isinstance(part, Grid)
        else part
        for part in parts
    ]


def method_of(route: Route, population: Population, frequencies_mhz: Collection[float]) -> Method:
    parts = for_population(route.method(), population)
    if route.key == _WITH_A_GUIDE:
        return parts[1 + next(at for at, part in enumerate(parts) if isinstance(part, Grid)) :]
    return [_rows_in_use(part, frequencies_mhz) if isinstance(part, Grid) else part for part in parts]


def _rows_in_use(grid: Grid, frequencies_mhz: Collection[float]) -> Grid:
    """Of a table with a row for each frequency, the rows on either side of the printed channels."""
    found = [re.fullmatch(r"[≤≥]? ?(\d+)", row[0]) for row in grid.rows]
    rows_mhz = [int(match[1]) for match in found if match]
    if grid.head[0] != "MHz" or len(rows_mhz) < len(grid.rows) or not frequencies_mhz:
        return grid
    used = set()
    for frequency_mhz in frequencies_mhz:
        used.add(max((mhz for mhz in rows_mhz if mhz <= frequency_mhz), default=rows_mhz[0]))
        used.add(min((mhz for mhz in rows_mhz if mhz >= frequency_mhz), default=rows_mhz[-1]))
    return Grid(grid.head, [row for row, mhz in zip(grid.rows, rows_mhz, strict=True) if mhz in used])
