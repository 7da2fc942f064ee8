"""Start a permissive change from issued reports, and read or change what is said of it."""

from typing import Any

from django.forms import ValidationError
from django.http import HttpRequest
from django.shortcuts import get_object_or_404
from ninja import Field, Router, Schema, Status

from ..exhibit.permissive import CLASSES
from ..forms.printed_text import printed_lines
from ..models import Device, Report
from ..notation import tidy
from ..records.devices.changes import Actor
from ..records.devices.evaluating import current_evaluations
from ..records.reports import permissive_steps as steps
from ..records.reports.permissive import changes_so_far, findings_on
from ..rules.inputs.glossary import MAX_NAME_LENGTH
from ..rules.registry import MARKETS
from ..views.access import ADD, EDIT
from .access import Bearer
from .errors import BadFields, Problem
from .reports import Key
from .schemas import Strict

router = Router(tags=["Permissive changes"])
_OF_A_DEVICE = "/devices/{int:id}/permissive-change"
_CLASSES = "; ".join(f"for {market}, {', '.join(classes)}" for market, classes in CLASSES.items())


class _Said(Strict):
    description: str = Field(max_length=steps.LONGEST_DESCRIPTION, description="What changed. The exhibit prints it.")
    classes: dict[str, str] = Field({}, description=f"The class of change by market: {_CLASSES}")


class NewChange(_Said):
    reports: list[Key] = Field([], description="The ids of the device's other current reports that it changes too")
    as_it_is_now: bool = Field(default=False, description="Copy the device as it is now, not as the reports have it")
    job_number: str = Field("", max_length=MAX_NAME_LENGTH, description="The change's own. The first is not copied.")


class Description(_Said):
    version: int = Field(ge=1, lt=2**31)
    reports: list[Key] = Field(description="The ids of all the reports that it changes")


class InputChangeJson(Schema):
    part: str
    name: str
    before: str
    after: str


class ResultChangeJson(Schema):
    name: str
    before: str
    after: str
    change: str = Field(description="Higher, Lower, Changed, Added or Removed. Empty where the two are the same.")


class ChangeJson(Schema):
    market: str
    description: str
    change_class: str
    report_id: int
    number: str
    inputs: list[InputChangeJson]
    results: list[ResultChangeJson]


class Changes(Schema):
    id: int = Field(description="The device's")
    version: int
    changes: list[ChangeJson] = Field(description="By market. Empty for a device that is no permissive change.")
    warnings: list[str]
    changed_by: list[int] = Field(description="The ids of the devices that are permissive changes of this one")


def _printed(name: str, text: str) -> str:
    try:
        return printed_lines(text)
    except ValidationError as error:
        raise BadFields({name: error.messages[0]}) from None


def _described(body: _Said, report_ids: list[int]) -> steps.Described:
    for market, change_class in body.classes.items():
        if market not in MARKETS or change_class not in ("", *CLASSES.get(market, ())):
            raise BadFields({"classes": f"The classes are: {_CLASSES}."})
    description = _printed("description", body.description)
    if not description:
        raise BadFields({"description": "Say what changed."})
    return steps.Described(description, report_ids, body.classes)


def _changes(device: Device) -> dict[str, Any]:
    changes = changes_so_far(device, current_evaluations(device))
    return {
        "id": device.pk,
        "version": device.version,
        "changes": changes,
        "warnings": [finding.message for finding in findings_on(changes)],
        "changed_by": sorted({link.evaluation.device_id for link in steps.links_to(device.pk)}),
    }


@router.post(
    "/reports/{int:id}/permissive-change",
    response={201: Changes, 409: Problem, 422: Problem},
    auth=Bearer(ADD),
    summary="Start a permissive change",
)
def start(request: HttpRequest, id: int, body: NewChange) -> Any:
    """It makes a new device from the report's inputs. The report and its own device stay as they are."""
    original = get_object_or_404(Report.objects.light(), pk=id).evaluation.device
    described = _described(body, [id, *body.reports])
    job_number = tidy(_printed("job_number", body.job_number))
    copy = steps.start_change(
        original, described, Actor.of(request.user), as_it_is_now=body.as_it_is_now, job_number=job_number
    )
    return Status(201, _changes(copy))


@router.get(_OF_A_DEVICE, response=Changes, summary="Read a permissive change's before and after")
def read(request: HttpRequest, id: int) -> Any:
    return _changes(get_object_or_404(Device, pk=id))


@router.put(
    _OF_A_DEVICE,
    response={200: Changes, 409: Problem, 422: Problem},
    auth=Bearer(EDIT),
    summary="Change what is said of a permissive change",
)
def describe(request: HttpRequest, id: int, body: Description) -> Any:
    """The exhibit prints it, so it withdraws what is in review in the markets concerned."""
    get_object_or_404(Device, pk=id)
    return _changes(steps.describe_change(id, body.version, _described(body, body.reports), Actor.of(request.user)))
