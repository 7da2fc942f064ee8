from dataclasses import replace
from functools import partial
from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import HttpRequest, JsonResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.template.loader import render_to_string

from ..forms.importing import ImportForm, Preview
from ..models import Device
from ..reader.choices import COLUMN_CHOICES
from ..reader.grid import MAX_FILE_BYTES, MAX_FILE_MB
from ..records.devices.attachments import Attached
from ..records.devices.changes import Actor, Cause, StaleVersionError, change_device, create_device, read_whole
from ..records.devices.citing import Sourcing
from ..records.devices.evaluating import confirmed_keys
from ..records.devices.imported_sources import cited_by
from ..records.devices.imports import source_names_of
from ..records.devices.record import Record, load
from ..records.documents.store import keep_document
from .access import ADD, EDIT
from .import_page import offers_in, preview_context, taken_in
from .streaming import answer_with_progress


def import_table(request: HttpRequest, pk: int | None = None) -> HttpResponseBase:
    """The file stays in the browser, which sends it for each preview, so nothing is stored until it is confirmed."""
    if not request.user.has_perm(ADD if pk is None else EDIT):
        raise PermissionDenied
    device = None if pk is None else get_object_or_404(Device, pk=pk)
    if request.method != "POST":
        context = {"form": ImportForm(), "target": device, "choices": list(COLUMN_CHOICES), "largest": MAX_FILE_BYTES}
        return render(request, "devices/import.html", context | {"largest_mb": MAX_FILE_MB})

    form = ImportForm(request.POST, request.FILES)
    current = read_whole(device, load) if device else None
    work = partial(form.preview, current, confirmed_keys(), source_names=source_names_of(device) if device else None)
    if "confirm" not in request.POST:
        return answer_with_progress(request, work, partial(_answer, request, device, current))
    preview = work()
    if not preview.ready:
        warning = "Nothing was stored, since something below is not settled."
    else:
        warning = "The device or the table has changed since the last preview. Check this one, and confirm again."
        if request.POST["confirm"] == preview.digest:
            try:
                return JsonResponse({"url": _store(request, device, preview).get_absolute_url()})
            except StaleVersionError as error:
                warning = f"{error} Check this new preview, and confirm again."
                assert device
                current = read_whole(device, load)
                preview = form.preview(current, confirmed_keys(), source_names=source_names_of(device))
    return JsonResponse(_answer(request, device, current, preview, warning))


def _answer(
    request: HttpRequest, device: Device | None, current: Record | None, preview: Preview, warning: str = ""
) -> dict[str, Any]:
    context = {**preview_context(preview, request.POST, current), "target": device, "warning": warning}
    html = render_to_string("devices/import_preview.html", context, request)
    return {"html": html, "offers": offers_in(preview), "taken": taken_in(preview)}


@transaction.atomic
def _store(request: HttpRequest, device: Device | None, preview: Preview) -> Device:
    record = preview.record
    actor = Actor.of(request.user)
    assert record
    assert preview.proposal
    imports = [replace(preview.imported, user_name=actor.name)]
    action = f"Imported {preview.imported.file_name or 'pasted text'}"
    sha256 = keep_document(preview.data).sha256
    attached = Attached(sha256, preview.imported.file_name or "Pasted text.txt", preview.reading.kind)
    sourcing = Sourcing([attached], cited_by(preview.proposal, {"": sha256}))
    cause = Cause(actor, action, preview.mismatches, imports, sourcing)
    if device is None:
        stored = create_device(record, cause)
    else:
        stored = change_device(device.pk, device.version, lambda old: record, cause)
    messages.success(request, "The table was imported.")
    return stored
