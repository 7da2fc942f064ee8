from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.db import OperationalError

from ...records.backup import BackupError, restore


class Command(BaseCommand):
    help = "Bring a backup into a database that holds no devices. Its users and settings are replaced."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            restore(options["file"])
        except (BackupError, OSError, OperationalError) as error:
            raise CommandError(str(error)) from None
        self.stdout.write(f"Restored {options['file']}. Sign in with an account from the backup.")
