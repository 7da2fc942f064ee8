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


def guard_cited_pieces() -> migrations.RunPython:
    """The bytes of a document that a report cites can be neither changed nor removed."""
    table = "evaluations_documentpiece"
    is_cited = "EXISTS (SELECT 1 FROM evaluations_citeddocument WHERE document_id = OLD.document_id)"

    def add(apps: Any, schema_editor: Any) -> None:
        refuse = f"WHEN {is_cited} BEGIN SELECT RAISE(ABORT, '{_MESSAGE}'); END"
        if schema_editor.connection.vendor == "postgresql":
            schema_editor.execute(
                "CREATE OR REPLACE FUNCTION rflab_refuse_cited() RETURNS trigger LANGUAGE plpgsql AS "
                f"$$ BEGIN IF {is_cited} THEN RAISE integrity_constraint_violation USING MESSAGE = '{_MESSAGE}'; "
                "END IF; RETURN COALESCE(NEW, OLD); END $$"
            )
            schema_editor.execute(
                f"CREATE TRIGGER {table}_no_truncate BEFORE TRUNCATE ON {table} EXECUTE FUNCTION rflab_refuse()"
            )
            refuse = "EXECUTE FUNCTION rflab_refuse_cited()"
        for event in ("update", "delete"):
            schema_editor.execute(f"CREATE TRIGGER {table}_no_{event} BEFORE {event} ON {table} FOR EACH ROW {refuse}")

    return migrations.RunPython(add, guard(table).reverse_code)


class _Reversible(migrations.RunPython):
    reverse_code: Any


def guard_issued_reports() -> _Reversible:
    """The triggers on the rows of reports, for a migration that must lift them while it adds a column."""
    table = "evaluations_report"

    def add(apps: Any, schema_editor: Any) -> None:
        postgresql = schema_editor.connection.vendor == "postgresql"
        refuse = "EXECUTE FUNCTION rflab_refuse()" if postgresql else f"BEGIN SELECT RAISE(ABORT, '{_MESSAGE}'); END"
        for event in ("update", "delete"):
            schema_editor.execute(
                f"CREATE TRIGGER {table}_no_{event} BEFORE {event} ON {table} "
                f"FOR EACH ROW WHEN (OLD.state = 'issued') {refuse}"
            )

    def drop(apps: Any, schema_editor: Any) -> None:
        on_table = f" ON {table}" if schema_editor.connection.vendor == "postgresql" else ""
        for event in ("update", "delete"):
            schema_editor.execute(f"DROP TRIGGER IF EXISTS {table}_no_{event}{on_table}")

    return _Reversible(add, drop)
