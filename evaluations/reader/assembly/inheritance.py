"""What a row takes from the other rows of its radio, and which rows are one radio at all."""

from collections import defaultdict
from dataclasses import replace
from decimal import Decimal

from ...rules.inputs import Basis, technologies_in, transmitters_of
from ...rules.inputs.technology import band_name
from ...rules.inputs.uplinks import NR_SIDE
from .entry import Entry, distinct

_SAR = ("sar_1g_w_kg", "sar_10g_w_kg")
_DISTANCES = ("distance_mm", "extremity_distance_mm")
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
    for each in (*_DISTANCES, "gain_dbi"):
        # One figure at the top of a column was merged over all of its rows.
        if [entry for entry in entries if each in entry.values or "radio_gain_dbi" in entry.values] == entries[:1]:
            for entry in entries[1:] if each in entries[0].values else ():
                if entry.table == entries[0].table:
                    entry.values[each] = entries[0].values[each]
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
    if entries[0].canonical:
        return
    for name, otherwise in (("duty_percent", Decimal(100)), *((each, None) for each in _SAR)):
        stating = defaultdict(set)
        for entry in (each for each in entries if each.values.get(name) is not None):
            stating[entry.table, entry.mode].add(entry.frequency_mhz or 0)
        for entry in (each for each in entries if stating and name not in each.values):
            own = entry.frequency_mhz or 0
            if not any(
                other / _SAME_BAND <= own <= other * _SAME_BAND for other in stating.get((entry.table, entry.mode), ())
            ):
                entry.values[name] = otherwise
    radiated = {entry.table for entry in entries if entry.values.get("power_basis") in (Basis.EIRP, Basis.ERP)}
    for entry in (each for each in entries if radiated and not each.radiated and each.table not in radiated):
        entry.values["power_basis"] = Basis.CONDUCTED


def _basis(entries: list[Entry]) -> dict[str, Basis]:
    return dict(zip(["power_basis"], distinct(entries, "power_basis"), strict=False))


def settled(entries: list[Entry], of_radio: list[Entry]) -> list[Entry]:
    """Copies that state all that they would take from their radio, so that they can join another."""
    shared = {"power_basis": Basis.CONDUCTED, **dict.fromkeys((*_DISTANCES, *_SAR, "radio_gain_dbi"))}
    shared |= dict.fromkeys(("positions_mm", "position_sar_w_kg", "antenna_list_dbi"))
    if any("antenna_port" in entry.values for entry in of_radio):
        # Its gains and distances are its antennas', and stay on their rows.
        return [
            replace(entry, values={"power_basis": Basis.CONDUCTED, **_basis(of_radio), **entry.values})
            for entry in entries
        ]
    for entry in of_radio:
        shared |= {name: value for name, value in entry.values.items() if name in shared and value is not None}
    if all("field_dbuv_m" in entry.values for entry in of_radio):
        shared["power_basis"] = Basis.EIRP
    gains = {entry.values["gain_dbi"] for entry in of_radio if "gain_dbi" in entry.values}
    if len(gains) == 1 and not any("radio_gain_dbi" in entry.values for entry in of_radio):
        shared["radio_gain_dbi"] = gains.pop()
    gain_dbi = shared.pop("radio_gain_dbi")
    shared |= {"radio_gain_dbi": None} if gain_dbi is None else {"gain_dbi": gain_dbi}
    copies = [replace(entry, values={**shared, **entry.values}) for entry in entries]
    for copy in (each for each in copies if "gain_dbi" in each.values):
        copy.values.pop("radio_gain_dbi", None)
    return copies
