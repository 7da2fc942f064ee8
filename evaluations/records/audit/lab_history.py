"""The history of the users, roles, lab details and confirmed values.

An entry comes from comparing the settings with what was last recorded. So a change that went around the pages, in
a shell or in SQL, is recorded too, as soon as it is noticed.
"""

import contextlib
import hashlib
from collections.abc import Iterator

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Max

from ...models import Lab, LabChange
from ..devices.changes import Actor
from .lab_settings import FLEETING, PASSWORD, ROW, Settings, Subject, current_settings

COMMAND_LINE = Actor(None, "Command line")
_UNKNOWN = Actor(None, "Not known: found outside the pages")


@contextlib.contextmanager
def recorded(actor: Actor) -> Iterator[None]:
    """Whatever changes within is this person's. Such changes take turns, each in one transaction."""
    with transaction.atomic():
        before = catch_up()
        yield
        _record(actor, before, current_settings())


@transaction.atomic
def catch_up(actor: Actor = _UNKNOWN) -> Settings:
    """Record what has changed since the last entries, and give the settings as they stand."""
    Lab.objects.select_for_update().only("pk").get()
    last_ids = LabChange.objects.exclude(subject_key=None).values("area", "subject_key").annotate(last=Max("id"))
    last: Settings = {
        (entry.area, entry.subject_key): Subject(entry.subject, entry.values)
        for entry in LabChange.objects.filter(pk__in=last_ids.values("last"))
        if entry.values and entry.subject_key is not None
    }
    now = current_settings()
    lasting = {key: Subject(each.name, _lasting(each.values)) for key, each in now.items()}
    if last:
        _record(actor, last, lasting)
    else:
        _record(Actor(None, "RF Exposure Lab"), {}, lasting, "Began the record")
    return now


def fingerprint(area: str, key: int) -> str:
    """Changes whenever the subject does."""
    return hashlib.sha256(repr(_lasting(current_settings()[area, key].values)).encode()).hexdigest()


def signed(name: str, user: User | None) -> str:
    """Two people may have one name, and never one username."""
    return name if user is None or user.username == name else f"{name} ({user.username})"


def note(actor: Actor, area: str, subject: str, action: str, *lines: str) -> None:
    """An event that the settings do not show."""
    LabChange.objects.create(
        user_name=signed(actor.name, actor.user), area=area, subject=subject, action=action, lines=list(lines)
    )


def _lasting(values: dict[str, str]) -> dict[str, str]:
    return {name: value for name, value in values.items() if name not in FLEETING}


def _record(actor: Actor, before: Settings, after: Settings, action: str = "") -> None:
    entries = []
    for (area, key), subject in (before | after).items():
        old, new = (each[area, key].values if (area, key) in each else {} for each in (before, after))
        if lines := _lines(old, new):
            entries.append(
                LabChange(
                    user_name=signed(actor.name, actor.user),
                    area=area,
                    subject=subject.name,
                    action=action or ("Changed" if old and new else "Added" if new else "Removed"),
                    lines=lines,
                    subject_key=key,
                    values=_lasting(new),
                )
            )
    LabChange.objects.bulk_create(entries)


def _lines(old: dict[str, str], new: dict[str, str]) -> list[str]:
    if not old or not new:
        return [f"{name}: {value}" for name, value in (old or new).items() if value and name != PASSWORD]
    return [
        "The password was changed"
        if name == PASSWORD
        else f"{name}: {old.get(name) or '(empty)'} → {value or '(empty)'}"
        for name, value in (new | {name: "" for name in old if name.startswith(ROW) and name not in new}).items()
        if old.get(name, "") != value
    ]
