"""An assessment as the exhibit's blocks, in the order that certification reviewers know."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence

from ..rules.blank_tune_ups import BLANK_TUNE_UP
from ..rules.conclusion import conclusion
from ..rules.engine import Assessment
from ..rules.inputs import Device, plain
from ..rules.results import Result, Verdict
from . import antennas, identity, power, provenance, surveys
from .blocks import Block, TableRow, heading, method, paragraph, section, table
from .distances import distances
from .document_data import Document
from .evaluation import evaluation, named, takes_one_table
from .simultaneous import is_standalone_only, simultaneous, sum_name
from .sources import Origins, sources

TITLE = "RF EXPOSURE EVALUATION METHOD"
_ERRORS_LISTED = 20


def document_of(  # noqa: PLR0913
    assessment: Assessment,
    confirmed: Collection[str] = (),
    worst_only: bool = False,
    origins: Origins | None = None,
    *,
    short: bool = False,
    paragraphs: str = "",
) -> Document:
    """`paragraphs` are this market's own, and follow the device's."""
    worst_only = worst_only or short
    device = assessment.device
    shown = {name: _worst_per_mode(results) if worst_only else results for name, results in assessment.by_radio.items()}
    shown = {name: power.by_mode(results) for name, results in shown.items()}
    by_port = {name: [port for result in results for port in result.per_port()] for name, results in shown.items()}
    apart = {name: results for name, results in by_port.items() if not takes_one_table(shown[name])}
    is_measured = any(result.row.channel.measured_field for results in by_port.values() for result in results)
    document: Document = {
        "title": TITLE,
        "identifier": identity.identifier(assessment),
        "described": identity.described(assessment),
        "customer": [device.applicant, device.applicant_contact],
        "power_reports": provenance.reports_named(device),
        "origins": list(provenance.sentences(device, origins or {})),
        "sources": list(sources(device, origins or {})),
        "supplied": provenance.supplied(device),
        "is_measured": any(row.channel.measured_field for row in device.rows()),
        "verdict": assessment.verdict.label,
        "blocks": [
            *(_on_worst_only(device) if worst_only else []),
            *identity.units(assessment),
            *_methods(assessment),
            *power.measured(by_port),
            *_gains(device, is_measured),
            *antennas.declared(device),
            *power.conversions(apart, always=[each.name for each in device.radios if not antennas.is_plain(each)]),
            *antennas.arrays(shown),
            *_reported_densities(device),
            *evaluation(assessment, shown),
            *antennas.matrix(assessment),
            *surveys.measured_fields(assessment),
            *simultaneous(assessment),
            *antennas.highest_gains(assessment),
            *distances(assessment),
            *_notes(assessment, confirmed),
            *section("Remarks", paragraphs),
            *_conclusion(assessment),
        ],
    }
    if device.coils:
        document["scope"] = provenance.scope_with_coils(device)
        document["usual_rule"] = provenance.decision_rule_with_coils(device)
    return document


_WORST_ONLY = (
    "All {} channels were evaluated. The tables of this exhibit show the worst channel of each mode, "
    "and every channel that does not pass."
)


def with_lab_words(document: Document, decision_rule: str, statements: str) -> Document:
    return {**document, "decision_rule": decision_rule, "statements": statements}


def _on_worst_only(device: Device) -> Iterator[Block]:
    if count := len(list(device.rows())):
        yield paragraph(_WORST_ONLY.format(count) + (" Every reading of a survey is shown." if device.coils else ""))


def _gains(device: Device, follows_measurements: bool) -> Iterator[Block]:
    has_any = any(map(provenance.has_gain, device.rows()))
    has_any |= any(radio.antenna_type or radio.at_highest_gain for radio in device.radios)
    if has_any and not follows_measurements:
        yield heading("Antenna gain")
    if has_any or follows_measurements:
        yield power.gain_remark(device.radios)


def _reported_densities(device: Device) -> Iterator[Block]:
    rows = [
        TableRow(
            {
                "Radio": radio.name,
                "Reported density (W/m²)": plain(radio.density_w_m2),
                "Report": radio.density_report or "not named",
            }
        )
        for radio in device.radios
        if radio.density_w_m2 is not None
    ]
    if rows:
        yield heading("Results from other reports")
        yield table("", rows)


def _worst_per_mode(results: Sequence[Result]) -> list[Result]:
    alike = defaultdict(list)
    for result in results:
        alike[result.row.mode.name, result.option, result.antenna_port, result.side, result.decision.route].append(
            result
        )
    kept = {id(max(group, key=lambda result: result.badness)) for group in alike.values()}
    return [result for result in results if id(result) in kept or result.verdict is not Verdict.PASS]


def _methods(assessment: Assessment) -> Iterator[Block]:
    routes = [result.decision.route for result in assessment.results]
    routes += [part.term.route for total in assessment.sums for part in total.parts]
    for route in dict.fromkeys(filter(None, routes)):
        yield heading(route.heading)
        yield paragraph(route.citation, "citation")
        yield from method(route.method())


def _notes(assessment: Assessment, confirmed: Collection[str]) -> Iterator[Block]:
    checks = [result.decision.check for result in assessment.results if result.decision.check]
    notes = [choice for check in checks for choice in check.choices]
    notes += [choice for total in assessment.sums for part in total.parts for choice in part.term.choices]
    notes += [choice for total in assessment.sums for choice in total.choices]
    notes += antennas.gain_choices(assessment)
    notes += surveys.notes(assessment)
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
        lead = "The worst result of a radio" if assessment.surveys else "The worst result"
        lines.append(f"{lead} is {worst.decision.route.comparison(worst.decision.check)}: {named(worst)}.")
    lines += surveys.result_lines(assessment)
    if total := assessment.highest_sum:
        kind = "sum of a group" if assessment.surveys else "sum"
        lines.append(f"The highest {kind} is that of {sum_name(total)}. {total.working}.")
    sentences = conclusion(assessment)
    if is_standalone_only(assessment.device):
        sentences.append("This covers standalone use only.")
    yield {"kind": "conclusion", "lines": lines, "sentences": sentences}
