"""Join entries that describe one channel from different tables: measured power here, tune-up there."""

from collections import defaultdict
from dataclasses import replace
from decimal import Decimal

from ...notation import name_key
from ...rules.inputs import Basis
from ...rules.inputs.device import label_key
from ._entries import Entry


def _same_name(one: str, other: str) -> bool:
    return name_key(one) == name_key(other)


def _agree(one: Entry, other: Entry) -> bool:
    shared = one.values.keys() & other.values.keys()
    fields = [entry for entry in (one, other) if "field_dbuv_m" in entry.values]
    if len(fields) == 1 and one.measured and other.measured:
        return False
    if fields and Basis.CONDUCTED in (one.values.get("power_basis"), other.values.get("power_basis")):
        return False
    if "tune_up" in shared and one.values["tune_up"].has_top_of(other.values["tune_up"]):
        shared.remove("tune_up")
    return all(one.values[name] == other.values[name] for name in shared) and (
        not one.antenna or not other.antenna or _same_name(one.antenna, other.antenna)
    )


def _covers(giver: Entry, taker: Entry) -> bool:
    if giver.band_mhz and taker.frequency_mhz is not None:
        return giver.band_mhz[0] <= taker.frequency_mhz <= giver.band_mhz[1]
    if giver.frequency_mhz is not None and taker.frequency_mhz is not None:
        return giver.frequency_mhz == taker.frequency_mhz
    if giver.frequency_mhz is None and not giver.label:
        return True
    return bool(giver.label) and label_key(giver.label) == label_key(taker.label)


def _partners(giver: Entry, takers: list[Entry]) -> list[Entry]:
    """The entries that `giver` adds to. A name that one table leaves out matches, if only one name fits."""
    found = [taker for taker in takers if taker.table != giver.table and _covers(giver, taker)]
    for attribute in ("radio", "mode", "detail"):
        name = getattr(giver, attribute)
        exact = [taker for taker in found if _same_name(getattr(taker, attribute), name)]
        loose = [taker for taker in found if not name or not getattr(taker, attribute)]
        # One figure for a whole radio, or for a mode at all of its rates.
        general = not name and (attribute == "detail" or (attribute == "mode" and not giver.measured))
        found = exact or (loose if general or len({getattr(taker, attribute) for taker in loose}) == 1 else [])
    return [taker for taker in found if _agree(giver, taker)]


def _under_another_heading(giver: Entry, takers: list[Entry]) -> list[Entry]:
    """One tune-up table for several radios stands under the heading of the last. Its modes tell them apart."""
    alike = [taker for taker in takers if taker.table != giver.table]
    if giver.names_radio or len({taker.radio for taker in alike}) != 1:
        return []
    return _partners(replace(giver, radio=alike[0].radio), [each for each in alike if "tune_up" not in each.values])


def join(entries: list[Entry]) -> list[Entry]:
    if len({entry.table for entry in entries}) < 2:
        return entries
    kept: list[Entry] = []
    by_mode: dict[str, list[Entry]] = defaultdict(list)
    by_frequency: dict[Decimal | None, list[Entry]] = defaultdict(list)
    # Measured rows come first, so that their labels are the ones kept.
    for entry in sorted(entries, key=lambda each: (not each.measured, each.frequency_mhz is None)):
        # Look among the fewest entries that can hold its partners.
        mode, among = name_key(entry.mode), [kept]
        if mode:
            among.append(by_mode[mode] + by_mode[""])
        if entry.frequency_mhz is not None and not entry.band_mhz:
            among.append(by_frequency[entry.frequency_mhz] + by_frequency[None])
        partners = _partners(entry, min(among, key=len))
        if not partners and not entry.measured and entry.mode:
            partners = _under_another_heading(entry, by_mode[mode])
        if entry.measured:
            # Two equal measurements in two tables are one channel only if one table adds something.
            partners = [each for each in partners if each.measured and each.values.keys() != entry.values.keys()][:1]
        for partner in partners:
            on_it = entry.frequency_mhz in (None, partner.frequency_mhz) or partner.frequency_mhz is None
            partner.values = {**entry.values, **partner.values}
            partner.printed = partner.printed + (
                entry.printed if on_it and (len(partners) == 1 or entry.band_mhz) else []
            )
            partner.radio, partner.mode = partner.radio or entry.radio, partner.mode or entry.mode
            partner.label = partner.label or (entry.label if on_it else "")
            if partner.frequency_mhz is None:
                partner.frequency_mhz = entry.frequency_mhz
        if not any(entry.frequency_mhz in (None, partner.frequency_mhz) for partner in partners):
            if partners:
                entry = replace(entry, radio=partners[0].radio, mode=entry.mode or partners[0].mode)
            kept.append(entry)
            by_mode[name_key(entry.mode)].append(entry)
            by_frequency[entry.frequency_mhz].append(entry)
    return sorted(kept, key=lambda entry: entry.table)
