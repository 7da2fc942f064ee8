"""A JSON answer that takes long, with lines of progress ahead of it for a script that asks for them."""

import json
import logging
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextvars import Context, copy_context
from queue import SimpleQueue
from typing import Any, TypeVar

from django.db import connections
from django.http import HttpRequest, JsonResponse, StreamingHttpResponse
from django.http.response import HttpResponseBase

from ..reader.grid import Progress
from ..records.outages import outage_of
from ..sandbox.waiting import RETRY_AFTER_S, BusyError

T = TypeVar("T")
Work = Callable[[Callable[[Progress], None] | None], T]
_LINES = "application/x-ndjson"
_log = logging.getLogger(__name__)


def answer_with_progress(
    request: HttpRequest, work: Work[T], answer: Callable[[T], dict[str, Any]]
) -> HttpResponseBase:
    """`work` may run in a thread of its own, and so with a connection of its own to the database."""
    if _LINES not in request.headers.get("Accept", ""):
        return JsonResponse(answer(work(None)))
    # The lines are made after the middleware has returned, and still on this request's behalf.
    lines = (f"{json.dumps(each)}\n" for each in _messages(work, answer, copy_context()))
    # nginx would hold the lines back until the last.
    return StreamingHttpResponse(lines, content_type=_LINES, headers={"X-Accel-Buffering": "no"})


def _in_thread(work: Work[T], on_progress: Callable[[Progress], None]) -> T:
    try:
        return work(on_progress)
    finally:
        connections.close_all()


def _messages(work: Work[T], answer: Callable[[T], dict[str, Any]], context: Context) -> Iterator[dict[str, Any]]:
    steps: SimpleQueue[Progress | None] = SimpleQueue()
    with ThreadPoolExecutor(1) as pool:
        outcome = pool.submit(lambda: context.run(_in_thread, work, steps.put))
        outcome.add_done_callback(lambda _: steps.put(None))
        while step := steps.get():
            yield {"progress": step._asdict()}
    try:
        yield {"answer": context.run(answer, outcome.result())}
    except BusyError:
        yield {"retry_after_s": RETRY_AFTER_S}
    except Exception as error:
        # The status has been sent. The script takes a stream with no answer for a fault.
        _log.exception("A streamed answer failed.")
        if outage := outage_of(error):
            yield {"refusal": outage.value}
