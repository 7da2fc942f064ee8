"""A grid to its tables: where each header and row is, and which radio and mode stand above it."""

import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import accumulate, takewhile

from ...notation import fold, is_empty, is_numeric
from ...rules.inputs import technologies_in
from ..grid import Grid, Line
from ..headings import Meaning, heading_of, words
from .captions import caption_of, mode_name
from .footnotes import without_footnote_marks
from .forms import with_forms_as_tables
from .lines import (
    has_figures,
    header_at,
    is_labelled,
    is_run_together,
    is_single,
    is_threshold_header,
    joined,
    meanings_in,
    names_mode,
)
from .losses import losses_included
from .rule_tables import is_limit_row, is_threshold_row
from .table import Layout, Table, TableRow
from .transposed import upright
from .unpivoting import unpivoted

_RADIATED = r"\be\.?i?\.?r\.?p\b"
_ALL_RADIATED = rf"(?:(?:powers|values|levels|figures)(?: \w+){{0,3}} are|power is) (?:\w+ ){{0,2}}{_RADIATED}"
_FULL_LINE = 60
_KEYS = (Meaning.FREQUENCY, Meaning.CHANNEL, Meaning.MODE, Meaning.RADIO, Meaning.DETAIL)


class Walk:
    """Reads a grid from top to bottom."""

    def __init__(self, grid: Grid) -> None:
        self.grid, self.layout = grid, Layout()
        self.table: Table | None = None
        self.radio = self.mode = self.title = ""
        # The lines of text since the last row, each with whether a gap comes before it.
        self.waiting: list[tuple[str, bool]] = []
        self.after_gap = True
        # Band rows can stand on one another: 802.11a, then U-NII-1.
        self.bands: list[str] = []
        # Whether the lines are known to be of some other kind of table.
        self.foreign = False
        self.among_thresholds = False

    def run(self, *, as_form: bool = False) -> Layout:
        lines = without_footnote_marks(self.grid, self.layout.notes)
        if as_form:
            lines = with_forms_as_tables(lines, self.layout.spare, is_report=bool(self.grid.titles))
        lines = unpivoted(upright(lines), self.layout.spare, is_spaced=self.grid.separator.startswith(" "))
        index = 0
        while index < len(lines):
            line = lines[index]
            if not any(re.search(r"[^-=:+ ]", cell) for cell in line.filled):
                self.after_gap = True
            elif self._quotes_a_rule(line):
                self.layout.quoted.append(line)
                self.table = self.table if self.table and self.table.of_rule else None
                self.foreign, self.waiting = True, []
            elif not self._gives_an_antenna(line) and (header := header_at(lines, index)):
                self._start_table(header)
                index += len(header) - 1
            else:
                self._take(line)
                self.after_gap = False
            index += 1
        # A header with no rows may have been text after all.
        unused = [(line, None) for table in self.layout.tables if not table.rows for line in table.header_lines]
        self.layout.loose += [(line, table) for line, table in unused if line.filled]
        self.layout.loose.sort(key=lambda each: each[0].number)
        self.layout.prose += [line.text for line, _ in unused]
        headed = [table for table in self.layout.tables if table.has_power and table.indexes(Meaning.FREQUENCY)]
        if headed and self.grid.sheet and not any(table.rows for table in self.layout.tables):
            self.layout.notes.append(f"{headed[0].where}: the sheet has a header and no rows, so it gives no channel.")
        if any(re.search(_ALL_RADIATED, fold(text[:300])) for text in self.layout.prose):
            for table in self.layout.tables:
                table.said_radiated = True
        included = losses_included(self.layout.prose)
        for table in self.layout.tables:
            table.said_included = included
        return self.layout

    @property
    def _beside_rows(self) -> bool:
        return not self.after_gap and not self.waiting

    def _gives_an_antenna(self, line: Line) -> bool:
        """Such a row of our own format may have no figure, and is still no header."""
        table = self.table if self._beside_rows and not line.fresh else None
        ports = [index for index in table.indexes(Meaning.PORT) if line.cell(index)] if table else []
        return table is not None and bool(ports) and line.cell(ports[0]) != table.headings[ports[0]]

    def _quotes_a_rule(self, line: Line) -> bool:
        table = self.table
        if line.is_reshaped:
            return False
        if table and table.of_rule and not line.fresh and has_figures(line):
            return True
        if table and table.has_power and self._beside_rows and not line.fresh:
            return False
        if is_threshold_header(line, self.waiting[-1][0] if self.waiting else ""):
            self.among_thresholds = True
            return True
        return is_limit_row(line) or (self.among_thresholds and is_threshold_row(line))

    def _whole_lines(self) -> Iterator[str]:
        """The waiting lines, less those on a page that only end the sentence above them."""
        above = ""
        for text, after_gap in self.waiting:
            runs_on = self.grid.pages and not after_gap and len(above) > _FULL_LINE and above[-1].isalnum()
            if not runs_on or technologies_in(text):
                yield text
            above = text

    def _start_table(self, header: list[Line]) -> None:
        self.among_thresholds = False
        captions = [caption for text in self._whole_lines() if (caption := caption_of(text))]
        self.after_gap = False
        is_alike = self.table and self.table.header.is_reshaped == header[0].is_reshaped
        if self.table and is_alike and self.table.headings == joined(header) and not captions:
            # The header again, after a page break.
            self.waiting = []
            self.table.header_lines += header
            return
        self.mode, self.bands, self.foreign = "", [], False
        named_radio, title = False, ""
        for caption in captions:
            if caption.radio:
                self.radio, self.mode, self.title, named_radio = caption.name, "", "", True
            elif caption.mode or (named_radio and caption is captions[-1]):
                self.mode = caption.name
            elif not named_radio:
                self.title = title = caption.name
        self.table = Table(self.grid, header[0], joined(header), [], self.title, named_radio, list(header))
        above = fold(self.waiting[-1][0]) if self.waiting else ""
        self.table.said_radiated = len(above.split()) < 7 and bool(re.search(rf"{_RADIATED}(?! ?[=(<≤])", above))
        self.table.own_title = bool(title) and not named_radio
        self.table.bare_title = any(fold(text).strip(": ") == fold(title) for text, _ in self.waiting)
        self.waiting = []
        self.layout.tables.append(self.table)

    def _resume(self, line: Line) -> None:
        """A Word table with no header goes on from the last one, whatever stands between them."""
        last = next((table for table in reversed(self.layout.tables) if table.rows and table.has_power), None)
        if (
            last
            and not last.header.is_reshaped
            and len(line.cells) == len(last.header.cells)
            and _fits_rows(line, last)
        ):
            self.layout.notes.append(
                f"{self.grid.where(line)}: read as more rows of the table in {last.where.lower()}."
            )
            self.table, self.foreign = last, False

    def _take(self, line: Line) -> None:
        if line.fresh and not (self.table and self.table.has_power):
            self._resume(line)
        if self.table and self._is_row(self.table, line):
            self._take_band_rows(self.table)
            self.table.rows.append(TableRow(line, self.radio, self.mode))
            return
        self.layout.prose.append(line.text)
        within = self.table if self.table and self.table.has_power and not line.fresh and not self.after_gap else None
        self.layout.loose.append((line, None if within and within.header.is_reshaped else within))
        if is_single(line) or is_labelled(line) or _is_caption_in_cells(line):
            text = f"Mode: {line.filled[-1]}" if names_mode(line) else line.text
            self.waiting.append((text, self.after_gap or line.fresh))
            return
        if self.layout.tables and not self.foreign and _resembles_rows(line, self.layout.tables[-1]):
            self.layout.strays.append(line)
            return
        self.layout.skipped.append(line)
        if line.fresh:
            self.table, self.foreign = None, True
        elif self.table and not has_figures(line):
            if (self.after_gap or self.waiting) and len(line.filled) > 2 and not self._names_only(self.table, line):
                self.table = None
            else:
                self.waiting.append((" ".join(cell for cell in line.filled if not is_empty(cell)), self.after_gap))

    @staticmethod
    def _names_only(table: Table, line: Line) -> bool:
        keys = table.indexes(*_KEYS)
        return all(is_empty(cell) or index in keys for index, cell in enumerate(line.cells))

    def _is_row(self, table: Table, line: Line) -> bool:
        if table.header.is_reshaped:
            return line.is_reshaped
        frequency = any(is_numeric(line.cell(index)) for index in table.indexes(Meaning.FREQUENCY))
        powers = [line.cell(index) for index in table.indexes(*words.POWERS)]
        if line.fresh and len(line.cells) != len(table.header.cells):
            return False
        if frequency and any(map(is_numeric, powers)):
            return not _is_total(line, table)
        if len(line.filled) > 1 and any(line.cell(index) for index in table.indexes(Meaning.PORT)):
            return True
        first = line.filled[0]
        if is_labelled(line) or re.fullmatch(words.SUMMARY_WORDS, fold(first)):
            return False
        beside_rows = self._beside_rows and not line.fresh
        if is_single(line):
            # A frequency with nothing beside it is a row with no power. "2.4 GHz" is a band row.
            lone = len(line.filled) < 3 and re.fullmatch(r"[-\d.,]+|\d{3}[\d.,]* ?[km]hz", fold(first))
            return bool(lone) or (beside_rows and len(line.filled) == 1 and is_run_together(line, len(table.headings)))
        # "Antenna gain | 2 dBi" under a table is prose, and so is a sentence with a comma in it.
        wordy = len(first.split()) > 6 or (not is_numeric(first) and heading_of(first).meaning in words.UNITS_OF)
        if wordy and not (len(line.filled) > 2 and (frequency or any(map(is_numeric, powers)))):
            return False
        garbled = (
            beside_rows
            and any(not is_empty(cell) for cell in powers)
            and len(line.filled) >= len(meanings_in(table.headings))
        )
        return garbled or any(
            re.match(r"[-+±<≤]?=? ?\d", fold(line.cell(index)))
            for index in table.indexes(*words.UNITS_OF, Meaning.CHANNEL)
        )

    def _take_band_rows(self, table: Table) -> None:
        has_radio, has_mode = table.indexes(Meaning.RADIO), table.indexes(Meaning.MODE)
        bands: list[str] = []
        for position, (text, after_gap) in enumerate(self.waiting, 1):
            caption, last = caption_of(text), position == len(self.waiting)
            if (
                caption
                and not caption.mode
                and not has_radio
                and (has_mode or (caption.radio and (after_gap or not last)))
            ):
                self.radio, self.mode, self.bands = caption.name, "", []
            elif caption or (last and len(text) < 40 and not re.match(f"{words.NOTE_WORDS}|page", fold(text))):
                bands.append(mode_name(text))
        if bands:
            # A mode above the header may be the first of two.
            above = [self.mode] if self.mode and not table.rows and not has_mode else self.bands[: -len(bands)]
            self.bands = above + bands
            self.mode = " ".join(self.bands)
        self.waiting = []


def _is_total(line: Line, table: Table) -> bool:
    """A spreadsheet's total row, which adds up even the frequencies."""
    if len(table.rows) < 2 or not re.fullmatch(words.SUMMARY_WORDS, fold(line.filled[0])):
        return False
    index = table.indexes(Meaning.FREQUENCY)[0]
    try:
        total = Decimal(line.cell(index))
        sums = accumulate(Decimal(row.line.cell(index)) for row in table.rows)
        return list(takewhile(lambda each: each <= total, sums))[len(table.rows) - 1 :] == [total]
    except ArithmeticError:
        return False


def _is_caption_in_cells(line: Line) -> bool:
    """WLAN | Antenna gain: 4 dBi"""
    return not has_figures(line) and bool(re.search(r"gain\D{0,20}\d[\d.,]* ?db[id]", fold(line.text)))


def _fits_rows(line: Line, table: Table) -> bool:
    """Whether a line has figures just where the table's last row has them, and a frequency among them."""
    above = table.rows[-1].line
    figures = table.indexes(Meaning.FREQUENCY, *words.POWERS)
    return bool(table.indexes(Meaning.FREQUENCY)) and all(
        is_numeric(line.cell(index)) == is_numeric(above.cell(index)) for index in figures
    )


def _resembles_rows(line: Line, table: Table) -> bool:
    indexes = table.indexes(Meaning.FREQUENCY)
    if table.header.is_reshaped:
        return False
    if not indexes or not table.rows or line.fresh or len(line.filled) != len(table.rows[-1].line.filled):
        return False
    here, above = line.cell(indexes[0]), table.rows[-1].line.cell(indexes[0])
    has_power = any(is_numeric(line.cell(index)) for index in table.indexes(*words.POWERS))
    return has_power and is_numeric(here) and len(here) == len(above) and here[0] == above[0]
