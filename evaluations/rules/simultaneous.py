"""Radios that transmit together: one sum of ratios per group and exposure."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from .inputs import Exposure, Group
from .numbers import against, figure, within
from .results import Part, Result, Sum, Term, Verdict
from .rule_set import RuleSet


def sums_of(group: Group, by_radio: Mapping[str, Sequence[Result]], rules: RuleSet) -> list[Sum]:
    radios = [by_radio[name] for name in group.radios]
    exposures = {result.exposure for results in radios for result in results}
    return [_total(group, exposure, radios, rules) for exposure in Exposure if exposure in exposures]


def _total(group: Group, exposure: Exposure, radios: Sequence[Sequence[Result]], rules: RuleSet) -> Sum:
    exempt, added = rules.exempt_sum(group, exposure, radios), _add_up(group, exposure, radios, rules)
    # An exemption by power does not outweigh SAR that was measured.
    measured = any(part.result and part.result.by_reported_sar for part in added.parts)
    total = added if exempt is None or (measured and added.verdict is Verdict.FAIL) else exempt
    if total.verdict is Verdict.PASS and any(each.verdict is Verdict.INCOMPLETE for radio in radios for each in radio):
        return replace(total, verdict=Verdict.INCOMPLETE, working=f"{total.working}, from inputs that have errors")
    return total


def _term(result: Result, rules: RuleSet) -> Term:
    if result.source is None or result.decision.needs_gain:
        return Term(None, result.decision.reason)
    return rules.term(result.source, result.decision)


def _add_up(group: Group, exposure: Exposure, radios: Sequence[Sequence[Result]], rules: RuleSet) -> Sum:
    parts, unconfirmed = [], []
    for name, results in zip(group.radios, radios, strict=True):
        candidates = [Part(name, each, _term(each, rules)) for each in results if each.exposure is exposure]
        lacking = Part(name, None, Term(None, f"Its {exposure.label} distance, or its channels, are missing."))
        # One channel without a term leaves the radio without one.
        parts.append(max(candidates, key=lambda p: (p.term.ratio is None, p.term.ratio or 0), default=lacking))
        unconfirmed += [value for part in candidates for value in part.term.unconfirmed]
    ratios = [part.term.ratio for part in parts if part.term.ratio is not None]
    if len(ratios) < len(parts):
        names = ", ".join(part.radio for part in parts if part.term.ratio is None)
        return Sum(group, exposure, tuple(parts), None, Verdict.INCOMPLETE, f"No valid term for {names}")
    unconfirmed += rules.sum_unconfirmed([p.result.source for p in parts if p.result and p.result.source])
    total = sum(ratios)
    verdict, sign = (Verdict.PASS, "≤") if within(total, 1) else (Verdict.FAIL, ">")
    working = f"{' + '.join(map(figure, ratios))} = {against(total, 1)[0]} {sign} 1"
    return Sum(group, exposure, tuple(parts), total, verdict, working, tuple(dict.fromkeys(unconfirmed)))
