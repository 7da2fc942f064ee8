from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from ..exhibit.renderer import RenderError
from ..forms.review import DecisionForm
from ..models import Lab, Report
from ..records import review
from ..records.changes import Actor
from ..records.diff import differences
from ..records.snapshots import imports_in, record_in
from ..rules.results import Severity
from .access import EDIT, REVIEW, VIEW, needs

# What a filing portal is said to accept.
_LARGEST_UPLOAD_BYTES = 6 * 1024 * 1024


@needs(VIEW)
def queue(request: HttpRequest) -> HttpResponse:
    reports = Report.objects.select_related("evaluation__device").defer("pdf", "snapshot", "evaluation__summary")
    context = {
        "page": Paginator(reports.filter(state=Report.State.IN_REVIEW).order_by("id"), 50).get_page(
            request.GET.get("page")
        ),
        "issued": reports.filter(state=Report.State.ISSUED)
        .exclude(successors__state=Report.State.ISSUED)
        .order_by("-closed_at")[:10],
    }
    return render(request, "reports/queue.html", context)


def _report(pk: int) -> Report:
    return get_object_or_404(Report.objects.select_related("evaluation__device").defer("evaluation__summary"), pk=pk)


@needs(VIEW)
def report_page(request: HttpRequest, pk: int, form: DecisionForm | None = None) -> HttpResponse:
    report = _report(pk)
    record, own_work = (
        record_in(report.snapshot),
        report.in_review and review.is_own_work(report, Actor.of(request.user)),
    )
    context = {
        "report": report,
        "device": report.evaluation.device,
        "summary": report.snapshot["summary"],
        "inputs": record.device,
        "imports": imports_in(report.snapshot),
        "successor": report.superseded_by(),
        "changes": differences(record_in(report.replaces.snapshot), record) if report.replaces else None,
        "warnings": review.findings_in(report.snapshot, Severity.WARNING),
        "own_work": own_work,
        "may_issue": not own_work or Lab.objects.values_list("allow_self_issue", flat=True).get(),
        "large": len(report.pdf) > _LARGEST_UPLOAD_BYTES,
        "typed": form.data if form else {},
    }
    return render(request, "reports/report.html", context, status=422 if form else 200)


@require_POST
@needs(REVIEW)
def decide(request: HttpRequest, pk: int) -> HttpResponse:
    report, form, actor = _report(pk), DecisionForm(request.POST), Actor.of(request.user)
    try:
        typed = form.accepted()
        if typed["decision"] == "issue":
            issued = review.issue(pk, actor, typed["acknowledged"], typed["comment"])
            messages.success(request, f"Issued as {issued.number}.")
        else:
            review.send_back(report, Report.State.RETURNED, actor, typed["comment"])
            messages.success(request, f"Returned to {report.prepared_by_name}.")
    except (review.RefusedError, RenderError) as error:
        messages.error(request, str(error))
        response: HttpResponse = report_page(request, pk, form)
        return response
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
