import os
from argparse import ArgumentParser
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from django.contrib.auth.models import User
from django.core.management.base import BaseCommand, CommandError

from ...models import OldJob
from ...old_jobs.adding import Added, add_jobs, add_zip
from ...old_jobs.background import NICENESS
from ...old_jobs.folders import entries_under
from ...old_jobs.listing import Row, jobs_shown, rows_of
from ...old_jobs.loading import load, load_next
from ...records.devices.attachments import document_name
from ...records.devices.changes import Actor
from ...records.refusals import RefusedError, without_unprintable
from ...views.access import ADD
from ..checks import require_current_database

_LISTED_AT_ONCE = 100


class Command(BaseCommand):
    help = "Store each subfolder, or each loose file, of a folder or a zip as a job: a device with its documents."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("folder", type=Path, metavar="FOLDER", help="a folder, or a zip")
        parser.add_argument("--user", required=True, metavar="NAME", help="whom the history names")
        parser.add_argument("--may-copy", action="store_true", help="say that you may read PDFs flagged “no copying”")

    def run_from_argv(self, argv: list[str]) -> None:
        # A server on this machine comes first.
        os.nice(NICENESS)
        super().run_from_argv(argv)

    def handle(self, *args: Any, **options: Any) -> None:
        require_current_database()
        added = _add(options["folder"], _actor(options["user"]), options["may_copy"])
        self.stdout.write(added.sentence)
        keys = added.keys
        ours = OldJob.objects.filter(pk__in=keys)
        while ours.filter(state=OldJob.State.WAITING).exists() and (job := load_next(load)):
            done_count = ours.exclude(state=OldJob.State.WAITING).count()
            self.stdout.write(f"[{done_count}/{len(keys)}] {job}: {job.get_state_display()}")
            self.stdout.flush()
        for start in range(0, len(keys), _LISTED_AT_ONCE):
            for row in rows_of(jobs_shown().filter(pk__in=keys[start : start + _LISTED_AT_ONCE])):
                self._tell(row)
        by_state = Counter(OldJob.State(state).label for state in ours.values_list("state", flat=True))
        totals = " ".join(f"{label}: {count:,}." for label, count in by_state.items())
        self.stdout.write(f"\n{totals} The page “Old jobs” lists them, and takes the answers.")

    def _tell(self, row: Row) -> None:
        lines = list(_remarks(row))
        if lines or row.job.state != OldJob.State.LOADED:
            self.stdout.write(f"\n{row.job}: {row.job.get_state_display()}")
        for line in lines:
            self.stdout.write(f"  {without_unprintable(line)}")


def _remarks(row: Row) -> Iterator[str]:
    if row.job.state in (OldJob.State.CHANGED, OldJob.State.REPLACED):
        yield row.job.summary
    yield from row.questions
    yield from (f"{file.name} could not be read. {file.why_unread}" for file in row.bad_files)
    yield from row.faults
    for report in row.reports:
        if report.fault_count:
            yield f"{report.name}: {report.outcome}"
        if report.is_open:
            yield f"{report.name}: its number or its date is open."


def _actor(username: str) -> Actor:
    user = User.objects.filter(username=username, is_active=True).first()
    if user is None:
        raise CommandError(f"There is no active user “{username}”.")
    if not user.has_perm(ADD):
        raise CommandError(f"The roles of {username} do not allow adding devices. Name an engineer.")
    return Actor.of(user)


def _add(path: Path, actor: Actor, may_copy: bool) -> Added:
    try:
        name = document_name(path.resolve().name)
        if not path.is_file():
            return add_jobs(entries_under(path), name, actor, may_copy)
        with path.open("rb") as file:
            return add_zip(file, name, actor, may_copy)
    except RefusedError as error:
        raise CommandError(f"Nothing was stored. {error}") from None
    except OSError as error:
        raise CommandError(f"{error.filename or path}: {error.strerror}.") from None
