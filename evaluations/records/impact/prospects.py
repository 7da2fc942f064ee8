"""The changes that can be tried on the current reports."""

import hashlib
import json
import re
from dataclasses import replace
from functools import cached_property

from django.db.models import Q

from ...models import Device, LibraryItem, LibraryRevision
from ...rules import inputs
from ...rules.inputs.origins import Origin
from ...rules.market_view import view_of
from ...rules.record import Record
from ...rules.registry import MARKETS, RULE_SETS, rule_sets_of
from ...rules.rule_set import RuleSet
from ..devices.changes import Cause, change_device
from ..library.hosting import Edit, change_host, mover_to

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

    def obstacle(self, record: Record) -> str:
        """Why a device, as it is now, cannot take the change. Empty if it can."""
        return ""

    def carry_out(self, device_id: int, version: int, cause: Cause) -> Device:
        return change_device(device_id, version, self.applied, cause)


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


class OtherRevision(Prospect):
    """Of a module or an antenna."""

    def __init__(self, revision: LibraryRevision) -> None:
        self.revision = revision
        self.key = f"revision-{revision.pk}"
        self.is_draft = not revision.is_checked
        self.title = f"{revision.item.name}, revision {revision.number}{' (draft)' if self.is_draft else ''}"
        is_module = revision.item.kind == LibraryItem.Kind.MODULE
        self.group = "A module's revision" if is_module else "An antenna's revision"

    @property
    def stamp(self) -> str:
        """A draft changes, and keeps its key."""
        return f"{self.key}:{hashlib.sha256(json.dumps(self.revision.content).encode()).hexdigest()}"

    @property
    def reason(self) -> str:
        return f"Evaluated with revision {self.revision.number} of the {self.revision.item.kind} {self.revision.name}."

    @cached_property
    def _move(self) -> Edit:
        return mover_to(self.revision)

    def _numbers_in(self, device: inputs.Device) -> set[int]:
        copies: list[Origin | None] = [
            copy for radio in device.radios for copy in (radio.module, radio.library_antenna)
        ]
        return {copy.number for copy in copies if copy and copy.item == self.revision.item_id}

    def _is_behind(self, device: inputs.Device) -> bool:
        return any(number < self.revision.number for number in self._numbers_in(device))

    def applied(self, record: Record) -> Record:
        return replace(record, device=self._move(record.device)) if self._is_behind(record.device) else record

    def origin(self, record: Record) -> str:
        if not self._is_behind(record.device):
            return ""
        market = MARKETS[record.setups[0].market]
        is_in_market = self._is_behind(view_of(record.device, market).device)
        # The revision may be the first to give the module a channel in this market.
        if is_in_market or self._numbers_in(view_of(self._move(record.device), market).device):
            return f"revision {min(self._numbers_in(record.device))}"
        return ""

    def obstacle(self, record: Record) -> str:
        if not (numbers := self._numbers_in(record.device)):
            return f"The device no longer has {self.revision.item.name}."
        if max(numbers) > self.revision.number:
            return f"The device already has revision {max(numbers)} of {self.revision.item.name}, which is later."
        return ""

    def carry_out(self, device_id: int, version: int, cause: Cause) -> Device:
        return change_host(device_id, version, self._move, cause)


def _of_rules() -> list[Prospect]:
    others = [OtherRules(rules) for rules in RULE_SETS.values() if len(rule_sets_of(rules.market.key)) > 1]
    return [Prospect(), *others]


def on_offer(chosen: Prospect | None = None) -> list[Prospect]:
    """Of each item in use, its last checked revision and its draft. A first revision has none to replace."""
    latest = Q(pk__in=LibraryRevision.objects.addable().values("pk"))
    drafts = ~Q(state=LibraryRevision.State.CHECKED) & Q(item__is_retired=False)
    also = Q(pk=chosen.revision.pk) if isinstance(chosen, OtherRevision) else Q()
    revisions = LibraryRevision.objects.filter((latest | drafts) & Q(number__gt=1) | also).select_related("item")
    in_order = revisions.defer("content").order_by("-item__kind", "item__name", "item_id", "-number")
    return [*_of_rules(), *map(OtherRevision, in_order)]


def prospect_of(key: str) -> Prospect | None:
    if found := re.fullmatch("revision-([0-9]{1,18})", key):
        revision = LibraryRevision.objects.select_related("item").filter(pk=found[1]).first()
        return OtherRevision(revision) if revision else None
    return next((prospect for prospect in _of_rules() if prospect.key == key), None)
