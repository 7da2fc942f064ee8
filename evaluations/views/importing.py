from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, render
from django.template.loader import render_to_string

from ..forms.importing import ImportForm, Preview
from ..models import Device
from ..records.changes import Actor, StaleVersionError, change_device, create_device, read_whole
from ..records.evaluating import confirmed_keys
from ..records.record import load
from ..rules.inputs import plain
from ..tables.choices import COLUMN_CHOICES, describe
from .access import ADD, EDIT

_PROBLEMS_SHOWN = 30


def import_table(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    """The file stays in the browser, which sends it for each preview, so nothing is stored until it is confirmed."""
    if not request.user.has_perm(ADD if pk is None else EDIT):
        raise PermissionDenied
    device = None if pk is None else get_object_or_404(Device, pk=pk)
    if request.method != "POST":
        return render(
            request, "devices/import.html", {"form": ImportForm(), "target": device, "choices": list(COLUMN_CHOICES)}
        )

    form, current = ImportForm(request.POST, request.FILES), read_whole(device, load) if device else None
    preview, warning = form.preview(current, confirmed_keys()), ""
    if preview.record and "confirm" in request.POST:
        warning = "The device or the table has changed since the last preview. Check this one, and confirm again."
        if request.POST["confirm"] == preview.digest:
            try:
                return JsonResponse({"url": _store(request, device, preview).get_absolute_url()})
            except StaleVersionError as error:
                warning = f"{error} Preview again."
    context = {**_preview_context(request, preview), "target": device, "warning": warning}
    reading = preview.reading
    found: dict[str, list[Any]] = {
        "fcc_id": reading.fcc_ids,
        "gain_dbi": reading.gains_dbi,
        "distance_mm": reading.distances_mm,
    }
    offers = {name: list(map(plain, values)) for name, values in found.items()}
    return JsonResponse({"html": render_to_string("devices/import_preview.html", context, request), "offers": offers})


def _store(request: HttpRequest, device: Device | None, preview: Preview) -> Device:
    record, actor, upload = preview.record, Actor.of(request.user), request.FILES.get("file")
    assert record
    action = f"Imported {upload.name if upload else 'pasted text'}"
    if device is None:
        stored = create_device(record, actor, action, preview.mismatches)
    else:
        stored = change_device(device.pk, device.version, lambda old: record, actor, action, preview.mismatches)
    messages.success(request, "The table was imported.")
    return stored


def _preview_context(request: HttpRequest, preview: Preview) -> dict[str, Any]:
    reading = preview.reading
    tables = [
        {
            "where": table.where,
            "rows": len(table.rows),
            "asks": any(column.question or column.chosen for column in columns),
            "columns": [
                {
                    "name": (name := f"column-{at}-{column.index}"),
                    "text": column.text or f"Column {column.index + 1}",
                    "sample": column.cells[0],
                    "taken": describe(column.heading)
                    + ", only checked" * (column.checked and "check" not in column.meaning),
                    "chosen": request.POST.get(name, "") if column.chosen else "",
                    "question": column.question,
                }
                for column in columns
                if column.cells
            ],
        }
        for at, (table, columns) in enumerate(reading.tables)
    ]
    renamed = {name: request.POST.get(f"radio:{name}", "") for name in reading.found_names}
    return {
        "preview": preview,
        "problems": preview.problems[:_PROBLEMS_SHOWN],
        "more_problems": max(0, len(preview.problems) - _PROBLEMS_SHOWN),
        "tables": tables,
        "radios": renamed.items(),
        "channel_count": sum(len(radio.rows()) for radio in reading.radios),
        "findings": [*preview.summaries[0]["findings"], *preview.mismatches] if preview.summaries else [],
    }
