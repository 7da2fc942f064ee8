"""Make, revoke and recognise the API's tokens."""

import hashlib
import secrets
from datetime import timedelta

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

MOST_DAYS = 3650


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


def token_of(secret: str) -> ApiToken | None:
    return ApiToken.objects.select_related("user").filter(sha256=_hash(secret)).first()


def count_request(token: ApiToken) -> int:
    """Gives how many it has made in this minute of the clock, with this one."""
    minute, row = timezone.now().replace(second=0, microsecond=0), ApiToken.objects.filter(pk=token.pk)
    row.update(used_at=minute, requests=Case(When(used_at=minute, then=F("requests") + 1), default=1))
    return row.values_list("requests", flat=True).get()
