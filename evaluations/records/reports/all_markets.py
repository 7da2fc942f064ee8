"""Submit, issue or return a device's markets in one step. Each still has its own report and number."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from django.db import transaction

from ...models import Device, Evaluation, Lab, Report, Standing
from ..devices.changes import Actor, locked
from ..devices.evaluating import current_evaluations
from . import review
from .snapshots import freezing


@dataclass(frozen=True)
class Readiness:
    evaluation: Evaluation
    waiting: Report | None
    # The issued report that a submission would replace.
    previous: Report | None
    obstacle: str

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
    found = []
    for evaluation in evaluations:
        own = [each for each in reports if each.evaluation_id == evaluation.pk]
        waiting, previous = next((r for r in own if r.in_review), None), next((r for r in own if r.issued), None)
        found.append(Readiness(evaluation, waiting, previous, review.obstacle(device, evaluation, evaluation.summary)))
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
    left_out = [f"{each.evaluation.place.name}: {each.why_not}" for each in markets if not each.is_ready]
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
            raise review.RefusedError(f"{report.evaluation.place.name}: {error}") from None
    for report in reports:
        yield review.issue(report.pk, actor, acknowledged, comment, ticked)


@transaction.atomic
def return_all(reports: Sequence[Report], actor: Actor, comment: str) -> None:
    for report in reports:
        review.send_back(report, Report.State.RETURNED, actor, comment)
