"""An assessment as the exhibit's blocks, in the order that certification reviewers know."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence

from ..rules._matrix import position_word, worst_per_band
from ..rules.conclusion import conclusion, worked_line
from ..rules.engine import Assessment
from ..rules.inputs import Basis, Exposure, Population, plain
from ..rules.numbers import brief, figure
from ..rules.result_findings import relied_on
from ..rules.results import Result, Verdict
from ..rules.route import Route
from . import _antennas as antennas
from . import power
from ._data import Document
from .blocks import Block, TableRow, heading, method, paragraph, table

TITLE = "RF EXPOSURE EVALUATION METHOD"
_ERRORS_LISTED = 20


def document_of(assessment: Assessment, confirmed: Collection[str] = (), worst_only: bool = False) -> Document:
    device, market = assessment.device, assessment.rules.market
    shown = {name: _worst_per_mode(results) if worst_only else results for name, results in assessment.by_radio.items()}
    first, *others = market.identifiers
    by_port = {name: [port for result in results for port in result.per_port()] for name, results in shown.items()}
    described = {each.label: each.of(device) for each in others} | {
        "Product": device.product,
        "Model": device.model,
        "Applicant": device.applicant,
        "Rules": assessment.rules.citation,
        "Exposure": _POPULATIONS[device.population],
    }
    return {
        "title": TITLE,
        "identifier": f"{first.label}: {first.of(device) or 'not given'}",
        "described": [[name, value] for name, value in described.items() if value and name != first.label],
        "customer": [device.applicant, device.applicant_contact],
        "power_reports": sorted({each for r in device.radios for each in (r.power_report, r.sar_report) if each}),
        "verdict": assessment.verdict.label,
        "blocks": [
            *([paragraph(_WORST_ONLY.format(len(list(device.rows()))))] if worst_only else []),
            *_methods(assessment),
            *power.measured(by_port),
            power.gain_remark(device.radios),
            *antennas.declared(device),
            *power.conversions(by_port, always=[each.name for each in device.radios if not antennas.is_plain(each)]),
            *antennas.arrays(shown),
            *_evaluation(assessment, shown),
            *antennas.matrix(assessment),
            *_simultaneous(assessment),
            *antennas.highest_gains(assessment),
            *_notes(assessment, confirmed),
            *_conclusion(assessment),
        ],
    }


_WORST_ONLY = (
    "All {} channels were evaluated. The tables of this exhibit show the worst channel of each mode, "
    "and every channel that does not pass."
)
_POPULATIONS = {
    Population.GENERAL: "General population, uncontrolled",
    Population.OCCUPATIONAL: "Occupational, controlled",
}


def _worst_per_mode(results: Sequence[Result]) -> list[Result]:
    alike = defaultdict(list)
    for result in results:
        alike[result.row.mode.name, result.antenna_port, result.side, result.decision.route].append(result)
    kept = {id(max(group, key=lambda result: result.badness)) for group in alike.values()}
    return [result for result in results if id(result) in kept or result.verdict is not Verdict.PASS]


def _methods(assessment: Assessment) -> Iterator[Block]:
    routes = [result.decision.route for result in assessment.results]
    routes += [part.term.route for total in assessment.sums for part in total.parts]
    for route in dict.fromkeys(filter(None, routes)):
        yield heading(route.heading)
        yield paragraph(route.citation, "citation")
        yield from method(route.method())


def _evaluation(assessment: Assessment, shown: dict[str, list[Result]]) -> Iterator[Block]:
    yield heading("Evaluation")
    if assessment.device.distance_note:
        yield paragraph(f"Separation distance: {assessment.device.distance_note}")
    several_routes = len({result.decision.route for result in assessment.results}) > 1
    all_pass = all(result.verdict is Verdict.PASS for result in assessment.results)
    worst_of_bands = {id(result) for cells in worst_per_band(assessment).values() for result in cells.values()}
    for name, results in shown.items():
        converted = power.is_converted(results) or not all(antennas.is_plain(each.row.radio) for each in results[:1])
        groups: dict[tuple[Exposure, Route | None], list[Result]] = defaultdict(list)
        # Of a face or edge, the worst channel of each band stands for the others.
        results = [result for result in results if not result.position or id(result) in worst_of_bands]
        for result in sorted(results, key=lambda result: result.exposure):
            groups[result.exposure, result.decision.route if result.decision.check else None].append(result)
        for (exposure, route), alike in groups.items():
            distances_mm = alike[0].row.radio.distances_mm
            about = [exposure.label] if Exposure.EXTREMITY in distances_mm else []
            rows = [
                TableRow(_cells(each, converted, not all_pass), power.band(each.row), each is assessment.worst)
                for each in alike
            ]
            has_one_distance = not alike[0].row.radio.antennas and not alike[0].position
            if has_one_distance and any(
                row.cells.get("Distance (mm)") != brief(float(distances_mm[exposure])) for row in rows
            ):
                about.append(f"declared at {plain(distances_mm[exposure])} mm")
            if not converted and alike[0].row.radio.power_basis is not Basis.CONDUCTED:
                about.append(f"power stated as {alike[0].row.radio.power_basis.label}")
            about += [route.citation] if route and several_routes else []
            yield table(name + (f": {'; '.join(about)}" if about else ""), rows)
    yield from _worked_lines(assessment)


def _cells(result: Result, converted: bool, with_verdict: bool) -> dict[str, str]:
    row, route, check = result.row, result.decision.route, result.decision.check
    cells = {**power.naming_cells(result.named_row), "Position": result.position or ""}
    if route and check and result.source:
        cells |= power.power_cells(result, route.powers) if converted else power.tune_up_cells(row)
        cells |= route.columns(result.source, check)
    else:
        cells |= {} if converted else power.tune_up_cells(row)
        cells["Distance (mm)"] = plain(row.sides_mm[result.side])
        cells["f (MHz)"] = plain(row.channel.frequency_mhz)
    verdict = position_word(result).capitalize() if result.position else result.verdict.label
    return cells | ({"Verdict": verdict} if with_verdict else {})


def _worked_lines(assessment: Assessment) -> Iterator[Block]:
    """The worst channel overall, and one for each other route and exposure."""
    worst_by_route: dict[tuple[Route, Exposure], Result] = {}
    for result in sorted(assessment.results, key=lambda result: result.badness, reverse=True):
        if result.decision.route and result.decision.check:
            worst_by_route.setdefault((result.decision.route, result.exposure), result)
    for (route, _), result in worst_by_route.items():
        lead = "► Worst case" if result is assessment.worst else f"Worst under {route.citation}"
        yield paragraph(f"{lead}: {_named(result)}. {worked_line(result)}.", "worked")


def _named(result: Result) -> str:
    extremity = Exposure.EXTREMITY in result.row.radio.distances_mm
    side = result.position or (result.exposure.label if extremity else "")
    return result.named_row.name + (f", {side}" if side else "")


def _simultaneous(assessment: Assessment) -> Iterator[Block]:
    device = assessment.device
    yield heading("Simultaneous transmission")
    if len(device.radios) < 2:
        if not assessment.sums:
            yield paragraph("One radio was evaluated, so there is nothing to add up.")
    elif device.never_together:
        yield paragraph("The radios are declared never to transmit together.")
    elif not device.groups:
        yield paragraph(
            "Whether the radios transmit together has not been declared. Only standalone use was evaluated."
        )
    if assessment.sums:
        yield from method(assessment.rules.sum_method)
    if any(total.radio for total in assessment.sums):
        yield paragraph(
            "Antennas of one radio that transmit at once each add a term, on the channel with the highest sum."
        )
    if device.simultaneous_note:
        yield paragraph(device.simultaneous_note)
    rows = []
    for total in assessment.sums:
        if total.position and total.awaits_sar:
            rows.append(TableRow({"Radio": "Together", "Channel": "", "Term": "Awaits the SAR test"}, total.name))
            continue
        for part in total.parts:
            cells = {
                "Radio": part.radio,
                "Channel": part.result.named_row.short_name if part.result else "",
                "Term": part.term.working,
                "Ratio": "none" if part.term.ratio is None else figure(part.term.ratio),
            }
            rows.append(TableRow(cells, total.name))
        for pair in total.pairs:
            rows.append(
                TableRow({"Radio": "SPLSR", "Channel": " and ".join(pair.names), "Term": pair.working}, total.name)
            )
        rows.append(TableRow({"Radio": "Together", "Term": total.working, "Ratio": total.verdict.label}, total.name))
    if rows:
        yield table("", rows)
    if rows and device.groups:
        yield paragraph("No other combination of radios is declared to transmit together.")


def _notes(assessment: Assessment, confirmed: Collection[str]) -> Iterator[Block]:
    checks = [result.decision.check for result in assessment.results if result.decision.check]
    notes = [choice for check in checks for choice in check.choices]
    notes += [choice for total in assessment.sums for part in total.parts for choice in part.term.choices]
    notes += [choice for total in assessment.sums for choice in total.choices]
    notes += antennas.gain_choices(assessment)
    notes += [
        f"Option in use: {label[0].lower()}{label[1:]}."
        for key, label in assessment.rules.options.items()
        if key in assessment.options
    ]
    if any(finding.code == "no-tune-up" for finding in assessment.findings):
        notes.append("Where no tune-up range is given, the measured level was evaluated, without tolerance.")
    notes += [
        f"A result rests on {value.value} ({value.clause}), not yet checked against the original."
        for value in relied_on(assessment.results, assessment.sums, assessment.max_gains)
        if value.key not in confirmed
    ]
    notes += [finding.message for finding in assessment.findings if finding.code == "gain-above-band-limit"]
    errors = [f"Error: {finding.message}" for finding in assessment.errors]
    notes += errors[:_ERRORS_LISTED]
    if len(errors) > _ERRORS_LISTED:
        notes.append(f"There are {len(errors) - _ERRORS_LISTED} more errors.")
    if notes:
        yield heading("Notes")
        yield {"kind": "list", "items": list(dict.fromkeys(notes))}


def _conclusion(assessment: Assessment) -> Iterator[Block]:
    lines, worst = [], assessment.worst
    if worst and worst.decision.route and worst.decision.check:
        lines.append(f"The worst result is {worst.decision.route.comparison(worst.decision.check)}: {_named(worst)}.")
    if total := assessment.highest_sum:
        lines.append(f"The highest sum is that of {total.name}. {total.working}.")
    sentences = conclusion(assessment)
    if len(assessment.device.radios) > 1 and not assessment.device.groups and not assessment.device.never_together:
        sentences.append("This covers standalone use only.")
    yield {"kind": "conclusion", "lines": lines, "sentences": sentences}
