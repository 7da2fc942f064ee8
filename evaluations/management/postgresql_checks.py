"""What a PostgreSQL database must be for us, and what its admin should know. Each finding is one sentence."""

from collections.abc import Iterator
from typing import Any

from django.core.management.base import CommandError
from django.db import connection

from ..records.database import has_tables, pending_migrations

_CONNECTIONS = """
SELECT LEAST(
    current_setting('max_connections')::int - CASE WHEN rolsuper THEN 0 ELSE
        current_setting('superuser_reserved_connections')::int
        + COALESCE(current_setting('reserved_connections', true)::int, 0) END,
    CASE WHEN NOT rolsuper THEN NULLIF(rolconnlimit, -1) END,
    CASE WHEN NOT rolsuper THEN NULLIF(datconnlimit, -1) END
) FROM pg_roles, pg_database WHERE rolname = session_user AND datname = current_database()
"""
_COLLATION = """
SELECT datname, datcollversion, pg_database_collation_actual_version(oid)
FROM pg_database WHERE datname = current_database()
"""
_FIRST_WITH_COLLATION_VERSION = 15


def _row(query: str) -> Any:
    with connection.cursor() as cursor:
        cursor.execute(query)
        return cursor.fetchone()


def _wrong_encoding() -> str:
    (encoding,) = _row("SHOW server_encoding")
    if encoding == "UTF8":
        return ""
    return (
        f"The database's encoding is {encoding}, in which text such as “≤” cannot be stored, so use one that was "
        "made with `createdb --encoding=UTF8 --template=template0`"
    )


def _no_right_to_create() -> str:
    user, schema, may_create = _row(
        "SELECT quote_ident(current_user), quote_ident(current_schema()), "
        "has_schema_privilege(current_schema(), 'CREATE')"
    )
    if may_create:
        return ""
    return (
        f"The database user {user} may not create tables, which an installation and an upgrade need, so have the "
        f"database's owner run `GRANT USAGE, CREATE ON SCHEMA {schema or 'public'} TO {user}` in it."
    )


def require_fit_to_migrate(*, restoring: bool = False) -> None:
    """An installation that already runs on a database is only warned of its encoding."""
    if connection.vendor != "postgresql":
        return
    if (fault := _wrong_encoding()) and (restoring or not has_tables()):
        raise CommandError(f"{fault}.")
    if (fault := _no_right_to_create()) and pending_migrations():
        raise CommandError(fault)


def database_warnings(workers: int, connections_per_worker: int) -> Iterator[str]:
    if connection.vendor != "postgresql":
        return
    if fault := _wrong_encoding():
        yield f"{fault}, and restore a backup into it."
    if fault := _no_right_to_create():
        yield fault
    (allowed,) = _row(_CONNECTIONS)
    needed = workers * connections_per_worker
    if needed > allowed:
        fitting = allowed // connections_per_worker
        fewer = f", or use --workers {fitting}" if fitting else ""
        yield (
            f"With --workers {workers} a busy server needs {needed} connections, and PostgreSQL allows {allowed}, "
            f"so raise its max_connections or the CONNECTION LIMIT of the user or the database{fewer}."
        )
    if connection.get_database_version()[0] >= _FIRST_WITH_COLLATION_VERSION:
        name, made_with, running = _row(_COLLATION)
        if made_with and made_with != running:
            quoted = connection.ops.quote_name(name)
            yield (
                f"The database was sorted by collation version {made_with} and its system now has "
                f"{running or 'none'}, with which a search can miss rows, so run `REINDEX DATABASE {quoted}` "
                f"and then `ALTER DATABASE {quoted} REFRESH COLLATION VERSION`."
            )
