"""Single sign-on with OpenID Connect. Authlib makes the exchange, and checks the token."""

import logging
import secrets

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme

from ..records.accounts.sso import user_of
from ..records.devices.changes import Actor
from ..records.reports.review import RefusedError

logger = logging.getLogger(__name__)


def linking_url(request: HttpRequest) -> str:
    """A link, since the content policy lets no form lead to another site. Its code stands in for the CSRF token."""
    return f"{reverse('sso_start')}?link={request.session.setdefault('sso_code', secrets.token_urlsafe())}"


def _failed(request: HttpRequest, error: Exception) -> HttpResponse:
    from authlib.integrations.base_client import MismatchingStateError

    from .sso_provider import cause_of

    if isinstance(error, RefusedError):
        why = str(error)
    elif isinstance(error, MismatchingStateError):
        why = f"It was begun too long ago, or not at {settings.SITE_URL}. Open that address, and try again."
    else:
        logger.warning("Single sign-on failed. %s", cause_of(error, request.GET.get("code", "")))
        why = f"The provider {_what_it_did(request, error)}. The server's log has the cause."
    messages.error(request, f"Single sign-on failed. {why}")
    return redirect("account" if request.user.is_authenticated else "login")


def _what_it_did(request: HttpRequest, error: Exception) -> str:
    from requests.exceptions import ConnectionError, SSLError, Timeout

    if request.GET.get("error") == "access_denied":
        return "did not allow it"
    if isinstance(error, SSLError):
        return "could not be reached securely"
    if isinstance(error, ConnectionError | Timeout):
        return "could not be reached"
    return "gave an answer that was not accepted"


@login_not_required
def start(request: HttpRequest) -> HttpResponse:
    from .sso_provider import FAULTS, connect

    if not settings.SINGLE_SIGN_ON:
        raise Http404
    code = request.GET.get("link")
    request.session["sso_links"] = request.user.pk if code and code == request.session.get("sso_code") else None
    request.session["sso_next"] = request.GET.get("next", "")
    try:
        response: HttpResponse = connect().authorize_redirect(request, settings.SITE_URL + reverse("sso_callback"))
    except FAULTS as error:
        return _failed(request, error)
    return response


@login_not_required
def callback(request: HttpRequest) -> HttpResponse:
    from .sso_provider import FAULTS, verified_claims

    if not settings.SINGLE_SIGN_ON:
        raise Http404
    links = request.session.pop("sso_links", None)
    linking = Actor.of(request.user).user if links and links == request.user.pk else None
    try:
        claims = verified_claims(request)
    except FAULTS as error:
        return _failed(request, error)
    try:
        user = user_of(claims, linking)
    except RefusedError as error:
        return _failed(request, error)
    if linking:
        messages.success(request, "Your company account is linked. You can sign in with it from now on.")
        return redirect("account")
    target = request.session.pop("sso_next", "")
    login(request, user, "django.contrib.auth.backends.ModelBackend")
    return redirect(target if target.startswith("/") and url_has_allowed_host_and_scheme(target, None) else "home")
