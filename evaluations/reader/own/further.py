"""What our exhibit says of housings, named exposures and reported power densities, back to inputs."""

import re
from collections.abc import Iterator

from ...rules.inputs import InputError
from ..assembly.values import Values
from ..grid import Grid, Line, TableError
from .declared import figure_in

DENSITIES = "Results from other reports"
_UNITS = re.compile(r"The product has separate units \((.+?)\)\. They may transmit")
_NAMES = {"body_name": "head and body", "extremity_name": "extremity"}


def names_in(text: str, separator: str, known: list[str]) -> list[str]:
    """A name may itself hold the separator. Empty unless the text is all names."""
    names = []
    while text:
        fitting = (name for name in known if text == name or text.startswith(name + separator))
        if not (name := max(fitting, key=len, default="")):
            return []
        names.append(name)
        text = text[len(name + separator) :]
    return names


def housings_in(lines: list[Line], members: list[str]) -> dict[str, str]:
    """By the name of each radio or coil that has one."""
    found = _UNITS.search(" ".join(line.text for line in lines))
    housings: dict[str, str] = {}
    for unit in found[1].split("; ") if found else ():
        housing, _, listed = unit.partition(": ")
        if not (names := names_in(listed, ", ", members)):
            raise TableError(f"This exhibit has a unit “{unit[:80]}”, and we cannot tell which radios are in it.")
        housings |= dict.fromkeys(names, housing)
    return housings


def exposure_names_in(opening: str) -> dict[str, str]:
    """By the names of the device's fields."""
    found = re.search(r"^Conditions of use (.+? limit\))$", opening, re.M | re.S)
    parts = re.findall(
        r"(?:^|; )(.+?) \((head and body|extremity) limit\)", " ".join(found[1].split()) if found else ""
    )
    return {field: name for name, kind in parts for field, label in _NAMES.items() if kind == label}


def densities_in(grid: Grid, section: list[Line], radios: list[str]) -> Iterator[tuple[str, Values]]:
    """A short table may come with its cells run together."""
    names = "|".join(map(re.escape, sorted(radios, key=len, reverse=True)))
    for line in section:
        text = " ".join(line.filled)
        if text.startswith("Radio Reported density"):
            continue
        try:
            if not (found := re.fullmatch(rf"({names}) (\S+) (.+)", text)):
                raise InputError("We print no such row.")
            report = "" if found[3] == "not named" else found[3]
            yield found[1], Values(density_w_m2=figure_in(found[2]), density_report=report)
        except InputError as error:
            raise TableError(f"{grid.where(line)}, “{text[:80]}”: {error}") from None
