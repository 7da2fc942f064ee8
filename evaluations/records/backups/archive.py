"""Backup and restore. A backup is a zip of a manifest and an SQLite database, whichever database it came from.

Restoring migrates that database in a temporary folder first. So an older release's backup opens, and a bad file
is found out before anything changes.
"""

import contextlib
import errno
import hashlib
import json
import os
import shutil
import sqlite3
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from datetime import datetime
from itertools import islice
from pathlib import Path
from typing import Any

from django.apps import apps
from django.conf import settings
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import DatabaseError, OperationalError, connection, connections, transaction
from django.db.models import Model
from django.utils import timezone

from ... import __version__
from ...models import Device, Lab, LabChange, Mail
from ..audit.lab_history import COMMAND_LINE, catch_up, note
from ..database import copy_sqlite_file, from_newer_release, has_tables, pending_migrations
from .lost_changes import access_in, settle_access
from .soundness import Contents, examine, tables_in

FORMAT = 1
_KIND = "rf-exposure-lab backup"
_MANIFEST, _DATABASE = "manifest.json", "database.sqlite3"
_STAGING = "staging"
_NOT_OURS = (zipfile.BadZipFile, zlib.error, EOFError, KeyError, TypeError, ValueError, RuntimeError)
_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, "SQLITE_FULL", "SQLITE_IOERR_WRITE")
# Sign-ins must not outlive their server, and the rest is made again.
_LEFT_OUT = ("sessions.Session", "evaluations.Draft", "evaluations.OpenedDocument", "evaluations.PagePicture")
_SAMPLES = 256
_SAMPLE_BYTES = 16 * 1024
_WORTH_DEFLATING = 0.8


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
    """Replace the target's rows with the source's, keys and all. Call it inside a transaction on the target.

    The history of the target's own settings is permanent, so the source's is added to it.
    """
    database = connections[target]
    quote = database.ops.quote_name
    # A proxy shares its table with another model.
    models = [model for model in apps.get_models(include_auto_created=True) if not model._meta.proxy]
    with database.cursor() as cursor:
        for model in (model for model in models if model is not LabChange):
            cursor.execute(f"DELETE FROM {quote(model._meta.db_table)}")
        for model in (model for model in models if model._meta.label not in _LEFT_OUT):
            fields = [each for each in model._meta.concrete_fields if not (model is LabChange and each.primary_key)]
            columns, marks = (", ".join(quote(str(field.column)) for field in fields), ", ".join(["%s"] * len(fields)))
            for batch in _batches(model, fields, source):
                rows = [
                    [field.get_db_prep_save(value, database) for field, value in zip(fields, row, strict=True)]
                    for row in batch
                ]
                cursor.executemany(f"INSERT INTO {quote(model._meta.db_table)} ({columns}) VALUES ({marks})", rows)
        for statement in database.ops.sequence_reset_sql(no_style(), models):
            cursor.execute(statement)


def _batches(model: type[Model], fields: list[Any], alias: str) -> Iterator[list[tuple[Any, ...]]]:
    size = 10 if any(field.get_internal_type() in ("BinaryField", "JSONField") for field in fields) else 2000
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


def _issued_in(path: Path, scratch: Path) -> set[str]:
    """Nothing for a backup that can no longer be restored."""
    try:
        _unpack(path, scratch)
        return examine(scratch).issued
    except (BackupError, sqlite3.DatabaseError):
        return set()


@contextlib.contextmanager
def _explained(folder: Path) -> Iterator[None]:
    """Name the cause of a fault in the database, or in writing to `folder`."""
    try:
        yield
    except (OSError, sqlite3.Error, DatabaseError) as error:
        causes = (error, error.__cause__)
        if any(
            getattr(each, "errno", 0) in _NO_ROOM or getattr(each, "sqlite_errorname", "") in _NO_ROOM
            for each in causes
        ):
            raise BackupError(f"There is no room in {folder}. It needs space for twice the database.") from error
        if isinstance(error, OSError | OperationalError | sqlite3.OperationalError):
            raise
        raise BackupError(f"The database is damaged: {error}. Keep your earlier backups.") from error


def backup(path: Path) -> Path | None:
    """Replace `path` only with a copy that was read back whole.

    An earlier backup there that holds a report which this one lacks is moved aside, and its new place is returned.
    """
    with _explained(path.parent):
        if not has_tables():
            raise BackupError("This database holds no installation. Check RFLAB_DATA_DIR and DATABASE_URL.")
        has_earlier = path.exists() and path.stat().st_size > 0
        if has_earlier and not _is_backup(path):
            raise BackupError(f"{path} exists and is not a backup, so it was left alone.")
        with tempfile.TemporaryDirectory(dir=path.parent) as folder:
            draft = Path(folder, "backup.zip")
            contents = _pack(Path(folder, _DATABASE), draft)
            if damage := _damage_in(contents):
                aside = draft.replace(f"{path}.damaged")
                raise BackupError(
                    f"{damage}, so {path} was left alone. Everything was saved, with that damage, to {aside}."
                )
            kept = None
            if has_earlier and _issued_in(path, Path(folder, _DATABASE)) - contents.issued:
                kept = path.replace(f"{path}.before-{timezone.now():%Y%m%d-%H%M%S}")
            draft.replace(path)
    return kept


def _damage_in(contents: Contents) -> str:
    if contents.altered:
        return f"The stored PDF of {', '.join(contents.altered)} is damaged"
    if contents.damaged_documents:
        return f"The kept copy of {', '.join(contents.damaged_documents)} is damaged"
    return ""


def _leave_out(database: Path) -> None:
    with contextlib.closing(sqlite3.connect(database)) as copy:
        copy.executescript("PRAGMA journal_mode=DELETE; PRAGMA secure_delete=ON")
        # The copy may be of an earlier release, which is backed up before it is migrated.
        for table in {apps.get_model(label)._meta.db_table for label in _LEFT_OUT} & set(tables_in(copy)):
            copy.executescript(f"DELETE FROM {table}")


def _compression_for(database: Path) -> int:
    """PDFs and Office files are compressed already, so to deflate them takes long and saves nothing."""
    size_bytes = database.stat().st_size
    sample = bytearray()
    with database.open("rb") as file:
        for at in range(_SAMPLES):
            file.seek(size_bytes * at // _SAMPLES)
            sample += file.read(_SAMPLE_BYTES)
    shrinks = len(zlib.compress(sample, 1)) < _WORTH_DEFLATING * len(sample)
    return zipfile.ZIP_DEFLATED if shrinks else zipfile.ZIP_STORED


def _pack(database: Path, draft: Path) -> Contents:
    if connection.vendor == "sqlite":
        copy_sqlite_file(database)
        _leave_out(database)
    else:
        _copy_postgresql(database)
    contents = examine(database)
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
            archive.write(database, _DATABASE, _compression_for(database))
        file.flush()
        os.fsync(file.fileno())
    _unpack(draft, database)
    return contents


def _copy_postgresql(database: Path) -> None:
    if pending_migrations() or from_newer_release():
        raise BackupError("The database belongs to another release. Back it up with that release.")
    with _staging(database):
        call_command("migrate", database=_STAGING, verbosity=0)
        with transaction.atomic(), transaction.atomic(_STAGING), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
            _copy_rows("default", _STAGING)


def _unpack(path: Path, database: Path) -> datetime:
    """Gives when the backup was made."""
    try:
        with zipfile.ZipFile(path) as archive:
            manifest = _manifest_of(archive)
            if manifest["format"] > FORMAT:
                raise BackupError(f"This backup is from a newer release ({manifest['version']}). Upgrade first.")
            with archive.open(_DATABASE) as packed, database.open("wb") as file:
                shutil.copyfileobj(packed, file)
            if _sha256(database) != manifest["sha256"]:
                raise ValueError
            return datetime.fromisoformat(manifest["made"])
    except _NOT_OURS:
        raise BackupError(f"{path} is damaged, or is not a backup of RF Exposure Lab. Nothing was changed.") from None


def _refuse_devices() -> None:
    if has_tables() and Device.objects.exists():
        raise BackupError("This database holds devices. Restore into an empty one. Nothing was changed.")


@contextlib.contextmanager
def _opened(path: Path) -> Iterator[tuple[datetime, Contents]]:
    """Within, the backup is the staging database, migrated. Gives when it was made, and what it holds."""
    with tempfile.TemporaryDirectory() as folder:
        database = Path(folder, _DATABASE)
        made = _unpack(path, database)
        try:
            contents = examine(database)
        except sqlite3.DatabaseError as error:
            raise BackupError(f"{path} holds a damaged database: {error}. Nothing was changed.") from error
        _refuse_devices()
        with _staging(database):
            if from_newer_release(_STAGING):
                raise BackupError("This backup is from a newer release. Upgrade first.")
            call_command("migrate", database=_STAGING, verbosity=0)
            yield made, contents


def restore(
    path: Path, next_number: int | None = None, later_backup: Path | None = None, revoke_tokens: bool = False
) -> list[str]:
    """Gives the warnings. Without `next_number`, every issue carries one until an admin has checked the lab's.

    A damaged PDF or document does not keep the rest from coming back. Of `later_backup`, only the access is read.
    """
    later = []
    try:
        if later_backup:
            with _opened(later_backup) as (later_made, _):
                later.append(access_in(_STAGING))
        with _opened(path) as (made, contents):
            if later_backup and later_made < made:
                raise BackupError(f"{later_backup} was made before {path}, not later. Nothing was changed.")
            call_command("migrate", verbosity=0)
            with transaction.atomic():
                if connection.vendor == "postgresql":
                    connection.cursor().execute(f"LOCK TABLE {Device._meta.db_table}")
                _refuse_devices()
                later.append(access_in("default"))
                _copy_rows(_STAGING, "default")
                warnings = settle_access(later, revoke_tokens)
                _record_restore(made, next_number, warnings)
    except DatabaseError as error:
        raise BackupError(f"The restore failed, and no record was changed: {error}") from error
    if damage := _damage_in(contents):
        warnings.append(f"{damage}. Run verify_reports.")
    return warnings


def _record_restore(made: datetime, next_number: int | None, warnings: list[str]) -> None:
    # Reports issued since the backup may have taken any number that it shows as free.
    lab = Lab.objects.get()
    if next_number is not None and next_number < lab.next_number:
        raise BackupError(f"The backup's next number is already {lab.next_number}. Nothing was restored.")
    Lab.objects.update(
        open_numbers=[], next_number=next_number or lab.next_number, restored_to=None if next_number else made
    )
    Mail.objects.filter(sent_at=None).update(due_at=None, fault="It came from a backup, and may have been sent since.")
    catch_up(COMMAND_LINE)
    lines = [f"It was made at {timezone.localtime(made):%Y-%m-%d %H:%M %Z}"]
    if next_number:
        lines.append(f"Next number: {lab.next_number} → {next_number}")
    note(COMMAND_LINE, LabChange.Area.LAB, "Lab details", "Restored a backup", *lines, *warnings)
