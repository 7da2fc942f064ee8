"""Record a certification body's query, and the lab's reply."""

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse, StreamingHttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_GET, require_POST

from ..forms.queries import QueryForm, ReplyForm
from ..models import Attachment, Query, Reply, Report
from ..records.devices.changes import Actor
from ..records.refusals import RefusedError
from ..records.reports.queries import listed_queries, record_query, record_reply
from .access import EDIT, VIEW, needs
from .downloads import document_response
from .query_panel import may_correspond
from .reviews import report_page


@require_POST
@needs(VIEW)
def record(request: HttpRequest, pk: int) -> HttpResponse:
    if not may_correspond(request):
        raise PermissionDenied
    report = get_object_or_404(Report.objects.light(), pk=pk)
    form = QueryForm(request)
    try:
        written = form.written()
        typed = form.cleaned_data
        query = record_query(report, typed["asked_by"], typed["reference"], written, Actor.of(request.user))
    except RefusedError as error:
        messages.error(request, f"Not recorded. {error}")
        return report_page(request, pk, form)
    messages.success(request, f"Recorded the {query}.")
    return redirect(report)


@require_POST
@needs(VIEW)
def reply(request: HttpRequest, pk: int, query: int) -> HttpResponse:
    if not may_correspond(request):
        raise PermissionDenied
    asked = get_object_or_404(listed_queries(), report=pk, pk=query)
    form = ReplyForm(request, query)
    try:
        written = form.written()
        typed = form.cleaned_data
        # A reply that names a revision is an answer with it, whichever of the two buttons was pressed.
        kind = Reply.Kind.REVISION if typed["revision"] and typed["kind"] == Reply.Kind.REPLY else typed["kind"]
        recorded = record_reply(asked, kind, written, Actor.of(request.user), typed["revision"])
    except RefusedError as error:
        messages.error(request, f"Not recorded. {error}")
        return report_page(request, pk, form)
    if recorded.kind != Reply.Kind.REVISION or recorded.revision or not request.user.has_perm(EDIT):
        messages.success(request, "Recorded.")
        return redirect(asked.report)
    if asked.report.device_changed:
        return redirect("reports", asked.report.evaluation.device_id)
    messages.success(request, "Make the correction, and submit it for review. Its reason will name the query.")
    return redirect(asked.report.evaluation.device)


def letter_document(report_id: int, sha256: str) -> StreamingHttpResponse:
    for letters in (Query.objects.filter(report=report_id), Reply.objects.filter(query__report=report_id)):
        letter = letters.filter(document__sha256=sha256).first()
        if letter and letter.document:
            return document_response(Attachment(name=letter.document_name, document=letter.document))
    raise Http404


@require_GET
@needs(VIEW)
def download(request: HttpRequest, pk: int, sha256: str) -> StreamingHttpResponse:
    return letter_document(pk, sha256)
