"""The triggers that keep a report from elsewhere. A released migration calls this, so it must not change."""

from typing import Any

from django.db import migrations

_MESSAGE = "Issued reports and history are permanent"
_KEPT = "evaluations_reportelsewhere"
_PIECES = "evaluations_documentpiece"
_IS_HELD = f"EXISTS (SELECT 1 FROM {_KEPT} WHERE document_id = OLD.document_id)"
_IS_MOVED = " OR ".join(f"OLD.{key} <> NEW.{key}" for key in ("device_id", "attachment_id", "document_id"))
# Each trigger's name, with its event, its table and when it refuses.
_TRIGGERS = {
    "elsewhere_no_delete": ("DELETE", _KEPT, "1 = 1"),
    "elsewhere_no_move": ("UPDATE", _KEPT, _IS_MOVED),
    "elsewhere_piece_no_update": ("UPDATE", _PIECES, _IS_HELD),
    "elsewhere_piece_no_delete": ("DELETE", _PIECES, _IS_HELD),
}


def guard_elsewhere() -> migrations.RunPython:
    def add(apps: Any, schema_editor: Any) -> None:
        postgresql = schema_editor.connection.vendor == "postgresql"
        for name, (event, table, when) in _TRIGGERS.items():
            refuse = f"WHEN ({when}) BEGIN SELECT RAISE(ABORT, '{_MESSAGE}'); END"
            if postgresql:
                schema_editor.execute(
                    f"CREATE OR REPLACE FUNCTION rflab_{name}() RETURNS trigger LANGUAGE plpgsql AS "
                    f"$$ BEGIN IF {when} THEN RAISE integrity_constraint_violation USING MESSAGE = '{_MESSAGE}'; "
                    "END IF; RETURN COALESCE(NEW, OLD); END $$"
                )
                refuse = f"EXECUTE FUNCTION rflab_{name}()"
            schema_editor.execute(f"CREATE TRIGGER {name} BEFORE {event} ON {table} FOR EACH ROW {refuse}")
        if postgresql:
            schema_editor.execute(
                f"CREATE TRIGGER elsewhere_no_truncate BEFORE TRUNCATE ON {_KEPT} EXECUTE FUNCTION rflab_refuse()"
            )

    def drop(apps: Any, schema_editor: Any) -> None:
        postgresql = schema_editor.connection.vendor == "postgresql"
        tables = {name: table for name, (_, table, _) in _TRIGGERS.items()} | {"elsewhere_no_truncate": _KEPT}
        for name, table in tables.items():
            schema_editor.execute(f"DROP TRIGGER IF EXISTS {name}" + (f" ON {table}" if postgresql else ""))

    return migrations.RunPython(add, drop)
