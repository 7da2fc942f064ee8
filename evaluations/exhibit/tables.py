"""A table as HTML that WeasyPrint lays out quickly.

Its time and memory follow the number of cells. So where columns can be of one width, a row of short figures is
a single cell with tabs in it, which looks the same.
"""

import re
from collections.abc import Callable, Iterable
from html import escape

from ._data import Band, BandRow, RuleGrid, Table

# The text area of an A4 page, the table's font and a cell's padding, as in exhibit.css.
_WIDTH_PX, _FONT_PX, _PADDING_PX = 657, 11.34, 6
# Upper bounds, in em, for the fonts that exhibit.css names. A character that is not here is never set by tabs.
_EM = {
    **dict.fromkeys("ABCDEFGHIJKLNOPQRSTUVXYZ~+±", 0.84),
    **dict.fromkeys("0123456789abcdefghijklnopqrstuvxyz–", 0.64),
    **dict.fromkeys("MWmw", 1.0),
    **dict.fromkeys(" .,-/()", 0.4),
}
# WeasyPrint 70 draws the gap of a tab 1024/1000 too wide. The columns allow for it, after a figure of usual width.
_TAB_EXCESS, _USUAL_FIGURE_PX = 0.024, 22
_WIDEST_CHARACTERS = 46
_LONG_CELL = 24
# A mode of up to this many rows stays on one page with its name.
_KEPT_TOGETHER = 8


def _fits(cell: str, width_px: int) -> bool:
    return sum(_EM.get(character, _WIDTH_PX) for character in cell) * _FONT_PX <= width_px - _PADDING_PX


def _cells(cells: Iterable[str], tag: str = "td") -> str:
    return "".join(f"<{tag}>{cell}</{tag}>" for cell in cells)


def _widths_by_length(head: list[str], rows: list[list[str]]) -> list[float]:
    lengths = [
        2
        + min(
            max(5, *(len(word) + 2 for word in name.split()), len(name) // 3, *(len(row[at]) for row in rows)),
            _WIDEST_CHARACTERS,
        )
        for at, name in enumerate(head)
    ]
    return [_WIDTH_PX * length // sum(lengths) for length in lengths]


def _table(head: list[str], bands: list[Band], typeset: Callable[[str], str], whole: bool) -> str:
    rows = [row["cells"] for band in bands for row in band["rows"]]
    even = all(len(cell) < _LONG_CELL for row in rows for cell in row) and not any(
        "{" in "".join(row) for row in rows if whole
    )
    tab_px = int(_WIDTH_PX / len(head) / (1 + _TAB_EXCESS))
    widths_px = (
        [tab_px + _TAB_EXCESS * (tab_px - _USUAL_FIGURE_PX)] * len(head) if even else _widths_by_length(head, rows)
    )

    def row_html(cells: list[str], marked: bool) -> str:
        cells = [cell or "–" for cell in cells]
        if marked:
            return f"<tr class=marked>{_cells(map(typeset, [f'► {cells[0]}', *cells[1:]]))}</tr>"
        # Up to the last text that is too long, usually the channel's label, each has a cell to wrap in.
        own = max((at for at, cell in enumerate(cells, 1) if not (even and _fits(cell, tab_px))), default=0)
        tabbed = f"<td colspan={len(cells) - own} class=tabbed>{'&#9;'.join(cells[own:])}</td>" if cells[own:] else ""
        return f"<tr>{_cells(map(typeset, cells[:own]))}{tabbed}</tr>"

    bodies = []
    for band in bands:
        lines = [f"<tr class=band><td colspan={len(head)}>{escape(band['name'])}</td></tr>"] if band["name"] else []
        lines += [row_html(row["cells"], row["marked"]) for row in band["rows"]]
        opening = "<tbody class=short>" if len(lines) <= _KEPT_TOGETHER else "<tbody>"
        bodies.append(f"{opening}{''.join(lines)}</tbody>")
    # The last column takes what is left, on either paper.
    columns = "".join(f'<col style="width:{width_px:.2f}px">' for width_px in widths_px[:-1]) + "<col>"
    names = (re.sub(r"\(\S+/\S+\)", r"<nobr>\g<0></nobr>", typeset(name)) for name in head)
    style = f'{" class=whole" if whole or len(rows) < _KEPT_TOGETHER else ""} style="tab-size:{tab_px}px"'
    return f"<table{style}>{columns}<thead><tr>{_cells(names, 'th')}</tr></thead>{''.join(bodies)}</table>"


def table_html(block: Table) -> str:
    return _table(block["head"], block["bands"], lambda text: escape(text).replace("\n", "<br>"), whole=False)


def grid_html(block: RuleGrid) -> str:
    rows: list[BandRow] = [{"cells": list(cells), "marked": False} for cells in block["rows"]]
    return _table(list(block["head"]), [{"name": "", "rows": rows}], formula_html, whole=True)


def formula_html(text: str) -> str:
    """The markup of `Formula`. Only the rules' own text comes here."""
    html = re.sub(r"_\{(.*?)\}", r"<sub>\1</sub>", escape(text))
    html = re.sub(r"\^\{(.*?)\}", r"<sup>\1</sup>", html)
    return re.sub(r"\[\[(.*?)\|(.*?)\]\]", r'<span class="fraction"><span>\1</span><span>\2</span></span>', html)
