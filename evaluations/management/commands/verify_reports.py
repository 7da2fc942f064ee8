from typing import Any

from django.core.management.base import BaseCommand, CommandError

from ...models import Report
from ...records.reports.snapshots import faults_of
from ..checks import require_current_database


class Command(BaseCommand):
    help = "Check every issued PDF against its SHA-256, and recompute its snapshot."

    def handle(self, *args: Any, **options: Any) -> None:
        require_current_database()
        count, failed = 0, []
        for report in Report.objects.filter(state=Report.State.ISSUED).order_by("id").iterator(20):
            count += 1
            if faults := faults_of(report):
                failed.append(report.number)
                self.stdout.write(f"{report.number}: {'; '.join(faults)}.")
        if failed:
            raise CommandError(f"{len(failed)} of {count} issued reports do not verify: {', '.join(failed)}")
        self.stdout.write(f"Issued reports checked: {count}. All verify.")
