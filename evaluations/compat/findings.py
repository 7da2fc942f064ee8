"""The findings on results as they were released, before a device could have coils."""

from collections.abc import Collection, Iterator, Sequence

from ..rules import findings_on_results, reported_findings, undeclared
from ..rules.inputs import Device
from ..rules.market_view import MarketView
from ..rules.max_gain import MaxGain
from ..rules.registry import DEFAULT_RULES
from ..rules.results import Finding, Result, Sum
from ..rules.rule_set import RuleSet
from ..rules.simultaneous import Adder, ByRadio


def unused_sar_findings(device: Device, by_radio: ByRadio) -> Iterator[Finding]:
    return reported_findings.unused_sar_findings(device, by_radio, DEFAULT_RULES)


def undeclared_findings(device: Device, by_radio: ByRadio, rules: RuleSet) -> Iterator[Finding]:
    return undeclared.undeclared_findings(MarketView(device, device), Adder(by_radio, rules), ())


def unconfirmed_findings(
    results: Sequence[Result], sums: Sequence[Sum], confirmed: Collection[str], gains: Sequence[MaxGain] = ()
) -> Iterator[Finding]:
    return findings_on_results.unconfirmed_findings(results, sums, confirmed, gains, ())
