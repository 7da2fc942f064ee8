"""The library's list, and an item's page."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse, StreamingHttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_GET, require_POST, require_safe

from ...models import Attachment, LibraryDocument, LibraryItem, LibraryRevision
from ...records.devices.changes import Actor
from ...records.library import revisions
from ...records.library.contents import ModuleContent, content_of
from ...records.library.differences import differences_from_last
from ...records.library.finding import items_matching
from ...records.library.readiness import obstacles_in
from ...records.refusals import RefusedError
from ..access import EDIT, VIEW, needs
from ..downloads import document_response
from .shown import shown_antenna, shown_module

_ITEMS_ON_A_PAGE = 50


@require_safe
@needs(VIEW)
def listed(request: HttpRequest) -> HttpResponse:
    search = request.GET.get("q", "")
    kind = request.GET.get("kind", "") if request.GET.get("kind") in LibraryItem.Kind.values else ""
    with_retired = "retired" in request.GET
    items = items_matching(search, kind, with_retired=with_retired)
    context = {
        "page": Paginator(items, _ITEMS_ON_A_PAGE).get_page(request.GET.get("page")),
        "search": search,
        "kind": kind,
        "with_retired": with_retired,
    }
    return render(request, "library/list.html", context)


@require_safe
@needs(VIEW)
def item_page(request: HttpRequest, pk: int, number: int | None = None) -> HttpResponse:
    """With no number, the revision that hosts get; or the draft, until there is one."""
    of_item = LibraryRevision.objects.filter(item=pk)
    revision = (
        (of_item.checked().first() or of_item.first()) if number is None else of_item.filter(number=number).first()
    )
    if revision is None:
        raise Http404
    return revision_page(request, revision)


def revision_page(request: HttpRequest, revision: LibraryRevision, why: str = "", status: int = 200) -> HttpResponse:
    """`why` is what a checker typed before a refusal."""
    content = content_of(revision)
    listed = list(revision.item.revisions.defer("content"))
    context = {
        "item": revision.item,
        "revision": revision,
        "revisions": listed,
        "latest": next((one for one in listed if one.is_checked), None),
        "draft": next((one for one in listed if not one.is_checked), None),
        "content": content,
        "differences": differences_from_last(revision, content),
        "why": why,
    }
    if not revision.is_checked:
        context["obstacles"] = obstacles_in(content)
        context["is_own_work"] = revisions.is_own_work(revision, Actor.of(request.user))
        context["own_work_is_allowed"] = revisions.own_work_is_allowed()
    if isinstance(content, ModuleContent):
        context |= shown_module(content, request.GET.get("page"))
    else:
        context |= shown_antenna(content)
    return render(request, "library/item.html", context, status=status)


def library_document(request: HttpRequest, pk: int, sha256: str) -> StreamingHttpResponse:
    held = LibraryDocument.objects.filter(revision__item=pk, document__sha256=sha256).last()
    if held is None:
        raise Http404
    revisions.note_download(held.revision.item, held.name, Actor.of(request.user))
    return document_response(Attachment(name=held.name, document=held.document))


download = require_GET(needs(VIEW)(library_document))


@require_POST
@needs(EDIT)
def retire(request: HttpRequest, pk: int) -> HttpResponse:
    item = get_object_or_404(LibraryItem, pk=pk)
    try:
        if "bring_back" in request.POST:
            revisions.bring_back(item, Actor.of(request.user))
        else:
            revisions.retire(item, request.POST.get("why", ""), Actor.of(request.user))
    except RefusedError as error:
        messages.error(request, str(error))
    return redirect(item)
