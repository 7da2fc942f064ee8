"""Evaluate a device under a rule set."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from functools import cached_property

from .advice import advise
from .antenna_findings import antenna_findings, band_limit_findings
from .blank_tune_ups import with_mode_tune_ups
from .chargers import charger_findings, chargers_in
from .deciding import Decider
from .in_sums import cut_to_pass_db, with_sums
from .input_findings import input_findings
from .inputs import Device, Exposure
from .max_gain import MaxGain, max_gains, module_findings, with_highest_gain
from .mixed import mixed_findings
from .result_findings import result_findings, unconfirmed_findings, undeclared_findings, unused_sar_findings
from .results import Advice, Finding, Result, Severity, Sum, Verdict
from .rule_set import RuleSet
from .simultaneous import Adder, all_sums


@dataclass(frozen=True)
class Assessment:
    device: Device
    rules: RuleSet
    options: frozenset[str]
    by_radio: dict[str, list[Result]]
    sums: list[Sum]
    findings: list[Finding]
    max_gains: list[MaxGain] = field(default_factory=list)

    @cached_property
    def results(self) -> list[Result]:
        return [result for results in self.by_radio.values() for result in results]

    @property
    def errors(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.severity is Severity.ERROR]

    @cached_property
    def verdict(self) -> Verdict:
        verdicts = [result.verdict for result in self.results] + [total.verdict for total in self.sums]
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
    def advice(self) -> list[Advice]:
        adder = Adder(self.by_radio, self.rules, self.device.separations)
        return [
            with_sums(advise(alike, self.rules), self.device, self.sums, adder)
            for results in self.by_radio.values()
            for exposure in Exposure
            if (alike := [result for result in results if result.exposure is exposure])
        ]

    @cached_property
    def cut_to_pass_db(self) -> float | None:
        """By how much every power must fall for a device that fails to pass. None if no cut would do."""
        return cut_to_pass_db(self.device, self.by_radio, self.rules) if self.verdict is Verdict.FAIL else None


def assess(device: Device, rules: RuleSet, options: Iterable[str] = (), confirmed: Collection[str] = ()) -> Assessment:
    """`confirmed` holds the keys of the unconfirmed values that the lab has checked."""
    chosen = frozenset(options).intersection(rules.options)
    findings = [*input_findings(device, rules.market), *antenna_findings(device), *charger_findings(device)]
    contradicted = {finding.place for finding in findings if finding.severity is Severity.ERROR}
    decider = Decider(rules, device.population, chosen, contradicted, chargers_in(device))
    radios = [with_mode_tune_ups(radio) for radio in device.radios]
    by_radio = {radio.name: decider.results_of(radio, index) for index, radio in enumerate(radios)}
    gains = max_gains(device, by_radio, rules)
    if modules := [(index, radio) for index, radio in enumerate(radios) if radio.at_highest_gain]:
        by_radio |= {radio.name: decider.results_of(with_highest_gain(radio, gains), index) for index, radio in modules}
        # What the modules take is known now, and the other radios have what is left.
        gains = max_gains(device, by_radio, rules)
    results = [result for results in by_radio.values() for result in results]
    sums = all_sums(device, by_radio, rules)
    findings += result_findings(results)
    findings += module_findings(device, gains)
    findings += band_limit_findings(results, rules)
    findings += unused_sar_findings(device, by_radio)
    findings += undeclared_findings(device, by_radio, rules)
    findings += mixed_findings(device, by_radio, rules)
    findings += unconfirmed_findings(results, sums, confirmed, gains)
    errors_first = sorted(dict.fromkeys(findings), key=lambda finding: finding.severity is not Severity.ERROR)
    return Assessment(device, rules, chosen, by_radio, sums, errors_first, gains)
