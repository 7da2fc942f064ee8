"""Which rule sets a text cites. The text is folded: in lower case, with one form of each dash and bracket."""

import re
from collections.abc import Mapping

from .registry import MARKETS, RULE_SETS, rule_sets_of
from .rule_set import RuleSet

_IN_TURN = [
    rules for market in MARKETS for rules in sorted(rule_sets_of(market), key=lambda rules: rules.edition, reverse=True)
]
# Editions that share the citation of a survey give way to the first.
_OWN_CITATIONS = {
    citation.lower(): (rules, citation)
    for rules in reversed(RULE_SETS.values())
    for citation in (rules.survey.citation, rules.citation)
}
_OWN_CITATION = "|".join(map(re.escape, sorted(_OWN_CITATIONS, key=len, reverse=True)))
# A label, such as "Coils:" or a country's, may stand before each.
_OWN_ROW = re.compile(rf"rules(?:;? (?:[a-z ,]{{2,24}}: ){{0,2}}(?:{_OWN_CITATION})){{1,4}} exposure")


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


def named_as_own(text: str) -> dict[RuleSet, str]:
    """What our own exhibits give as their rules, at the top. Their method may mention other rules in passing."""
    row = _OWN_ROW.search(text)
    citations = [_OWN_CITATIONS[each] for each in re.findall(_OWN_CITATION, row[0])] if row else []
    of_radios = [(rules, citation) for rules, citation in citations if citation == rules.citation]
    return dict(of_radios or citations)
