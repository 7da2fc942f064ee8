"""Locks that hold across processes without holding up the database's writers. A dead holder frees them."""

import contextlib
import fcntl
import zlib
from collections.abc import Iterator
from pathlib import Path

from django.db import DatabaseError, connection


@contextlib.contextmanager
def exclusive(name: str) -> Iterator[None]:
    if connection.vendor == "postgresql":
        key = zlib.crc32(f"rflab {name}".encode())
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_lock(%s)", [key])
        try:
            yield
        finally:
            # A connection that was lost has freed it already.
            with contextlib.suppress(DatabaseError), connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_unlock(%s)", [key])
    else:
        connection.ensure_connection()
        with Path(f"{connection.settings_dict['NAME']}.{name}.lock").open("a") as file:
            fcntl.flock(file, fcntl.LOCK_EX)
            yield
