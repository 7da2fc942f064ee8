import re
from collections.abc import Callable

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse, StreamingHttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.http import content_disposition_header

from ..exhibit.declaration import declaration_of
from ..exhibit.renderer import RenderError
from ..filing.archive import EXHIBIT_NAME
from ..filing.archive import file_name as file_name
from ..intake import export as tables
from ..models import Attachment, Device, Draft, Evaluation, Lab, Report, Standing
from ..records.devices.changes import read_whole
from ..records.devices.evaluating import current_evaluations
from ..records.devices.record import load_inputs, setup_of
from ..records.documents.store import pieces_of
from ..records.reports.documents import draft_pdf, draft_word, letterhead, report_pdf, report_word
from .access import VIEW, needs

WORD_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.document"
_LONGEST_NAME = 200
_NOT_IN_A_FILE_NAME = re.compile(r'[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069"%*/:;<>?\\|]+')
_FORMATS = {
    "csv": (tables.as_csv, "text/csv; charset=utf-8"),
    "xlsx": (tables.as_xlsx, "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
}


def attachment(content: bytes, content_type: str, suffix: str, *names: object) -> HttpResponse:
    disposition = content_disposition_header(as_attachment=True, filename=file_name(suffix, *names))
    return HttpResponse(content, content_type, headers={"Content-Disposition": disposition})


def document_response(document: Attachment) -> StreamingHttpResponse:
    """A stranger made the file, so a browser must neither show it nor run what is in it."""
    name = _NOT_IN_A_FILE_NAME.sub("_", document.name).strip(" .")[-_LONGEST_NAME:] or "document"
    headers = {
        "Content-Disposition": content_disposition_header(as_attachment=True, filename=name),
        "Content-Length": document.document.size_bytes,
        "Content-Security-Policy": "sandbox; default-src 'none'; frame-ancestors 'none'",
        "X-Content-Type-Options": "nosniff",
    }
    return StreamingHttpResponse(pieces_of(document.document), "application/octet-stream", headers=headers)


def report_names(report: Report, kind: str = EXHIBIT_NAME) -> list[str]:
    names = [report.number or f"DRAFT-{report.pk}", kind]
    return [*names, "WITHDRAWN"] if report.standing == Standing.INVALID else names


def _word_response(request: HttpRequest, make: Callable[[], bytes], *names: object) -> HttpResponse:
    try:
        return attachment(make(), WORD_TYPE, "docx", *names)
    except RenderError as error:
        return render(request, "no_pdf.html", {"error": error, "kind": "Word file"}, status=503)


def pdf_response(request: HttpRequest, make: Callable[[], bytes], *names: object) -> HttpResponse:
    try:
        pdf = make()
    except RenderError as error:
        return render(request, "no_pdf.html", {"error": error}, status=503)
    return attachment(pdf, "application/pdf", "pdf", *names)


@needs(VIEW)
def draft(request: HttpRequest, pk: int, market: str, in_word: bool = False) -> HttpResponse:
    evaluations = Evaluation.objects.select_related("device").defer("summary")
    evaluation = get_object_or_404(evaluations, device_id=pk, market=market, active=True)
    device = evaluation.device
    name = getattr(device, evaluation.place.identifiers[0].field) or device
    names = (name, evaluation.place.name, "RF-exposure", "DRAFT")
    if in_word:
        return _word_response(request, lambda: draft_word(device, evaluation), *names)
    return pdf_response(request, lambda: draft_pdf(device, evaluation), *names)


@needs(VIEW)
def report(request: HttpRequest, pk: int, in_word: bool = False) -> HttpResponse:
    found = get_object_or_404(Report.objects.defer("snapshot").with_standing(), pk=pk)
    if in_word:
        return _word_response(request, lambda: report_word(found), *report_names(found))
    return pdf_response(request, lambda: report_pdf(found), *report_names(found))


@needs(VIEW)
def progress(request: HttpRequest, pk: int, market: str) -> HttpResponse:
    drafts = Draft.objects.filter(
        evaluation__device_id=pk, evaluation__market=market, submitted="submitted" in request.GET
    )
    return JsonResponse({"pages_done": drafts.values_list("pages_done", flat=True).first() or 0})


def _table_response(table: list[list[tables.Cell]], suffix: str, *names: object) -> HttpResponse:
    if suffix not in _FORMATS:
        raise Http404
    write, content_type = _FORMATS[suffix]
    return attachment(write(table), content_type, suffix, *names)


@needs(VIEW)
def export(request: HttpRequest, pk: int, market: str, suffix: str) -> HttpResponse:
    device = get_object_or_404(Device, pk=pk)
    device_inputs, evaluations = read_whole(device, lambda device: (load_inputs(device), current_evaluations(device)))
    evaluation = next((each for each in evaluations if each.market == market), None)
    if evaluation is None:
        raise Http404
    markets = [setup_of(each).as_words() for each in evaluations]
    paragraphs = {each.market: each.paragraphs for each in evaluations}
    table = tables.table_of(device_inputs.radios, evaluation.summary["results"], device_inputs, markets, paragraphs)
    return _table_response(table, suffix, device, "channels")


@needs(VIEW)
def declaration_form(request: HttpRequest, pk: int) -> HttpResponse:
    device = get_object_or_404(Device, pk=pk)
    form = declaration_of(read_whole(device, load_inputs), letterhead(Lab.objects.get()))
    return attachment(form, WORD_TYPE, "docx", device, "declaration")


@needs(VIEW)
def template(request: HttpRequest, suffix: str) -> HttpResponse:
    return _table_response(tables.table_of(()), suffix, "channel-template")
