"""The production server."""

import gc
import threading
from collections.abc import Callable
from typing import Any

from django.core.wsgi import get_wsgi_application
from django.urls import get_resolver
from gunicorn.app.base import BaseApplication

from evaluations.exhibit import renderer

# Threads mostly wait, on the database or on a renderer, so a long PDF holds up no page.
# `views/busy.py` bounds how many of them may wait for one.
_THREADS = 12
# With those of the threads that render ahead, sweep, send mail and see to old jobs, and of the child that loads those.
CONNECTIONS_PER_WORKER = _THREADS + 5
# How long a stop waits for requests. Compose's stop_grace_period must be longer.
GRACEFUL_TIMEOUT_S = 60


def _start_threads() -> None:
    from evaluations.old_jobs.background import keep_loading
    from evaluations.records.database import keep_readable
    from evaluations.records.documents.sweeping import keep_sweeping
    from evaluations.records.mail import outbox
    from evaluations.records.reports.prerendering import Ahead

    keep_readable()
    threading.Thread(target=renderer.warm_up, daemon=True).start()
    Ahead().start()
    threading.Thread(target=keep_sweeping, daemon=True).start()
    threading.Thread(target=keep_loading, daemon=True).start()
    if outbox.is_on():
        threading.Thread(target=outbox.keep_sending, daemon=True).start()


class Server(BaseApplication):
    def __init__(self, bind: str, workers: int, on_ready: Callable[[], None]) -> None:
        self.options = {
            "bind": bind,
            "workers": workers,
            "worker_class": "gthread",
            "threads": _THREADS,
            "graceful_timeout": GRACEFUL_TIMEOUT_S,
            "preload_app": True,
            "loglevel": "warning",
            "control_socket_disable": True,
            "when_ready": lambda arbiter: on_ready(),
            "post_worker_init": lambda worker: _start_threads(),
        }
        super().__init__()

    def load_config(self) -> None:
        for name, value in self.options.items():
            if name in self.cfg.settings:
                self.cfg.set(name, value)

    def load(self) -> Any:
        get_resolver().check()
        application = get_wsgi_application()
        # What is loaded by now lives for good, and need not be searched for garbage during a large evaluation.
        gc.freeze()
        gc.set_threshold(20_000)
        return application
