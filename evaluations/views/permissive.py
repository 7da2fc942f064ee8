"""The page that starts a permissive change, and that changes what is said of one."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods

from ..exhibit.permissive import CLASSES
from ..forms.permissive import ChangeForm, DescribeForm
from ..models import Device, Report
from ..records.devices.changes import Actor, StaleVersionError
from ..records.refusals import RefusedError
from ..records.reports import permissive_steps as steps
from ..rules.inputs import InputError
from ..rules.registry import MARKETS
from .access import ADD, EDIT, needs


def _choices(
    reports: Sequence[Report], ticked: Collection[str], classes: Mapping[str, str], description: str
) -> dict[str, Any]:
    markets = dict.fromkeys(report.evaluation.market for report in reports)
    return {
        "description": description,
        "offered": [(report, str(report.pk) in ticked) for report in reports],
        "classes": [(MARKETS[key], CLASSES[key], classes.get(key, "")) for key in markets if key in CLASSES],
    }


def _as_typed(request: HttpRequest, reports: Sequence[Report], form: ChangeForm) -> dict[str, Any]:
    return _choices(reports, request.POST.getlist("reports"), form.classes(), request.POST.get("description", ""))


@require_http_methods(["GET", "HEAD", "POST"])
@needs(ADD)
def start(request: HttpRequest, pk: int) -> HttpResponse:
    report = get_object_or_404(Report.objects.select_related("evaluation__device").light(), pk=pk)
    device = report.evaluation.device
    reports = steps.current_reports(device.pk)
    if request.method == "POST":
        form = ChangeForm(request.POST)
        try:
            described = form.described()
            options = {name: form.cleaned_data[name] for name in ("as_it_is_now", "job_number")}
            copy = steps.start_change(device, described, Actor.of(request.user), **options)
        except (RefusedError, InputError) as error:
            messages.error(request, f"Not started. {error}")
        else:
            messages.success(request, "This is the changed device. Enter what differs, and submit it for review.")
            return redirect(copy)
        choices = _as_typed(request, reports, form) | {"as_it_is_now": "as_it_is_now" in request.POST}
    elif report in reports:
        choices = _choices(reports, [str(current.pk) for current in reports], {}, "")
    else:
        messages.error(request, steps.why_not_offered(pk))
        return redirect(report)
    context = {
        **choices,
        "report": report,
        "device": device,
        "has_changed_since": any(current.device_changed for current in reports),
        "job_number": request.POST.get("job_number", ""),
        "started": steps.links_to(device.pk),
    }
    return render(request, "changes/describe.html", context, status=422 if request.method == "POST" else 200)


@require_http_methods(["GET", "HEAD", "POST"])
@needs(EDIT)
def describe(request: HttpRequest, pk: int) -> HttpResponse:
    device = get_object_or_404(Device, pk=pk)
    if not (links := list(steps.links_of(pk))) and request.method != "POST":
        messages.error(request, "This device is no permissive change. Start one from the page of an issued report.")
        return redirect("reports", pk)
    reports = steps.reports_on_offer(device)
    if request.method == "POST":
        form = DescribeForm(request.POST)
        try:
            described = form.described()
            steps.describe_change(pk, form.cleaned_data["version"], described, Actor.of(request.user))
        except (RefusedError, StaleVersionError) as error:
            messages.error(request, f"Not saved. {error}")
        else:
            messages.success(request, "Saved.")
            return redirect("reports", pk)
        choices = _as_typed(request, reports, form)
    else:
        classes = {link.evaluation.market: link.change_class for link in links}
        choices = _choices(reports, [str(link.first_id) for link in links], classes, links[0].description)
    is_in_review = Report.objects.filter(evaluation__device=device, state=Report.State.IN_REVIEW).exists()
    context = {**choices, "device": device, "is_in_review": is_in_review}
    return render(request, "changes/describe.html", context, status=422 if request.method == "POST" else 200)
