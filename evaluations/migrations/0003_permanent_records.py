"""The database itself refuses to change an issued report or the history.

SQLite drops a table's triggers when a migration rebuilds it. Such a migration must make them again.
"""

from typing import Any

from django.db import migrations

GUARDED = {"evaluations_report": "OLD.state = 'issued'", "evaluations_change": "TRUE"}
MESSAGE = "Issued reports and history are permanent"


def add_triggers(apps: Any, schema_editor: Any) -> None:
    postgresql = schema_editor.connection.vendor == "postgresql"
    if postgresql:
        schema_editor.execute(
            "CREATE FUNCTION rflab_refuse() RETURNS trigger LANGUAGE plpgsql AS "
            f"$$ BEGIN RAISE integrity_constraint_violation USING MESSAGE = '{MESSAGE}'; END $$"
        )
    refuse = "EXECUTE FUNCTION rflab_refuse()" if postgresql else f"BEGIN SELECT RAISE(ABORT, '{MESSAGE}'); END"
    for table, condition in GUARDED.items():
        for event in ("update", "delete"):
            schema_editor.execute(
                f"CREATE TRIGGER {table}_no_{event} BEFORE {event} ON {table} FOR EACH ROW WHEN ({condition}) {refuse}"
            )
        if postgresql:
            schema_editor.execute(f"CREATE TRIGGER {table}_no_truncate BEFORE TRUNCATE ON {table} {refuse}")


def drop_triggers(apps: Any, schema_editor: Any) -> None:
    if schema_editor.connection.vendor == "postgresql":
        schema_editor.execute("DROP FUNCTION rflab_refuse CASCADE")
    else:
        for table in GUARDED:
            for event in ("update", "delete"):
                schema_editor.execute(f"DROP TRIGGER {table}_no_{event}")


class Migration(migrations.Migration):
    dependencies = [("evaluations", "0002_roles_and_lab")]
    operations = [migrations.RunPython(add_triggers, drop_triggers)]
