"""Evaluate a device under a rule set."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property

from .advice import advise
from .antenna_findings import antenna_findings, band_limit_findings
from .blank_tune_ups import with_mode_tune_ups
from .chargers import charger_findings, chargers_in, portable_findings
from .deciding import Decider
from .findings_on_results import relied_on, result_findings, unconfirmed_findings
from .hosts.copy_findings import copy_findings
from .hosts.grant_findings import GAIN_UNKNOWN, grant_findings
from .housings import as_summed, housing_findings
from .in_sums import cut_to_pass_db, with_sums
from .input_findings import input_findings
from .inputs import Device, Exposure, Radio
from .keep_away import AntennaOption, Bystanders, antenna_options, bystanders
from .market_findings import market_findings, with_marks_in_mind
from .market_view import MarketView, view_of
from .markets import FCC
from .max_gain import MaxGain, max_gains, module_findings, with_highest_gain
from .mixed import mixed_findings
from .reported_findings import unused_density_findings, unused_sar_findings
from .results import Advice, Finding, Result, Severity, Sum, Verdict
from .route import Unconfirmed
from .rule_set import RuleSet
from .simultaneous import Adder, CoilTerms, all_sums
from .surveys.survey import Survey, surveys_of
from .undeclared import at_once, is_undeclared, undeclared_findings


@dataclass(frozen=True)
class Assessment:
    """Its results and findings have the places that their rows have in the whole device."""

    # As this market has it. Print and count from this.
    device: Device
    rules: RuleSet
    options: frozenset[str]
    by_radio: dict[str, list[Result]]
    sums: list[Sum]
    findings: list[Finding]
    max_gains: list[MaxGain] = field(default_factory=list)
    surveys: list[Survey] = field(default_factory=list)
    antenna_options: list[AntennaOption] = field(default_factory=list)
    of_whole: MarketView | None = None

    @property
    def view(self) -> MarketView:
        return self.of_whole or MarketView(self.device, self.device)

    @property
    def whole(self) -> Device:
        """With every market's channels. Places and paths point into this."""
        return self.view.whole

    @cached_property
    def results(self) -> list[Result]:
        return [result for results in self.by_radio.values() for result in results]

    @property
    def rules_name(self) -> str:
        """Of the rules that judge this device. A coil has its own, and they alone judge a device with no radio."""
        of_radios, of_coils = self.rules.name, self.rules.survey.name
        if self.surveys and not self.device.radios:
            return of_coils
        if self.surveys and of_coils not in of_radios:
            return f"{of_radios} and {of_coils}"
        return of_radios

    @property
    def errors(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.severity is Severity.ERROR]

    @cached_property
    def verdict(self) -> Verdict:
        verdicts = [result.verdict for result in self.results] + [total.verdict for total in self.sums]
        verdicts += [survey.verdict for survey in self.surveys]
        return Verdict.worst([*verdicts, Verdict.INCOMPLETE] if self.errors else verdicts)

    @cached_property
    def worst(self) -> Result | None:
        return max(self.results, key=lambda result: result.badness, default=None)

    @property
    def highest_sum(self) -> Sum | None:
        return max(
            (total for total in self.sums if total.ratio is not None), key=lambda total: total.ratio or 0, default=None
        )

    @cached_property
    def summed(self) -> Device:
        """The device with the groups that are summed, none of which reaches from one housing to another."""
        return as_summed(self.device)

    @property
    def adder(self) -> Adder:
        return Adder(self.by_radio, self.rules, self.device.separations, _coil_terms(self.surveys))

    @property
    def unconfirmed(self) -> list[Unconfirmed]:
        """The values that its results rest on, whether or not the lab has confirmed them."""
        return list(relied_on(self.results, self.sums, self.max_gains, self.surveys))

    @cached_property
    def bystanders(self) -> list[Bystanders]:
        return bystanders(self.by_radio, at_once(self.device))

    @property
    def has_all_bystanders(self) -> bool:
        """Whether every source has such a distance. One that is left out would make the others too short."""
        is_whole = all(result.bystander_distance_mm is not None for result in self.results)
        return bool(self.bystanders) and is_whole and not self.surveys and not self.errors

    @cached_property
    def advice(self) -> list[Advice]:
        adder = self.adder
        return [
            with_sums(advise(alike, self.rules), self.summed, self.sums, adder)
            for results in self.by_radio.values()
            for exposure in Exposure
            if (alike := [result for result in results if result.exposure is exposure])
        ]

    @cached_property
    def cut_to_pass_db(self) -> float | None:
        """By how much every power must fall for a device that fails to pass. None if no cut would do."""
        if self.verdict is not Verdict.FAIL or any(survey.verdict is not Verdict.PASS for survey in self.surveys):
            return None
        return cut_to_pass_db(self.summed, self.by_radio, self.rules, _coil_terms(self.surveys))


def assess(device: Device, rules: RuleSet, options: Iterable[str] = (), confirmed: Collection[str] = ()) -> Assessment:
    """`confirmed` holds the keys of the unconfirmed values that the lab has checked, and what it has entered."""
    rules = rules.as_entered(confirmed)
    chosen = frozenset(options).intersection(rules.options)
    view = view_of(device, rules.market)
    device = view.device
    findings = _on_inputs(view, rules)
    contradicted = {finding.place for finding in findings if finding.severity is Severity.ERROR}
    exposure_names = {exposure: device.exposure_name(exposure) for exposure in Exposure}
    decider = Decider(rules, device.population, chosen, contradicted, chargers_in(device), exposure_names, view.places)
    summed = as_summed(device)
    surveys = surveys_of(device, rules.survey, at_once(device), is_undeclared(device)) if device.coils else []
    coils = _coil_terms(surveys)
    radios = [with_mode_tune_ups(radio) for radio in device.radios]
    by_radio = {radio.name: decider.results_of(radio, index) for index, radio in enumerate(radios)}
    gains = max_gains(summed, by_radio, rules, coils)
    evaluated = [with_highest_gain(radio, gains) if radio.at_highest_gain else radio for radio in radios]
    if modules := [(index, radio) for index, radio in enumerate(evaluated) if radio.at_highest_gain]:
        by_radio |= {radio.name: decider.results_of(radio, index) for index, radio in modules}
        # What the modules take is known now, and the other radios have what is left.
        gains = max_gains(summed, by_radio, rules, coils)
    results = [result for results in by_radio.values() for result in results]
    sums = all_sums(summed, by_radio, rules, coils=coils)
    findings += [finding for survey in surveys for finding in survey.own.findings]
    findings += portable_findings(device, rules.survey)
    findings += map(view.placed, housing_findings(device, rules.market.identifiers))
    findings += result_findings(results)
    # First among the warnings, since few are in sight on the editor.
    findings = _of_hosts(view, rules, evaluated, findings) + findings
    findings += map(view.placed, module_findings(device, gains))
    findings += band_limit_findings(results, rules)
    findings += map(view.placed, unused_sar_findings(device, by_radio, rules))
    findings += map(view.placed, unused_density_findings(device, by_radio, rules))
    findings += undeclared_findings(view, Adder(by_radio, rules, coils=coils), surveys)
    as_stated = summed if view.says_never_together == summed.never_together else replace(summed, never_together=False)
    findings += map(view.placed, mixed_findings(as_stated, by_radio, rules, coils))
    findings += unconfirmed_findings(results, sums, confirmed, gains, surveys)
    errors_first = sorted(dict.fromkeys(findings), key=lambda finding: finding.severity is not Severity.ERROR)
    fitted = list(antenna_options(radios, by_radio, decider))
    return Assessment(device, rules, chosen, by_radio, sums, errors_first, gains, surveys, fitted, view)


def _on_inputs(view: MarketView, rules: RuleSet) -> list[Finding]:
    device = view.device
    own = [*input_findings(device, rules.market), *antenna_findings(device), *charger_findings(device)]
    # A market that has none of the device's channels has a finding of its own.
    placed = [] if view.is_left_empty else [with_marks_in_mind(view.placed(finding), view.whole) for finding in own]
    return [*placed, *market_findings(view, rules.market)]


def _of_hosts(view: MarketView, rules: RuleSet, evaluated: list[Radio], found: list[Finding]) -> list[Finding]:
    """A gain that an error already asks for needs no warning too."""
    asked = {finding.place for finding in found if finding.code == "missing-gain"}
    of_grants = map(view.placed, grant_findings(view.device, evaluated)) if rules.market is FCC else ()
    own = [finding for finding in of_grants if finding.code != GAIN_UNKNOWN or finding.place not in asked]
    return [*own, *copy_findings(view, rules.market)]


def _coil_terms(surveys: Iterable[Survey]) -> CoilTerms:
    return {survey.coil.name: survey.term for survey in surveys}
