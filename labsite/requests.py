"""Who sent a request, and why one is refused before it reaches a view."""

import ipaddress
import re
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin

_MOST_SIGNED_OUT_BYTES = 64 * 1024


def client_address(request: HttpRequest) -> str | None:
    """Behind the proxy, the last entry of X-Forwarded-For is the proxy's own. The client wrote those before it."""
    if settings.PUBLIC_URL:
        last = request.headers.get("X-Forwarded-For", "").rpartition(",")[2].strip()
        with_port = re.fullmatch(r"\[(.*)\](?::\d+)?|([\d.]+):\d+", last)
        address = (with_port[1] or with_port[2]) if with_port else last
        try:
            return str(ipaddress.ip_address(address)).partition("%")[0]
        except ValueError:
            pass
    return request.META.get("REMOTE_ADDR") or None


class SmallWhenSignedOut(MiddlewareMixin):
    """It stands before the CSRF check, which is the first to read a body, and would put any upload on the disk."""

    def process_view(self, request: HttpRequest, view: Any, *arguments: Any) -> HttpResponse | None:
        # The API has no CSRF check, and reads no body before it has a token.
        if getattr(view, "csrf_exempt", False):
            return None
        length = request.META.get("CONTENT_LENGTH") or "0"
        if request.user.is_authenticated or (length.isdecimal() and int(length) <= _MOST_SIGNED_OUT_BYTES):
            return None
        message = f"Sign in first. Until then, a request may hold {_MOST_SIGNED_OUT_BYTES // 1024} kB.\n"
        return HttpResponse(message, status=413, content_type="text/plain")


def _cause(request: HttpRequest, reason: str) -> tuple[str, str]:
    origin = request.headers.get("Origin", "")
    if origin == "null":
        return (
            "The browser hid where this form came from",
            "It sent “Origin: null”. That happens inside another site's frame, with some privacy add-ons, and when "
            "a proxy sets “Referrer-Policy: no-referrer”. Open this site in a tab of its own, or ask an admin to "
            "have the proxy leave that header alone.",
        )
    if reason.startswith(("Origin", "Referer")):
        return (
            "This form came from another address",
            "The browser's address is not the one that the server knows as its own. Behind a proxy, an admin must "
            "set RFLAB_PUBLIC_URL to the address that people use.",
        )
    if "cookie not set" in reason:
        return "The browser sent no cookie", "Allow cookies for this site, load the page again, and send it again."
    return "This page was open for too long", "Go back, where your input should still be, and send it again."


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    title, advice = _cause(request, reason)
    response = render(request, "403_csrf.html", {"title": title, "advice": advice}, status=403)
    # For the pages' scripts, which show no page.
    response["X-Refusal"] = f"{title}."
    return response
