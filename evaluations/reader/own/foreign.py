"""What someone has added to one of our exhibits, such as an annex. Its figures must not pass for ours."""

import re
from collections.abc import Iterator, Sequence

from ...notation import fold, is_numeric
from ..grid import Line

_TITLE = re.compile("RF EXPOSURE EVALUATION (METHOD|REPORT)")
_UNIT = r"(?:db[mid]|dbuv|mw|w)\b"
_FIGURE_WITH_UNIT = re.compile(rf"(?<![\w.-])-?\d[\d.,]* ?{_UNIT}")
_NAMES_A_UNIT = re.compile(rf"dbm|dbuv|[(\[] ?{_UNIT} ?[)\]]|power|tune|gain")
# Our own tables of powers that only follow from the others.
_OUR_HEADINGS = {"Burst power (dBm)", "Total (dBm)", "Least distance (cm)"}


def foreign(lines: Sequence[Line], derived: Sequence[Line], end: int) -> set[int]:
    """The ids of those `derived` lines that may hold a power which is not the exhibit's. `end` is its last line."""
    start = next((at for at, line in enumerate(lines[:end]) if _TITLE.fullmatch(line.text)), 0)
    return set(map(id, [*_outside(lines[:start]), *_outside(lines[end + 1 :]), *_tables_within(derived)]))


def _outside(lines: Sequence[Line]) -> Iterator[Line]:
    """A cover page's numbers and dates ask nothing."""
    has_met_unit = False
    for line in lines:
        text, figures = fold(line.text), sum(map(is_numeric, line.filled))
        has_met_unit = has_met_unit or bool(_NAMES_A_UNIT.search(text))
        if _FIGURE_WITH_UNIT.search(text) or figures > 2 or (figures and has_met_unit and len(line.filled) > 1):
            yield line


def _tables_within(lines: Sequence[Line]) -> Iterator[Line]:
    is_foreign = False
    for line in lines:
        cells = set(line.filled)
        if len(cells) > 1 and not any(map(is_numeric, cells)):
            names_power = any(re.search(r"[(\[](dbm|dbuv/m|mw)[)\]]$", fold(cell)) for cell in cells)
            is_foreign = names_power and not cells & _OUR_HEADINGS
        if is_foreign and len(cells) > 1:
            yield line
