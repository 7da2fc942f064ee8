"""What a provider's claims say of a person's address and groups. Each provider says it in its own way."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError
from django.core.validators import validate_email

Claims = Mapping[str, Any]
GOOGLE = "https://accounts.google.com"
_LONGEST_ADDRESS = 254


class Address(NamedTuple):
    email: str
    is_verified: bool


def address_in(claims: Claims) -> Address | None:
    email = _email(claims, "email")
    verdict = claims.get("email_verified", claims.get("xms_edov"))
    if email and str(verdict).lower() in ("true", "1"):
        return Address(email, is_verified=True)
    # Entra ID, known by its tenant's ID, gives a verdict only if it is asked to. The issuer is one company's directory.
    if "tid" not in claims or "email_verified" in claims:
        return None
    refuted = "" if verdict is None else email.lower()
    for name in ("email", "upn", "preferred_username"):
        stated = _email(claims, name)
        # A guest's name in the directory only looks like an address.
        if stated and stated.lower() != refuted and "#EXT#" not in stated.upper():
            return Address(stated, is_verified=False)
    return None


def _email(claims: Claims, name: str) -> str:
    value = claims.get(name)
    if not isinstance(value, str) or len(value) > _LONGEST_ADDRESS:
        return ""
    try:
        validate_email(value.strip())
    except ValidationError:
        return ""
    return value.strip()


def at(claims: Claims, path: str) -> Any:
    """Dots lead into a claim, as in realm_access.roles. A name may have dots of its own."""
    if path in claims:
        return claims[path]
    for name, value in claims.items():
        leads_in = isinstance(value, Mapping) and path.startswith(f"{name}.")
        if leads_in and (found := at(value, path.removeprefix(f"{name}."))) is not None:
            return found
    return None


def is_withheld(claims: Claims, name: str) -> bool:
    """Entra ID sends a pointer in place of more than 200 groups."""
    if at(claims, name) is not None:
        return False
    elsewhere = claims.get("_claim_names")
    return (isinstance(elsewhere, Mapping) and name in elsewhere) or (
        name == "groups" and bool(claims.get("hasgroups"))
    )


def groups_in(claims: Claims, name: str) -> list[str]:
    sent = at(claims, name)
    return [group for group in (sent if isinstance(sent, list) else [sent]) if isinstance(group, str)]


def is_group(sent: str, named: str) -> bool:
    """Keycloak sends paths. They are matched whole, since any branch may have a group of the same name."""
    return sent in (named, f"/{named}")
