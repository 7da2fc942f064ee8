"""The state of the database as a whole."""

import contextlib
import sqlite3
from pathlib import Path

from django.db import connection, connections
from django.db.migrations.executor import MigrationExecutor

from ..models import Device


def pending_migrations() -> bool:
    executor = MigrationExecutor(connection)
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
