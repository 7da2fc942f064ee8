"""A device's pictures, on its Documents tab, and those that a report has frozen."""

from collections.abc import Iterable
from typing import Any

from django.core.exceptions import BadRequest
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404
from django.template.loader import render_to_string
from django.views.decorators.http import require_GET, require_POST

from ..exhibit.pictures import PictureData
from ..exhibit.redrawing import LARGEST_BYTES, LARGEST_MB, MOST_MEGAPIXELS
from ..models import Device, Document, Report
from ..records.devices import picturing
from ..records.devices.changes import Actor
from ..records.devices.pictures import pictures_of
from ..records.documents.store import bytes_of
from ..records.refusals import RefusedError
from .access import EDIT, VIEW, needs

_LIMITS = {
    "bytes": LARGEST_BYTES,
    "mb": LARGEST_MB,
    "megapixels": MOST_MEGAPIXELS,
    "count": picturing.MOST_PICTURES,
}


def pictures_context(device: Device) -> dict[str, Any]:
    return {
        "device": device,
        "pictures": pictures_of(device),
        "picture_limits": _LIMITS,
        "is_in_review": Report.objects.filter(evaluation__device=device, state=Report.State.IN_REVIEW).exists(),
    }


def _answer(request: HttpRequest, device: Device, refusals: Iterable[str] = ()) -> JsonResponse:
    context = pictures_context(device)
    html = render_to_string("documents/picture_list.html", context, request)
    return JsonResponse({"html": html, "refusals": list(refusals), "is_in_review": context["is_in_review"]})


@require_POST
@needs(EDIT)
def add(request: HttpRequest, pk: int) -> JsonResponse:
    device = get_object_or_404(Device, pk=pk)
    files = [picturing.Sent(file.name or "", file) for file in request.FILES.getlist("file")]
    try:
        added = picturing.add_pictures(pk, files, Actor.of(request.user))
    except RefusedError as error:
        return _answer(request, device, [f"Not added. {error}"])
    return _answer(request, device, (_why_not(each) for each in added if not each.is_new))


def _why_not(added: picturing.Added) -> str:
    if added.picture:
        return f"“{added.name}” is already here, as “{added.picture['name']}”."
    return f"“{added.name}” was not added. {added.refusal}"


@require_POST
@needs(EDIT)
def change(request: HttpRequest, pk: int, sha256: str) -> JsonResponse:
    device = get_object_or_404(Device, pk=pk)
    actor = Actor.of(request.user)
    try:
        number = int(request.POST["number"]) if "number" in request.POST else None
    except ValueError:
        raise BadRequest("A picture's place is a whole number.") from None
    try:
        if "remove" in request.POST:
            picturing.remove_picture(pk, sha256, actor)
        else:
            picturing.change_picture(pk, sha256, actor, caption=request.POST.get("caption"), number=number)
    except RefusedError as error:
        return _answer(request, device, [f"Not changed. {error}"])
    return _answer(request, device)


def jpeg_response(sha256: str, among: Iterable[PictureData]) -> HttpResponse:
    """Only what we drew ourselves is served to be shown."""
    if not any(picture["sha256"] == sha256 for picture in among):
        raise Http404("There is no such picture.")
    jpeg = bytes_of(get_object_or_404(Document, sha256=sha256))
    return HttpResponse(jpeg, "image/jpeg", headers={"Cache-Control": "private, max-age=3600"})


@require_GET
@needs(VIEW)
def of_device(request: HttpRequest, pk: int, sha256: str) -> HttpResponse:
    return jpeg_response(sha256, pictures_of(get_object_or_404(Device, pk=pk)))


@require_GET
@needs(VIEW)
def of_report(request: HttpRequest, pk: int, sha256: str) -> HttpResponse:
    frozen = Report.objects.filter(pk=pk).values_list("snapshot__pictures", flat=True).first()
    return jpeg_response(sha256, frozen or ())
