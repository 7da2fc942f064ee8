"""Evaluate a device under a rule set."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import cached_property

from ._mixed import mixed_findings
from .advice import advise
from .input_findings import input_findings
from .inputs import Device, Exposure, Row
from .result_findings import result_findings, unconfirmed_findings, undeclared_findings, unused_sar_findings
from .results import Advice, Decision, Finding, Result, Severity, Sum, Verdict
from .rule_set import RuleSet
from .simultaneous import sums_of
from .source import source_of


@dataclass(frozen=True)
class Assessment:
    device: Device
    rules: RuleSet
    options: frozenset[str]
    by_radio: dict[str, list[Result]]
    sums: list[Sum]
    findings: list[Finding]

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
        return [
            advise(alike, self.rules)
            for results in self.by_radio.values()
            for exposure in Exposure
            if (alike := [result for result in results if result.exposure is exposure])
        ]


def assess(device: Device, rules: RuleSet, options: Iterable[str] = (), confirmed: Collection[str] = ()) -> Assessment:
    """`confirmed` holds the keys of the unconfirmed values that the lab has checked."""
    chosen = frozenset(options).intersection(rules.options)
    findings = list(input_findings(device, rules.market))
    contradicted = {finding.place for finding in findings if finding.severity is Severity.ERROR}

    def result_of(row: Row, exposure: Exposure) -> Result:
        source = source_of(row, exposure, device.population, chosen)
        decision = rules.decide(source) if source else Decision(Verdict.INCOMPLETE, "No power is given.")
        doubted = decision.verdict is Verdict.PASS and row.place in contradicted
        return Result(row, exposure, source, decision, Verdict.INCOMPLETE if doubted else decision.verdict)

    by_radio = {
        radio.name: [result_of(row, exposure) for row in radio.rows(index) for exposure in radio.distances_mm]
        for index, radio in enumerate(device.radios)
    }
    results = [result for results in by_radio.values() for result in results]
    sums = [total for group in device.groups for total in sums_of(group, by_radio, rules)]
    findings += result_findings(results)
    findings += unused_sar_findings(device, by_radio)
    findings += undeclared_findings(device, by_radio, rules)
    findings += mixed_findings(device, by_radio, rules)
    findings += unconfirmed_findings(results, sums, confirmed)
    errors_first = sorted(dict.fromkeys(findings), key=lambda finding: finding.severity is not Severity.ERROR)
    return Assessment(device, rules, chosen, by_radio, sums, errors_first)
