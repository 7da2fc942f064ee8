"""The distances that a document gives for each antenna and for bystanders, against ours."""

import math
import re
from collections.abc import Iterator
from decimal import Decimal

from ..intake.prose import quoted
from ..reader.grid import Grid, Line
from ..rules.inputs import Derived, Place, Population, Printed
from ..rules.keep_away import far_field_distances_mm, whole_cm
from ..rules.numbers import figure
from ..rules.printed import Recheck
from ..rules.results import Result
from .exhibit import Exhibit, is_wrong, spots_of
from .figures import ours
from .report import Fault, Kind

_OUR_COLUMNS = ["Limit met from (mm)", "Least distance (cm)"]
_OWN_ANTENNA = "Its own antenna"
_MILLIMETRES = {"mm": 1, "cm": 10, "m": 1000}
_OF_BYSTANDERS = re.compile(
    r"(?:bystanders?|general (?:public|population))[^.;]{0,60}?(?:keep|kept|stay|remain|maintain)"
    r"[^.;\d]{0,40}(\d{1,5}(?:\.\d{1,3})?) ?(mm|cm|m)\b"
)


def recheck_distances(exhibit: Exhibit) -> list[Recheck]:
    """Those of our own exhibit's two tables of distances."""
    found: list[Recheck] = []
    for grid in exhibit.reading.grids if exhibit.reading.is_own_exhibit else ():
        headings: list[str] = []
        radio = ""
        for line in grid.lines:
            if line.text in exhibit.assessment.by_radio:
                radio = line.text
            elif line.cells[-2:] == _OUR_COLUMNS:
                headings = line.cells
            elif headings and len(line.cells) == len(headings) and all(map(str.isdecimal, line.cells[-2:])):
                cells = dict(zip(headings, line.cells, strict=True))
                found += _of_line(grid, line, _expected_mm(cells, radio, exhibit))
    return found


def _of_line(grid: Grid, line: Line, expected_mm: float | None) -> Iterator[Recheck]:
    """Both are rounded up."""
    rounded = (math.ceil(expected_mm), whole_cm(expected_mm)) if expected_mm else (None, None)
    for index, unit, expected in zip(range(len(line.cells))[-2:], ("mm", "cm"), rounded, strict=True):
        value = Decimal(line.cells[index])
        printed = Printed(Derived.RESULT, value, unit, grid.where(line), cell=line.spot(index))
        yield Recheck(Place(), printed, expected, value == expected)


def _expected_mm(cells: dict[str, str], radio: str, exhibit: Exhibit) -> float | None:
    by_radio = exhibit.assessment.by_radio
    if "People" not in cells:
        name = cells.get("Alternative antenna")
        listed = (each for each in exhibit.assessment.antenna_options if each.fitted.radio.name == radio)
        results = {each.fitted.option: list(each.results) for each in listed}
        results[_OWN_ANTENNA] = [result for result in by_radio.get(radio, ()) if not result.option]
        return _farthest_mm(results.get(name or "", []), exhibit.device.population, exhibit)
    population = Population.OCCUPATIONAL if cells["People"] == "Workers" else Population.GENERAL
    for kept in exhibit.assessment.bystanders:
        if cells["Radio"].startswith(f"{' + '.join(kept.radios)} together: "):
            return math.hypot(*(_farthest_mm(by_radio[name], population, exhibit) or 0 for name in kept.radios))
    own = [
        result
        for name, results in by_radio.items()
        for result in results
        if cells["Radio"] == (f"{name} with {result.option}" if result.option else name)
    ]
    return _farthest_mm(own, population, exhibit)


def _farthest_mm(results: list[Result], population: Population, exhibit: Exhibit) -> float | None:
    return max(filter(None, far_field_distances_mm(results, exhibit.rules, population)), default=None)


def wrong_distances(rechecks: list[Recheck]) -> Iterator[Fault]:
    for each in filter(is_wrong, rechecks):
        title = f"{each.printed.value} should be {ours(each)} {each.printed.unit}"
        detail = "This is not the distance from which its row's worst channel meets the limit, rounded up."
        yield Fault(Kind.FIGURE, title, detail, each.printed.where, spots_of(each))


def short_of_bystanders(exhibit: Exhibit) -> Iterator[Fault]:
    """Each distance in a sentence may be of one radio or one antenna, so only the greatest must reach ours."""
    stated = [
        (float(found[1]) * _MILLIMETRES[found[2]], f"{found[1]} {found[2]}", paragraph)
        for paragraph in exhibit.paragraphs
        for found in _OF_BYSTANDERS.finditer(paragraph.folded)
    ]
    results = [result for result in exhibit.assessment.results if result.row.place in exhibit.results]
    # Our own sentence goes on with the distances for further radios, which its table has too.
    if not stated or (exhibit.reading.is_own_exhibit and len(exhibit.device.radios) > 1):
        return
    needed_mm = _farthest_mm(results, Population.GENERAL, exhibit)
    distance_mm, written, paragraph = max(stated, key=lambda each: each[0])
    if needed_mm and distance_mm < 0.99 * needed_mm:
        detail = (
            f"The document says {quoted(paragraph.text)} "
            f"By its rows, the limit for the general public is met from {figure(needed_mm / 10)} cm."
        )
        title = f"{written} is too near for bystanders"
        yield Fault(Kind.CONCLUSION, title, detail, paragraph.where, paragraph.spots, certain=False)
