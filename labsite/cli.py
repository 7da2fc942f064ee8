"""`rflab X`, which is `python manage.py X`."""

import io
import os
import sys


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "labsite.settings")
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A terminal that cannot show a name or a ≤ must not stop the command.
        sys.stdout.reconfigure(errors="backslashreplace")
    from django.core.management import execute_from_command_line

    execute_from_command_line(sys.argv)
