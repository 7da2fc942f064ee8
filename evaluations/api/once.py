"""Any request that changes something may carry an `Idempotency-Key`."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import HttpRequest

from ..records.devices.repeated_requests import CREATE_ROUTE
from ..records.refusals import RefusedError
from ..views.once import KEY_HEADER, answer_again, take_turn


def once(operation: Callable[..., Any]) -> Callable[..., Any]:
    """It is put around every operation, and so runs after the token and the body have been checked."""

    @wraps(operation)
    def guarded(request: HttpRequest, **arguments: Any) -> Any:
        key = request.headers.get(KEY_HEADER)
        takes_own_turn = f"{request.method} {request.path}" == CREATE_ROUTE
        done = take_turn(request, key, operation) if key and request.method != "GET" and not takes_own_turn else None
        if done is None:
            return operation(request, **arguments)
        if answer := answer_again(request, done):
            return answer
        raise RefusedError(f"This request was carried out, but its answer was lost. Read device {done.device_id}.")

    return guarded
