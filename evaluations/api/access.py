"""Who calls, whether they may, and how much."""

from collections.abc import Callable
from typing import Any

from django.contrib.auth.models import User
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from ninja.errors import AuthenticationError
from ninja.security import HttpBearer

from ..old_jobs.zips import MOST_ZIP_BYTES, MOST_ZIP_MB
from ..reader.grid import MAX_FILE_BYTES, MAX_FILE_MB
from ..records.accounts.tokens import count_request, token_of
from ..views.access import VIEW
from .errors import Refusal, answer

REQUESTS_PER_MINUTE = 300
_MOST_JSON_BYTES = 2 * 1024 * 1024
_MOST_FORM_BYTES = MAX_FILE_BYTES + 1024 * 1024
_TAKE_FILES = ("/evaluate", "/documents", "/pictures")


class Bearer(HttpBearer):
    """It runs before a body is read."""

    def __init__(self, permission: str = VIEW) -> None:
        super().__init__()
        self.permission = permission

    def authenticate(self, request: HttpRequest, token: str) -> User:
        found = token_of(token)
        if found is None:
            raise Refusal(401, "This token is not known.")
        if found.ended or not found.user.is_active:
            raise Refusal(401, f"This token is {found.ended or 'of an account that is no longer active'}.")
        if count_request(found) > REQUESTS_PER_MINUTE:
            wait = {"Retry-After": str(60 - timezone.now().second)}
            raise Refusal(429, f"A token may make {REQUESTS_PER_MINUTE} requests in a minute.", wait)
        if not found.user.has_perms({VIEW, self.permission}):
            raise Refusal(403, f"The roles of {found.user.username} do not allow this.")
        _check_size(request)
        request.user = found.user
        return found.user


def _check_size(request: HttpRequest) -> None:
    length = request.META.get("CONTENT_LENGTH") or "0"
    is_upload = request.content_type == "multipart/form-data" and request.path.endswith(_TAKE_FILES)
    if "Transfer-Encoding" in request.headers:
        raise Refusal(411, "Send the body whole, with its Content-Length.")
    if request.content_type == "multipart/form-data" and request.path.endswith("/old-jobs"):
        if not length.isdecimal() or int(length) > MOST_ZIP_BYTES + 1024 * 1024:
            raise Refusal(413, f"A zip may have {MOST_ZIP_MB:,} MB. Split it.")
    elif not length.isdecimal() or int(length) > (_MOST_FORM_BYTES if is_upload else _MOST_JSON_BYTES):
        advice = " Leave out `evaluations`, which a PUT does not need." if request.method == "PUT" else ""
        raise Refusal(413, f"Files may have {MAX_FILE_MB} MB in all, and any other body 2 MB.{advice}")


def for_users_and_tokens(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """The schema and its page are for a browser that is signed in, too."""

    def guarded(request: HttpRequest, **arguments: Any) -> HttpResponse:
        try:
            if request.user.is_authenticated or Bearer()(request):
                return view(request, **arguments)
        except Refusal as error:
            return answer(request, error)
        if "text/html" in request.headers.get("Accept", ""):
            return redirect_to_login(request.path)
        return answer(request, AuthenticationError())

    return guarded
