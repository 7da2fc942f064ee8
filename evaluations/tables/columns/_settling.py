"""Settle each column's meaning and unit from its neighbours and its cells, or say what must be asked."""

import re
from collections.abc import Mapping
from decimal import Decimal
from itertools import pairwise

from ...notation import fold, is_empty, is_numeric
from ..choices import COLUMN_CHOICES
from ..grid import Number
from ..headings import Meaning as M
from ..headings import heading_of, words
from ..layout import Table
from ._column import Column, Columns
from ._powers import settle_powers

# Bands in which a bare number is a frequency in MHz, and no channel number in use.
_RADIO_BANDS_MHZ = ((2400, 2500), (5150, 7125))


def columns_of(table: Table, chosen: Mapping[int, str], mark: str) -> Columns:
    columns = Columns()
    for index, text in enumerate(table.headings):
        filled = [cell for row in table.rows if not is_empty(cell := row.line.cell(index))]
        choice = COLUMN_CHOICES.get(chosen.get(index, ""))
        columns.append(Column(index, text, choice or heading_of(text), filled, chosen=choice is not None))
    for step in (
        _drop_repeats,
        _settle_names,
        _settle_lookalikes,
        _settle_tolerances,
        _settle_units,
        settle_powers,
        _settle_doubles,
    ):
        step(columns, mark)
    for column in columns:
        column.checked = column.checked or column.meaning in words.CHECKED
    return columns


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
        is_band = column.all_match(r"[\dz] ?(-|~|to) ?\d") or column.heading.says(r"\bband\b")
        if others and (is_band or not any(map(is_numeric, column.cells))):
            column.become(meaning=M.DETAIL, unit="")
    for column in columns.inputs(M.CHANNEL) if not columns.inputs(M.FREQUENCY) else ():
        figures = column.numbers(mark)
        bands = (*_RADIO_BANDS_MHZ, (433, 435), (902, 928))
        in_band = figures and all(any(low <= each <= high for low, high in bands) for each in figures)
        if column.all_match(r"\d ?[kmg]hz") or in_band:
            column.become(meaning=M.FREQUENCY)


def _settle_lookalikes(columns: Columns, mark: str) -> None:
    for column in columns.inputs(M.DISTANCE) if columns.inputs(M.FIELD) else ():
        if column.heading.unit == "m" or column.all_match(r"\d ?m$"):
            column.become(meaning=M.FIELD_DISTANCE)
    for column in columns.inputs(M.LIMIT):
        if column.all_match("dbm"):
            column.become(meaning=M.OUTPUT_LIMIT)
        elif column.linear and (column.heading.basis or not columns.inputs(M.DISTANCE, M.EXTREMITY_DISTANCE)):
            column.skip("it may be an output power limit")
        elif (
            column.heading.says(words.SAYS_EXTREMITY)
            and len(columns.inputs(M.LIMIT)) > 1
            and not columns.inputs(M.EXTREMITY_DISTANCE)
        ):
            column.skip("no extremity distance is given")
    for column in columns.inputs(M.DUTY):
        # Beside a field strength, it may be 20·log of the duty cycle. A positive one corrects a measurement.
        if column.heading.unit == "db" and (columns.inputs(M.FIELD) or any(each > 0 for each in column.numbers(mark))):
            column.skip("a factor in dB does not say what the duty cycle is")
        elif column.heading.unit == "db" and len(columns.inputs(M.DUTY)) > 1:
            column.skip("the duty cycle is given too")


def _settle_tolerances(columns: Columns, mark: str) -> None:
    alone = r"^(±|\+[\d.,]+ ?(db)? ?/)"
    for column in columns.inputs(M.TOLERANCE, M.TARGET, M.MEASURED, M.TUNE_UP_MAX):
        if column.all_match(r"[\dm] ?(±|~|to|\(tol|\+[\d.,]+/)|^-?[\d.,]+ ?- ?-?\d"):
            column.become(meaning=M.TUNE_UP, unit=re.sub(r"\bdb\b", "dbm", column.heading.unit))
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
    figures = column.numbers(mark)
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
            ranges = other.tune_ups(mark)
            if len(ranges) == len(figures) and all(
                each.bottom_dbm is not None and each.top_dbm is not None and each.bottom_dbm <= figure <= each.top_dbm
                for each, figure in zip(ranges, figures, strict=True)
            ):
                return "dbm"
    return ""


def _settle_doubles(columns: Columns, mark: str) -> None:
    for column in columns.inputs(M.MEASURED) if columns.inputs(M.PEAK) else ():
        column.become(meaning=M.PEAK)
    for meaning in words.UNITS_OF:
        same = columns.inputs(meaning)
        # Of one quantity in two units, the one in decibels or MHz has the more digits.
        same.sort(
            key=lambda column: (not column.chosen, bool(column.question), column.linear, column.heading.unit == "ghz")
        )
        for column in same[1:]:
            if column.heading.unit != same[0].heading.unit and meaning not in words.DISTANCES:
                column.checked, column.question = True, ""
            elif column.cells == same[0].cells:
                column.become(meaning=M.IGNORED)
            else:
                column.question = (
                    f"It means the same as {same[0].name}: {meaning.lower()}. Use only one of them; for "
                    "antennas, use their total, or give each its own rows as a radio."
                )
