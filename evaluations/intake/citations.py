"""The rule set that a document follows, from what it cites."""

import re
from dataclasses import dataclass

from ..notation import fold
from ..reader.read import Reading
from ..rules.registry import DEFAULT_RULES, RULE_SETS
from ..rules.rule_set import RuleSet
from .prose import visible_text

_NEAR = r"[^;]{0,30}?"
# A pattern, its name and its rule set. Those that name an edition come before those that name only a market.
_EDITIONS = (
    (rf"447498{_NEAR}\bd ?04|447498d04", "KDB 447498 D04", "fcc-d04"),
    (r"1\.1307 ?\(b\) ?\(3\)", "47 CFR 1.1307(b)(3)", "fcc-d04"),
    (rf"447498{_NEAR}\bd ?01|447498d01", "KDB 447498 D01", "fcc-d01"),
    (rf"rss[- ]?102{_NEAR}issue ?6", "RSS-102 Issue 6", "ised-6"),
    (rf"rss[- ]?102{_NEAR}issue ?5", "RSS-102 Issue 5", "ised-5"),
    *((rf"\b(?:en|iec) ?{number}", f"EN {number}", "eu") for number in (62311, 62479, 50663, 50665)),
)
_MARKETS = (
    (r"(?<![\d.])1\.1310", "47 CFR 1.1310", "fcc-d01"),
    (r"(?<![\d.])2\.1091", "47 CFR 2.1091", "fcc-d01"),
    (r"(?<![\d.])2\.1093", "47 CFR 2.1093", "fcc-d01"),
    (r"(?<![\d.])1\.1307 ?\(b\)", "47 CFR 1.1307(b)", "fcc-d01"),
    (r"447498", "KDB 447498", "fcc-d01"),
    (r"sar test exclusion threshold", "the SAR test exclusion thresholds", "fcc-d01"),
    (r"rss[- ]?102", "RSS-102 with no issue number", "ised-6"),
    (r"1999/519", "Recommendation 1999/519/EC", "eu"),
    (r"\ben ?62232", "EN 62232", "eu"),
)
# An excerpt may cite nothing, and still show whose limits it uses.
_SIGNS = (
    (r"\bfcc id\b", "gives an FCC ID", "fcc-d01"),
    (r"e-field strength.{0,400}\b61\b(?!\.\d*[1-9])", "uses the EU's reference level of 61 V/m", "eu"),
)


@dataclass(frozen=True)
class Proposal:
    rules: RuleSet
    why: str
    # Every rule set that it cites, the proposed one first.
    cited: tuple[RuleSet, ...] = ()


def _named_at_the_top(text: str) -> RuleSet | None:
    """As our own exhibits do. Their method may mention other rules in passing."""
    return next((rules for rules in RULE_SETS.values() if fold(f"Rules {rules.citation} Exposure") in text), None)


def default_rules(reading: Reading) -> RuleSet:
    """Where the user has chosen none: those of one of our own exhibits, and otherwise the product's default."""
    return (reading.is_own_exhibit and _named_at_the_top(visible_text(reading))) or DEFAULT_RULES


def propose(reading: Reading) -> Proposal:
    text = visible_text(reading)
    if own := _named_at_the_top(text):
        return Proposal(own, f"The document gives its rules as {own.citation}.", (own,))
    names: dict[RuleSet, list[str]] = {}
    for citations in (_EDITIONS, _MARKETS):
        settled = {rules.market.key for rules in names}
        for pattern, name, key in citations:
            if RULE_SETS[key].market.key not in settled and re.search(pattern, text):
                names.setdefault(RULE_SETS[key], []).append(name)
    if names:
        first, *others = names
        why = f"The document cites {' and '.join(names[first][:3])}."
        if others:
            why += f" It also cites {' and '.join(names[each][0] for each in others)}."
        return Proposal(first, why, tuple(names))
    for pattern, sign, key in _SIGNS:
        if re.search(pattern, text):
            return Proposal(RULE_SETS[key], f"The document cites no rule that we know, but {sign}.")
    return Proposal(DEFAULT_RULES, "The document cites no rule that we know, so this is only the default.")
