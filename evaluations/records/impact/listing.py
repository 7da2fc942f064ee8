"""The current reports that a change bears on, the most urgent first. Nothing is written."""

import json
import threading
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from datetime import datetime
from functools import lru_cache
from typing import Any, NamedTuple

from django.db.models import Exists, F, OuterRef, Q, TextField
from django.db.models.functions import Cast

from ...models import Report, Standing
from ...models.device import name_in
from ...rules.joint import JOINED
from ...rules.registry import MARKETS
from ...rules.results import Verdict
from ...sandbox.waiting import stop_if_gone, waiting
from ..devices.evaluating import confirmed_keys, stamp_of
from ..reports.joint import parts_of
from ..reports.snapshots import UNREADABLE
from .effects import Effect, Judged, effect_on
from .prospects import Prospect

_KEYS_IN_A_QUERY = 500
_SNAPSHOTS_AT_ONCE = 10
_CHANGES_REMEMBERED = 6
CANNOT_BE_READ = "Its snapshot cannot be read, so nothing can be said of it. Have an admin run verify_reports."


class Current(NamedTuple):
    """A current report, and its device as it is now."""

    pk: int
    number: str
    submitted_at: datetime
    verdict: str
    identity: dict[str, str]
    market_key: str
    is_joint: bool
    device_id: int
    device_version: int
    is_archived: bool
    has_market: bool
    device_changed: bool
    in_review: bool

    @property
    def device_name(self) -> str:
        return name_in(self.identity, self.device_id)

    @property
    def market_name(self) -> str:
        name = MARKETS[self.market_key].name
        return f"{name} and {JOINED[self.market_key].name}" if self.is_joint else name

    @property
    def frozen_as(self) -> tuple[int, datetime, bool]:
        """A restore may give its key to another report."""
        return self.pk, self.submitted_at, self.is_joint

    @property
    def notes(self) -> list[str]:
        said = {
            "The device is archived.": self.is_archived,
            "The device no longer has this market.": not self.has_market,
            "The device has changed since this report.": self.device_changed and self.has_market,
            "The device has a submission in review, which a change may withdraw.": self.in_review,
        }
        return [sentence for sentence, holds in said.items() if holds]


class Row(NamedTuple):
    report: Current
    effect: Effect

    @property
    def remarks(self) -> list[str]:
        return [*self.effect.reasons, *(cause.sentence for cause in self.effect.because)]


@dataclass
class _Worked:
    """A snapshot never changes, so each process keeps what it has worked out, for the next page and the export."""

    effects: dict[tuple[int, datetime, bool], Effect | None] = field(default_factory=dict)
    lock: threading.Lock = field(default_factory=threading.Lock)


@lru_cache(_CHANGES_REMEMBERED)
def _worked(prospect_stamp: str, rules_stamp: str) -> _Worked:
    return _Worked()


class Listing:
    def __init__(self, prospect: Prospect) -> None:
        self.prospect = prospect
        self.reports = list(_current(prospect.market_key))
        self._confirmed = confirmed_keys()
        self._worked = _worked(prospect.stamp, stamp_of(self._confirmed))

    def to_work_out(self) -> list[Current]:
        return [report for report in self.reports if report.frozen_as not in self._worked.effects]

    def rows(self) -> list[Row]:
        """It may raise a `BusyError`. What was worked out by then is kept."""
        if self.to_work_out():
            with waiting(), self._worked.lock:
                self._work_out(self.to_work_out())
        effects = self._worked.effects
        rows = [Row(report, effect) for report in self.reports if (effect := effects[report.frozen_as])]
        return sorted(rows, key=lambda row: row.effect.urgency)

    def _work_out(self, reports: list[Current]) -> None:
        for start in range(0, len(reports), _KEYS_IN_A_QUERY):
            by_key = {report.pk: report for report in reports[start : start + _KEYS_IN_A_QUERY]}
            # As text, so that only one at a time is parsed, and a damaged one stops no other.
            texts = Report.objects.filter(pk__in=by_key).values_list("pk", Cast("snapshot", TextField()))
            for key, text in texts.iterator(_SNAPSHOTS_AT_ONCE):
                stop_if_gone()
                report = by_key[key]
                self._worked.effects[report.frozen_as] = _effect(report, text, self.prospect, self._confirmed)


def _effect(report: Current, snapshot_json: str, prospect: Prospect, confirmed: Collection[str]) -> Effect | None:
    try:
        snapshot = json.loads(snapshot_json)
        return effect_on(parts_of(snapshot) if report.is_joint else [snapshot], prospect, confirmed)
    except UNREADABLE:
        return Effect(Judged(Verdict(report.verdict)), None, reasons=(CANNOT_BE_READ,))


def _current(market_key: str) -> Iterator[Current]:
    reports = Report.objects.standing_as(Standing.CURRENT).order_by("pk")
    if market_key:
        reports = reports.filter(Q(evaluation__market=market_key) | Q(also_covers__market=market_key))
    # Since the covered market's own later report, a joint one stands for its first market alone.
    later = Report.objects.filter(evaluation=OuterRef("also_covers"), state=Report.State.ISSUED, pk__gt=OuterRef("pk"))
    waiting_reports = Report.objects.filter(
        evaluation__device=OuterRef("evaluation__device"), state=Report.State.IN_REVIEW
    )
    columns: dict[str, Any] = {
        **{name: name for name in ("pk", "number", "submitted_at", "verdict", "identity")},
        "market_key": "evaluation__market",
        "is_joint": Q(also_covers__isnull=False) & ~Exists(later),
        "device_id": "evaluation__device",
        "device_version": "evaluation__device__version",
        "is_archived": "evaluation__device__archived",
        "has_market": "evaluation__active",
        "device_changed": Q(evaluation__changed_in_version__gt=F("device_version")),
        "in_review": Exists(waiting_reports),
    }
    return map(Current._make, reports.values_list(*(columns[name] for name in Current._fields)))
