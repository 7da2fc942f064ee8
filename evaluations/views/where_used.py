"""Where a module, an antenna, a document, a rule set or a checked value is used."""

from typing import Any

from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

from ..models import Confirmation, Document, LibraryItem, Reliance
from ..records.devices.checked_values import VALUES
from ..records.reports.where_used import (
    OfDocument,
    OfItem,
    OfRules,
    OfValue,
    Subject,
    current_counts,
    is_known,
    unknown_reports,
)
from ..rules.registry import RULE_SETS, rule_sets_of
from .access import VIEW, needs

PAGE_SIZE = 25


def rules_named(key: str) -> OfRules:
    if key not in RULE_SETS:
        raise Http404
    return OfRules(RULE_SETS[key])


def value_named(key: str) -> OfValue:
    if key not in VALUES:
        raise Http404
    return OfValue(VALUES[key])


def item_named(key: int, number: int | None) -> OfItem:
    item = get_object_or_404(LibraryItem, pk=key)
    if number is not None and not item.revisions.filter(number=number).exists():
        raise Http404
    return OfItem(item, number)


def document_named(sha256: str) -> OfDocument:
    document = get_object_or_404(Document, sha256=sha256)
    if not is_known(document):
        raise Http404
    return OfDocument(document)


def listed() -> dict[str, list[dict[str, Any]]]:
    """The rule sets and the values, each with its number of current reports."""
    counts = current_counts()
    checked_on = dict(Confirmation.objects.values_list("key", "checked_on"))
    rule_sets = [
        {
            "key": key,
            "name": rules.name,
            "market": rules.market.name,
            "current_reports": counts.get((Reliance.Kind.RULES, key), 0),
        }
        for key, rules in RULE_SETS.items()
    ]
    values = [
        {
            "key": key,
            "clause": value.clause,
            "value": value.value,
            "checked_on": checked_on.get(key),
            "current_reports": counts.get((Reliance.Kind.VALUE, key), 0),
        }
        for key, value in VALUES.items()
    ]
    return {"rule_sets": rule_sets, "values": values}


@needs(VIEW)
def overview(request: HttpRequest) -> HttpResponse:
    return render(request, "where_used/overview.html", {"unknown_reports": unknown_reports(), **listed()})


def _page(request: HttpRequest, subject: Subject, **more: Any) -> HttpResponse:
    unknown = {"unknown_reports": unknown_reports(), "unknown_devices": subject.unknown_devices()}
    reports = Paginator(subject.reports(), PAGE_SIZE).get_page(request.GET.get("reports"))
    devices = Paginator(subject.devices(), PAGE_SIZE).get_page(request.GET.get("devices"))
    of_reports = subject.report_uses([report.pk for report in reports])
    of_devices = subject.device_uses([device.pk for device in devices])
    context = {
        "subject": subject,
        "current_count": subject.current_count(),
        "reports": reports,
        "devices": devices,
        "elsewhere": Paginator(subject.elsewhere(), PAGE_SIZE).get_page(request.GET.get("elsewhere")),
        "report_rows": [(report, of_reports[report.pk]) for report in reports],
        "device_rows": [(device, of_devices[device.pk]) for device in devices],
    }
    return render(request, "where_used/page.html", context | unknown | more)


@needs(VIEW)
def of_rules(request: HttpRequest, key: str) -> HttpResponse:
    subject = rules_named(key)
    others = [rules for rules in rule_sets_of(subject.rules.market.key) if rules.key != key]
    return _page(request, subject, other_rules=others)


@needs(VIEW)
def of_value(request: HttpRequest, key: str) -> HttpResponse:
    return _page(request, value_named(key), confirmation=Confirmation.objects.filter(key=key).first())


@needs(VIEW)
def of_item(request: HttpRequest, pk: int, number: int | None = None) -> HttpResponse:
    subject = item_named(pk, number)
    numbers = subject.item.revisions.checked().order_by("number").values_list("number", flat=True)
    return _page(request, subject, numbers=numbers)


@needs(VIEW)
def of_document(request: HttpRequest, sha256: str) -> HttpResponse:
    return _page(request, document_named(sha256))
