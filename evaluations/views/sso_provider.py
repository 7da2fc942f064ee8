"""The exchange with the OpenID Connect provider. Authlib is slow to import, so this is imported when it is used."""

import base64
import logging
import re
import time
from typing import Any
from urllib.parse import quote

import requests
from authlib.common.errors import AuthlibBaseError
from authlib.integrations.django_client import DjangoOAuth2App, OAuth
from authlib.integrations.requests_client.oauth2_session import OAuth2ClientAuth, OAuth2Session
from authlib.oidc.core import CodeIDToken
from django.conf import settings
from django.http import HttpRequest
from joserfc import jwt
from joserfc.errors import ClaimError, JoseError
from joserfc.jwk import KeySet

from ..records.accounts import sso_claims
from ..records.accounts.sso_claims import Claims
from ..records.trust import trust_company

logger = logging.getLogger(__name__)
# TypeError and AttributeError come of JSON in a shape that Authlib does not expect.
FAULTS = (AuthlibBaseError, JoseError, OSError, ValueError, KeyError, RuntimeError, TypeError, AttributeError)
_PATIENCE_S = 10
_LONGEST_CAUSE = 1500
_KEYCLOAK_ROLES = ("realm_access.", "resource_access.")


class _Session(OAuth2Session):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        trust_company(self)

    def parse_response_token(self, response: requests.Response) -> Any:
        """Authlib takes any JSON without an `error` for a token, whatever its status."""
        token = super().parse_response_token(response)
        response.raise_for_status()
        return token


class _Provider(DjangoOAuth2App):
    client_cls = _Session

    def fetch_access_token(self, redirect_uri: str | None = None, **kwargs: Any) -> Any:
        """Discovery says what the provider can do, and not what it expects of this client. So each way gets a try."""
        refusals = []
        for way, credentials in self._ways_to_authenticate().items():
            try:
                return super().fetch_access_token(redirect_uri, auth=credentials, **kwargs)
            except (AuthlibBaseError, requests.HTTPError) as error:
                if not _may_be_about_the_client(error):
                    raise
                refusals.append(f"With {way}: {error}")
        raise ValueError(
            "The provider refused the product. Check RFLAB_OIDC_CLIENT_ID, and that RFLAB_OIDC_CLIENT_SECRET is right "
            f"and has not expired. {' '.join(refusals)}"
        )

    def _ways_to_authenticate(self) -> dict[str, Any]:
        offered = self.load_server_metadata().get("token_endpoint_auth_methods_supported") or []
        plain = (self.client_id, self.client_secret)
        # RFC 6749, 2.3.1. A space becomes %20, which every decoder takes for one.
        encoded = tuple(quote(part, safe="") for part in plain)
        basic = {"client_secret_basic": OAuth2ClientAuth(*encoded, "client_secret_basic")}
        # Some providers do not decode. Authlib sends this header in Latin-1.
        if encoded != plain and max("".join(plain)) <= "\xff":
            basic["client_secret_basic, not form-encoded"] = OAuth2ClientAuth(*plain, "client_secret_basic")
        if "client_secret_post" not in offered:
            return basic
        post = {"client_secret_post": OAuth2ClientAuth(*plain, "client_secret_post")}
        return basic | post if "client_secret_basic" in offered else post | basic


def _may_be_about_the_client(error: Any) -> bool:
    """Providers have many words for a client that they do not know, and one for a bad code."""
    if isinstance(error, requests.HTTPError):
        return error.response.status_code in (400, 401, 403)
    return bool(error.error != "invalid_grant")


class _IdToken(CodeIDToken):
    def validate(self, now: int | None = None, leeway: int = 0) -> None:
        """The library names the claim that is wrong. An admin needs its value too."""
        try:
            super().validate(now, leeway)
        except ClaimError as error:
            sent = self.get(error.claim)
            if error.claim in ("exp", "nbf", "iat") and isinstance(sent, int | float):
                raise ValueError(
                    f"The token is not valid now: its {error.claim} is {sent - time.time():+.0f} s from this server's "
                    "clock. Check that clock, and the provider's."
                ) from error
            if variable := {"iss": "RFLAB_OIDC_ISSUER", "aud": "RFLAB_OIDC_CLIENT_ID"}.get(error.claim):
                raise ValueError(f"The token's {error.claim} is {sent!r}, which is not {variable}.") from error
            raise


def connect() -> Any:
    options: Any = settings.SINGLE_SIGN_ON
    return OAuth().register(
        "company",
        client_cls=_Provider,
        client_id=options["client_id"],
        client_secret=options["client_secret"],
        server_metadata_url=f"{options['issuer'].rstrip('/')}/.well-known/openid-configuration",
        client_kwargs={"scope": options["scope"], "code_challenge_method": "S256", "default_timeout": _PATIENCE_S},
    )


def verified_claims(request: HttpRequest) -> Claims:
    """Of the person whom the provider has sent back with this request."""
    options: Any = settings.SINGLE_SIGN_ON
    provider = connect()
    issuer = options["issuer"].rstrip("/")
    # Google may leave the scheme out, and is one issuer either way.
    aliases = [issuer.partition("://")[2]] if issuer == sso_claims.GOOGLE else []
    checks = {
        "iss": {"essential": True, "values": [issuer, f"{issuer}/", *aliases]},
        "aud": {"essential": True, "value": options["client_id"]},
    }
    token = provider.authorize_access_token(request, claims_options=checks, claims_cls=_IdToken)
    if "userinfo" not in token:
        raise ValueError("The provider sent no ID token. RFLAB_OIDC_SCOPE must include openid.")
    claims = dict(token["userinfo"])
    if not isinstance(claims["sub"], str) or not 0 < len(claims["sub"]) <= 255:
        raise ValueError("The token has no usable subject.")
    if claims["iss"] in aliases:
        claims["iss"] = issuer
    if _lacks_groups(claims) and options["groups_claim"].startswith(_KEYCLOAK_ROLES):
        claims = _roles_in_access_token(provider, token["access_token"], claims) | claims
    return _user_info(provider, token, claims) | claims


def _lacks_groups(claims: Claims) -> bool:
    options: Any = settings.SINGLE_SIGN_ON
    name = options["groups_claim"]
    return bool(options["roles"]) and sso_claims.at(claims, name) is None and not sso_claims.is_withheld(claims, name)


def _roles_in_access_token(provider: Any, access_token: str, claims: Claims) -> dict[str, Any]:
    """Keycloak puts them only there, unless it is told otherwise."""
    keys = KeySet.import_key_set(provider.fetch_jwk_set())
    try:
        access = jwt.decode(access_token, keys, provider.server_metadata.get("id_token_signing_alg_values_supported"))
    except (JoseError, ValueError):
        return {}
    if any(access.claims.get(name) != claims[name] for name in ("iss", "sub")):
        return {}
    return {name: value for name, value in access.claims.items() if f"{name}." in _KEYCLOAK_ROLES}


def _user_info(provider: Any, token: Any, claims: Claims) -> dict[str, Any]:
    """Some providers keep names, addresses and groups out of the token."""
    needs_groups = _lacks_groups(claims)
    is_whole = {"name", "email"} <= claims.keys() and not needs_groups
    if is_whole or not provider.server_metadata.get("userinfo_endpoint"):
        return {}
    try:
        more = dict(provider.userinfo(token=token))
    except FAULTS as error:
        if needs_groups:
            raise
        logger.warning("Single sign-on went on without the provider's user info. %s", cause_of(error))
        return {}
    if more.get("sub") != claims["sub"]:
        raise ValueError("The provider described another user than the token's.")
    if "email" in claims and more.get("email") != claims["email"]:
        more.pop("email_verified", None)
    return more


def cause_of(error: Exception, code: str = "") -> str:
    """One line for the log. A provider's words may repeat our secret, the sign-in's `code` or a token."""
    options: Any = settings.SINGLE_SIGN_ON
    cause = f"{type(error).__name__}: {error}"
    for secret in filter(None, (*_spellings(options["client_id"], options["client_secret"]), code)):
        cause = cause.replace(secret, "[hidden]")
    cause = re.sub(r"eyJ[\w.-]{10,}", "[hidden]", cause)
    cause = "".join(letter if letter.isprintable() else " " for letter in cause[:_LONGEST_CAUSE])
    if isinstance(error, requests.exceptions.SSLError):
        return f"TLS failed. Check the provider's certificate. A company's own CA needs RFLAB_CA_FILE. {cause}"
    return cause


def _spellings(client_id: str, secret: str) -> list[str]:
    encoded = quote(secret, safe="")
    pairs = (f"{client_id}:{secret}", f"{quote(client_id, safe='')}:{encoded}")
    headers = [base64.b64encode(pair.encode("latin-1", "replace")).decode() for pair in pairs]
    return [*headers, encoded, encoded.replace("%20", "+"), secret, secret.replace("+", " ")]
