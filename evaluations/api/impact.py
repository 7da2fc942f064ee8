"""What a change would do to the current reports, and starting a revision from it."""

from typing import Any, Literal

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from ninja import Field, Query, Router, Schema

from ..models import Report
from ..records.devices.changes import Actor
from ..records.impact.effects import Because, Judged, Turn
from ..records.impact.listing import Listing, Row
from ..records.impact.prospects import Prospect, on_offer, prospect_of
from ..records.impact.starting import start_revision
from ..rules.results import Verdict
from ..views.access import EDIT
from ..views.impact import NO_SUCH_CHANGE, exported
from .access import Bearer
from .errors import BadFields, Problem, Refusal
from .schemas import Strict

router = Router(tags=["What would change"])
_A_TABLE = {"responses": {200: {"description": "The table", "content": {"application/octet-stream": {}}}}}


class ProspectJson(Schema):
    key: str
    title: str
    is_draft: bool


class JudgedJson(Schema):
    verdict: Verdict
    margin_db: float | None = Field(description="The least over channels, sums and surveys")


class EffectJson(Schema):
    report: int
    number: str
    market: str
    device: int
    device_name: str
    version: int = Field(description="The device's, to start a revision with")
    device_changed: bool
    archived: bool
    origin: str = Field(description="The rule set or the revision that the report has")
    before: JudgedJson
    after: JudgedJson | None = Field(description="Null if the snapshot cannot be read")
    turns: Turn | None
    because: list[Because] = Field(description="Why its own inputs give other results today")
    reasons: list[str]
    findings: list[str] = Field(description="New findings on a grant's conditions")


class ImpactJson(Schema):
    change: ProspectJson
    count: int
    reports: list[EffectJson]


class RevisionStart(Strict):
    change: str = Field(max_length=100)
    version: int = Field(ge=0, lt=2**31)


class StartedJson(Schema):
    device: int
    version: int
    reason: str = Field(description="To submit the device with")


def _found(key: str) -> Prospect:
    if (prospect := prospect_of(key)) is None:
        raise Refusal(404, NO_SUCH_CHANGE)
    return prospect


def _judged(judged: Judged | None) -> dict[str, Any] | None:
    return judged._asdict() if judged else None


def _effect(row: Row) -> dict[str, Any]:
    report, effect = row
    return vars(effect) | {
        "report": report.pk,
        "number": report.number,
        "market": report.market_key,
        "device": report.device_id,
        "device_name": report.device_name,
        "version": report.device_version,
        "device_changed": report.device_changed,
        "archived": report.is_archived,
        "before": _judged(effect.before),
        "after": _judged(effect.after),
        "turns": effect.turns,
    }


@router.get("/what-would-change", response=list[ProspectJson], summary="List the changes that can be tried")
def offered(request: HttpRequest) -> Any:
    return on_offer()


@router.get("/what-would-change/{slug:change}", response=ImpactJson, summary="Try a change on the current reports")
def tried(
    request: HttpRequest,
    change: str,
    page: int = Query(1, ge=1, le=1_000_000),
    page_size: int = Query(200, ge=1, le=1000),
) -> Any:
    """Nothing is stored. Those that turn come first."""
    prospect = _found(change)
    rows = Listing(prospect).rows()
    shown = rows[(page - 1) * page_size : page * page_size]
    return {"change": prospect, "count": len(rows), "reports": list(map(_effect, shown))}


@router.get("/what-would-change/{slug:change}/reports.{suffix}", summary="Export that list", openapi_extra=_A_TABLE)
def export(request: HttpRequest, change: str, suffix: Literal["csv", "xlsx"]) -> HttpResponse:
    return exported(_found(change), suffix)


@router.post(
    "/reports/{int:id}/revision",
    response={200: StartedJson, 409: Problem, 422: Problem},
    auth=Bearer(EDIT),
    summary="Start a revision from a change",
)
def start(request: HttpRequest, id: int, body: RevisionStart) -> Any:
    """It applies the change to the report's device, and submits nothing."""
    report = get_object_or_404(Report.objects.defer("pdf"), pk=id)
    if (prospect := prospect_of(body.change)) is None:
        raise BadFields({"change": NO_SUCH_CHANGE})
    device = start_revision(report, prospect, body.version, Actor.of(request.user))
    return {"device": device.pk, "version": device.version, "reason": prospect.reason}
