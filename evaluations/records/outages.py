"""When the database or a disk fails: the cause in words, and the writes that a read can do without."""

import contextlib
import errno
import logging
from collections.abc import Iterator
from enum import Enum

import psycopg
from django.db import Error, connection

logger = logging.getLogger(__name__)


class Outage(Enum):
    """Anyone may be shown these, so they name no host and no path. They are ASCII, to fit in a header."""

    FULL = "The server's disk is full, so nothing can be stored until an admin makes room."
    WRITE_REFUSED = "The server's disk refused a write, so an admin must check whether it is full or failing."
    READ_ONLY = "The database or its disk is read-only, so nothing can be stored until an admin changes that."
    BUSY = "The database is busy with another write that has not ended."
    CROWDED = "The database has no connection to spare."
    DOWN = "The database does not answer."
    DAMAGED = "The database is damaged, so an admin must restore a backup."


_BY_ERRNO = {
    errno.ENOSPC: Outage.FULL,
    errno.EDQUOT: Outage.FULL,
    errno.EFBIG: Outage.FULL,
    errno.EROFS: Outage.READ_ONLY,
}
# Both by the start of the code.
_BY_SQLITE_NAME = {
    "SQLITE_FULL": Outage.FULL,
    # SQLite reports a quota, or a limit on a file's size, as it does a broken disk.
    "SQLITE_IOERR_WRITE": Outage.WRITE_REFUSED,
    "SQLITE_IOERR_FSYNC": Outage.WRITE_REFUSED,
    "SQLITE_IOERR_SHMSIZE": Outage.WRITE_REFUSED,
    "SQLITE_READONLY": Outage.READ_ONLY,
    "SQLITE_BUSY": Outage.BUSY,
    "SQLITE_CORRUPT": Outage.DAMAGED,
    "SQLITE_NOTADB": Outage.DAMAGED,
    "SQLITE_CANTOPEN": Outage.DOWN,
    "SQLITE_IOERR": Outage.DOWN,
}
_BY_SQLSTATE = {
    "53100": Outage.FULL,
    "25006": Outage.READ_ONLY,
    "55P03": Outage.BUSY,
    "53300": Outage.CROWDED,
    "08": Outage.DOWN,
    "57P": Outage.DOWN,
    "XX001": Outage.DAMAGED,
    "XX002": Outage.DAMAGED,
}
# A refused connection has no code, only the server's words.
_CROWDED_WORDS = ("too many clients", "too many connections", "connection slots are reserved")
_ONLY_OF_WRITES = (Outage.FULL, Outage.WRITE_REFUSED, Outage.READ_ONLY, Outage.BUSY)


def outage_of(error: BaseException | None) -> Outage | None:
    """None for any other error, which is a fault of ours."""
    while error is not None:
        if outage := _own_outage(error):
            return outage
        error = error.__cause__ or error.__context__
    return None


def _own_outage(error: BaseException) -> Outage | None:
    if isinstance(error, OSError):
        return _BY_ERRNO.get(error.errno or 0)
    # lxml, through which a workbook goes to a temporary file, gives only the number's name.
    if type(error).__name__ == "SerialisationError":
        return _BY_ERRNO.get(getattr(errno, str(error).removeprefix("IO_"), 0))
    if isinstance(error, psycopg.OperationalError) and not error.sqlstate:
        return Outage.CROWDED if any(words in str(error) for words in _CROWDED_WORDS) else Outage.DOWN
    if isinstance(error, psycopg.Error):
        return _by_start(error.sqlstate or "", _BY_SQLSTATE)
    return _by_start(getattr(error, "sqlite_errorname", ""), _BY_SQLITE_NAME)


def _by_start(code: str, outages: dict[str, Outage]) -> Outage | None:
    return next((outage for start, outage in outages.items() if code.startswith(start)), None)


def stops_only_writes(error: BaseException) -> bool:
    return outage_of(error) in _ONLY_OF_WRITES


@contextlib.contextmanager
def optional_write() -> Iterator[None]:
    """Leave the block, and go on, if nothing can be written. Any transaction belongs inside it."""
    try:
        yield
    except (Error, OSError) as error:
        if not stops_only_writes(error):
            raise
        if outage_of(error) is not Outage.BUSY:
            logger.warning("A write that can wait was left out: %s", error)


@contextlib.contextmanager
def without_queueing() -> Iterator[None]:
    """A write fails as busy, and does not wait for SQLite's one writer. PostgreSQL has no such queue."""
    if connection.vendor != "sqlite":
        yield
        return
    connection.ensure_connection()
    sqlite = connection.connection
    (wait_ms,) = sqlite.execute("PRAGMA busy_timeout").fetchone()
    sqlite.execute("PRAGMA busy_timeout = 0")
    try:
        yield
    finally:
        # Django closes a connection on which a rollback fails.
        if connection.connection is sqlite:
            sqlite.execute(f"PRAGMA busy_timeout = {wait_ms}")
