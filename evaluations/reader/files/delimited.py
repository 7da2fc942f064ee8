"""Text to a grid, whatever separates its cells."""

import csv
import io
import re
from itertools import islice, pairwise

from ...notation import cell_text, is_numeric
from ..grid import MAX_CELLS, MAX_LINES, Grid, Line, too_large
from ..headings import Meaning, heading_of, words
from ..unruled import lines_of_text, without_phantoms

# In order of preference. With spaces, an empty cell leaves no trace, so rows must be checked for width.
SPACED = {"  ": r" {2,}", " ": r"(?<! ) +(?![(\[ ])"}
_SEPARATORS = ("\t", ";", "|", ",", *SPACED)
_SAMPLE_CHARACTERS = 40_000
_MOST_LINES_IN_A_CELL = 8
_MOST_HEADER_LINES = 8


def grid_of_text(text: str) -> Grid:
    text = re.sub(r"\r{1,2}\n|[\r\x0c\x85\u2028\u2029]", "\n", text).rstrip("\n")
    if text.count("\n") > MAX_LINES:
        raise too_large()
    if stated := re.match(r'"?sep=([\t;|,])"?\n', text, re.I):
        separator, text = stated[1], "\n" + text[stated.end() :]
    elif ours := re.match(r"radio([\t;,])mode\1channel\1frequency_mhz\1", text):
        # Its cells may hold more semicolons than a short table has commas.
        separator = ours[1]
    else:
        sample = text[:_SAMPLE_CHARACTERS]
        separator = _separator_of(sample)
        # A page of prose has commas too, so a separator must be seen to part a table.
        is_parted = separator not in SPACED and any(_parts_table(each, separator) for each in (sample[:1000], sample))
        if not is_parted and (rebuilt := lines_of_text(text)):
            return Grid(rebuilt, separator="  ")
    if text.count(separator) > MAX_CELLS:
        raise too_large()
    lines = _split(text, separator)
    return Grid(without_phantoms(lines) if separator == "\t" else lines, separator=separator)


def _parts_table(sample: str, separator: str) -> bool:
    """Whether some line of short cells has a heading among them, and a line soon after it a figure."""
    since_header, lines = None, _split(sample, separator)
    if _is_headed_at_the_left(lines):
        return True
    for line in lines:
        filled = line.filled
        if len(filled) < 2:
            continue
        figures = [cell for cell in filled if is_numeric(cell)]
        if separator == "\t" and (len(filled) > 2 or len(figures) > 1):
            return True
        is_parted = not any(re.search(r"\d \S*\d \S*\d|\d{3} -?\d+$", cell) for cell in filled)
        if figures and is_parted and since_header is not None and line.number - since_header <= _MOST_HEADER_LINES:
            return True
        if sum(heading_of(cell).known and len(cell.split()) < 7 for cell in filled) > 1 or (
            len(filled) < 4 and all(len(cell.split()) < 4 for cell in filled) and heading_of(filled[0]).unit
        ):
            since_header = line.number
    return False


def _is_headed_at_the_left(lines: list[Line]) -> bool:
    labels = [line.filled[0] for line in lines if len(line.filled) > 1 and all(map(is_numeric, line.filled[1:]))]
    meanings = {heading_of(label).meaning for label in labels if not re.search(r"\d", label)}
    is_turned = Meaning.GAIN in meanings or (Meaning.FREQUENCY in meanings and bool(meanings & set(words.POWERS)))
    return is_turned or any(_heads_frequencies(line, below) for line, below in pairwise(lines))


def _heads_frequencies(line: Line, below: Line) -> bool:
    """Mode,2402,2480"""
    is_short = 2 < len(line.cells) == len(below.cells) and len(line.cells[0].split()) < 4
    if not is_short or heading_of(line.cells[0]).meaning not in (Meaning.MODE, Meaning.RADIO, Meaning.DETAIL):
        return False
    return sum(map(is_numeric, line.filled)) > 1 and sum(map(is_numeric, below.filled)) > 1


def _separator_of(sample: str) -> str:
    def figures(separator: str) -> int:
        lines = [line for line in _split(sample, separator) if len(line.filled) > 1]
        has_header = any(not any(map(is_numeric, line.filled)) for line in lines)
        has_header = has_header or (separator not in SPACED and _is_headed_at_the_left(lines))
        return 1 + sum(any(map(is_numeric, line.filled)) for line in lines) if has_header else 0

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
