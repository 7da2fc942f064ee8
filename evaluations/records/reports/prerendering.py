"""Render a device's drafts soon after it is saved, so that nobody waits for them. Only a server does this."""

import logging
import threading
import time

from django.db import connection

from ...exhibit import renderer
from ...models import Channel, Device
from ..devices.changes import on_saved
from ..devices.record import in_market_order
from ..locks import exclusive
from .documents import draft_ahead

logger = logging.getLogger(__name__)
# One save often follows another, and a long render would slow that one down even at low priority.
_PAUSE_S, _PAUSE_PER_CHANNEL_S = 1, 0.02
_REST_AFTER_S = 120


class Ahead:
    def __init__(self) -> None:
        # By device: the version, and when to start.
        self._due: dict[int, tuple[int, float]] = {}
        self._changed = threading.Condition()

    def start(self) -> None:
        on_saved.append(self.note)
        threading.Thread(target=self._work, daemon=True).start()

    def note(self, device_id: int, version: int) -> None:
        pause_s = _PAUSE_S + _PAUSE_PER_CHANNEL_S * Channel.objects.filter(mode__radio__device=device_id).count()
        with self._changed:
            self._due[device_id] = version, time.monotonic() + pause_s
            self._changed.notify()

    def _next(self) -> tuple[int, int]:
        with self._changed:
            while True:
                if not self._changed.wait_for(lambda: self._due, _REST_AFTER_S):
                    renderer.rest()
                    continue
                device_id, (version, at) = min(self._due.items(), key=lambda each: each[1][1])
                if at <= time.monotonic():
                    del self._due[device_id]
                    return device_id, version
                self._changed.wait(at - time.monotonic())

    def _work(self) -> None:
        while True:
            try:
                prepare(*self._next())
            except Exception:
                # Whoever asks for the draft gets it rendered, or gets the error.
                logger.exception("A draft could not be rendered ahead.")
            finally:
                connection.close()


def prepare(device_id: int, version: int) -> None:
    """It does nothing for a version that is no longer the latest, and stops as soon as it is not."""
    latest = Device.objects.filter(pk=device_id, version=version, archived=False)
    if (device := latest.first()) is None:
        return
    # All the workers together take one core and one render's memory.
    with exclusive("ahead"):
        for evaluation in in_market_order(device.evaluations.defer("summary")):
            draft_ahead(device, evaluation, latest.exists)
