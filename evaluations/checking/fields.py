"""The limits, shares and maxima that stand beside a survey's readings, worked out again."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ..reader.grid import Spot
from ..reader.surveys.found import PrintedField
from ..reader.surveys.traits import Shown
from ..rules.inputs import Place, Population, plain
from ..rules.inputs.units import UT_PER_A_M
from ..rules.printed import Recheck
from ..rules.rule_set import RuleSet
from ..rules.surveys.limits import Field
from ..rules.surveys.spots import field_of
from ..rules.surveys.survey import Measured
from .exhibit import Exhibit, is_wrong, spots_of
from .figures import how_far, ours
from .report import Cell, CheckedRow, CheckedTable, Fault, Kind, State, counted

# For 1 V/m or 1 A/m.
_IN_UNIT = {"v/m": 1, "mv/m": 1000, "kv/m": 0.001, "a/m": 1, "ma/m": 1000}
_IN_UNIT |= {"ut": UT_PER_A_M, "nt": 1000 * UT_PER_A_M, "mt": UT_PER_A_M / 1000, "mg": 10 * UT_PER_A_M}
_UNITS = {"v/m": " V/m", "a/m": " A/m", "ut": " µT", "mg": " mG", "dbua/m": " dBµA/m", "%": " %"}
# 1999/519/EC itself gives 5 A/m as 6.25 µT.
_SLACK = 0.008
_LIMITS = (Shown.LIMIT, Shown.HALF_LIMIT)
_RANGE = r"\d ?(?:[km]hz)? ?(?:-|~|to) ?\d[\d.]* ?khz"


@dataclass(frozen=True)
class FieldRecheck:
    figure: PrintedField
    recheck: Recheck
    measured: Measured
    # It follows only from the limits for workers, and the document does not say that it is for them.
    is_of_workers: bool = False

    @property
    def name(self) -> str:
        readings = [self.measured.coil.readings[at] for at in self.figure.readings]
        shared = ({each.probe_position for each in readings}, {each.load for each in readings})
        return ", ".join(filter(None, (self.figure.coil, *(min(names) for names in shared if len(names) == 1))))

    @property
    def heading(self) -> str:
        is_converted = self.figure.what is Shown.MAXIMUM and len(self.figure.readings) == 1
        unit = _UNITS.get(self.figure.printed.unit, "").strip()
        what = self.figure.field if is_converted else f"{self.figure.field} {self.figure.what}"
        return f"{what} ({unit})".strip() if unit else what.strip()


def recheck_fields(exhibit: Exhibit, cited: Sequence[RuleSet]) -> list[FieldRecheck]:
    """Where a document cites several markets, a figure may follow any of them."""
    by_name = {survey.coil.name: survey.own for survey in exhibit.assessment.surveys}
    others = [rules.survey for rules in cited if exhibit.rules.key in {each.key for each in cited}]
    markets = {name: [own, *(replace(own, rules=rules) for rules in others)] for name, own in by_name.items()}
    workers = {name: replace(own, population=Population.OCCUPATIONAL) for name, own in by_name.items()}
    found = []
    for figure in (figure for figure in exhibit.reading.survey.printed if figure.coil in by_name):
        values = [value for measured in markets[figure.coil] for value in _expected(figure, measured)]
        match = _fitting(figure, values)
        of_workers = _fitting(figure, list(_expected(figure, workers[figure.coil]))) if match is None else None
        expected = next((value for value in (match, of_workers, *values) if value is not None), None)
        recheck = Recheck(Place(), figure.printed, expected, match is not None or of_workers is not None)
        found.append(FieldRecheck(figure, recheck, by_name[figure.coil], of_workers is not None))
    return found


def _fitting(figure: PrintedField, values: list[float]) -> float | None:
    return next((value for value in values if figure.printed.can_be(value, _SLACK)), None)


def _expected(figure: PrintedField, measured: Measured) -> Iterator[float]:
    """Every value that the figure could rightly have, the likeliest first."""
    unit = figure.printed.unit
    # Many exhibits head the FCC's 50 % plainly as the limit.
    shares = (1, 0.5) if measured.rules.has_fcc_conditions else (1,)
    for field in (field for field in Field if figure.field in ("", field)):
        readings = [measured.coil.readings[at] for at in figure.readings]
        pairs = [
            (value, measured.limits(field, float(reading.frequency_mhz)))
            for reading in readings
            if (value := field_of(reading, field)) is not None
        ]
        if figure.what is Shown.MAXIMUM and pairs:
            yield from _in_unit(max(value for value, _ in pairs), unit, field)
        elif figure.what in _LIMITS:
            limits = sorted({limit for each in readings for limit in measured.limits(field, float(each.frequency_mhz))})
            for share in (0.5,) if figure.what is Shown.HALF_LIMIT else shares:
                yield from (value for limit in limits for value in _in_unit(share * limit, unit, field))
        elif figure.what is Shown.PERCENT and (pairs := [pair for pair in pairs if pair[1]]):
            ratios = [max(value / limits[at] for value, limits in pairs) for at in (0, -1)]
            ratios += [*(ratio / share for share in shares for ratio in ratios), *(ratio**2 for ratio in ratios)]
            ratios += _sums(figure, measured, field)
            yield from (scale * ratio for scale in ((100,) if unit == "%" else (1, 100)) for ratio in ratios)


def _sums(figure: PrintedField, measured: Measured, field: Field) -> list[float]:
    spots = (spot for spot in measured.spots if not set(spot.readings).isdisjoint(figure.readings))
    totals = [total for spot in spots for total in spot.totals if total.kind.field is field]
    highest = {total.kind: total.value for total in sorted(totals, key=lambda total: total.value)}
    return [*highest.values(), *(math.sqrt(value) for kind, value in highest.items() if kind.is_heating)]


def _in_unit(value: float, unit: str, field: Field) -> list[float]:
    if unit == "dbua/m":
        return [120 + 20 * math.log10(value)] if value > 0 else []
    if not unit:
        return [value] if field is Field.E else [value, value * _IN_UNIT["ut"]]
    return [value * _IN_UNIT[unit]] if unit in _IN_UNIT else []


def wrong_fields(rechecks: Sequence[FieldRecheck], exhibit: Exhibit) -> Iterator[Fault]:
    """A limit that is repeated down its column is one finding."""
    alike = defaultdict(list)
    for each in (each for each in rechecks if is_wrong(each.recheck)):
        printed = each.figure.printed
        is_limit = each.figure.what in _LIMITS
        alike[each.figure.coil, each.heading, printed.value, ours(each.recheck), is_limit or printed.cell].append(each)
    # We take a range of frequencies at its top, and the document may have taken another part of it.
    is_of_a_range = not exhibit.rules.survey.has_fcc_conditions and not exhibit.reading.is_own_exhibit
    is_of_a_range = is_of_a_range and bool(re.search(_RANGE, exhibit.text))
    for first, *more in alike.values():
        figure, recheck = first.figure, first.recheck
        title = f"{figure.printed.value:f} should be {ours(recheck)}{_UNITS.get(figure.printed.unit, '')}"
        spots = spots_of(recheck, *(each.recheck for each in more))
        certain = figure.what is Shown.MAXIMUM or not is_of_a_range
        if figure.what in _LIMITS:
            mhz = plain(first.measured.coil.readings[figure.readings[0]].frequency_mhz.normalize())
            what = "half of the limit" if figure.what is Shown.HALF_LIMIT else "the limit"
            detail = f"{figure.coil}: this is not {what} on {figure.field or 'the field'} at {mhz} MHz."
            yield Fault(Kind.LIMIT, title, detail, figure.printed.where, spots, certain)
        else:
            detail = f"{first.name}: the figure for {first.heading} is {how_far(recheck)}."
            yield Fault(Kind.FIGURE, title, detail, figure.printed.where, spots, certain)
    if of_workers := [each.recheck for each in rechecks if each.is_of_workers]:
        printed = of_workers[0].printed
        detail = (
            f"{counted(len(of_workers), 'printed figure')}, such as {printed.value}, fit only those. "
            "Confirm that only trained workers are exposed."
        )
        title = "The survey uses the occupational limits"
        yield Fault(Kind.OTHER_RULES, title, detail, printed.where, spots_of(*of_workers), certain=False)


def field_tables(rechecks: Sequence[FieldRecheck]) -> Iterator[CheckedTable]:
    """One for each coil, with a row for each line that prints a derived figure."""
    lines: dict[str, dict[tuple[int, ...], dict[str, FieldRecheck]]] = defaultdict(lambda: defaultdict(dict))
    for each in sorted(rechecks, key=lambda each: each.figure.printed.cell or ()):
        line = lines[each.figure.coil][(each.figure.printed.cell or ())[:2]]
        heading = each.heading
        while heading in line:
            heading += " "
        line[heading] = each
    for coil, by_line in lines.items():
        headings = tuple(dict.fromkeys(heading for line in by_line.values() for heading in line))
        rows = tuple(_row(line, headings) for line in by_line.values())
        yield CheckedTable(f"The survey of {coil}", ("Readings", *headings), rows)


def _row(line: dict[str, FieldRecheck], headings: Sequence[str]) -> CheckedRow:
    first = next(iter(line.values()))
    # No cell of the document is in this column.
    nowhere = Spot(*(first.figure.printed.cell or (0, 0))[:2], -1)
    cells = [cell_of(line[name].recheck) if name in line else Cell("", nowhere, State.PLAIN) for name in headings]
    return CheckedRow("", first.name, (Cell(first.name, nowhere, State.PLAIN), *cells), None)


def cell_of(recheck: Recheck) -> Cell:
    state = State.UNCHECKED if recheck.expected is None else State.AGREES if recheck.follows else State.WRONG
    return Cell(f"{recheck.printed.value:f}", Spot(*recheck.printed.cell or (0, 0, 0)), state, ours(recheck))
