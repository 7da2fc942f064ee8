"""The access that a restore would give back: what ended after the backup was made, as far as anything still tells."""

from collections.abc import Iterator
from datetime import datetime
from functools import partial
from typing import NamedTuple

from django.contrib.auth.models import Permission, User
from django.db import transaction
from django.utils import timezone

from ...models import ApiToken
from ..revoked_tokens import remember_revoked, revoked_here

_FLAGS = {"is_staff": "staff status", "is_superuser": "superuser status"}


class Account(NamedTuple):
    is_active: bool
    password: str
    rights: set[str]


class Access(NamedTuple):
    # By the username and when it was made, since a new installation's "admin" is not the backup's.
    accounts: dict[tuple[str, datetime], Account]
    # By the token's hash.
    revoked: set[str]


def _rights(user: User) -> set[str]:
    rights = {f"the role {role.name}" for role in user.groups.all()}
    rights |= {words for flag, words in _FLAGS.items() if getattr(user, flag)}
    own: list[Permission] = list(user.user_permissions.all())
    return rights | {f"the permission “{permission.name}”" for permission in own}


def access_in(alias: str) -> Access:
    users = User.objects.using(alias).prefetch_related("groups", "user_permissions").order_by("username")
    return Access(
        {(user.username, user.date_joined): Account(user.is_active, user.password, _rights(user)) for user in users},
        set(ApiToken.objects.using(alias).exclude(revoked_at=None).values_list("sha256", flat=True)),
    )


def _undone(restored: Access, later: Access) -> Iterator[str]:
    if not restored.accounts.keys() & later.accounts.keys():
        return
    for key, account in restored.accounts.items():
        if not account.is_active:
            continue
        name = key[0]
        since = later.accounts.get(key)
        if since is None:
            yield f"The account {name} had been removed or renamed, and is back."
            continue
        if not since.is_active:
            yield f"The account {name} had been deactivated, and is active again."
        if since.password != account.password:
            yield f"The password of {name} had been changed, and the backup's works again."
        if regained := account.rights - since.rights:
            yield f"{name} had lost {' and '.join(sorted(regained))}, which the backup gives back."


def _named(tokens: list[ApiToken]) -> str:
    return ", ".join(f"“{token.name}” of {token.user.username}" for token in tokens)


def settle_access(later: list[Access], revoke_all: bool) -> list[str]:
    """In the restored database, revoke the tokens that are known to be revoked. Gives the warnings."""
    restored = access_in("default")
    warnings = list(dict.fromkeys(line for state in later for line in _undone(restored, state)))
    known = revoked_here().union(*(state.revoked for state in later))
    live = [token for token in ApiToken.objects.select_related("user").order_by("pk") if not token.ended]
    ended = [token for token in live if revoke_all or token.sha256 in known]
    ApiToken.objects.filter(pk__in=[token.pk for token in ended]).update(revoked_at=timezone.now())
    for token in ended:
        transaction.on_commit(partial(remember_revoked, token.sha256))
    if ended:
        why = "are now revoked" if revoke_all else "were revoked after the backup, and stay revoked"
        warnings.append(f"These API tokens {why}: {_named(ended)}.")
    if working := [token for token in live if token not in ended and token.user.is_active]:
        warnings.append(
            f"These API tokens work, as they did at the backup: {_named(working)}. "
            "If one was revoked since, revoke it again under Admin."
        )
    if any(account.is_active for account in restored.accounts.values()):
        warnings.append(
            "Accounts, passwords and roles are as they were at the backup, and a restore cannot know every change "
            "since. Deactivate again whoever has left, remove roles again, and change again any password that leaked."
        )
    return warnings
