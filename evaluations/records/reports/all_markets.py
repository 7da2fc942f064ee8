"""Submit, issue or return a device's markets in one step. Each still has its own report and number."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from django.db import transaction

from ...models import Device, Evaluation, Lab, Report, Standing
from ...rules.joint import by_report
from ..devices.changes import Actor, locked
from ..devices.evaluating import current_evaluations
from ..devices.record import setup_of
from . import review
from .snapshots import freezing


@dataclass(frozen=True)
class Readiness:
    evaluation: Evaluation
    waiting: Report | None
    # The issued report that a submission would replace.
    previous: Report | None
    obstacle: str
    # The other market of a joint report.
    covered: Evaluation | None = None

    @property
    def market_name(self) -> str:
        return " and ".join(evaluation.place.name for evaluation in (self.evaluation, self.covered) if evaluation)

    @property
    def is_issued_as_it_is(self) -> bool:
        report = self.previous
        unchanged = report is not None and report.device_version >= self.evaluation.changed_in_version
        return unchanged and report is not None and report.standing == Standing.CURRENT

    @property
    def is_ready(self) -> bool:
        return not (self.waiting or self.obstacle or self.is_issued_as_it_is)

    @property
    def why_not(self) -> str:
        if self.waiting:
            return "It is already in review."
        return self.obstacle or (f"It has not changed since {self.previous}." if self.is_issued_as_it_is else "")


def reports_of(device: Device) -> list[Report]:
    reports = Report.objects.filter(evaluation__device=device).select_related("evaluation__device", "withdrawal")
    return list(reports.light().defer("evaluation__summary").with_standing())


def readiness(device: Device, evaluations: Sequence[Evaluation], reports: Sequence[Report]) -> list[Readiness]:
    """One for each report, so a market that another's covers has none."""
    by_setup = {setup_of(evaluation): evaluation for evaluation in evaluations}
    found = []
    for setups in by_report(list(by_setup)):
        evaluation, *covered = (by_setup[setup] for setup in setups)
        own = [report for report in reports if report.evaluation_id == evaluation.pk]
        waiting = next((report for report in own if report.in_review), None)
        previous = next((report for report in own if report.issued), None)
        obstacles = (review.obstacle(device, market, market.summary) for market in (evaluation, *covered))
        found.append(Readiness(evaluation, waiting, previous, next(filter(None, obstacles), ""), *covered))
    return found


class NeedsReasonError(review.RefusedError):
    pass


def submit_ready(device_id: int, version: int, actor: Actor, reason: str = "") -> tuple[list[Report], list[str]]:
    """The submissions, and a sentence on each market that was left out."""
    seen = Device.objects.get(pk=device_id)
    markets = readiness(seen, current_evaluations(seen), reports_of(seen))
    with freezing(device_id, [each.evaluation for each in markets if each.is_ready]):
        return _submit_ready(locked(device_id, version), actor, reason)


def _submit_ready(device: Device, actor: Actor, reason: str) -> tuple[list[Report], list[str]]:
    markets = readiness(device, current_evaluations(device), reports_of(device))
    left_out = [f"{each.market_name}: {each.why_not}" for each in markets if not each.is_ready]
    if not (ready := [each for each in markets if each.is_ready]):
        raise review.RefusedError(" ".join(left_out))
    if (replaced := [each.previous.number for each in ready if each.previous]) and not reason.strip():
        raise NeedsReasonError(f"Give the reason for replacing {' and '.join(replaced)}.")
    return [
        review.submit_within_transaction(each.evaluation, device.version, actor, reason) for each in ready
    ], left_out


def issue_all(
    reports: Sequence[Report], actor: Actor, acknowledged: bool, comment: str, ticked: Collection[str] = ()
) -> Iterator[Report]:
    """None is issued unless all may be. If a render then fails, those before it stay issued."""
    lab = Lab.objects.get()
    for report in reports:
        try:
            review.check_issue(review.still_waiting(report.pk), actor, lab, acknowledged, ticked)
        except review.RefusedError as error:
            raise review.RefusedError(f"{report.market_name}: {error}") from None
    for report in reports:
        yield review.issue(report.pk, actor, acknowledged, comment, ticked)


@transaction.atomic
def return_all(reports: Sequence[Report], actor: Actor, comment: str) -> None:
    for report in reports:
        review.send_back(report, Report.State.RETURNED, actor, comment)
