"""The token with which we sign in to the mail server, by OAuth's client credentials (RFC 6749, 4.4)."""

import re
import time
from typing import Any

import requests
from django.conf import settings

from ..trust import trust_company
from .faults import NoServerError, cause_of

_RENEWED_EARLY_S = 300
# Each process has its own, and only the thread that holds the lock on mail uses it.
_kept: dict[str, float] = {}


def current() -> str:
    for token, good_until in _kept.items():
        if time.time() < good_until:
            return token
    forget()
    token, lifetime_s = _fetch()
    _kept[token] = time.time() + lifetime_s - _RENEWED_EARLY_S
    return token


def forget() -> None:
    _kept.clear()


def _fetch() -> tuple[str, int]:
    response = _ask()
    try:
        answer = response.json()
    except ValueError:
        answer = None
    if not isinstance(answer, dict):
        raise NoServerError(f"RFLAB_MAIL_TOKEN_URL gave no token: HTTP {response.status_code}, and no JSON object.")
    token = answer.get("access_token")
    if response.status_code != 200 or not isinstance(token, str) or not re.fullmatch("[!-~]+", token):
        why = f"{answer.get('error', '')} {answer.get('error_description', '')}"
        why = why.replace(settings.MAIL_OAUTH["client_secret"], "(the secret)")
        raise NoServerError(f"RFLAB_MAIL_TOKEN_URL gave no token: HTTP {response.status_code} {why}")
    lifetime = str(answer.get("expires_in"))
    return token, int(lifetime) if re.fullmatch("[0-9]{1,9}", lifetime) else 0


def _ask() -> requests.Response:
    options: Any = settings.MAIL_OAUTH
    form = {name: options[name] for name in ("client_id", "client_secret", "scope")}
    with requests.Session() as session:
        trust_company(session)
        try:
            # A redirect would carry the secret to an address that nobody chose.
            return session.post(
                options["token_url"],
                {"grant_type": "client_credentials", **form},
                timeout=settings.EMAIL_TIMEOUT,
                allow_redirects=False,
            )
        except (OSError, ValueError) as error:
            raise NoServerError(f"RFLAB_MAIL_TOKEN_URL could not be reached: {cause_of(error)}") from None
