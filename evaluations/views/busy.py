"""How many requests may wait for a render or a reading, and what the others are told."""

import socket
from collections.abc import Callable
from functools import partial

from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render

from ..sandbox.waiting import RETRY_AFTER_S, BusyError, Places, Waiter, on_behalf_of

# Of a worker's 12 threads. Downloads leave some places to issues and imports, and those leave threads to pages.
MOST_DOWNLOADS_WAITING = 7
MOST_WAITING = 9
_READS = ("GET", "HEAD")
places = Places()


def _has_gone(request: HttpRequest) -> bool:
    client = request.META.get("gunicorn.socket")
    # A form is an order, such as to issue a report, and is carried out even if its sender moves on.
    if client is None or request.content_type == "application/x-www-form-urlencoded":
        return False
    try:
        return not client.recv(1, socket.MSG_PEEK | socket.MSG_DONTWAIT)
    except (BlockingIOError, TimeoutError):
        return False
    except OSError:
        return True


def busy_response(request: HttpRequest, error: BusyError, send_again: QueryDict | None = None) -> HttpResponse:
    """The page posts the fields of `send_again` by itself, so they must hold no password."""
    retries = request.method in _READS
    fields = [(name, value) for name, values in (send_again or QueryDict()).lists() for value in values]
    context = {
        "retries": retries,
        "retry_after_s": RETRY_AFTER_S,
        "fields": [(name, value) for name, value in fields if name != "csrfmiddlewaretoken"],
    }
    response = render(request, "busy.html", context, status=503)
    response["Retry-After"] = RETRY_AFTER_S
    # For the pages' scripts, which show no page.
    response["X-Busy"] = "1"
    response["X-Refusal"] = str(error)
    if retries:
        response["Refresh"] = RETRY_AFTER_S
    return response


class BoundedWaiting:
    """The middleware. The API answers a `BusyError` itself, in JSON."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        most_places = MOST_DOWNLOADS_WAITING if request.method in _READS else MOST_WAITING
        with on_behalf_of(Waiter(places, most_places, partial(_has_gone, request))):
            return self.get_response(request)

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        return busy_response(request, error) if isinstance(error, BusyError) else None
