import socket
from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError
from django.db import InternalError, OperationalError, ProgrammingError, connection, connections
from django.utils import timezone

from labsite.server import CONNECTIONS_PER_WORKER, Server

from ...records import database
from ...records.audit.lab_history import catch_up
from ...records.devices.evaluating import devices_under_other_rules, refresh
from ...records.locks import exclusive
from ...records.reports.reliance import index_earlier_reports
from ...views.accounts import first_admin_path
from ..checks import database_fault, sign_on_warnings, signing_warnings
from ..postgresql_checks import database_warnings, require_fit_to_migrate


class Command(BaseCommand):
    help = "Migrate the database, then serve the pages and static files."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--bind", default="127.0.0.1:8000", metavar="HOST:PORT")
        parser.add_argument("--workers", type=int, default=2, help="web processes (default 2); at most one per core")

    def handle(self, *args: Any, **options: Any) -> None:
        address = _checked_address(options["bind"])
        if options["workers"] < 1:
            raise CommandError("--workers must be 1 or more.")
        try:
            with exclusive("upgrade"):
                require_fit_to_migrate()
                self._upgrade()
        except (OperationalError, ProgrammingError, InternalError, OSError) as error:
            raise CommandError(database_fault(error)) from None
        for warning in (
            *database_warnings(options["workers"], CONNECTIONS_PER_WORKER),
            *signing_warnings(),
            *sign_on_warnings(),
        ):
            self.stderr.write(f"Warning: {warning}")
        lines = [f"RF Exposure Lab is at {address}/ (Ctrl+C stops it)."]
        if path := first_admin_path():
            lines.append(f"Create the first admin with this link, which works once:\n\n    {address}{path}\n")
        connections.close_all()
        Server(options["bind"], options["workers"], lambda: self._say("\n".join(lines))).run()

    def _say(self, text: str) -> None:
        self.stdout.write(text)
        self.stdout.flush()

    def _upgrade(self) -> None:
        if database.from_newer_release():
            raise CommandError("The database belongs to a newer release. Install that release, or restore a backup.")
        if database.pending_migrations():
            if connection.vendor == "sqlite" and database.has_tables():
                copy = settings.DATA_DIR / f"before-upgrade-{timezone.now():%Y%m%d-%H%M%S}.sqlite3"
                database.copy_sqlite_file(copy)
                self._say(f"Copied the database to {copy} before upgrading it.")
            call_command("migrate", verbosity=0)
        catch_up()
        index_earlier_reports()
        if stale := devices_under_other_rules():
            self._say(f"The rules have changed. Evaluating {len(stale):,} devices again.")
            for device_id in stale:
                refresh(device_id)


def _checked_address(bind: str) -> str:
    """The address for a browser. Fails early, and clearly, if the port cannot be had."""
    host, _, port = bind.rpartition(":")
    if not host or not port.isdecimal() or not 0 < int(port) < 65536:
        raise CommandError(f"--bind takes HOST:PORT, such as 127.0.0.1:8000, and not “{bind}”.")
    try:
        socket.create_server(
            (host.strip("[]"), int(port)), family=socket.AF_INET6 if ":" in host else socket.AF_INET
        ).close()
    except OSError as error:
        raise CommandError(f"Cannot listen on {bind}: {error.strerror}. Choose another with --bind.") from None
    return str(settings.PUBLIC_URL) or f"http://{'localhost' if host in ('0.0.0.0', '[::]') else host}:{port}"
