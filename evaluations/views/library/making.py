"""Make a module, or an item's next revision."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods

from ...forms.library.taking import Taking
from ...models import Device, LibraryItem, LibraryRevision
from ...records.devices.changes import Actor
from ...records.devices.search import matching
from ...records.library.from_documents import NoCopyingRefusalError
from ...records.library.revisions import TwinError
from ...records.refusals import RefusedError, without_unprintable
from ..access import EDIT, needs
from .posted import documents_in, number_in, version_in

_DEVICES_SHOWN = 20


def _last_of(pk: int | None) -> LibraryRevision | None:
    return None if pk is None else get_object_or_404(LibraryItem, pk=pk).revisions.latest("number")


def _taking(request: HttpRequest, last: LibraryRevision | None) -> Taking:
    return Taking(Actor.of(request.user), last, version_in(request), request.POST.get("reason", ""))


def _page(request: HttpRequest, template: str, last: LibraryRevision | None, **context: Any) -> HttpResponse:
    """With a twin, the page comes back aimed at the module that is there already."""
    refusal = context.get("refusal")
    if isinstance(refusal, TwinError) and last is None:
        last = _last_of(refusal.item.pk)
        context["is_twin"] = True
    context |= {"last": last, "item": last and last.item, "reason": request.POST.get("reason", "")}
    return render(request, f"library/{template}.html", context, status=422 if refusal else 200)


@require_http_methods(["GET", "HEAD", "POST"])
@needs(EDIT)
def from_documents(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    last = _last_of(pk)
    if request.method != "POST":
        return _page(request, "from_documents", last)
    documents, refusals = documents_in(request)
    may_copy = "may_copy" in request.POST
    try:
        if refusals:
            raise RefusedError(" ".join(refusals))
        draft = _taking(request, last).from_documents(documents, may_copy=may_copy)
    except RefusedError as error:
        asks = isinstance(error, NoCopyingRefusalError)
        return _page(
            request, "from_documents", last, refusal=error, held=documents, may_copy=may_copy, asks_to_copy=asks
        )
    if not documents:
        return redirect("edit_draft", draft.pk)
    messages.success(request, "It was read, and is kept as a draft.")
    return redirect(draft)


@require_http_methods(["GET", "HEAD", "POST"])
@needs(EDIT)
def from_device(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    last = _last_of(pk)
    if "device" not in request.GET:
        search = without_unprintable(request.GET.get("q", ""))
        devices = matching(search, "", "", archived=False).order_by("-id")[:_DEVICES_SHOWN]
        return _page(request, "pick_device", last, devices=devices, search=search)
    device = get_object_or_404(Device, pk=number_in(request.GET["device"]))
    items = dict(device.radios.values_list("name", "module_revision__item"))
    # The radios of another module are not this one's.
    own = [name for name, item in items.items() if item == pk] or [name for name, item in items.items() if not item]
    shown = {"source": device, "radios": list(items), "ticked": own}
    if request.method != "POST":
        return _page(request, "from_device", last, **shown)
    shown["ticked"] = ticked = request.POST.getlist("radio")
    try:
        draft = _taking(request, last).from_device(device, ticked)
    except RefusedError as error:
        return _page(request, "from_device", last, refusal=error, **shown)
    messages.success(request, "It is kept as a draft. See that its identifiers are the module's, and not its host's.")
    return redirect(draft)
