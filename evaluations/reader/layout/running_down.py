"""The rows of ordinary tables. Whatever such a row is named, it heads no table that runs across."""

from collections.abc import Sequence

from ...notation import is_numeric
from ..grid import Line
from ..headings import Meaning, heading_of, words
from .lines import has_figures


def rows_that_run_down(lines: Sequence[Line]) -> set[int]:
    """The indexes of the lines that have a figure under both the frequency and a power of the header above them."""
    rows = set()
    frequencies: list[int] = []
    powers: list[int] = []
    for at, line in enumerate(lines):
        if line.fresh or not has_figures(line):
            meanings = list(enumerate(heading_of(cell).meaning for cell in line.cells))
            frequencies = [column for column, meaning in meanings if meaning is Meaning.FREQUENCY]
            powers = [column for column, meaning in meanings if meaning in words.POWERS]
        elif _has_figure(line, frequencies) and _has_figure(line, powers):
            rows.add(at)
    return rows


def _has_figure(line: Line, columns: list[int]) -> bool:
    return any(is_numeric(line.cell(column)) for column in columns)
