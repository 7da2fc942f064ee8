from collections.abc import Callable

from django.contrib.sessions.exceptions import SessionInterrupted
from django.contrib.sessions.middleware import SessionMiddleware
from django.db import Error
from django.http import HttpRequest, HttpResponse

from evaluations.records.outages import stops_only_writes

View = Callable[[HttpRequest], HttpResponse]

# Inline styles stay allowed for the Django admin. Scripts come only from our own files.
_POLICY = (
    "default-src 'self'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; "
    "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
)


def protective_headers(get_response: View) -> View:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response.setdefault("Content-Security-Policy", _POLICY)
        # Clients' products are confidential, and a cached verdict could be an old one.
        response.setdefault("Cache-Control", "private, no-store")
        return response

    return middleware


class Sessions(SessionMiddleware):
    """A page is shown even if its session cannot be stored. A redirect is not, as its next step needs the session."""

    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:
        try:
            return super().process_response(request, response)
        except (Error, SessionInterrupted) as error:
            if request.method in ("GET", "HEAD") and response.status_code == 200 and stops_only_writes(error):
                return response
            raise
