import json
from collections.abc import Callable
from functools import partial
from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, JsonResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.template.defaultfilters import pluralize
from django.template.loader import render_to_string
from django.utils.html import format_html

from ..forms.import_storing import cause_of, store_preview
from ..forms.importing import ImportForm, LabImportForm, Preview
from ..models import Device
from ..reader.choices import COLUMN_CHOICES
from ..reader.grid import MAX_FILE_BYTES, MAX_FILE_MB
from ..records.devices.archiving import ARCHIVED
from ..records.devices.attachments import attached_to
from ..records.devices.changes import Actor, StaleVersionError, read_whole
from ..records.devices.evaluating import confirmed_keys
from ..records.devices.imports import source_names_of
from ..records.devices.record import Record, load
from ..records.once import current_attempt
from ..records.refusals import RefusedError
from ..rules.registry import MARKETS
from .access import ADD, EDIT
from .import_page import offers_in, preview_context, taken_in
from .streaming import answer_with_progress


def import_table(request: HttpRequest, pk: int | None = None) -> HttpResponseBase:
    if not request.user.has_perm(ADD if pk is None else EDIT):
        raise PermissionDenied
    device = None if pk is None else get_object_or_404(Device, pk=pk)
    if request.method != "POST":
        return render(request, "devices/import.html", page_context(request, device, ImportForm()))
    form = LabImportForm(request.POST, request.FILES)
    return answer_import(
        request, device, form, lambda preview: store_import(request, device, preview).get_absolute_url()
    )


def answer_import(
    request: HttpRequest, device: Device | None, form: ImportForm, store: Callable[[Preview], str]
) -> HttpResponseBase:
    """The browser keeps the answers and sends them all for each preview, so no device changes until it is confirmed.

    `store` gives the address to go to then.
    """
    current = read_whole(device, load) if device else None
    work = _work(form, device, current)
    if "confirm" not in request.POST:
        return answer_with_progress(request, work, partial(_answer, request, device, current))
    preview = work()
    if device is None and (made := _made_unseen()):
        return JsonResponse(_answer(request, device, current, preview, _name_made(made)))
    if not preview.ready:
        warning = "Nothing was stored, since something below is not settled."
    else:
        warning = "The device or a document has changed since the last preview. Check this one, and confirm again."
        if request.POST["confirm"] == preview.digest:
            try:
                return JsonResponse({"url": store(preview)})
            except RefusedError as error:
                warning = str(error)
            except StaleVersionError as error:
                warning = f"{error} Check this new preview, and confirm again."
                assert device
                current = read_whole(device, load)
                preview = _work(form, device, current)()
    return JsonResponse(_answer(request, device, current, preview, warning))


def _made_unseen() -> Device | None:
    """What this page made from other answers, and never learnt of."""
    attempt = current_attempt()
    done = attempt.done_with_key().first() if attempt else None
    return done.device if done else None


def _name_made(made: Device) -> str:
    """The page may hold a correction or another product by now, and only its user knows which."""
    return format_html(
        'Your earlier click did create <a href="{}" target="_blank">{}</a>, but its answer was lost. '
        "What you changed since is not stored. Change that device, or confirm again to create a second one.",
        made.get_absolute_url(),
        made,
    )


def page_context(request: HttpRequest, device: Device | None, form: ImportForm) -> dict[str, Any]:
    """`?document=` starts from one of the device's documents, and `?revises=` asks for a new revision of one."""
    attached = {held.sha256: held for held in attached_to(device)} if device else {}
    asked_for = [*request.GET.getlist("document"), *request.GET.getlist("revises")]
    if not attached.keys() >= set(asked_for):
        raise Http404("The device has no such document.")
    return {
        "form": form,
        "target": device,
        "markets": MARKETS.values(),
        "choices": list(COLUMN_CHOICES),
        "largest": MAX_FILE_BYTES,
        "largest_mb": MAX_FILE_MB,
        "most_files": form.most_files,
        "at_hand": json.dumps([[sha256, attached[sha256].name] for sha256 in request.GET.getlist("document")]),
        "revised": attached.get(request.GET.get("revises", "")),
    }


def _work(form: ImportForm, device: Device | None, current: Record | None) -> partial[Preview]:
    source_names = source_names_of(device) if device else None
    return partial(form.preview, current, confirmed_keys(), source_names=source_names, device=device)


def _answer(
    request: HttpRequest, device: Device | None, current: Record | None, preview: Preview, warning: str = ""
) -> dict[str, Any]:
    if device and device.archived:
        warning = ARCHIVED
    context = {**preview_context(preview, request.POST, current), "target": device, "warning": warning}
    context["may_map"] = True
    html = render_to_string("devices/import_preview.html", context, request)
    return {"html": html, "offers": offers_in(preview), "taken": taken_in(preview)}


def store_import(request: HttpRequest, device: Device | None, preview: Preview) -> Device:
    stored = store_preview(preview, device, cause_of(preview, Actor.of(request.user)))
    messages.success(request, _success(preview))
    return stored


def _success(preview: Preview) -> str:
    count = len(preview.documents)
    if not preview.read_documents:
        return f"The {count} documents were attached." if count > 1 else "The document was attached."
    if unread_count := count - len(preview.read_documents):
        return f"The {count} documents are kept. {unread_count} of them {pluralize(unread_count, 'was,were')} not read."
    if count > 1:
        return f"The {count} documents were imported."
    return "The document was imported." if preview.first.kept else "The table was imported."
