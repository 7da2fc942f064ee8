import json
import re
from dataclasses import replace
from typing import Any

from django.core.exceptions import BadRequest, PermissionDenied
from django.http import HttpRequest, HttpResponse, JsonResponse, RawPostDataException
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.views.decorators.http import require_POST

from ..forms.bounded_json import TooLargeError
from ..forms.channel_plans import cellular_plans, channel_plans, coil_plan
from ..forms.device import ALWAYS_SHOWN, DeviceForm, MarketForm, dropped_markets_texts, field_texts, idle_options
from ..forms.device_bounds import bounded_text, editor_bounds
from ..forms.editor import EditorInput, state_of
from ..forms.editor_origins import library_choices
from ..forms.editor_schema import PostedPage
from ..models import Device, Evaluation
from ..records.devices.archiving import ArchivedError
from ..records.devices.changes import Actor, Cause, StaleVersionError, change_device, create_device, read_whole, saving
from ..records.devices.citing import Sourcing
from ..records.devices.declared import has_declared
from ..records.devices.declared_findings import unsaved_declared_findings
from ..records.devices.evaluating import unsaved_evaluations
from ..records.devices.imports import still_true
from ..records.devices.record import Record, load, load_inputs
from ..records.devices.storable import as_stored
from ..records.library.hosting import sourcing_of
from ..records.once import current_attempt
from ..rules import inputs
from ..rules.hosts.copy_findings import CHANGED
from ..rules.hosts.grant_findings import BEYOND_GRANT
from ..rules.inputs.coil import MAX_READINGS
from ..rules.inputs.parts import own_fields
from ..rules.registry import MARKETS
from .access import ADD, EDIT, VIEW, needs
from .device_context import device_context
from .once import MOST_JSON_MB, answers_repeats, is_oversized
from .outcome import cells_of, outcome_context, outcome_data
from .survey_cells import survey_cells

_CONFLICT_LINES = 30
_NAMESAKES = 5
# Those that a page of an earlier release lacks.
_LATER_FIELDS = r"^(fvin|hmn|job_number|family_|tested_model|uk-on|au-on|nz-on)|(paragraphs|short|joint)$"


@answers_repeats
@needs(ADD)
def new(request: HttpRequest) -> HttpResponse:
    if request.method == "POST":
        return _save(request, None)
    return render(request, "devices/editor.html", _editor_context(Device(), Record(inputs.Device()), []))


@answers_repeats
@needs(VIEW)
def edit(request: HttpRequest, pk: int) -> HttpResponse:
    device = get_object_or_404(Device, pk=pk)
    if not request.user.has_perm(EDIT):
        if request.method == "POST":
            raise PermissionDenied
        return redirect("results", pk)
    if request.method == "POST":
        return _save(request, device)
    record, context = read_whole(device, lambda device: (load(device), _head_context(device)))
    return render(request, "devices/editor.html", context | _editor_context(device, record, context["evaluations"]))


@require_POST
def evaluate(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    """The results of what is on the page. Nothing is stored."""
    if not request.user.has_perm(ADD if pk is None else EDIT):
        raise PermissionDenied
    device = Device() if pk is None else get_object_or_404(Device, pk=pk)
    try:
        typed = EditorInput(posted_page(request, pk))
    except TooLargeError as error:
        return too_large(error)
    if typed.record is None:
        return JsonResponse({"errors": typed.errors}, status=422)
    if device.import_findings or (device.pk and has_declared(device)):
        stored = read_whole(device, load_inputs)
        device.import_findings = still_true(device.import_findings, stored, typed.record.device, ())
        device.declared_findings = unsaved_declared_findings(device, stored, typed.record.device)
    evaluations = unsaved_evaluations(as_stored(typed.record))
    answer = outcome_data(device, typed.record.device, evaluations, typed.typed_rows)
    return JsonResponse(answer | _beyond_channels(typed.record.device, evaluations) | {"spellings": typed.spellings})


def _beyond_channels(device: inputs.Device, evaluations: list[Evaluation]) -> dict[str, Any]:
    return {
        "surveys": survey_cells(device.coils, evaluations),
        "idle_options": idle_options(device),
        "radio_marks": _radio_marks(evaluations),
    }


def _radio_marks(evaluations: list[Evaluation]) -> list[list[Any]]:
    """The findings on a module that are about a field of a whole radio."""
    return [
        [finding["place"][0], finding["field"], finding["severity"], finding["message"]]
        for evaluation in evaluations
        for finding in evaluation.summary["findings"]
        if finding["code"] in (CHANGED, *BEYOND_GRANT)
        and finding["place"][0] is not None
        and finding["place"][1] is None
    ]


def _links(device: Device) -> dict[str, str]:
    if device.pk is None:
        return {"import": reverse("import_new")}
    return {
        "import": reverse("import_into", args=[device.pk]),
        "pictures": f"{reverse('documents', args=[device.pk])}#pictures",
    }


def _head_context(device: Device) -> dict[str, Any]:
    namesakes = Device.objects.filter(fcc_id=device.fcc_id).exclude(pk=device.pk).order_by("id")
    return {**device_context(device, "device"), "namesakes": namesakes[:_NAMESAKES] if device.fcc_id else ()}


def _state(device: Device, record: Record) -> dict[str, Any]:
    fields = dropped_markets_texts(device) | field_texts(record)
    return {**state_of(record.device), "fields": fields, "version": device.version}


def _editor_context(device: Device, record: Record, evaluations: list[Evaluation]) -> dict[str, Any]:
    form, outcome = DeviceForm(instance=device), outcome_context(device, record.device, evaluations)
    markets = [MarketForm(key, record=record) for key in MARKETS]
    return {
        **outcome,
        "form": form,
        "has_market_paragraphs": any(setup.paragraphs for setup in record.setups),
        "mobile_from_mm": inputs.MOBILE_FROM_MM,
        "signals": list(inputs.Mimo),
        "main_fields": [form[name] for name in ALWAYS_SHOWN],
        "housing_fields": [form[name] for name in own_fields(inputs.Housing) if name != "name"],
        "markets": [(market, [form[name] for name in market.own_identifiers]) for market in markets],
        "editor": {
            **_state(device, record),
            **cells_of(record.device, evaluations, outcome["findings"]),
            **_beyond_channels(record.device, evaluations),
            "links": _links(device),
            "library": library_choices(),
            "plans": channel_plans(),
            "coil_plan": coil_plan(),
            "cellular": cellular_plans(),
            "most_channels": inputs.MAX_CHANNELS,
            "most_readings": MAX_READINGS,
        },
    }


def posted_page(request: HttpRequest, pk: int | None) -> PostedPage:
    try:
        if is_oversized(request):
            raise TooLargeError(f"A device's inputs can have {MOST_JSON_MB} MB in all.")
        # Not pydantic's own parser, which would refuse the whole page for half an emoji in one cell.
        return PostedPage.model_validate(json.loads(bounded_text(request.body, editor_bounds, pk)))
    except TooLargeError:
        raise
    except (ValueError, RawPostDataException) as error:
        raise BadRequest("This is not what the editor sends.") from error


def too_large(error: TooLargeError) -> HttpResponse:
    return JsonResponse({"errors": {error.field.removeprefix("fields.") or "Device": str(error)}}, status=422)


def _save(request: HttpRequest, device: Device | None) -> HttpResponse:
    try:
        page = posted_page(request, device.pk if device else None)
    except TooLargeError as error:
        return too_large(error)
    attempt = current_attempt()
    if attempt and (done := attempt.done_with_key().first()):
        # The page never learnt of its last save. This one goes on from that, and stores nothing if it is the same.
        if done.body_sha256 != attempt.body_sha256 and not request.user.has_perm(EDIT):
            raise PermissionDenied
        device = done.device
        page.version = max(page.version, done.version or 0)
    if device and _would_drop_parts(page, device):
        return JsonResponse({"fault": "This page is too old to show coils and housings. Reload it."}, status=409)
    if device and _would_drop_texts(page, device):
        return JsonResponse({"fault": "This page is too old to show all of the device. Reload it."}, status=409)
    typed = EditorInput(page)
    actor = Actor.of(request.user)
    if (record := typed.record) is None:
        return JsonResponse({"errors": typed.errors}, status=422)
    sourcing = _from_library(device, record.device)
    try:
        # The answer is read under the save's lock, so that it is of this save and no later one.
        with saving(record):
            if device is None:
                device = create_device(record, Cause(actor, "Created", sourcing=sourcing))
            else:
                cause = Cause(actor, "Edited", sourcing=sourcing, may_change_archived=False, detaches=typed.detached)
                device = change_device(
                    device.pk, page.version, lambda old: replace(record, archived=old.archived), cause
                )
            stored, context = load(device), _head_context(device)
    except ArchivedError as error:
        return JsonResponse({"fault": str(error)}, status=409)
    except StaleVersionError as error:
        assert device
        return JsonResponse({"conflict": _conflict(device, page.version, error)}, status=409)
    answer = outcome_data(device, stored.device, context["evaluations"], typed.typed_rows)
    answer |= {**_beyond_channels(stored.device, context["evaluations"]), "links": _links(device)}
    answer["parts"]["head"] = render_to_string("devices/head.html", context, request)
    urls = {"url": device.get_absolute_url(), "submit_url": reverse("submit_ready", args=[device.pk])}
    return JsonResponse({**urls, **answer, "title": str(device), "state": _state(device, stored)})


def _from_library(device: Device | None, typed: inputs.Device) -> Sourcing:
    if not any(radio.module or radio.library_antenna for radio in typed.radios):
        return Sourcing()
    # A row of its own, since reading it whole may bring it to a later version than the page's.
    stored = read_whole(Device.objects.get(pk=device.pk), load_inputs) if device else inputs.Device()
    return sourcing_of(device, stored, typed)


def _would_drop_parts(page: PostedPage, device: Device) -> bool:
    """A page that was opened before an upgrade sends neither list."""
    return "coils" not in page.model_fields_set and (device.coils.exists() or device.housings.exists())


def _would_drop_texts(page: PostedPage, device: Device) -> bool:
    if "paragraphs" in page.fields:
        return False
    stored = field_texts(read_whole(device, load))
    return any(text and name not in page.fields and re.search(_LATER_FIELDS, name) for name, text in stored.items())


def _conflict(device: Device, version: int, error: StaleVersionError) -> dict[str, Any]:
    device.refresh_from_db()
    stored, changes = read_whole(
        device, lambda device: (load(device), list(device.changes.filter(version__gt=version)))
    )
    lines = [line for change in reversed(changes) for line in change.lines]
    if len(lines) > _CONFLICT_LINES:
        lines[_CONFLICT_LINES:] = [f"And {len(lines) - _CONFLICT_LINES} more: see the history."]
    return {
        "message": str(error),
        "lines": lines,
        "version": device.version,
        "names": ", ".join(dict.fromkeys(change.user_name for change in changes)),
        "state": _state(device, stored),
    }
