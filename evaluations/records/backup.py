"""Backup and restore. A backup is a zip of a manifest and an SQLite database, whichever database it came from.

Restoring migrates that database in a temporary folder first. So an older release's backup opens, and a bad file
is found out before anything changes.
"""

import contextlib
import hashlib
import json
import os
import shutil
import sqlite3
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any

from django.apps import apps
from django.conf import settings
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import DatabaseError, connection, connections, transaction
from django.db.models import Model
from django.utils import timezone

from .. import __version__
from ..models import Device
from .database import copy_sqlite_file, from_newer_release, has_tables, pending_migrations

FORMAT = 1
_KIND = "rf-exposure-lab backup"
_MANIFEST, _DATABASE = "manifest.json", "database.sqlite3"
_STAGING = "staging"
_NOT_OURS = (zipfile.BadZipFile, zlib.error, EOFError, KeyError, TypeError, ValueError, RuntimeError)
# Sign-ins must not outlive their server, and drafts are rendered again.
_LEFT_OUT = ("sessions.Session", "evaluations.Draft")


class BackupError(Exception):
    pass


@contextlib.contextmanager
def _staging(path: Path) -> Iterator[None]:
    base = {**settings.SQLITE, "NAME": path, "OPTIONS": {}}
    connections.settings[_STAGING] = connections.configure_settings({"default": base})["default"]
    try:
        yield
    finally:
        connections[_STAGING].close()
        del connections[_STAGING], connections.settings[_STAGING]


def _copy_rows(source: str, target: str) -> None:
    """Replace the target's rows with the source's, keys and all. Call it inside a transaction on the target."""
    database = connections[target]
    quote, models = database.ops.quote_name, apps.get_models(include_auto_created=True)
    with database.cursor() as cursor:
        for model in models:
            cursor.execute(f"DELETE FROM {quote(model._meta.db_table)}")
        for model in (model for model in models if model._meta.label not in _LEFT_OUT):
            fields = model._meta.concrete_fields
            columns, marks = (", ".join(quote(str(field.column)) for field in fields), ", ".join(["%s"] * len(fields)))
            for batch in _batches(model, source):
                rows = [
                    [field.get_db_prep_save(value, database) for field, value in zip(fields, row, strict=True)]
                    for row in batch
                ]
                cursor.executemany(f"INSERT INTO {quote(model._meta.db_table)} ({columns}) VALUES ({marks})", rows)
        for statement in database.ops.sequence_reset_sql(no_style(), models):
            cursor.execute(statement)


def _batches(model: type[Model], alias: str) -> Iterator[list[tuple[Any, ...]]]:
    fields = model._meta.concrete_fields
    size = 20 if any(field.get_internal_type() in ("BinaryField", "JSONField") for field in fields) else 2000
    rows = (
        model._base_manager.using(alias).order_by("pk").values_list(*(field.attname for field in fields)).iterator(size)
    )
    while batch := list(islice(rows, size)):
        yield batch


def _sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _manifest_of(archive: zipfile.ZipFile) -> dict[str, Any]:
    with archive.open(_MANIFEST) as packed:
        manifest: dict[str, Any] = json.loads(packed.read(10_000))
    if manifest["kind"] != _KIND:
        raise ValueError
    return manifest


def _is_backup(path: Path) -> bool:
    try:
        with zipfile.ZipFile(path) as archive:
            return bool(_manifest_of(archive))
    except _NOT_OURS:
        return False


def backup(path: Path) -> None:
    if not has_tables():
        raise BackupError("This database holds no installation. Check RFLAB_DATA_DIR and DATABASE_URL.")
    if path.exists() and path.stat().st_size and not _is_backup(path):
        raise BackupError(f"{path} exists and is not a backup, so it was left alone.")
    with tempfile.TemporaryDirectory(dir=path.parent) as folder:
        database, draft = Path(folder, _DATABASE), Path(folder, "backup.zip")
        if connection.vendor == "sqlite":
            copy_sqlite_file(database)
            with contextlib.closing(sqlite3.connect(database)) as copy:
                copy.executescript("PRAGMA journal_mode=DELETE; PRAGMA secure_delete=ON; DELETE FROM django_session")
        else:
            _copy_postgresql(database)
        manifest = {
            "kind": _KIND,
            "format": FORMAT,
            "version": __version__,
            "made": timezone.now().isoformat(),
            "sha256": _sha256(database),
        }
        draft.touch(mode=0o600)
        with draft.open("wb") as file:
            with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
                archive.writestr(_MANIFEST, json.dumps(manifest, indent=2))
                archive.write(database, _DATABASE)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)


def _copy_postgresql(database: Path) -> None:
    if pending_migrations() or from_newer_release():
        raise BackupError("The database belongs to another release. Back it up with that release.")
    with _staging(database):
        call_command("migrate", database=_STAGING, verbosity=0)
        with transaction.atomic(), transaction.atomic(_STAGING), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
            _copy_rows("default", _STAGING)


def _unpack(path: Path, database: Path) -> None:
    try:
        with zipfile.ZipFile(path) as archive:
            manifest = _manifest_of(archive)
            if manifest["format"] > FORMAT:
                raise BackupError(f"This backup is from a newer release ({manifest['version']}). Upgrade first.")
            with archive.open(_DATABASE) as packed, database.open("wb") as file:
                shutil.copyfileobj(packed, file)
            if _sha256(database) != manifest["sha256"]:
                raise ValueError
    except _NOT_OURS:
        raise BackupError(f"{path} is damaged, or is not a backup of RF Exposure Lab. Nothing was changed.") from None


def _refuse_devices() -> None:
    if has_tables() and Device.objects.exists():
        raise BackupError("This database holds devices. Restore into an empty one. Nothing was changed.")


def restore(path: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        database = Path(folder, _DATABASE)
        _unpack(path, database)
        _refuse_devices()
        try:
            with _staging(database):
                if from_newer_release(_STAGING):
                    raise BackupError("This backup is from a newer release. Upgrade first.")
                call_command("migrate", database=_STAGING, verbosity=0)
                call_command("migrate", verbosity=0)
                with transaction.atomic():
                    if connection.vendor == "postgresql":
                        connection.cursor().execute(f"LOCK TABLE {Device._meta.db_table}")
                    _refuse_devices()
                    _copy_rows(_STAGING, "default")
        except DatabaseError as error:
            raise BackupError(f"The restore failed, and no record was changed: {error}") from error
