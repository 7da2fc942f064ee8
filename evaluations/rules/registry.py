"""The rule sets on offer. The first of each market is that market's default."""

from .arrays import COMBINING, UNEQUAL_GAINS
from .cellular import MID_BAND_LIMITS
from .deciding import FIELD_DUTY, PER_POSITION
from .route import Unconfirmed
from .rule_set import RuleSet
from .sets.au import Au
from .sets.eu import Eu
from .sets.fcc_d01 import FccD01
from .sets.fcc_d04 import FccD04
from .sets.ised import ISSUE_5, ISSUE_6
from .sets.nz import Nz
from .sets.uk import Uk

RULE_SETS: dict[str, RuleSet] = {
    rules.key: rules for rules in (FccD01(), FccD04(), ISSUE_6, ISSUE_5, Eu(), Uk(), Au(), Nz())
}
# No result rests on it. The forms are flagged until the lab confirms it.
ISED_FORMS = Unconfirmed("ised-forms", "the wording and entries of the cover sheet and the declarations", "RSS-102")

DEFAULT_RULES = next(iter(RULE_SETS.values()))
MARKETS = {rules.market.key: rules.market for rules in RULE_SETS.values()}
UNCONFIRMED = {value.key: value for rules in RULE_SETS.values() for value in rules.unconfirmed}
UNCONFIRMED |= {
    value.key: value for value in (COMBINING, UNEQUAL_GAINS, MID_BAND_LIMITS, PER_POSITION, FIELD_DUTY, ISED_FORMS)
}


def rule_sets_of(market_key: str) -> list[RuleSet]:
    return [rules for rules in RULE_SETS.values() if rules.market.key == market_key]
