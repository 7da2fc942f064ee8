"""One input's value and its source, in a few small queries whatever the size of the device."""

from typing import Any, NamedTuple

from ... import models
from ...rules import inputs
from ...rules.inputs.parts import own_fields
from ...rules.inputs.paths import defaults_in, text_of
from .citations import Address
from .parts import ANTENNAS, CHANNELS, COILS, HOUSINGS, MODES, RADIOS, READINGS
from .record import load_inputs

# By the name of a part's list: its model, its way to its device, and its input type.
_PARTS: dict[str, tuple[Any, str, type]] = {
    "": (models.Device, "pk", inputs.Device),
    RADIOS.name: (RADIOS.model, "device", inputs.Radio),
    ANTENNAS.name: (ANTENNAS.model, "radio__device", inputs.Antenna),
    MODES.name: (MODES.model, "radio__device", inputs.Mode),
    CHANNELS.name: (CHANNELS.model, "mode__radio__device", inputs.Channel),
    COILS.name: (COILS.model, "device", inputs.Coil),
    READINGS.name: (READINGS.model, "coil__device", inputs.Reading),
    HOUSINGS.name: (HOUSINGS.model, "device", inputs.Housing),
}


class Sourced(NamedTuple):
    field: str
    # As it is stored.
    value: str
    is_default: bool
    citation: models.Citation | None


def source_of(device: models.Device, address: Address) -> Sourced | None:
    """None if the device has no such input. A channel stands for its mode, which has no row in the editor."""
    part, key, field = address
    if part not in _PARTS:
        return None
    model, to_device, kind = _PARTS[part]
    row = model.objects.filter(**{to_device: device.pk}).filter(pk=key if part else device.pk).first()
    if row and part == CHANNELS.name and field in own_fields(inputs.Mode):
        return source_of(device, Address(MODES.name, row.mode_id, field))
    defaults = defaults_in(kind)
    if row is None or field not in defaults:
        return None
    value = text_of(load_inputs(device).groups if field == "groups" else getattr(row, field))
    citations = device.citations.select_related("attachment__document", "declared_in")
    citation = citations.filter(part=part, key=key if part else 0, field=field, value=value).first()
    return Sourced(field, value, value == defaults[field], citation)
