"""A request that carries a key is carried out once, and each repeat of it gets the first one's answer."""

import contextlib
import hashlib
import hmac
import json
import logging
import re
from collections.abc import Callable
from http import HTTPStatus
from typing import Any

from django.contrib import messages
from django.contrib.auth.models import User
from django.core.exceptions import BadRequest
from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.urls import reverse

from ..models import DoneRequest
from ..records.once import Attempt, attempting
from ..sandbox.waiting import BusyError
from .access import View
from .busy import busy_response

KEY_HEADER = "Idempotency-Key"
KEY_FIELD = "idempotency_key"
MOST_JSON_MB = 4
# A token's secret is derived from a page's key, so a short one will not do.
_PAGE_KEY = re.compile("[0-9a-f]{32,128}")
_SAFE_METHODS = ("GET", "HEAD", "OPTIONS")
_FORMS = ("multipart/form-data", "application/x-www-form-urlencoded")
_ANSWER_LOST = "This was carried out when it was first sent, but its answer was lost. Check that all of it was done."
_log = logging.getLogger(__name__)


def answers_repeats(view: View) -> View:
    """The view is called for a repeat too, in its turn, and knows what to do. None of its answers is stored."""
    vars(view)["answers_repeats"] = True
    return view


class Once:
    """The middleware. It stands after the sign-in and the CSRF check, and inside the messages."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        with contextlib.ExitStack() as turn:
            vars(request)["turn"] = turn
            response = self.get_response(request)
            if attempt := vars(request).get("first_attempt"):
                _keep_answer(request, attempt, response)
            return response

    def process_view(self, request: HttpRequest, view: Any, *arguments: Any) -> HttpResponse | None:
        # The API takes its turn later, once it knows the caller.
        if request.method in _SAFE_METHODS or getattr(view, "csrf_exempt", False) or request.user.is_anonymous:
            return None
        key = request.headers.get(KEY_HEADER) or request.POST.get(KEY_FIELD)
        if not key:
            return None
        if not _PAGE_KEY.fullmatch(key):
            raise BadRequest("This is not a key that the pages send.")
        try:
            done = take_turn(request, key, view)
        except BusyError as error:
            return busy_response(request, error)
        if done is None:
            return None
        return answer_again(request, done) or _lead_to_outcome(request, done)


def take_turn(request: HttpRequest, key: str, view: object) -> DoneRequest | None:
    """Wait for any other request with this key. Gives what was done already, if the view must not be called."""
    assert isinstance(request.user, User)
    attempt = Attempt(request.user, f"{request.method} {request.path}", key, _digest(request, key))
    vars(request)["turn"].enter_context(attempting(attempt))
    if getattr(view, "answers_repeats", False):
        return None
    done = attempt.done().first()
    if done is None:
        vars(request)["first_attempt"] = attempt
    return done


def is_oversized(request: HttpRequest) -> bool:
    """No view reads JSON of this size."""
    return int(request.META.get("CONTENT_LENGTH") or 0) > MOST_JSON_MB * 1024 * 1024


def _digest(request: HttpRequest, key: str) -> str:
    """Keyed, since a form may hold a password."""
    sent: list[object] = [sorted(request.GET.lists())]
    if request.content_type in _FORMS:
        # The CSRF token is masked anew each time.
        sent += sorted(field for field in request.POST.lists() if field[0] != "csrfmiddlewaretoken")
        for name, files in sorted(request.FILES.lists()):
            for file in files:
                content = hashlib.sha256()
                for chunk in file.chunks():
                    content.update(chunk)
                file.seek(0)
                sent.append((name, file.name, content.hexdigest()))
    elif not is_oversized(request):
        sent.append(hashlib.sha256(request.body).hexdigest())
    return hmac.new(key.encode(errors="replace"), json.dumps(sent).encode(), "sha256").hexdigest()


def _keep_answer(request: HttpRequest, attempt: Attempt, response: HttpResponse) -> None:
    """A request that did nothing has no row, so this keeps nothing of it, and it can be tried again."""
    status = HTTPStatus(response.status_code)
    is_json = response.get("Content-Type", "").startswith("application/json")
    try:
        if HTTPStatus.BAD_REQUEST <= status < HTTPStatus.INTERNAL_SERVER_ERROR:
            # Such as an issue of all markets that stopped halfway. What is left of it must stay possible.
            attempt.done().delete()
        # A page is never kept: it may show a secret.
        elif status < HTTPStatus.BAD_REQUEST and (is_json or "Location" in response or status == HTTPStatus.NO_CONTENT):
            answer = {
                "status": response.status_code,
                "headers": {name: response[name] for name in ("Content-Type", "Location") if name in response},
                "content": response.content.decode(),
                "messages": _waiting_messages(request),
            }
            attempt.done().update(answer=answer)
    except DatabaseError:
        # The action stands, so its sender must still be told so.
        _log.exception("An answer could not be kept for a repeat of its request.")


def _waiting_messages(request: HttpRequest) -> list[tuple[int, str]]:
    storage: Any = messages.get_messages(request)
    was_used = storage.used
    waiting = [(message.level, str(message)) for message in storage]
    storage.used = was_used
    return waiting


def answer_again(request: HttpRequest, done: DoneRequest) -> HttpResponse | None:
    if done.answer is None:
        return None
    # If the first answer did arrive, its cookie has them already.
    waiting = _waiting_messages(request)
    for level, text in done.answer["messages"]:
        if (level, text) not in waiting:
            messages.add_message(request, level, text)
    return HttpResponse(done.answer["content"], status=done.answer["status"], headers=done.answer["headers"])


def _lead_to_outcome(request: HttpRequest, done: DoneRequest) -> HttpResponse:
    messages.warning(request, _ANSWER_LOST)
    if done.device_id:
        url = reverse("device" if done.version else "history", args=[done.device_id])
    else:
        url = reverse("admin:index")
    return JsonResponse({"url": url}) if KEY_HEADER in request.headers else redirect(url)
