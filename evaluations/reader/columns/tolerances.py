"""Which of a table's columns is the target, which the tolerance, and which already the maximum."""

import re

from ...notation import fold
from ...rules.inputs import TuneUp, plain
from ..headings import Heading, words
from ..headings import Meaning as M
from ..ledger import Fate
from .column import Column, Columns
from .rivals import ROUNDING_DB

_ALONE = r"^(±|\+[\d.,]+ ?(db)? ?/|-[\d.,]+ ?(db)? ?/ ?\+)"
_WITH_ITS_TARGET = r"[\dm] ?(±|~|to|\(tol|\+[\d.,]+/)|^-?[\d.,]+ ?- ?-?\d"
# 50 W, 20 % and 5 W +1 dB
_RATED = r"^[\d.,]+ ?(?:[mu]?w\b.*\d ?%|[mu]?w ?\(?[+±].*db|\+.*%)"
_OFFSETS = r"^(?:-([\d.,]+)|0) ?(?:db)? ?(?:~|to) ?\+?([\d.,]+) ?(?:db)?$"


def _is_bare(column: Column) -> bool:
    return not any(re.search(r"\d ?[a-z]* ?(±|~|to|-|\+)|^±", fold(cell)) for cell in set(column.cells))


def settle_tolerances(columns: Columns, mark: str, stated: TuneUp | None) -> None:
    """`stated` is the tolerance that the text gives, if it gives just one."""
    _read_offsets(columns, mark)
    _join_sides(columns)
    for column in columns.inputs(M.TOLERANCE, M.TARGET, M.MEASURED, M.TUNE_UP_MAX):
        is_rated = column.meaning is not M.TOLERANCE and not column.heading.says("duty") and column.all_match(_RATED)
        if column.all_match(_WITH_ITS_TARGET) or (is_rated and not column.heading.canonical):
            column.become(meaning=M.TUNE_UP, unit=re.sub(r"\bdb\b", "dbm", column.heading.unit))
    if _find_rated_power(columns, mark):
        return
    for left, column in zip([None, *columns], columns, strict=False):
        beside_target = left and left.meaning in (M.TUNE_UP, M.TARGET) and not left.all_match("±|~")
        tolerance_like = (not column.text and not column.part_of) or column.meaning in words.TUNE_UPS
        if tolerance_like and column.cells and column.all_match(_ALONE) and not column.heading.canonical:
            others = [other for other in columns.inputs(M.TUNE_UP, M.TARGET, M.TUNE_UP_MAX) if other is not column]
            if beside_target or others:
                column.become(meaning=M.TOLERANCE, unit="db")
    _find_target(columns, stated)
    for column in columns.inputs(M.TOLERANCE):
        if column.all_match(_ALONE) and not columns.inputs(M.TARGET, M.TUNE_UP, M.TUNE_UP_MAX):
            # The notation for a tolerance around the measured level.
            column.become(meaning=M.TUNE_UP, unit="dbm")


def _find_rated_power(columns: Columns, mark: str) -> bool:
    """Whether the table gives a power in watts, and then the tolerance that is still to be added to it."""
    tolerances = columns.inputs(M.TOLERANCE)
    declared = columns.inputs(M.TARGET) or columns.inputs(M.TUNE_UP, M.TUNE_UP_MAX)
    is_share = any(each.heading.unit == "%" or each.all_match("%") for each in tolerances)
    is_share = is_share or any(getattr(cell, "percent", False) for each in tolerances for cell in each.cells)
    if is_share:
        # A share is of watts. The same power in dBm is a conversion.
        declared = [each for each in declared or columns.inputs(M.MEASURED) if _is_in_watts(each)]
    if not tolerances or not declared or not all(_is_in_watts(each) and _is_bare(each) for each in declared):
        return False
    rated = declared[0]
    is_called_target = rated.meaning is M.TARGET or rated.heading.says(words.SAYS_TARGET)
    if rated.heading.says(words.SAYS_INCLUDED) or not (is_called_target or rated.index < tolerances[0].index):
        return False
    if rated.meaning is M.TUNE_UP_MAX and not is_called_target:
        _doubt_maximum(rated, tolerances)
        return True
    rated.become(meaning=M.TARGET)
    _skip_conversions(rated, columns, mark)
    for column in tolerances:
        if is_share and column.heading.unit != "%" and not column.heading.says("<db>"):
            column.become(unit="%")
    for column in columns.inputs(M.MEASURED):
        is_worked_out = column.index > tolerances[0].index and not column.heading.says(words.SAYS_MEASURED)
        if is_worked_out and column.heading.says(words.SAYS_MAX) and not column.heading.basis:
            column.become(meaning=M.TUNE_UP_MAX)
    return True


def _skip_conversions(rated: Column, columns: Columns, mark: str) -> None:
    for column in columns.inputs(M.TARGET):
        pairs = zip(column.levels(mark), rated.levels(mark), strict=True)
        if not _is_in_watts(column) and all(one and other and abs(one - other) < ROUNDING_DB for one, other in pairs):
            column.skip(f"it is {rated.name} in another unit", Fate.CHECKED)


def _is_in_watts(column: Column) -> bool:
    return column.linear or (not column.heading.unit and column.all_match(r"\d ?[mu]?w$"))


def _join_sides(columns: Columns) -> None:
    """One column for the upper tolerance, and one for the lower."""
    sides = columns.inputs(M.TOLERANCE)
    lower = [each for each in sides if re.search(r"[( ]-|lower|minus|\bmin\b", fold(each.text)) or each.all_match("^-")]
    if len(sides) == 2 and len(lower) == 1 and all(each.all_match(r"^[-+]?[\d.,]+$") for each in sides):
        upper = sides[sides[0] is lower[0]]
        pairs = zip(upper.by_row, lower[0].by_row, strict=True)
        cells = [f"+{fold(plus).lstrip('+')}/-{fold(minus).lstrip('-') or 0}" if plus else "" for plus, minus in pairs]
        lower[0].join(upper, cells)


def _read_offsets(columns: Columns, mark: str) -> None:
    """-2~+1 beside a target is a tolerance, unless it is in dBm and the target lies within it."""
    for column in columns.inputs(M.TOLERANCE, M.TUNE_UP):
        others = [each for each in columns.inputs(*words.POWERS) if each is not column and _is_bare(each)]
        if not others or not column.heading.says("toleran") or not column.all_match(_OFFSETS):
            continue
        targets = [each for each in others if each.meaning in (M.TARGET, M.TUNE_UP)]
        above = any(
            level is not None and top is not None and level > top
            for target in targets
            for level, top in zip(target.levels(mark), column.levels(mark), strict=True)
        )
        if above or (column.heading.unit == "db" and targets):
            found = [re.match(_OFFSETS, fold(cell)) for cell in column.by_row]
            column.by_row = [f"+{each[2]}/-{each[1] or 0}" if each else "" for each in found]
            column.cells = list(filter(None, column.by_row))
            column.become(meaning=M.TOLERANCE, unit="db")
            column.note = "read as offsets from the target."


def _find_target(columns: Columns, stated: TuneUp | None) -> None:
    tolerances = columns.inputs(M.TOLERANCE)
    for column in columns.inputs(M.TUNE_UP, M.TARGET, M.TUNE_UP_MAX):
        heading = column.heading
        if not _is_bare(column) or column.linear or heading.says(words.SAYS_INCLUDED):
            continue
        has_other = any(each is not column and not each.linear for each in columns.inputs(M.TUNE_UP, M.TARGET))
        if column.meaning is M.TUNE_UP_MAX and (has_other or not heading.says(words.SAYS_TARGET)):
            if not has_other:
                _doubt_maximum(column, tolerances)
            continue
        if stated and not tolerances and not heading.tolerance_db:
            column.become(tolerance_db=plain(stated.plus_db), minus_db=plain(stated.minus_db))
            if not column.chosen:
                column.note = f"read as a target, with the tolerance that the text gives, {stated} dB."
        if tolerances or column.heading.tolerance_db:
            if column.meaning is M.TUNE_UP_MAX and not column.chosen and not column.note:
                column.note = "read as a target, to which the tolerance is added."
            column.become(meaning=M.TARGET)


def _doubt_maximum(column: Column, tolerances: list[Column]) -> None:
    """Tables are worked from left to right, so a tolerance that follows a maximum may not be in it yet."""
    if not column.chosen and any(each.index > column.index and not each.chosen for each in tolerances):
        column.question = "A tolerance follows it. Is it the target, or the maximum with that tolerance?"
    elif not column.chosen and column.heading.tolerance_db:
        column.question = "Its heading gives a tolerance. Is it the target, or the maximum with that tolerance?"
    elif tolerances and not column.chosen:
        widths = " or ".join(list(dict.fromkeys(tolerances[0].cells))[:3])
        column.note = f"taken to include the tolerance before it, {widths}."
    if column.question:
        unit = column.heading.unit or "dbm"
        column.candidates = [Heading(meaning, unit, known=True) for meaning in (M.TARGET, M.TUNE_UP_MAX)]
