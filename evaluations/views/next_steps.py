"""What one click can do about a result that is not a pass. A change of method is offered only once it is tried."""

import json
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal

from django.template.defaultfilters import pluralize

from ..models import Evaluation
from ..records.devices.evaluating import confirmed_keys
from ..rules import inputs
from ..rules.engine import Assessment, assess
from ..rules.market_bands import rightful_marks
from ..rules.registry import rule_sets_of
from ..rules.reported_routes import BOUND_DENSITY
from ..rules.results import Result, Verdict
from ..rules.rule_set import RuleSet

# A result, or a radio's term in a sum.
_Gap = tuple[object, ...]


@dataclass(frozen=True)
class Step:
    key: str
    text: str
    why: str
    # The texts that it gives the editor's inputs, by their paths; or else the path of the box that it goes to.
    sets: dict[str, str] = field(default_factory=dict)
    path: str = ""
    # Whether the market would pass with it.
    settles: bool = False

    @property
    def sets_json(self) -> str:
        return json.dumps(self.sets)


def next_steps(device: inputs.Device, evaluations: Sequence[Evaluation]) -> list[Step]:
    """Each once, however many markets it helps."""
    steps = {step.key: step for step in _marking(device, evaluations)}
    unsettled = list(filter(_has_open_result, evaluations))
    confirmed = confirmed_keys() if unsettled else frozenset()
    for evaluation in unsettled:
        now = assess(device, evaluation.rule_set, evaluation.options, confirmed)
        methods = (*_later_rules(now, confirmed), *_bound(now, confirmed))
        for step in (*methods, *_eirp_as_power(now), *_gains(now), *_reports(now)):
            steps.setdefault(step.key, step)
    return sorted(steps.values(), key=lambda step: (not step.sets, not step.settles))


def _marking(device: inputs.Device, evaluations: Sequence[Evaluation]) -> Iterator[Step]:
    """One step for every band that some market lacks. Its paths count a radio's channels, and no blank row."""
    if marks := rightful_marks(device, [evaluation.market for evaluation in evaluations]):
        sets = {f"radios.{place.radio}.rows.{place.row}.markets": mark for place, mark in marks.items()}
        rows = f"{len(marks)} row{pluralize(len(marks))}"
        why = f"{rows} will be left out of the markets that, as far as we know, lack the band."
        yield Step("mark-bands", "Mark the bands for their markets", why, sets)


def _has_open_result(evaluation: Evaluation) -> bool:
    """A device that passes, or whose powers are still being typed, is not worked out again."""
    summary = evaluation.summary
    return (
        any(result["verdict"] in (Verdict.FAIL, Verdict.NOT_COVERED) for result in summary["results"])
        or any(total["verdict"] != Verdict.PASS for total in summary["simultaneous"])
        or any(finding["code"] == "missing-gain" for finding in summary["findings"])
    )


def _uncovered(assessment: Assessment) -> set[_Gap]:
    return {_gap_of(result) for result in assessment.results if result.verdict is Verdict.NOT_COVERED}


def _gap_of(result: Result) -> _Gap:
    return result.row.place, result.side, result.option


def _termless(assessment: Assessment) -> set[str]:
    sums = (total for total in assessment.sums if total.verdict is not Verdict.PASS)
    return {part.radio for total in sums for part in total.parts if part.term.ratio is None}


def _newly_passing(now: Assessment, tried: Assessment) -> bool:
    """Whether a channel that is not covered would pass, or lack only its gain."""
    gaps = _uncovered(now)
    return any(
        _gap_of(result) in gaps and (result.decision.verdict is Verdict.PASS or result.decision.needs_gain)
        for result in tried.results
    )


def _later_rules(now: Assessment, confirmed: Collection[str]) -> Iterator[Step]:
    market = now.rules.market
    for rules in rule_sets_of(market.key) if _uncovered(now) else ():
        if rules.edition > now.rules.edition:
            tried = assess(now.whole, rules, now.options, confirmed)
            if _newly_passing(now, tried):
                why = f"It covers a channel that {now.rules.name} does not. {_outlook(tried)}"
                sets = {f"{market.key}-rules": rules.key}
                yield Step(rules.key, f"Change to {rules.name}", why, sets, settles=tried.verdict is Verdict.PASS)


def _bound(now: Assessment, confirmed: Collection[str]) -> Iterator[Step]:
    if BOUND_DENSITY not in now.rules.options or BOUND_DENSITY in now.options:
        return
    reached = {
        result.row.radio.name
        for result in now.results
        if result.source and now.rules.measured_density.reaches(result.source)
    }
    if not reached:
        return
    options = {*now.options, BOUND_DENSITY}
    tried = assess(now.whole, now.rules, options, confirmed)
    outlook = _outlook(tried)
    if not _helps(now, tried):
        # Whether it is worth finding the gain. Only the offer rests on these 0 dBi, and no result.
        radios = tuple(_with_some_gain(radio) if radio.name in reached else radio for radio in now.whole.radios)
        if radios == now.whole.radios:
            return
        guessed = replace(now.whole, radios=radios)
        before = assess(guessed, now.rules, now.options, confirmed)
        if not _helps(before, assess(guessed, now.rules, options, confirmed)):
            return
        outlook = "It needs the antenna gain."
    why = f"All of the power is taken through 4 cm², and the exhibit says so. {outlook}"
    sets = {f"{now.rules.market.key}-{BOUND_DENSITY}": "on"}
    yield Step(BOUND_DENSITY, "Bound the power density", why, sets, settles=tried.verdict is Verdict.PASS)


def _with_some_gain(radio: inputs.Radio) -> inputs.Radio:
    is_known = radio.gain_dbi is not None or radio.antennas or radio.antenna_list_dbi or radio.at_highest_gain
    return radio if is_known else replace(radio, gain_dbi=Decimal(0))


def _helps(now: Assessment, tried: Assessment) -> bool:
    return bool(_failing(now) - _failing(tried) or _termless(now) - _termless(tried))


def _failing(assessment: Assessment) -> set[_Gap]:
    return {_gap_of(result) for result in assessment.results if result.decision.verdict is not Verdict.PASS}


def _outlook(tried: Assessment) -> str:
    return f"The {tried.rules.market.name} verdict would be: {tried.verdict.label}."


def _eirp_as_power(now: Assessment) -> Iterator[Step]:
    for index, radio in enumerate(now.whole.radios):
        lacking = [result for result in now.by_radio.get(radio.name, ()) if result.decision.needs_gain]
        if any(_would_take_eirp(result, now.rules) for result in lacking) and not radio.at_highest_gain:
            path = f"radios.{index}.eirp_as_power"
            why = "Only if its antenna cannot be reached. Otherwise, enter the gain."
            yield Step(path, f"Let the EIRP of {radio.name} stand for its power", why, {path: "yes"})


def _would_take_eirp(result: Result, rules: RuleSet) -> bool:
    return result.source is not None and not rules.decide(replace(result.source, eirp_as_power=True)).needs_gain


def _gains(now: Assessment) -> Iterator[Step]:
    """A gain that only a sum needs. One that a channel needs has its finding."""
    parts = (part for total in now.sums if total.verdict is not Verdict.PASS for part in total.parts)
    for part in parts:
        if part.term.needs_gain and part.result and not part.result.decision.needs_gain:
            row = part.result.row
            path = f"radios.{row.place.radio}.{'antennas' if row.radio.antennas else 'gain_dbi'}"
            yield Step(path, f"Enter the antenna gain of {row.radio.name}", "Its term in a sum needs it.", path=path)


def _reports(now: Assessment) -> Iterator[Step]:
    """The boxes of the measurements that would decide a channel, or give a sum its term."""
    open_results = [result for result in now.results if result.decision.verdict in (Verdict.FAIL, Verdict.NOT_COVERED)]
    for total in now.sums:
        if total.verdict is not Verdict.PASS:
            parts = (part for part in total.parts if part.term.ratio is None or total.verdict is Verdict.FAIL)
            open_results += [part.result for part in parts if part.result and not part.result.decision.needs_gain]
    for result in open_results:
        if box := _box_for(result, now):
            what, path = box
            path = f"radios.{result.row.place.radio}.{path}"
            name = ", ".join(filter(None, (result.row.radio.name, result.antenna_port if "antennas" in path else "")))
            yield Step(path, f"Enter the reported {what} of {name}", "If it has been measured.", path=path)


def _box_for(result: Result, now: Assessment) -> tuple[str, str] | None:
    """What is measured, and its path within the radio."""
    source = result.source
    rules = now.rules
    if source is None:
        return None
    if source.reported_density_w_m2 is None and rules.measured_density.reaches(source):
        return "power density", "density_w_m2"
    if source.reported_sar_w_kg is not None or not rules.measured_sar.applies(replace(source, reported_sar_w_kg=0)):
        return None
    radio = result.row.radio
    names = [antenna.name for whole in now.whole.radios if whole.name == radio.name for antenna in whole.antennas]
    antenna = result.row.antenna or next(iter(radio.antennas), None)
    holder = f"antennas.{names.index(antenna.name)}." if antenna else ""
    if result.position:
        return "SAR by position", f"{holder}position_sar_w_kg"
    if source.extremity:
        return "10-g SAR", f"{holder}sar_10g_w_kg"
    return "1-g SAR", f"{holder}sar_1g_w_kg"
