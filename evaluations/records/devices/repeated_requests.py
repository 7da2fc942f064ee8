"""When a request to create a device is one that was sent before. It needs no key, and a key holds for good."""

import hashlib
from datetime import timedelta

from django.utils import timezone

from ...models import Device
from ..once import Attempt, attempting
from ..refusals import RefusedError
from .changes import Actor, Cause, create_device
from .citing import THROUGH_THE_API
from .later_inputs import lasting_repr
from .record import Record

# Stored keys are hashed with it.
CREATE_ROUTE = "POST /api/v1/devices"
_REMEMBERED_WITHOUT_KEY = timedelta(hours=24)


def create_once(record: Record, actor: Actor, action: str, key: str) -> tuple[Device, bool]:
    """The device, and whether it is new. With no `key`, the same record soon again is taken for the same request."""
    assert actor.user
    digest = hashlib.sha256(lasting_repr(record).encode()).hexdigest()
    attempt = Attempt(actor.user, CREATE_ROUTE, key, digest, is_lasting=bool(key))
    with attempting(attempt):
        if device := _made_with_key(attempt) if key else _made_lately(attempt):
            return device, False
        return create_device(record, Cause(actor, action, sourcing=THROUGH_THE_API)), True


def _made_with_key(attempt: Attempt) -> Device | None:
    done = attempt.done_with_key().first()
    if done and done.body_sha256 != attempt.body_sha256:
        raise RefusedError(f"This Idempotency-Key made device {done.device_id}, from other inputs.")
    return done.device if done else None


def _made_lately(attempt: Attempt) -> Device | None:
    """One whose inputs have been changed since is no longer the device that is asked for."""
    done = attempt.done().filter(at__gt=timezone.now() - _REMEMBERED_WITHOUT_KEY, device__archived=False).first()
    if done and done.device and not done.device.changes.filter(version__gt=1, edits_inputs=True).exists():
        return done.device
    return None
