"""The photographs and drawings that a device's exhibits print."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from ninja import Field, Router, Schema, Status

from ..models import Device
from ..records.devices import picturing
from ..records.devices.changes import Actor, read_whole
from ..records.devices.pictures import pictures_of
from ..views.access import EDIT
from ..views.pictures import jpeg_response
from .access import Bearer
from .documents import RefusedFile
from .errors import BadFields, Problem, Refusal
from .schemas import Strict

router = Router(tags=["Pictures"])
_ALL = "/devices/{int:id}/pictures"
_ONE = "/devices/{int:id}/pictures/{slug:sha256}"
_A_JPEG = {"responses": {200: {"description": "The picture", "content": {"image/jpeg": {}}}}}
_FIELDS = {
    "file": {"type": "array", "items": {"type": "string", "format": "binary"}},
    "caption": {"type": "array", "items": {"type": "string"}, "description": "None, or one for each file"},
}
_FORM = {"multipart/form-data": {"schema": {"type": "object", "required": ["file"], "properties": _FIELDS}}}


class PictureJson(Schema):
    sha256: str = Field(description="Of the JPEG that is printed, not of the file that was sent")
    name: str
    caption: str
    width_px: int
    height_px: int


class Pictures(Schema):
    version: int = Field(description="The device's, which each change of its pictures raises")
    pictures: list[PictureJson] = Field(description="All of the device's, in the order that they are printed")


class AddedPictures(Pictures):
    refused: list[RefusedFile]


class PictureChange(Strict):
    caption: str | None = None
    number: int | None = Field(None, ge=1, le=picturing.MOST_PICTURES, description="Its new place, from 1")


def _listed(id: int) -> dict[str, Any]:
    device = get_object_or_404(Device, pk=id)
    pictures = read_whole(device, pictures_of)
    return {"version": device.version, "pictures": pictures}


def _check_known(id: int, sha256: str) -> None:
    if not get_object_or_404(Device, pk=id).pictures.filter(document__sha256=sha256).exists():
        raise Refusal(404, "The device has no such picture.")


@router.get(_ALL, response=Pictures, summary="List a device's pictures")
def list_pictures(request: HttpRequest, id: int) -> Any:
    return _listed(id)


@router.post(
    _ALL,
    response={200: AddedPictures, 201: AddedPictures, 409: Problem, 422: Problem},
    auth=Bearer(EDIT),
    summary="Add pictures",
    openapi_extra={"requestBody": {"required": True, "content": _FORM}},
)
def add_pictures(request: HttpRequest, id: int) -> Any:
    """JPEG or PNG. A refused file loses none of the others, and one that is there already stays as it is."""
    get_object_or_404(Device, pk=id)
    files = request.FILES.getlist("file")
    captions = request.POST.getlist("caption") or [""] * len(files)
    if not files:
        raise BadFields({"file": "Send one or more files, as multipart/form-data."})
    if unknown := set(request.GET) | set(request.POST) - {"caption"} | set(request.FILES) - {"file"}:
        raise BadFields(dict.fromkeys(unknown, "There is no such field."))
    if len(captions) != len(files):
        raise BadFields({"caption": "Send one caption for each file, or none."})
    sent = [picturing.Sent(file.name or "", file, caption) for file, caption in zip(files, captions, strict=True)]
    added = picturing.add_pictures(id, sent, Actor.of(request.user))
    refused = [{"name": one.name, "message": one.refusal} for one in added if one.refusal]
    if len(refused) == len(added):
        raise BadFields({"file": " ".join("“{name}”: {message}".format(**one) for one in refused)})
    return Status(201 if any(one.is_new for one in added) else 200, _listed(id) | {"refused": refused})


@router.get(_ONE, summary="Download a picture", openapi_extra=_A_JPEG)
def download_picture(request: HttpRequest, id: int, sha256: str) -> HttpResponse:
    _check_known(id, sha256)
    return jpeg_response(sha256, _listed(id)["pictures"])


@router.patch(
    _ONE, response={200: Pictures, 409: Problem, 422: Problem}, auth=Bearer(EDIT), summary="Caption or move a picture"
)
def change_picture(request: HttpRequest, id: int, sha256: str, body: PictureChange) -> Any:
    _check_known(id, sha256)
    try:
        picturing.change_picture(id, sha256, Actor.of(request.user), caption=body.caption, number=body.number)
    except picturing.CaptionError as error:
        raise BadFields({"caption": str(error)}) from None
    return _listed(id)


@router.delete(_ONE, response={204: None, 409: Problem}, auth=Bearer(EDIT), summary="Remove a picture")
def remove_picture(request: HttpRequest, id: int, sha256: str) -> Any:
    """A submission or a report that prints it keeps it."""
    _check_known(id, sha256)
    picturing.remove_picture(id, sha256, Actor.of(request.user))
    return Status(204, None)
