"""The dialog in which a person maps a document. It stores nothing: the mapping is an answer of the import page."""

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, JsonResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_POST

from ..forms.import_answers import DocumentForm
from ..models import Document, RememberedMapping
from ..reader.choices import Choices
from ..reader.grid import TableError
from ..reader.mapping.codec import mapping_in
from ..records.audit.mappings import forget
from ..records.devices.changes import Actor
from ..records.documents.mappings import file_of
from .documents import may_import
from .mapping_view import MappingView


def _number(request: HttpRequest, name: str) -> int:
    text = request.POST.get(name, "")
    return int(text) if text.isascii() and text.isdigit() and len(text) < 9 else 0


@require_POST
def mapping_preview(request: HttpRequest, sha256: str) -> JsonResponse:
    """One page or sheet of the document, the mapping's tables as cells, and what the whole comes to."""
    if not may_import(request):
        raise PermissionDenied
    document = get_object_or_404(Document, sha256=sha256)
    answers = DocumentForm(request.POST)
    mark = request.POST.get("decimal_mark", "")
    try:
        choices = Choices(
            decimal_mark=mark if mark in (".", ",") else "",
            encoding=answers.cleaned_data.get("encoding", ""),
            pages=answers.chosen_pages(),
            may_copy=answers.cleaned_data.get("may_copy", False),
            is_part_of_job=bool(request.POST.get("in_job")),
            mapping=mapping_in(request.POST.get("mapping", "")),
        )
        view = MappingView(file_of(document, choices), choices)
        return JsonResponse(view.answer(_number(request, "shown"), _number(request, "first_row")))
    except TableError as error:
        return JsonResponse({"fault": str(error)}, status=400)


@require_POST
def forget_mapping(request: HttpRequest) -> JsonResponse:
    if not may_import(request):
        raise PermissionDenied
    keys = [key for key in request.POST.getlist("key") if key.isalnum()]
    forget(RememberedMapping.objects.filter(key__in=keys), Actor.of(request.user))
    return JsonResponse({})
