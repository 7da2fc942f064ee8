"""An assessment as the exhibit's blocks, in the order that certification reviewers know."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence

from ..rules.blank_tune_ups import BLANK_TUNE_UP
from ..rules.conclusion import conclusion
from ..rules.engine import Assessment
from ..rules.inputs import Antenna, Device, Population, Radio, Row
from ..rules.numbers import figure
from ..rules.results import Result, Sum, Verdict
from . import antennas, power
from .blocks import Block, TableRow, heading, method, paragraph, table
from .document_data import Document
from .evaluation import evaluation, named, takes_one_table
from .sources import HEADING, ON_CUSTOMER_DATA, Origins, has_customer_data, measured_from_documents, sources

TITLE = "RF EXPOSURE EVALUATION METHOD"
_ERRORS_LISTED = 20


def document_of(
    assessment: Assessment, confirmed: Collection[str] = (), worst_only: bool = False, origins: Origins | None = None
) -> Document:
    device, market = assessment.device, assessment.rules.market
    shown = {name: _worst_per_mode(results) if worst_only else results for name, results in assessment.by_radio.items()}
    first, *others = market.identifiers
    by_port = {name: [port for result in results for port in result.per_port()] for name, results in shown.items()}
    apart = {name: results for name, results in by_port.items() if not takes_one_table(shown[name])}
    is_measured = any(result.row.channel.measured_field for results in by_port.values() for result in results)
    supplied = list(_supplied(device))
    described = {each.label: each.of(device) for each in others} | {
        "Product": device.product,
        "Model": device.model,
        "Applicant": device.applicant,
        "Radios": _scope(assessment),
        "Rules": assessment.rules.citation,
        "Exposure": _POPULATIONS[device.population],
    }
    return {
        "title": TITLE,
        "identifier": f"{first.label}: {first.of(device) or 'not given'}",
        "described": [[name, value] for name, value in described.items() if value and name != first.label],
        "customer": [device.applicant, device.applicant_contact],
        "power_reports": _reports_named(device),
        "origins": list(_origins(device, supplied, origins or {})),
        "sources": list(sources(device, origins or {})),
        "supplied": supplied,
        "is_measured": any(row.channel.measured_field for row in device.rows()),
        "verdict": assessment.verdict.label,
        "blocks": [
            *([paragraph(_WORST_ONLY.format(len(list(device.rows()))))] if worst_only else []),
            *_methods(assessment),
            *power.measured(by_port),
            *_gains(device, is_measured),
            *antennas.declared(device),
            *power.conversions(apart, always=[each.name for each in device.radios if not antennas.is_plain(each)]),
            *antennas.arrays(shown),
            *evaluation(assessment, shown),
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


def with_lab_words(document: Document, decision_rule: str, statements: str) -> Document:
    return {**document, "decision_rule": decision_rule, "statements": statements}


def _scope(assessment: Assessment) -> str:
    rows = (row for result in assessment.results for row in result.ports or (result.row,))
    count = len(
        {(r.radio.name, r.mode.name, r.channel.frequency_mhz) if r.channel.antenna_port else r.place for r in rows}
    )
    names = "; ".join(name for name, results in assessment.by_radio.items() if results)
    return f"{names} ({count} channel{'s' if count > 1 else ''})" if names else ""


def _has_gain(row: Row) -> bool:
    return row.gain_dbi is not None or any(row.radio.gain_of(antenna) is not None for antenna in row.radio.antennas)


def _supplied(device: Device) -> Iterator[str]:
    rows = list(device.rows())
    kinds = {
        "antenna gain": any(map(_has_gain, rows)),
        "tune-up": any(row.channel.tune_up for row in rows),
        "duty cycles": any(row.mode.duty_percent != 100 for row in rows),
        "separation distances": any(radio.distances_mm for radio in device.radios),
        "how its antennas are used": any(row.mode.mimo for row in rows),
        "simultaneous operation": device.groups or device.never_together,
    }
    return (kind for kind, is_given in kinds.items() if is_given)


def _reports_of(radio: Radio) -> Iterator[str]:
    """One for each kind of measured value that the radio has; empty where it is not named."""
    if any(row.channel.measured_field for row in radio.rows()):
        yield radio.power_report
    parts: list[Radio | Antenna] = [radio, *radio.antennas]
    if any(part.sar_1g_w_kg is not None or part.sar_10g_w_kg is not None or part.position_sar_w_kg for part in parts):
        yield radio.sar_report


def _reports_named(device: Device) -> list[str]:
    return sorted({report for radio in device.radios for report in _reports_of(radio) if report})


def _origins(device: Device, declared: Sequence[str], origins: Origins) -> Iterator[str]:
    if origins:
        if declared:
            yield f"The results rest on these inputs, and hold only as far as they are right: {', '.join(declared)}."
        yield f"The documents that gave figures are listed under “{HEADING}”."
        if has_customer_data(origins):
            yield ON_CUSTOMER_DATA
    elif declared:
        yield (
            f"The results rest on these declared data: {', '.join(declared)}. They hold only as far as those are "
            "right, and the laboratory is not responsible for any that the customer supplied."
        )
    named = _reports_named(device)
    if named:
        yield f"Measured values are taken from {'; '.join(named)}."
    listed = measured_from_documents(device, origins)
    if unnamed := [radio.name for radio in device.radios if "" in _reports_of(radio) and radio.name not in listed]:
        which = f"{'Some' if named else 'The'} measured values of {', '.join(unnamed)}"
        yield f"{which} come from test data for which no report is named."


def _gains(device: Device, follows_measurements: bool) -> Iterator[Block]:
    has_any = any(map(_has_gain, device.rows()))
    has_any |= any(radio.antenna_type or radio.at_highest_gain for radio in device.radios)
    if has_any and not follows_measurements:
        yield heading("Antenna gain")
    if has_any or follows_measurements:
        yield power.gain_remark(device.radios)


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


def _simultaneous(assessment: Assessment) -> Iterator[Block]:
    device = assessment.device
    if len(device.radios) < 2 and not assessment.sums:
        return
    yield heading("Simultaneous transmission")
    if len(device.radios) > 1 and device.never_together:
        yield paragraph("The radios are declared never to transmit together.")
    elif len(device.radios) > 1 and not device.groups:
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
    if assessment.sums:
        yield table("", [row for total in assessment.sums for row in _rows_of_sum(total)])
        if device.groups:
            yield paragraph("No other combination of radios is declared to transmit together.")


def _rows_of_sum(total: Sum) -> Iterator[TableRow]:
    if total.position and total.awaits_sar:
        yield TableRow({"Radio": "Together", "Channel": "", "Term": "Awaits the SAR test"}, total.name)
        return
    for part in total.parts:
        cells = {
            "Radio": part.radio,
            "Channel": part.result.named_row.short_name if part.result else "",
            "Term": part.term.working,
            "Ratio": "none" if part.term.ratio is None else figure(part.term.ratio),
        }
        yield TableRow(cells, total.name)
    for pair in total.pairs:
        yield TableRow({"Radio": "SPLSR", "Channel": " and ".join(pair.names), "Term": pair.working}, total.name)
    yield TableRow({"Radio": "Together", "Term": total.working, "Ratio": total.verdict.label}, total.name)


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
    notes += _on_blank_tune_ups(assessment)
    notes += [
        f"A result rests on {value.value} ({value.clause}), not yet checked against the original."
        for value in assessment.unconfirmed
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


def _on_blank_tune_ups(assessment: Assessment) -> Iterator[str]:
    blank = {finding.place for finding in assessment.findings if finding.code == "no-tune-up"}
    rows = [row for result in assessment.results for row in result.ports or (result.row,) if row.place in blank]
    if any(row.channel.tune_up for row in rows):
        yield BLANK_TUNE_UP
    if not all(row.channel.tune_up for row in rows):
        yield "Where no tune-up range is given, the measured level was evaluated, without tolerance."


def _conclusion(assessment: Assessment) -> Iterator[Block]:
    lines, worst = [], assessment.worst
    if worst and worst.decision.route and worst.decision.check:
        lines.append(f"The worst result is {worst.decision.route.comparison(worst.decision.check)}: {named(worst)}.")
    if total := assessment.highest_sum:
        lines.append(f"The highest sum is that of {total.name}. {total.working}.")
    sentences = conclusion(assessment)
    if len(assessment.device.radios) > 1 and not assessment.device.groups and not assessment.device.never_together:
        sentences.append("This covers standalone use only.")
    yield {"kind": "conclusion", "lines": lines, "sentences": sentences}
