from django.core.management.base import CommandError

from ..records.database import pending_migrations


def require_current_database() -> None:
    if pending_migrations():
        raise CommandError(
            "The database is empty or from an older release. Check RFLAB_DATA_DIR and DATABASE_URL, or run `serve`."
        )
