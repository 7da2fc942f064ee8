"""What a row takes from the other rows of its radio, and which rows are one radio at all."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from typing import cast

from ...rules.inputs import Basis, technologies_in, transmitters_of
from ...rules.inputs.marks import markets_in
from ...rules.inputs.technology import band_name
from ...rules.inputs.uplinks import NR_SIDE
from .entry import Entry
from .values import Name, NullableName, Values

_LOWERING: tuple[NullableName, ...] = ("sar_1g_w_kg", "sar_10g_w_kg", "cable_loss_db", "density_w_m2")
_MERGEABLE: tuple[NullableName, ...] = ("distance_mm", "extremity_distance_mm", "gain_dbi")
_UNSTATED_OF_RADIO = Values(
    power_basis=Basis.CONDUCTED,
    eirp_as_power=False,
    density_w_m2=None,
    housing="",
    option_loss_db=None,
    option_reduction_db=None,
    option_distance_mm=None,
)
_UNSTATED = _UNSTATED_OF_RADIO | Values(
    cable_loss_db=None,
    radio_gain_dbi=None,
    distance_mm=None,
    extremity_distance_mm=None,
    positions_mm=None,
    sar_1g_w_kg=None,
    sar_10g_w_kg=None,
    position_sar_w_kg=None,
    antenna_list_dbi=None,
)
# Channels of one band are no further apart than this.
_SAME_BAND = Decimal("1.15")


def by_technology(name: str, entries: list[Entry]) -> dict[str, list[Entry]]:
    """In the product's own format, a named radio is what the user says that it is."""
    channels = [(entry.names, float(entry.frequency_mhz or 0)) for entry in entries]
    parts = defaultdict(list)
    transmitters = transmitters_of(name, channels, entries[0].two_uplinks)
    if not name and not any(transmitters) and not entries[0].canonical:
        # No one transmitter covers both 2.4 GHz and a band under 1 GHz.
        bands = [band_name(frequency_mhz) for _, frequency_mhz in channels]
        if "2.4 GHz" in bands and any(frequency_mhz < 1000 for _, frequency_mhz in channels):
            transmitters = [f"{band} radio" for band in bands]
    for transmitter, entry in zip(transmitters, entries, strict=True):
        parts[transmitter].append(entry)
    if len(parts) < 2 or (name and entries[0].canonical):
        return {name: entries}
    first = entries[0]
    for figure in filter(first.has, _MERGEABLE):
        # One figure at the top of a column was merged over all of its rows.
        if not any(entry.has(figure) or entry.has("radio_gain_dbi") for entry in entries[1:]):
            for entry in (entry for entry in entries if entry.table == first.table):
                entry.values[figure] = first.values[figure]
    own = [each.name for each in technologies_in(name)]
    return {_part_name(name, own, transmitter, alike): alike for transmitter, alike in parts.items()}


def _part_name(radio: str, own: list[str], transmitter: str, entries: list[Entry]) -> str:
    if transmitter == NR_SIDE:
        return f"{radio} {transmitter}" if radio and "lte" not in radio.casefold() else transmitter
    if own == [transmitter]:
        return radio
    if transmitter == "Cellular" and all("lte" in entry.names.casefold() for entry in entries):
        transmitter = "LTE"
    return f"{radio} {transmitter}" if radio and not own else transmitter


def inherit_with_care(entries: list[Entry]) -> None:
    """A blank takes its radio's or its mode's value. Where that lowers exposure, only like rows of one table may."""
    _keep_duty_to_its_markets(entries)
    if entries[0].canonical:
        return
    for entry in _unlike_those_that_state(entries, "duty_percent"):
        entry.values["duty_percent"] = Decimal(100)
    for name in _LOWERING:
        for entry in _unlike_those_that_state(entries, name):
            entry.values[name] = None
    radiated = {entry.table for entry in entries if entry.values.get("power_basis") in (Basis.EIRP, Basis.ERP)}
    for entry in (each for each in entries if radiated and not each.radiated and each.table not in radiated):
        entry.values["power_basis"] = Basis.CONDUCTED


def _keep_duty_to_its_markets(entries: list[Entry]) -> None:
    """A duty cycle is often one market's rule, so a blank takes that of its own markets' rows, or none."""
    if not any(entry.has("markets") for entry in entries):
        return
    stated: dict[str, dict[str, Decimal]] = defaultdict(dict)
    for entry in (entry for entry in entries if entry.has("duty_percent")):
        stated[entry.mode].setdefault(entry.values.get("markets", ""), entry.values["duty_percent"])
    for entry in (entry for entry in entries if stated[entry.mode] and not entry.has("duty_percent")):
        used_in = markets_in(entry.values.get("markets", ""))
        covering = [duty for mark, duty in stated[entry.mode].items() if used_in <= markets_in(mark)]
        if len(covering) < len(stated[entry.mode]):
            entry.values["duty_percent"] = max(covering, default=Decimal(100))


def _unlike_those_that_state(entries: list[Entry], name: Name) -> Iterator[Entry]:
    """The rows that lack a value which only rows of another table, mode or band state."""
    stating = defaultdict(set)
    for entry in (entry for entry in entries if entry.values.get(name) is not None):
        stating[entry.table, entry.mode].add(entry.frequency_mhz or 0)
    for entry in (entry for entry in entries if stating and not entry.has(name)):
        others_mhz = stating.get((entry.table, entry.mode), ())
        if not any(mhz / _SAME_BAND <= (entry.frequency_mhz or 0) <= mhz * _SAME_BAND for mhz in others_mhz):
            yield entry


def settled(entries: list[Entry], of_radio: list[Entry]) -> list[Entry]:
    """Copies that state all that they would take from their radio, so that they can join another."""
    has_ports = any(entry.has("antenna_port") for entry in of_radio)
    # The gains, losses and distances of a radio with ports are its antennas', and stay on their rows.
    shared = (_UNSTATED_OF_RADIO if has_ports else _UNSTATED).copy()
    for entry in of_radio:
        shared |= cast(
            Values, {key: value for key, value in entry.values.items() if key in shared and value is not None}
        )
    if has_ports:
        return [replace(entry, values=shared | entry.values) for entry in entries]
    if all(entry.has("field_dbuv_m") for entry in of_radio):
        shared["power_basis"] = Basis.EIRP
    gains = {entry.values["gain_dbi"] for entry in of_radio if entry.has("gain_dbi")}
    if len(gains) == 1 and not any(entry.has("radio_gain_dbi") for entry in of_radio):
        shared["radio_gain_dbi"] = gains.pop()
    if shared["radio_gain_dbi"] is not None:
        shared["gain_dbi"] = shared.pop("radio_gain_dbi")
    copies = [replace(entry, values=shared | entry.values) for entry in entries]
    for copy in (each for each in copies if each.has("gain_dbi")):
        copy.values.pop("radio_gain_dbi", None)
    return copies
