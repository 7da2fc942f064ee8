"""The columns that are neither inputs nor derived: each is known not to matter, or is asked about."""

import re
from dataclasses import replace

from ...notation import fold, is_numeric
from ..headings import Heading, words
from ..headings import Meaning as M
from ..ledger import Fate
from .column import Column, Columns

_FIGURE = re.compile(r"(?:(?:approx|about|ca|max|typ|up to)\w*\.? ?|[-+±<>≤≥~≈(x×] ?)*\.?\d")
_HARMLESS_UNIT = re.compile(r"\d ?(?:[kmg]?bps|[kmg]b/s|[kmg]?hz|°[cf]?|[mk]?v(?:[ad]c)?|m?a|[mun]?s|ppm)$|^\d+:\d\d")
# One digit is the number of a note.
_BARE_LEVEL = r"[-+±]\d[\d.,]*|\d[\d.,]+"


def is_figure(cell: str) -> bool:
    """Whether a cell under a heading that we do not know could be a quantity that bears on exposure."""
    folded = fold(cell)
    return bool(_FIGURE.match(folded)) and not _HARMLESS_UNIT.search(folded)


def settle_leftovers(columns: Columns, mark: str) -> None:
    for column in columns.undecided():
        heading = column.heading
        if heading.known and heading.says(words.SETTING) and heading.says("<dbm>"):
            column.become(meaning=M.MEASURED, unit="dbm")
            column.checked = column.at_most = True
        elif heading.says("^(remark|comment|note)") and any(re.fullmatch(_BARE_LEVEL, each) for each in column.cells):
            column.hold_back("A remark that is a figure alone may be a power, and it was not read.")
        elif heading.known or _counts_rows(column) or _is_one_chain(column):
            column.fate = Fate.HARMLESS
        elif heading.says("measured.*sar") and _is_under(column, columns.inputs(M.SAR_1G, M.SAR_10G), mark):
            column.fate = Fate.CHECKED
        elif column.has_unreadable or any(map(is_figure, column.cells)):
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
    is_level = all(map(is_numeric, column.cells)) and not heading.says(r"<(?!dbm>)|factor")
    power = Heading(M.MEASURED, "dbm", known=True)
    likely = [power, replace(power, meaning=M.TUNE_UP_MAX)] if is_level else []
    return f"{why}, so its figures were not read.", likely
