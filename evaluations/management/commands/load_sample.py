from argparse import ArgumentParser
from typing import Any

from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError

from ...exhibit.renderer import RenderError
from ...records.database import has_tables
from ...records.reports.review import RefusedError
from ...records.samples.invented import INVENTED
from ...records.samples.reference import load_invented, load_sample
from ..checks import require_current_database


class Command(BaseCommand):
    help = "Add the sample device and one issued report of it. Creates no account."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--invented", action="store_true", help=f"also add the invented devices: {', '.join(INVENTED)}"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        if not has_tables():
            call_command("migrate", verbosity=0)
        require_current_database()
        for name in INVENTED if options["invented"] else ():
            self.stdout.write(f"The invented {name}, {load_invented(name)}, is loaded.")
        try:
            self.stdout.write(f"The sample, {load_sample()}, is loaded.")
        except (RenderError, RefusedError) as error:
            raise CommandError(f"The sample is loaded, but its report was not issued. {error}") from None
