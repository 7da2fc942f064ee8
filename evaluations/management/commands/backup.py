import sqlite3
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.db import OperationalError

from ...records.backups.archive import BackupError, backup


class Command(BaseCommand):
    help = "Write everything to one file. Safe while the server runs."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            kept = backup(options["file"])
        except (BackupError, OSError, OperationalError, sqlite3.OperationalError) as error:
            raise CommandError(f"The backup failed. {error}") from None
        self.stdout.write(f"Backed up to {options['file']}.")
        if kept:
            self.stderr.write(
                f"The file that was there holds issued reports that this database lacks, so it was kept as {kept}."
            )
