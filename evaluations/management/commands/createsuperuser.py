from typing import Any

from django.contrib.auth.management.commands import createsuperuser

from ...records.audit.lab_history import COMMAND_LINE, catch_up
from ..checks import require_current_database


class Command(createsuperuser.Command):
    """Django's own, with an entry in the audit trail."""

    def handle(self, *args: Any, **options: Any) -> None:
        require_current_database()
        # Not in one transaction, which would hold up the server for as long as the prompts wait.
        catch_up()
        super().handle(*args, **options)
        catch_up(COMMAND_LINE)
