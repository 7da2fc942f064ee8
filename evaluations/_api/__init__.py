"""The HTTP API: JSON in, the same records and rules as the pages, JSON out."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.urls import path
from ninja import NinjaAPI

from . import _access, _devices, _errors, _evaluating, _reports

_api = NinjaAPI(
    title="RF Exposure Lab",
    version="1",
    description="Send `Authorization: Bearer TOKEN`. Make a token on your account's page.",
    urls_namespace="api-v1",
    auth=_access.Bearer(),
    parser=_errors.ExactParser(),
    docs_decorator=_access.for_users_and_tokens,
)
for _module in (_evaluating, _devices, _reports):
    _api.add_router("", _module.router)
for _kind in _errors.KINDS:
    _api.add_exception_handler(_kind, _errors.answer)  # type: ignore[arg-type]


def _no_route(request: HttpRequest, rest: str) -> HttpResponse:
    return _errors.answer(request, _errors.Refusal(404, "There is no such route. /api/v1/docs lists them."))


urls: Any = _api.urls
urls[0].append(path("<path:rest>", _no_route))
for _pattern in urls[0]:
    # A token takes the place of both the sign-in and the cookie.
    _pattern.callback.login_required, _pattern.callback.csrf_exempt = False, True
