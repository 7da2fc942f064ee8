"""A lab's documents are its customers' secrets. Nothing here lets a browser run what is in one."""

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_GET, require_POST

from ..models import Document
from ..reader.grid import Box
from ..reader.loci import Locus
from ..records.documents.pictures import has_pictures, picture_of
from ..records.documents.store import keep_document
from ..records.refusals import RefusedError
from .access import ADD, EDIT, VIEW, needs
from .excerpts import document_excerpt


def may_import(request: HttpRequest) -> bool:
    return request.user.has_perm(ADD) or request.user.has_perm(EDIT)


def document_for(request: HttpRequest, sha256: str) -> Document:
    """One that neither a device nor the library has yet is only for those who import."""
    document = get_object_or_404(Document, sha256=sha256)
    if not may_import(request) and not document.attachments.exists() and not document.in_library.exists():
        raise Http404
    return document


@require_POST
def upload(request: HttpRequest) -> JsonResponse:
    """The import page sends each file once, and names it by its hash from then on."""
    if not may_import(request):
        raise PermissionDenied
    try:
        document = keep_document(request.FILES.get("file", b""))
    except RefusedError as error:
        return JsonResponse({"error": str(error)}, status=400)
    return JsonResponse({"sha256": document.sha256, "size_bytes": document.size_bytes, "is_pdf": document.is_pdf})


@require_GET
@needs(VIEW)
def page_picture(request: HttpRequest, sha256: str, page: int) -> HttpResponse:
    jpeg = picture_of(document_for(request, sha256), page)
    if not jpeg:
        raise Http404("The document has no such page, or it cannot be drawn.")
    return HttpResponse(jpeg, "image/jpeg", headers={"Cache-Control": "private, max-age=3600"})


@require_GET
@needs(VIEW)
def place(request: HttpRequest, sha256: str) -> HttpResponse:
    """The whole page or table of a cut-out."""
    document = document_for(request, sha256)
    names = (held.values_list("name", flat=True).last() for held in (document.attachments, document.in_library))
    name = next(filter(None, names), "The document")
    locus = _place_on_page(request) if has_pictures(document) else Locus(cells=request.GET.get("cells", ""))
    excerpt = document_excerpt(sha256, name, locus, is_whole=True)
    if not excerpt.strips and not excerpt.cells:
        raise Http404("The document has no such place.")
    return render(request, "sources/place.html", {"excerpt": excerpt})


def _place_on_page(request: HttpRequest) -> Locus:
    try:
        page = int(request.GET.get("page", "")[:6])
        edges = [float(edge) for edge in request.GET.get("box", "").split(",") if edge]
    except ValueError:
        return Locus()
    box = Box(*edges) if len(edges) == len(Box._fields) and all(-1 <= edge <= 2 for edge in edges) else None
    return Locus(f"Page {page}", page=max(page, 0), box=box)
