"""Settle each column's meaning and unit from its neighbours and its cells, or say what must be asked."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import pairwise
from typing import Any

from ..rules.inputs import Basis, InputError, TuneUp
from . import cells
from . import vocabulary as words
from .choices import COLUMN_CHOICES
from .grid import Number
from .headings import Heading, heading_of
from .layout import Table
from .spelling import fold, is_empty, is_numeric
from .vocabulary import Meaning as M

# Bands in which a bare number is a frequency in MHz, and no channel number in use.
_RADIO_BANDS_MHZ = ((2400, 2500), (5150, 7125))


@dataclass
class Column:
    index: int
    text: str
    heading: Heading
    cells: list[str] = field(repr=False)
    chosen: bool = False
    # A derived figure: compared with the inputs, and not read as one.
    checked: bool = False
    question: str = ""

    @property
    def meaning(self) -> M:
        return self.heading.meaning

    @property
    def name(self) -> str:
        return f"column “{self.text}”" if self.text else f"column {self.index + 1}"

    @property
    def linear(self) -> bool:
        return self.heading.unit.partition("|")[0] in (*cells.MILLIWATTS, "numeric") and "|" not in self.heading.unit

    def become(self, **changes: Any) -> None:
        if not self.chosen:
            self.heading = replace(self.heading, **changes)

    def all_match(self, pattern: str) -> bool:
        return all(re.search(pattern, fold(cell)) for cell in self.cells)


class Columns(list[Column]):
    def inputs(self, *meanings: M) -> list[Column]:
        return [column for column in self if column.meaning in meanings and not column.checked and column.cells]


def columns_of(table: Table, chosen: Mapping[int, str], mark: str) -> Columns:
    columns = Columns()
    for index, text in enumerate(table.headings):
        filled = [cell for row in table.rows if not is_empty(cell := row.line.cell(index))]
        choice = COLUMN_CHOICES.get(chosen.get(index, ""))
        columns.append(Column(index, text, choice or heading_of(text), filled, chosen=choice is not None))
    for step in (
        _drop_repeats,
        _settle_names,
        _settle_tolerances,
        _settle_units,
        _settle_powers,
        _settle_doubles,
    ):
        step(columns, mark)
    for column in columns:
        column.checked = column.checked or column.meaning in words.CHECKED
    return columns


def _numbers(column: Column, mark: str) -> list[Decimal]:
    """Every figure in the column that can be read as it stands."""
    found = []
    for cell in column.cells:
        for token in re.split(r"(?<=\d) ?[-~] ?", fold(cell)[:80]):
            try:
                found.append(cells.figures(token, cells.Style("db", mark))[0].value)
            except InputError:
                continue
    return found


def _tune_ups(column: Column, mark: str) -> list[TuneUp]:
    try:
        return [cells.tune_up(cell, cells.Style(column.heading.unit or "dbm", mark)) for cell in column.cells]
    except InputError:
        return []


def _drop_repeats(columns: Columns, mark: str) -> None:
    """A cell merged sideways shows as the same column twice."""
    for left, right in pairwise(columns):
        if left.text == right.text and left.cells == right.cells:
            right.become(meaning=M.IGNORED, known=True)


def _settle_names(columns: Columns, mark: str) -> None:
    modes = columns.inputs(M.MODE)
    technology = next((column for column in modes if column.heading.says(words.SAYS_TECHNOLOGY)), None)
    if technology and len(modes) > 1 and not columns.inputs(M.RADIO) and technology.all_match(words.RADIO_WORDS):
        technology.become(meaning=M.RADIO)
    for column in columns.inputs(M.MODE)[1:]:
        column.become(meaning=M.DETAIL)
    first = next((column for column in columns if column.cells), None)
    if first and not first.text and not columns.inputs(M.MODE) and not any(map(is_numeric, first.cells)):
        first.become(meaning=M.MODE)

    for column in columns.inputs(M.FREQUENCY):
        others = [other for other in columns.inputs(M.FREQUENCY) if other is not column]
        bands = column.all_match(r"[\dz] ?(-|~|to) ?\d") or column.heading.says(r"\bband\b")
        if others and (bands or not any(map(is_numeric, column.cells))):
            column.become(meaning=M.DETAIL, unit="")
    for column in columns.inputs(M.CHANNEL) if not columns.inputs(M.FREQUENCY) else ():
        figures = _numbers(column, mark) or _numbers(column, ".")
        in_band = figures and all(any(low <= each <= high for low, high in _RADIO_BANDS_MHZ) for each in figures)
        if column.all_match(r"\d ?[kmg]hz") or (in_band and not column.heading.canonical):
            column.become(meaning=M.FREQUENCY)
    for column in columns.inputs(M.DISTANCE) if columns.inputs(M.FIELD) else ():
        if column.heading.unit == "m" or column.all_match(r"\d ?m$"):
            column.become(meaning=M.FIELD_DISTANCE)
    for column in columns.inputs(M.LIMIT):
        if column.all_match("dbm"):
            column.become(meaning=M.OUTPUT_LIMIT)


def _settle_tolerances(columns: Columns, mark: str) -> None:
    alone = r"^(±|\+[\d.,]+ ?(db)? ?/)"
    for column in columns.inputs(M.TOLERANCE, M.TARGET, M.MEASURED, M.TUNE_UP_MAX):
        if column.all_match(r"[\dm] ?(±|~|to|\(tol|\+[\d.,]+/)|^-?[\d.,]+ ?- ?-?\d"):
            column.become(meaning=M.TUNE_UP, unit=column.heading.unit.replace("db", "dbm").replace("mm", "m"))
    for left, column in zip([None, *columns], columns, strict=False):
        beside_target = left and left.meaning in (M.TUNE_UP, M.TARGET) and not left.all_match("±|~")
        if column.cells and column.all_match(alone) and not column.heading.canonical:
            others = [other for other in columns.inputs(M.TUNE_UP, M.TARGET, M.TUNE_UP_MAX) if other is not column]
            if beside_target or others:
                column.become(meaning=M.TOLERANCE, unit="db")
    for column in columns.inputs(M.TUNE_UP):
        bare = not any(re.search(r"\d ?[a-z]* ?(±|~|to|-|\+)|^±", fold(cell)) for cell in column.cells)
        if bare and (columns.inputs(M.TOLERANCE) or column.heading.tolerance_db):
            column.become(meaning=M.TARGET)
    for column in columns.inputs(M.TOLERANCE):
        if column.all_match(alone) and not columns.inputs(M.TARGET, M.TUNE_UP, M.TUNE_UP_MAX):
            # The notation for a tolerance around the measured level.
            column.become(meaning=M.TUNE_UP, unit="dbm")


def _settle_units(columns: Columns, mark: str) -> None:
    for column in columns.inputs(*words.UNITS_OF):
        if not column.heading.unit:
            column.become(unit=_unit_from_context(column, columns, mark))
        if not column.heading.unit and any(
            is_numeric(c) and not re.search("[a-df-z%/(]", fold(c)) for c in column.cells
        ):
            units = " or ".join(words.UNITS[unit][0] for unit in words.UNITS_OF[column.meaning][:2])
            column.question = f"The {column.meaning.lower()} has no unit. State it: {units}?"
        unsure = any(isinstance(cell, Number) and cell.percent is None and float(cell) <= 1 for cell in column.cells)
        if column.meaning is M.DUTY and unsure and not column.chosen and not column.heading.canonical:
            column.question = "The duty cycle may be shown as a percentage and stored as a share of 1. State its unit."


def _unit_from_context(column: Column, columns: Columns, mark: str) -> str:
    figures = _numbers(column, mark)
    stated = {match[1] for cell in column.cells if (match := re.search(r"\d ?([a-z%/]+)$", fold(cell)))}
    if len(stated) == 1 and stated <= set(words.UNITS_OF[column.meaning]):
        return stated.pop()
    if column.meaning is M.FREQUENCY and figures:
        if all(300 < each <= 10_600 for each in figures):
            return "mhz"
        if all(any(low <= each * 1000 <= high for low, high in _RADIO_BANDS_MHZ) for each in figures):
            return "" if Decimal("6.78") in figures else "ghz"
    if column.meaning is M.DUTY:
        percent = any(each > 1 for each in figures) or all(getattr(cell, "percent", False) for cell in column.cells)
        return "%" if percent else ""
    if column.meaning in (M.TOLERANCE, M.FIELD, M.SAR_1G, M.SAR_10G):
        return words.UNITS_OF[column.meaning][0] if column.meaning is not M.FIELD else ""
    negative = any(fold(cell).startswith("-") for cell in column.cells)
    if column.meaning is M.GAIN:
        return "dbi" if negative else ""
    if column.meaning in words.POWERS:
        if negative or column.all_match(r"±|~|\+") or (column.meaning is M.TARGET and columns.inputs(M.TOLERANCE)):
            return "dbm"
        for other in columns.inputs(M.TUNE_UP):
            ranges = _tune_ups(other, mark)
            if len(ranges) == len(figures) and all(
                each.bottom_dbm is not None and each.top_dbm is not None and each.bottom_dbm <= figure <= each.top_dbm
                for each, figure in zip(ranges, figures, strict=True)
            ):
                return "dbm"
    return ""


def _settle_powers(columns: Columns, mark: str) -> None:
    """Decide which powers are inputs, and which were derived from them."""
    powers = columns.inputs(*words.POWERS)
    if all(column.heading.canonical for column in powers):
        return

    def derive(derived: list[Column]) -> None:
        for column in derived:
            column.checked, column.question = column.checked or not column.chosen, ""

    for column in columns.inputs(M.MEASURED):
        if (
            column.heading.says(words.SAYS_MAX)
            and not column.heading.says(words.SAYS_MEASURED)
            and not column.heading.basis
        ):
            for other in columns.inputs(M.TUNE_UP):
                tops = [each.top_dbm for each in _tune_ups(other, mark)]
                if other.index < column.index and tops == _numbers(column, mark):
                    column.become(meaning=M.TUNE_UP_MAX)
    if any(not column.heading.time_averaged for column in powers):
        averaged = [column for column in powers if column.heading.time_averaged]
        only_tune_up = all(column in averaged for column in columns.inputs(*words.TUNE_UPS))
        has_tune_up = only_tune_up and any(column.meaning in words.TUNE_UPS for column in averaged)
        derive([column for column in powers if column not in averaged] if has_tune_up else averaged)

    powers = columns.inputs(*words.POWERS)
    radiated = [column for column in powers if column.heading.basis in (Basis.EIRP, Basis.ERP)]
    plain = [column for column in powers if column not in radiated]
    last_factor = max((column.index for column in plain + columns.inputs(M.GAIN)), default=0)
    if columns.inputs(M.FIELD):
        derive([column for column in powers if column.meaning in words.MEASURED_POWERS])
    elif any(column.meaning in words.MEASURED_POWERS or column.heading.basis for column in plain):
        if any(column.meaning in words.TUNE_UPS for column in radiated) and not any(
            c.meaning in words.TUNE_UPS for c in plain
        ):
            derive(plain)
        else:
            derive(radiated)
    elif plain and columns.inputs(M.GAIN):
        derive([column for column in radiated if column.index > last_factor])
    if any(column.heading.basis is Basis.EIRP for column in columns.inputs(*words.POWERS)):
        derive([column for column in radiated if column.heading.basis is Basis.ERP])

    in_decibels = [column for column in columns.inputs(*words.POWERS) if not column.linear]
    for column in columns.inputs(*words.MEASURED_POWERS) if in_decibels else ():
        measured_too = any(other.meaning in words.MEASURED_POWERS for other in in_decibels)
        if column.linear and (measured_too or column.index > min(other.index for other in in_decibels)):
            if column.heading.says(r"measure") and not measured_too:
                continue
            derive([column])
    ranges = columns.inputs(M.TUNE_UP)
    complete = any(column.all_match(r"\d.*(±|~|to|-|\+)") for column in ranges) or (
        columns.inputs(M.TARGET) and (columns.inputs(M.TOLERANCE) or columns.inputs(M.TARGET)[0].heading.tolerance_db)
    )
    if complete:
        derive(columns.inputs(M.TUNE_UP_MAX) + [c for c in ranges if not c.all_match(r"\d.*(±|~|to|-|\+)")])
    elif any(not column.linear for column in columns.inputs(M.TUNE_UP_MAX) or ranges):
        derive([column for column in columns.inputs(M.TUNE_UP, M.TUNE_UP_MAX) if column.linear])

    has_top = columns.inputs(M.TUNE_UP, M.TUNE_UP_MAX)
    for column in columns.inputs(M.TARGET) if not complete and not has_top else ():
        column.question = (
            "A target with no tolerance is not a maximum. Add the tolerance, or call it the tune-up maximum."
        )
    for column in columns.inputs(M.TOLERANCE) if not complete and not has_top else ():
        column.question = "A tolerance with no target is not a maximum. Add the target, or call it the tune-up maximum."


def _settle_doubles(columns: Columns, mark: str) -> None:
    for column in columns.inputs(M.MEASURED) if columns.inputs(M.PEAK) else ():
        column.become(meaning=M.PEAK)
    for meaning in words.UNITS_OF:
        same = columns.inputs(meaning)
        # Of one quantity in two units, the one in decibels or MHz has the more digits.
        same.sort(
            key=lambda column: (
                not column.chosen,
                bool(column.question),
                column.linear,
                column.heading.unit == "ghz",
            )
        )
        for column in same[1:]:
            if column.heading.unit != same[0].heading.unit and meaning not in words.DISTANCES:
                column.checked, column.question = True, ""
            elif column.cells == same[0].cells:
                column.become(meaning=M.IGNORED)
            else:
                column.question = f"It means the same as {same[0].name}: {meaning.lower()}. Use only one of them."
