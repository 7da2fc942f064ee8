"""The HTTP API: JSON in, the same records and rules as the pages, JSON out."""

from collections.abc import Callable
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.urls import path
from django.views.decorators.csrf import csrf_exempt
from ninja import NinjaAPI

from . import (
    access,
    devices,
    documents,
    elsewhere,
    errors,
    evaluating,
    filing,
    hosts,
    impact,
    library,
    old_jobs,
    once,
    permissive,
    pictures,
    queries,
    reports,
    where_used,
)

_api = NinjaAPI(
    title="RF Exposure Lab",
    version="1",
    description="Send `Authorization: Bearer TOKEN`. Make a token on your account's page. "
    "A request that changes something is carried out only once for each `Idempotency-Key` header.",
    urls_namespace="api-v1",
    auth=access.Bearer(),
    parser=errors.ExactParser(),
    docs_decorator=access.for_users_and_tokens,
)
_api.add_decorator(once.once)
for _module in (
    evaluating,
    library,
    filing,
    devices,
    hosts,
    documents,
    pictures,
    reports,
    permissive,
    queries,
    elsewhere,
    impact,
    where_used,
    old_jobs,
):
    _api.add_router("", _module.router)
for _kind in errors.KINDS:
    _api.add_exception_handler(_kind, errors.answer)  # type: ignore[arg-type]


def _no_route(request: HttpRequest, rest: str) -> HttpResponse:
    raise Http404


def _as_route(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    # A token takes the place of both the sign-in and the cookie.
    @login_not_required
    @csrf_exempt
    def route(request: HttpRequest, **arguments: Any) -> HttpResponse:
        response = view(request, **arguments)
        if response.status_code != 405:
            return response
        allowed = response["Allow"]
        return errors.answer(request, errors.Refusal(405, f"This route takes {allowed}.", {"Allow": allowed}))

    return route


urls: Any = _api.urls
urls[0].append(path("<path:rest>", _no_route))
for _pattern in urls[0]:
    _pattern.callback = _as_route(_pattern.callback)
