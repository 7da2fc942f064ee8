"""What may be stored, beyond being valid inputs."""

from collections import Counter
from dataclasses import replace

from ...rules.inputs import Device, InputError
from ...rules.inputs.identifiers import FILING_NUMBERS
from ...rules.record import Record

MAX_RADIOS = 100
MAX_GROUPS = 200


def _check_count(what: str, count: int, stored: int = 0) -> None:
    """`what` is what is counted. A device that was stored with more stays editable, but cannot grow."""
    most = MAX_RADIOS if what == "radios" else MAX_GROUPS
    if count > max(most, stored):
        raise InputError(f"A device can have {most} {what}; this has {count:,}.", what)


def check_storable(stored: Device, changed: Device) -> None:
    _check_count("radios", len(changed.radios), len(stored.radios))
    _check_count("groups", len(changed.groups), len(stored.groups))
    _check_count("separations", len(changed.separations))
    names = Counter((radio.name, mode.name) for radio in changed.radios for mode in radio.modes)
    if repeated := [each for each, count in names.items() if count > 1]:
        radio, mode = repeated[0]
        raise InputError(f"Two modes of {radio} are named “{mode}”. Give each its own name.", "radios")


def as_stored(record: Record) -> Record:
    """A housing's filing numbers are kept in capitals, however they came."""
    housings = tuple(
        replace(housing, **{name: getattr(housing, name).upper() for name in FILING_NUMBERS})
        for housing in record.device.housings
    )
    if housings == record.device.housings:
        return record
    return replace(record, device=replace(record.device, housings=housings))
