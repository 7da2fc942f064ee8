"""The triggers that keep a checked revision of the library. A released migration calls this, so it must not change."""

from typing import Any

from django.db import migrations

_MESSAGE = "Checked revisions of the library are permanent"
_REVISIONS = "evaluations_libraryrevision"
_DOCUMENTS = "evaluations_librarydocument"
_IS_CHECKED = f"EXISTS (SELECT 1 FROM {_REVISIONS} WHERE id = {{}}.revision_id AND state = 'checked')"
_IS_HELD = (
    f"EXISTS (SELECT 1 FROM {_DOCUMENTS} AS held JOIN {_REVISIONS} AS revision ON revision.id = held.revision_id "
    "WHERE held.document_id = OLD.document_id AND revision.state = 'checked')"
)
_REFUSED = (
    (_REVISIONS, "update", "OLD.state = 'checked'"),
    (_REVISIONS, "delete", "OLD.state = 'checked'"),
    (_DOCUMENTS, "update", f"{_IS_CHECKED.format('OLD')} OR {_IS_CHECKED.format('NEW')}"),
    (_DOCUMENTS, "delete", _IS_CHECKED.format("OLD")),
    ("evaluations_documentpiece", "update", _IS_HELD),
    ("evaluations_documentpiece", "delete", _IS_HELD),
)


def guard_checked_revisions() -> migrations.RunPython:
    return migrations.RunPython(_add, _drop)


def _add(apps: Any, schema_editor: Any) -> None:
    postgresql = schema_editor.connection.vendor == "postgresql"
    for table, event, condition in _REFUSED:
        name = f"{table}_checked_{event}"
        refuse = f"WHEN {condition} BEGIN SELECT RAISE(ABORT, '{_MESSAGE}'); END"
        if postgresql:
            schema_editor.execute(
                f"CREATE OR REPLACE FUNCTION {name}() RETURNS trigger LANGUAGE plpgsql AS "
                f"$$ BEGIN IF {condition} THEN RAISE integrity_constraint_violation USING MESSAGE = '{_MESSAGE}'; "
                "END IF; RETURN COALESCE(NEW, OLD); END $$"
            )
            refuse = f"EXECUTE FUNCTION {name}()"
        schema_editor.execute(f"CREATE TRIGGER {name} BEFORE {event} ON {table} FOR EACH ROW {refuse}")
    if postgresql:
        for table in (_REVISIONS, _DOCUMENTS):
            schema_editor.execute(
                f"CREATE TRIGGER {table}_no_truncate BEFORE TRUNCATE ON {table} EXECUTE FUNCTION rflab_refuse()"
            )


def _drop(apps: Any, schema_editor: Any) -> None:
    postgresql = schema_editor.connection.vendor == "postgresql"
    triggers = [(table, f"{table}_checked_{event}") for table, event, _ in _REFUSED]
    triggers += [(table, f"{table}_no_truncate") for table in (_REVISIONS, _DOCUMENTS)]
    for table, name in triggers:
        schema_editor.execute(f"DROP TRIGGER IF EXISTS {name}{f' ON {table}' if postgresql else ''}")
