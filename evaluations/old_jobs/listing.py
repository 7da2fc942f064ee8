"""The one list of old jobs, for the page, the API and the command."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from django.db.models import Count, Exists, OuterRef, Q, QuerySet, prefetch_related_objects

from ..models import Evaluation, OldJob, OldJobFile, ReportElsewhere
from ..rules.results import Severity, Verdict

MOST_SENTENCES = 20
State = OldJob.State
_LOADED = Q(state=State.LOADED)
_REPORTS = ReportElsewhere.objects.filter(device=OuterRef("device"), is_report=True)
_INCOMPLETE = Evaluation.objects.filter(verdict=Verdict.INCOMPLETE)
_IS_LEFT_OPEN = Q(Exists(_INCOMPLETE.filter(device=OuterRef("device"))))
_IS_LEFT_OPEN |= Q(Exists(_REPORTS.filter(Q(number="") | Q(issued_on=None))))


class Filter(NamedTuple):
    label: str
    where: Q


FILTERS = {
    "waiting": Filter("Waiting", Q(state=State.WAITING)),
    "loaded": Filter("Loaded", _LOADED),
    "needs-answer": Filter(
        "Needs an answer", Q(state__in=[State.NEEDS_ANSWER, State.CHANGED]) | _LOADED & _IS_LEFT_OPEN
    ),
    "unreadable": Filter(
        "Could not be read",
        Q(state=State.UNREADABLE) | Q(Exists(OldJobFile.objects.filter(job=OuterRef("pk"), is_bad=True))),
    ),
    "wrong": Filter("Old exhibit is wrong", ~Q(faults=[]) | _LOADED & Q(Exists(_REPORTS.filter(fault_count__gt=0)))),
}


@dataclass(frozen=True)
class Row:
    job: OldJob
    files: list[OldJobFile]
    reports: list[ReportElsewhere]
    # The job's own, or what its device still lacks.
    questions: list[str]
    # Of its exhibits, whether its device has them yet or not.
    faults: list[str]

    @property
    def bad_files(self) -> list[OldJobFile]:
        return [file for file in self.files if file.is_bad]

    @property
    def only_attached(self) -> list[OldJobFile]:
        return [file for file in self.files if file.why_unread and not file.is_bad]


def fault_line(file_name: str, title: str, where: str) -> str:
    return f"{file_name}: {title} ({where})" if where else f"{file_name}: {title}"


def jobs_shown(show: str = "", search: str = "") -> QuerySet[OldJob]:
    jobs = OldJob.objects.select_related("device")
    if search := search.strip():
        jobs = jobs.filter(Q(name__icontains=search) | Q(source__icontains=search))
    return jobs.filter(FILTERS[show].where) if show else jobs


def counts() -> dict[str, int]:
    """By filter, and under "all"."""
    return OldJob.objects.aggregate(all=Count("pk"), **{key: Count("pk", filter=FILTERS[key].where) for key in FILTERS})


def rows_of(shown: Iterable[OldJob]) -> list[Row]:
    jobs = list(shown)
    prefetch_related_objects(jobs, "files")
    devices = [job.device_id for job in jobs if job.state == State.LOADED]
    reports = list(ReportElsewhere.objects.listed().filter(device__in=devices))
    lacking: dict[int | None, dict[str, None]] = {}
    for key, findings in _INCOMPLETE.filter(device__in=devices).values_list("device", "summary__findings"):
        errors = (finding["message"] for finding in findings if finding["severity"] == Severity.ERROR)
        lacking.setdefault(key, {}).update(dict.fromkeys(errors))
    faults = _kept_faults(reports)
    rows = []
    for job in jobs:
        device_id = job.device_id if job.state == State.LOADED else None
        own = [report for report in reports if report.device_id == device_id]
        questions = [*job.questions, *lacking.get(device_id, ())]
        rows.append(Row(job, list(job.files.all()), own, questions, [*job.faults, *faults.get(device_id, ())]))
    return rows


def _kept_faults(reports: Iterable[ReportElsewhere]) -> dict[int | None, list[str]]:
    """By device."""
    wrong = ReportElsewhere.objects.filter(pk__in=[report.pk for report in reports], fault_count__gt=0)
    lines: dict[int | None, list[str]] = {}
    for key, name, faults in wrong.values_list("device", "name", "findings__faults"):
        for fault in faults[:MOST_SENTENCES]:
            title = fault["title"] if fault["certain"] else f"{fault['title']}, to ask about"
            lines.setdefault(key, []).append(fault_line(name, title, fault["where"]))
    return lines
