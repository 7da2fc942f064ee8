"""Whether a job that is sent is one that was sent before, and how it differs."""

import hashlib
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..checking.report import listed
from ..models import OldJob, OldJobFile
from .entries import Entry


class SentFile(NamedTuple):
    entry: Entry
    name: str
    # It has one of these.
    sha256: str = ""
    refusal: str = ""


@dataclass(frozen=True)
class SentJob:
    name: str
    files: Sequence[SentFile]

    @property
    def hashes(self) -> set[str]:
        return {file.sha256 for file in self.files if file.sha256}

    @property
    def digest(self) -> str:
        """With no file that could be kept, only its names tell it from another."""
        signs = sorted(self.hashes) or [self.name, *(file.name for file in self.files)]
        return hashlib.sha256("\n".join(signs).encode()).hexdigest()


class Recogniser:
    """For the jobs of one zip or folder. Jobs share grants and data sheets, so one common file proves little."""

    def __init__(self, sent: Collection[SentJob]) -> None:
        self.digests = {job.digest for job in sent}
        self._holders = Counter(sha256 for job in sent for sha256 in job.hashes)

    def earlier(self, sent: SentJob) -> OldJob | None:
        """The latest state of the job that this one seems to be. One that is sent again beside it is another."""
        own = {sha256 for sha256 in sent.hashes if self._holders[sha256] == 1}
        held = list(OldJobFile.objects.filter(sha256__in=own).values_list("sha256", "job", "job__first"))
        jobs_with = Counter(sha256 for sha256, _ in {(sha256, first or job) for sha256, job, first in held})
        sharing = Counter(job for sha256, job, _ in held if jobs_with[sha256] == 1)
        candidates = OldJob.objects.filter(name=sent.name) | OldJob.objects.filter(pk__in=sharing)
        for job in candidates.order_by("-pk").prefetch_related("files"):
            if job.digest not in self.digests and self._is_same(sent, job, sharing[job.pk]):
                return job
        return None

    @staticmethod
    def _is_same(sent: SentJob, job: OldJob, shared_count: int) -> bool:
        files = job.files.all()
        if job.name == sent.name:
            return any(old.name == new.name or old.sha256 in sent.hashes for old in files for new in sent.files)
        return 2 * shared_count >= min(len(files), len(sent.files))


def difference(sent: SentJob, earlier: OldJob) -> str:
    before = list(earlier.files.all())
    hashes = {file.sha256 for file in before}
    names = {file.name for file in before}
    new = [file.name for file in sent.files if file.sha256 and file.sha256 not in hashes]
    parts = {
        "Changed": [name for name in new if name in names],
        "New": [name for name in new if name not in names],
        "Gone": [
            file.name for file in before if file.sha256 and file.sha256 not in sent.hashes and file.name not in new
        ],
    }
    said = " ".join(f"{word}: {listed(found)}." for word, found in parts.items() if found)
    return f"It seems to be “{earlier.name}” of {earlier.source}, which came before. {said}"
