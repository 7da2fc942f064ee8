"""Losses and factors in dB, which a measured power may or may not include."""

from collections.abc import Collection
from dataclasses import replace
from itertools import combinations

from ..headings import Meaning as M
from ..headings import words
from ..ledger import Fate
from .column import Column, Columns

_ROUNDING_DB = 0.06


def _corrections(columns: Columns) -> list[Column]:
    return [each for each in columns.undecided() if each.heading.says(f"{words.CORRECTION}|duty")]


def _added_db(corrections: list[Column], mark: str) -> list[float]:
    rows = zip(*(each.levels(mark) for each in corrections), strict=True)
    return [sum(abs(each or 0) for each in row) for row in rows]


def prefer_corrected(columns: Columns, mark: str) -> None:
    """Where one power is another plus the corrections, it is the one that counts."""
    corrections = _corrections(columns)
    powers = [each for each in columns.inputs(*words.MEASURED_POWERS) if not each.linear and not each.chosen]
    for raw, corrected in combinations(powers, 2) if corrections else ():
        rows = zip(raw.levels(mark), _added_db(corrections, mark), corrected.levels(mark), strict=True)
        if all(
            low is not None and high is not None and abs(low + more - high) < _ROUNDING_DB for low, more, high in rows
        ):
            meaning = raw.meaning if corrected.meaning is M.MEASURED else corrected.meaning
            corrected.heading = replace(corrected.heading, meaning=meaning, time_averaged=False)
            raw.skip(f"{corrected.name} is this with its corrections", Fate.CHECKED)
            for column in corrections:
                column.fate = Fate.CHECKED
            if any(each.heading.says(r"duty|\bdc\b") for each in corrections):
                for column in columns.inputs(M.DUTY):
                    column.skip("it is the duty cycle of the test, for which the power was corrected")
            return


def settle_corrections(columns: Columns, mark: str, said_included: Collection[str]) -> None:
    """A loss is harmless where the power includes it, or stays within the tune-up with it."""
    if not (corrections := _corrections(columns)):
        return
    added_db, powers = _added_db(corrections, mark), columns.inputs(*words.MEASURED_POWERS, M.FIELD)
    included = bool(powers) and all(each.heading.says(words.SAYS_INCLUDED) for each in powers)
    tune_ups = columns.inputs(M.TUNE_UP, M.TUNE_UP_MAX, M.TARGET)
    covered = bool(tune_ups) and all(_is_covered(each, added_db, tune_ups[0], mark) for each in powers[-1:])
    is_raw = any(power.heading.says(words.SAYS_READING) for power in powers)
    for column in corrections:
        is_small = not column.has_unreadable and (covered or not any(added_db))
        is_said = any(map(column.heading.says, said_included)) and not is_raw
        if included or is_said or is_small or not columns.inputs(*words.POWERS):
            column.fate = Fate.HARMLESS
        else:
            why = "Nothing shows that the power includes it, and it was not added. Set it aside if it does."
            column.hold_back(why, *column.candidates)


def _is_covered(power: Column, added_db: list[float], tune_up: Column, mark: str) -> bool:
    levels, ranges = power.levels(mark), tune_up.tune_ups(mark)
    # A measurement that lies within its tune-up range is the finished figure.
    if len(ranges) == len(levels) and not power.heading.says(words.SAYS_READING):
        bottoms = [each.bottom_dbm for each in ranges]
        if all(low is not None and (level is None or level >= low) for level, low in zip(levels, bottoms, strict=True)):
            return True
    rows = zip(levels, added_db, tune_up.levels(mark), strict=True)
    return all(level is None or top is None or level + more <= top + _ROUNDING_DB for level, more, top in rows)
