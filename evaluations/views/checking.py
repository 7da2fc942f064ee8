"""Check an exhibit. The file stays in the browser, which sends it with each request; nothing of it is stored."""

import base64
import hashlib
import json
import re
from dataclasses import replace
from functools import partial
from pathlib import PurePath
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils import timezone

from .. import __version__
from ..checking import CheckedTable, Report
from ..exhibit import renderer
from ..exhibit.check_report import check_document
from ..exhibit.frame import Frame
from ..forms.checking import Checked, CheckForm
from ..models import Lab
from ..reader.choices import COLUMN_CHOICES
from ..reader.places import named_pages
from ..reader.problems import Code
from ..records.devices.changes import Actor
from ..records.devices.evaluating import confirmed_keys
from ..records.reports.documents import letterhead
from ..rules.inputs import plain
from .access import ADD, VIEW, needs
from .import_page import offers_in, preview_context, taken_in
from .importing import store_import
from .marked_pages import marked_pages
from .streaming import answer_with_progress

_MOST_FAULTS = 100
_MOST_GAPS = 50
# Beyond this, only the rows with a finding are shown.
_MOST_ROWS = 200


@needs(VIEW)
def check_exhibit(request: HttpRequest) -> HttpResponseBase:
    if request.method != "POST":
        return render(request, "checking/page.html", {"form": CheckForm(), "choices": list(COLUMN_CHOICES)})
    if "confirm" in request.POST and not request.user.has_perm(ADD):
        raise PermissionDenied
    work = partial(CheckForm(request.POST, request.FILES).checked, confirmed_keys())
    if "download" in request.POST:
        return _download(request, work())
    if "confirm" not in request.POST:
        return answer_with_progress(request, work, partial(_answer, request))
    checked = work()
    if checked.preview.ready and request.POST["confirm"] == checked.preview.digest:
        return JsonResponse({"url": store_import(request, None, checked.preview).get_absolute_url()})
    warning = "No device was made, since the result has changed or a question is open. Check it, and try again."
    return JsonResponse(_answer(request, checked, warning))


def _answer(request: HttpRequest, checked: Checked, warning: str = "") -> dict[str, Any]:
    preview = checked.preview
    taken = taken_in(checked.preview)
    if checked.stated_mm is not None:
        taken["distance_mm"] = [plain(checked.stated_mm)]
    context = {**preview_context(preview, request.POST, None), **_context(request, checked), "warning": warning}
    html = render_to_string("checking/result.html", context, request)
    return {"html": html, "offers": offers_in(preview), "taken": taken}


def _context(request: HttpRequest, checked: Checked) -> dict[str, Any]:
    report = checked.report
    if report is None:
        return {}
    faults = report.faults[:_MOST_FAULTS]
    pages, undrawn = marked_pages(checked.data, checked.preview.reading.grids[0], report, faults)
    tables = _tables_shown(report)
    # A row that waits for its band is asked about above the result.
    gaps = [gap for gap in report.gaps if gap.code is not Code.UNCONFIRMED_BAND]
    return {
        "checked": checked,
        "report": report,
        "faults": faults,
        "more_faults": len(report.faults) - len(faults),
        "gaps": gaps[:_MOST_GAPS],
        "more_gaps": len(gaps[_MOST_GAPS:]),
        "rows_waiting": sum(len(band.wheres) for band in checked.preview.reading.proposals),
        "tables": tables,
        "rows_left_out": _row_count(report.tables) - _row_count(tables),
        "sheets": pages,
        "undrawn": named_pages(undrawn) if undrawn else "",
        "posted": json.dumps(
            [[name, values] for name, values in request.POST.lists() if name not in ("text", "confirm")]
        ),
    }


def _row_count(tables: tuple[CheckedTable, ...]) -> int:
    return sum(len(table.rows) for table in tables)


def _tables_shown(report: Report) -> tuple[CheckedTable, ...]:
    if _row_count(report.tables) <= _MOST_ROWS:
        return report.tables
    marked = (table for table in report.tables if table.is_marked)
    return tuple(
        replace(table, rows=tuple(row for row in table.rows if row.is_marked)[:_MOST_ROWS]) for table in marked
    )


def _download(request: HttpRequest, checked: Checked) -> HttpResponse:
    if checked.report is None:
        return JsonResponse({"error": " ".join(checked.preview.problems[:3])})
    name = checked.preview.first.imported.file_name
    facts = {
        "SHA-256": hashlib.sha256(checked.data).hexdigest(),
        "Rule set": f"{checked.report.rules.name}. {checked.why_these_rules}",
        "Checked": f"{timezone.localtime():%Y-%m-%d %H:%M %Z} by {Actor.of(request.user).name}",
        "Software": f"RF Exposure Lab {__version__}",
    }
    notes = checked.preview.first.imported.interpreted or checked.preview.reading.notes
    document = check_document(checked.report, name or "Pasted text", facts, notes)
    try:
        pdf = renderer.render(document, Frame(letterhead(Lab.objects.get()))).pdf
    except renderer.RenderError as error:
        return JsonResponse({"error": str(error)})
    stem = re.sub(r"[^\w-]+", "-", PurePath(name).stem).strip("-")[:50] or "exhibit"
    return JsonResponse({"name": f"{stem}_check.pdf", "pdf": base64.b64encode(pdf).decode()})
