"""What a power's neighbour shows of it: that it is the maximum, or that it is in dBm too."""

from statistics import median_high

from ...rules.inputs import TuneUp
from ..headings import Meaning as M
from ..headings import words
from ..ledger import Fate
from .column import Column, Columns
from .rivals import ROUNDING_DB

# A sample is tested close to its tune-up, so a figure that is much further from it is of another kind.
_NEAREST_DB = 3
_FURTHEST_DB = 10
_MOST_OVER_DB = 1
_MOST_HEADROOM_DB = 6
_UNDER_A_PEAK_DB = 2
_NO_MAXIMUM = r"measur|peak|\bpk\b|reading|allow|permi|legal|regul|实测|测量"
_SAYS_TYPICAL = r"\btyp(ical)?\b|典型"
_MAXIMA = (M.TUNE_UP, M.TUNE_UP_MAX)


def _gaps_db(upper: Column, lower: Column, mark: str) -> list[float]:
    pairs = zip(upper.levels(mark), lower.levels(mark), strict=True)
    return [round(top - level, 3) for top, level in pairs if top is not None and level is not None]


def is_in_dbm_like_its_neighbour(column: Column, columns: Columns, mark: str) -> bool:
    """For a power with no unit: whether, as dBm, the tune-up lies just above the measured level."""
    is_maximum = column.meaning in _MAXIMA or (column.meaning is M.MEASURED and _is_called_maximum(column))
    if column.heading.says("<") or not (is_maximum or column.meaning in words.MEASURED_POWERS):
        return False
    for other in columns.inputs(*(words.MEASURED_POWERS if is_maximum else _MAXIMA)):
        if other.heading.unit == "dbm" and _kind(other)[0] == _kind(column)[0]:
            gaps_db = _gaps_db(column, other, mark) if is_maximum else _gaps_db(other, column, mark)
            # One sample may be a little over its tune-up, which is a finding of its own.
            is_above = bool(gaps_db) and median_high(gaps_db) >= 0 and min(gaps_db) >= -_MOST_OVER_DB
            if is_above and min(gaps_db) <= _NEAREST_DB and max(gaps_db) <= _FURTHEST_DB:
                return True
    return False


def _is_called_maximum(column: Column) -> bool:
    return column.heading.says(r"\bmax(imum)?\b|最大") and not column.heading.says(_NO_MAXIMUM)


def _kind(column: Column) -> tuple[object, ...]:
    heading = column.heading
    radiated = heading.basis if heading.basis != "conducted" else None
    parts = (heading.found(words.SAYS_ONE_ANTENNA), heading.says(words.SAYS_TOTAL), heading.says(words.SAYS_CONDITION))
    return radiated, heading.time_averaged, heading.per_mhz, heading.per_part, *parts


def _shows_a_maximum(other: Column, top: Column, columns: Columns, mark: str) -> bool:
    least_db = min(_gaps_db(top, other, mark), default=-1)
    if other.linear != top.linear and (least_db <= ROUNDING_DB or columns.inputs(M.GAIN)):
        # It may be the same power in another unit, or that with the gain.
        return False
    is_plain = top.meaning is M.AVERAGE or not top.heading.says(words.SAYS_MEASURED)
    is_named = other.heading.says(rf"measur|conducted|output|actual|test|{_SAYS_TYPICAL}|{words.SAYS_TARGET}|实测|测量")
    if other.meaning is M.PEAK:
        return is_plain and least_db >= 0
    if other.meaning is M.AVERAGE:
        # "Max output power", or one that is far above the average, is as likely the peak.
        return is_plain and (is_named or least_db <= _UNDER_A_PEAK_DB)
    return is_named or is_plain


def find_maximum_beside(columns: Columns, mark: str, stated: TuneUp | None) -> None:
    """A "Max." beside a measured, typical or nominal power is the most that any unit gives.

    `stated` is the tolerance that the text gives, for which the maximum must have room.
    """
    powers = columns.inputs(*words.MEASURED_POWERS, M.TARGET)
    maxima = [column for column in powers if column.meaning is not M.TARGET and _is_called_maximum(column)]
    in_decibels = [column for column in maxima if not column.linear]
    if len(in_decibels or maxima) != 1 or columns.inputs(*_MAXIMA, M.TOLERANCE, M.FIELD):
        return
    (top,) = in_decibels or maxima
    others = [column for column in powers if column not in maxima and _kind(column) == _kind(top)]
    others = [column for column in others if column.linear == top.linear] or others
    named = [other for other in others if _shows_a_maximum(other, top, columns, mark)]
    room_db = float(stated.plus_db or 0) if stated else 0
    gaps_db = [
        gap_db
        for other in others
        if other.meaning is not M.PEAK or other in named
        for gap_db in _gaps_db(top, other, mark)
    ]
    if top.chosen or top.question or top.heading.tolerance_db or not named or not gaps_db:
        return
    if any(other.heading.tolerance_db for other in others) or not room_db <= min(gaps_db) <= _MOST_HEADROOM_DB:
        return
    top.become(meaning=M.TUNE_UP_MAX)
    top.note = f"read as the tune-up maximum, since it is above {named[0].name}."
    for other in others:
        # A row with no maximum still needs its other power.
        is_spanned = len(_gaps_db(top, other, mark)) == len(other.cells)
        if is_spanned and other.heading.says(rf"{_SAYS_TYPICAL}|{words.SAYS_TARGET}|\bmin(imum)?\b"):
            other.skip(f"{top.name} is evaluated", Fate.CHECKED)
            other.is_under_maximum = not other.chosen
