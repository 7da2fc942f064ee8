"""Type or correct a draft, and check, return or discard it."""

from dataclasses import replace
from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_POST

from ...forms.library.antenna import AntennaForm
from ...forms.library.module import ModuleForm
from ...models import Attachment, LibraryRevision
from ...records.devices.changes import Actor
from ...records.library import revisions
from ...records.library.contents import AntennaContent, ModuleContent, content_of
from ...records.refusals import RefusedError
from ...rules.inputs.paths import located_rows
from ..access import EDIT, REVIEW, needs
from .items import revision_page
from .posted import documents_in, version_in
from .shown import Sources

# With the other fields, within what one posted form may have.
_CHANNELS_ON_A_PAGE = 50


def _posted(request: HttpRequest) -> Any:
    return request.POST if request.method == "POST" else None


@require_http_methods(["GET", "HEAD", "POST"])
@needs(EDIT)
def new_antenna(request: HttpRequest) -> HttpResponse:
    return _edit_antenna(request, None, AntennaContent(name=""))


@require_http_methods(["GET", "HEAD", "POST"])
@needs(EDIT)
def edit(request: HttpRequest, pk: int) -> HttpResponse:
    draft = get_object_or_404(LibraryRevision, pk=pk)
    if draft.is_checked and request.method != "POST":
        messages.info(request, "This revision is checked. To change it, start a new one.")
        return redirect(draft)
    content = content_of(draft)
    if isinstance(content, ModuleContent):
        return _edit_module(request, draft, content)
    return _edit_antenna(request, draft, content)


def _edit_module(request: HttpRequest, draft: LibraryRevision, content: ModuleContent) -> HttpResponse:
    page = Paginator(list(located_rows(content.device)), _CHANNELS_ON_A_PAGE).get_page(request.GET.get("page"))
    form = ModuleForm(_posted(request), content, draft.version, list(page), Actor.of(request.user).name)
    questions = zip(Sources(content).remarks(content.questions), form.answers, strict=True)
    return _saved_or_shown(request, draft, form, "edit_module", {"page": page, "questions": list(questions)})


def _edit_antenna(request: HttpRequest, draft: LibraryRevision | None, content: AntennaContent) -> HttpResponse:
    documents, refusals = documents_in(request)
    sheet = replace(documents[-1], kind=Attachment.Kind.DATA_SHEET) if documents else None
    form = AntennaForm(_posted(request), content, draft.version if draft else 0, sheet)
    for refusal in refusals:
        form.add_error(None, refusal)
    return _saved_or_shown(request, draft, form, "edit_antenna", {"held": documents[-1:], "sheets": content.documents})


def _saved_or_shown(
    request: HttpRequest,
    draft: LibraryRevision | None,
    form: AntennaForm | ModuleForm,
    template: str,
    context: dict[str, Any],
) -> HttpResponse:
    actor = Actor.of(request.user)
    if form.is_valid():
        try:
            if draft:
                saved = revisions.change(draft, version_in(request), form.content, actor)
            else:
                saved = revisions.create(form.content, actor)
        except RefusedError as error:
            form.add_error(None, str(error))
        else:
            messages.success(request, "Saved.")
            return redirect(saved)
    context |= {"form": form, "draft": draft}
    return render(request, f"library/{template}.html", context, status=422 if form.is_bound else 200)


@require_POST
@needs(REVIEW)
def decide(request: HttpRequest, pk: int) -> HttpResponse:
    draft = get_object_or_404(LibraryRevision, pk=pk)
    actor = Actor.of(request.user)
    why = request.POST.get("why", "")
    try:
        if request.POST.get("decision") == "check":
            revisions.check(draft, version_in(request), actor)
            messages.success(request, "Checked. It can now be added to hosts.")
        else:
            revisions.send_back(draft, version_in(request), why, actor)
            messages.success(request, "Returned.")
    except RefusedError as error:
        messages.error(request, str(error))
        return revision_page(request, get_object_or_404(LibraryRevision, pk=pk), why, status=422)
    return redirect(draft)


@require_POST
@needs(EDIT)
def discard(request: HttpRequest, pk: int) -> HttpResponse:
    draft = get_object_or_404(LibraryRevision.objects.select_related("item"), pk=pk)
    try:
        revisions.discard(draft, version_in(request), Actor.of(request.user))
    except RefusedError as error:
        messages.error(request, f"Not discarded. {error}")
        return redirect(draft)
    messages.success(request, "The draft was discarded.")
    return redirect(draft.item) if draft.number > 1 else redirect("library")
