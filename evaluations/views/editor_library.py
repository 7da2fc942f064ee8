"""The editor's page with a module added, an antenna picked or a revision moved to. Nothing is stored."""

from dataclasses import replace

from django.core.exceptions import BadRequest, PermissionDenied
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.http import require_POST

from ..forms.bounded_json import TooLargeError
from ..forms.editor import EditorInput, state_of
from ..models import LibraryRevision
from ..records.library.hosting import as_antenna, as_module, is_module, mover_to
from ..rules import inputs
from ..rules.hosts.copying import with_antenna, with_module
from .access import ADD, EDIT
from .editor import posted_page, too_large


@require_POST
def take(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    """`item` is the module or antenna. With `move` it is one that the device has, and an antenna is for `radio`."""
    if not request.user.has_perm(ADD if pk is None else EDIT):
        raise PermissionDenied
    try:
        typed = EditorInput(posted_page(request, pk))
    except TooLargeError as error:
        return too_large(error)
    if typed.record is None:
        return JsonResponse({"errors": typed.errors}, status=422)
    revision = LibraryRevision.objects.addable().filter(item=_number(request, "item")).first()
    if revision is None:
        return JsonResponse({"fault": "That is no longer in use in the library."}, status=409)
    try:
        return JsonResponse({"state": state_of(_with(revision, typed.record.device, request))})
    except inputs.InputError as error:
        return JsonResponse({"fault": str(error)}, status=409)


def _number(request: HttpRequest, name: str) -> int:
    text = request.GET.get(name, "")
    if not (text.isascii() and text.isdecimal() and len(text) < 10):
        raise BadRequest(f"“{name}” must be a number.")
    return int(text)


def _with(revision: LibraryRevision, device: inputs.Device, request: HttpRequest) -> inputs.Device:
    if "move" in request.GET:
        return mover_to(revision)(device)
    if is_module(revision):
        return with_module(device, as_module(revision))
    at = _number(request, "radio")
    radios = list(device.radios)
    if at >= len(radios):
        raise BadRequest("No radio stands at that position.")
    radios[at] = with_antenna(radios[at], as_antenna(revision))
    return replace(device, radios=tuple(radios))
