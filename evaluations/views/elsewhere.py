"""The actions on a report that was issued elsewhere."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from ..forms.elsewhere import CheckAgainForm, ImprintForm, MarkForm
from ..models import Device, ReportElsewhere
from ..records.devices.changes import Actor
from ..records.refusals import RefusedError
from ..records.reports import elsewhere
from .access import EDIT, needs
from .devices import reports_page


def _refused(request: HttpRequest, device: Device, message: str) -> HttpResponse:
    messages.error(request, message)
    response = reports_page(request, device)
    response.status_code = 422
    return response


@require_POST
@needs(EDIT)
def mark(request: HttpRequest, pk: int) -> HttpResponse:
    device = get_object_or_404(Device, pk=pk)
    try:
        typed = MarkForm(request.POST).accepted()
        kept = elsewhere.mark_elsewhere(pk, typed["document"], Actor.of(request.user), may_copy=typed["may_copy"])
    except RefusedError as error:
        return _refused(request, device, f"Not kept. {error}")
    return redirect(kept)


@require_POST
@needs(EDIT)
def correct(request: HttpRequest, pk: int, sha256: str) -> HttpResponse:
    kept = get_object_or_404(ReportElsewhere, device=pk, document__sha256=sha256)
    try:
        is_marking = "is_report" in request.POST
        given = {"is_report": request.POST["is_report"] == "yes"} if is_marking else ImprintForm(request.POST).given()
        elsewhere.correct(kept, Actor.of(request.user), given)
    except RefusedError as error:
        return _refused(request, kept.device, f"Not changed. {error}")
    return redirect(kept)


@require_POST
@needs(EDIT)
def check_again(request: HttpRequest, pk: int, sha256: str) -> HttpResponse:
    kept = get_object_or_404(ReportElsewhere, device=pk, document__sha256=sha256)
    form = CheckAgainForm(request.POST)
    try:
        bands = form.bands([band["name"] for band in kept.findings["bands"]])
        typed = form.accepted()
        elsewhere.check_again(kept, Actor.of(request.user), typed["rules"], bands, typed["distance_mm"])
    except RefusedError as error:
        return _refused(request, kept.device, f"Not checked. {error}")
    return redirect(kept)
