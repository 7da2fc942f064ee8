"""A table of which only the order of the words is left: a row to a line with single spaces, or a cell to a line."""

import re
from itertools import pairwise

from ...notation import fold
from ..grid import Line
from ..headings import Meaning, heading_of, words
from .fitting import Fitter
from .merged import Shown, spread
from .run_on import divisions
from .wording import (
    NAMES,
    QUALIFIER,
    VERDICT,
    is_figure,
    is_heading_word,
    is_title,
    is_word,
    meaning_of,
    name_goes_on,
    names_radio,
    units_in,
)
from .words import Kind, PageLine, Unclear

_MOST_DIVISIONS = 40
_MOST_TITLE_LINES = 3
_MOST_LINES_IN_A_CELL = 4

Table = tuple[list[Line], set[int]]


def table_of(above: list[PageLine], body: list[PageLine], below: list[PageLine]) -> Table:
    """The header and the rows, and the numbers of the lines that they were made of."""
    lines = [line for line in above if line.words]
    end = len(lines)
    while end and not _ends_header(lines[end - 1]):
        end -= 1
    no_headings = Unclear(body[0].number, "the headings above this line cannot be told apart")
    unclear = no_headings
    # The line after the last known heading may be one more, or the first name.
    for stop in [end, end + 1] if 0 < end < len(lines) and not names_radio(lines[end].text) else [end]:
        ways = [(*way, start) for start in _starts(lines[:stop]) for way in _headings(lines[start:stop])]
        readings: list[tuple[list[str], list[Line], set[int]]] = []
        best = (0, 0)
        for surprises, headings, start in sorted(ways, key=lambda way: way[0])[:_MOST_DIVISIONS]:
            if readings and (surprises, start) != best:
                break
            try:
                readings.append((headings, *continued(headings, lines[stop:], body, below)))
                best = (surprises, start)
            except Unclear as failure:
                if failure.number > unclear.number or unclear is no_headings:
                    unclear = failure
        if readings:
            first, last = lines[best[1]].number, lines[stop - 1].number
            headings, rows, numbers = _agreed(readings, first)
            return [Line(first, headings), *rows], numbers | {
                line.number for line in above if first <= line.number <= last
            }
    raise unclear


def _headings(header: list[PageLine]) -> list[tuple[int, list[str]]]:
    """A column of names at the left may have no heading."""
    found = [way for way in divisions(header) if _is_header(way[1])]
    found += [(surprises + 1, ["", *each]) for surprises, each in found if meaning_of(each[0]) in words.UNITS_OF]
    return found


def _is_header(headings: list[str]) -> bool:
    meanings = {meaning_of(heading) for heading in headings} - {Meaning.IGNORED}
    return len(meanings) > 1 and bool(meanings & set(words.UNITS_OF))


def _ends_header(line: PageLine) -> bool:
    if re.fullmatch(r"(?:c?m)?[2²]?[)\]]", line.text) or _has_unit(line):
        return not names_radio(line.text) or line.heads_columns
    if re.search(r"\d", line.text) or names_radio(line.text):
        return line.heads_columns
    return heading_of(line.tokens[-1]).known or is_word("verdict|conclusion|ratio|compliance|required", line.tokens[-1])


def _has_unit(line: PageLine) -> bool:
    """Not the m of Cat M1, or the GHz of a band's name."""
    is_name = re.search(r"\d ?[kmg]hz", fold(line.text)) or (units_in(line.text) == ["m"] and "(" not in line.text)
    return bool(units_in(line.text)) and not is_name


def _starts(lines: list[PageLine]) -> list[int]:
    """Where the header may start. Lines of title may stand above it, but no heading may be left out."""
    top = len(lines)
    while top and not _is_caption(lines[top - 1]):
        top -= 1
    starts = [top]
    while starts[-1] < min(top + _MOST_TITLE_LINES, len(lines) - 1) and _may_be_title(lines[starts[-1] :]):
        starts.append(starts[-1] + 1)
    if top == len(lines):
        return []
    return sorted(starts, key=lambda start: not all(map(is_heading_word, lines[start].tokens[:2])))


def _may_be_title(lines: list[PageLine]) -> bool:
    """Whether the first of these lines can be left out of their header."""
    line, meaning = lines[0], meaning_of(lines[0].text)
    if units_in(line.text) or lines[1].text[0].islower() or is_word(f"{QUALIFIER}|tune-up", line.tokens[-1]):
        return False
    if meaning in (Meaning.IGNORED, Meaning.RESULT):
        return True
    # "Output power" stands as a title before a name or a frequency, where another power follows.
    opening = {meaning_of(each.text) for each in lines[1:4]} | {meaning_of(" ".join(lines[1].tokens[:2]))}
    has_power = any(meaning_of(token) in words.POWERS for each in lines[1:] for token in each.tokens)
    is_power = is_word(r"(?:(?:max\w*\.?|rf|conducted|measured|peak|average|output|tune-up) )+power", line.text)
    return is_power and has_power and bool(opening & {*NAMES, Meaning.CHANNEL, Meaning.FREQUENCY})


def _is_caption(line: PageLine) -> bool:
    if len(line.tokens) > 6 and line.heads_columns and re.search(r"[(\[]", line.text):
        return False
    return names_radio(line.text) or (is_title(line.text) and fold(line.text) != "test result")


def _agreed(
    readings: list[tuple[list[str], list[Line], set[int]]], number: int
) -> tuple[list[str], list[Line], set[int]]:
    """The likeliest reading, if the others differ from it only in names and labels."""
    inputs = {tuple(map(Fitter(headings).inputs, (row.cells for row in rows))) for headings, rows, _ in readings}
    if len(inputs) > 1:
        raise Unclear(number, "the headings that start here can be divided in more than one way")
    return readings[0]


def continued(headings: list[str], above: list[PageLine], body: list[PageLine], below: list[PageLine]) -> Table:
    """The rows under known headings. Lines just above and below the figures may hold names and verdicts."""
    leading = [line for line in above if line.words][-_MOST_LINES_IN_A_CELL:]
    trailing = []
    for line in below:
        if line.kind is not Kind.BLANK and (line.kind is not Kind.WORDS or line.heads_columns or is_title(line.text)):
            break
        trailing.append(line)
    lines = [line for line in (*leading, *body, *trailing) if line.words]
    return _Rows(Fitter(headings), lines, is_by_cell=not any(line.kind is Kind.ROW for line in body)).read()


class _Rows:
    def __init__(self, fitter: Fitter, lines: list[PageLine], is_by_cell: bool) -> None:
        self.fitter, self.lines, self.is_by_cell = fitter, lines, is_by_cell
        self.rows: list[Line] = []
        self.taken: set[int] = set()
        # The rows since the last band row, and the names on lines of their own among them.
        self.block: list[Line] = []
        self.between: list[tuple[float, PageLine]] = []

    def read(self) -> Table:
        at = 0
        while at < len(self.lines):
            line = self.lines[at]
            if count := self._take_row(at):
                at += count
                continue
            if line.kind is not Kind.WORDS and not is_word(words.SUMMARY_WORDS, line.tokens[0]):
                raise Unclear(line.number, self._misfit())
            if self.is_by_cell and is_word(VERDICT, line.text):
                raise Unclear(line.number, self._misfit())
            self.between.append((len(self.block) - 0.5, line))
            at += 1
        self._end_block()
        self._check_names()
        return self.rows, self.taken

    def _misfit(self) -> str:
        first, *_, last = self.fitter.headings
        return f"the cells from here do not fit the {len(self.fitter.headings)} headings from “{first}” to “{last}”"

    def _take_row(self, at: int) -> int:
        """Returns how many lines the row that starts here takes; 0 if none does."""
        for without in range(self.fitter.leading + 1):
            tokens: list[str] = []
            lines = self.lines[at : at + 2 * len(self.fitter.headings)]
            for count, line in enumerate(lines, 1):
                if count > 1 and not self._may_join(lines[:count]):
                    break
                tokens += [line.text] if self.is_by_cell else line.tokens
                if count < len(lines) and lines[count].text.startswith("(") and lines[count].kind is Kind.FIGURE:
                    continue
                readings = self.fitter.readings(tokens, without)
                if self.is_by_cell:
                    readings = [cells for cells in readings if _keeps_figures_apart(cells, lines[:count])]
                if len(readings) > 1:
                    raise Unclear(lines[0].number, "its words can be put under the headings in more than one way")
                if readings and any(map(is_figure, readings[0])):
                    self._add(Line(lines[0].number, readings[0]), line.number)
                    return count
        return 0

    def _may_join(self, lines: list[PageLine]) -> bool:
        *_, before, line = lines
        if self.is_by_cell:
            return True
        if before.kind is Kind.ROW and line.kind is Kind.ROW:
            return False
        # A line of words above a row that has its own name is a band row, unless the name plainly goes on.
        is_wrapped = is_figure(line.tokens[0]) or any(
            name_goes_on(before.text, " ".join(line.tokens[:n])) for n in (1, 2)
        )
        if before.kind is Kind.WORDS and line.kind is Kind.WORDS:
            return is_wrapped or line.text.islower()
        return before.kind is not Kind.WORDS or is_wrapped

    def _add(self, row: Line, last: int) -> None:
        has_name = not self.fitter.leading or all(row.cells[: self.fitter.leading])
        if has_name and self.between and self.between[-1][0] == len(self.block) - 0.5:
            self._end_block()
        self.block.append(row)
        self.taken.update(range(row.number, last + 1))

    def _end_block(self) -> None:
        shown: Shown = {}
        for place, line in self.between:
            if 0 < place < len(self.block) - 1:
                shown[place] = line.text
                self.taken.add(line.number)
        spread(self.fitter.headings, self.block, {0: shown})
        self.rows += self.block
        self.block, self.between = [], []

    def _check_names(self) -> None:
        """LTE 5 with a cell missing reads as LTE and a figure 5. Its neighbours' names give it away."""
        for column in range(self.fitter.leading):
            stems = {re.sub(r" [\d.]+$", "", row.cells[column]) for row in self.rows if " " in row.cells[column]}
            stems -= {""}
            numbered = {row.cells[column].rpartition(" ")[0] for row in self.rows} & stems
            for row in self.rows:
                is_frequency = self.fitter.meanings[column + 1] is Meaning.FREQUENCY and len(row.cells[column + 1]) > 2
                if row.cells[column] in numbered and row.cells[column + 1].isdigit() and not is_frequency:
                    raise Unclear(row.number, self._misfit())


def _keeps_figures_apart(cells: list[str], lines: list[PageLine]) -> bool:
    """With a cell to a line, only a name that plainly goes on takes two lines, and none runs over a blank line."""
    rest = iter(lines)
    for cell in filter(None, cells):
        parts = [next(rest)]
        while len(" ".join(part.text for part in parts)) < len(cell):
            parts.append(next(rest))
        texts = [part.text for part in parts]
        if not is_figure(cell) and not all(name_goes_on(a, b) or b.islower() for a, b in pairwise(texts)):
            return False
        if parts[-1].number - parts[0].number >= len(parts):
            return False
    return True
