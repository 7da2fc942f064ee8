"""Add a module to a device, pick an antenna for a radio, move to another revision, and detach."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, Literal

from django.http import HttpRequest
from django.shortcuts import get_object_or_404
from ninja import Router
from pydantic import Field

from ..models import Device, LibraryItem, LibraryRevision
from ..records.devices.changes import Actor, Cause
from ..records.devices.citing import THROUGH_THE_API
from ..records.devices.origins import Detached
from ..records.library.hosting import Edit, as_antenna, as_module, change_host, mover_to
from ..rules import inputs
from ..rules.hosts.copying import with_antenna, with_module
from ..rules.inputs.origins import ORIGINS
from ..views.access import EDIT
from .access import Bearer
from .devices import whole_device
from .errors import BadFields, Problem
from .schemas import StoredDevice, Strict

router = Router(tags=["Hosts"], auth=Bearer(EDIT))
_ANSWERS = {200: StoredDevice, 409: Problem, 422: Problem}


class FromLibrary(Strict):
    version: int = Field(ge=1, lt=2**31, description="The version of the device that you read")
    revision: int = Field(ge=1, lt=2**31, description="The id of a checked revision in the library")


class PickedAntenna(FromLibrary):
    radio: str


class Detaching(Strict):
    version: int = Field(ge=1, lt=2**31)
    radio: str
    origin: Literal["module", "library_antenna"] = "module"


def _addable(key: int, kind: LibraryItem.Kind) -> LibraryRevision:
    revision = LibraryRevision.objects.addable().filter(pk=key, item__kind=kind).first()
    if revision is None:
        raise BadFields({"revision": f"This is not the last checked revision of any {kind} that is in use."})
    return revision


def _radio_of(device: inputs.Device, name: str) -> inputs.Radio:
    for radio in device.radios:
        if radio.name == name:
            return radio
    raise BadFields({"radio": f"The radios are: {', '.join(radio.name for radio in device.radios) or 'none'}."})


def _with_radio(device: inputs.Device, changed: inputs.Radio) -> inputs.Device:
    return replace(device, radios=tuple(changed if radio.name == changed.name else radio for radio in device.radios))


def _changed(device: Device, version: int, edit: Edit, cause: Cause) -> Any:
    return whole_device(change_host(device.pk, version, edit, cause))


def _cause(request: HttpRequest, action: str, detaches: Sequence[Detached] = ()) -> Cause:
    return Cause(Actor.of(request.user), f"{action} through the API", sourcing=THROUGH_THE_API, detaches=detaches)


@router.post("/devices/{int:id}/modules", response=_ANSWERS, summary="Add a module from the library")
def add_module(request: HttpRequest, id: int, body: FromLibrary) -> Any:
    """Its radios come with no gain and no distance. Send those with a `PUT` of the device."""
    device = get_object_or_404(Device, pk=id)
    module = as_module(_addable(body.revision, LibraryItem.Kind.MODULE))
    return _changed(device, body.version, lambda host: with_module(host, module), _cause(request, "Added a module"))


@router.post("/devices/{int:id}/antenna", response=_ANSWERS, summary="Give a radio an antenna from the library")
def pick_antenna(request: HttpRequest, id: int, body: PickedAntenna) -> Any:
    """Each channel gets the gain of its band. One outside the antenna's bands is left with none."""
    device = get_object_or_404(Device, pk=id)
    antenna = as_antenna(_addable(body.revision, LibraryItem.Kind.ANTENNA))

    def edit(host: inputs.Device) -> inputs.Device:
        return _with_radio(host, with_antenna(_radio_of(host, body.radio), antenna))

    return _changed(device, body.version, edit, _cause(request, "Picked an antenna"))


@router.post("/devices/{int:id}/move", response=_ANSWERS, summary="Move to another revision of a module or antenna")
def move(request: HttpRequest, id: int, body: FromLibrary) -> Any:
    """The device keeps its own antennas and distances, and the figures that were changed in it."""
    device = get_object_or_404(Device, pk=id)
    revision = LibraryRevision.objects.checked().filter(pk=body.revision).first()
    if revision is None:
        raise BadFields({"revision": "No checked revision has this id."})
    moved = mover_to(revision)

    def edit(host: inputs.Device) -> inputs.Device:
        origins = (getattr(radio, name) for radio in host.radios for name in ORIGINS)
        if not any(origin and origin.item == revision.item_id for origin in origins):
            raise BadFields({"revision": f"No radio of this device has {revision.name}."})
        return moved(host)

    return _changed(device, body.version, edit, _cause(request, f"Moved to {revision}"))


@router.post("/devices/{int:id}/detach", response=_ANSWERS, summary="Detach a radio from its module or antenna")
def detach(request: HttpRequest, id: int, body: Detaching) -> Any:
    """Its figures stay, and are no longer held to the library's or to the grant."""
    device = get_object_or_404(Device, pk=id)

    def edit(host: inputs.Device) -> inputs.Device:
        ended: dict[str, Any] = {body.origin: None}
        return _with_radio(host, replace(_radio_of(host, body.radio), **ended))

    return _changed(device, body.version, edit, _cause(request, "Detached", [Detached(body.radio, body.origin)]))
