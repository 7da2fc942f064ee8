"""The changes that can be tried on the current reports."""

from dataclasses import replace

from ...rules.record import Record
from ...rules.registry import RULE_SETS, rule_sets_of
from ...rules.rule_set import RuleSet
from ..devices.citing import Sourcing

INSTALLED = "installed"


class Prospect:
    """This one changes no input, and so shows what the installed rules do."""

    key = INSTALLED
    title = "The installed rules"
    group = "After an upgrade"
    # Empty for all.
    market_key = ""
    is_draft = False

    @property
    def stamp(self) -> str:
        """It differs whenever `applied` would."""
        return self.key

    @property
    def reason(self) -> str:
        """For the revision, which prints it."""
        return "Evaluated again under the rules as they now stand."

    def applied(self, record: Record) -> Record:
        """The very same record, if there is nothing to change."""
        return record

    def origin(self, record: Record) -> str:
        """What one market's record has in its place. Empty if the change does not bear on it."""
        return ""

    def can_change(self, record: Record) -> bool:
        """Whether a device still has what this is about."""
        return True

    def sourcing(self, before: Record, after: Record) -> Sourcing:
        return Sourcing()


class OtherRules(Prospect):
    group = "Another rule set"

    def __init__(self, rules: RuleSet) -> None:
        self.rules = rules
        self.key = rules.key
        self.title = f"{rules.market.name}: {rules.name}"
        self.market_key = rules.market.key

    @property
    def reason(self) -> str:
        return f"Evaluated under {self.rules.name}."

    def applied(self, record: Record) -> Record:
        setups = tuple(
            replace(setup, rules=self.key, options=tuple(key for key in setup.options if key in self.rules.options))
            if setup.market == self.market_key and setup.rules != self.key
            else setup
            for setup in record.setups
        )
        return record if setups == record.setups else replace(record, setups=setups)

    def origin(self, record: Record) -> str:
        return "" if self.applied(record) is record else RULE_SETS[record.setups[0].rules].name


def _of_rules() -> list[Prospect]:
    others = [OtherRules(rules) for rules in RULE_SETS.values() if len(rule_sets_of(rules.market.key)) > 1]
    return [Prospect(), *others]


def on_offer() -> list[Prospect]:
    return _of_rules()


def prospect_of(key: str) -> Prospect | None:
    return next((prospect for prospect in _of_rules() if prospect.key == key), None)
