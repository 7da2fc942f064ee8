"""How long each list may be in the JSON of the editor and of the API."""

import json
from collections.abc import Callable
from typing import NamedTuple

from ..models import Device, Mode
from ..records.devices.storable import MAX_GROUPS, MAX_RADIOS
from ..records.library.correcting import MAX_GAINS
from ..records.library.from_documents import MOST_DOCUMENTS
from ..rules.inputs import MAX_CHANNELS
from ..rules.inputs.coil import MAX_COILS, MAX_READINGS
from ..rules.inputs.device import MAX_HOUSINGS
from ..rules.inputs.grant import MAX_COMPANIONS, MAX_GAIN_LIMITS
from ..rules.inputs.radio import MAX_ANTENNAS
from ..rules.registry import MARKETS
from .bounded_json import Bound, Route, TooLargeError, check_size

_MOST_OPTIONS = 20
_MOST_WITHDRAWN = 100
_MOST_ANSWERED = 100


class Room(NamedTuple):
    """How many of each a device may have."""

    radios: int = MAX_RADIOS
    groups: int = MAX_GROUPS
    modes: int = MAX_CHANNELS


def _room_of(pk: int) -> Room:
    stored = Device(pk=pk)
    counts = stored.radios.count(), stored.groups.count(), Mode.objects.filter(radio__device=stored).count()
    return Room(*map(max, Room(), counts))


def _shared(room: Room) -> dict[Route, Bound]:
    return {
        ("radios",): Bound("A device", room.radios, "radios"),
        ("radios", "antennas"): Bound("A radio", MAX_ANTENNAS, "antennas"),
        ("groups",): Bound("A device", room.groups, "groups"),
        ("groups", "radios"): Bound("A group", room.radios + MAX_COILS, "radios and coils"),
        ("separations",): Bound("A device", MAX_GROUPS, "separations"),
        ("separations", "radios"): Bound("A separation", 2, "radios"),
        ("coils",): Bound("A device", MAX_COILS, "coils"),
        ("housings",): Bound("A device", MAX_HOUSINGS, "housings"),
    }


def editor_bounds(room: Room) -> dict[Route, Bound]:
    # Besides its channels, a grid has blank rows, and one for each mode that has no channel.
    rows = Bound("A device", MAX_CHANNELS + room.modes, "rows, blank ones included", "radios")
    readings = Bound("A device", MAX_READINGS, "readings", "coils")
    return {**_shared(room), ("radios", "rows"): rows, ("coils", "readings"): readings}


def api_bounds(room: Room) -> dict[Route, Bound]:
    return {
        **{("device", *route): bound for route, bound in _shared(room).items()},
        ("device", "radios", "modes"): Bound("A device", room.modes, "modes", "device.radios"),
        ("device", "radios", "modes", "channels"): Bound("A device", MAX_CHANNELS, "channels", "device.radios"),
        ("device", "coils", "readings"): Bound("A device", MAX_READINGS, "readings", "device.coils"),
        ("channels",): Bound("A device", MAX_CHANNELS, "channels"),
        ("readings",): Bound("A device", MAX_READINGS, "readings"),
        ("radios",): Bound("A module", room.radios, "radios"),
        ("documents",): Bound("A module", MOST_DOCUMENTS, "documents"),
        ("gains",): Bound("An antenna", MAX_GAINS, "gains"),
        ("conditions", "gain_limits"): Bound("A grant", MAX_GAIN_LIMITS, "limits on gain"),
        ("conditions", "may_transmit_with"): Bound("A grant", MAX_COMPANIONS, "other transmitters"),
        ("withdraw",): Bound("A request", _MOST_WITHDRAWN, "submissions to withdraw"),
        ("answers",): Bound("A submission", _MOST_ANSWERED, "queries that it answers"),
        ("reports",): Bound("A permissive change", len(MARKETS), "reports"),
        ("markets",): Bound("A device", len(MARKETS), "markets"),
        ("markets", "options"): Bound("A market", _MOST_OPTIONS, "options"),
    }


def bounded_text(body: bytes, bounds: Callable[[Room], dict[Route, Bound]], pk: int | None) -> str:
    """The body, once it is known to be safe to parse. The device `pk` keeps any more that it was stored with."""
    text = body.decode(json.detect_encoding(body), "surrogatepass")
    try:
        check_size(text, bounds(Room()))
    except TooLargeError:
        if pk is None or (room := _room_of(pk)) == Room():
            raise
        check_size(text, bounds(room))
    return text
