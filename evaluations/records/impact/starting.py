"""Start a report's revision from a change that was tried on it. The history keeps the reason until it is submitted."""

from collections.abc import Sequence

from django.db import transaction
from django.db.models import Q

from ...models import Change, Device, Report, Standing
from ..devices.archiving import check_not_archived
from ..devices.changes import Actor, Cause, locked, log
from ..devices.record import load, read_whole
from ..refusals import RefusedError
from ..reports.joint import parts_of
from ..reports.snapshots import UNREADABLE, record_in
from .listing import CANNOT_BE_READ
from .prospects import INSTALLED, Prospect


def start_revision(report: Report, prospect: Prospect, version: int, actor: Actor) -> Device:
    """It changes the device as it is at `version`. One that has the change already is left as it is."""
    _check(report, prospect)
    device = Device.objects.get(pk=report.evaluation.device_id)
    before = read_whole(device, load)
    check_not_archived(device)
    if not report.evaluation.active:
        raise RefusedError(f"The device no longer has the market {report.evaluation.place.name}. Add that first.")
    if why := prospect.obstacle(before):
        raise RefusedError(why)
    action = _opening(report) + prospect.reason
    if prospect.applied(before) is not before:
        return prospect.carry_out(device.pk, version, Cause(actor, action, may_change_archived=False))
    with transaction.atomic():
        device = locked(device.pk)
        # A second click finds the first one's entry, and the version that it made.
        if not device.changes.filter(action=action).exists():
            log(locked(device.pk, version), actor, action)
    return device


def _check(report: Report, prospect: Prospect) -> None:
    if prospect.is_draft:
        raise RefusedError("This revision is a draft. A second person must check it before a device can take it.")
    if report.standing != Standing.CURRENT:
        raise RefusedError(f"{report} is not current. It is {report.standing_label.lower()}.")
    try:
        origins = [prospect.origin(record_in(part)) for part in parts_of(report.snapshot)]
    except UNREADABLE:
        raise RefusedError(CANNOT_BE_READ) from None
    if prospect.key != INSTALLED and not any(origins):
        raise RefusedError(f"“{prospect.title}” does not bear on report {report.number}.")


def _opening(report: Report) -> str:
    return f"Started a revision of report {report.number}: "


def started_reasons(device_id: int, reports: Sequence[Report]) -> dict[int, list[str]]:
    """By a report's key, the reasons for which its revision was started, the earliest first."""
    if not reports:
        return {}
    openings = {report.pk: _opening(report) for report in reports}
    any_opening = Q(*(Q(action__startswith=opening) for opening in openings.values()), _connector=Q.OR)
    actions = list(Change.objects.filter(any_opening, device=device_id).order_by("pk").values_list("action", flat=True))
    return {
        key: [action.removeprefix(opening) for action in actions if action.startswith(opening)]
        for key, opening in openings.items()
    }
