from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.db import OperationalError

from ...models.lab import HIGHEST_NUMBER, Lab
from ...records.backups.archive import BackupError, restore
from ...records.reports.numbering import doubt_on_numbers
from ..postgresql_checks import require_fit_to_migrate


class Command(BaseCommand):
    help = "Bring a backup into a database that holds no devices. Its users and settings are replaced."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--next-number", type=int, help="the first report number that was never given out")
        parser.add_argument(
            "--later-backup", type=Path, metavar="FILE", help="to learn from it which tokens and accounts have ended"
        )
        parser.add_argument("--revoke-tokens", action="store_true", help="revoke every API token in the backup")

    def handle(self, *args: Any, **options: Any) -> None:
        if options["next_number"] is not None and not 0 < options["next_number"] <= HIGHEST_NUMBER:
            raise CommandError(f"--next-number must be from 1 to {HIGHEST_NUMBER:,}.")
        require_fit_to_migrate(restoring=True)
        try:
            warnings = restore(
                options["file"], options["next_number"], options["later_backup"], options["revoke_tokens"]
            )
        except (BackupError, OSError, OperationalError) as error:
            raise CommandError(str(error)) from None
        self.stdout.write(f"Restored {options['file']}. Sign in with an account from the backup.")
        for warning in warnings:
            self.stdout.write(f"Warning: {warning}")
        if doubt := doubt_on_numbers(Lab.objects.get()):
            self.stdout.write(f"Warning: {doubt}")
