"""An assessment in words. It never says more than was evaluated."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from .engine import Assessment
from .hosts.copy_findings import CHANGED
from .hosts.grant_findings import BEYOND_GRANT, GAIN_UNKNOWN
from .housings import separate_units_sentence
from .inputs import Population
from .keep_away import whole_cm
from .numbers import brief, figure, within
from .results import Result, Sum, Verdict
from .route import Route
from .surveys.survey import Survey

_CHANNELS_NAMED = 12
_FEW_CHANNELS = 3
_BEYOND_GRANT = "This evaluation does not extend that grant. A permissive change or a new authorization may be needed."
_OF_CHANGED = "Some of a module's figures were changed in this host."
_OF_WORKERS = "This evaluation is for occupational, controlled exposure only. It says nothing of the general public."


def worked_line(result: Result) -> str:
    route, check = result.decision.route, result.decision.check
    if route is None or check is None or result.source is None:
        return result.decision.reason
    return f"{route.working(result.source, check)} = {route.comparison(check)}"


def conclusion(assessment: Assessment) -> list[str]:
    """One or more sentences; the first is the headline."""
    sentences = _passed(assessment) if assessment.verdict is Verdict.PASS else _not_passed(assessment)
    if assessment.device.population is Population.OCCUPATIONAL:
        sentences += _of_bystanders(assessment) or [_OF_WORKERS]
    if separate := separate_units_sentence(assessment.device):
        sentences.append(separate)
    return _with_modules(sentences, {finding.code for finding in assessment.findings})


def _with_modules(sentences: list[str], codes: set[str]) -> list[str]:
    """The headline may be shown alone, and must not read as if a module's grant covered the host."""
    if sentences and not codes.isdisjoint((*BEYOND_GRANT, GAIN_UNKNOWN)):
        headline = f"{sentences[0]} The host is not shown to be within its module's grant."
        sentences = [headline, *sentences[1:], _BEYOND_GRANT]
    return [*sentences, _OF_CHANGED] if CHANGED in codes else sentences


def _of_bystanders(assessment: Assessment) -> list[str]:
    if not assessment.has_all_bystanders:
        return []
    distances = [
        f"{whole_cm(kept.distance_mm)} cm from {_listed(kept.radios)}{' together' if len(kept.radios) > 1 else ''}"
        for kept in assessment.bystanders
    ]
    return [f"To meet the limit for the general public, bystanders must keep at least {'; '.join(distances)}."]


def _not_passed(assessment: Assessment) -> list[str]:
    failed, uncovered = defaultdict(list), defaultdict(list)
    for result in assessment.results:
        if result.verdict is Verdict.FAIL and result.decision.route:
            failed[result.decision.route.failed].append(result)
        elif result.verdict is Verdict.NOT_COVERED:
            uncovered[result.decision.reason].append(result)
    sentences = [f"{outcome} for {_names(results)}." for outcome, results in failed.items()]
    sentences += [_of_survey(survey, assessment) for survey in assessment.surveys if survey.verdict is Verdict.FAIL]
    for total in assessment.sums:
        if total.verdict is Verdict.FAIL:
            sentences.append(f"The sum for {total.name} exceeds 1. {assessment.rules.sum_failed}")
    sentences += [f"This method does not cover {_names(results)}. {why}" for why, results in uncovered.items()]
    sentences += [_of_survey(each, assessment) for each in assessment.surveys if each.verdict is Verdict.NOT_COVERED]
    if awaiting := [total for total in assessment.sums if total.position and total.awaits_sar]:
        positions = _listed(dict.fromkeys(total.position or "" for total in awaiting))
        sentences.append(f"The sums at {positions} can be made once that SAR is reported.")
    for total in assessment.sums:
        if total.ratio is None and not (total.position and total.awaits_sar):
            why = " ".join(f"{part.radio}: {part.term.working}" for part in total.parts if part.term.ratio is None)
            sentences.append(f"The sum for {total.name} lacks a valid term, so it is not shown to comply. {why}")
    if assessment.errors:
        rest = "Part of the evaluation is incomplete" if sentences else "No conclusion can be drawn yet"
        sentences.append(f"{rest}: an input is missing or contradicted.")
    return sentences


def _of_survey(survey: Survey, assessment: Assessment) -> str:
    return f"{survey.coil.name}: {survey.reason}" if len(assessment.device.members) > 1 else survey.reason


def _passed(assessment: Assessment) -> list[str]:
    outcomes = defaultdict(list)
    beyond = list(beyond_exemption(assessment))
    grounds = {(name, sum_.total.exposure): route for sum_ in beyond for name, route in sum_.grounds.items()}
    # The first sentence may be shown alone, so the antenna that needs the most room comes first.
    for result in sorted(assessment.results, key=_nearness_of_option):
        route = grounds.get((result.row.radio.name, result.exposure), result.decision.route)
        if route and (check := result.decision.check):
            outcome = route.passed.format(cm=brief(check.distance_mm / 10))
            outcomes[_for_population(outcome, assessment.device.population)].append(result)
    is_named = len(outcomes) > 1 or bool(assessment.surveys)
    sentences = [
        _for_population(_of_survey(each, assessment), assessment.device.population) for each in assessment.surveys
    ]
    sentences += [f"{_holders(results)}: {outcome}" if is_named else outcome for outcome, results in outcomes.items()]
    sentences += [sum_.sentence for sum_ in beyond]
    sentences += [
        f"The sum for {total.name} exceeds 1, and passes by its SPLSR." for total in assessment.sums if total.pairs
    ]
    for radio in assessment.device.radios:
        used = any(result.by_reported_sar for result in assessment.by_radio[radio.name])
        if used and radio.sar_report:
            sentences.append(f"The SAR of {radio.name} is reported in {radio.sar_report}.")
        routes = {result.decision.route for result in assessment.by_radio[radio.name]}
        routes |= {part.term.route for total in assessment.sums for part in total.parts if part.radio == radio.name}
        if assessment.rules.measured_density in routes and radio.density_report:
            sentences.append(f"The power density of {radio.name} is reported in {radio.density_report}.")
        if radio.at_highest_gain:
            what = "antennas whose directional gain together is" if len(radio.antennas) > 1 else "one whose gain is"
            sentences.append(f"{radio.name} has no antenna. This holds for {what} at most each mode's highest.")
    return sentences


def _nearness_of_option(result: Result) -> float:
    return -result.source.distance_mm if result.option and result.source else 0


def _for_population(outcome: str, population: Population) -> str:
    return f"For workers: {outcome}" if population is Population.OCCUPATIONAL else outcome


class BeyondExemption(NamedTuple):
    """A sum that passes by a limit on exposure, where the exemptions that its radios meet one by one would not do."""

    total: Sum
    exemption_ratio: float
    # By radio, the route of its term.
    grounds: dict[str, Route]

    @property
    def sentence(self) -> str:
        ground = next(iter(self.grounds.values()))
        return (
            f"The ratios of {self.total.name} to their exemption limits add to {figure(self.exemption_ratio)}, so "
            f"their sum is decided by the power density instead ({ground.citation})."
        )


def beyond_exemption(assessment: Assessment) -> Iterator[BeyondExemption]:
    far_field = assessment.rules.far_field
    for total in assessment.sums:
        ratios = []
        grounds = {}
        for part in total.parts:
            results = [
                result for result in assessment.by_radio.get(part.radio, ()) if result.exposure is total.exposure
            ]
            exempt = [result.decision for result in results if result.decision.route is not far_field]
            if part.term.route is far_field and exempt:
                grounds[part.radio] = far_field
                ratios.append(max(decision.check.ratio for decision in exempt if decision.check))
            else:
                ratios.append(part.term.ratio or 0)
        if grounds and not within(sum(ratios), 1):
            yield BeyondExemption(total, sum(ratios), grounds)


def _holder(result: Result) -> str:
    """The radio, and the exposure where it has two: they can pass in different ways."""
    radio = result.row.radio
    name = f"{radio.name} with {result.option}" if result.option else radio.name
    return f"{name} ({result.exposure_label})" if len(radio.distances_mm) > 1 else name


def _listed(names: Iterable[str], word: str = "and") -> str:
    *others, last = names
    return f"{', '.join(others)} {word} {last}" if others else last


def _at_positions(results: Sequence[Result]) -> list[str]:
    positions: dict[str, dict[str, None]] = defaultdict(dict)
    for result in results:
        if result.position:
            positions[f"{result.row.radio.name} {result.antenna_port or ''}".strip()][result.position] = None
    return [f"{name} at {_listed(own)}" for name, own in positions.items()]


def _holders(results: Sequence[Result]) -> str:
    placed = _at_positions(results)
    # By radio and option, the exposures to name. A radio that has only one needs no word of it.
    exposures: dict[tuple[str, str], dict[str, None]] = defaultdict(dict)
    for result in (result for result in results if not result.position):
        radio = result.row.radio
        exposures[radio.name, result.option or ""][result.exposure_label if len(radio.distances_mm) > 1 else ""] = None
    options = defaultdict(list)
    for (name, option), labels in exposures.items():
        options[name, bool(option), "; ".join(labels)].append(option)
    others = [
        name + (f" with {_listed(own, 'or')}" if has_option else "") + (f" ({labels})" if labels else "")
        for (name, has_option, labels), own in options.items()
    ]
    has_list = placed or any(len(own) > 1 for own in options.values())
    return ("; " if has_list else ", ").join([*placed, *others])


def _names(results: Sequence[Result]) -> str:
    by_holder = defaultdict(list)
    for result in results:
        if not result.position:
            by_holder[_holder(result)].append(result.named_row)
    parts = _at_positions(results)
    for holder, rows in by_holder.items():
        names = ", ".join(row.short_name for row in rows[:_CHANNELS_NAMED])
        if _FEW_CHANNELS < len(rows) == len(rows[0].radio.rows()):
            names = f"all {len(rows)} channels"
        elif len(rows) > _CHANNELS_NAMED:
            names += f" and {len(rows) - _CHANNELS_NAMED} more"
        parts.append(f"{holder}: {names}")
    return "; ".join(parts)
