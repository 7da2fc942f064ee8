"""A device's reports that were issued elsewhere."""

from datetime import date, datetime
from decimal import Decimal
from typing import Annotated, Any, Literal

from django.http import HttpRequest
from django.shortcuts import get_object_or_404
from ninja import Field, Router, Schema, Status
from pydantic import BeforeValidator, StrictBool

from ..checking.imprint import LONGEST_NUMBER
from ..checking.kept import Conclusion
from ..models import Device, ReportElsewhere
from ..records.devices.changes import Actor
from ..records.reports import elsewhere
from ..rules.registry import RULE_SETS
from ..views.access import EDIT
from .access import Bearer
from .errors import BadFields, Problem, Refusal
from .queries import written_day
from .schemas import Strict

router = Router(tags=["Reports issued elsewhere"])
_ALL = "/devices/{int:id}/issued-elsewhere"
_ONE = _ALL + "/{slug:sha256}"
_REFUSED = {409: Problem, 422: Problem}


class NewElsewhere(Strict):
    document: str = Field(pattern="^[0-9a-f]{64}$", description="The SHA-256 of one of the device's documents")
    may_copy: StrictBool = Field(default=False, description="Read a PDF despite its “no copying” flag")


class ElsewhereCorrection(Strict):
    number: str = Field("", max_length=LONGEST_NUMBER, description="Empty to leave it open")
    issued_on: Annotated[date, BeforeValidator(written_day)] | None = None
    is_report: StrictBool = Field(default=True, description="False for a document that is no report after all")


class ElsewhereCheckWanted(Strict):
    rules: str = Field("", description="The key of a rule set. Empty for that of the last check.")
    bands: dict[str, str] = Field({}, description="For rows with no frequency, by their name in `check.bands`, in MHz")
    distance_mm: Decimal | None = Field(
        None, ge=0, le=elsewhere.MOST_DISTANCE_MM, decimal_places=3, description="For rows with none"
    )


class ElsewhereCandidate(Schema):
    value: str
    where: str
    doubt: str


class ElsewhereFault(Schema):
    kind: str
    title: str
    detail: str
    where: str
    certain: bool


class ElsewhereGap(Schema):
    title: str
    detail: str


class ElsewhereBand(Schema):
    name: str
    given: str
    offers: list[str]
    proposed: str


class ElsewhereCheck(Schema):
    release: str
    at: datetime
    rules: str
    basis: str
    outcome: str
    scope: str
    checked_any: bool
    stated: str = Field(description="The document's own conclusion")
    stated_where: str
    conclusion: Conclusion
    fault_count: int
    gap_count: int
    faults: list[ElsewhereFault]
    gaps: list[ElsewhereGap]
    bands: list[ElsewhereBand]
    lacks_distance: bool


class ElsewhereJson(Schema):
    document: str = Field(alias="document.sha256")
    name: str
    reviewed_here: Literal[False] = False
    is_report: bool
    number: str
    number_source: str
    issued_on: date | None
    date_source: str
    number_candidates: list[ElsewhereCandidate] = Field(alias="offers.numbers")
    date_candidates: list[ElsewhereCandidate] = Field(alias="offers.dates")
    kept_by: str = Field(alias="user_name")
    kept_at: datetime = Field(alias="at")
    check: ElsewhereCheck

    @staticmethod
    def resolve_check(kept: ReportElsewhere) -> dict[str, Any]:
        made = {"release": kept.checked_release, "at": kept.checked_at, "rules": kept.rules, "outcome": kept.outcome}
        return {**kept.findings, **made}


def _kept(id: int, sha256: str) -> ReportElsewhere:
    kept = get_object_or_404(Device, pk=id).reports_elsewhere.filter(document__sha256=sha256).first()
    if kept is None:
        raise Refusal(404, "The device keeps no such document as a report issued elsewhere.")
    return kept


@router.get(_ALL, response=list[ElsewhereJson], summary="List a device's reports that were issued elsewhere")
def of_device(request: HttpRequest, id: int) -> Any:
    return get_object_or_404(Device, pk=id).reports_elsewhere.select_related("document")


@router.post(
    _ALL, response={201: ElsewhereJson, **_REFUSED}, auth=Bearer(EDIT), summary="Keep a report issued elsewhere"
)
def mark(request: HttpRequest, id: int, body: NewElsewhere) -> Any:
    """The record and its document are kept for good. Sending it again changes nothing."""
    get_object_or_404(Device, pk=id)
    return Status(201, elsewhere.mark_elsewhere(id, body.document, Actor.of(request.user), may_copy=body.may_copy))


@router.patch(_ONE, response={200: ElsewhereJson, **_REFUSED}, auth=Bearer(EDIT), summary="Correct its number or date")
def correct(request: HttpRequest, id: int, sha256: str, body: ElsewhereCorrection) -> Any:
    """What is left out stays as it is."""
    return elsewhere.correct(_kept(id, sha256), Actor.of(request.user), body.model_dump(exclude_unset=True))


@router.post(_ONE + "/check", response={200: ElsewhereJson, **_REFUSED}, auth=Bearer(EDIT), summary="Check it again")
def check_again(request: HttpRequest, id: int, sha256: str, body: ElsewhereCheckWanted) -> Any:
    if body.rules and body.rules not in RULE_SETS:
        raise BadFields({"rules": f"Choose one of {', '.join(RULE_SETS)}."})
    return elsewhere.check_again(_kept(id, sha256), Actor.of(request.user), body.rules, body.bands, body.distance_mm)
