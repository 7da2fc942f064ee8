"""Keep the files of a zip or a folder, and a row for each job. Nothing is read as a document yet."""

import hashlib
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from typing import IO

from django.db import transaction
from django.db.models import QuerySet

from ..checking.report import counted
from ..models import LabChange, OldJob, OldJobFile
from ..records.audit.lab_history import note
from ..records.devices.attachments import document_name
from ..records.devices.changes import Actor
from ..records.documents.store import keep_document
from ..records.locks import exclusive
from ..records.refusals import RefusedError
from .entries import Entry, NotKeptError, by_job
from .recognising import Recogniser, SentFile, SentJob, difference
from .zips import entries_in

State = OldJob.State


@dataclass
class Added:
    """The keys of the jobs' rows."""

    new: list[int] = field(default_factory=list)
    changed: list[int] = field(default_factory=list)
    known: list[int] = field(default_factory=list)

    @property
    def keys(self) -> list[int]:
        return sorted({*self.new, *self.changed, *self.known})

    @property
    def sentence(self) -> str:
        counts = {"new": self.new, "changed since it was last sent": self.changed, "here already": self.known}
        parts = ", ".join(f"{len(keys):,} {words}" for words, keys in counts.items() if keys)
        return f"{counted(sum(map(len, counts.values())), 'job')}: {parts}."


def add_zip(file: IO[bytes], sent_name: str, actor: Actor, may_copy: bool = False) -> Added:
    source = document_name(sent_name)
    return add_jobs(entries_in(file, source), source, actor, may_copy)


def add_jobs(entries: Iterable[Entry], source: str, actor: Actor, may_copy: bool = False) -> Added:
    """Every file is looked at before any is stored, so a `RefusedError` leaves nothing behind."""
    jobs = [_hashed(document_name(name), own) for name, own in by_job(entries).items()]
    if not jobs:
        raise RefusedError(f"“{source}” holds no files.")
    recogniser = Recogniser(jobs)
    added = Added()
    for sent in jobs:
        with exclusive("old-jobs-adding"):
            if known := OldJob.objects.filter(digest=sent.digest).first():
                _try_again(known, may_copy)
                added.known.append(known.pk)
                continue
            job = OldJob(name=sent.name, source=source, digest=sent.digest, user=actor.user, may_copy=may_copy)
            _store(job, sent, recogniser)
            (added.changed if job.first_id else added.new).append(job.pk)
    permission = ["The user said that they may read PDFs that are flagged “no copying”."] if may_copy else []
    record(actor, f"Sent “{source}”", added.sentence, *permission)
    return added


def record(actor: Actor, action: str, *lines: str) -> None:
    note(actor, LabChange.Area.LAB, "Old jobs", action, *lines)


def _hashed(name: str, entries: Sequence[Entry]) -> SentJob:
    """Of two files with the same bytes, it has the first."""
    files: dict[object, SentFile] = {}
    for entry in entries:
        file = SentFile(entry, document_name(entry.path[-1]))
        try:
            data = entry.read()
            if not data:
                raise NotKeptError("The file is empty.")
            file = file._replace(sha256=hashlib.sha256(data).hexdigest())
        except NotKeptError as error:
            file = file._replace(refusal=str(error))
        files.setdefault(file.sha256 or entry.path, file)
    return SentJob(name, list(files.values()))


def _try_again(job: OldJob, may_copy: bool) -> None:
    """What stopped it may have passed, or been allowed since."""
    is_allowed = may_copy and not job.may_copy
    states = [State.UNREADABLE, *([State.NEEDS_ANSWER, State.WAITING] if is_allowed else [])]
    stopped = OldJob.objects.filter(pk=job.pk, state__in=states)
    stopped.update(state=State.WAITING, tries=0, may_copy=may_copy or job.may_copy)


def _store(job: OldJob, sent: SentJob, recogniser: Recogniser) -> None:
    earlier = recogniser.earlier(sent)
    files = [_kept(file) for file in sent.files]
    with transaction.atomic():
        if earlier and _follow(job, earlier, recogniser.digests):
            job.summary = difference(sent, earlier)
        job.save()
        for file in files:
            file.job = job
        OldJobFile.objects.bulk_create(files)


def _kept(file: SentFile) -> OldJobFile:
    refusal = file.refusal
    if not refusal:
        try:
            document = keep_document(file.entry.read())
            return OldJobFile(name=file.name, sha256=document.sha256, document=document)
        except (NotKeptError, RefusedError) as error:
            refusal = str(error)
    return OldJobFile(name=file.name, why_unread=refusal, is_bad=True)


def _follow(job: OldJob, earlier: OldJob, sent_digests: Collection[str]) -> bool:
    """Of all the states of a job, only the latest can make or change its device.

    Jobs that are sent together never replace each other. False for a further part of a job that was split before it
    had a device.
    """
    first_id = earlier.first_id or earlier.pk
    of_the_job = OldJob.objects.filter(pk=first_id) | OldJob.objects.filter(first=first_id)
    states = list(of_the_job.select_for_update())
    before = [each for each in states if each.digest not in sent_digests]
    job.device_id = next((each.device_id for each in reversed(before) if each.device_id), None)
    if job.device_id is None and len(before) < len(states):
        return False
    job.first_id = first_id
    job.state = State.CHANGED if job.device_id else State.WAITING
    summary = f"“{job.name}” of {job.source} seems to be a later state of it, and took its place."
    replaced = OldJob.objects.filter(pk__in=[each.pk for each in before]).exclude(state=State.LOADED)
    replaced.update(state=State.REPLACED, summary=summary, questions=[], faults=[])
    return True


@transaction.atomic
def load_apart(key: int, actor: Actor) -> None:
    """For a job that was taken for a state of another, and is none."""
    job = OldJob.objects.select_for_update().get(pk=key)
    if job.state not in (State.CHANGED, State.REPLACED):
        raise RefusedError(f"“{job.name}” is a job of its own already.")
    if job.first_id is None:
        _part_later_states(job)
    OldJob.objects.filter(pk=key).update(state=State.WAITING, tries=0, first=None, device=None, summary="")
    record(actor, f"Said that “{job.name}” of {job.source} is a job of its own")


def _part_later_states(first: OldJob) -> None:
    later = OldJob.objects.filter(first=first)
    if second := later.first():
        later.update(first=second)
        OldJob.objects.filter(pk=second.pk).update(first=None)


def stopped_by_flags() -> QuerySet[OldJob]:
    flagged = OldJobFile.objects.filter(no_copying=True).values("job")
    return OldJob.objects.filter(state=State.NEEDS_ANSWER, may_copy=False, pk__in=flagged)


@transaction.atomic
def allow_copying(actor: Actor) -> None:
    names = list(stopped_by_flags().values_list("name", flat=True))
    if stopped_by_flags().update(state=State.WAITING, tries=0, may_copy=True):
        record(actor, "Said that they may read the PDFs that are flagged “no copying”", *names)
