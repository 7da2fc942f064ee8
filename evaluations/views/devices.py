"""A device's pages beside the editor, and the actions on a whole device."""

import re
from dataclasses import replace

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from ..forms.review import SubmitForm
from ..models import Device, Evaluation
from ..records.devices.archiving import ReviewsWaitError
from ..records.devices.changes import Actor, Cause, StaleVersionError, change_device, read_whole
from ..records.devices.copying import copy_device
from ..records.devices.evaluating import alternatives
from ..records.devices.imports import imports_of
from ..records.devices.record import load_inputs
from ..records.reports import review
from ..records.reports.all_markets import NeedsReasonError, readiness, reports_of, submit_ready
from ..records.reports.issuers import warnings_for_submitter
from ..records.reports.permissive import changes_so_far, findings_on
from ..records.reports.permissive_steps import links_of
from ..records.reports.queries import answering
from ..rules.inputs import InputError
from .access import ADD, EDIT, VIEW, needs
from .all_markets import together_url
from .device_context import device_context, merged_findings
from .elsewhere_panel import elsewhere_context
from .next_steps import next_steps
from .remedies import limiting_markets, remedies
from .submitting import Refused, submitting_context


@needs(VIEW)
def results(request: HttpRequest, pk: int) -> HttpResponse:
    device = get_object_or_404(Device, pk=pk)
    device_inputs, context = read_whole(device, lambda device: (load_inputs(device), device_context(device, "results")))
    evaluations = context["evaluations"]
    context["alternatives"] = [(each, other) for each in evaluations for other in alternatives(device_inputs, each)]
    shown = next((each for each in evaluations if each.market == request.GET.get("market")), evaluations[0])
    context |= {
        "shown": shown,
        "inputs": device_inputs,
        "findings": merged_findings(device, evaluations),
        "imports": imports_of(device),
        "remedies": remedies(evaluations),
        "steps": next_steps(device_inputs, evaluations),
        "limiting": limiting_markets(evaluations) if len(evaluations) > 1 else [],
    }
    return render(request, "devices/results.html", context)


@needs(VIEW)
def history(request: HttpRequest, pk: int) -> HttpResponse:
    device = get_object_or_404(Device, pk=pk)
    page = Paginator(device.changes.all(), 25).get_page(request.GET.get("page"))
    return render(request, "devices/history.html", {**device_context(device, "history"), "page": page})


def reports_page(request: HttpRequest, device: Device, typed: Refused | None = None) -> HttpResponse:
    context = device_context(device, "reports")
    reports = reports_of(device)
    changes = changes_so_far(device, context["evaluations"])
    context |= submitting_context(device, readiness(device, context["evaluations"], reports), reports, typed)
    context |= {"reports": reports, "changes": changes, "change_findings": findings_on(changes)}
    context |= elsewhere_context(request, device)
    return render(request, "devices/reports.html", context, status=422 if typed else 200)


@needs(VIEW)
def reports(request: HttpRequest, pk: int) -> HttpResponse:
    return reports_page(request, get_object_or_404(Device, pk=pk))


@require_POST
@needs(EDIT)
def submit(request: HttpRequest, pk: int, market: str) -> HttpResponse:
    evaluation, form = get_object_or_404(Evaluation, device_id=pk, market=market), SubmitForm(request.POST)
    try:
        typed = form.accepted()
        with answering(pk, typed["answers"], Actor.of(request.user)) as submitted:
            report = review.submit(evaluation, typed["version"], Actor.of(request.user), typed["reason"])
            submitted.append(report)
    except (review.RefusedError, StaleVersionError) as error:
        messages.error(request, f"Not submitted. {error}")
        return reports_page(request, Device.objects.get(pk=pk), Refused(market, form))
    messages.success(request, "Submitted for review.")
    for sentence in warnings_for_submitter([report]):
        messages.warning(request, sentence)
    return redirect(report)


@require_POST
@needs(EDIT)
def submit_all(request: HttpRequest, pk: int) -> HttpResponse:
    device, form = get_object_or_404(Device, pk=pk), SubmitForm(request.POST)
    try:
        typed = form.accepted()
        with answering(pk, typed["answers"], Actor.of(request.user)) as submitted:
            reports, left_out = submit_ready(pk, typed["version"], Actor.of(request.user), typed["reason"])
            submitted.extend(reports)
    except (review.RefusedError, StaleVersionError) as error:
        # The editor's button has no box for a reason, so it leads to the page that has.
        if isinstance(error, NeedsReasonError) and "reason" not in request.POST:
            return redirect("reports", pk)
        messages.error(request, f"Not submitted. {error}")
        return reports_page(request, device, Refused("", form))
    messages.success(request, f"Submitted for review: {', '.join(each.market_name for each in reports)}.")
    for sentence in left_out:
        messages.warning(request, f"Not submitted for {sentence}")
    for sentence in warnings_for_submitter(reports):
        messages.warning(request, sentence)
    return redirect(together_url(pk, reports))


@require_POST
@needs(ADD)
def duplicate(request: HttpRequest, pk: int) -> HttpResponse:
    original = get_object_or_404(Device, pk=pk)
    try:
        copy = copy_device(original, Actor.of(request.user))
    except InputError as error:
        messages.error(request, f"Not duplicated. {error}")
        return redirect(original)
    messages.success(request, "This is the copy. Change what differs in the variant, and save.")
    if original.copied_from_id and links_of(pk).exists():
        messages.info(request, "The copy is an ordinary device. To make a permissive change, start it from a report.")
    return redirect(copy)


@require_POST
@needs(EDIT)
def archive(request: HttpRequest, pk: int) -> HttpResponse:
    device, archived = get_object_or_404(Device, pk=pk), request.POST.get("archived") == "yes"
    agreed = {int(key) for key in request.POST.getlist("withdraw") if re.fullmatch("[0-9]{1,18}", key)}
    cause = Cause(Actor.of(request.user), "Archived" if archived else "Brought back", may_withdraw=agreed)
    try:
        change_device(pk, None, lambda record: replace(record, archived=archived), cause)
    except ReviewsWaitError as error:
        question = {"waiting": error.waiting, "is_asked_again": bool(agreed)}
        return render(request, "devices/archive.html", device_context(device, "archive") | question)
    return redirect(device)
