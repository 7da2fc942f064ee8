"""A certification body's queries on issued reports, and the lab's replies."""

from datetime import date, datetime
from typing import Annotated, Any

from django.http import HttpRequest, StreamingHttpResponse
from django.shortcuts import get_object_or_404
from ninja import Field, Router, Schema, Status
from pydantic import BeforeValidator

from ..models import Attachment, QueryStanding, Reply, Report
from ..records.devices.changes import Actor
from ..records.reports import queries
from ..views.queries import letter_document
from ..views.query_panel import may_correspond
from .errors import BadFields, Problem, Refusal
from .reports import Key
from .schemas import Strict

router = Router(tags=["Queries"])
_OF_A_REPORT = "/reports/{int:id}/queries"
_A_FILE = {"responses": {200: {"description": "The file", "content": {"application/octet-stream": {}}}}}


def written_day(sent: object) -> date:
    """Pydantic would take a number for seconds since 1970."""
    return date.fromisoformat(str(sent))


class _Sent(Strict):
    text: str = Field("", max_length=queries.LONGEST_TEXT)
    dated: Annotated[date, BeforeValidator(written_day)] | None = Field(None, description="Today, if it is left out")
    document: str = Field("", pattern="^([0-9a-f]{64})?$", description="The SHA-256 of one of the device's documents")


class NewQuery(_Sent):
    asked_by: str = Field(min_length=1, max_length=queries.LONGEST_NAME)
    reference: str = Field("", max_length=queries.LONGEST_NAME, description="The body's own")


class NewReply(_Sent):
    kind: Reply.Kind = Field(Reply.Kind.REPLY, description="A note corrects or adds, and answers nothing")
    revision: Key | None = Field(None, description="With the kind revision, the id of one that exists already")


class _LetterJson(Schema):
    id: int
    dated: date
    text: str
    document: str | None = Field(None, alias="document.sha256")
    document_name: str
    recorded_by: str = Field(alias="user_name")
    recorded_at: datetime = Field(alias="at")


class ReplyJson(_LetterJson):
    kind: Reply.Kind
    revision: int | None = Field(alias="revision_id")


class QueryJson(_LetterJson):
    report: int = Field(alias="report_id")
    device: int = Field(alias="report.evaluation.device_id")
    asked_by: str
    reference: str
    standing: QueryStanding
    replies: list[ReplyJson]


def _whole() -> Any:
    return queries.with_replies(queries.listed_queries())


def _written(report: Report, body: _Sent) -> queries.Written:
    if not body.document:
        return queries.Written(body.text, body.dated)
    attached = Attachment.objects.filter(device=report.evaluation.device_id, document__sha256=body.document).first()
    if attached is None:
        raise BadFields({"document": "The device has no such document. Attach it first."})
    return queries.Written(body.text, body.dated, body.document, attached.name)


def _correspondent(request: HttpRequest) -> Actor:
    if not may_correspond(request):
        raise Refusal(403, f"The roles of {request.user.get_username()} do not allow this.")
    return Actor.of(request.user)


@router.get("/queries", response=list[QueryJson], summary="List the lab's open queries")
def still_open(request: HttpRequest) -> Any:
    return queries.with_replies(queries.listed_queries().still_open())


@router.get(_OF_A_REPORT, response=list[QueryJson], summary="List a report's queries, with their replies")
def of_report(request: HttpRequest, id: int) -> Any:
    return _whole().filter(report=get_object_or_404(Report.objects.light(), pk=id))


@router.post(_OF_A_REPORT, response={201: QueryJson, 409: Problem, 422: Problem}, summary="Record a query")
def record(request: HttpRequest, id: int, body: NewQuery) -> Any:
    """It is kept for good."""
    actor = _correspondent(request)
    report = get_object_or_404(Report.objects.light(), pk=id)
    query = queries.record_query(report, body.asked_by, body.reference, _written(report, body), actor)
    return Status(201, _whole().get(pk=query.pk))


@router.post(
    _OF_A_REPORT + "/{int:query}/replies",
    response={201: QueryJson, 409: Problem, 422: Problem},
    summary="Record a reply",
)
def reply(request: HttpRequest, id: int, query: int, body: NewReply) -> Any:
    """To answer with a new revision, submit the device with this query's id in `answers`."""
    actor = _correspondent(request)
    if (asked := queries.listed_queries().filter(report=id, pk=query).first()) is None:
        raise Refusal(404, "The report has no such query.")
    if body.revision and body.kind != Reply.Kind.REVISION:
        raise BadFields({"revision": "Only a reply of the kind revision names one."})
    queries.record_reply(asked, body.kind, _written(asked.report, body), actor, body.revision)
    return Status(201, _whole().get(pk=query))


@router.get(
    _OF_A_REPORT + "/documents/{slug:sha256}", summary="Download a query's or a reply's document", openapi_extra=_A_FILE
)
def download(request: HttpRequest, id: int, sha256: str) -> StreamingHttpResponse:
    return letter_document(id, sha256)
