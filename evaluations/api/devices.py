"""Create, read, change and find devices."""

from collections.abc import Callable
from dataclasses import replace
from datetime import datetime
from typing import Any

from django.http import HttpRequest
from django.shortcuts import get_object_or_404
from ninja import Header, Query, Router, Schema, Status

from ..models import Device
from ..notation import tidy
from ..records.devices.changes import Actor, Cause, change_device, edited, read_whole, saving
from ..records.devices.citing import THROUGH_THE_API
from ..records.devices.evaluating import current_evaluations
from ..records.devices.outdating import findings_in
from ..records.devices.record import Record, load
from ..records.devices.repeated_requests import create_once
from ..records.devices.search import LATEST_FIRST, matching
from ..rules.inputs.codec import encode_typed
from ..rules.inputs.origins import ORIGINS
from ..rules.registry import RULE_SETS
from ..rules.results import Verdict
from ..views.access import ADD, EDIT
from .access import Bearer
from .errors import BadFields, Problem
from .reading import record_of, with_measured, with_surveyed
from .schemas import ChangedDevice, Measured, NewDevice, StoredDevice, Surveyed

router = Router(tags=["Devices"])
_ANSWERS = {200: StoredDevice, 409: Problem, 422: Problem}


class Listed(Schema):
    id: int
    version: int
    fcc_id: str
    ised_number: str
    product: str
    model: str
    applicant: str
    verdict: str
    updated_at: datetime


class Page(Schema):
    items: list[Listed]
    count: int
    next_page: int | None


def whole_device(device: Device) -> dict[str, Any]:
    record, evaluations = read_whole(device, lambda device: (load(device), current_evaluations(device)))
    return {
        "id": device.pk,
        "version": device.version,
        "archived": device.archived,
        "device": encode_typed(record.device),
        "library": [
            {**vars(origin), "radio": radio.name, "origin": name}
            for radio in record.device.radios
            for name in ORIGINS
            if (origin := getattr(radio, name))
        ],
        "markets": [vars(each) for each in record.setups],
        "verdict": Verdict.worst(Verdict(each.summary["verdict"]) for each in evaluations),
        "evaluations": {
            each.market: {
                **each.summary,
                "findings": each.summary["findings"] + findings_in([each.market], device.own_findings, record.device),
            }
            for each in evaluations
        },
    }


@router.get("/devices", response={200: Page, 422: Problem}, summary="Search the devices")
def search(  # noqa: PLR0913
    request: HttpRequest,
    search: str = "",
    archived: bool = False,
    rules: str = Query("", description="The key of a rule set that it is evaluated under"),
    page: int = Query(1, ge=1, le=1_000_000),
    page_size: int = Query(50, ge=1, le=200),
) -> Any:
    """Each word must stand in a name or number of the device, or of its job, modules, antennas or reports."""
    if unknown := set(request.GET) - {"search", "archived", "rules", "page", "page_size"}:
        raise BadFields(dict.fromkeys(unknown, "There is no such option."))
    if rules and rules not in RULE_SETS:
        raise BadFields({"rules": f"Choose one of {', '.join(RULE_SETS)}."})
    devices = matching(tidy(search), "", "", archived, rules)
    count, end = devices.count(), page * page_size
    items = devices.order_by(*LATEST_FIRST)[end - page_size : end]
    return {"items": items, "count": count, "next_page": page + 1 if end < count else None}


@router.post("/devices", response={201: StoredDevice, **_ANSWERS}, auth=Bearer(ADD), summary="Create a device")
def create(
    request: HttpRequest, body: NewDevice, key: str = Header("", alias="Idempotency-Key", pattern="^[ -~]{0,200}$")
) -> Any:
    """A request that is sent again answers 200, with the device that it made before."""
    device, is_new = create_once(record_of(body), Actor.of(request.user), "Created through the API", key)
    return Status(201 if is_new else 200, whole_device(device))


@router.get("/devices/{int:id}", response=StoredDevice, summary="Read a device and its results")
def read(request: HttpRequest, id: int) -> Any:
    return whole_device(get_object_or_404(Device, pk=id))


def _changed(
    request: HttpRequest,
    id: int,
    body: ChangedDevice | Measured | Surveyed,
    edit: Callable[[Record], Record],
    action: str,
) -> Any:
    get_object_or_404(Device, pk=id)
    agreed = body.withdraw if isinstance(body, ChangedDevice) else None
    cause = Cause(Actor.of(request.user), f"{action} through the API", sourcing=THROUGH_THE_API, may_withdraw=agreed)
    record = edited(id, body.version, edit).after
    # The answer is read under the save's lock, so that it is of this save and no later one.
    with saving(record):
        return whole_device(change_device(id, body.version, lambda stored: record, cause))


@router.put("/devices/{int:id}", response=_ANSWERS, auth=Bearer(EDIT), summary="Replace a device's inputs")
def update(request: HttpRequest, id: int, body: ChangedDevice) -> Any:
    """What `device` leaves out is removed, so send what you read, with your changes.

    Coils, housings, the exposures' names, and a radio's housing, cable losses, figures by alternative antenna, density
    and `eirp_as_power` are kept unless you name them. So are a channel's `markets`, FVIN, HMN, the job number, the
    family of models, the paragraphs, and a market's `short` and `joint`. To remove one, send it empty.
    """

    def edit(stored: Record) -> Record:
        return replace(record_of(body, stored), archived=stored.archived if body.archived is None else body.archived)

    return _changed(request, id, body, edit, "Edited")


@router.post("/devices/{int:id}/channels", response=_ANSWERS, auth=Bearer(EDIT), summary="Add measured channels")
def add_channels(request: HttpRequest, id: int, body: Measured) -> Any:
    """A channel of the same mode, frequency and antenna takes the fields that you send, and keeps its others.

    With `markets`, only the row that has that very mark does, and otherwise a row is added.
    """
    return _changed(request, id, body, lambda stored: with_measured(stored, body), "Added channels")


@router.post("/devices/{int:id}/readings", response=_ANSWERS, auth=Bearer(EDIT), summary="Add a coil's readings")
def add_readings(request: HttpRequest, id: int, body: Surveyed) -> Any:
    """A reading of the same frequency, position, load and distance takes the fields that you send."""
    return _changed(request, id, body, lambda stored: with_surveyed(stored, body), "Added readings")
