"""The state of the database as a whole."""

import contextlib
import sqlite3
import tempfile
import time
from pathlib import Path

from django.db import Error, OperationalError, ProgrammingError, connection, connections, transaction
from django.db.migrations.executor import MigrationExecutor

from ..models import Device
from .outages import Outage, outage_of, without_queueing

PROBE_EVERY_S = 5
_PROBE_BYTES = 1024 * 1024
_next_probe_at = 0.0


def pending_migrations(alias: str = "default") -> bool:
    executor = MigrationExecutor(connections[alias])
    return bool(executor.migration_plan(executor.loader.graph.leaf_nodes()))


def has_tables() -> bool:
    return Device._meta.db_table in connection.introspection.table_names()


def from_newer_release(alias: str = "default") -> bool:
    loader = MigrationExecutor(connections[alias]).loader
    return any(key not in loader.disk_migrations for key in loader.applied_migrations if key[0] == "evaluations")


def copy_sqlite_file(target: Path) -> None:
    """SQLite's own online backup, which is consistent while others write."""
    connection.ensure_connection()
    target.touch(mode=0o600)
    with contextlib.closing(sqlite3.connect(target)) as copy:
        connection.connection.backup(copy)


def keep_readable() -> None:
    """Call it in a thread that serves no request, whose connection then stays open.

    SQLite removes its log's index with the last connection, and cannot read until it has room to make it again.
    """
    if connection.vendor == "sqlite":
        # The health check names any fault.
        with contextlib.suppress(Error):
            has_tables()


def probe_writing() -> None:
    """Raise what a write would. It changes no record and waits for no writer, and a success holds for a while."""
    global _next_probe_at
    if time.monotonic() < _next_probe_at:
        return
    if connection.vendor == "sqlite":
        _probe_sqlite()
    else:
        _probe_postgresql()
    _next_probe_at = time.monotonic() + PROBE_EVERY_S


def _probe_sqlite() -> None:
    # A small write may still fit in the log's old pages when the disk is full, so ask for new room too.
    with tempfile.TemporaryFile(dir=Path(connection.settings_dict["NAME"]).parent) as scratch:
        scratch.write(bytes(_PROBE_BYTES))
    try:
        with without_queueing(), connection.cursor() as cursor:
            # We keep nothing in this number. Setting it writes one page.
            cursor.execute("PRAGMA user_version = 0")
    except OperationalError as error:
        if outage_of(error) is not Outage.BUSY:
            raise


def _probe_postgresql() -> None:
    # A new table needs new room, which a changed row does not, and takes no lock that anyone holds.
    # A user who may not make one is refused only after the check for a read-only database.
    with contextlib.suppress(ProgrammingError), transaction.atomic(), connection.cursor() as cursor:
        cursor.execute("CREATE TEMPORARY TABLE health_probe AS SELECT 1")
        transaction.set_rollback(True)
