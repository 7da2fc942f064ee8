"""A device's Documents tab."""

from collections.abc import Sequence
from typing import Any

from django.contrib import messages
from django.core.exceptions import BadRequest, PermissionDenied
from django.http import HttpRequest, HttpResponse, JsonResponse, StreamingHttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import render_to_string
from django.views.decorators.http import require_GET, require_http_methods, require_POST

from ..models import Attachment, Device
from ..reader.grid import MAX_FILE_BYTES, MAX_FILE_MB
from ..records.devices import filing
from ..records.devices.changes import Actor
from ..records.devices.shelf import shelf_of
from ..records.refusals import RefusedError
from .access import EDIT, VIEW, needs
from .device_context import device_context
from .downloads import document_response
from .pictures import pictures_context


def _shelf(device: Device) -> dict[str, Any]:
    return {"device": device, "shelf": shelf_of(device), "kinds": Attachment.Kind.choices}


def _kind(request: HttpRequest) -> str:
    kind = request.POST.get("kind", Attachment.Kind.OTHER)
    if kind not in Attachment.Kind.values:
        raise BadRequest("There is no such kind of document.")
    return kind


@require_http_methods(["GET", "HEAD", "POST"])
@needs(VIEW)
def documents(request: HttpRequest, pk: int) -> HttpResponse:
    device = get_object_or_404(Device, pk=pk)
    if request.method == "POST":
        return _attach(request, device)
    limit = {"largest": MAX_FILE_BYTES, "largest_mb": MAX_FILE_MB}
    context = device_context(device, "documents") | _shelf(device) | pictures_context(device) | limit
    return render(request, "documents/tab.html", context)


def _attach(request: HttpRequest, device: Device) -> JsonResponse:
    if not request.user.has_perm(EDIT):
        raise PermissionDenied
    files = [(file.name or "", file) for file in request.FILES.getlist("file")]
    filed = filing.attach_files(device.pk, files, _kind(request), Actor.of(request.user))
    html = render_to_string("documents/shelf.html", _shelf(device), request)
    return JsonResponse({"html": html, "notes": _notes(filed)})


def _notes(filed: Sequence[filing.Filed]) -> list[dict[str, str]]:
    notes = []
    for name, attachment, is_new, refusal in filed:
        if not attachment:
            notes.append({"level": "danger", "text": f"“{name}” was not attached. {refusal}"})
        elif is_new:
            notes.append({"level": "success", "text": f"Attached “{name}”."})
        else:
            notes.append({"level": "info", "text": f"“{name}” is already here, as “{attachment.name}”."})
    return notes


@require_GET
@needs(VIEW)
def download(request: HttpRequest, pk: int, sha256: str) -> StreamingHttpResponse:
    attachment = get_object_or_404(Attachment, device_id=pk, document__sha256=sha256)
    filing.note_download(attachment, Actor.of(request.user))
    return document_response(attachment)


@require_POST
@needs(EDIT)
def change_kind(request: HttpRequest, pk: int, sha256: str) -> HttpResponse:
    get_object_or_404(Device, pk=pk)
    kind = _kind(request)
    try:
        filing.change_kind(pk, sha256, kind, Actor.of(request.user))
        messages.success(request, f"The document is now marked as: {Attachment.Kind(kind).label}.")
    except RefusedError as error:
        messages.error(request, f"Not changed. {error}")
    return redirect("documents", pk)


@require_POST
@needs(EDIT)
def remove(request: HttpRequest, pk: int, sha256: str) -> HttpResponse:
    device = get_object_or_404(Device, pk=pk)
    try:
        name = filing.remove_document(pk, sha256, Actor.of(request.user), is_confirmed="confirmed" in request.POST)
        messages.success(request, f"Removed “{name}”.")
    except filing.StillCitedError as error:
        context = device_context(device, "documents") | {"warning": str(error), "sha256": sha256}
        return render(request, "documents/remove.html", context)
    except RefusedError as error:
        messages.error(request, f"Not removed. {error}")
    return redirect("documents", pk)
