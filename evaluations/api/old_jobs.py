"""Send a zip of old jobs, and see what became of each."""

from datetime import date, datetime
from typing import Any, Literal

from django.core.paginator import Paginator
from django.http import HttpRequest
from ninja import Field, Query, Router, Schema, Status

from ..models import OldJob
from ..old_jobs.adding import add_zip
from ..old_jobs.listing import Row, counts, jobs_shown, rows_of
from ..records.devices.changes import Actor
from ..records.refusals import RefusedError
from ..views.access import ADD
from .access import Bearer
from .errors import BadFields, Problem

router = Router(tags=["Old jobs"])
_PER_PAGE = 100
_FIELDS = {"file": {"type": "string", "format": "binary"}, "may_copy": {"type": "boolean"}}
_FORM = {"multipart/form-data": {"schema": {"type": "object", "required": ["file"], "properties": _FIELDS}}}


class SentJobs(Schema):
    new: list[int]
    changed: list[int] = Field(description="Those that seem to be later states of jobs that were sent before")
    known: list[int] = Field(description="Those whose very files were sent before")


class OldFile(Schema):
    name: str
    sha256: str = Field(description="Empty if it could not be kept")
    why_unread: str
    is_bad: bool = Field(description="Whether it should have been read, and could not be")


class OldReport(Schema):
    id: int
    number: str
    issued_on: date | None
    fault_count: int
    outcome: str


class OldJobJson(Schema):
    id: int
    name: str
    source: str
    at: datetime
    state: OldJob.State
    device: int | None = Field(description="For a changed job, that of its earlier state")
    verdict: str | None
    summary: str
    questions: list[str]
    faults: list[str] = Field(description="The first of each of its exhibits, each with its file and its place")
    files: list[OldFile]
    reports_elsewhere: list[OldReport]


class OldJobPage(Schema):
    items: list[OldJobJson]
    count: int
    next_page: int | None
    totals: dict[str, int] = Field(description="Of all jobs, for each value of `show`, and under `all`")


def _described(row: Row) -> dict[str, Any]:
    job = row.job
    return {
        **{name: getattr(job, name) for name in ("id", "name", "source", "at", "state", "summary")},
        "device": job.device_id,
        "verdict": job.device.verdict if job.device and job.state == OldJob.State.LOADED else None,
        "questions": row.questions,
        "faults": row.faults,
        "files": row.files,
        "reports_elsewhere": row.reports,
    }


@router.get("/old-jobs", response={200: OldJobPage, 422: Problem}, summary="List the old jobs")
def old_jobs(
    request: HttpRequest,
    show: Literal["", "waiting", "loaded", "needs-answer", "unreadable", "wrong"] = "",
    q: str = Query("", max_length=200),
    page: int = Query(1, ge=1),
) -> Any:
    pages = Paginator(jobs_shown(show, q), _PER_PAGE)
    return {
        "items": list(map(_described, rows_of(pages.page(page)))) if page <= pages.num_pages else [],
        "count": pages.count,
        "next_page": page + 1 if page < pages.num_pages else None,
        "totals": counts(),
    }


@router.post(
    "/old-jobs",
    response={200: SentJobs, 201: SentJobs, 422: Problem},
    auth=Bearer(ADD),
    summary="Send a zip of old jobs",
    openapi_extra={"requestBody": {"required": True, "content": _FORM}},
)
def send(request: HttpRequest) -> Any:
    """It answers once the files are kept. The jobs are read afterwards, one at a time."""
    files = request.FILES.getlist("file")
    may_copy = request.POST.get("may_copy", "false").lower()
    if len(files) != 1:
        raise BadFields({"file": "Send one zip, as multipart/form-data."})
    if unknown := {*request.GET} | set(request.POST) - {"may_copy"} | set(request.FILES) - {"file"}:
        raise BadFields(dict.fromkeys(unknown, "The form has no such field."))
    if may_copy not in ("true", "false"):
        raise BadFields({"may_copy": "Choose from: true false"})
    try:
        added = add_zip(files[0], files[0].name or "", Actor.of(request.user), may_copy == "true")
    except RefusedError as error:
        raise BadFields({"file": str(error)}) from None
    return Status(201 if added.new or added.changed else 200, vars(added))
