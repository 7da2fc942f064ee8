"""Of a table's power columns, decide which are inputs and which were derived from them."""

import math
from collections.abc import Iterable
from dataclasses import replace

from ...rules.inputs import Basis
from ...rules.inputs.units import to_db
from ..grid import as_shown
from ..headings import Meaning as M
from ..headings import words
from .column import Column, Columns
from .rivals import check_total

_LOW_DUTY_PERCENT = 80
_HAS_BOTH_ENDS = r"\d.*(±|~|to|-|\+)"


def settle_powers(columns: Columns, mark: str) -> None:
    if all(column.heading.canonical for column in columns.inputs(*words.POWERS)):
        return
    _find_maximum(columns, mark)
    check_total(columns, mark)
    _prefer_peak_field(columns, mark)
    _find_averaged(columns, mark)
    _one_averaging(columns)
    _one_basis(columns)
    _one_unit(columns, mark)
    _one_tune_up(columns)


def _derive(columns: Iterable[Column]) -> None:
    for column in columns:
        column.checked, column.question = not column.chosen, ""


def _any_tune_up(columns: Iterable[Column]) -> bool:
    return any(column.meaning in words.TUNE_UPS for column in columns)


def _find_maximum(columns: Columns, mark: str) -> None:
    """A "Max power" that repeats the top of the range before it was not measured."""
    for column in columns.inputs(M.MEASURED):
        if column.heading.says(words.SAYS_MAX) and not (
            column.heading.says(words.SAYS_MEASURED) or column.heading.basis
        ):
            for other in columns.inputs(M.TUNE_UP):
                if other.index < column.index and [each.top_dbm for each in other.tune_ups(mark)] == column.numbers(
                    mark
                ):
                    column.become(meaning=M.TUNE_UP_MAX)
            parts = [columns.inputs(M.TARGET), columns.inputs(M.TOLERANCE)]
            if all(each and each[0].index < column.index for each in parts) and not column.linear:
                column.become(meaning=M.TUNE_UP_MAX)


def _find_averaged(columns: Columns, mark: str) -> None:
    """An average that lies a whole duty cycle under its peak has that duty cycle in it already."""
    peaks, duties = (
        columns.inputs(M.PEAK, M.MEASURED),
        [each for each in columns.inputs(M.DUTY) if each.heading.unit == "%"],
    )
    for column in columns.inputs(M.AVERAGE) if peaks and duties and not columns.inputs(*words.TUNE_UPS) else ():
        percents = [replace(duties[0], cells=[as_shown(cell)]).numbers(mark) for cell in duties[0].by_row]
        for average, peak, percent in zip(column.levels(mark), peaks[0].levels(mark), percents, strict=True):
            known = average is not None and peak is not None and percent and 0 < percent[0] < _LOW_DUTY_PERCENT
            if known and abs((average or 0) - (peak or 0) - to_db(float(percent[0]) / 100)) < 1:
                column.become(time_averaged=True)


def _one_averaging(columns: Columns) -> None:
    powers = columns.inputs(*words.POWERS)
    averaged = [column for column in powers if column.heading.time_averaged]
    burst = [column for column in powers if not column.heading.time_averaged]
    if _any_tune_up(averaged) and not _any_tune_up(burst):
        for column in burst:
            column.skip("the tune-up beside it is time-averaged and this is not")
    elif burst and columns.inputs(M.DUTY):
        _derive(averaged)
    elif burst:
        for column in averaged:
            _derive([column])
            column.at_most = column.checked
            column.note = (
                "not used, since no duty cycle is given to derive it; the power before averaging is evaluated."
            )


def _one_basis(columns: Columns) -> None:
    powers, gains = columns.inputs(*words.POWERS), columns.inputs(M.GAIN)
    radiated = [column for column in powers if column.heading.basis in (Basis.EIRP, Basis.ERP)]
    plain = [column for column in powers if column not in radiated]
    if columns.inputs(M.FIELD):
        _derive(columns.inputs(*words.MEASURED_POWERS))
    elif any(column.meaning in words.MEASURED_POWERS or column.heading.basis for column in plain):
        _derive(plain if _any_tune_up(radiated) and not _any_tune_up(plain) else radiated)
    elif plain and gains:
        # To the right of a power and a gain, EIRP is their sum.
        _derive(column for column in radiated if column.index > max(each.index for each in plain + gains))
    if any(column.heading.basis is Basis.EIRP for column in columns.inputs(*words.POWERS)):
        _derive(column for column in radiated if column.heading.basis is Basis.ERP)


def _one_unit(columns: Columns, mark: str) -> None:
    """A power in mW beside one in dBm is its conversion, unless it is the only measurement."""
    measured_in_decibels = any(not column.linear for column in columns.inputs(*words.MEASURED_POWERS))
    tune_ups = [column for column in columns.inputs(*words.TUNE_UPS) if not column.linear]
    for column in columns.inputs(*words.MEASURED_POWERS):
        before = [other for other in tune_ups if other.index < column.index]
        repeats = any(_same_powers(column, other, mark) for other in before) and not column.heading.says("measure")
        if column.linear and (
            measured_in_decibels or repeats or (before and not column.heading.says(words.SAYS_MEASURED))
        ):
            _derive([column])


def _same_powers(one: Column, other: Column, mark: str) -> bool:
    """Whether most rows agree, so that one slip does not turn a derived column into a measured one."""
    pairs = list(zip(one.tune_ups(mark), other.tune_ups(mark), strict=False))
    close = [math.isclose(a.top_mw(None) or 0, b.top_mw(None) or 0, rel_tol=0.02, abs_tol=0.005) for a, b in pairs]
    return 2 * sum(close) >= len(close) > 0


def _prefer_peak_field(columns: Columns, mark: str) -> None:
    for peak in [column for column in columns.inputs(M.FIELD) if column.heading.says("peak|pk")][:1]:
        for column in columns.inputs(M.FIELD):
            pairs = zip(column.numbers(mark), peak.numbers(mark), strict=False)
            if column.heading.says(words.SAYS_AVERAGE) and all(average <= top for average, top in pairs):
                column.skip("the peak field is used")


def _one_tune_up(columns: Columns) -> None:
    ranges, targets, maxima = (columns.inputs(meaning) for meaning in (M.TUNE_UP, M.TARGET, M.TUNE_UP_MAX))
    bare = [column for column in ranges if not column.all_match(_HAS_BOTH_ENDS)]
    if len(bare) < len(ranges) or (targets and (columns.inputs(M.TOLERANCE) or targets[0].heading.tolerance_db)):
        # One maximum in dBm stays an input, since the higher of it and the range counts.
        _derive([each for each in maxima if each.linear] + bare)
    elif any(not column.linear for column in maxima or ranges):
        _derive(column for column in ranges + maxima if column.linear)
    elif not ranges and not maxima:
        # A target of 9 dBm may really reach 10.5.
        for given, lacking in ((M.TARGET, "tolerance"), (M.TOLERANCE, "target")):
            for column in columns.inputs(given):
                column.question = (
                    f"A {given.lower()} with no {lacking} is not a maximum. Add the {lacking}, or give the maximum."
                )
                if given is M.TARGET:
                    column.candidates = [replace(column.heading, meaning=M.TUNE_UP_MAX)]
