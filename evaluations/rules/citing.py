"""Which rule sets a text cites. The text is folded: in lower case, with one form of each dash and bracket."""

import re
from collections.abc import Mapping

from .registry import MARKETS, RULE_SETS, rule_sets_of
from .rule_set import RuleSet

_IN_TURN = [
    rules for market in MARKETS for rules in sorted(rule_sets_of(market), key=lambda rules: rules.edition, reverse=True)
]


def found_in(text: str, patterns: Mapping[str, str]) -> list[str]:
    return [name for name, pattern in patterns.items() if re.search(pattern, text)]


def cited_in(text: str) -> dict[RuleSet, list[str]]:
    """Each with the names of what was found, the likeliest first."""
    names = {
        rules: [*found, *found_in(text, rules.cited_as.standards)]
        for rules in _IN_TURN
        if (found := found_in(text, {**rules.cited_as.edition, **rules.cited_as.superseded}))
    }
    names |= _by_standards(text, names)
    settled = {rules.market for rules in names}
    for rules in _IN_TURN:
        if rules.market not in settled and (found := found_in(text, rules.cited_as.market)):
            names[rules] = found
    return names


def _by_standards(text: str, by_law: Mapping[RuleSet, list[str]]) -> dict[RuleSet, list[str]]:
    """A standard that serves a law which is cited names no other market. Of the rest, the first in the text leads."""
    explained = {name for names in by_law.values() for name in names}
    first_at = {}
    names = {}
    for rules in _IN_TURN:
        patterns = {name: pattern for name, pattern in rules.cited_as.standards.items() if name not in explained}
        matches = {name: match for name, pattern in patterns.items() if (match := re.search(pattern, text))}
        if matches and rules not in by_law:
            first_at[rules] = min(match.start() for match in matches.values())
            names[rules] = list(matches)
    return {rules: names[rules] for rules in sorted(names, key=first_at.__getitem__)}


def first_sign(text: str) -> tuple[RuleSet, str] | None:
    """For a text that cites nothing."""
    return next(((rules, sign) for rules in _IN_TURN for sign in found_in(text, rules.cited_as.signs)), None)


def own_citations() -> dict[str, RuleSet]:
    """What our own exhibits give as their rules: for radios, for radios and coils, and for coils alone."""
    citations: dict[str, RuleSet] = {}
    for rules in RULE_SETS.values():
        for citation in (rules.citation, f"Radios: {rules.citation}", rules.survey.citation):
            citations.setdefault(citation, rules)
    return citations
