import contextlib
import math
from pathlib import Path
from typing import Any

from django.db.backends.sqlite3 import base, features


class DatabaseFeatures(features.DatabaseFeatures):
    # SQLite's own limit since 3.32. Django's 999 would split a save into a query per 80 channels.
    max_query_params = 32_766
    minimum_database_version = (3, 32)


class _Cursor(base.SQLiteCursorWrapper):
    def execute(self, query: Any, params: Any = None) -> Any:
        """As on PostgreSQL, a number beyond 64 bits matches no row. To store one is still an error."""
        try:
            return super().execute(query, params)
        except OverflowError:
            if not query.startswith("SELECT"):
                raise
            return super().execute(query, [_comparable(value) for value in params])


def _comparable(value: object) -> object:
    if isinstance(value, int) and not -(2**63) <= value < 2**63:
        return math.inf if value > 0 else -math.inf
    return value


class DatabaseWrapper(base.DatabaseWrapper):
    features_class = DatabaseFeatures

    def create_cursor(self, name: str | None = None) -> Any:
        return self.connection.cursor(factory=_Cursor)

    def get_new_connection(self, conn_params: dict[str, Any]) -> Any:
        # Here and not in the settings, so that `evaluate` leaves no folder behind.
        if not self.is_in_memory_db():
            _keep_private(Path(self.settings_dict["NAME"]))
        return super().get_new_connection(conn_params)


def _keep_private(path: Path) -> None:
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    # Never open a file that exists: closing it would drop the locks that this process's connections hold on it.
    with contextlib.suppress(FileExistsError):
        path.touch(mode=0o600, exist_ok=False)
    for suffix in ("", "-wal", "-shm"):
        with contextlib.suppress(FileNotFoundError, PermissionError):
            Path(f"{path}{suffix}").chmod(0o600)
