"""Every refusal has one shape: a message, and the fields that are to blame."""

import contextlib
import json
from collections.abc import Mapping
from typing import Any

from django.core.exceptions import RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.http.multipartparser import MultiPartParserError
from ninja import Schema
from ninja.errors import HttpError, ValidationError
from ninja.parser import Parser

from ..exhibit.renderer import RenderError
from ..forms.bounded_json import TooLargeError
from ..forms.device_bounds import api_bounds, bounded_text
from ..reader.grid import MAX_FILE_MB
from ..records.devices.archiving import ArchivedError, ReviewsWaitError
from ..records.devices.changes import StaleVersionError
from ..records.reports.review import RefusedError
from ..rules.inputs import InputError
from ..sandbox.waiting import RETRY_AFTER_S, BusyError
from .schemas import MOST_ERRORS

_MOST_DRAINED_MB = MAX_FILE_MB + 5
_PLAIN = {
    "extra_forbidden": "There is no such field.",
    "missing": "This is required.",
    "model_type": "This must be an object.",
    "model_attributes_type": "This must be an object.",
    "string_type": "This must be a text or a number.",
}


class FieldProblem(Schema):
    field: str
    message: str


class Problem(Schema):
    message: str
    errors: list[FieldProblem]


class Refusal(Exception):
    def __init__(self, status: int, message: str, headers: Mapping[str, str] | None = None) -> None:
        super().__init__(message)
        self.status, self.headers = status, headers


class BadFields(Exception):
    def __init__(self, by_field: Mapping[str, str]) -> None:
        self.by_field = by_field


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for name, value in pairs:
        if name in found:
            raise ValueError(f"“{name[:80]}” stands twice in one object")
        found[name] = value
    return found


class ExactParser(Parser):
    """A number stays the text that was sent, so that 7.0 keeps its digit."""

    def parse_body(self, request: HttpRequest) -> Any:
        pk = request.resolver_match.kwargs.get("id") if request.resolver_match else None
        text = bounded_text(request.body, api_bounds, pk)
        body = json.loads(text, parse_float=str, parse_int=str, object_pairs_hook=_without_repeats)
        # Half of a surrogate pair is valid JSON, and no text that can be stored.
        json.dumps(body, ensure_ascii=False).encode()
        return body


def _field_of(location: tuple[str | int, ...]) -> str:
    """It starts with where the value came from and, for a body, the name of our own argument."""
    return ".".join(map(str, location[2:] if location[0] == "body" else location[1:])) or "body"


def _how_to_go_on(error: RefusedError) -> str:
    """A page's refusal may name a button, which a program does not have."""
    if isinstance(error, ArchivedError):
        return "This device is archived, so its files stay as they are. PUT it with `archived` false first."
    if isinstance(error, ReviewsWaitError):
        return f"{error} To do so, send {[report.pk for report in error.waiting]} as `withdraw`."
    return str(error)


def _described(error: Exception) -> tuple[int, str, Mapping[str, str]]:
    match error:
        case Refusal():
            return error.status, str(error), {}
        case BadFields():
            return 422, "", error.by_field
        case ValidationError():
            return (
                422,
                "",
                {_field_of(each["loc"]): _PLAIN.get(each["type"], f"{each['msg']}.") for each in error.errors},
            )
        case InputError():
            return 422, "", {error.field or "device": str(error)}
        case StaleVersionError():
            return 409, "", {"version": f"{error} It is now at version {error.version}. Read it again."}
        case RefusedError():
            return 409, _how_to_go_on(error), {}
        case Http404():
            return 404, "There is no such device, market or report.", {}
        case RenderError() | BusyError():
            return 503, str(error), {}
        case HttpError(status_code=401):
            return 401, "Send a token, as “Authorization: Bearer TOKEN”.", {}
    return 400, f"The request cannot be read: {error.__cause__ or error}", {}


KINDS = (
    *(Refusal, BadFields, ValidationError, InputError, StaleVersionError, RefusedError, Http404, RenderError),
    *(BusyError, HttpError, MultiPartParserError, RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent),
)


def drain(request: HttpRequest) -> None:
    """A body that is left unread would break the caller's next request on this connection."""
    with contextlib.suppress(OSError):
        for _ in range(_MOST_DRAINED_MB):
            if not request.read(1024 * 1024):
                break


def answer(request: HttpRequest, error: Exception) -> HttpResponse:
    drain(request)
    # Ninja wraps whatever the parser raises.
    if isinstance(cause := error.__cause__, TooLargeError):
        error = BadFields({cause.field or "body": str(cause)})
    status, message, by_field = _described(error)
    errors = [{"field": field, "message": text} for field, text in list(by_field.items())[:MOST_ERRORS]]
    body = {"message": message or "{field}: {message}".format(**errors[0]), "errors": errors}
    headers = {"WWW-Authenticate": "Bearer"} if status == 401 else getattr(error, "headers", None)
    if isinstance(error, BusyError):
        headers = {"Retry-After": str(RETRY_AFTER_S)}
    return JsonResponse(body, status=status, headers=headers)
