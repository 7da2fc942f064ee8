"""Finds the runs of figures on a page, and has each read as a table."""

import re
from collections.abc import Sequence
from itertools import pairwise

from ...notation import cell_text, fold
from ..grid import Line, TableError, too_large
from ..headings import Meaning, words
from . import aligned, unaligned
from .wording import is_figure, is_title, is_unit, meaning_of
from .words import Kind, PageLine, Unclear, Word, pieces_of

_MOST_RUNS = 600
_MOST_FAILURES = 150
_MOST_HEADER_LINES = 80
_MOST_LINES_BETWEEN_FIGURES = 5
_FIGURES = (Kind.ROW, Kind.FIGURE)
_RULED = re.compile(r"[-=_+|─━ ]{5,}")


class UnclearTableError(TableError):
    def __init__(self, line: PageLine, why: str) -> None:
        super().__init__(
            f"Line {line.number}, “{line.text[:60]}”: {why}. This looks like text copied from a PDF, which loses the "
            "columns. Use the PDF itself, or put a tab between the cells."
        )
        self.why = why


def lines_of_words(page: Sequence[Sequence[Word]], letter_width: float = 1) -> list[Line] | None:
    """The grid's lines, numbered from 1 as given. None where there is no table to rebuild.

    Each line lists its words from left to right. `letter_width` is that of an average letter, in the words' unit.
    """
    lines = [
        PageLine(number, [Word(word.left / letter_width, word.right / letter_width, word.text) for word in line])
        for number, line in enumerate(page, 1)
    ]
    return _Page(lines).read()


class _Page:
    def __init__(self, lines: list[PageLine]) -> None:
        self.all = lines
        # A rule drawn with dashes would otherwise part a header from its rows.
        self.lines = [line for line in lines if not _RULED.fullmatch(line.text)]
        # The lines that were rebuilt, and the numbers of those that went into them.
        self.built: dict[int, Line] = {}
        self.taken: set[int] = set()
        # Those of the last table, which may go on after a page break.
        self.headings: list[str] = []
        self.failures = 0
        self.found = self.has_cell_per_line = False

    def read(self) -> list[Line] | None:
        floor = at = runs = 0
        while at < len(self.lines):
            if not self._starts_run(at):
                at += 1
                continue
            end = self._end_of_run(at)
            if sum(len(line.figures) for line in self.lines[at:end]) > 1:
                runs += 1
                if runs > _MOST_RUNS or self.failures > _MOST_FAILURES:
                    raise too_large()
                floor = self._read_run(floor, at, end)
            at = max(end, floor)
        worded = [line for line in self.all if line.words]
        if self.has_cell_per_line:
            self._check_order(worded)
        is_prose = not self.built and 3 * sum(line.kind is Kind.PROSE for line in worded) > len(worded)
        if not self.found and not is_prose:
            return None
        rest = (_as_prose(line) for line in self.all if line.number not in self.taken)
        return sorted([*self.built.values(), *rest], key=lambda line: line.number)

    def _check_order(self, worded: list[PageLine]) -> None:
        """With a cell to a line, some of a table's columns may have been copied apart from the rest."""
        left = [line for line in worded if line.number not in self.taken]
        for line, following in pairwise(left):
            is_input = re.search(r"\((?:db[mi]|m?w|mw/cm2)\)$", fold(line.text)) and following.kind is Kind.FIGURE
            is_names = meaning_of(line.text) in (Meaning.MODE, Meaning.RADIO) and line.is_all_heading
            is_frequency = line.text.endswith("Hz)") and re.fullmatch(r"\d{3,4}(?:\.\d+)?", following.text)
            if (is_input or is_names or is_frequency) and len(line.tokens) < 5:
                raise UnclearTableError(line, "this column stands apart from the rest of its table")

    def _starts_run(self, at: int) -> bool:
        if self.lines[at].kind is Kind.FIGURE and at:
            # The end of a heading: "at" over "20 cm", or the raised 2 of cm².
            return not re.search(r"(?:\bat|@|/ ?c?m)$", fold(self.lines[at - 1].text))
        return self.lines[at].kind in _FIGURES

    def _end_of_run(self, start: int) -> int:
        end, between = start + 1, 0
        for at in range(start + 1, len(self.lines)):
            line = self.lines[at]
            if line.kind in _FIGURES or (line.kind is Kind.PART and not between and not is_title(line.text)):
                if not self._is_page_number(at, start):
                    end, between = at + 1, 0
            elif line.words:
                between += 1
                if line.kind is Kind.PROSE or line.heads_columns or between > _MOST_LINES_BETWEEN_FIGURES:
                    break
        return end

    def _is_page_number(self, at: int, start: int) -> bool:
        alone = not self.lines[at - 1].words and self.lines[start].kind is Kind.ROW
        return alone and bool(re.fullmatch(r"\d\d?", self.lines[at].text))

    def _read_run(self, floor: int, start: int, end: int) -> int:
        """Returns where the table, or what could not be read as one, ends."""
        top = start
        while top > max(floor, start - _MOST_HEADER_LINES) and self.lines[top - 1].kind is not Kind.PROSE:
            top -= 1
        above, body = self.lines[top:start], self.lines[start:end]
        below = self.lines[end : end + 8]
        if _runs_across(body):
            self._leave(body)
            return end
        meanings = {meaning_of(token) for line in above for token in line.tokens} - {Meaning.IGNORED}
        headed = any(line.heads_columns for line in above) and (len(meanings) > 1 or not self.headings)
        if _is_of_limits(above, body) and not _is_spaced_out(body):
            self.headings = []
            return end
        try:
            if headed or not self.headings:
                rows, numbers = _table(above, body, below)
                header = rows.pop(0)
                self.has_cell_per_line |= all(line.kind is not Kind.ROW for line in body)
                self.headings, self.found = header.cells, True
                self.built[header.number] = Line(header.number, header.cells, fresh=True)
            else:
                rows, numbers = unaligned.continued(self.headings, above, body, below)
        except Unclear as unclear:
            self.failures += 1
            self._give_up(unclear, above, body, headed)
            return end
        self.built.update({row.number: row for row in rows})
        self.taken.update(numbers)
        return end + max((count for count, line in enumerate(below, 1) if line.number in numbers), default=0)

    def _give_up(self, unclear: Unclear, above: list[PageLine], body: list[PageLine], headed: bool) -> None:
        header = fold(" ".join(line.text for line in above))
        if _is_of_limits(above, body):
            self.headings = []
            return
        has_inputs = re.search(r"dbm|dbi|dbuv|\bm?w\b(?! ?/)|tune|gain|eirp|power(?! ?density)|功率", header)
        is_channels = any(re.match(r"\d{3}", figure) for line in body for figure in line.figures)
        if headed:
            is_cut_off = "freq" in header and any(re.fullmatch(r"\d{3,4}(?:\.\d+)?", line.text) for line in body)
            matters = is_cut_off or bool(has_inputs and (self.headings or re.search(r"db|freq|hz|频率", header)))
        else:
            matters = is_channels and any(meaning_of(heading) in words.POWERS for heading in self.headings)
        if matters:
            raise UnclearTableError(self.all[unclear.number - 1], unclear.why)
        self._leave(body)
        self.headings = []

    def _leave(self, body: list[PageLine]) -> None:
        """Figures of some other kind of table stay apart as cells, so that they are seen to be unread."""
        for line in body:
            if line.kind is Kind.ROW:
                cells = _cells(line)
                # A fresh line of another width is never taken for a row of the table above.
                if len(cells) == len(self.headings):
                    cells.append("")
                self.built[line.number] = Line(line.number, cells, fresh=True)
                self.taken.add(line.number)


def _is_spaced_out(body: list[PageLine]) -> bool:
    return any(len(line.phrases) > 1 for line in body if line.kind is Kind.ROW)


def _table(above: list[PageLine], body: list[PageLine], below: list[PageLine]) -> tuple[list[Line], set[int]]:
    if not _is_spaced_out(body):
        return unaligned.table_of(above, body, below)
    try:
        return aligned.table_of(above, body, below)
    except Unclear as unclear:
        # Words that stand above one another cannot be read in the order of the text.
        if sum(len(line.phrases) > 1 for line in above) > 1 or aligned.has_gaps(body):
            raise
        try:
            return unaligned.table_of(above, body, below)
        except Unclear:
            raise unclear from None


def _cells(line: PageLine) -> list[str]:
    if len(line.phrases) > 2:
        return [phrase.text for phrase in line.phrases]
    cells: list[str] = []
    for piece in pieces_of(line.tokens):
        if cells and not is_figure(piece) and not is_figure(cells[-1]):
            cells[-1] += f" {piece}"
        else:
            cells.append(piece)
    return cells


def _runs_across(body: list[PageLine]) -> bool:
    """Whether the headings are down the left, or this is the regulator's table of thresholds."""
    labels = [_cells(line)[0] for line in body if line.kind is Kind.ROW]
    if not labels or is_figure(labels[0]):
        return False
    return is_unit(labels[0]) or any(
        meaning_of(label) is Meaning.FREQUENCY and not re.search(r"\d", label) for label in labels[:3]
    )


def _is_of_limits(above: list[PageLine], body: list[PageLine]) -> bool:
    """A rule's own table, whose empty cells and formulas need no reading."""
    header = fold(" ".join(line.text for line in above))
    if re.search(r"dbm|dbi|tune|gain|(?:power|eirp|erp) ?\(m?w\)", header):
        return False
    formulas = any(re.search(r"\d ?/ ?f|\bf ?/ ?\d|\df\b", fold(line.text)) for line in body)
    return formulas or bool(re.search(r"averaging time|magnetic|h-field|a/m|threshold \(mw\)", header))


def _as_prose(line: PageLine) -> Line:
    # Fresh, so that a page number is not taken for a row of the table above.
    return Line(line.number, [cell_text(line.text)], fresh=line.kind in _FIGURES)
