from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.db import OperationalError

from ...records.backup import BackupError, backup


class Command(BaseCommand):
    help = "Write everything to one file. Safe while the server runs."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            backup(options["file"])
        except (BackupError, OSError, OperationalError) as error:
            raise CommandError(f"No backup was written. {error}") from None
        self.stdout.write(f"Backed up to {options['file']}.")
