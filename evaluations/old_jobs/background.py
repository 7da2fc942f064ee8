"""A server's thread that sees to the waiting jobs. They are read in a process apart, so that no page waits for them."""

import logging
import time

import django
from django.apps import apps
from django.db import connection

from ..sandbox.child import Child, Limits

NICENESS = 10
# The time is also how long it may wait, idle, for the child that opens a long PDF.
_LIMITS = Limits(memory_mb=2000, time_s=900, answer_mb=1, niceness=NICENESS)
_JOBS_BEFORE_RESTART = 100
_LOOK_EVERY_S = 2
_log = logging.getLogger(__name__)


def keep_loading() -> None:
    from ..records.locks import if_free
    from .loading import is_any_waiting, load_next

    child = Child(_LIMITS, _JOBS_BEFORE_RESTART)
    while True:
        time.sleep(_LOOK_EVERY_S)
        try:
            if is_any_waiting():
                # One worker does them all, so that there is one such process.
                with if_free("old-jobs-worker") as is_ours:
                    while is_ours and load_next(lambda key: child.call(f"{__name__}:_load", key)):
                        pass
        except Exception:
            _log.exception("The reading of an old job was broken off.")
        finally:
            child.stop()
            connection.close()


def _load(key: int) -> None:
    """In the child, which must start Django before it imports a model. No draft is rendered ahead there."""
    if not apps.ready:
        django.setup()
    from .loading import load

    load(key)
