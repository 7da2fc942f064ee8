"""An assessment as the exhibit's blocks, in the order that certification reviewers know."""

from collections.abc import Callable, Collection, Iterable, Iterator

from ..reader.own.lab_words import REMARKS
from ..rules.blank_tune_ups import BLANK_TUNE_UP
from ..rules.conclusion import conclusion
from ..rules.engine import Assessment
from ..rules.inputs import Device, plain
from ..rules.results import Result
from . import antennas, identity, modules, power, provenance, selection, short_form, surveys
from .blocks import Block, TableRow, heading, lines_in, method, paragraph, section, table
from .distances import distances
from .document_data import Document
from .evaluation import evaluation, named, takes_one_table
from .folding import folded, stacked
from .simultaneous import is_standalone_only, simultaneous, sum_name
from .sources import Origins, sources

TITLE = "RF EXPOSURE EVALUATION METHOD"
_ERRORS_LISTED = 20
_Layout = Callable[[Iterable[Block]], Iterator[Block]]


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
    device = assessment.device
    origins = assessment.view.by_own_paths(origins or {})
    remarks = lines_in(f"{device.paragraphs}\n{paragraphs}")
    shown = _shown(assessment, worst_only, short)
    document: Document = {
        "title": TITLE,
        "identifier": identity.identifier(assessment),
        "described": identity.described(assessment),
        "customer": [device.applicant, device.applicant_contact],
        "power_reports": provenance.reports_named(device),
        "origins": list(provenance.sentences(device, origins)),
        "sources": list(sources(device, origins)),
        "supplied": provenance.supplied(device),
        "is_measured": any(row.channel.measured_field for row in device.rows()),
        "verdict": assessment.verdict.label,
        "blocks": [
            *([short_form.scope(assessment, shown)] if short else _on_worst_only(device) if worst_only else []),
            *identity.other_markets(assessment),
            *identity.family(device),
            *identity.units(assessment),
            *modules.modules(assessment),
            *_methods(assessment, shown, short),
            *_radios(assessment, shown, short),
            *antennas.matrix(assessment),
            *surveys.measured_fields(assessment, short),
            *simultaneous(assessment),
            *antennas.highest_gains(assessment),
            *distances(assessment),
            *_notes(assessment, confirmed),
            *section(REMARKS, "\n".join(remarks)),
            *_conclusion(assessment, short),
        ],
    }
    if remarks:
        document["remarks"] = remarks
    if short:
        document["is_short"] = True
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


def _shown(assessment: Assessment, worst_only: bool, short: bool) -> dict[str, list[Result]]:
    shown = assessment.by_radio
    if short:
        shown = selection.of_short_form(assessment)
    elif worst_only:
        shown = {name: selection.worst_per_mode(results) for name, results in shown.items()}
    return {name: power.by_mode(results) for name, results in shown.items()}


def _radios(assessment: Assessment, shown: dict[str, list[Result]], short: bool) -> Iterator[Block]:
    """From the measured powers to the results."""
    device = assessment.device
    by_port = {name: [port for result in results for port in result.per_port()] for name, results in shown.items()}
    apart = {name: results for name, results in by_port.items() if not takes_one_table(shown[name])}
    measured = selection.resting_on_measurements(assessment, by_port) if short else by_port
    is_measured = any(result.row.channel.measured_field for results in measured.values() for result in results)
    fold: _Layout = folded if short else iter
    stack: _Layout = stacked if short else iter
    yield from stack(fold(power.measured(measured)))
    if not short or not antennas.lists_every_gain(device):
        yield from _gains(device, is_measured)
    yield from fold(antennas.declared(device, shown if short else None))
    always = [radio.name for radio in device.radios if not antennas.is_plain(radio)]
    summed = [name for name, own in shown.items() if short and all(each.array and each.array.ports for each in own)]
    yield from stack(fold(power.conversions(apart, always, summed)))
    yield from antennas.arrays(shown, assessment.rules.market, short)
    yield from _reported_densities(device)
    yield from stack(evaluation(assessment, shown, selection.in_sums(assessment) if short else ()))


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


def _methods(assessment: Assessment, shown: dict[str, list[Result]], short: bool) -> Iterator[Block]:
    routes = [result.decision.route for result in assessment.results]
    routes += [part.term.route for total in assessment.sums for part in total.parts]
    frequencies_mhz = {float(result.row.channel.frequency_mhz) for results in shown.values() for result in results}
    for route in dict.fromkeys(filter(None, routes)):
        if short:
            yield heading(f"{route.heading}: {route.citation}")
            yield from method(short_form.method_of(route, assessment.device.population, frequencies_mhz))
        else:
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


def _conclusion(assessment: Assessment, short: bool) -> Iterator[Block]:
    sentences = conclusion(assessment)
    if is_standalone_only(assessment.device):
        sentences.append("This covers standalone use only.")
    # In the short form, the worst result and the sums stand only a few lines above.
    yield {"kind": "conclusion", "lines": [] if short else _result_lines(assessment), "sentences": sentences}


def _result_lines(assessment: Assessment) -> list[str]:
    lines, worst = [], assessment.worst
    if worst and worst.decision.route and worst.decision.check:
        lead = "The worst result of a radio" if assessment.surveys else "The worst result"
        lines.append(f"{lead} is {worst.decision.route.comparison(worst.decision.check)}: {named(worst)}.")
    lines += surveys.result_lines(assessment)
    if total := assessment.highest_sum:
        kind = "sum of a group" if assessment.surveys else "sum"
        lines.append(f"The highest {kind} is that of {sum_name(total)}. {total.working}.")
    return lines
