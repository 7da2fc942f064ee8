import hashlib
from typing import Any

from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from ..models import IssuedPaper, Report, ReportElsewhere
from ..records.reports.papers import papers_in
from .access import VIEW, needs


@needs(VIEW)
def verify(request: HttpRequest) -> HttpResponse:
    """Tell whether a PDF is one that this lab issued. The upload is only hashed."""
    context: dict[str, Any] = {"posted": request.method == "POST"}
    if upload := request.FILES.get("file"):
        digest = hashlib.sha256()
        for chunk in upload.chunks():
            digest.update(chunk)
        paper = IssuedPaper.objects.filter(sha256=digest.hexdigest()).defer("pdf").first()
        wanted = Q(pk=paper.report_id) if paper else Q(sha256=digest.hexdigest())
        report = Report.objects.filter(wanted, state=Report.State.ISSUED).light().first()
        successor = report and report.superseded_by()
        if paper and report:
            context["paper"] = filed = next(each for each in papers_in(report.snapshot) if each.key == paper.key)
            if report.parted_by and report.parted_by.evaluation.place == filed.market:
                successor = report.parted_by
        if report is None:
            kept = ReportElsewhere.objects.listed().filter(document__sha256=digest.hexdigest())
            context["elsewhere"] = kept.select_related("device")
        context |= {
            "name": upload.name,
            "sha256": digest.hexdigest(),
            "report": report,
            "successor": successor,
        }
    return render(request, "reports/verify.html", context)
