"""Two columns with one meaning. The one with the higher exposure is never dropped without a word."""

import math
from dataclasses import replace

from ...notation import is_empty
from ...rules.inputs import technologies_in
from ...rules.inputs.units import from_db, to_db
from ...rules.inputs.uplinks import is_nr
from ..headings import Meaning as M
from ..headings import words
from ..ledger import Fate
from .column import Column, Columns

# Three figures, each rounded to 0.1 dB.
ROUNDING_DB = 0.15


def check_total(columns: Columns, mark: str) -> None:
    """Beside a total, the antennas' own powers are only checked."""
    for kinds in (words.MEASURED_POWERS, (M.TUNE_UP, M.TUNE_UP_MAX, M.TARGET)):
        powers = columns.inputs(*kinds)
        totals = [each for each in powers if each.heading.says(words.SAYS_TOTAL)]
        parts = [each for each in powers if each.heading.says(words.SAYS_ONE_ANTENNA) and each not in totals]
        for kind in dict.fromkeys((each.meaning, each.linear) for each in parts) if totals else ():
            alike = [each for each in parts if (each.meaning, each.linear) == kind]
            total = next((each for each in totals if each.meaning is kind[0]), totals[0])
            short = any(
                level is not None and sum_dbm(row) > level + ROUNDING_DB
                for level, *row in zip(total.levels(mark), *(each.levels(mark) for each in alike), strict=True)
            )
            for column in alike:
                if short:
                    column.hold_back(f"The antennas add up to more than {total.name}, which is what was read.")
                else:
                    column.skip("the total of the antennas is used", Fate.CHECKED)


def sum_dbm(levels_dbm: list[float | None]) -> float:
    total_mw = sum(from_db(each) for each in levels_dbm if each is not None)
    return to_db(total_mw) if total_mw else -math.inf


def settle_doubles(columns: Columns, mark: str) -> None:
    _doubt_unnamed_power(columns, mark)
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
                column.heading.unit in ("ghz", "dbd"),
                column.heading.says(words.SAYS_READING),
            )
        )
        for column in same[1:]:
            _settle_double(column, same[0], mark)


def _settle_double(column: Column, kept: Column, mark: str) -> None:
    meaning, pair = kept.meaning, (column, kept)
    antennas = meaning in words.POWERS and _antenna_of(column) != _antenna_of(kept)
    conditions = all(each.heading.says(words.SAYS_CONDITION) or each.chosen for each in pair)
    is_measured_twice = meaning in words.MEASURED_POWERS and (conditions or column.heading.says(words.SAYS_READING))
    one_unit = len({"dbi" if each.heading.unit == "db" else each.heading.unit for each in pair}) == 1
    if not one_unit and meaning not in words.DISTANCES and not antennas:
        column.checked, column.question = True, ""
    elif column.by_row == kept.by_row and one_unit and not antennas and _radios_of(column) == _radios_of(kept):
        column.join(kept, kept.by_row)
    elif not antennas and (is_measured_twice or _are_tune_ups_by_condition(column, kept, mark)):
        _keep_the_worse(column, kept, mark, 1)
    elif meaning in (M.DISTANCE, M.EXTREMITY_DISTANCE) and one_unit:
        _keep_the_worse(column, kept, mark, -1)
    elif meaning is M.GAIN and any(each.heading.says(words.SAYS_DIRECTIONAL) for each in pair):
        _keep_the_worse(column, kept, mark, 1)
    elif meaning is M.FREQUENCY and column.text == kept.text:
        column.question = "Two tables seem to stand side by side. Put one under the other."
    else:
        if meaning is M.GAIN and max(column.numbers(mark), default=0) > max(kept.numbers(mark), default=0):
            # To set the question's column aside must not lower the exposure.
            column, kept = kept, column
        column.question = (
            f"It means the same as {kept.name}: {meaning.lower()}. Use only one of them; for "
            "antennas, give each the same columns."
        )
        if meaning in words.MEASURED_POWERS and not antennas:
            column.candidates = [replace(column.heading, meaning=each) for each in (M.TUNE_UP_MAX, M.AVERAGE)]


def _are_tune_ups_by_condition(one: Column, other: Column, mark: str) -> bool:
    """Whether two tune-ups are one radio's under two conditions, and can be compared."""
    return _radios_of(one) == _radios_of(other) and all(
        column.meaning in (M.TUNE_UP, M.TUNE_UP_MAX)
        and column.heading.says(words.SAYS_CONDITION)
        and sum(level is not None for level in column.levels(mark)) == len(column.cells)
        for column in (one, other)
    )


def _radios_of(column: Column) -> tuple[object, ...]:
    """The transmitters that a power's heading names. Two of them may well have equal powers."""
    return (*technologies_in(column.text), is_nr(column.text, 0)) if column.meaning in words.POWERS else ()


def _antenna_of(column: Column) -> str:
    return column.heading.found(words.SAYS_ONE_ANTENNA)


def _keep_the_worse(column: Column, kept: Column, mark: str, sign: int) -> None:
    """`sign` is 1 where a higher figure is worse, and -1 where a lower one is."""
    cells = []
    rows = zip(column.by_row, column.levels(mark), kept.by_row, kept.levels(mark), strict=True)
    for cell, level, kept_cell, kept_level in rows:
        # A cell that cannot be read is kept, so that its error is shown.
        unreadable = level is None and not is_empty(cell)
        higher = level is not None and (
            is_empty(kept_cell) or (kept_level is not None and sign * level > sign * kept_level)
        )
        cells.append(cell if unreadable or higher else kept_cell)
    column.join(kept, cells)
    column.note = f"compared with {kept.name}; in each row, the figure with the higher exposure is used."


def _doubt_unnamed_power(columns: Columns, mark: str) -> None:
    """Beside an average, a power that is not called the peak would be printed and not evaluated."""
    evaluated = columns.inputs(M.TUNE_UP, M.TUNE_UP_MAX) or columns.inputs(M.AVERAGE)
    if not columns.inputs(M.AVERAGE) or columns.inputs(M.TARGET):
        return
    for column in columns.inputs(M.MEASURED):
        pairs = zip(column.levels(mark), evaluated[0].levels(mark), strict=True)
        higher = any(own is not None and used is not None and own > used + 0.005 for own, used in pairs)
        if higher and not column.question:
            as_peak, as_maximum = (replace(column.heading, meaning=each) for each in (M.PEAK, M.TUNE_UP_MAX))
            why = f"It is above {evaluated[0].name}, which is what was evaluated. Is it the peak, or a maximum?"
            column.hold_back(why, as_peak, as_maximum)
