"""Settle each column's meaning and unit from its neighbours and its cells, or say what must be asked."""

import re
from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise

from ...notation import fold, is_empty, is_numeric
from ...rules.inputs import TuneUp, technologies_in
from ..choices import chosen_heading
from ..headings import Meaning as M
from ..headings import heading_of, words
from ..layout import Table
from ..ledger import Fate
from .cable_losses import settle_cable_loss
from .caution import hold_back_guesses, hold_back_hidden
from .column import Column, Columns
from .corrections import prefer_corrected, settle_corrections
from .leftovers import settle_leftovers
from .markets import settle_market_columns, settle_marks
from .maxima import find_maximum_beside, is_in_dbm_like_its_neighbour
from .ports import settle_ports
from .powers import settle_powers
from .rivals import settle_doubles
from .split_cells import join_split_cells
from .tolerances import settle_tolerances

# Bands in which a bare number is a frequency in MHz, and no channel number in use.
_RADIO_BANDS_MHZ = ((2400, 2500), (5150, 7125))
_RANGE = r"[\dz] ?(-|~|to) ?\d"
_LEVELS = (*words.MEASURED_POWERS, M.TARGET)


def columns_of(table: Table, chosen: Mapping[int, str], mark: str, tolerance: TuneUp | None = None) -> Columns:
    """`tolerance` is the one that the text around the table states."""
    columns = Columns()
    for index, text in enumerate(table.headings):
        by_row = [row.line.cell(index) for row in table.rows]
        choice, heading = chosen_heading(chosen.get(index, "")), heading_of(text)
        if choice:
            # The user says what the column is. The figures and names in its heading still hold.
            kept = ("key", "tolerance_db", "minus_db", "per_mhz", "tolerance_percent")
            heading = replace(choice, **{name: getattr(heading, name) for name in kept})
        if heading.meaning in words.MEASURED_POWERS and table.indexes(*words.TUNE_UPS):
            by_row = ["--" if re.fullmatch(words.NOT_MEASURED, fold(cell)) else cell for cell in by_row]
        filled = [cell for cell in by_row if cell and not is_empty(cell)]
        columns.append(Column(index, text, heading, filled, chosen=choice is not None, by_row=by_row))
        columns[-1].has_unreadable = any(
            index in row.line.unreadable and not is_empty(row.line.cell(index)) for row in table.rows
        )
    _drop_repeats(columns)
    settle_marks(columns)
    _settle_parts(columns)
    _settle_names(columns)
    _settle_frequencies(columns, mark, is_turned=bool(table.header.origins) and not table.header.is_reshaped)
    join_split_cells(columns, mark)
    _settle_lookalikes(columns)
    _settle_duty_factors(columns, mark)
    hold_back_hidden(columns, table.hidden_columns)
    settle_tolerances(columns, mark, tolerance)
    _settle_units(columns, mark)
    find_maximum_beside(columns, mark, tolerance)
    _settle_levels_per_bandwidth(columns)
    settle_market_columns(columns)
    settle_ports(columns, mark)
    hold_back_guesses(columns, mark, table.said_radiated)
    prefer_corrected(columns, mark)
    settle_powers(columns, mark)
    if not table.said_included:
        settle_cable_loss(columns, mark)
    settle_doubles(columns, mark)
    settle_corrections(columns, mark, table.said_included)
    settle_leftovers(columns, mark)
    for column in columns:
        column.checked = column.checked or column.meaning in words.CHECKED
    return columns


def _drop_repeats(columns: Columns) -> None:
    """A cell merged sideways shows as the same column twice."""
    for left, right in pairwise(columns):
        if left.text == right.text and left.cells and left.by_row == right.by_row and not right.chosen:
            right.join(left.part_of or left, left.by_row)


def _settle_names(columns: Columns) -> None:
    for column in (each for each in columns if each.cells and not each.heading.canonical and not each.part_of):
        if column.all_match(r"^(conducted|e\.?i?\.?r\.?p\.?)$"):
            column.become(meaning=M.BASIS, unit="")
        elif column.all_match(r"^(peak|pk|av|avg|average|rms|qp)$"):
            column.become(meaning=M.DETAIL, unit="", basis=None)
        elif column.heading.says(r"^fccid ") and len(set(column.cells)) > 1 and not columns.inputs(M.RADIO):
            column.become(meaning=M.RADIO)
        elif not column.heading.known and column.text and all(map(technologies_in, set(column.cells))):
            column.become(meaning=M.MODE, known=True, key=f"{column.heading.key}technology ")
    modes = columns.inputs(M.MODE)
    technology = next((column for column in modes if column.heading.says(words.SAYS_TECHNOLOGY)), None)
    if technology and len(modes) > 1 and not columns.inputs(M.RADIO) and technology.all_match(words.RADIO_WORDS):
        technology.become(meaning=M.RADIO)
    for column in columns.inputs(M.MODE)[1:]:
        column.become(meaning=M.DETAIL)
    first = next((column for column in columns if column.cells), None)
    if first and not first.text and not columns.inputs(M.MODE) and not any(map(is_numeric, first.cells)):
        first.become(meaning=M.MODE)


def _settle_parts(columns: Columns) -> None:
    for column in (each for each in columns if each.cells and not each.chosen and not each.part_of):
        if _holds_antenna_types(column, columns):
            column.become(meaning=M.ANTENNA_TYPE)
        elif column.heading.says(words.SAYS_EARBUD) and column.all_match(words.AN_EARBUD):
            column.become(meaning=M.OWN, own="housing", known=True)


def _holds_antenna_types(column: Column, columns: Columns) -> bool:
    """Beside channels, a bare "Type" is the mode."""
    is_list = bool(columns.inputs(M.GAIN)) and not columns.inputs(*words.POWERS)
    is_bare = column.heading.says(r"^type ") and not any(map(technologies_in, column.cells))
    return is_list and is_bare and any(re.search(words.AN_ANTENNA_TYPE, fold(cell)) for cell in column.cells)


def _settle_frequencies(columns: Columns, mark: str, *, is_turned: bool) -> None:
    # In a list of labels and values, a second band is as likely a second radio's.
    are_rivals = is_turned and all(column.all_match(_RANGE) for column in columns.inputs(M.FREQUENCY))
    for column in [] if are_rivals else columns.inputs(M.FREQUENCY):
        others = [other for other in columns.inputs(M.FREQUENCY) if other is not column]
        is_band = column.all_match(_RANGE) or column.heading.says(r"\bband\b")
        if others and (is_band or not any(map(is_numeric, column.cells))):
            column.become(meaning=M.DETAIL, unit="")
    for column in columns.inputs(M.CHANNEL) if not columns.inputs(M.FREQUENCY) else ():
        figures = column.numbers(mark)
        bands = (*_RADIO_BANDS_MHZ, (433, 435), (902, 928))
        in_band = figures and all(any(low <= each <= high for low, high in bands) for each in figures)
        if column.all_match(r"\d ?[kmg]hz") or in_band:
            column.become(meaning=M.FREQUENCY)


def _settle_lookalikes(columns: Columns) -> None:
    for column in columns.inputs(M.DISTANCE) if columns.inputs(M.FIELD) else ():
        if column.heading.unit == "m" or column.all_match(r"\d ?m$"):
            column.become(meaning=M.FIELD_DISTANCE)
    for column in columns.inputs(M.IGNORED):
        if column.heading.says("^max(imum)? max") and column.index and columns[column.index - 1].meaning in _LEVELS:
            column.become(meaning=M.MEASURED, known=True)
        # "1-g SAR" over 3.0 is the exclusion's limit.
        if (
            column.heading.says("sar|^10?g ")
            and not column.heading.says("<")
            and column.all_match(r"^[<≤]?(3|3.0+|7.5)$")
        ):
            column.become(meaning=M.LIMIT, known=True)
    for column in columns.inputs(M.LIMIT):
        if column.all_match("dbm") and column.heading.unit != "mw":
            column.become(meaning=M.OUTPUT_LIMIT)
        elif column.linear and (column.heading.basis or not columns.inputs(M.DISTANCE, M.EXTREMITY_DISTANCE)):
            column.skip("it may be an output power limit")
        elif (
            column.heading.says(words.SAYS_EXTREMITY)
            and len(columns.inputs(M.LIMIT)) > 1
            and not columns.inputs(M.EXTREMITY_DISTANCE)
        ):
            column.skip("no extremity distance is given")


def _settle_duty_factors(columns: Columns, mark: str) -> None:
    for column in columns.inputs(M.DUTY):
        # Beside a field strength, it may be 20·log of the duty cycle. A positive one corrects a measurement.
        may_add = column.has_unreadable or any(figure > 0 for figure in column.numbers(mark))
        if column.heading.unit == "db" and (columns.inputs(M.FIELD) or may_add):
            column.become(meaning=M.IGNORED)
            column.note = "skipped, since a factor in dB does not say what the duty cycle is."
            column.fate = None if may_add else Fate.HARMLESS
        elif column.heading.unit == "db" and len(columns.inputs(M.DUTY)) > 1:
            column.skip("the duty cycle is given too")


def _settle_levels_per_bandwidth(columns: Columns) -> None:
    """Beside the whole channel's power, such a level matters only if it is above that."""
    for column in columns.inputs(M.OUTPUT_LIMIT):
        if column.heading.per_mhz:
            column.skip("it limits a level per bandwidth, and not the power")
    powers = [column for column in columns.inputs(*words.POWERS) if column.meaning is not M.TOLERANCE]
    totals = [column for column in powers if not column.heading.per_mhz]
    for column in powers:
        is_conversion = column.linear and any(not other.linear for other in powers if other.heading.per_mhz)
        has_total = any(
            other.heading.basis == column.heading.basis
            and (column.meaning in words.MEASURED_POWERS or other.meaning in words.TUNE_UPS)
            for other in totals
        )
        if column.heading.per_mhz and not column.chosen and (has_total or is_conversion):
            column.checked = column.at_most = True


def _settle_units(columns: Columns, mark: str) -> None:
    for column in columns.inputs(*words.UNITS_OF):
        if not column.heading.unit:
            column.become(unit=_unit_from_context(column, columns, mark))
        if not column.heading.unit and any(
            is_numeric(c) and not re.search("[a-df-z%/(]", fold(c)) for c in column.cells
        ):
            units = " or ".join(words.UNITS[unit][0] for unit in _likely_units(column.meaning))
            column.question = f"The {column.meaning.lower()} has no unit. State it: {units}?"
            column.candidates = [replace(column.heading, unit=unit) for unit in _likely_units(column.meaning)]


def _likely_units(meaning: M) -> tuple[str, ...]:
    return ("dbi", "numeric") if meaning is M.GAIN else words.UNITS_OF[meaning][:2]


def _unit_from_context(column: Column, columns: Columns, mark: str) -> str:
    figures = column.numbers(mark)
    stated = {match[1] for cell in column.cells if (match := re.search(r"\d ?([a-z%/]+)$", fold(cell)))}
    if len(stated) == 1 and stated <= set(words.UNITS_OF[column.meaning]):
        return stated.pop()
    if column.meaning is M.FREQUENCY and figures:
        # No band is above 300 GHz, and the highest in common use, UWB, ends at 10,600 MHz.
        if all(300 < each <= 10_600 for each in figures):
            return "mhz"
        if all(any(low <= each * 1000 <= high for low, high in _RADIO_BANDS_MHZ) for each in figures):
            return "" if Decimal("6.78") in figures else "ghz"
    if column.meaning is M.DUTY:
        percent = any(each > 1 for each in figures) or all(getattr(cell, "percent", False) for cell in column.cells)
        return "%" if percent else ""
    if column.meaning is M.TOLERANCE and all(getattr(cell, "percent", False) for cell in column.cells):
        return "%"
    if column.meaning in (M.TOLERANCE, M.FIELD, M.SAR_1G, M.SAR_10G):
        return words.UNITS_OF[column.meaning][0] if column.meaning is not M.FIELD else ""
    # Neither milliwatts nor a numeric gain can be negative.
    negative = any(fold(cell).startswith("-") for cell in column.cells)
    if column.meaning is M.GAIN:
        return "dbi" if negative else ""
    is_in_dbm = column.meaning in words.POWERS and (negative or _is_like_a_tune_up(column, columns, mark))
    return "dbm" if is_in_dbm or is_in_dbm_like_its_neighbour(column, columns, mark) else ""


def _is_like_a_tune_up(column: Column, columns: Columns, mark: str) -> bool:
    """Whether it has a tolerance, or its figures lie within the ranges of a tune-up beside it."""
    if column.all_match(r"±|~|\+") or (column.meaning is M.TARGET and columns.inputs(M.TOLERANCE)):
        return True
    figures = column.numbers(mark)
    return any(
        len(ranges) == len(figures)
        and all(
            span.bottom_dbm is not None and span.top_dbm is not None and span.bottom_dbm <= figure <= span.top_dbm
            for span, figure in zip(ranges, figures, strict=True)
        )
        for ranges in (other.tune_ups(mark) for other in columns.inputs(M.TUNE_UP))
    )
