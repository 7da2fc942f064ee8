"""The whole filing as one zip, and a report's forms and statements."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from ninja import Field, Router, Schema

from ..filing.printing import text_of
from ..models import Device, Report
from ..records.reports.papers import paper_pdf, papers_in
from ..views.downloads import attachment, report_names
from ..views.filing import ZIP_TYPE, filing_response, paper_or_404

router = Router(tags=["Reports"])
A_ZIP = {"responses": {200: {"description": "The zip", "content": {ZIP_TYPE: {}}}}}
_A_PDF = {"responses": {200: {"description": "The file", "content": {"application/pdf": {}}}}}


class PaperJson(Schema):
    key: str
    market: str
    title: str
    warnings: list[str]
    text: str = Field(description="The words for the user manual. Empty for a form.")
    sha256: str = Field(description="Empty until the report is issued")


@router.get("/devices/{int:id}/filing.zip", summary="Download the filing", openapi_extra=A_ZIP)
def filing(request: HttpRequest, id: int) -> HttpResponse:
    """Each market's current report, with its forms and statement. The answer is 409 if there is none."""
    return filing_response(get_object_or_404(Device, pk=id), is_draft=False)


@router.get("/devices/{int:id}/draft-filing.zip", summary="Download the filing as drafts", openapi_extra=A_ZIP)
def draft_filing(request: HttpRequest, id: int) -> HttpResponse:
    return filing_response(get_object_or_404(Device, pk=id), is_draft=True)


@router.get("/reports/{int:id}/papers", response=list[PaperJson], summary="List a report's forms and statements")
def papers(request: HttpRequest, id: int) -> Any:
    report = get_object_or_404(Report.objects.defer("pdf"), pk=id)
    hashes = dict(report.papers.values_list("key", "sha256"))
    return [
        {
            "key": filed.key,
            "market": filed.market.key,
            "title": filed.title,
            "warnings": filed.paper["warnings"],
            "text": text_of(filed.paper),
            "sha256": hashes.get(filed.key, ""),
        }
        for filed in papers_in(report.snapshot)
    ]


@router.get("/reports/{int:id}/papers/{slug:key}.pdf", summary="Download a form or a statement", openapi_extra=_A_PDF)
def paper(request: HttpRequest, id: int, key: str) -> HttpResponse:
    report, filed = paper_or_404(id, key)
    response = attachment(paper_pdf(report, filed), "application/pdf", "pdf", *report_names(report, filed.kind))
    response["X-Report-Standing"] = report.standing
    return response
