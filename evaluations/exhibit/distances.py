"""The exhibit's account of how far people must keep: from each alternative antenna, and as workers or bystanders."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..rules.engine import Assessment
from ..rules.fitting import has_option_figures
from ..rules.inputs import MOBILE_FROM_MM, Population, plain
from ..rules.keep_away import whole_cm
from ..rules.numbers import brief, figure, unit_label
from ..rules.results import Result, Verdict
from ..rules.route import Check, Route
from ..rules.source import MissingGainError
from . import power
from .blocks import Block, TableRow, heading, paragraph, table
from .compact import compact_table

_MET_FROM = "Limit met from (mm)"
_LEAST = "Least distance (cm)"
_HOW = (
    "In the far field, a limit S on the power density is met from R = √(EIRP / (4π × S)). Each row is the channel "
    f"that needs the greatest R. The least distance is R, rounded up, and never under {MOBILE_FROM_MM // 10} cm."
)


class _Farthest(NamedTuple):
    result: Result
    check: Check
    distance_mm: float


def distances(assessment: Assessment) -> Iterator[Block]:
    of_antennas = list(_of_antennas(assessment))
    if of_antennas:
        yield heading("Distance for each antenna")
        yield paragraph(_HOW, "lead")
        yield from of_antennas
    if assessment.has_all_bystanders:
        yield heading("Distances for workers and bystanders")
        if not of_antennas:
            yield paragraph(_HOW, "lead")
        yield table("", list(_rows_of_people(assessment)))


def _farthest(results: Sequence[Result], far_field: Route, population: Population) -> _Farthest | None:
    """None unless every mobile channel has a far-field figure."""
    found = []
    for result in results:
        if result.source is None:
            return None
        if not result.source.mobile:
            continue
        try:
            check = far_field.check(replace(result.source, population=population))
        except MissingGainError:
            return None
        if check is None or check.compliance_distance_mm is None:
            return None
        found.append(_Farthest(result, check, check.compliance_distance_mm))
    return max(found, key=lambda each: each.distance_mm, default=None)


def _source_cells(farthest: _Farthest, far_field: Route) -> dict[str, str]:
    return {
        "f (MHz)": plain(farthest.result.row.channel.frequency_mhz),
        "EIRP (mW)": figure(farthest.check.power_mw),
        f"Limit ({unit_label(far_field.unit)})": far_field.shown(farthest.check)[1],
    }


def _distance_cells(distance_mm: float) -> dict[str, str]:
    return {_MET_FROM: str(math.ceil(distance_mm)), _LEAST: str(whole_cm(distance_mm))}


def _of_antennas(assessment: Assessment) -> Iterator[Block]:
    far_field = assessment.rules.far_field
    for radio in assessment.device.radios:
        options = [option for option in assessment.antenna_options if option.fitted.radio.name == radio.name]
        if not options:
            continue
        by_name = {option.fitted.option: option.results for option in options if option.results}
        own = [result for result in assessment.by_radio[radio.name] if not result.option]
        if own and has_option_figures(radio):
            by_name = {power.OWN_ANTENNA: own, **by_name}
        rows = [TableRow(_antenna_cells(name, results, assessment)) for name, results in by_name.items()]
        movable = ("f (MHz)", f"Limit ({unit_label(far_field.unit)})", "Distance (mm)")
        is_for_workers = assessment.device.population is Population.OCCUPATIONAL
        yield compact_table(f"{radio.name}, for workers" if is_for_workers else radio.name, rows, movable)
        if any(radio.name in group.radios for group in assessment.summed.groups):
            yield paragraph(f"These are for {radio.name} alone. Its sums hold at the distances evaluated.", "small")


def _antenna_cells(name: str, results: Sequence[Result], assessment: Assessment) -> dict[str, str]:
    far_field = assessment.rules.far_field
    farthest = _farthest(results, far_field, assessment.device.population)
    result = farthest.result if farthest else results[0]
    cells = {
        power.OPTION: name,
        "Gain (dBi)": plain(result.row.gain_dbi),
        power.LOSS: plain(result.row.loss_db or None),
        power.REDUCTION: power.reduction(result.per_port()[0]),
    }
    if farthest:
        cells |= _source_cells(farthest, far_field)
        cells["Distance (mm)"] = brief(farthest.check.distance_mm)
        cells[f"Power density ({unit_label(far_field.unit)})"] = far_field.shown(farthest.check)[0]
    cells["Verdict"] = Verdict.worst(each.verdict for each in results).label
    return cells | (_distance_cells(farthest.distance_mm) if farthest else {})


def _rows_of_people(assessment: Assessment) -> Iterator[TableRow]:
    far_field = assessment.rules.far_field
    people = {"Workers": Population.OCCUPATIONAL, "Bystanders (general public)": Population.GENERAL}
    if not assessment.rules.survey.has_limits_for_workers:
        people = {"Everyone, at the public's limit": Population.GENERAL}
    alone_mm: dict[tuple[str, str], float] = defaultdict(float)
    for name, results in assessment.by_radio.items():
        for option in dict.fromkeys(result.option for result in results):
            own = [result for result in results if result.option == option]
            for who, population in people.items():
                if farthest := _farthest(own, far_field, population):
                    alone_mm[name, who] = max(farthest.distance_mm, alone_mm[name, who])
                    cells = {"Radio": f"{name} with {option}" if option else name, "People": who}
                    yield TableRow(cells | _source_cells(farthest, far_field) | _distance_cells(farthest.distance_mm))
    for radios in (kept.radios for kept in assessment.bystanders if len(kept.radios) > 1):
        for who in people:
            each_mm = [alone_mm[name, who] for name in radios]
            squares = " + ".join(f"{math.ceil(distance_mm)}²" for distance_mm in each_mm)
            cells = {"Radio": f"{' + '.join(radios)} together: √({squares})", "People": who}
            yield TableRow(cells | _distance_cells(math.hypot(*each_mm)))
