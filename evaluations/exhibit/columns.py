"""How a table's columns are set, in the PDF and in Word alike: their widths, and where their figures stand."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from .blocks import with_minus
from .document_data import Band, BandRow, RuleGrid, Table

MARK = "► "
CHANGED = "● "
# A table or a mode of up to this many rows stays on one page.
KEPT_TOGETHER = 8
# What people named. It is set at the left and as it is, even where it looks like a figure.
_NAMES = {"Test channel", "Mode", "Radio", "Other radio", "Antenna", "Antennas", "Alternative antenna", "Position"}
_NAMES |= {"Channel", "Band", "Cellular band", "Row", "Report", "Issued", "Reason", "Revision", "Document", "Pages"}
_NAMES |= {"Radio or coil", "Load", "Probe", "Calibrated", "Uncertainty", "Where", "Unit", "Radios", "Radios and coils"}
_NAMES |= {"SHA-256", "FCC ID", "IC", "PMN", "HVIN", "FVIN", "HMN", "Model"}
_FIGURE = re.compile(r"[-+±−]?[\d.](?:[-+±−~/\d. e]|to)*")
_DECIMALS = re.compile(r"[-−]?\d+(\.\d+)?")
_NO_FIGURE = ("", "–", "none", "not given", "needs the gain", "Pass", "Fail", "Incomplete")
# In em of the table's font: an A4 page's text, the space between two columns, and the widest that text asks for.
_PAGE_EM, _GAP_EM, _WIDEST_EM = 58, 0.8, 22
_MOST_DECIMALS = 6
# The estimate is short for a heading such as "(dBi)", which would then break.
_NARROWEST_EM = 2.2


@dataclass(frozen=True)
class Column:
    heading: str
    share: float
    is_figure: bool
    # How many half digits its longest fraction takes, with the point.
    fraction: int
    # Whether it is text that follows figures, and needs room on its left.
    is_apart: bool

    def indent(self, cell: str) -> int:
        """The half digits that set this cell's decimal point under the others'."""
        is_decimal = _DECIMALS.fullmatch(cell.removeprefix(MARK).removeprefix(CHANGED))
        return max(self.fraction - _fraction(cell), 0) if is_decimal else 0


@dataclass(frozen=True)
class Setting:
    columns: list[Column]
    # With true minus signs, a dash in each empty cell, and the marks of rows and of changed cells.
    bands: list[Band]
    # Whether it needs the smaller font.
    is_tight: bool
    # Whether it stays on one page.
    is_whole: bool


def _fraction(cell: str) -> int:
    digits = cell.partition(".")[2]
    return 2 * min(len(digits), _MOST_DECIMALS) + 1 if digits.isdecimal() else 0


def _width_em(text: str) -> float:
    """An estimate, for bold text in a font like Arial."""
    widths = (
        1.0 if each > "\u25a0" or each in "MWm%" else 0.32 if each in " .,:;()/-fijlrt" else 0.61 for each in text
    )
    return sum(widths)


def setting_of(block: Table | RuleGrid) -> Setting:
    head = list(block["head"])
    bands: list[Band] = (
        block["bands"]
        if block["kind"] == "table"
        else [{"name": "", "rows": [{"cells": list(cells), "marked": False} for cells in block["rows"]]}]
    )
    by_column = list(zip(*(row["cells"] for band in bands for row in band["rows"]), strict=True)) or [()] * len(head)
    are_figures = [_holds_figures(name, set(cells)) for name, cells in zip(head, by_column, strict=True)]
    if block["kind"] == "grid" and not all(are_figures[1:]):
        # Its limits are figures in one band and formulas in the next.
        are_figures = [False] * len(head)
    are_apart = [before and not own for before, own in zip([False, *are_figures], are_figures, strict=False)]
    bands = [{"name": band["name"], "rows": [_typeset(row, are_figures) for row in band["rows"]]} for band in bands]
    distinct = [{row["cells"][at] for band in bands for row in band["rows"]} for at in range(len(head))]
    fractions = [max(map(_fraction, cells), default=0) for cells in distinct]
    least, wanted = zip(*map(_needs_em, head, distinct, are_figures, fractions), strict=True)
    shares = _shares(
        *([each + is_apart for each, is_apart in zip(em, are_apart, strict=True)] for em in (least, wanted))
    )
    columns = list(map(Column, head, shares, are_figures, fractions, are_apart))
    is_whole = block["kind"] == "grid" or sum(len(band["rows"]) for band in bands) < KEPT_TOGETHER
    return Setting(columns, bands, sum(least) > _PAGE_EM, is_whole)


def _holds_figures(heading: str, cells: set[str]) -> bool:
    figures = cells.difference(_NO_FIGURE)
    return heading not in _NAMES and bool(figures) and all(map(_FIGURE.fullmatch, figures))


def _typeset(row: BandRow, are_figures: Sequence[bool]) -> BandRow:
    cells = [
        (with_minus(cell) if is_figure else cell) or "–"
        for cell, is_figure in zip(row["cells"], are_figures, strict=True)
    ]
    for at in row.get("changed", ()):
        cells[at] = CHANGED + cells[at]
    return {**row, "cells": [MARK + cells[0], *cells[1:]] if row["marked"] else cells}


def _needs_em(heading: str, cells: set[str], is_figure: bool, fraction: int) -> tuple[float, float]:
    """The width under which a word or a figure would break, and that at which no cell would."""
    lines = [line for cell in cells for line in cell.splitlines()]
    if is_figure:
        whole = max((_width_em(line) + 0.3 * (fraction - _fraction(line)) for line in lines), default=0)
        least = whole
    else:
        whole = min(max(map(_width_em, lines), default=0), _WIDEST_EM)
        least = min(max((_width_em(word) for line in lines for word in line.split()), default=0), _WIDEST_EM / 2)
        least = max(least, min(whole, _WIDEST_EM / 4))
    least = max(least, _NARROWEST_EM)
    # A heading's font is a little smaller.
    least = max(least, *(0.94 * _width_em(word) for word in heading.replace("time-", "time- ").split() or [""]))
    return least + _GAP_EM, max(least, whole, _width_em(heading) / 2.5) + _GAP_EM


def _shares(least: Sequence[float], wanted: Sequence[float]) -> list[float]:
    if sum(wanted) <= _PAGE_EM:
        widths = [each + (_PAGE_EM - sum(wanted)) / len(wanted) for each in wanted]
    else:
        part = max(_PAGE_EM - sum(least), 0) / max(sum(wanted) - sum(least), 1)
        widths = [low + part * (high - low) for low, high in zip(least, wanted, strict=True)]
    return [each / sum(widths) for each in widths]


def constants_line(block: Table) -> str:
    pairs = "; ".join(f"{name} = {with_minus(value)}" for name, value in block.get("constants", ()))
    return f"In every row: {pairs}." if pairs else ""
