"""Downloads of what is filed beside the exhibits, and of the whole filing."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from ..exhibit.renderer import RenderError
from ..filing.archive import DRAFT
from ..filing.folders import FiledPaper
from ..models import Device, Report
from ..records.refusals import RefusedError
from ..records.reports.papers import paper_pdf, papers_in
from ..records.reports.whole_filing import draft_filing, issued_filing
from .access import VIEW, needs
from .downloads import attachment, pdf_response, report_names

ZIP_TYPE = "application/zip"


def filing_response(device: Device, *, is_draft: bool) -> HttpResponse:
    if is_draft:
        return attachment(draft_filing(device), ZIP_TYPE, "zip", device, "filing", DRAFT)
    return attachment(issued_filing(device), ZIP_TYPE, "zip", device, "filing")


def paper_or_404(report_id: int, key: str) -> tuple[Report, FiledPaper]:
    report = get_object_or_404(Report.objects.defer("pdf").with_standing(), pk=report_id)
    filed = next((filed for filed in papers_in(report.snapshot) if filed.key == key), None)
    if filed is None:
        raise Http404
    return report, filed


@needs(VIEW)
def whole(request: HttpRequest, pk: int, is_draft: bool = False) -> HttpResponse:
    try:
        return filing_response(get_object_or_404(Device, pk=pk), is_draft=is_draft)
    except RefusedError as error:
        messages.error(request, str(error))
        return redirect("reports", pk)
    except RenderError as error:
        return render(request, "no_pdf.html", {"error": error}, status=503)


@needs(VIEW)
def paper(request: HttpRequest, pk: int, key: str) -> HttpResponse:
    report, filed = paper_or_404(pk, key)
    return pdf_response(request, lambda: paper_pdf(report, filed), *report_names(report, filed.kind))
