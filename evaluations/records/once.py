"""Do what a request asks only once, however often it is sent.

Every action writes history in its own transaction: a device's, the library's, or the admin's log. The request is noted
at that moment, so the note and the action are committed together or not at all, and no action has to remember it.
"""

import contextlib
import hashlib
from collections.abc import Iterator
from contextvars import ContextVar
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from django.contrib.admin.models import LogEntry
from django.contrib.auth.models import User
from django.db.models import QuerySet
from django.db.models.signals import post_save
from django.dispatch import receiver
from django.utils import timezone

from ..models import Change, DoneRequest, LabChange
from .locks import exclusive

# A page that is left open over a weekend can still send its request again.
_REMEMBERED = timedelta(days=3)


@dataclass(frozen=True)
class Attempt:
    """One sending of a request. Its key is the sender's own text, and is stored only as a hash."""

    user: User
    route: str
    key: str
    body_sha256: str
    is_lasting: bool = False

    @property
    def key_sha256(self) -> str:
        return hashlib.sha256(f"{self.route}\n{self.key}".encode(errors="replace")).hexdigest()

    def done_with_key(self) -> QuerySet[DoneRequest]:
        """Whatever their input was, the latest first."""
        return DoneRequest.objects.filter(user=self.user, key_sha256=self.key_sha256).order_by("-at")

    def done(self) -> QuerySet[DoneRequest]:
        """This very request, if it has been carried out."""
        return self.done_with_key().filter(body_sha256=self.body_sha256)


_current: ContextVar[Attempt | None] = ContextVar("attempt", default=None)


@contextlib.contextmanager
def attempting(attempt: Attempt) -> Iterator[None]:
    """Attempts with one key take turns, in all workers. The lock is no transaction, and a dead worker frees it."""
    with exclusive(f"once-{attempt.user.pk}-{attempt.key_sha256[:32]}"):
        outer = _current.set(attempt)
        try:
            yield
        finally:
            _current.reset(outer)


def current_attempt() -> Attempt | None:
    return _current.get()


@receiver(post_save, sender=Change)
def _note_change(instance: Change, **signal: Any) -> None:
    _note_done(device_id=instance.device_id, version=instance.version)


@receiver(post_save, sender=LogEntry)
def _note_admin_action(**signal: Any) -> None:
    _note_done()


@receiver(post_save, sender=LabChange)
def _note_library_action(instance: LabChange, **signal: Any) -> None:
    if instance.area == LabChange.Area.LIBRARY:
        _note_done()


def _note_done(**outcome: int | None) -> None:
    if attempt := _current.get():
        done = DoneRequest(
            user=attempt.user,
            key_sha256=attempt.key_sha256,
            body_sha256=attempt.body_sha256,
            is_lasting=attempt.is_lasting,
            **outcome,
        )
        DoneRequest.objects.bulk_create(
            [done],
            update_conflicts=True,
            unique_fields=["user", "key_sha256", "body_sha256"],
            update_fields=["at", *outcome],
        )


def forget_old_requests() -> None:
    DoneRequest.objects.filter(is_lasting=False, at__lt=timezone.now() - _REMEMBERED).delete()
