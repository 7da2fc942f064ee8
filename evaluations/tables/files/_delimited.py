"""Text to a grid, whatever separates its cells."""

import csv
import io
import re
from itertools import islice

from ...notation import cell_text, is_numeric
from ..grid import MAX_CELLS, MAX_LINES, Grid, Line, too_large

# In order of preference. With spaces, an empty cell leaves no trace, so rows must be checked for width.
SPACED = {"  ": r" {2,}", " ": r"(?<! ) +(?![(\[ ])"}
_SEPARATORS = ("\t", ";", "|", ",", *SPACED)
_SAMPLE_CHARACTERS = 40_000
_MOST_LINES_IN_A_CELL = 8


def grid_of_text(text: str) -> Grid:
    text = re.sub(r"\r{1,2}\n|[\r\x0c\x85\u2028\u2029]", "\n", text).rstrip("\n")
    if text.count("\n") > MAX_LINES:
        raise too_large()
    if stated := re.match(r'"?sep=([\t;|,])"?\n', text, re.I):
        separator, text = stated[1], "\n" + text[stated.end() :]
    else:
        separator = _separator_of(text[:_SAMPLE_CHARACTERS])
    if text.count(separator) > MAX_CELLS:
        raise too_large()
    return Grid(_split(text, separator), separator=separator)


def _separator_of(sample: str) -> str:
    def figures(separator: str) -> int:
        lines = [line for line in _split(sample, separator) if len(line.filled) > 1]
        has_header = any(not any(map(is_numeric, line.filled)) for line in lines)
        return has_header * (1 + sum(any(map(is_numeric, line.filled)) for line in lines))

    # Prose has spaces and commas too, so the likelier separator wins unless it is far behind.
    scores = {separator: figures(separator) for separator in _SEPARATORS if separator in sample}
    marked = {separator: score for separator, score in scores.items() if separator not in SPACED and score > 1}
    scores = marked or scores
    return next((each for each, score in scores.items() if score * 3 >= max(scores.values())), ",")


def _split(text: str, separator: str) -> list[Line]:
    if separator in SPACED:
        rows = [re.split(SPACED[separator], line.strip()) for line in text.split("\n")]
    else:
        if quoted := _quoted(text, separator):
            return quoted
        rows = [[_unquote(cell) for cell in line.split(separator)] for line in text.split("\n")]
    return [Line(number, [cell_text(cell) for cell in row]) for number, row in enumerate(rows, 1)]


def _unquote(cell: str) -> str:
    return re.sub(r'^\s*"([^"]*)"\s*$', r"\1", cell)


def _quoted(text: str, separator: str) -> list[Line] | None:
    """Lines by the rules of CSV, or None where a stray quote would swallow rows."""
    text = re.sub(rf'" +(?=[{separator}\n]|$)', '"', text)
    reader = csv.reader(io.StringIO(text), delimiter=separator, strict=True, skipinitialspace=True)
    lines, number = [], 1
    try:
        for row in islice(reader, MAX_LINES + 1):
            if any(_holds_rows(cell, separator) for cell in row):
                return None
            lines.append(Line(number, [cell_text(cell) for cell in row]))
            number = reader.line_num + 1
    except csv.Error:
        return None
    return lines


def _holds_rows(cell: str, separator: str) -> bool:
    if "\n" not in cell:
        return False
    pieces = re.split(f"[\n{separator}]", cell)
    return cell.count("\n") > _MOST_LINES_IN_A_CELL or (separator in cell and any(map(is_numeric, pieces)))
