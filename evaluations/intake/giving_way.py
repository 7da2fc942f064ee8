"""A charger that one table lists as a radio and another surveys is one thing. The radio gives way to the coil."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from types import MappingProxyType
from typing import NamedTuple

from ..notation import name_key
from ..reader.reading import Reading
from ..rules.chargers import CHARGERS_BELOW_MHZ, chargers_in, with_power_transfer
from ..rules.inputs import Coil, Device, Group, Place, Radio, Separation
from .answers import Document

# A charger's band is about an octave wide, and it is surveyed where it happens to run.
_OCTAVE = 2


class GivenWay(NamedTuple):
    documents: list[Document]
    device: Device
    notes: list[str]


def giving_way(documents: Sequence[Document], device: Device, coils: Sequence[Coil], answer: str) -> GivenWay:
    """`coils` are all that the device will have, and `answer` is whether radios that do not say transfer power."""
    radios = [*device.radios, *(radio for document in documents for radio in document.reading.radios)]
    successors = dict(_successors([with_power_transfer(radio, answer) for radio in radios], coils))
    if not successors:
        return GivenWay(list(documents), device, [])
    notes = [
        f"The radio “{radio}” gives way to the survey of the coil “{coil}”, since no power route applies to a charger."
        for radio, coil in sorted(successors.items())
    ]
    kept = tuple(radio for radio in device.radios if radio.name not in successors)
    # Groups may name only what the device has.
    named = (coil for coil in coils if coil.name in successors.values())
    held = {coil.name: coil for coil in (*device.coils, *named)} if len(kept) < len(device.radios) else {}
    device = replace(
        device,
        radios=kept,
        coils=tuple(held.values()) or device.coils,
        groups=_regrouped(device.groups, successors),
        separations=_apart_from(device.separations, successors),
    )
    return GivenWay([each._replace(reading=_without(each.reading, successors)) for each in documents], device, notes)


def _successors(radios: Sequence[Radio], coils: Sequence[Coil]) -> Iterator[tuple[str, str]]:
    """One coil stands for one radio, and only at frequencies near those that were surveyed."""
    for coil in coils:
        covered = {radio.name for radio in radios if _covers(coil, radio)}
        covered -= {radio.name for radio in radios if not _covers(coil, radio)}
        named = {name for name in covered if name_key(name) == name_key(coil.name)}
        others = {name_key(other.name) for other in coils}
        chargers = {radio.name for radio in radios if coil.is_charger and _is_the_charger(radio, coil)}
        fitting = named or {name for name in covered & chargers if name_key(name) not in others}
        if len(fitting) == 1:
            yield fitting.pop(), coil.name


def _frequencies_mhz(radio: Radio) -> list[float]:
    return [float(row.channel.frequency_mhz) for row in radio.rows()]


def _covers(coil: Coil, radio: Radio) -> bool:
    surveyed_mhz = {float(reading.frequency_mhz) for reading in coil.readings}
    return bool(radio.rows()) and all(
        mhz < CHARGERS_BELOW_MHZ and any(1 / _OCTAVE <= mhz / other <= _OCTAVE for other in surveyed_mhz)
        for mhz in _frequencies_mhz(radio)
    )


def _is_the_charger(radio: Radio, coil: Coil) -> bool:
    is_at_its_frequency = any(float(reading.frequency_mhz) in _frequencies_mhz(radio) for reading in coil.readings)
    return bool(chargers_in(Device((radio,)))) or (not radio.power_transfer and is_at_its_frequency)


def _regrouped(groups: Sequence[Group], successors: Mapping[str, str]) -> tuple[Group, ...]:
    renamed = ((group, tuple(dict.fromkeys(successors.get(name, name) for name in group.radios))) for group in groups)
    return tuple(dict.fromkeys(replace(group, radios=names) for group, names in renamed if len(names) > 1))


def _apart_from(separations: Sequence[Separation], successors: Mapping[str, str]) -> tuple[Separation, ...]:
    return tuple(each for each in separations if successors.keys().isdisjoint(each.radios))


def _without(reading: Reading, successors: Mapping[str, str]) -> Reading:
    kept = [at for at, radio in enumerate(reading.radios) if radio.name not in successors]
    if len(kept) == len(reading.radios):
        return reading
    moved = {place: Place(kept.index(place.radio), place.row) for place in reading.origins if place.radio in kept}
    whole = reading.whole
    reading = replace(
        reading,
        radios=tuple(reading.radios[at] for at in kept),
        origins=MappingProxyType({moved[place]: reading.origins[place] for place in moved}),
        printed=tuple((moved[place], printed) for place, printed in reading.printed if place in moved),
        whole=whole._replace(
            groups=_regrouped(whole.groups, successors), separations=_apart_from(whole.separations, successors)
        ),
    )
    # What its text says of powers is said of no radio that is left.
    return reading if kept else replace(reading, statements=(), figures_in_text=(), suspects=(), assumed_eirp=())
