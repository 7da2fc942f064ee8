"""Submit a device, follow its review, and download its exhibits."""

from datetime import datetime
from typing import Annotated, Any, Literal

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from ninja import Field, Router, Schema

from ..models import Device, Evaluation, Report
from ..records.devices.changes import Actor
from ..records.reports.all_markets import NeedsReasonError, reports_of, submit_ready
from ..records.reports.documents import draft_pdf, draft_word, report_pdf, report_word
from ..records.reports.issuers import warnings_for_submitter
from ..records.reports.queries import answering
from ..rules.joint import JOINED
from ..views.access import EDIT
from ..views.downloads import WORD_TYPE, attachment, report_names
from .access import Bearer
from .errors import BadFields, Problem
from .schemas import Submission

router = Router(tags=["Reports"])
Key = Annotated[int, Field(ge=1, lt=2**63)]
_TYPES = {"pdf": "application/pdf", "docx": WORD_TYPE}
_A_FILE = {"responses": {200: {"description": "The file", "content": {each: {} for each in _TYPES.values()}}}}


class ReportJson(Schema):
    id: int
    market: str = Field(alias="evaluation.market")
    also_covers: str | None = Field(description="The other market of a joint report")
    standing: str = Field(
        description="in_review, returned, withdrawn, issued, superseded, or invalid (withdrawn after issue)"
    )
    number: str
    identifier: str = Field(description="The FCC ID, IC number or model that it prints, whatever the device has now")
    printed: dict[str, str] = Field(description="By field, the identifiers and names that it prints")
    revision: int
    verdict: str
    device_version: int
    device_changed: bool
    submitted_at: datetime
    comment: str
    sha256: str

    @staticmethod
    def resolve_also_covers(report: Report) -> str | None:
        return JOINED[report.evaluation.market].key if report.also_covers_id else None


class Answering(Submission):
    answers: list[Key] = Field([], description="The ids of the queries that the revision answers")


class Submitted(Schema):
    reports: list[ReportJson]
    left_out: list[str]
    warnings: list[str] = Field(description="Such as that nobody can issue a submission")


@router.post(
    "/devices/{int:id}/submit",
    response={200: Submitted, 409: Problem, 422: Problem},
    auth=Bearer(EDIT),
    summary="Submit every market that is ready",
)
def submit(request: HttpRequest, id: int, body: Answering) -> Any:
    get_object_or_404(Device, pk=id)
    try:
        with answering(id, body.answers, Actor.of(request.user)) as submitted:
            reports, left_out = submit_ready(id, body.version, Actor.of(request.user), body.reason)
            submitted.extend(reports)
    except NeedsReasonError as error:
        raise BadFields({"reason": str(error)}) from None
    return {"reports": reports, "left_out": left_out, "warnings": warnings_for_submitter(reports)}


@router.get("/devices/{int:id}/reports", response=list[ReportJson], summary="List a device's submissions and reports")
def reports(request: HttpRequest, id: int) -> Any:
    return reports_of(get_object_or_404(Device, pk=id))


@router.get("/devices/{int:id}/{slug:market}/draft.{suffix}", summary="Download a draft", openapi_extra=_A_FILE)
def draft(request: HttpRequest, id: int, market: str, suffix: Literal["pdf", "docx"]) -> HttpResponse:
    evaluation = get_object_or_404(Evaluation.objects.defer("summary"), device_id=id, market=market, active=True)
    content = (draft_pdf if suffix == "pdf" else draft_word)(evaluation.device, evaluation)
    return attachment(content, _TYPES[suffix], suffix, evaluation.device, evaluation.place.name, "DRAFT")


@router.get("/reports/{int:id}/report.{suffix}", summary="Download a report", openapi_extra=_A_FILE)
def report(request: HttpRequest, id: int, suffix: Literal["pdf", "docx"]) -> HttpResponse:
    """Until it is issued, it is marked as a draft. The header `X-Report-Standing` says whether it still holds."""
    found = get_object_or_404(Report.objects.with_standing(), pk=id)
    content = report_pdf(found) if suffix == "pdf" else report_word(found)
    response = attachment(content, _TYPES[suffix], suffix, *report_names(found))
    response["X-Report-Standing"] = found.standing
    return response
