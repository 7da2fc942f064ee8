"""Create a device for a caller that may send its request again."""

import hashlib
from datetime import timedelta

from django.db import transaction
from django.utils import timezone

from ...models import ApiCreation, Device
from ..locks import exclusive
from ..refusals import RefusedError
from .changes import Actor, Cause, create_device
from .citing import THROUGH_THE_API
from .record import Record

_REMEMBERED_WITHOUT_KEY = timedelta(hours=24)


def create_once(record: Record, actor: Actor, action: str, key: str) -> tuple[Device, bool]:
    """The device, and whether it is new. With no `key`, the same record soon again is taken for the same request."""
    assert actor.user
    digest = hashlib.sha256(repr(record).encode()).hexdigest()
    own = ApiCreation.objects.filter(user=actor.user, key=key)
    if not key:
        own = own.filter(body_sha256=digest, device__archived=False, at__gt=timezone.now() - _REMEMBERED_WITHOUT_KEY)
    with exclusive(f"create-{actor.user.pk}"), transaction.atomic():
        if earlier := own.select_related("device").first():
            if earlier.body_sha256 != digest:
                raise RefusedError(f"This Idempotency-Key made device {earlier.device_id}, from other inputs.")
            return earlier.device, False
        device = create_device(record, Cause(actor, action, sourcing=THROUGH_THE_API))
        ApiCreation.objects.create(device=device, user=actor.user, key=key, body_sha256=digest)
    return device, True
