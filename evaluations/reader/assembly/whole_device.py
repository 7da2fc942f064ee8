"""What an export says of the whole device, beside its radios: written to cells, and read back from them."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import unquote

from ... import notation
from ...rules.inputs import Device, Group, InputError, Population, Separation, plain
from ...rules.inputs.glossary import MAX_NAME_LENGTH
from ...rules.inputs.identifiers import FILING_NUMBERS
from ..headings import words
from ..problems import Code, Problem
from . import Entry

_LONGEST = {"applicant_contact": 500, "distance_note": 1000, "simultaneous_note": 1000}
_TEXTS = tuple(name for name in words.OF_DEVICE if name not in ("population", "never_together", "markets"))


@dataclass
class Whole:
    # By the names of the device's fields.
    texts: dict[str, str] = field(default_factory=dict)
    # For each market, its rule set's key and then its options.
    markets: list[list[str]] = field(default_factory=list)
    groups: tuple[Group, ...] = ()
    never_together: bool = False
    population: Population = Population.GENERAL
    separations: tuple[Separation, ...] = ()


def device_cells(device: Device, markets: Sequence[Sequence[str]]) -> dict[str, str]:
    cells = {f"device_{name}": getattr(device, name) for name in _TEXTS}
    return cells | {
        "device_population": device.population.value,
        "device_never_together": "yes" if device.never_together else "",
        "device_markets": "; ".join(map(" ".join, markets)),
    }


def radio_cells(device: Device, radio: str) -> dict[str, str]:
    """They stand with the radio, so that they stay true when rows are sorted or a radio is renamed."""
    groups = (
        f"group {at} apart" if group.antennas_apart else f"group {at}"
        for at, group in enumerate(device.groups, 1)
        if radio in group.radios
    )
    separations = (
        "@".join(map(_escaped, filter(None, (each.radios[1], each.position)))) + f"={plain(each.peak_separation_mm)}"
        for each in device.separations
        if each.radios[0] == radio
    )
    return {"in_groups": "; ".join(groups), "peak_separations_mm": "; ".join(separations)}


def _escaped(name: str) -> str:
    return re.sub("[%;=@]", lambda found: f"%{ord(found[0]):02X}", name)


def whole_in(entries: Sequence[Entry], problems: list[Problem]) -> Whole:
    whole = Whole()
    stated: dict[str, object] = {}
    members: dict[int, dict[str, bool]] = defaultdict(dict)
    for entry in entries:
        for name, value in entry.values.items():
            try:
                if name == "in_groups":
                    for number, apart in map(_group_in, value.split(";")):
                        members[number][entry.radio] = apart
                elif name == "peak_separations_mm":
                    found = (_separation_in(entry.radio, each) for each in value.split(";"))
                    whole.separations = tuple(dict.fromkeys((*whole.separations, *found)))
                elif name.startswith("device_"):
                    if stated.setdefault(name, value) != value:
                        raise InputError("An earlier row gives another, and a file holds one device.")
                    _take(whole, name.removeprefix("device_"), value)
            except InputError as error:
                problems.append(entry.problem(error, name))
    for number in [number for number, radios in members.items() if len(radios) < 2]:
        why = f"Only {', '.join(members.pop(number))} is in group {number}. Add another radio, or remove it."
        problems.append(Problem(Code.CONFLICT, why))
    whole.groups = tuple(Group(tuple(members[each]), all(members[each].values())) for each in sorted(members))
    if whole.groups and whole.never_together:
        why = "The file has a group, and also says that its radios never transmit together."
        problems.append(Problem(Code.CONFLICT, why))
    return whole


def _group_in(text: str) -> tuple[int, bool]:
    if not (found := re.fullmatch(r"(?:group )?(\d{1,3})( apart)?", text.strip().casefold())):
        raise InputError("Write the radio's groups as in “group 1; group 2 apart”.")
    return int(found[1]), bool(found[2])


def _separation_in(radio: str, text: str) -> Separation:
    names, _, distance = text.partition("=")
    other, _, position = (unquote(each.strip()) for each in names.partition("@"))
    distance_mm = notation.quantity("peak_separation_mm", distance.strip(), notation.Style("mm", "."))
    return Separation((radio, other), distance_mm, position)


def _take(whole: Whole, name: str, value: Any) -> None:
    if name == "never_together":
        whole.never_together = value
    elif name == "markets":
        whole.markets = [each.split() for each in value.split(";") if each.strip()]
    elif name == "population":
        if value not in set(Population):
            raise InputError(f"The population is {' or '.join(Population)}.")
        whole.population = Population(value)
    else:
        text = value.upper() if name in FILING_NUMBERS else value
        if len(text) > _LONGEST.get(name, MAX_NAME_LENGTH):
            raise InputError(f"Keep this to {_LONGEST.get(name, MAX_NAME_LENGTH)} characters.")
        whole.texts[name] = text
