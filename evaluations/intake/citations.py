"""The rule set that a document follows, from what it cites."""

from dataclasses import dataclass

from ..reader.read import Reading
from ..rules.citing import cited_in, first_sign, named_as_own
from ..rules.registry import DEFAULT_RULES, RULE_SETS
from ..rules.rule_set import RuleSet
from .prose import visible_text


@dataclass(frozen=True)
class Cited:
    rules: RuleSet
    why: str
    # Every rule set that it cites, the proposed one first.
    cited: tuple[RuleSet, ...] = ()


def default_rules(reading: Reading) -> RuleSet:
    """Where the user has chosen none: those of one of our own exhibits, and otherwise the product's default."""
    own = named_as_own(visible_text(reading)) if reading.is_own_exhibit else {}
    return next(iter(own), DEFAULT_RULES)


def rules_cited(reading: Reading) -> Cited:
    if exported := [RULE_SETS[words[0]] for words in reading.whole.markets if words[0] in RULE_SETS]:
        why = (
            f"The file names {' and '.join(rules.name for rules in exported)}. A check is under one rule set at a time."
        )
        return Cited(exported[0], why, tuple(exported))
    text = visible_text(reading)
    if own := named_as_own(text):
        return Cited(next(iter(own)), f"The document gives its rules as {'; and '.join(own.values())}.", tuple(own))
    if names := cited_in(text):
        first, *others = names
        why = f"The document cites {' and '.join(names[first][:3])}."
        if others:
            why += f" It also cites {' and '.join(names[rules][0] for rules in others)}."
        return Cited(first, why, tuple(names))
    if sign := first_sign(text):
        return Cited(sign[0], f"The document cites no rule that we know, but {sign[1]}.")
    return Cited(DEFAULT_RULES, "The document cites no rule that we know, so this is only the default.")
