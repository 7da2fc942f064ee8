"""The exhibit's tables of results, and the worked lines under them."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence

from ..rules.conclusion import worked_line
from ..rules.engine import Assessment
from ..rules.inputs import Basis, Exposure, plain
from ..rules.matrix import position_word, worst_per_band
from ..rules.numbers import brief
from ..rules.results import Result, Verdict
from ..rules.route import Route
from . import power
from .antennas import is_plain
from .blocks import Block, TableRow, channel_table, heading, paragraph, with_minus


def _grouped(results: Sequence[Result]) -> dict[tuple[Exposure, Route | None], list[Result]]:
    groups = defaultdict(list)
    for result in sorted(results, key=lambda result: result.exposure):
        groups[result.exposure, result.decision.route if result.decision.check else None].append(result)
    return groups


def _is_converted(results: Sequence[Result]) -> bool:
    is_declared = power.has_options(results) or not all(is_plain(result.row.radio) for result in results[:1])
    return is_declared or power.is_converted(results)


def takes_one_table(results: Sequence[Result]) -> bool:
    """Whether a radio has one result for each row, so that the steps to its power can stand in the same table."""
    has_more = any(result.row.radio.antennas or result.position or result.option for result in results)
    return _is_converted(results) and len(_grouped(results)) == 1 and not has_more


def evaluation(
    assessment: Assessment, shown: Mapping[str, Sequence[Result]], needed: Collection[Result] = ()
) -> Iterator[Block]:
    """The `needed` results are printed even where a worse one at their position stands for them."""
    if not assessment.results:
        return
    yield heading("Evaluation")
    if any(map(takes_one_table, shown.values())) and not any(
        _is_converted(results) and not takes_one_table(results) for results in shown.values()
    ):
        yield power.conversion_method(shown)
    if assessment.device.distance_note:
        yield paragraph(f"Separation distance: {assessment.device.distance_note}")
    # Of a face or edge, the worst channel of each band stands for the others.
    worst_of_bands = {id(result) for cells in worst_per_band(assessment).values() for result in cells.values()}
    worst_of_bands.update(map(id, needed))
    routes = {result.decision.route for result in assessment.results}
    with_verdicts = any(result.verdict is not Verdict.PASS for result in assessment.results)
    for name, results in shown.items():
        for (_, route), alike in _grouped([r for r in results if not r.position or id(r) in worst_of_bands]).items():
            cells = [
                own | _result_cells(result, with_verdicts)
                for own, result in zip(_power_cells(alike, results, route), alike, strict=True)
            ]
            rows = [
                TableRow(own, power.band(r.row), r is assessment.worst) for own, r in zip(cells, alike, strict=True)
            ]
            about = "; ".join(_about(alike, results, cells, route.citation if route and len(routes) > 1 else ""))
            yield channel_table(f"{name}: {about}" if about else name, rows)
    yield from _worked_lines(assessment)


def _power_cells(alike: Sequence[Result], of_radio: Sequence[Result], route: Route | None) -> Iterator[dict[str, str]]:
    bases = route.powers if route else ()
    if takes_one_table(of_radio):
        used = {*bases, *power.for_distances(alike)}
        yield from power.conversion_cells(alike, used, not is_plain(alike[0].row.radio), with_frequency=False)
        return
    is_converted, has_labels = _is_converted(of_radio), power.is_labelled(of_radio)
    in_bare_dbm = power.has_bare_maxima(of_radio)
    with_options = power.has_options(of_radio)
    for result in alike:
        cells = power.option_cells(result, with_options) | power.naming_cells(result.named_row, has_labels)
        cells["Position"] = result.position or ""
        yield cells | (
            power.power_cells(result, bases) if is_converted else power.tune_up_cells(result.row, in_bare_dbm)
        )


def _result_cells(result: Result, with_verdict: bool) -> dict[str, str]:
    row, route, check = result.row, result.decision.route, result.decision.check
    if route and check and result.source:
        cells = route.columns(result.source, check)
    else:
        cells = {"Distance (mm)": plain(row.sides_mm[result.side]), "f (MHz)": plain(row.channel.frequency_mhz)}
    verdict = position_word(result).capitalize() if result.position else result.verdict.label
    return cells | ({"Verdict": verdict} if with_verdict else {})


def _about(
    alike: Sequence[Result], of_radio: Sequence[Result], cells: Collection[dict[str, str]], citation: str
) -> Iterator[str]:
    """What the caption says after the radio's name."""
    first = alike[0]
    radio, distances_mm = first.row.radio, first.row.radio.distances_mm
    if exposure := _exposure(first):
        yield exposure
    declared_mm = distances_mm[first.exposure]
    is_as_declared = all(own.get("Distance (mm)") == brief(float(declared_mm)) for own in cells)
    if not (is_as_declared or radio.antennas or first.position or power.has_options(of_radio)):
        yield f"declared at {plain(declared_mm)} mm"
    if takes_one_table(of_radio) or (not _is_converted(of_radio) and radio.power_basis is not Basis.CONDUCTED):
        yield power.stated_as(of_radio)
    if citation:
        yield citation


def _worked_lines(assessment: Assessment) -> Iterator[Block]:
    """The worst channel overall, and one for each other route and exposure."""
    worst_by_route: dict[tuple[Route, Exposure], Result] = {}
    for result in sorted(assessment.results, key=lambda result: result.badness, reverse=True):
        if result.decision.route and result.decision.check:
            worst_by_route.setdefault((result.decision.route, result.exposure), result)
    for (route, _), result in worst_by_route.items():
        lead = "► Worst case" if result is assessment.worst else f"Worst under {route.citation}"
        yield paragraph(f"{lead}: {named(result)}. {with_minus(worked_line(result))}.", "worked")


def _exposure(result: Result) -> str:
    """The kind of limit, where the radio has more than the usual one or the lab has its own name for it."""
    if result.exposure_name:
        return f"{result.exposure.label} ({result.exposure_name})"
    return result.exposure.label if Exposure.EXTREMITY in result.row.radio.distances_mm else ""


def named(result: Result) -> str:
    option = f"with {result.option}" if result.option else ""
    return ", ".join(filter(None, (result.named_row.name, option, result.position or _exposure(result))))
