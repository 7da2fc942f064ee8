from argparse import ArgumentParser
from typing import Any

from django.contrib.auth.models import User
from django.core.management.base import BaseCommand, CommandError

from ...forms.tokens import TokenForm
from ...records.accounts.tokens import make_token
from ...records.audit.lab_history import COMMAND_LINE
from ..checks import require_current_database


class Command(BaseCommand):
    help = "Print a new API token for a user, and nothing else."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("user")
        parser.add_argument("--name", default="Command line", help="what the token is for")
        parser.add_argument("--days", help="how long it lasts (default: until it is revoked)")

    def handle(self, *args: Any, **options: Any) -> None:
        require_current_database()
        form = TokenForm(options)
        if not form.is_valid():
            raise CommandError(" ".join(f"--{name}: {problems[0]}" for name, problems in form.errors.items()))
        user = User.objects.filter(username=options["user"], is_active=True).first()
        if user is None:
            raise CommandError(f"There is no active user “{options['user']}”.")
        self.stdout.write(make_token(user, form.cleaned_data["name"], form.cleaned_data["days"], COMMAND_LINE))
