"""Cells of which a person sees only a part: when that part may be read, and when they must be asked."""

import re
from dataclasses import dataclass
from decimal import Decimal
from itertools import dropwhile, takewhile

from ...notation import fold, is_numeric
from ..grid import Cell, Grid, Line, Unreadable, text_in
from ..headings import Meaning, heading_of, words

# Smaller type is a speck on paper.
SMALLEST_TYPE_PT = 3
_UNIT = re.compile(r"(?<![a-z])(?:db[a-z]{0,2}|[mu]w|[cm]m|[kmg]hz|ei?rp)\b|[\d(\[] ?(?:[wm]\b|%)")
_QUANTITY = re.compile(r"power|gain|distance|tune|duty|toleran|功率|增益|距离")
_NUMBER = re.compile(r"(-?\d{1,9}(?:[.,]\d{1,2})?) ?([a-z]*)")
_MORE_IS_WORSE = (*words.MEASURED_POWERS, Meaning.TUNE_UP, Meaning.TARGET, Meaning.TUNE_UP_MAX, Meaning.GAIN)
_LESS_IS_WORSE = (Meaning.DISTANCE, Meaning.EXTREMITY_DISTANCE)
_MOST_LINES_UNDER_A_HEADING = 200
_WHY = "Some text here is hidden, and may change a figure. Make that text visible, or delete it."


@dataclass(frozen=True, kw_only=True)
class PartlySeen(Unreadable):
    """A question, unless `settle` can put `seen` in its place. `whole` is empty where it is not known."""

    seen: str
    unseen: str
    whole: str


def partly_seen(seen: str, unseen: str, whole: str, why: str = _WHY) -> PartlySeen:
    return PartlySeen(f"{seen} [hidden: {unseen}]".lstrip(), why, seen=seen, unseen=unseen, whole=whole)


def has_digit(text: str) -> bool:
    return bool(re.search(r"\d", text))


def bears_on_exposure(text: str) -> bool:
    """By its units and words. It errs towards yes."""
    folded = fold(text)
    return bool(_UNIT.search(folded) or (has_digit(folded) and _QUANTITY.search(folded)))


def may_change_figure(unseen: str, whole: str) -> bool:
    """Whether `unseen`, a part of `whole`, is a digit, a sign, a decimal mark, or something said of a unit."""
    if re.fullmatch(r"[-+±~<.,/ ]+", fold(unseen)):
        return has_digit(whole)
    return has_digit(unseen) or (any(map(str.isalpha, unseen)) and unseen != whole and bool(_UNIT.search(fold(whole))))


def brief(text: str, longest: int = 60) -> str:
    return text if len(text) <= longest else f"{text[:longest]}…"


def change_note(gone: str, how: str, kept: str) -> str:
    outcome = f"“{brief(kept)}” was read" if kept else "it was not read"
    return f"“{brief(gone)}” is {how}, so {outcome}."


def settle(grid: Grid) -> Grid:
    """Reads what is seen, with a note, wherever what is unseen could not have given a higher exposure."""
    for at, line in enumerate(grid.lines):
        notes = []
        for column, cell in sorted(line.unreadable.items()):
            if not isinstance(cell, PartlySeen):
                continue
            above = _cells_above(grid.lines, at, column)
            if not cell.seen and cell.whole and above and text_in(above[0]) == cell.whole:
                # A repeated value is often whitened, so that its cells look merged.
                line.put(column, above[0])
            elif _is_no_input(cell) or _is_no_worse(cell, above):
                line.put(column, cell.seen)
                notes.append(f"{grid.where(line)}: {change_note(cell.unseen, 'hidden', cell.seen)}")
        grid.notes += dict.fromkeys(notes)
    return grid


def _cells_above(lines: list[Line], at: int, column: int) -> list[Cell]:
    """Within its table, the nearest first."""
    cells = []
    for row in range(at, max(at - _MOST_LINES_UNDER_A_HEADING, 0), -1):
        if lines[row].fresh:
            break
        if lines[row - 1].filled:
            cells.append(lines[row - 1].content(column))
    return cells


def _is_no_input(cell: PartlySeen) -> bool:
    """A name that its column cuts off, for instance."""
    texts = (cell.seen, cell.whole or cell.unseen)
    return bool(cell.seen) and not any(is_numeric(text) or bears_on_exposure(text) for text in texts)


def _is_heading(cell: Cell) -> bool:
    return isinstance(cell, str) and any(map(str.isalpha, cell)) and not is_numeric(cell)


def _is_no_worse(cell: PartlySeen, above: list[Cell]) -> bool:
    seen = _NUMBER.fullmatch(fold(cell.seen))
    whole = _NUMBER.fullmatch(fold(cell.whole))
    if not seen or not whole or seen[2] != whole[2]:
        return False
    rise = Decimal(seen[1].replace(",", ".")) - Decimal(whole[1].replace(",", "."))
    headings = list(map(text_in, takewhile(_is_heading, dropwhile(lambda cell: not _is_heading(cell), above))))
    meaning = heading_of(" ".join(dict.fromkeys(reversed(headings)))[:200]).meaning
    return (rise >= 0 and meaning in _MORE_IS_WORSE) or (rise <= 0 and meaning in _LESS_IS_WORSE)
