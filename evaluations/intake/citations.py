"""The rule set that a document follows, from what it cites."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from ..notation import fold
from ..reader.read import Reading
from ..rules.registry import DEFAULT_RULES, MARKETS, RULE_SETS, rule_sets_of
from ..rules.rule_set import RuleSet
from .prose import visible_text

_IN_TURN = [
    rules for market in MARKETS for rules in sorted(rule_sets_of(market), key=lambda rules: rules.edition, reverse=True)
]


@dataclass(frozen=True)
class Cited:
    rules: RuleSet
    why: str
    # Every rule set that it cites, the proposed one first.
    cited: tuple[RuleSet, ...] = ()


def _named_at_the_top(text: str) -> RuleSet | None:
    """As our own exhibits do. Their method may mention other rules in passing."""
    return next((rules for rules in RULE_SETS.values() if fold(f"Rules {rules.citation} Exposure") in text), None)


def _found(patterns: Mapping[str, str], text: str) -> list[str]:
    return [name for name, pattern in patterns.items() if re.search(pattern, text)]


def default_rules(reading: Reading) -> RuleSet:
    """Where the user has chosen none: those of one of our own exhibits, and otherwise the product's default."""
    return (reading.is_own_exhibit and _named_at_the_top(visible_text(reading))) or DEFAULT_RULES


def rules_cited(reading: Reading) -> Cited:
    if exported := [RULE_SETS[words[0]] for words in reading.whole.markets if words[0] in RULE_SETS]:
        why = (
            f"The file names {' and '.join(rules.name for rules in exported)}. A check is under one rule set at a time."
        )
        return Cited(exported[0], why, tuple(exported))
    text = visible_text(reading)
    if own := _named_at_the_top(text):
        return Cited(own, f"The document gives its rules as {own.citation}.", (own,))
    names = {rules: found for rules in _IN_TURN if (found := _found(rules.cited_as.edition, text))}
    settled = {rules.market for rules in names}
    for rules in _IN_TURN:
        if rules.market not in settled and (found := _found(rules.cited_as.market, text)):
            names[rules] = found
    if names:
        first, *others = names
        why = f"The document cites {' and '.join(names[first][:3])}."
        if others:
            why += f" It also cites {' and '.join(names[rules][0] for rules in others)}."
        return Cited(first, why, tuple(names))
    for rules in _IN_TURN:
        if signs := _found(rules.cited_as.signs, text):
            return Cited(rules, f"The document cites no rule that we know, but {signs[0]}.")
    return Cited(DEFAULT_RULES, "The document cites no rule that we know, so this is only the default.")
