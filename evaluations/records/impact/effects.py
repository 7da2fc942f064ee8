"""What a change does to one snapshot. It reads no database."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from ...models.snapshot import Snapshot
from ...rules.engine import assess
from ...rules.entered_table import table_12_in
from ...rules.inputs import InputError
from ...rules.record import Record
from ...rules.registry import RULE_SETS
from ...rules.results import Severity, Verdict
from ...rules.summary import summarise
from ...rules.summary_data import Summary
from ..devices.evaluating import rules_fingerprint
from ..reports.joint import market_of
from ..reports.snapshots import has_same_results, record_in
from .margins import least_margin_db
from .prospects import INSTALLED, Prospect

_MOST_SENTENCES = 5
_OF_A_GRANT = ("grant-",)
# A figure that the host has changed stays, and may hide what the revision does to it.
_OF_A_COPY = ("module-changed", "antenna-changed", "antenna-band")


class Because(StrEnum):
    """Why a report's own inputs give other results today."""

    RULES = "rules"
    TABLE_12 = "table_12"

    @property
    def sentence(self) -> str:
        if self is Because.RULES:
            return "A corrected rule gives other results from its inputs."
        return "The lab's Table 12 has changed since, which is no change of the rules."


class Turn(StrEnum):
    """In the order of the list."""

    WORSE = "worse"
    # A failure that gives way to no verdict at all is no better for that.
    UNDECIDED = "undecided"
    BETTER = "better"


class Judged(NamedTuple):
    verdict: Verdict
    margin_db: float | None = None


@dataclass(frozen=True)
class Effect:
    before: Judged
    # None where it cannot be worked out. `reasons` then says why.
    after: Judged | None
    origin: str = ""
    because: tuple[Because, ...] = ()
    # Why it does not pass afterwards, and where the host differs from the revision.
    reasons: tuple[str, ...] = ()
    # New ones, on a grant's conditions.
    findings: tuple[str, ...] = ()

    @property
    def turns(self) -> Turn | None:
        if self.after is None or self.after.verdict is self.before.verdict:
            return None
        if self.before.verdict is Verdict.PASS or self.after.verdict is Verdict.FAIL:
            return Turn.WORSE
        return Turn.BETTER if self.after.verdict is Verdict.PASS else Turn.UNDECIDED

    @property
    def margin_lost_db(self) -> float | None:
        if self.after is None or self.after.margin_db is None or self.before.margin_db is None:
            return None
        return self.before.margin_db - self.after.margin_db

    @property
    def urgency(self) -> tuple[int, int, float]:
        """The least comes first."""
        if self.after is None:
            return 3, 0, 0
        lost_db = self.margin_lost_db or 0
        if self.turns:
            return list(Turn).index(self.turns), self.after.verdict.rank, -lost_db
        return 4 if self.findings else 5, 0, -lost_db


class _Part(NamedTuple):
    """One market of a report."""

    region: str
    before: Summary
    after: Summary
    because: list[Because]


def effect_on(parts: Sequence[Snapshot], prospect: Prospect, confirmed: Collection[str]) -> Effect | None:
    """None if the change does not bear on the report. `confirmed` is today's, as a revision would have it."""
    records = [record_in(part) for part in parts]
    origins = [prospect.origin(record) for record in records]
    if prospect.key != INSTALLED and not any(origins):
        return None
    before = _judged([part["summary"] for part in parts])
    origin = next(filter(None, origins), "")
    try:
        changed = [prospect.applied(record) for record in records]
    except InputError as error:
        return Effect(before, Judged(Verdict.INCOMPLETE), origin, reasons=(str(error),))
    tried = [_tried(*each, confirmed) for each in zip(parts, records, changed, strict=True)]
    because = tuple(cause for cause in Because if any(cause in part.because for part in tried))
    findings = _few(message for part in tried for message in _new(part, _OF_A_GRANT))
    if not (origin or because or findings):
        return None
    reasons = _few(
        f"{part.region}: {reason}" if len(tried) > 1 else reason for part in tried for reason in _reasons(part.after)
    )
    reasons += _few(message for part in tried for message in _new(part, _OF_A_COPY))
    return Effect(before, _judged([part.after for part in tried]), origin, because, reasons, findings)


def _summary(record: Record, confirmed: Collection[str]) -> Summary:
    (setup,) = record.setups
    return summarise(assess(record.device, RULE_SETS[setup.rules], setup.options, confirmed), advised=False)


def _tried(part: Snapshot, record: Record, changed: Record, confirmed: Collection[str]) -> _Part:
    after = _summary(changed, confirmed)
    because = []
    if changed is record:
        because = _causes(part, record, confirmed, after)
    # To look for another cause doubles the work, so it is done only where a turn could be blamed wrongly.
    elif after["verdict"] != part["summary"]["verdict"] and not _is_as_then(part, confirmed):
        because = _causes(part, record, confirmed, _summary(record, confirmed))
    return _Part(market_of(part).region, part["summary"], after, because)


def _has_same_table(part: Snapshot, confirmed: Collection[str]) -> bool:
    """Any other confirmation ends a warning, and changes no result."""
    return table_12_in(part["confirmed"]) == table_12_in(confirmed)


def _is_as_then(part: Snapshot, confirmed: Collection[str]) -> bool:
    return part["rules_fingerprint"] == rules_fingerprint() and _has_same_table(part, confirmed)


def _causes(part: Snapshot, record: Record, confirmed: Collection[str], today: Summary) -> list[Because]:
    """One step at a time, so that each difference has its own."""
    as_frozen = today if _has_same_table(part, confirmed) else _summary(record, part["confirmed"])
    steps = {Because.RULES: (part["summary"], as_frozen), Because.TABLE_12: (as_frozen, today)}
    return [cause for cause, (old, new) in steps.items() if old is not new and not has_same_results(old, new)]


def _judged(summaries: Sequence[Summary]) -> Judged:
    verdict = Verdict.worst(Verdict(summary["verdict"]) for summary in summaries)
    margins = [least_margin_db(summary) for summary in summaries if summary["verdict"] == verdict]
    return Judged(verdict, min((margin for margin in margins if margin is not None), default=None))


def _new(part: _Part, code_starts: tuple[str, ...]) -> list[str]:
    known = {finding["message"] for finding in part.before["findings"]}
    messages = (finding["message"] for finding in part.after["findings"] if finding["code"].startswith(code_starts))
    return [message for message in messages if message not in known]


def _reasons(summary: Summary) -> list[str]:
    if summary["verdict"] == Verdict.PASS:
        return []
    said = [finding["message"] for finding in summary["findings"] if finding["severity"] == Severity.ERROR]
    return said if said and summary["verdict"] == Verdict.INCOMPLETE else [summary["conclusion"][0], *said]


def _few(sentences: Iterable[str]) -> tuple[str, ...]:
    distinct = tuple(dict.fromkeys(sentences))
    more = len(distinct) - _MOST_SENTENCES
    return (*distinct[:_MOST_SENTENCES], f"There are {more} more.") if more > 1 else distinct
