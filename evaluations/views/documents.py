"""A lab's documents are its customers' secrets. Nothing here lets a browser run what is in one."""

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_GET, require_POST

from ..models import Document
from ..reader.files.page_pictures import pictures_of
from ..records.documents.store import bytes_of, keep_document
from ..records.refusals import RefusedError
from .access import ADD, EDIT, VIEW, needs


def may_import(request: HttpRequest) -> bool:
    return request.user.has_perm(ADD) or request.user.has_perm(EDIT)


def document_for(request: HttpRequest, sha256: str) -> Document:
    """One that no device has yet is only for those who import."""
    document = get_object_or_404(Document, sha256=sha256)
    if not may_import(request) and not document.attachments.exists():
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
    document = document_for(request, sha256)
    pictures = pictures_of(bytes_of(document), [page]) if document.is_pdf and page else {}
    if page not in pictures:
        raise Http404("The document has no such page, or it cannot be drawn.")
    return HttpResponse(pictures[page][0], "image/jpeg", headers={"Cache-Control": "private, max-age=3600"})
