import getpass
from typing import Any

from django.contrib.auth.management.commands import changepassword

from ...models import LabChange
from ...records.accounts.lockout import lift_lockout
from ...records.audit.lab_history import COMMAND_LINE, note
from ..checks import require_current_database


class Command(changepassword.Command):
    """Django's own, which also lifts a lock-out and leaves an entry in the audit trail."""

    def handle(self, *args: Any, **options: Any) -> Any:
        require_current_database()
        message = super().handle(*args, **options)
        username = options["username"] or getpass.getuser()
        lift_lockout(username)
        note(COMMAND_LINE, LabChange.Area.USER, username, "Changed", "The password was changed")
        return message
