"""Footnote marks on figures. Without its mark, 14 (note 1) is a figure like any other."""

import re
from dataclasses import replace

from ...notation import fold, is_numeric
from ..grid import Grid, Line

_MARK = re.compile(r" ?(?:\^\(?\w{1,2}\)?(?:, ?\w)?|[(\[]?(?:see )?(?:note|remark|注) ?\d?[)\]]?|#\d?|\[\d\]|[†‡])$")
_MAY_HAVE_MARK = re.compile(r"[\^#\[†‡注⁰¹²³⁴-⁹①-⑨]|note|remark", re.I)
# In our own table these hold names, and 1# is a name.
_OF_TEXT = re.compile(r"radio|mode|channel|antenna_(port|type)|\w+_report|device_\w+")
_NAMED_IN_A_NOTE = 3


def _figure_in(cell: str) -> str:
    """The cell without its mark, where what is left is a figure."""
    if not _MAY_HAVE_MARK.search(cell):
        return cell
    folded = fold(cell)
    bare = _MARK.sub("", folded)
    # A raised digit after 10 may be a power of ten.
    if bare == folded or not is_numeric(bare) or re.search(r"[x×*] ?10$", bare):
        return cell
    return bare


def without_footnote_marks(grid: Grid, notes: list[str]) -> list[Line]:
    lines, marked = [], []
    header = grid.lines[0].cells if grid.lines else []
    names = {at for at, heading in enumerate(header) if "frequency_mhz" in header and _OF_TEXT.fullmatch(heading)}
    for line in grid.lines:
        if _MAY_HAVE_MARK.search("".join(line.cells)):
            cells = [
                cell if at in names or at in line.unreadable else _figure_in(cell) for at, cell in enumerate(line.cells)
            ]
            marked += [(line, old, new) for old, new in zip(line.cells, cells, strict=True) if old != new]
            line = replace(line, cells=cells)
        lines.append(line)
    for line, old, new in marked[:_NAMED_IN_A_NOTE]:
        notes.append(f"{grid.where(line)}: “{old}” was read as {new} with a footnote mark. Check what its note says.")
    if len(marked) > _NAMED_IN_A_NOTE:
        notes.append(f"{len(marked) - _NAMED_IN_A_NOTE} more figures were read without their footnote marks.")
    return lines
