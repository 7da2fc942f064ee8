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
from ...rules.summary_data import FindingData, Summary
from ..reports.joint import market_of
from ..reports.snapshots import has_same_results, record_in
from .margins import least_margin_db
from .prospects import INSTALLED, Prospect

_MOST_SENTENCES = 5
_GRANT_CODES = "grant-"


class Because(StrEnum):
    """Why a report's own inputs give other results today."""

    RULES = "rules"
    TABLE_12 = "table_12"

    @property
    def sentence(self) -> str:
        if self is Because.RULES:
            return "A corrected rule gives other results from its inputs."
        return "The lab's Table 12 has changed since, which is no change of the rules."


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
    # Why it does not pass afterwards.
    reasons: tuple[str, ...] = ()
    # New ones, on a grant's conditions.
    findings: tuple[str, ...] = ()

    @property
    def turns(self) -> bool:
        return self.after is not None and self.after.verdict is not self.before.verdict

    @property
    def is_worse(self) -> bool:
        return self.after is not None and self.after.verdict.rank < self.before.verdict.rank

    @property
    def margin_lost_db(self) -> float | None:
        if self.after is None or self.after.margin_db is None or self.before.margin_db is None:
            return None
        return self.before.margin_db - self.after.margin_db

    @property
    def urgency(self) -> tuple[int, int, float]:
        """The least comes first."""
        if self.after is None:
            return 2, 0, 0
        lost_db = self.margin_lost_db or 0
        if self.turns:
            return 0 if self.is_worse else 1, self.after.verdict.rank, -lost_db
        return 3 if self.findings else 4, 0, -lost_db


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
    findings = _few(finding["message"] for part in tried for finding in _new_on_grants(part))
    if not (origin or because or findings):
        return None
    reasons = _few(
        f"{part.region}: {reason}" if len(tried) > 1 else reason for part in tried for reason in _reasons(part.after)
    )
    return Effect(before, _judged([part.after for part in tried]), origin, because, reasons, findings)


def _summary(record: Record, confirmed: Collection[str]) -> Summary:
    (setup,) = record.setups
    return summarise(assess(record.device, RULE_SETS[setup.rules], setup.options, confirmed), advised=False)


def _tried(part: Snapshot, record: Record, changed: Record, confirmed: Collection[str]) -> _Part:
    """One step at a time, so that each difference has its own cause."""
    as_frozen = _summary(record, part["confirmed"])
    # Any other confirmation ends a warning, and changes no result.
    is_same_table = table_12_in(part["confirmed"]) == table_12_in(confirmed)
    today = as_frozen if is_same_table else _summary(record, confirmed)
    because = [] if has_same_results(part["summary"], as_frozen) else [Because.RULES]
    because += [] if is_same_table or has_same_results(as_frozen, today) else [Because.TABLE_12]
    after = today if changed is record else _summary(changed, confirmed)
    return _Part(market_of(part).region, part["summary"], after, because)


def _judged(summaries: Sequence[Summary]) -> Judged:
    verdict = Verdict.worst(Verdict(summary["verdict"]) for summary in summaries)
    margins = [least_margin_db(summary) for summary in summaries if summary["verdict"] == verdict]
    return Judged(verdict, min((margin for margin in margins if margin is not None), default=None))


def _new_on_grants(part: _Part) -> list[FindingData]:
    known = {finding["message"] for finding in part.before["findings"]}
    return [each for each in part.after["findings"] if _is_on_grant(each) and each["message"] not in known]


def _is_on_grant(finding: FindingData) -> bool:
    return finding["code"].startswith(_GRANT_CODES)


def _reasons(summary: Summary) -> list[str]:
    if summary["verdict"] == Verdict.PASS:
        return []
    errors = [each for each in summary["findings"] if each["severity"] == Severity.ERROR and not _is_on_grant(each)]
    said = [error["message"] for error in errors]
    return said if said and summary["verdict"] == Verdict.INCOMPLETE else [summary["conclusion"][0], *said]


def _few(sentences: Iterable[str]) -> tuple[str, ...]:
    distinct = tuple(dict.fromkeys(sentences))
    more = len(distinct) - _MOST_SENTENCES
    return (*distinct[:_MOST_SENTENCES], f"There are {more} more.") if more > 1 else distinct
