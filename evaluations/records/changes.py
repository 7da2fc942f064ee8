"""The one way to change a device: check the version, write, record the history and evaluate, all or nothing."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone

from ..models import Change, Device, Report
from .diff import ARCHIVING, differences
from .evaluating import evaluate
from .record import Record, load, store

T = TypeVar("T")
_SEARCHED = ("fcc_id", "ised_number", "product", "model", "applicant", "pmn")


@dataclass(frozen=True)
class Actor:
    user: User | None
    name: str

    @classmethod
    def of(cls, user: object) -> "Actor":
        assert isinstance(user, User)
        return cls(user, user.get_full_name() or user.get_username())


class StaleVersionError(Exception):
    """Someone saved the device after the caller read it."""

    def __init__(self, device: Device, version: int) -> None:
        self.version = device.version
        self.changes = list(device.changes.filter(version__gt=version))
        names = ", ".join(dict.fromkeys(change.user_name for change in self.changes)) or "Someone"
        at = timezone.localtime(device.updated_at)
        super().__init__(f"{names} saved this device at {at:%Y-%m-%d %H:%M %Z}, after you opened it.")


def locked(device_id: int, version: int | None = None) -> Device:
    """The device, held until the transaction ends. `version` is the one that the user saw."""
    device = Device.objects.select_for_update().get(pk=device_id)
    if version is not None and version != device.version:
        raise StaleVersionError(device, version)
    return device


def read_whole(device: Device, read: Callable[[Device], T]) -> T:
    """Read a device's rows again until no save fell among the queries. Updates `device` to match."""
    while True:
        try:
            value = read(device)
        except ValueError:
            # Half of one save and half of another need not be valid.
            if Device.objects.filter(pk=device.pk, version=device.version).exists():
                raise
        else:
            if Device.objects.filter(pk=device.pk, version=device.version).exists():
                return value
        device.refresh_from_db()


@transaction.atomic
def create_device(
    record: Record, actor: Actor, action: str, notes: Sequence[object] = (), sample: bool = False
) -> Device:
    device = Device.objects.create(sample=sample)
    store(device, record)
    conclude(device, record, differences(None, record), actor, action, notes)
    return device


@transaction.atomic
def change_device(
    device_id: int,
    version: int | None,
    edit: Callable[[Record], Record],
    actor: Actor,
    action: str,
    notes: Sequence[object] = (),
) -> Device:
    device = locked(device_id, version)
    before = load(device)
    after = edit(before)
    if (lines := differences(before, after)) or notes:
        store(device, after)
        conclude(device, after, lines, actor, action, notes)
    return device


def conclude(
    device: Device, after: Record, lines: list[str], actor: Actor, action: str, notes: Sequence[object] = ()
) -> None:
    """Finish a change whose rows are written. The admin, which writes its own rows, calls this itself."""
    edits_inputs = bool(set(lines) - set(ARCHIVING.values()))
    if lines:
        lines = lines + _withdraw_submissions(device, actor)
    evaluate(device, after.device)
    device.version += 1
    device.updated_at = timezone.now()
    device.search_text = search_text(device)
    device.save()
    log(device, actor, action, lines, notes=list(notes), version=device.version, edits_inputs=edits_inputs)


def search_text(device: Device) -> str:
    numbers = Report.objects.filter(evaluation__device=device, state=Report.State.ISSUED).values_list(
        "number", flat=True
    )
    return "\n".join([*(getattr(device, name) for name in _SEARCHED), *numbers]).casefold()


def import_findings(device: Device) -> list[dict[str, Any]]:
    """What the last save found in its file, if it was an import."""
    return device.changes.filter(version=device.version).values_list("notes", flat=True).first() or []


def log(device: Device, actor: Actor, action: str, lines: Sequence[str] = (), **more: object) -> None:
    Change.objects.create(
        device=device, user=actor.user, user_name=actor.name, action=action, lines=list(lines), **more
    )


def _withdraw_submissions(device: Device, actor: Actor) -> list[str]:
    waiting = Report.objects.filter(evaluation__device=device, state=Report.State.IN_REVIEW)
    count = waiting.update(
        state=Report.State.WITHDRAWN,
        closed_by=actor.user,
        closed_by_name=actor.name,
        closed_at=timezone.now(),
        comment=f"The device was {'archived' if device.archived else 'changed'} while it was in review.",
    )
    return ["This withdrew what was in review. It must be submitted again."] * bool(count)
