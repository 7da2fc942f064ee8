"""Make, revoke and recognise the API's tokens."""

import hashlib
import secrets
import threading
from collections import Counter
from datetime import datetime, timedelta

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Case, F, When
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.http import urlsafe_base64_encode

from ...models import ApiToken, LabChange
from ..audit.lab_history import note
from ..devices.changes import Actor
from ..once import Attempt
from ..outages import optional_write, without_queueing
from ..revoked_tokens import remember_revoked

MOST_DAYS = 3650
_BATCH = 20
# This worker's requests that the database has yet to count, by the token's hash and the minute.
_unstored: Counter[tuple[str, datetime]] = Counter()
_counting = threading.Lock()


def _hash(secret: str) -> str:
    # A slow hash guards a secret that can be guessed, and 256 random bits cannot be.
    return hashlib.sha256(secret.encode()).hexdigest()


def secret_for(attempt: Attempt) -> str:
    """The same for each sending of a request. It takes the request's random key, which only the browser has."""
    request = f"{attempt.user.pk} {attempt.key} {attempt.body_sha256}"
    digest = salted_hmac("api-token", request, algorithm="sha256").digest()
    return f"rflab_{urlsafe_base64_encode(digest)}"


@transaction.atomic
def make_token(user: User, name: str, days: int | None, actor: Actor, secret: str = "") -> str:
    """Gives the secret, which is not stored. It is random, unless one from `secret_for` is given."""
    secret = secret or f"rflab_{secrets.token_urlsafe(32)}"
    expires_at = timezone.now() + timedelta(days) if days else None
    ApiToken.objects.create(user=user, name=name, sha256=_hash(secret), expires_at=expires_at)
    lasting = f"It lasts {days} days" if days else "It does not expire"
    note(actor, LabChange.Area.USER, user.username, "Made an API token", f"Name: {name}", lasting)
    return secret


@transaction.atomic
def revoke(token: ApiToken, actor: Actor) -> None:
    if ApiToken.objects.filter(pk=token.pk, revoked_at=None).update(revoked_at=timezone.now()):
        note(actor, LabChange.Area.USER, token.user.username, "Revoked an API token", f"Name: {token.name}")
        transaction.on_commit(lambda: remember_revoked(token.sha256))


def token_of(secret: str) -> ApiToken | None:
    return ApiToken.objects.select_related("user").filter(sha256=_hash(secret)).first()


def count_request(token: ApiToken) -> int:
    """Gives how many it has made in this minute of the clock, with this one, but for other workers' unstored ones.

    The count is stored at a minute's first request, and then a batch at a time, whenever that needs no wait.
    """
    minute = timezone.now().replace(second=0, microsecond=0)
    stored = token.requests if token.used_at == minute else 0
    key = (token.sha256, minute)
    with _counting:
        for past in [other for other in _unstored if other[1] < minute]:
            del _unstored[past]
        _unstored[key] += 1
        count = _unstored[key]
        if stored and count < _BATCH:
            return stored + count
        del _unstored[key]
    if not _store_requests(token, minute, count):
        with _counting:
            _unstored[key] += count
    return stored + count


def _store_requests(token: ApiToken, minute: datetime, count: int) -> bool:
    total = Case(When(used_at=minute, then=F("requests") + count), default=count)
    with optional_write(), without_queueing():
        ApiToken.objects.filter(pk=token.pk).update(used_at=minute, requests=total)
        return True
    return False
