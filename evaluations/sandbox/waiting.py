"""Waiting for a child, or for a turn at one, never takes all of a server's threads.

A request that waits holds one of a few places. With none free it is told to come back, and it leaves a queue once its
client has gone. Work that has begun is finished, since its result is kept for whoever asks next. Outside a request,
as in a command, there is no bound.
"""

import contextlib
import threading
from collections.abc import Callable, Iterator
from contextvars import ContextVar
from dataclasses import dataclass

LOOK_EVERY_S = 0.02
RETRY_AFTER_S = 3


class BusyError(Exception):
    """Nothing was done, and the same request can be sent again."""

    def __init__(self) -> None:
        super().__init__("The server is busy making or reading other documents. Try again in a few seconds.")


class Places:
    """Those of one process."""

    def __init__(self) -> None:
        self.taken = 0
        self._lock = threading.Lock()

    def take(self, most: int) -> None:
        with self._lock:
            if self.taken >= most:
                raise BusyError
            self.taken += 1

    def give_back(self) -> None:
        with self._lock:
            self.taken -= 1


@dataclass
class Waiter:
    places: Places
    # It gets no place once so many are taken.
    most_places: int
    has_gone: Callable[[], bool]
    has_place: bool = False


_waiter: ContextVar[Waiter | None] = ContextVar("waiter", default=None)


@contextlib.contextmanager
def on_behalf_of(waiter: Waiter) -> Iterator[None]:
    outer = _waiter.set(waiter)
    try:
        yield
    finally:
        _waiter.reset(outer)


def is_for_a_request() -> bool:
    return _waiter.get() is not None


def stop_if_gone() -> None:
    """Whoever only seems to have gone is told to come back."""
    if (waiter := _waiter.get()) and waiter.has_gone():
        raise BusyError


@contextlib.contextmanager
def waiting() -> Iterator[None]:
    """Hold a place, unless this request has one already."""
    stop_if_gone()
    waiter = _waiter.get()
    if waiter is None or waiter.has_place:
        yield
        return
    waiter.places.take(waiter.most_places)
    waiter.has_place = True
    try:
        yield
    finally:
        waiter.has_place = False
        waiter.places.give_back()
