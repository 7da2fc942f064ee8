"""The account of someone whom the single sign-on provider has vouched for."""

import logging
import re
from itertools import count
from typing import Any

from django.conf import settings
from django.contrib.auth.models import Group, User

from ...models import CompanyAccount
from ...notation import tidy
from ..audit.lab_history import recorded
from ..devices.changes import Actor
from ..refusals import RefusedError
from . import sso_claims
from .safeguards import namesake_of
from .sso_claims import Claims

logger = logging.getLogger(__name__)
_PROVIDER = Actor(None, "Single sign-on")


def user_of(claims: Claims, linking: User | None = None) -> User:
    """`claims` are verified. `linking` is signed in, and has asked for this company account to be theirs."""
    with recorded(Actor.of(linking) if linking else _PROVIDER):
        account = CompanyAccount.objects.filter(issuer=claims["iss"], subject=claims["sub"]).first()
        is_first = account is None
        _check_google_domain(claims, is_newcomer=is_first and linking is None)
        if account is None:
            user = linking or _new_user(claims)
            account = CompanyAccount.objects.create(user=user, issuer=claims["iss"], subject=claims["sub"])
        if linking and account.user != linking:
            raise RefusedError(f"That company account is the user {account.user}. An admin can unlink it there.")
        if not account.user.is_active:
            raise RefusedError("Your account here is not active. Ask an admin.")
        _follow_address(account, claims, is_first)
        _follow_groups(account, claims)
        account.save()
    return account.user


def _text(claims: Claims, name: str) -> str:
    return tidy(claims[name])[:140] if isinstance(claims.get(name), str) else ""


def _new_user(claims: Claims) -> User:
    if not User.objects.exists():
        raise RefusedError("The lab has no admin yet. Open the link that the server printed when it started.")
    wanted = _text(claims, "preferred_username") or _text(claims, "email") or _text(claims, "name")
    stem = re.sub(r"[^\w.@+-]", "", wanted) or "user"
    names = (stem if number == 1 else f"{stem}-{number}" for number in count(1))
    user = User(username=next(name for name in names if not namesake_of(name, User())))
    user.first_name, user.last_name = _text(claims, "given_name"), _text(claims, "family_name")
    if not user.get_full_name():
        user.first_name = _text(claims, "name")
    user.set_unusable_password()
    user.save()
    return user


def lacks_google_domains() -> bool:
    options: Any = settings.SINGLE_SIGN_ON
    return bool(options) and options["issuer"].rstrip("/") == sso_claims.GOOGLE and not options["google_domains"]


def _check_google_domain(claims: Claims, is_newcomer: bool) -> None:
    """Google vouches for anyone in the world. Only `hd` names a company: an address at its domain does not."""
    options: Any = settings.SINGLE_SIGN_ON
    allowed = options["google_domains"]
    domain = _text(claims, "hd").lower()
    if allowed and allowed != ["*"] and domain not in allowed:
        logger.warning("A Google account was refused: its domain (hd) %r is not in RFLAB_OIDC_GOOGLE_DOMAINS.", domain)
        raise RefusedError("That Google account is not one of the company's. Choose your work account.")
    if is_newcomer and lacks_google_domains():
        logger.warning("A new Google account of the domain (hd) %r was refused. Set RFLAB_OIDC_GOOGLE_DOMAINS.", domain)
        raise RefusedError("New Google accounts are not let in until an admin sets RFLAB_OIDC_GOOGLE_DOMAINS.")


def _follow_address(account: CompanyAccount, claims: Claims, is_first: bool) -> None:
    user = account.user
    address = sso_claims.address_in(claims)
    if address is None:
        if not user.email:
            logger.warning("%s gets no mail, since the provider sent no verified address. An admin can type one.", user)
        return
    if address.email not in (account.email, user.email):
        if not address.is_verified and (doubt := _doubt_about(address.email, account)):
            logger.warning(
                "The unverified address %r was not taken for %s, since %s. Have Entra ID send the claim xms_edov.",
                address.email,
                user,
                doubt,
            )
            return
        if user.email and not account.email and not is_first:
            # With no earlier address of the provider's, as after an upgrade, a change cannot be told from a correction.
            logger.warning(
                "%s keeps the address %r, though the provider has %r. An admin can change it.",
                user,
                user.email,
                address.email,
            )
        else:
            user.email = address.email
            user.save(update_fields=["email"])
    account.email = address.email


def _doubt_about(unverified_email: str, account: CompanyAccount) -> str:
    if account.user.has_usable_password():
        return "a link to reset their password would go to it"
    if account.user.email not in ("", account.email):
        return "an admin gave them another"
    if User.objects.filter(email__iexact=unverified_email).exclude(pk=account.user.pk).exists():
        return "another user has it"
    return ""


def _follow_groups(account: CompanyAccount, claims: Claims) -> None:
    """A role that an admin gave stays, whatever the groups say."""
    options: Any = settings.SINGLE_SIGN_ON
    if options["roles"] and sso_claims.is_withheld(claims, options["groups_claim"]):
        logger.warning(
            "The roles of %s stay as they were, since they have more groups than the provider sends (group overage). "
            "In Entra ID, send only the groups that are assigned to the application, or use app roles and set "
            "RFLAB_OIDC_GROUPS_CLAIM=roles. Until then, give and take their roles under Admin.",
            account.user,
        )
        return
    due = _roles_due(account.user, claims) if options["roles"] else set()
    held = set(account.user.groups.values_list("name", flat=True))
    granted = set(account.granted)
    account.user.groups.remove(*Group.objects.filter(name__in=granted - due))
    account.user.groups.add(*Group.objects.filter(name__in=due))
    account.granted = sorted((granted & due) | (due - held))


def _roles_due(user: User, claims: Claims) -> set[str]:
    options: Any = settings.SINGLE_SIGN_ON
    name = options["groups_claim"]
    roles_by_group = {
        group: {role for named, role in options["roles"] if sso_claims.is_group(group, named)}
        for group in sso_claims.groups_in(claims, name)
    }
    due = {role for roles in roles_by_group.values() for role in roles}
    if not roles_by_group:
        logger.warning(
            "The provider sent no groups for %s in %r (RFLAB_OIDC_GROUPS_CLAIM). It sent the claims %r.",
            user,
            name,
            sorted(claims),
        )
    elif unmatched := [group for group, roles in roles_by_group.items() if not roles]:
        level = logging.INFO if due else logging.WARNING
        logger.log(level, "These groups of %s are not in RFLAB_OIDC_ROLES: %r.", user, unmatched)
    return due
