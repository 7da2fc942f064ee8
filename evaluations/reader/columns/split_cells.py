"""A range that stands in two or three cells: 9 | ~ | 11, or a band's lowest and highest frequency."""

import re

from ...notation import Number, fold, is_empty, is_numeric
from ..headings import Meaning as M
from ..headings import words
from .column import Column, Columns

_BARE = r"^[-+]?[\d.,]+ ?[a-z]*$"


def join_split_cells(columns: Columns, mark: str) -> None:
    for column in columns.inputs(M.FREQUENCY, M.TUNE_UP, M.TARGET, M.TUNE_UP_MAX):
        if column.part_of or not column.all_match(_BARE):
            continue
        following = [each for each in columns[column.index + 1 : column.index + 3] if not each.chosen]
        unheaded = [each for each in following if each.text in ("", column.text)]
        if len(unheaded) == 2 and (sign := _sign_in(unheaded[0])) and unheaded[1].all_match(_BARE):
            unheaded[0].join(column, column.by_row)
            _join(column, unheaded[1], sign)
        elif following and following[0].cells and _is_upper_end(column, following[0], mark):
            _join(column, following[0], "~")


def _sign_in(column: Column) -> str:
    signs = {fold(cell) for cell in column.by_row if cell}
    if signs and signs <= {"~", "-", "to", "...", "bis"}:
        return "~"
    return "±" if signs == {"±"} else ""


def _is_upper_end(low: Column, high: Column, mark: str) -> bool:
    if not high.all_match(_BARE) or low.cells == high.cells:
        return False
    if high.text in ("", low.text):
        named = low.heading.says(r"range|\bband\b|范围|範圍|bereich")
    else:
        ends = low.heading.says(words.SAYS_LOW_END) and high.heading.says(words.SAYS_HIGH_END)
        named = ends and (low.meaning, low.heading.unit) == (high.meaning, high.heading.unit)
    lows, highs = low.numbers(mark), high.numbers(mark)
    return named and (len(lows) != len(highs) or all(a <= b for a, b in zip(lows, highs, strict=True)))


def _join(low: Column, high: Column, sign: str) -> None:
    cells = []
    for left, right in zip(low.by_row, high.by_row, strict=True):
        if is_empty(left) or is_empty(right):
            cells.append(right if is_empty(left) and is_numeric(right) and sign == "~" else left)
        else:
            kind = Number if isinstance(left, Number) and isinstance(right, Number) else str
            cells.append(kind(f"{left} {sign} {right}"))
    high.join(low, cells)
    if low.meaning is not M.FREQUENCY:
        low.become(meaning=M.TUNE_UP)
    low.note = f"read together with {high.name}, as in “{re.sub(' ', '', low.cells[0])}”."
