"""A lab's list of antennas with their cable losses, power reductions and distances, as a radio's options."""

from decimal import Decimal
from typing import Any

from ...rules.inputs import MOBILE_FROM_MM, InputError, NamedFigures
from .entry import Entry, Listed, distinct

# A cable loses a little more at the top of a band.
_ONE_CABLE_DB = Decimal("0.5")


def take_least_loss(entries: list[Entry], notes: list[str]) -> None:
    """Give a lab's rows the least of their losses, where those are one cable's. Others part the radio."""
    losses_db = distinct(entries, "cable_loss_db")
    if entries[0].canonical or len(losses_db) < 2 or None in losses_db or distinct(entries, "antenna_port"):
        return
    if max(losses_db) - min(losses_db) <= _ONE_CABLE_DB:
        notes.append(f"{entries[0].where}: there is more than one cable loss, and the least is used.")
        for entry in entries:
            entry.values["cable_loss_db"] = min(losses_db)


def fitted(entries: list[Entry], notes: list[str]) -> dict[str, Any]:
    """The settings of a radio with no ports, in place of the worst of each figure that the join left on its rows."""
    listed = [antenna for entry in entries for antenna in entry.listed]
    if options := _options(entries):
        return options
    if any(antenna.reduction_db for antenna in listed):
        notes.append(f"{entries[0].where}: the antennas differ by channel, so no power reduction was applied.")
    losses = [antenna.loss_db for antenna in listed]
    if not all(entry.listed for entry in entries) or None in losses or distinct(entries, "cable_loss_db"):
        return {}
    known = [loss_db for loss_db in losses if loss_db is not None]
    if len(set(known)) > 1:
        notes.append(f"{entries[0].where}: there is more than one cable loss, and the least is used.")
    return {"cable_loss_db": min(known)}


def _options(entries: list[Entry]) -> dict[str, Any]:
    if len({(entry.listed, entry.unlisted) for entry in entries}) > 1 or any(entry.radiated for entry in entries):
        return {}
    listed, own = entries[0].listed, entries[0].unlisted
    if not own or any(antenna.gain_dbi is None for antenna in listed) or not _differ_in_more_than_gain(listed):
        return {}
    if distinct(entries, "antenna_list_dbi") or distinct(entries, "positions_mm"):
        return {}
    names = [antenna.name or "Antenna" for antenna in listed]
    names = [name if names.count(name) == 1 else f"{name} {at}" for at, name in enumerate(names, 1)]
    # Where the channels' own table has a person nearer, that holds with every antenna.
    distances_mm = [
        None if own.distance_mm is not None and (antenna.distance_mm or 0) >= own.distance_mm else antenna.distance_mm
        for antenna in listed
    ]
    figures = {
        "antenna_list_dbi": [antenna.gain_dbi for antenna in listed],
        "option_loss_db": [antenna.loss_db for antenna in listed],
        "option_reduction_db": [antenna.reduction_db for antenna in listed],
        "option_distance_mm": distances_mm,
    }
    try:
        settings: dict[str, Any] = {field: _named(field, names, values) for field, values in figures.items()}
    except InputError:
        return {}  # The worst of each figure is evaluated all the same.
    # The list's names say what each antenna is.
    settings["antenna_type"] = ""
    is_in_list = any(antenna.gain_dbi == own.gain_dbi for antenna in listed)
    settings["gain_dbi"] = None if is_in_list else own.gain_dbi
    if own.distance_mm is not None or None in distances_mm:
        settings["distance_mm"] = own.distance_mm
    return settings


def _differ_in_more_than_gain(listed: tuple[Listed, ...]) -> bool:
    distances_mm = {antenna.distance_mm or 0 for antenna in listed}
    has_own_distances = len(distances_mm) > 1 and min(distances_mm) >= MOBILE_FROM_MM
    has_own_losses = len(listed) > 1 and any(antenna.loss_db for antenna in listed)
    return has_own_distances or has_own_losses or any(antenna.reduction_db for antenna in listed)


def _named(field: str, names: list[str], values: list[Decimal | None]) -> NamedFigures | None:
    pairs = tuple((name, value) for name, value in zip(names, values, strict=True) if value is not None)
    if not pairs:
        return None
    NamedFigures(pairs).check(field)
    return NamedFigures(pairs)
