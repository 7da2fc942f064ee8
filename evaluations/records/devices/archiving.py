"""The checks by which a page changes no archived device, and withdraws no review unasked."""

from collections.abc import Collection

from ...models import Device, Report
from ..refusals import RefusedError

ARCHIVED = (
    "This device is archived, so it takes no change. "
    "Choose “Bring back” on its page, in another tab so that this one stays as it is."
)


class ArchivedError(RefusedError):
    def __init__(self) -> None:
        super().__init__(ARCHIVED)


class ReviewsWaitError(RefusedError):
    def __init__(self, waiting: list[Report]) -> None:
        self.waiting = waiting
        named = ", ".join(f"{report.evaluation.place.name} (submission {report.pk})" for report in waiting)
        super().__init__(f"Archiving would withdraw what waits for review: {named}.")


def check_not_archived(device: Device) -> None:
    if device.archived:
        raise ArchivedError


def check_agreed(device: Device, agreed: Collection[int]) -> None:
    """Call it with the device locked. `agreed` has the keys of the submissions that the user was asked about."""
    reports = Report.objects.filter(evaluation__device=device, state=Report.State.IN_REVIEW)
    waiting = list(reports.select_related("evaluation").light().defer("evaluation__summary").order_by("pk"))
    if any(report.pk not in agreed for report in waiting):
        raise ReviewsWaitError(waiting)
