"""Two devices or revisions side by side, as for a permissive change."""

import re
from dataclasses import dataclass
from datetime import datetime

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from ..exhibit.pictures import PictureData
from ..models import Device, Report
from ..records.devices.changes import read_whole
from ..records.devices.comparison import compared
from ..records.devices.diff import differences
from ..records.devices.evaluating import current_evaluations
from ..records.devices.pictures import picture_changes, pictures_of
from ..records.devices.record import Record, load
from ..records.reports.joint import market_of, parts_of
from ..records.reports.snapshots import record_in
from ..rules.registry import MARKETS
from ..rules.summary_data import Summary
from .access import VIEW, needs


@dataclass(frozen=True)
class _Side:
    key: str
    name: str
    url: str
    at: datetime
    record: Record
    # By the market's key.
    summaries: dict[str, Summary]
    pictures: list[PictureData]


def _side(key: str) -> _Side:
    if not (found := re.fullmatch(r"(device|report)-([0-9]{1,18})", key)):
        raise Http404
    if found[1] == "report":
        report = get_object_or_404(Report.objects.select_related("evaluation__device").defer("pdf"), pk=found[2])
        name = f"{report.identifier}, {report} ({report.standing_label.lower()})"
        summaries = {market_of(part).key: part["summary"] for part in parts_of(report.snapshot)}
        frozen = (record_in(report.snapshot), summaries, report.snapshot.get("pictures", []))
        return _Side(key, name, report.get_absolute_url(), report.submitted_at, *frozen)
    device = get_object_or_404(Device, pk=found[2])
    record, evaluations = read_whole(device, lambda device: (load(device), current_evaluations(device)))
    name, summaries = f"{device} (device {device.pk}), as it is now", {e.market: e.summary for e in evaluations}
    return _Side(key, name, device.get_absolute_url(), device.updated_at, record, summaries, pictures_of(device))


@needs(VIEW)
def compare(request: HttpRequest) -> HttpResponse:
    keys = list(dict.fromkeys(request.GET.getlist("of")))
    if len(keys) != 2:
        messages.error(request, "Tick exactly two to compare them.")
        return redirect("devices")
    before, after = map(_side, keys)
    if "ordered" not in request.GET and after.at < before.at:
        before, after = after, before
    shared = set(MARKETS)
    if any(key.startswith("report") for key in keys):
        # A report is of one market, which says nothing of the device's others.
        shared = before.summaries.keys() & after.summaries.keys()
    old, new = (
        Record(each.record.device, tuple(s for s in each.record.setups if s.market in shared) or each.record.setups)
        for each in (before, after)
    )
    context = {
        "before": before,
        "after": after,
        "markets": [
            (market.name, [before.summaries.get(key), after.summaries.get(key)])
            for key, market in MARKETS.items()
            if key in before.summaries or key in after.summaries
        ],
        "lines": differences(old, new) + picture_changes(before.pictures, after.pictures),
        "comparison": compared(before.record.device, after.record.device),
    }
    return render(request, "devices/compare.html", context)
