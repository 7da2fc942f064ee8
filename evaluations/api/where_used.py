"""The devices and issued reports that rest on a module, an antenna, a document, a rule set or a checked value."""

from datetime import date, datetime
from typing import Any

from django.http import HttpRequest
from ninja import Field, Query, Router, Schema

from ..models import Device, Report
from ..records.reports.where_used import Subject, Use, unknown_reports
from ..views.where_used import document_named, item_named, listed, rules_named, value_named
from .errors import BadFields, Problem

router = Router(tags=["Where used"])


class Paging(Schema):
    page: int = Field(1, ge=1, le=1_000_000, description="Of every list")
    page_size: int = Field(50, ge=1, le=200)


class RevisionPaging(Paging):
    revision: int | None = Field(None, ge=1, le=1_000_000, description="Its number. All, if it is left out")


class _Using(Schema):
    id: int
    name: str
    product: str
    verdict: str
    revisions: list[int] = Field(description="Of the module or the antenna")


class UsingDevice(_Using):
    archived: bool
    markets: list[str] = Field(description="Those that rest on the rule set or the value")
    citing_inputs: int | None = Field(description="For a document that is attached to it")


class UsingReport(_Using):
    device: int
    number: str
    market: str
    standing: str = Field(description="issued, superseded, or invalid (withdrawn after issue)")
    issued_at: datetime
    was_checked: bool | None = Field(description="Whether the lab had checked the value when it was submitted")


class UsingElsewhere(Schema):
    id: int
    device: int = Field(alias="device_id")
    name: str = Field(description="Its document's")
    number: str
    issued_on: date | None


class HoldingRevision(Schema):
    item: int = Field(alias="revision.item_id")
    revision: int = Field(alias="revision.number")
    name: str = Field(alias="revision.name")


class WhereUsed(Schema):
    kind: str = Field(description="module, antenna, document, rules or value")
    title: str
    devices: list[UsingDevice]
    device_count: int
    reports: list[UsingReport] = Field(description="The current ones first")
    report_count: int
    current_report_count: int
    reports_elsewhere: list[UsingElsewhere] = Field(description="Issued elsewhere, and not reviewed here")
    elsewhere_count: int
    library: list[HoldingRevision] = Field([], description="The revisions that hold the document")
    unknown_devices: int = Field(description="Devices that could not be looked at, and so may be missing")
    unknown_reports: int = Field(description="Likewise, issued reports")
    next_page: int | None


class ListedRuleSet(Schema):
    key: str
    name: str
    market: str
    current_reports: int


class ListedValue(Schema):
    key: str
    clause: str
    value: str
    checked_on: date | None
    current_reports: int


class RulesAndValues(Schema):
    rule_sets: list[ListedRuleSet]
    values: list[ListedValue]
    unknown_reports: int


_ANSWERS = {200: WhereUsed, 422: Problem}


def _device(device: Device, use: Use) -> dict[str, Any]:
    return vars(use) | {
        "id": device.pk,
        "name": str(device),
        "product": device.product,
        "verdict": device.verdict,
        "archived": device.archived,
    }


def _report(report: Report, use: Use) -> dict[str, Any]:
    return vars(use) | {
        "id": report.pk,
        "name": report.identifier,
        "product": report.identity.get("product", ""),
        "verdict": report.verdict,
        "device": report.evaluation.device_id,
        "number": report.number,
        "market": report.evaluation.market,
        "standing": report.standing,
        "issued_at": report.closed_at,
    }


def _answer(request: HttpRequest, subject: Subject, paging: Paging) -> dict[str, Any]:
    if options := set(request.GET) - set(type(paging).model_fields):
        raise BadFields(dict.fromkeys(options, "There is no such option."))
    unknown = {"unknown_reports": unknown_reports(), "unknown_devices": subject.unknown_devices()}
    end = paging.page * paging.page_size
    rows = slice(end - paging.page_size, end)
    devices = list(subject.devices()[rows])
    reports = list(subject.reports()[rows])
    of_devices = subject.device_uses([device.pk for device in devices])
    of_reports = subject.report_uses([report.pk for report in reports])
    counts = {
        "device_count": subject.devices().count(),
        "report_count": subject.reports().count(),
        "elsewhere_count": subject.elsewhere().count(),
    }
    return {
        "kind": subject.kind,
        "title": subject.title,
        "devices": [_device(device, of_devices[device.pk]) for device in devices],
        "reports": [_report(report, of_reports[report.pk]) for report in reports],
        "reports_elsewhere": list(subject.elsewhere()[rows]),
        "current_report_count": subject.current_count(),
        "next_page": paging.page + 1 if end < max(counts.values()) else None,
        **counts,
        **unknown,
    }


@router.get("/where-used", response=RulesAndValues, summary="List the rule sets and the values that a lab checks")
def overview(request: HttpRequest) -> Any:
    return {"unknown_reports": unknown_reports(), **listed()}


@router.get("/where-used/library/{int:id}", response=_ANSWERS, summary="Find what rests on a module or an antenna")
def of_item(request: HttpRequest, id: int, paging: Query[RevisionPaging]) -> Any:
    return _answer(request, item_named(id, paging.revision), paging)


@router.get("/where-used/documents/{slug:sha256}", response=_ANSWERS, summary="Find what rests on a document")
def of_document(request: HttpRequest, sha256: str, paging: Query[Paging]) -> Any:
    subject = document_named(sha256)
    return _answer(request, subject, paging) | {"library": list(subject.in_library)}


@router.get("/where-used/rules/{slug:key}", response=_ANSWERS, summary="Find what rests on a rule set")
def of_rules(request: HttpRequest, key: str, paging: Query[Paging]) -> Any:
    return _answer(request, rules_named(key), paging)


@router.get("/where-used/values/{slug:key}", response=_ANSWERS, summary="Find what rests on a checked value")
def of_value(request: HttpRequest, key: str, paging: Query[Paging]) -> Any:
    return _answer(request, value_named(key), paging)
