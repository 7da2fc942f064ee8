"""Table 12 of RSS-102 Issue 6, as a lab enters it from its own copy. We have not read it, and ship no figures."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from .inputs import MOBILE_FROM_MM, plain

TABLE_12 = "ised-6-table-12"
TABLE_12_CLAUSE = "RSS-102 Issue 6, 6.4, Table 12"
# What the exhibit can print across a page, and down one.
_MOST_COLUMNS = 12
_MOST_ROWS = 40
_FIGURE = r"[0-9]{1,6}(?:\.[0-9]{1,6})?"


class EnteredTableError(ValueError):
    def __init__(self, *messages: str) -> None:
        super().__init__(" ".join(messages))
        self.messages = messages


class _Kind(NamedTuple):
    name: str
    unit: str
    lowest: Decimal
    highest: int
    # What may stand before the figure.
    signs: str = ""


_DISTANCE = _Kind("distance", "mm", Decimal(0), MOBILE_FROM_MM, "[<>≤≥]?=? ?")
_FREQUENCY = _Kind("frequency", "GHz", Decimal(6), 300)
_LIMIT = _Kind("limit", "mW", Decimal("0.001"), 10_000)


@dataclass(frozen=True)
class EnteredTable:
    distances_mm: tuple[Decimal, ...]
    frequencies_ghz: tuple[Decimal, ...]
    # A row for each frequency.
    limits_mw: tuple[tuple[Decimal, ...], ...]

    @property
    def rows(self) -> list[list[str]]:
        """The first holds the distances."""
        pairs = zip(self.frequencies_ghz, self.limits_mw, strict=True)
        head = ["GHz", *(f"{plain(distance_mm)} mm" for distance_mm in self.distances_mm)]
        return [head, *([plain(frequency_ghz), *map(plain, row)] for frequency_ghz, row in pairs)]

    @property
    def text(self) -> str:
        """As it is stored. `read_table` gives the same table from it."""
        return "\n".join("\t".join(row) for row in self.rows)


def entry_of(key: str, figures: str) -> str:
    """Among a lab's confirmations, a key alone confirms our value, and `key=figures` supplies one that we lack."""
    return f"{key}={figures}" if figures else key


def table_12_in(confirmed: Collection[str]) -> str:
    """Empty where the lab has entered none."""
    return next((entry.partition("=")[2] for entry in confirmed if entry.startswith(f"{TABLE_12}=")), "")


def read_table(text: str) -> EnteredTable:
    """The distances stand in the first row, and a frequency starts each of the others."""
    lines = [_cells(line) for line in text.splitlines() if line.strip()]
    if len(lines) < 3:
        raise EnteredTableError("Paste a row of distances, and below it a row for each of two or more frequencies.")
    head, *rows = lines
    # The corner may hold a heading, or be left out.
    if not re.fullmatch(_pattern(_DISTANCE), head[0]):
        head = head[1:]
    if not head:
        raise EnteredTableError("Row 1 holds no distance. Put the distances there, in mm.")
    if len(head) > _MOST_COLUMNS or len(rows) > _MOST_ROWS:
        raise EnteredTableError(f"The table can have {_MOST_COLUMNS} distances and {_MOST_ROWS} frequencies.")
    distances_mm = _figures(_DISTANCE, head, [f"Row 1, column {at}" for at in range(2, len(head) + 2)])
    numbers = range(2, len(rows) + 2)
    frequencies_ghz = _figures(_FREQUENCY, [row[0] for row in rows], [f"Row {at}, column 1" for at in numbers])
    limits_mw = []
    messages: list[str] = []
    for number, frequency_ghz, row in zip(numbers, frequencies_ghz, rows, strict=True):
        try:
            limits_mw.append(_limits_mw(number, frequency_ghz, row[1:], distances_mm))
        except EnteredTableError as error:
            messages += error.messages
    if messages:
        raise EnteredTableError(*messages)
    return EnteredTable(distances_mm, frequencies_ghz, tuple(limits_mw))


def _cells(line: str) -> list[str]:
    line = line.rstrip()
    for mark in "\t;,":
        if mark in line:
            return [" ".join(cell.split()) for cell in line.split(mark)]
    # Spaces part the cells, but not a figure from its sign or its unit, nor the words of the corner.
    cells = re.findall(r"^[^0-9<>≤≥]*[^0-9<>≤≥ ](?= )|(?:[<>≤≥]=? )?\S+(?: (?:mm|mW|GHz)\b)?", " ".join(line.split()))
    return list(cells)


def _pattern(kind: _Kind) -> str:
    return f"{kind.signs}({_FIGURE})(?: ?{kind.unit})?"


def _limits_mw(
    number: int, frequency_ghz: Decimal, cells: Sequence[str], distances_mm: Sequence[Decimal]
) -> tuple[Decimal, ...]:
    row = f"{plain(frequency_ghz)} GHz"
    if len(cells) != len(distances_mm):
        raise EnteredTableError(
            f"Row {number} ({row}) needs one limit for each distance: {len(distances_mm)}, and it has {len(cells)}."
        )
    places = [f"Row {number}, column {at} ({row}, {plain(mm)} mm)" for at, mm in enumerate(distances_mm, 2)]
    return _figures(_LIMIT, cells, places)


def _figures(kind: _Kind, cells: Sequence[str], places: Sequence[str]) -> tuple[Decimal, ...]:
    figures: list[Decimal] = []
    messages = []
    for cell, place in zip(cells, places, strict=True):
        if not (found := re.fullmatch(_pattern(kind), cell)):
            what = f"“{cell[:20]}” is not a {kind.name}" if cell else f"the {kind.name} is missing"
            messages.append(f"{place}: {what}. Write a number of {kind.unit}, with a point before any decimals.")
            continue
        value = Decimal(found[1])
        if not kind.lowest <= value <= kind.highest:
            messages.append(
                f"{place}: a {kind.name} is from {kind.lowest} to {kind.highest:,} {kind.unit}, not {value}."
            )
            continue
        if figures and kind is _LIMIT and value < figures[-1]:
            messages.append(f"{place}: {value} mW is below the {figures[-1]} mW at a nearer distance. Check both.")
        if figures and kind is not _LIMIT and value <= figures[-1]:
            messages.append(f"{place}: each {kind.name} must be above the last, and {value} follows {figures[-1]}.")
        figures.append(value)
    if messages:
        raise EnteredTableError(*messages)
    return tuple(figures)
