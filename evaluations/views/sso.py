"""Single sign-on with OpenID Connect. Authlib makes the exchange, and checks the token."""

import logging
import secrets
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme

from ..records.accounts.sso import Claims, user_of
from ..records.devices.changes import Actor
from ..records.reports.review import RefusedError

logger = logging.getLogger(__name__)
_PATIENCE_S = 10


def _provider() -> Any:
    from authlib.integrations.django_client import OAuth

    if not (options := settings.SINGLE_SIGN_ON):
        raise Http404
    return OAuth().register(
        "company",
        client_id=options["client_id"],
        client_secret=options["client_secret"],
        server_metadata_url=f"{options['issuer'].rstrip('/')}/.well-known/openid-configuration",
        client_kwargs={"scope": options["scope"], "code_challenge_method": "S256", "default_timeout": _PATIENCE_S},
    )


def linking_url(request: HttpRequest) -> str:
    """A link, since the content policy lets no form lead to another site. Its code stands in for the CSRF token."""
    return f"{reverse('sso_start')}?link={request.session.setdefault('sso_code', secrets.token_urlsafe())}"


def _failed(request: HttpRequest, error: Exception) -> HttpResponse:
    from authlib.integrations.base_client import MismatchingStateError

    if isinstance(error, RefusedError):
        why = str(error)
    elif isinstance(error, MismatchingStateError):
        why = f"It was begun too long ago, or not at {settings.SITE_URL}. Open that address, and try again."
    elif getattr(error, "error", "") == "access_denied":
        why = "The provider did not allow it."
    else:
        logger.warning("Single sign-on failed. %r", error)
        cause = "could not be reached" if isinstance(error, OSError) else "gave an answer that was not accepted"
        why = f"The provider {cause}. The server's log has the cause."
    messages.error(request, f"Single sign-on failed. {why}")
    return redirect("account" if request.user.is_authenticated else "login")


@login_not_required
def start(request: HttpRequest) -> HttpResponse:
    provider, code = _provider(), request.GET.get("link")
    request.session["sso_links"] = request.user.pk if code and code == request.session.get("sso_code") else None
    request.session["sso_next"] = request.GET.get("next", "")
    try:
        response: HttpResponse = provider.authorize_redirect(request, settings.SITE_URL + reverse("sso_callback"))
    except (OSError, ValueError, RuntimeError) as error:
        return _failed(request, error)
    return response


def _claims(request: HttpRequest, provider: Any) -> Claims:
    options: Any = settings.SINGLE_SIGN_ON
    issuer = options["issuer"].rstrip("/")
    checks = {
        "iss": {"essential": True, "values": [issuer, f"{issuer}/"]},
        "aud": {"essential": True, "value": options["client_id"]},
    }
    token = provider.authorize_access_token(request, claims_options=checks)
    claims = dict(token["userinfo"])
    if not isinstance(claims["sub"], str) or not 0 < len(claims["sub"]) <= 255:
        raise ValueError("The token has no usable subject.")
    # Some providers keep names and groups out of the token.
    wanted = {"name", *([options["groups_claim"]] if options["roles"] else [])}
    if wanted - claims.keys() and provider.server_metadata.get("userinfo_endpoint"):
        more = provider.userinfo(token=token)
        if more["sub"] != claims["sub"]:
            raise ValueError("The provider described another user than the token's.")
        return {**more, **claims}
    return claims


@login_not_required
def callback(request: HttpRequest) -> HttpResponse:
    from authlib.common.errors import AuthlibBaseError
    from joserfc.errors import JoseError

    provider, links = _provider(), request.session.pop("sso_links", None)
    linking = Actor.of(request.user).user if links and links == request.user.pk else None
    try:
        user = user_of(_claims(request, provider), linking)
    except (AuthlibBaseError, JoseError, OSError, ValueError, KeyError, RuntimeError, RefusedError) as error:
        return _failed(request, error)
    if linking:
        messages.success(request, "Your company account is linked. You can sign in with it from now on.")
        return redirect("account")
    target = request.session.pop("sso_next", "")
    login(request, user, "django.contrib.auth.backends.ModelBackend")
    return redirect(target if target.startswith("/") and url_has_allowed_host_and_scheme(target, None) else "home")
