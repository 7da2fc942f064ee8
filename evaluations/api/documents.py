"""A device's documents, and the source of each of its inputs."""

from collections.abc import Collection
from datetime import datetime
from typing import Any, Literal

from django.http import HttpRequest, StreamingHttpResponse
from django.shortcuts import get_object_or_404
from ninja import Field, Router, Schema, Status

from ..models import Attachment, Device
from ..records.devices import filing
from ..records.devices.archiving import check_not_archived
from ..records.devices.changes import Actor, read_whole
from ..records.devices.citations import Cited, addressed, citations_of
from ..records.devices.record import load_inputs
from ..records.devices.shelf import Shelved, shelf_of
from ..views.access import EDIT
from ..views.downloads import document_response
from .access import Bearer
from .errors import BadFields, Problem, Refusal
from .schemas import Strict

router = Router(tags=["Documents"])
_ONE = "/devices/{int:id}/documents/{slug:sha256}"
_A_FILE = {"responses": {200: {"description": "The file", "content": {"application/octet-stream": {}}}}}
_FIELDS = {
    "file": {"type": "array", "items": {"type": "string", "format": "binary"}},
    "kind": {"type": "string", "enum": Attachment.Kind.values},
}
_FORM = {"multipart/form-data": {"schema": {"type": "object", "required": ["file"], "properties": _FIELDS}}}


class DocumentJson(Schema):
    sha256: str
    name: str
    kind: Attachment.Kind
    size_bytes: int
    attached_by: str
    attached_at: datetime
    revises: str | None = Field(description="The SHA-256 of the revision that it replaces")
    citing_inputs: int
    citing_reports: list[int] = Field(description="The ids of the reports that cite it. With any, it is kept for good.")


class RefusedFile(Schema):
    name: str
    message: str


class AttachedFiles(Schema):
    documents: list[DocumentJson]
    refused: list[RefusedFile]


class NewKind(Strict):
    kind: Attachment.Kind


class DeclaredJson(Schema):
    value: str
    sha256: str


class SourceJson(Schema):
    path: str = Field(description="In the device's JSON, as in radios.0.gain_dbi")
    value: str
    origin: Literal["document", "typed", "sent", "none"] = Field(description="sent is through this API")
    user: str | None = Field(None, description="Who typed, sent or imported it")
    at: datetime | None = None
    sha256: str | None = None
    place: str | None = None
    text: str | None = Field(None, description="As it is printed")
    cells: str | None = None
    page: int | None = None
    box: list[float] | None = Field(None, description="Left, top, right and bottom, in shares of the page")
    declared: DeclaredJson | None = Field(
        None, description="What the customer declared, if the value has changed since"
    )


class Sources(Schema):
    version: int
    sources: list[SourceJson]


def _described(shelved: Shelved) -> dict[str, Any]:
    attachment = shelved.attachment
    return {
        "sha256": shelved.sha256,
        "name": attachment.name,
        "kind": attachment.kind,
        "size_bytes": attachment.document.size_bytes,
        "attached_by": attachment.user_name,
        "attached_at": attachment.at,
        "revises": shelved.revises.document.sha256 if shelved.revises else None,
        "citing_inputs": shelved.citing_inputs,
        "citing_reports": list(shelved.reports),
    }


def _shelved(id: int, sha256: str) -> Shelved:
    for shelved in shelf_of(get_object_or_404(Device, pk=id)):
        if shelved.sha256 == sha256:
            return shelved
    raise Refusal(404, "The device has no such document.")


@router.get("/devices/{int:id}/documents", response=list[DocumentJson], summary="List a device's documents")
def documents(request: HttpRequest, id: int) -> Any:
    return list(map(_described, shelf_of(get_object_or_404(Device, pk=id))))


@router.post(
    "/devices/{int:id}/documents",
    response={200: AttachedFiles, 201: AttachedFiles, 409: Problem, 422: Problem},
    auth=Bearer(EDIT),
    summary="Attach files",
    openapi_extra={"requestBody": {"required": True, "content": _FORM}},
)
def attach(request: HttpRequest, id: int) -> Any:
    """No input changes. A refused file loses none of the others, and one that is there already stays as it is."""
    device = get_object_or_404(Device, pk=id)
    files = [(file.name or "", file) for file in request.FILES.getlist("file")]
    kind = request.POST.get("kind", Attachment.Kind.OTHER)
    if not files:
        raise BadFields({"file": "Send one or more files, as multipart/form-data."})
    if unknown := {*request.GET, *request.POST} - {"kind"} | set(request.FILES) - {"file"}:
        raise BadFields(dict.fromkeys(unknown, "There is no such field."))
    if kind not in Attachment.Kind.values or "kind" in request.GET:
        raise BadFields({"kind": f"In the form, choose from: {' '.join(Attachment.Kind.values)}"})
    check_not_archived(device)
    filed = filing.attach_files(id, files, kind, Actor.of(request.user))
    kept = {one.attachment.pk for one in filed if one.attachment}
    refused = [{"name": one.name, "message": one.refusal} for one in filed if one.refusal]
    if not kept:
        raise BadFields({"file": " ".join("“{name}”: {message}".format(**one) for one in refused)})
    described = [_described(shelved) for shelved in shelf_of(device) if shelved.attachment.pk in kept]
    return Status(201 if any(one.is_new for one in filed) else 200, {"documents": described, "refused": refused})


@router.get(_ONE, summary="Download a document", openapi_extra=_A_FILE)
def download(request: HttpRequest, id: int, sha256: str) -> StreamingHttpResponse:
    attachment = _shelved(id, sha256).attachment
    filing.note_download(attachment, Actor.of(request.user))
    return document_response(attachment)


@router.patch(_ONE, response={200: DocumentJson, 409: Problem}, auth=Bearer(EDIT), summary="Change a document's kind")
def change_kind(request: HttpRequest, id: int, sha256: str, body: NewKind) -> Any:
    _shelved(id, sha256)
    filing.change_kind(id, sha256, body.kind, Actor.of(request.user))
    return _described(_shelved(id, sha256))


@router.delete(_ONE, response={204: None, 409: Problem}, auth=Bearer(EDIT), summary="Remove a document")
def remove(request: HttpRequest, id: int, sha256: str, confirm: bool = False) -> Any:
    """One that a report cites can never be removed. One that inputs cite needs `confirm`, and leaves them no source."""
    _shelved(id, sha256)
    try:
        filing.remove_document(id, sha256, Actor.of(request.user), is_confirmed=confirm)
    except filing.StillCitedError as error:
        raise Refusal(409, f"{error} To remove it all the same, add ?confirm=true.") from None
    return Status(204, None)


def _source(cited: Cited | None, declarations: Collection[str]) -> dict[str, Any]:
    if cited is None:
        return {"origin": "none"}
    source: dict[str, Any] = {"user": cited.user_name, "at": cited.at}
    if cited.declared and cited.declared.sha256 in declarations:
        source["declared"] = cited.declared
    if not cited.sha256:
        return source | {"origin": "sent" if cited.locus.place else "typed"}
    place = {name: value for name, value in cited.locus._asdict().items() if value}
    return source | place | {"origin": "document", "sha256": cited.sha256}


def _sources(device: Device) -> list[dict[str, Any]]:
    stored = load_inputs(device)
    cited = citations_of(device, stored)
    declared = device.attachments.filter(kind=Attachment.Kind.DECLARATION)
    declarations = set(declared.values_list("document__sha256", flat=True))
    return [
        {"path": found.path, "value": found.text, **_source(cited.get(found.path), declarations)}
        for _, found in addressed(stored)
    ]


@router.get("/devices/{int:id}/sources", response=Sources, exclude_none=True, summary="Read the source of each input")
def sources(request: HttpRequest, id: int) -> Any:
    device = get_object_or_404(Device, pk=id)
    found = read_whole(device, _sources)
    return {"version": device.version, "sources": found}
