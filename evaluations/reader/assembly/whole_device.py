"""What an export says of the whole device, beside its radios: written to cells, and read back from them."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from types import MappingProxyType
from typing import Any, NamedTuple
from urllib.parse import unquote

from ... import notation
from ...rules.inputs import Device, Group, Housing, InputError, Population, Separation, plain
from ...rules.inputs.glossary import MAX_LINES_LENGTH, MAX_NAME_LENGTH
from ...rules.inputs.identifiers import FILING_NUMBERS
from ..headings import words
from ..problems import Code, Problem
from . import Entry

_LONGEST = {"applicant_contact": 500, "distance_note": 1000, "simultaneous_note": 1000}
_TEXTS = tuple(name for name in words.OF_DEVICE if name not in ("population", "never_together", "markets"))

# Of a cell's 2,000 characters, which leaves room to escape its ends.
_PIECE_LENGTH = 1900
_OF_A_MARKET = "paragraphs_"
_PIECE = re.compile(rf"device_({'|'.join(words.LONG_TEXTS)})(?:_(\d+))?")


class Whole(NamedTuple):
    groups: tuple[Group, ...] = ()
    never_together: bool = False
    population: Population = Population.GENERAL
    separations: tuple[Separation, ...] = ()
    # By the names of the device's fields.
    texts: Mapping[str, str] = MappingProxyType({})
    # For each market, its rule set's key and then its options.
    markets: tuple[tuple[str, ...], ...] = ()
    housings: tuple[Housing, ...] = ()
    # By a market's key.
    paragraphs: Mapping[str, str] = MappingProxyType({})


def device_cells(
    device: Device, markets: Sequence[Sequence[str]], paragraphs: Mapping[str, str] | None = None
) -> dict[str, str]:
    """`paragraphs` are those of each market's own report, by its key."""
    cells = {f"device_{name}": getattr(device, name) for name in _TEXTS}
    of_markets = {_OF_A_MARKET + key: text for key, text in (paragraphs or {}).items()}
    for name in words.LONG_TEXTS:
        cells |= _in_pieces(f"device_{name}", vars(device).get(name) or of_markets.get(name, ""))
    for name in words.OF_HOUSING:
        texts = ((housing.name, getattr(housing, name)) for housing in device.housings)
        cells[f"device_housing_{name}"] = "; ".join("=".join(map(_escaped, pair)) for pair in texts if pair[1])
    return cells | {
        "device_housings": "; ".join(_escaped(housing.name) for housing in device.housings),
        "device_population": device.population.value,
        "device_never_together": "yes" if device.never_together else "",
        "device_markets": "; ".join(map(" ".join, markets)),
    }


def _in_pieces(heading: str, text: str) -> dict[str, str]:
    line = re.sub(r"%(?=[0-9A-Fa-f]{2})", "%25", text).replace("\n", "%0A")
    pieces = (line[start : start + _PIECE_LENGTH] for start in range(0, len(line), _PIECE_LENGTH))
    # A cell loses the spaces at its ends.
    return {
        f"{heading}_{number}" if number > 1 else heading: re.sub("^ | $", "%20", piece)
        for number, piece in enumerate(pieces, 1)
    }


def _with_long_texts(whole: Whole, stated: Mapping[str, object]) -> tuple[Whole, list[str]]:
    """And a sentence on each that is too long."""
    pieces = sorted((found[1], int(found[2] or 1), name) for name in stated if (found := _PIECE.fullmatch(name)))
    lines: dict[str, str] = defaultdict(str)
    for name, _, heading in pieces:
        lines[name] += str(stated[heading])
    texts = {name: notation.tidy_lines(unquote(line)) for name, line in lines.items()}
    too_long = [name for name, text in texts.items() if len(text) > MAX_LINES_LENGTH]
    of_markets = {name: texts.pop(name) for name in lines if name.startswith(_OF_A_MARKET)}
    paragraphs = {name.removeprefix(_OF_A_MARKET): text for name, text in of_markets.items()}
    whole = whole._replace(texts=MappingProxyType({**whole.texts, **texts}), paragraphs=MappingProxyType(paragraphs))
    return whole, [f"Keep “device_{name}” to {MAX_LINES_LENGTH:,} characters." for name in too_long]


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


def whole_in(entries: Sequence[Entry]) -> tuple[Whole, list[Problem]]:
    whole = Whole()
    problems = []
    stated: dict[str, object] = {}
    members: dict[int, dict[str, bool]] = defaultdict(dict)
    for entry in entries:
        for name, value in entry.values.items():
            try:
                if name == "in_groups":
                    for number, apart in map(_group_in, str(value).split(";")):
                        members[number][entry.radio] = apart
                elif name == "peak_separations_mm":
                    found = (_separation_in(entry.radio, text) for text in str(value).split(";"))
                    whole = whole._replace(separations=tuple(dict.fromkeys((*whole.separations, *found))))
                elif name.startswith("device_"):
                    if stated.setdefault(name, value) != value:
                        raise InputError("An earlier row gives another, and a file holds one device.")
                    whole = _with(whole, name.removeprefix("device_"), value)
            except InputError as error:
                problems.append(entry.problem(error, name))
    groups, conflicts = _groups_of(members)
    whole, too_long = _with_long_texts(whole, stated)
    conflicts += too_long
    if groups and whole.never_together:
        conflicts.append("The file has a group, and also says that its radios never transmit together.")
    return whole._replace(groups=groups), problems + [Problem(Code.CONFLICT, why) for why in conflicts]


def _groups_of(members: dict[int, dict[str, bool]]) -> tuple[tuple[Group, ...], list[str]]:
    """`members` says for each group's radios whether their antennas are apart. A lone radio gives a sentence."""
    groups = (Group(tuple(radios), all(radios.values())) for _, radios in sorted(members.items()) if len(radios) > 1)
    return tuple(groups), [
        f"Only {', '.join(radios)} is in group {number}. Add another radio, or remove it."
        for number, radios in members.items()
        if len(radios) < 2
    ]


def _group_in(text: str) -> tuple[int, bool]:
    if not (found := re.fullmatch(r"(?:group )?(\d{1,3})( apart)?", text.strip().casefold())):
        raise InputError("Write the radio's groups as in “group 1; group 2 apart”.")
    return int(found[1]), bool(found[2])


def _separation_in(radio: str, text: str) -> Separation:
    names, _, distance = text.partition("=")
    other, _, position = (unquote(each.strip()) for each in names.partition("@"))
    distance_mm = notation.quantity("peak_separation_mm", distance.strip(), notation.Style("mm", "."))
    return Separation((radio, other), distance_mm, position)


def _with_housings(known: tuple[Housing, ...], field: str, cell: str) -> tuple[Housing, ...]:
    """The cell gives that field of each housing or, with no field, only their names."""
    by_name = {housing.name.casefold(): housing for housing in known}
    for piece in filter(str.strip, cell.split(";")):
        name, _, text = (unquote(part.strip()) for part in piece.partition("="))
        if bool(text) != bool(field):
            form = "left=A1; right=A2" if field else "left; right"
            raise InputError(f"Name each housing, as in “{form}”.")
        housing = by_name.get(name.casefold()) or Housing(name)
        if field and getattr(housing, field):
            raise InputError(f"“{name}” is given twice.")
        given: dict[str, Any] = {field: text.upper() if field in FILING_NUMBERS else text} if field else {}
        by_name[name.casefold()] = replace(housing, **given)
    return Device(housings=tuple(by_name.values())).housings


def _with(whole: Whole, name: str, value: Any) -> Whole:
    if _PIECE.fullmatch(f"device_{name}"):
        return whole
    if name == "never_together":
        return whole._replace(never_together=value)
    if name.startswith("housing"):
        return whole._replace(housings=_with_housings(whole.housings, name.partition("_")[2], value))
    if name == "markets":
        return whole._replace(markets=tuple(tuple(market.split()) for market in value.split(";") if market.strip()))
    if name == "population":
        if value not in set(Population):
            raise InputError(f"The population is {' or '.join(Population)}.")
        return whole._replace(population=Population(value))
    text = value.upper() if name in FILING_NUMBERS else value
    if len(text) > _LONGEST.get(name, MAX_NAME_LENGTH):
        raise InputError(f"Keep this to {_LONGEST.get(name, MAX_NAME_LENGTH)} characters.")
    return whole._replace(texts=MappingProxyType({**whole.texts, name: text}))
