"""A record's way to and from the database."""

from collections.abc import Callable
from typing import Any, TypeVar

from ... import models
from ...rules import inputs
from ...rules.inputs.paths import input_fields, text_of
from ...rules.record import Record as Record
from ...rules.record import Setup as Setup
from ...rules.registry import MARKETS
from .rows import DEVICE_FIELDS as DEVICE_FIELDS
from .rows import Rows
from .rows import texts as texts
from .writing import write_parts
from .written import Written, WrittenPart

T = TypeVar("T")


def setup_of(evaluation: models.Evaluation) -> Setup:
    stored = {name: getattr(evaluation, name) for name in vars(Setup())}
    stored["options"] = tuple(evaluation.options)
    return Setup(**stored)


def in_market_order(evaluations: Any) -> list[models.Evaluation]:
    order = list(MARKETS)
    return sorted((each for each in evaluations if each.active), key=lambda each: order.index(each.market))


def load(device: models.Device, stored: Rows | None = None) -> Record:
    """`stored`, here and in `store`, saves reading the device's rows again."""
    evaluations = in_market_order(models.Evaluation.objects.filter(device=device).defer("summary"))
    return Record((stored or Rows.of(device)).as_inputs, tuple(map(setup_of, evaluations)), device.archived)


def load_inputs(device: models.Device) -> inputs.Device:
    return Rows.of(device).as_inputs


def read_whole(device: models.Device, read: Callable[[models.Device], T]) -> T:
    """Read a device's rows again until no save fell among the queries. Updates `device` to match."""
    while True:
        try:
            value = read(device)
        except ValueError:
            # Half of one save and half of another need not be valid.
            if models.Device.objects.filter(pk=device.pk, version=device.version).exists():
                raise
        else:
            if models.Device.objects.filter(pk=device.pk, version=device.version).exists():
                return value
        device.refresh_from_db()


def store(device: models.Device, record: Record, stored: Rows | None = None) -> Written:
    """Write what differs, in a few queries whatever the size."""
    stored = stored or Rows.of(device)
    own = _own_inputs(stored.as_inputs, record.device, is_new=not device.version)
    written = write_parts(stored, record.device)
    written.parts.append(own)
    for name in DEVICE_FIELDS:
        setattr(device, name, getattr(record.device, name))
    device.archived = record.archived
    active = models.Evaluation.objects.filter(device=device, active=True).defer("summary")
    old = {each.market: setup_of(each) for each in active}
    active.filter(market__in=old.keys() - {setup.market for setup in record.setups}).update(active=False)
    changed = [setup for setup in record.setups if old.get(setup.market) != setup]
    models.Evaluation.objects.bulk_create(
        [models.Evaluation(device=device, market=setup.market, **vars(setup)) for setup in changed],
        update_conflicts=True,
        unique_fields=["device", "market"],
        update_fields=["active", *vars(Setup())],
    )
    return written


def _own_inputs(before: inputs.Device, after: inputs.Device, *, is_new: bool) -> WrittenPart:
    names = input_fields(after)
    changed = [name for name in names if text_of(getattr(before, name)) != text_of(getattr(after, name))]
    return WrittenPart("", "", 0, after, is_new, changed)
