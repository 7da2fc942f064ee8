"""The answer to a request that failed: JSON for the API and a page for the rest, with the cause if it is an outage."""

import sys

from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.views import defaults

from evaluations.api.errors import Refusal, answer, drain
from evaluations.records.outages import Outage, outage_of


def _is_for_api(request: HttpRequest) -> bool:
    return request.path_info.startswith("/api/")


def _during(request: HttpRequest, outage: Outage) -> HttpResponse:
    if _is_for_api(request):
        return answer(request, Refusal(503, outage.value))
    drain(request)
    # Without the request, since the menu would ask the database.
    page = render_to_string("outage.html", {"cause": outage.value, "was_sent": request.method == "POST"})
    # The header is for the pages' scripts, which show no page.
    return HttpResponse(page, status=503, headers={"X-Refusal": outage.value})


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    # Django takes a session that it cannot store for one that was ended meanwhile.
    if outage := outage_of(exception):
        return _during(request, outage)
    if _is_for_api(request):
        return answer(request, exception)
    return defaults.bad_request(request, exception)


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    if _is_for_api(request):
        return answer(request, Refusal(403, "Your roles do not allow this."))
    return defaults.permission_denied(request, exception)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    if _is_for_api(request):
        return answer(request, Refusal(404, "There is no such route. /api/v1/docs lists them."))
    return defaults.page_not_found(request, exception)


def server_error(request: HttpRequest) -> HttpResponse:
    # Django calls this while it handles the error, and does not pass it.
    if outage := outage_of(sys.exception()):
        return _during(request, outage)
    if _is_for_api(request):
        return answer(request, Refusal(500, "Something went wrong on the server. The cause is in its log."))
    return defaults.server_error(request)
