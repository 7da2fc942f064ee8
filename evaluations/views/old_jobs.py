"""The list of old jobs, which takes a zip of them; and the import page for one that needs an answer."""

import json

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from ..forms.import_preview import Preview
from ..models import OldJob
from ..old_jobs import adding, zips
from ..old_jobs.entries import MOST_JOB_FILES
from ..old_jobs.form import OldJobForm, with_permission
from ..old_jobs.listing import FILTERS, counts, jobs_shown, rows_of
from ..old_jobs.storing import store_job
from ..reader.grid import MAX_FILE_MB
from ..records.devices.changes import Actor
from ..records.refusals import RefusedError
from .access import ADD, EDIT, VIEW, needs
from .importing import answer_import, page_context

_PER_PAGE = 50
_LIMITS = {
    "zip_bytes": zips.MOST_ZIP_BYTES,
    "zip_mb": f"{zips.MOST_ZIP_MB:,}",
    "unpacked_mb": f"{zips.MOST_UNPACKED_MB:,}",
    "entries": f"{zips.MOST_ENTRIES:,}",
    "job_files": MOST_JOB_FILES,
    "file_mb": MAX_FILE_MB,
}


@needs(VIEW)
def job_list(request: HttpRequest) -> HttpResponse:
    show = request.GET.get("show", "")
    show = show if show in FILTERS else ""
    search = request.GET.get("q", "")
    page = Paginator(jobs_shown(show, search), _PER_PAGE).get_page(request.GET.get("page"))
    totals = counts()
    context = {
        "page": page,
        "rows": rows_of(page),
        "show": show,
        "search": search,
        "totals": totals,
        "done_count": totals["all"] - totals["waiting"],
        "filters": [(key, each.label, totals[key]) for key, each in FILTERS.items()],
        "flagged_count": adding.stopped_by_flags().count(),
        "limits": _LIMITS,
    }
    return render(request, "old_jobs/page.html", context)


@require_POST
@needs(ADD)
def send(request: HttpRequest) -> HttpResponse:
    file = request.FILES.get("file")
    try:
        if file is None:
            raise RefusedError("Choose a zip.")
        messages.success(request, adding.add_zip(file, file.name or "", Actor.of(request.user)).sentence)
    except RefusedError as error:
        messages.error(request, f"Nothing was stored. {error}")
    return redirect("old_jobs")


@require_POST
@needs(ADD)
def allow_copying(request: HttpRequest) -> HttpResponse:
    adding.allow_copying(Actor.of(request.user))
    return redirect("old_jobs")


@require_POST
@needs(ADD)
def load_apart(request: HttpRequest, pk: int) -> HttpResponse:
    try:
        adding.load_apart(get_object_or_404(OldJob, pk=pk).pk, Actor.of(request.user))
    except RefusedError as error:
        messages.error(request, str(error))
    return redirect("old_jobs")


@needs(ADD)
def answer(request: HttpRequest, pk: int) -> HttpResponseBase:
    job = get_object_or_404(OldJob, pk=pk)
    device = job.device
    if device and not request.user.has_perm(EDIT):
        raise PermissionDenied
    if not job.is_open and request.method == "POST":
        return HttpResponse(status=409, headers={"X-Refusal": "This job has been answered or replaced meanwhile."})
    if not job.is_open:
        messages.warning(request, f"“{job}” takes no answer now. It is marked as: {job.get_state_display()}.")
        return redirect("old_jobs")
    if request.method != "POST":
        context = page_context(request, device, OldJobForm()) | {"old_job": job, "at_hand": _at_hand(job)}
        return render(request, "devices/import.html", context)

    def store(preview: Preview) -> str:
        stored = store_job(job, device, preview, Actor.of(request.user))
        messages.success(request, f"“{job}” is loaded, as {stored}.")
        return reverse("old_jobs")

    return answer_import(request, device, OldJobForm(with_permission(request.POST, job), request.FILES), store)


def _at_hand(job: OldJob) -> str:
    """Of a changed job, the files that its device lacks, if there are any."""
    files = job.files.exclude(sha256="")
    new = files.exclude(document__attachments__device=job.device) if job.device else files
    return json.dumps([[file.sha256, file.name] for file in new or files])
