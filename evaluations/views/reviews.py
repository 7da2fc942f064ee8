from collections import defaultdict

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from ..exhibit.renderer import RenderError
from ..forms.queries import LetterForm
from ..forms.review import DecisionForm, StepForm, WithdrawalForm
from ..models import Lab, Report, Standing, Withdrawal
from ..models.report import ReportQuerySet
from ..records.devices.changes import Actor
from ..records.devices.comparison import compared
from ..records.devices.diff import differences
from ..records.reports import review
from ..records.reports.numbering import doubt_on_numbers
from ..records.reports.permissive import marked_against
from ..records.reports.permissive_steps import links_to
from ..records.reports.queries import listed_queries
from ..records.reports.snapshots import imports_in, record_in
from ..sandbox.waiting import BusyError
from .access import EDIT, REVIEW, VIEW, needs
from .all_markets import together_url
from .busy import busy_response
from .deciding import deciding_context
from .query_panel import queries_context
from .resubmissions import returned_panels

# What a filing portal is said to accept.
_LARGEST_UPLOAD_BYTES = 6 * 1024 * 1024


def _listed() -> ReportQuerySet:
    reports = Report.objects.select_related("evaluation__device", "evaluation__permissive_change")
    return reports.light().defer("evaluation__summary")


def _waiting() -> ReportQuerySet:
    return _listed().filter(state=Report.State.IN_REVIEW).order_by("id")


@needs(VIEW)
def queue(request: HttpRequest) -> HttpResponse:
    page, by_device = Paginator(_waiting(), 50).get_page(request.GET.get("page")), defaultdict(list)
    for report in page:
        by_device[report.evaluation.device_id].append(report)
    context = {
        "page": page,
        "waiting": [(together_url(device_id, reports), reports) for device_id, reports in by_device.items()],
        "open_queries": listed_queries().still_open(),
        "issued": _listed().standing_as(Standing.CURRENT).order_by("-closed_at")[:10],
        "withdrawals": Withdrawal.objects.select_related("report__evaluation__device")
        .defer("report__pdf", "report__snapshot", "report__evaluation__summary")
        .order_by("-id")[:10],
    }
    return render(request, "reports/queue.html", context)


def _report(pk: int) -> Report:
    return get_object_or_404(Report.objects.select_related("evaluation__device").defer("evaluation__summary"), pk=pk)


@needs(VIEW)
def report_page(request: HttpRequest, pk: int, form: StepForm | None = None) -> HttpResponse:
    """`form` is the one that was refused."""
    report, actor = _report(pk), Actor.of(request.user)
    record = record_in(report.snapshot)
    earlier = marked_against(report)
    letter = form if isinstance(form, LetterForm) else None
    context = {
        **queries_context(request, report, letter),
        "report": report,
        "device": report.evaluation.device,
        "summary": report.snapshot["summary"],
        "inputs": record.device,
        "imports": imports_in(report.snapshot),
        "successor": report.superseded_by(),
        "changes": differences(record_in(report.replaces.snapshot), record) if report.replaces else None,
        "marked_against": earlier,
        "comparison": compared(record_in(earlier.snapshot).device if earlier else None, record.device),
        "changed_by": links_to(report.evaluation.device_id).filter(first=report) if report.issued else (),
        "large": len(report.pdf) > _LARGEST_UPLOAD_BYTES,
        "typed": form.data if form and not letter else {},
    }
    may_issue = False
    lab = Lab.objects.defer("logo_png", "word_template").get()
    if report.in_review:
        why_not = review.why_not_issued_by(actor, report, lab)
        may_issue = request.user.has_perm(REVIEW) and not why_not
        context |= {
            "warnings": review.to_acknowledge(report, lab),
            "doubt_on_numbers": "" if report.evaluation.device.sample else doubt_on_numbers(lab),
            "others": _waiting().filter(evaluation__device=report.evaluation.device_id).exclude(pk=pk),
            "own_work": review.is_own_work(report, actor),
            "why_not": why_not,
            "may_issue": may_issue,
            "returned_panels": returned_panels([report]),
        }
    context |= deciding_context(request, [report], needs_ticks=may_issue and lab.require_ticks)
    return render(request, "reports/report.html", context, status=422 if form else 200)


@require_POST
@needs(REVIEW)
def decide(request: HttpRequest, pk: int) -> HttpResponse:
    report, form, actor = _report(pk), DecisionForm(request.POST), Actor.of(request.user)
    try:
        typed = form.accepted()
        if typed["decision"] == "issue":
            issued = review.issue(pk, actor, typed["acknowledged"], typed["comment"], request.POST.getlist("ticked"))
            messages.success(request, f"Issued as {issued.number}.")
        else:
            review.send_back(report, Report.State.RETURNED, actor, typed["comment"])
            messages.success(request, f"Returned to {report.prepared_by_name}.")
    except BusyError as error:
        return busy_response(request, error, request.POST)
    except (review.RefusedError, RenderError) as error:
        messages.error(request, str(error))
        return report_page(request, pk, form)
    return redirect(report)


@require_POST
@needs(EDIT)
def withdraw(request: HttpRequest, pk: int) -> HttpResponse:
    report = _report(pk)
    try:
        review.send_back(report, Report.State.WITHDRAWN, Actor.of(request.user), "")
    except review.RefusedError as error:
        messages.error(request, str(error))
    return redirect(report)


@require_POST
@needs(REVIEW)
def withdraw_issued(request: HttpRequest, pk: int) -> HttpResponse:
    report, form = _report(pk), WithdrawalForm(request.POST)
    try:
        review.withdraw_issued(report, Actor.of(request.user), form.accepted()["reason"])
    except review.RefusedError as error:
        messages.error(request, f"Not withdrawn. {error}")
        return report_page(request, pk, form)
    messages.success(request, f"{report.number} is withdrawn. Tell everyone who was sent it.")
    return redirect(report)
