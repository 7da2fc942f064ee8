"""A device's submissions on one page, to be decided and downloaded together."""

import io
import zipfile
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.http import urlencode
from django.views.decorators.http import require_POST

from ..exhibit.renderer import RenderError
from ..forms.review import DecisionForm
from ..models import Device, Lab, Report
from ..records.devices.changes import Actor
from ..records.devices.comparison import compared
from ..records.reports import review
from ..records.reports.all_markets import issue_all, return_all
from ..records.reports.numbering import doubt_on_numbers
from ..records.reports.permissive import marked_against
from ..records.reports.snapshots import imports_in, record_in
from ..rules.registry import MARKETS
from ..sandbox.waiting import BusyError
from .access import REVIEW, VIEW, needs
from .busy import busy_response
from .deciding import deciding_context
from .device_context import of_all_markets
from .downloads import attachment, file_name, report_names
from .resubmissions import returned_panels


def together_url(device_id: int, reports: Sequence[Report]) -> str:
    if len(reports) == 1:
        return reports[0].get_absolute_url()
    return f"{reverse('together', args=[device_id])}?{_query(reports)}"


def _query(reports: Sequence[Report]) -> str:
    return urlencode({"report": [each.pk for each in reports]}, doseq=True)


def _named(device: Device, given: QueryDict, name: str = "report") -> list[Report]:
    keys = [key for key in given.getlist(name)[: len(MARKETS)] if key.isascii() and key.isdecimal() and len(key) < 19]
    reports = Report.objects.filter(evaluation__device=device, pk__in=keys).select_related("evaluation__device")
    return _in_order(reports.defer("evaluation__summary").with_standing())


def _in_order(reports: Any) -> list[Report]:
    return sorted(reports, key=lambda report: list(MARKETS).index(report.evaluation.market))


def _comparisons(reports: Sequence[Report]) -> list[dict[str, Any]]:
    """Markets that go from the same inputs to the same inputs share one table."""
    alike = defaultdict(list)
    for report in reports:
        earlier = marked_against(report)
        since = earlier and (earlier.evaluation.device_id, earlier.device_version)
        alike[since, report.device_version].append((report, earlier))
    found = []
    for pairs in alike.values():
        first, earlier = pairs[0]
        before = record_in(earlier.snapshot).device if earlier else None
        comparison = compared(before, record_in(first.snapshot).device)
        found.append({"reports": [report for report, _ in pairs], "is_marked": bool(earlier), "comparison": comparison})
    return found


@needs(VIEW)
def page(request: HttpRequest, pk: int, form: DecisionForm | None = None) -> HttpResponse:
    device, actor, lab = (
        get_object_or_404(Device, pk=pk),
        Actor.of(request.user),
        Lab.objects.defer("logo_png", "word_template").get(),
    )
    waiting = Report.objects.filter(evaluation__device=device, state=Report.State.IN_REVIEW)
    reports = _named(device, request.GET) or _in_order(waiting.select_related("evaluation__device").with_standing())
    if not reports:
        return redirect("reports", pk)
    open_ones = [each for each in reports if each.in_review]
    why_not = {each.market_name: review.why_not_issued_by(actor, each, lab) for each in open_ones}
    may_issue = request.user.has_perm(REVIEW) and not all(why_not.values())
    context = {
        **deciding_context(request, reports, needs_ticks=may_issue and lab.require_ticks),
        "device": device,
        "reports": reports,
        "query": _query(reports),
        "waiting": open_ones,
        "returned_panels": returned_panels(reports),
        "findings": of_all_markets({r.market_name: r.snapshot["summary"]["findings"] for r in reports}, []),
        "imports": list(dict.fromkeys(each for report in reports for each in imports_in(report.snapshot))),
        "comparisons": _comparisons(reports),
        "warnings": list(dict.fromkeys(each for report in open_ones for each in review.to_acknowledge(report, lab))),
        "doubt_on_numbers": "" if device.sample else doubt_on_numbers(lab),
        "why_not": {market: why for market, why in why_not.items() if why},
        "may_issue": may_issue,
        "own_work": any(review.is_own_work(each, actor) for each in open_ones),
        "typed": form.data if form else {},
        "chosen": _named(device, request.POST, "chosen") if form else open_ones,
    }
    return render(request, "reports/together.html", context, status=422 if form else 200)


@require_POST
@needs(REVIEW)
def decide(request: HttpRequest, pk: int) -> HttpResponse:
    device, form, actor = get_object_or_404(Device, pk=pk), DecisionForm(request.POST), Actor.of(request.user)
    chosen, numbers = _named(device, request.POST, "chosen"), []
    ticked = set(request.POST.getlist("ticked"))
    try:
        typed = form.accepted()
        if not chosen:
            raise review.RefusedError("Tick at least one market.")
        if typed["decision"] == "issue":
            for report in issue_all(chosen, actor, typed["acknowledged"], typed["comment"], ticked):
                numbers.append(report.number)
            messages.success(request, f"Issued as {', '.join(numbers)}.")
        else:
            return_all(chosen, actor, typed["comment"])
            returned = (f"{each.market_name} to {each.prepared_by_name}" for each in chosen)
            messages.success(request, f"Returned {', '.join(returned)}.")
    except BusyError as error:
        if numbers:
            messages.success(request, f"Issued as {', '.join(numbers)}.")
        rest = request.POST.copy()
        rest.setlist("chosen", [str(report.pk) for report in _named(device, rest, "chosen") if not report.issued])
        return busy_response(request, error, rest)
    except (review.RefusedError, RenderError) as error:
        messages.error(request, f"Issued as {', '.join(numbers)}, but not the rest. {error}" if numbers else str(error))
        return page(request, pk, form)
    return redirect(f"{reverse('together', args=[pk])}?{_query(_named(device, request.GET) or chosen)}")


@needs(VIEW)
def archive(request: HttpRequest, pk: int) -> HttpResponse:
    """The named reports' exhibits alone. The pages link to the whole filing, and this stays for released links."""
    device, out = get_object_or_404(Device, pk=pk), io.BytesIO()
    if not (issued := [each for each in _named(device, request.GET) if each.issued]):
        raise Http404
    with zipfile.ZipFile(out, "w") as files:
        for report in issued:
            files.writestr(file_name("pdf", *report_names(report)), bytes(report.pdf))
    return attachment(out.getvalue(), "application/zip", "zip", issued[0].device_name, "RF-exposure")
