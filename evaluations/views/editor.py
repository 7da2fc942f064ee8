import json
from collections import defaultdict
from dataclasses import replace
from typing import Any

from django.core.exceptions import BadRequest, PermissionDenied
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render

from ..forms.channel_plans import cellular_plans, channel_plans
from ..forms.device import ALWAYS_SHOWN, DeviceForm, MarketForm
from ..forms.editor import EditorInput, state_of
from ..models import Device, Evaluation
from ..records.changes import Actor, StaleVersionError, change_device, create_device, read_whole
from ..records.record import Record, load
from ..rules import inputs
from ..rules._data import ResultData
from ..rules.registry import MARKETS
from ..rules.results import Verdict
from .access import ADD, EDIT, VIEW, needs
from .device_context import device_context, merged_findings

_CONFLICT_LINES = 30


@needs(ADD)
def new(request: HttpRequest) -> HttpResponse:
    if request.method == "POST":
        return _save(request, None)
    return render(request, "devices/editor.html", _editor_context(Device(), Record(inputs.Device()), []))


@needs(VIEW)
def edit(request: HttpRequest, pk: int) -> HttpResponse:
    device = get_object_or_404(Device, pk=pk)
    if not request.user.has_perm(EDIT):
        if request.method == "POST":
            raise PermissionDenied
        return redirect("results", pk)
    if request.method == "POST":
        return _save(request, device)
    record, context = read_whole(device, lambda device: (load(device), device_context(device, "device")))
    context |= _editor_context(device, record, context["evaluations"])
    context["findings"] = merged_findings(device, context["evaluations"])
    context["namesakes"] = (
        Device.objects.filter(fcc_id=device.fcc_id).exclude(pk=pk).order_by("id")[:5] if device.fcc_id else ()
    )
    return render(request, "devices/editor.html", context)


def _editor_context(device: Device, record: Record, evaluations: list[Evaluation]) -> dict[str, Any]:
    form = DeviceForm(instance=device)
    markets = [MarketForm(key, record=record) for key in MARKETS]
    return {
        "form": form,
        "signals": list(inputs.Mimo),
        "main_fields": [form[name] for name in ALWAYS_SHOWN],
        "markets": [(market, [form[name] for name in market.own_identifiers]) for market in markets],
        "editor": {
            **state_of(record.device),
            "version": device.version,
            "plans": channel_plans(),
            "cellular": cellular_plans(),
            "results": _by_row(evaluations),
        },
    }


def _worst_positions(results: list[ResultData]) -> list[ResultData]:
    """A row has room for its worst face or edge. The results page has them all."""
    by_row = defaultdict(list)
    for result in results:
        by_row[*result["place"], result["exposure"]].append(result)
    return [
        max(each, key=lambda result: (-Verdict(result["verdict"]).rank, result["ratio"] or 0))
        for each in by_row.values()
    ]


def _by_row(evaluations: list[Evaluation]) -> dict[str, list[dict[str, str]]]:
    rows = defaultdict(list)
    for evaluation in evaluations:
        two_exposures = {result["radio"] for result in evaluation.summary["results"] if result["exposure"] != "body"}
        for result in _worst_positions(evaluation.summary["results"]):
            shown = result["shown"]
            about = [evaluation.place.name] if len(evaluations) > 1 else []
            if result["radio"] in two_exposures:
                about.append(result["exposure"])
            if position := result.get("position"):
                about.append(f"{position}:")
            if len(result["array"]["port_powers_mw"] if "array" in result else ()) > 1:
                about.append("all antennas:")
            if shown:
                about.append(shown["comparison"])
            if shown and shown["unrounded"]:
                about.append(f"({shown['unrounded']} unrounded)")
            rows["{}.{}".format(*result["place"])].append(
                {
                    "verdict": result["verdict"],
                    "label": Verdict(result["verdict"]).label,
                    "text": " ".join(about),
                    "margin": shown["margin"] if shown else "",
                    "why": " ".join(filter(None, [result["citation"] and f"{result['citation']}.", result["reason"]])),
                }
            )
    return rows


def _save(request: HttpRequest, device: Device | None) -> HttpResponse:
    try:
        data = json.loads(request.body)
        typed, version = EditorInput(data, device), int(data["version"])
    except (ValueError, KeyError, TypeError, AttributeError, IndexError, OverflowError, RecursionError) as error:
        raise BadRequest("This is not what the editor sends.") from error
    record, actor = typed.record, Actor.of(request.user)
    if record is None:
        return JsonResponse({"errors": typed.errors}, status=422)
    if device is None:
        return JsonResponse({"url": create_device(record, actor, "Created").get_absolute_url()})
    try:
        change_device(device.pk, version, lambda old: replace(record, archived=old.archived), actor, "Edited")
    except StaleVersionError as error:
        lines = [line for change in reversed(error.changes) for line in change.lines]
        if len(lines) > _CONFLICT_LINES:
            lines[_CONFLICT_LINES:] = [f"And {len(lines) - _CONFLICT_LINES} more: see the history."]
        conflict = {"message": str(error), "lines": lines, "version": error.version}
        return JsonResponse({"conflict": conflict}, status=409)
    return JsonResponse({"url": device.get_absolute_url()})
