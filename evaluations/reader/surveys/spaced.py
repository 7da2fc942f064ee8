"""A survey table with only spaces between its cells, as in a PDF with no rules or in text that was copied from one."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ..grid import Line
from .header import header_of
from .traits import DECIMAL, SIDE

_BRACKETS = r"(?: ?[(\[][^()\[\]]{1,20}[)\]])?"
_HEADINGS = (
    r"(?:test )?(?:position|point|side) (?:[A-H]|\d)\b",
    r"(?:50 ?% (?:of )?(?:the )?|% of |reference )?limits?(?: test)?",
    r"(?:max\.? |measured )?(?:[EHB][- ]field|electric field|magnetic field)(?: strength)?",
    r"(?:test |operating )?freq(?:uency|\.)?(?: range)?",
    r"(?:test |probe |measuring )?(?:distance|position|mode|point|side)",
    r"battery(?: level| power| status)?",
    rf"{SIDE}(?: side)?",
    r"coil|load|unit|max(?:imum|\.)?|margin|result|verdict|[A-H]",
)
_HEADING = re.compile(rf"(?:{'|'.join(_HEADINGS)}){_BRACKETS}(?= |$)", re.I)
_FIGURE = rf"[<-]?{DECIMAL}(?:[-~]{DECIMAL})?(?: ?(?:%|[cm]m|[kM]Hz))?"
_CELL = re.compile(rf"(?:\w+ load|(?:position|mode|coil) \w|{SIDE} side|{_FIGURE}|\S+)(?= |$)", re.I)
_LONGEST_LINE = 400


def is_run_together(line: Line) -> bool:
    """Whether its one cell is mostly figures, as a row is and no caption."""
    words = line.text.split() if len(line.filled) == 1 else []
    figures = [word for word in words if re.fullmatch(r"<?\d+[.,]\d+", word)]
    return len(figures) > 1 and 3 * len(figures) >= len(words)


def with_cells_apart(lines: Sequence[Line]) -> list[Line]:
    """A row is cut only if it then has as many cells as its header. Each keeps the place of the whole line."""
    cut = []
    width = 0
    for line in lines:
        is_whole = len(line.filled) == 1 and not line.unreadable and len(line.text) <= _LONGEST_LINE
        headings = _HEADING.findall(line.text) if is_whole else []
        if len(headings) > 2 and " ".join(headings) == line.text and header_of([_cut(line, headings)]):
            width = len(headings)
            cut.append(_cut(line, headings))
        elif width and is_whole and re.search(r"\d[.,]\d", line.text) and len(_CELL.findall(line.text)) == width:
            cut.append(_cut(line, _CELL.findall(line.text)))
        else:
            cut.append(line)
            width = width if len(line.filled) in (0, width) else 0
    return cut


def _cut(line: Line, cells: list[str]) -> Line:
    return replace(line, cells=cells, origins=line.spots * len(cells), fresh=False)
