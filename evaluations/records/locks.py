"""Locks that hold across processes without holding up the database's writers. A dead holder frees them."""

import contextlib
import fcntl
import os
import time
import zlib
from collections.abc import Iterator
from pathlib import Path

from django.db import DatabaseError, connection

from ..sandbox.waiting import LOOK_EVERY_S, is_for_a_request, stop_if_gone, waiting
from .outages import optional_write

# A lock that is held for longer is probably held through a render.
_SHORT_WAIT_S = 2


@contextlib.contextmanager
def exclusive(name: str) -> Iterator[None]:
    """A request that waits long for it needs a place among the waiters, and so may get a `BusyError`."""
    if not is_for_a_request():
        with _lock(name, wait=True):
            yield
        return
    long_from = time.monotonic() + _SHORT_WAIT_S
    with contextlib.ExitStack() as place:
        has_place = False
        while True:
            with if_free(name) as is_held:
                if is_held:
                    place.close()
                    yield
                    return
            stop_if_gone()
            if not has_place and time.monotonic() > long_from:
                place.enter_context(waiting())
                has_place = True
            time.sleep(LOOK_EVERY_S)


@contextlib.contextmanager
def exclusive_if_possible(name: str) -> Iterator[None]:
    """For work that is only wasteful to do twice. It goes ahead when the disk has no room for the lock."""
    with contextlib.ExitStack() as held:
        with optional_write():
            held.enter_context(exclusive(name))
        yield


def if_free(name: str) -> contextlib.AbstractContextManager[bool]:
    """Take the lock only if nobody holds it, and give whether it was taken."""
    return _lock(name, wait=False)


def _lock(name: str, wait: bool) -> contextlib.AbstractContextManager[bool]:
    return _advisory_lock(name, wait) if connection.vendor == "postgresql" else _file_lock(name, wait)


@contextlib.contextmanager
def _advisory_lock(name: str, wait: bool) -> Iterator[bool]:
    key = zlib.crc32(f"rflab {name}".encode())
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)" if wait else "SELECT pg_try_advisory_lock(%s)", [key])
        is_held = wait or cursor.fetchone()[0]
    try:
        yield is_held
    finally:
        if is_held:
            # A connection that was lost has freed it already.
            with contextlib.suppress(DatabaseError), connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_unlock(%s)", [key])


@contextlib.contextmanager
def _file_lock(name: str, wait: bool) -> Iterator[bool]:
    connection.ensure_connection()
    path = Path(f"{connection.settings_dict['NAME']}.{name}.lock")
    while True:
        with path.open("a") as file:
            try:
                fcntl.flock(file, fcntl.LOCK_EX if wait else fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                break
            # Each holder removes its file, so that none pile up. A lock on a removed file excludes nobody.
            if os.fstat(file.fileno()).st_nlink:
                try:
                    yield True
                finally:
                    path.unlink(missing_ok=True)
                return
    yield False
