"""Read the job that has waited longest. Nobody is there to ask, so whatever is open leaves it with no device."""

import logging
from collections.abc import Callable, Iterator
from contextlib import suppress

from django.db.models import F
from django.utils.datastructures import MultiValueDict

from ..checking import check
from ..forms.import_preview import Preview
from ..models import OldJob
from ..records.devices.changes import Actor
from ..records.devices.evaluating import confirmed_keys
from ..records.locks import exclusive
from ..records.outages import optional_write, outage_of
from ..records.refusals import RefusedError
from ..rules.inputs import InputError
from .entries import MOST_JOB_FILES
from .form import OldJobForm, rules_as_exhibit, with_permission
from .listing import MOST_SENTENCES, fault_line
from .storing import note_unread, store_job, summary_of

MOST_TRIES = 3
_log = logging.getLogger(__name__)
State = OldJob.State


def is_any_waiting() -> bool:
    return OldJob.objects.filter(state=State.WAITING).exists()


def load_next(load_one: Callable[[int], None]) -> OldJob | None:
    """Gives the job that was taken. All workers and commands take turns. `load_one` is `load`, here or elsewhere."""
    with exclusive("old-jobs"):
        job = OldJob.objects.filter(state=State.WAITING).first()
        if job is None:
            return None
        if job.tries >= MOST_TRIES:
            _leave(job, State.UNREADABLE, [f"Reading it was broken off {MOST_TRIES} times. Send it again to try anew."])
        else:
            OldJob.objects.filter(pk=job.pk).update(tries=F("tries") + 1)
            load_one(job.pk)
    job.refresh_from_db()
    return job


def load(key: int) -> None:
    """It raises only if the database or the disk fails, which is not held against the job."""
    job = OldJob.objects.select_related("user").get(pk=key)
    try:
        if job.state == State.WAITING:
            _load(job)
    except (RefusedError, InputError) as error:
        _leave(job, State.UNREADABLE, [str(error)])
    except Exception as error:
        if outage_of(error):
            with optional_write():
                OldJob.objects.filter(pk=key, tries__gt=0).update(tries=F("tries") - 1)
            raise
        _log.exception("The old job %s could not be read.", key)
        _leave(job, State.UNREADABLE, ["The reader had a fault with this job. The server's log tells more."])


def _load(job: OldJob) -> None:
    kept_count = job.files.exclude(sha256="").count()
    if not kept_count:
        raise RefusedError("None of its files could be kept.")
    if kept_count > MOST_JOB_FILES:
        raise RefusedError(f"A job can have {MOST_JOB_FILES} files; this has {kept_count:,}. Is it a folder of jobs?")
    preview = _preview(job)
    flagged = [document.sha256 for document in preview.documents if document.no_copying]
    if flagged and job.files.filter(sha256__in=flagged).update(no_copying=True) and job.may_copy:
        preview = _preview(job)
    if preview.ready and not _other_devices(preview):
        store_job(job, None, preview, Actor.of(job.user))
        return
    note_unread(job, preview)
    if all(document.gives_nothing for document in preview.documents):
        _leave(job, State.UNREADABLE, ["No document gives a channel."])
    else:
        _leave(job, State.NEEDS_ANSWER, list(_questions(preview)), summary_of(preview), list(_faults(preview)))


def _preview(job: OldJob) -> Preview:
    """As the import page would show it before any answer."""
    posted: MultiValueDict[str, str] = MultiValueDict()
    for file in job.files.exclude(sha256=""):
        posted.appendlist("document", file.sha256)
        posted[f"{file.sha256}/file_name"] = file.name
    return OldJobForm(with_permission(posted, job)).preview(None, confirmed_keys())


def _leave(job: OldJob, state: str, questions: list[str], summary: str = "", faults: list[str] | None = None) -> None:
    waiting = OldJob.objects.filter(pk=job.pk, state=State.WAITING)
    waiting.update(state=state, summary=summary, questions=_few(questions), faults=_few(faults or []))


def _few(sentences: list[str]) -> list[str]:
    # PostgreSQL's JSON takes no NUL.
    distinct = [sentence.replace("\0", "") for sentence in dict.fromkeys(sentences)]
    more_count = len(distinct) - MOST_SENTENCES
    return distinct[:MOST_SENTENCES] + ([f"And {more_count:,} more."] if more_count > 0 else [])


def _other_devices(preview: Preview) -> str:
    """The import page only warns of this, since a person sees it there."""
    said = preview.proposal.other_fcc_id if preview.proposal else ""
    return said and f"{said} If they are of several devices, send each as a job of its own."


def _questions(preview: Preview) -> Iterator[str]:
    if other_devices := _other_devices(preview):
        yield other_devices
    yield from (problem.message for problem in preview.job_problems)
    for document in preview.documents:
        prefix = f"{document.name}: " if len(preview.documents) > 1 else ""
        problems = document.problems if document.is_stuck else []
        yield from (prefix + problem.message for problem in problems)
        yield from (prefix + question.message for question in document.questions)
    if proposal := preview.proposal:
        yield from proposal.conflicts
        yield from proposal.disagreements if proposal.must_choose else ()
        if proposal.unplaced:
            yield f"No distance is given for {', '.join(proposal.unplaced)}."
        if proposal.together.obstacle:
            yield proposal.together.obstacle


def _faults(preview: Preview) -> Iterator[str]:
    """What can be told of its exhibits before any answer."""
    for document in preview.documents:
        if not document.problems and (rules := rules_as_exhibit(document)):
            with suppress(InputError):
                report = check(document.reading, rules, document.choices, confirmed=confirmed_keys())
                certain = (fault for fault in report.faults if fault.certain)
                yield from (fault_line(document.name, fault.title, fault.where) for fault in certain)
