"""On PostgreSQL, an index of trigrams for the search. Without the extension, the search is only slower."""

import logging
from typing import Any

from django.db import DatabaseError, migrations, transaction


def add_index(apps: Any, editor: Any) -> None:
    if editor.connection.vendor != "postgresql":
        return
    try:
        with transaction.atomic(editor.connection.alias):
            editor.execute("CREATE EXTENSION IF NOT EXISTS pg_trgm")
            editor.execute("CREATE INDEX device_search ON evaluations_device USING gin (search_text gin_trgm_ops)")
    except DatabaseError as error:
        logging.getLogger(__name__).warning("The search gets no index, since pg_trgm cannot be used: %s", error)


def drop_index(apps: Any, editor: Any) -> None:
    editor.execute("DROP INDEX IF EXISTS device_search")


class Migration(migrations.Migration):
    dependencies = [("evaluations", "0013_company_accounts")]
    operations = [migrations.RunPython(add_index, drop_index)]
