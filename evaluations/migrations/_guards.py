"""The triggers that make a whole table permanent. Released migrations call these, so what they do must not change."""

from typing import Any

from django.db import migrations

_MESSAGE = "Issued reports and history are permanent"


def guard(table: str) -> migrations.RunPython:
    def add(apps: Any, schema_editor: Any) -> None:
        postgresql = schema_editor.connection.vendor == "postgresql"
        refuse = "EXECUTE FUNCTION rflab_refuse()" if postgresql else f"BEGIN SELECT RAISE(ABORT, '{_MESSAGE}'); END"
        for event in ("update", "delete"):
            schema_editor.execute(f"CREATE TRIGGER {table}_no_{event} BEFORE {event} ON {table} FOR EACH ROW {refuse}")
        if postgresql:
            schema_editor.execute(f"CREATE TRIGGER {table}_no_truncate BEFORE TRUNCATE ON {table} {refuse}")

    def drop(apps: Any, schema_editor: Any) -> None:
        on_table = f" ON {table}" if schema_editor.connection.vendor == "postgresql" else ""
        for event in ("update", "delete", "truncate"):
            schema_editor.execute(f"DROP TRIGGER IF EXISTS {table}_no_{event}{on_table}")

    return migrations.RunPython(add, drop)
