"""The header of a survey table, and the job of each of its columns."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from ...notation import fold, is_numeric
from ..grid import Line
from ..headings import words
from .traits import OWN_FIELDS, Shown, Traits, spelt, traits_of

# The jobs that are no input.
VALUE = "value"
LABEL = "label"
REMARK = "remark"
OF_A_READING = ("coil", "frequency_mhz", "probe_position", "load", "probe_distance_mm")
OF_A_COIL = (
    *("coil_power_w", "client_touches", "distance_mm", "fcc_inquiry", "power_transfer", "with_all_coils"),
    *("probe", "probe_size_mm", "probe_calibrated", "uncertainty", "housing"),
)
# The product's own headings.
OWN = {
    **{name: name for name in (*OF_A_READING, *OF_A_COIL)},
    "position": "probe_position",
    **dict.fromkeys(OWN_FIELDS, VALUE),
}
_JOBS = (
    ("fcc_inquiry", r"inquiry|tracking (?:no|number)"),
    ("client_touches", r"client.{0,40}(?:touch|contact)|^(?:in |direct )?contact(?: with.*)?$"),
    ("probe_calibrated", r"^(?!.*(?:due|next|until))(?:(?:probe |last )?cal(?:ibrat\w+|\.)?(?: date| on)?)$"),
    ("probe_size_mm", r"probe (?:size|diameter)"),
    ("uncertainty", r"uncertainty"),
    ("probe", r"^(?:field )?probe(?: model| type| used)?$"),
    ("coil_power_w", r"(?:coil|output|rated|charging|wireless).{0,20}power|^power ?\(w\)|wireless output"),
    ("distance_mm", r"(?:claimed|declared|user|minimum).{0,12}(?:distance|separation)"),
    ("frequency_mhz", r"fre[cq]u|freq|^f ?[(\[]|频率"),
    ("probe_distance_mm", r"dist(?:an[cz]|\.)|separa[tc]|abstand|^d ?[(\[]|距离"),
    ("probe_position", r"position|^pos\b|\bsides?\b|location|\bpoints?\b|direction|orientation|位置"),
    ("probe_position", r"posi[cz]|^(?:cote|face|lado|cara|lato|seite|punto|ponto|messpunkt)\b"),
    ("load", r"load|batter|\bmodes?\b|condition|\bstat(?:e|us)\b|\bsoc\b|charg\w+ level|模式|电量"),
    ("load", r"^(?:charge|carga|carico|last|bateria|modo)\b"),
    ("coil", r"^(?:tx |primary |charging )?(?:coil|charger|pad)(?: name| no\.?| #| id)?$"),
    ("housing", r"^housing$"),
    (LABEL, r"^units?$|^field(?: type)?$|^quantity$|^(?:test )?item$|^type$|^parameter$"),
    (REMARK, r"verdict|pass|conclusion|complian|remark|^notes?$|comment|^no\.?$|^#$|date|temp|humid|结论"),
)
_OF_ANOTHER_TEST = r"dbm|\bmw\b|dbi\b|dbuv|(?:duty|antenna) factor|turntable|azimuth|quasi|\bqp\b|polari|w/kg|w/m"
_LETTER = re.compile(r"(?:^| )([a-h])(?: ?[(\[].*)?$")
_LEAST_ACROSS = 3
_LONGEST_HEADING = 160


@dataclass(frozen=True)
class Column:
    index: int
    text: str
    # The name of an input, one of the three above, or empty if it is not understood.
    job: str
    traits: Traits = field(default_factory=Traits)
    unit: str = ""

    @property
    def name(self) -> str:
        return f"column “{self.text}”" if self.text else f"column {self.index + 1}"


@dataclass(frozen=True)
class Header:
    lines: tuple[Line, ...]
    columns: tuple[Column, ...]
    # Whether its headings are the product's own.
    is_own: bool
    # The columns of a channel table that it has too.
    of_channels: frozenset[int] = frozenset()

    def doing(self, *jobs: str) -> list[Column]:
        return [column for column in self.columns if column.job in jobs]

    @property
    def is_across(self) -> bool:
        return any(column.traits.position for column in self.doing(VALUE))


def job_of(text: str) -> str:
    """For a heading or a label that names no field."""
    folded = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", spelt(text))).strip(" :")
    return OWN.get(fold(text)) or next((job for job, pattern in _JOBS if re.search(pattern, folded)), "")


def unit_of(text: str) -> str:
    units = re.findall(r"(?<![a-z/])(?:[kmg]?hz|[cm]?m|m?w)(?![a-z/])|%", spelt(text))
    return units[-1] if units else ""


def is_of_the_whole(name: str) -> bool:
    """For an export's columns on the device, its groups and its housings."""
    return name == "in_groups" or (name.startswith("device_") and name in words.CANONICAL)


def may_head(line: Line) -> bool:
    """Loads and distances may run across, but no bare figure does."""
    figures = [cell for cell in line.filled if is_numeric(cell)]
    is_keyed = all(re.search(r"(?:%|[cm]m|hz)\)?$", fold(cell)) for cell in figures)
    return bool(line.filled) and is_keyed and max(map(len, line.filled)) <= _LONGEST_HEADING


def header_of(lines: Sequence[Line]) -> Header | None:
    """None unless it could be a survey's. Whether it is one depends on its rows and its caption too."""
    stacks = _stacks(lines)
    names = [fold(" ".join(stack)) for stack in stacks]
    is_own = not OWN_FIELDS.keys().isdisjoint(names) or {"coil", "frequency_mhz"} <= set(names)
    letters = [found[1] if stack and (found := _LETTER.search(spelt(stack[-1]))) else "" for stack in stacks]
    are_positions = {"a", "b", "c"} <= set(letters)
    columns = [
        _column(index, stack, letters[index].upper() if are_positions else "") for index, stack in enumerate(stacks)
    ]
    if sum(bool(column.traits.position) for column in columns) >= _LEAST_ACROSS:
        columns = [_axis_as_position(column, stack) for column, stack in zip(columns, stacks, strict=True)]
    of_channels: frozenset[int] = frozenset()
    # An emission's factors are added to a level in dB. A probe has a factor too.
    is_linear = any(column.traits.unit not in ("", "dbua/m") for column in columns)
    of_another = _OF_ANOTHER_TEST if is_linear else f"{_OF_ANOTHER_TEST}|factor"
    if any(re.search(of_another, spelt(name)) for name in names if not is_of_the_whole(name)):
        if not is_own and not any(column.job == "coil" for column in columns):
            return None
        columns, of_channels = _beside_channels(columns)
    header = Header(tuple(lines), tuple(columns), is_own, of_channels)
    positions = {column.traits.position for column in header.doing(VALUE)} - {""}
    is_placed = len(positions) >= _LEAST_ACROSS or (header.doing("probe_position", "coil") and header.doing(VALUE))
    is_unheaded = len(header.doing(VALUE)) > 0 and not columns[0].job and not header.is_across
    if is_unheaded and not is_placed and not is_own:
        return replace(header, columns=(replace(columns[0], job="probe_position"), *columns[1:]))
    return header if is_own or is_placed else None


def _axis_as_position(column: Column, stack: list[str]) -> Column:
    """Beside "Left" and "Right", the "Z-axis" is the place above."""
    if column.traits.shown is not Shown.AXIS or column.traits.position:
        return column
    return replace(column, traits=replace(column.traits, shown=None, position=stack[-1]))


def _beside_channels(columns: list[Column]) -> tuple[list[Column], frozenset[int]]:
    """In a table with both sets of columns, a mode or a power is the channel's, and a frequency is either's."""
    shared = ("frequency_mhz", "distance_mm", "power_transfer", "housing")
    kept = []
    of_channels = set()
    for column in columns:
        name = fold(column.text)
        is_survey = column.job in (*OF_A_READING, *OF_A_COIL) or (column.job == VALUE and column.traits.field)
        is_channels = re.search(rf"{_OF_ANOTHER_TEST}|^mode$", spelt(name)) or (
            name in words.CANONICAL and name not in OWN and not is_of_the_whole(name)
        )
        if is_channels or column.job in shared or not is_survey:
            of_channels.add(column.index)
        kept.append(replace(column, job="") if is_channels else column)
    return kept, frozenset(of_channels)


def _stacks(lines: Sequence[Line]) -> list[list[str]]:
    """Each column's headings from the top. A merged one may stand only in its first cell."""
    width = max(len(line.cells) for line in lines)
    stacks: list[list[str]] = [[] for _ in range(width)]
    for at, line in enumerate(lines):
        spanning = ""
        for index in range(width):
            has_lower = any(lower.cell(index) for lower in lines[at + 1 :])
            spanning = (line.cell(index) or spanning) if has_lower else ""
            if (text := line.cell(index) or spanning) and text not in stacks[index]:
                stacks[index].append(text)
    return stacks


def _column(index: int, stack: list[str], letter: str) -> Column:
    text = " ".join(stack)
    if is_of_the_whole(fold(text)):
        return Column(index, text, fold(text))
    if job := OWN.get(fold(text)):
        return Column(index, text, job, traits_of(text) if job == VALUE else Traits(), unit_of(text))
    traits = Traits()
    for heading in stack:
        traits = traits_of(heading).under(traits)
    lowest = traits_of(stack[-1]) if stack else Traits()
    job = job_of(stack[-1]) if stack else ""
    if letter and not lowest.position:
        return Column(index, text, VALUE, replace(traits, position=letter, shown=None))
    is_keyed = lowest.position or lowest.load or lowest.distance or lowest.frequency
    names_figures = lowest.field or (lowest.shown and job in ("", REMARK))
    if job == "probe_distance_mm" and not lowest.distance:
        # "Probe from EUT side, distance", and "H-field distance".
        return Column(index, text, job, unit=unit_of(text))
    if job and not is_keyed and not names_figures:
        return Column(index, text, job, unit=unit_of(stack[-1]))
    if not job and not is_keyed and not traits.field and (job := job_of(text)):
        return Column(index, text, job, unit=unit_of(text))
    if bare := re.fullmatch(r"([eh])(?: ?\(?rms\)?)?", spelt(stack[-1]) if stack else ""):
        traits = Traits(bare[1].upper()).under(traits)
    is_value = traits != Traits() or re.search(r"measur|reading|result|value|level|strength|total|\bsum\b", fold(text))
    return Column(index, text, VALUE if is_value else "", traits, unit_of(text))
