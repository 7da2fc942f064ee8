"""The account of someone whom the single sign-on provider has vouched for."""

import re
from collections.abc import Mapping
from itertools import count
from typing import Any

from django.conf import settings
from django.contrib.auth.models import Group, User
from django.core.exceptions import ValidationError
from django.core.validators import validate_email

from ...models import CompanyAccount
from ...notation import tidy
from ..audit.lab_history import recorded
from ..devices.changes import Actor
from ..refusals import RefusedError
from .safeguards import namesake_of

Claims = Mapping[str, Any]
_PROVIDER = Actor(None, "Single sign-on")


def user_of(claims: Claims, linking: User | None = None) -> User:
    """`claims` are verified. `linking` is signed in, and has asked for this company account to be theirs."""
    with recorded(Actor.of(linking) if linking else _PROVIDER):
        account = CompanyAccount.objects.filter(issuer=claims["iss"], subject=claims["sub"]).first()
        if account is None:
            user = linking or _new_user(claims)
            account = CompanyAccount.objects.create(user=user, issuer=claims["iss"], subject=claims["sub"])
        if linking and account.user != linking:
            raise RefusedError(f"That company account is the user {account.user}. An admin can unlink it there.")
        if not account.user.is_active:
            raise RefusedError("Your account here is not active. Ask an admin.")
        _follow_groups(account, claims)
    return account.user


def _text(claims: Claims, name: str) -> str:
    return tidy(claims[name])[:140] if isinstance(claims.get(name), str) else ""


def _new_user(claims: Claims) -> User:
    if not User.objects.exists():
        raise RefusedError("The lab has no admin yet. Open the link that the server printed when it started.")
    wanted = _text(claims, "preferred_username") or _text(claims, "email") or _text(claims, "name")
    stem = re.sub(r"[^\w.@+-]", "", wanted) or "user"
    names = (stem if number == 1 else f"{stem}-{number}" for number in count(1))
    user = User(username=next(name for name in names if not namesake_of(name, User())), email=_verified_email(claims))
    user.first_name, user.last_name = _text(claims, "given_name"), _text(claims, "family_name")
    if not user.get_full_name():
        user.first_name = _text(claims, "name")
    user.set_unusable_password()
    user.save()
    return user


def _verified_email(claims: Claims) -> str:
    try:
        validate_email(_text(claims, "email"))
    except ValidationError:
        return ""
    return _text(claims, "email") if claims.get("email_verified") in (True, "true") else ""


def _follow_groups(account: CompanyAccount, claims: Claims) -> None:
    """A role that an admin gave stays, whatever the groups say."""
    options: Any = settings.SINGLE_SIGN_ON
    sent = claims.get(options["groups_claim"])
    groups = sent if isinstance(sent, list) else [sent]
    due = {role for group, role in options["roles"] if group in groups}
    held, granted = set(account.user.groups.values_list("name", flat=True)), set(account.granted)
    account.user.groups.remove(*Group.objects.filter(name__in=granted - due))
    account.user.groups.add(*Group.objects.filter(name__in=due))
    account.granted = sorted((granted & due) | (due - held))
    account.save()
