"""The library of modules and antennas."""

from typing import Annotated, Any, Literal

from django.http import Http404, HttpRequest, StreamingHttpResponse
from ninja import Query, Router, Status

from ..forms.library.taking import Taking
from ..models import Device, LibraryRevision
from ..records.devices.attachments import document_name
from ..records.devices.changes import Actor
from ..records.documents.store import keep_document
from ..records.library import revisions
from ..records.library.contents import AntennaContent, content_of
from ..records.library.differences import differences_from_last
from ..records.library.finding import items_matching
from ..records.library.from_documents import NoCopyingRefusalError
from ..records.library.readiness import obstacles_in
from ..records.refusals import RefusedError
from ..views.access import EDIT, REVIEW
from ..views.library.items import library_document
from . import library_schemas as schemas
from .access import Bearer
from .errors import BadFields, Problem, Refusal
from .library_contents import attached, corrected, described, typed_antenna

router = Router(tags=["Library"])
_ITEM = "/library/items/{int:item}"
_REVISION = "/library/revisions/{int:revision}"
_REFUSALS = {409: Problem, 422: Problem}
_MADE = {201: schemas.WholeRevisionJson, **_REFUSALS}
_CHANGED = {200: schemas.WholeRevisionJson, **_REFUSALS}
_FILE = {"type": "object", "required": ["file"], "properties": {"file": {"type": "string", "format": "binary"}}}
_TAKES_A_FILE = {"requestBody": {"required": True, "content": {"multipart/form-data": {"schema": _FILE}}}}
_GIVES_A_FILE = {"responses": {200: {"description": "The file", "content": {"application/octet-stream": {}}}}}
_LISTED = 200


def _item(key: int) -> Any:
    if item := items_matching(with_retired=True).filter(pk=key).first():
        return item
    raise Refusal(404, "The library has no such item.")


def _revision(key: int) -> LibraryRevision:
    if revision := LibraryRevision.objects.filter(pk=key).first():
        return revision
    raise Refusal(404, "The library has no such revision.")


def _whole(revision: LibraryRevision) -> dict[str, Any]:
    content = content_of(revision)
    return vars(revision) | {
        "described": described(content),
        "obstacles": [] if revision.is_checked else obstacles_in(content),
        "differences": differences_from_last(revision, content),
    }


def _taken(taking: Taking, body: schemas.NewModule) -> Any:
    if body.device is None:
        if body.radios is not None:
            raise BadFields({"radios": "These are a device's. Give its id as device."})
        try:
            draft = taking.from_documents(list(map(attached, body.documents)), may_copy=body.may_copy)
        except NoCopyingRefusalError as error:
            raise RefusedError(f"{error} To say so, send `may_copy` as true.") from None
    elif body.documents:
        raise BadFields({"documents": "Give documents or a device, not both."})
    elif device := Device.objects.filter(pk=body.device).first():
        names = list(device.radios.values_list("name", flat=True)) if body.radios is None else body.radios
        draft = taking.from_device(device, names)
    else:
        raise BadFields({"device": "There is no such device."})
    return Status(201, _whole(draft))


@router.get("/library/items", response=list[schemas.ItemJson], summary="List modules and antennas")
def listed(
    request: HttpRequest,
    search: str = "",
    kind: Literal["", "module", "antenna"] = "",
    retired: bool = False,
    offset: Annotated[int, Query(ge=0, le=10**9)] = 0,
) -> Any:
    """200 at a time, by name. With `retired`, those that are retired too."""
    return items_matching(search, kind, with_retired=retired)[offset : offset + _LISTED]


@router.get(_ITEM, response=schemas.WholeItemJson, summary="Read an item, with a list of its revisions")
def read_item(request: HttpRequest, item: int) -> Any:
    return _item(item)


@router.patch(_ITEM, response={200: schemas.WholeItemJson, **_REFUSALS}, auth=Bearer(EDIT), summary="Retire an item")
def retire(request: HttpRequest, item: int, body: schemas.Retiring) -> Any:
    if body.retired:
        revisions.retire(_item(item), body.reason, Actor.of(request.user))
    else:
        revisions.bring_back(_item(item), Actor.of(request.user))
    return _item(item)


@router.get(_ITEM + "/documents/{slug:sha256}", summary="Download an item's document", openapi_extra=_GIVES_A_FILE)
def download(request: HttpRequest, item: int, sha256: str) -> StreamingHttpResponse:
    try:
        return library_document(request, item, sha256)
    except Http404:
        raise Refusal(404, "The item has no such document.") from None


@router.post(
    "/library/documents",
    response={201: schemas.Uploaded, **_REFUSALS},
    auth=Bearer(EDIT),
    summary="Send a grant, a test report or a data sheet",
    openapi_extra=_TAKES_A_FILE,
)
def upload(request: HttpRequest) -> Any:
    """One that no revision takes is removed after a week."""
    files = request.FILES.getlist("file")
    if len(files) != 1:
        raise BadFields({"file": "Send one file, as multipart/form-data."})
    return Status(201, {"sha256": keep_document(files[0]).sha256, "name": document_name(files[0].name or "")})


@router.post("/library/modules", response=_MADE, auth=Bearer(EDIT), summary="Make a module's first draft")
def new_module(request: HttpRequest, body: schemas.NewModule) -> Any:
    return _taken(Taking(Actor.of(request.user)), body)


@router.post("/library/antennas", response=_MADE, auth=Bearer(EDIT), summary="Make an antenna's first draft")
def new_antenna(request: HttpRequest, body: schemas.AntennaFields) -> Any:
    content = typed_antenna(AntennaContent(name=""), body)
    return Status(201, _whole(revisions.create(content, Actor.of(request.user))))


@router.post(_ITEM + "/revisions", response=_MADE, auth=Bearer(EDIT), summary="Start an item's next revision")
def revise(request: HttpRequest, item: int, body: schemas.NewRevision) -> Any:
    """With neither documents nor a device, it starts as the last one."""
    last = _item(item).revisions.latest("number")
    if not last.is_checked and body.version is None:
        raise RefusedError(f"Revision {last.number} is still a draft. To take it anew, send its `version`.")
    return _taken(Taking(Actor.of(request.user), last, body.version or 0, body.reason), body)


@router.get(_REVISION, response=schemas.WholeRevisionJson, summary="Read a revision, with its sources")
def read_revision(request: HttpRequest, revision: int) -> Any:
    return _whole(_revision(revision))


@router.patch(_REVISION, response=_CHANGED, auth=Bearer(EDIT), summary="Correct a draft")
def correct(request: HttpRequest, revision: int, body: schemas.Corrections) -> Any:
    draft = _revision(revision)
    actor = Actor.of(request.user)
    return _whole(revisions.change(draft, body.version, corrected(content_of(draft), body, actor.name), actor))


@router.post(_REVISION + "/check", response=_CHANGED, auth=Bearer(REVIEW), summary="Check a draft")
def check(request: HttpRequest, revision: int, body: schemas.Seen) -> Any:
    """It can then never be changed."""
    return _whole(revisions.check(_revision(revision), body.version, Actor.of(request.user)))


@router.post(_REVISION + "/return", response=_CHANGED, auth=Bearer(REVIEW), summary="Return a draft")
def send_back(request: HttpRequest, revision: int, body: schemas.Returning) -> Any:
    return _whole(revisions.send_back(_revision(revision), body.version, body.reason, Actor.of(request.user)))


@router.post(_REVISION + "/discard", response={204: None, **_REFUSALS}, auth=Bearer(EDIT), summary="Discard a draft")
def discard(request: HttpRequest, revision: int, body: schemas.Seen) -> Any:
    revisions.discard(_revision(revision), body.version, Actor.of(request.user))
    return Status(204, None)
