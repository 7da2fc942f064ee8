"""The columns that are neither inputs nor derived: each is known not to matter, or is asked about."""

import re
from dataclasses import replace

from ...notation import fold, is_numeric
from ..grid import Unreadable
from ..headings import Heading, words
from ..headings import Meaning as M
from ..ledger import Fate
from ._column import Column, Columns

_FIGURE = re.compile(r"(?:(?:approx|about|ca|max|typ|up to)\w*\.? ?|[-+±<>≤≥~≈(x×] ?)*\.?\d")
_HARMLESS_UNIT = re.compile(r"\d ?(?:[kmg]?bps|[kmg]b/s|[kmg]?hz|°[cf]?|[mk]?v(?:[ad]c)?|m?a|[mun]?s|ppm)$|^\d+:\d\d")
_ROUNDING_DB = 0.06


def is_figure(cell: str) -> bool:
    """Whether a cell under a heading that we do not know could be a quantity that bears on exposure."""
    folded = fold(cell)
    return isinstance(cell, Unreadable) or (bool(_FIGURE.match(folded)) and not _HARMLESS_UNIT.search(folded))


def settle_leftovers(columns: Columns, mark: str) -> None:
    left = [each for each in columns.inputs(M.IGNORED) if not (each.doubt or each.fate or each.part_of or each.chosen)]
    corrections = [each for each in left if each.heading.says(f"{words.CORRECTION}|duty")]
    if corrections:
        _settle_corrections(corrections, columns, mark)
    for column in (each for each in left if not any(each is other for other in corrections)):
        heading = column.heading
        if heading.known and heading.says(words.SETTING) and heading.says("<dbm>"):
            column.become(meaning=M.MEASURED, unit="dbm")
            column.checked = column.at_most = True
        elif heading.known or _counts_rows(column) or _is_one_chain(column):
            column.fate = Fate.HARMLESS
        elif heading.says("measured.*sar") and _is_under(column, columns.inputs(M.SAR_1G, M.SAR_10G), mark):
            column.fate = Fate.CHECKED
        elif any(map(is_figure, column.cells)):
            why, likely = _about(column)
            column.hold_back(why, *likely)
        else:
            column.fate, column.note = Fate.HARMLESS, "not recognised, and it holds no figures, so it was skipped."


def _counts_rows(column: Column) -> bool:
    first = column.index == 0 and not column.text and column.cells[0] in ("0", "1")
    return first and column.cells == [str(int(column.cells[0]) + at) for at in range(len(column.cells))]


def _is_one_chain(column: Column) -> bool:
    return column.heading.says("chains|streams|antennas|ports|tx|nss") and column.all_match(r"^1( ?tx|x1|t1r)?$")


def _is_under(column: Column, others: list[Column], mark: str) -> bool:
    pairs = list(zip(column.levels(mark), others[0].levels(mark), strict=True)) if len(others) == 1 else []
    return bool(pairs) and all(own is None or (other is not None and own <= other) for own, other in pairs)


def _about(column: Column) -> tuple[str, list[Heading]]:
    """Why the column is asked about, and its likeliest meanings."""
    heading = column.heading
    if heading.says("sar|<w/kg>"):
        sar = Heading(M.SAR_10G if heading.says("10g") else M.SAR_1G, "w/kg", known=True)
        return "Only a reported SAR, scaled to the tune-up, can be used, so this was not read.", [sar]
    if heading.says("chains|streams|antennas|ports|\\bn ?(tx|ss|ant)|oftx"):
        return "It was not read. With several antennas the power must be their total; set this aside if it is.", []
    why = "We do not know this heading" if column.text else "It has no heading"
    power = Heading(M.MEASURED, "dbm", known=True)
    likely = [power, replace(power, meaning=M.TUNE_UP_MAX)] if all(map(is_numeric, column.cells)) else []
    return f"{why}, so its figures were not read.", likely


def _settle_corrections(corrections: list[Column], columns: Columns, mark: str) -> None:
    """A loss is harmless where the power includes it, or stays within the tune-up with it."""
    added = [
        sum(abs(each or 0) for each in row) for row in zip(*(each.levels(mark) for each in corrections), strict=True)
    ]
    powers = columns.inputs(*words.MEASURED_POWERS, M.FIELD)
    tune_ups = columns.inputs(M.TUNE_UP, M.TUNE_UP_MAX)
    included = bool(powers) and all(
        each.heading.says(words.SAYS_INCLUDED) or any(other.part_of is each for other in columns) for each in powers
    )
    covered = bool(tune_ups) and all(
        level is None or top is None or level + loss <= top + _ROUNDING_DB
        for each in powers[-1:]
        for level, loss, top in zip(each.levels(mark), added, tune_ups[0].levels(mark), strict=True)
    )
    for column in corrections:
        if included or covered or not any(added) or not columns.inputs(*words.POWERS):
            column.fate = Fate.HARMLESS
        else:
            column.hold_back("Nothing shows that the power includes it, and it was not added. Set it aside if it does.")
