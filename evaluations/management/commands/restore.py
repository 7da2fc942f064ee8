from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.db import OperationalError

from ...models.lab import HIGHEST_NUMBER, Lab
from ...records.backups.archive import BackupError, restore
from ...records.reports.numbering import doubt_on_numbers


class Command(BaseCommand):
    help = "Bring a backup into a database that holds no devices. Its users and settings are replaced."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--next-number", type=int, help="the first report number that was never given out")

    def handle(self, *args: Any, **options: Any) -> None:
        if options["next_number"] is not None and not 0 < options["next_number"] <= HIGHEST_NUMBER:
            raise CommandError(f"--next-number must be from 1 to {HIGHEST_NUMBER:,}.")
        try:
            damage = restore(options["file"], options["next_number"])
        except (BackupError, OSError, OperationalError) as error:
            raise CommandError(str(error)) from None
        self.stdout.write(f"Restored {options['file']}. Sign in with an account from the backup.")
        if damage:
            self.stdout.write(f"Warning: {damage}. Run verify_reports.")
        if doubt := doubt_on_numbers(Lab.objects.get()):
            self.stdout.write(f"Warning: {doubt}")
