"""`rflab X`, which is `python manage.py X`."""

import io
import os
import sys
from importlib import import_module


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "labsite.settings")
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A terminal that cannot show a name or a ≤ must not stop the command.
        sys.stdout.reconfigure(errors="backslashreplace")
    from django.core.exceptions import ImproperlyConfigured
    from django.core.management import execute_from_command_line
    from django.db import OperationalError

    try:
        # Django would put a fault off until some later step fails for it.
        import_module(os.environ["DJANGO_SETTINGS_MODULE"])
    except ImproperlyConfigured as error:
        sys.exit(str(error))
    try:
        execute_from_command_line(sys.argv)
    except OperationalError as error:
        if "--traceback" in sys.argv:
            raise
        from evaluations.management.checks import database_fault

        sys.exit(database_fault(error))
