"""A grid to its tables: where each header and row is, and which radio and mode stand above it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from itertools import accumulate, takewhile

from ...notation import fold, is_empty, is_numeric
from ...rules.inputs import technologies_in
from ..grid import Grid, Line, Spot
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
from .rule_tables import is_limit_row, is_threshold_row
from .transposed import upright
from .unpivoting import unpivoted

_RADIATED = r"\be\.?i?\.?r\.?p\b"
_ALL_RADIATED = rf"(?:(?:powers|values|levels|figures)(?: \w+){{0,3}} are|power is) (?:\w+ ){{0,2}}{_RADIATED}"
_FULL_LINE = 60
_KEYS = (Meaning.FREQUENCY, Meaning.CHANNEL, Meaning.MODE, Meaning.RADIO, Meaning.DETAIL)


@dataclass
class TableRow:
    line: Line
    radio: str
    mode: str


@dataclass
class Table:
    grid: Grid
    header: Line
    headings: list[str]
    rows: list[TableRow] = field(default_factory=list)
    # A heading that may be the name of a radio, or only a title.
    title: str = ""
    names_radio: bool = False
    # Every line of its header, and of the header's repeats.
    header_lines: list[Line] = field(default_factory=list)
    # Whether the title stands right above this table, and whether it says no more than a name.
    own_title: bool = False
    bare_title: bool = False
    # Whether its caption, or a note in its grid, calls its powers EIRP or ERP.
    said_radiated: bool = False
    # Only for one that a person marked out: the meanings that they gave, by column.
    meanings: dict[int, str] | None = None

    @property
    def where(self) -> str:
        return self.grid.where(self.header)

    @cached_property
    def _meanings(self) -> list[Meaning]:
        return [heading_of(text).meaning for text in self.headings]

    def indexes(self, *meanings: Meaning) -> list[int]:
        return [index for index, meaning in enumerate(self._meanings) if meaning in meanings]

    @property
    def hidden_columns(self) -> set[int]:
        """For a table that was turned upright, these are the sheet's hidden rows."""
        if not self.header.origins:
            return self.grid.hidden_columns
        hidden_rows = {line.number for line in self.grid.lines if line.hidden}
        turned = {index for index, spot in enumerate(self.header.origins) if spot.row in hidden_rows}
        cells = (cell for row in self.rows if self.header.is_reshaped for cell in enumerate(row.line.origins or ()))
        return turned | {index for index, spot in cells if spot.column in self.grid.hidden_columns}

    @cached_property
    def has_power(self) -> bool:
        return bool(self.indexes(*words.POWERS)) and not self.of_rule

    @cached_property
    def of_rule(self) -> bool:
        """Whether it is a rule's own table of limits. Such a table gives no power in dBm, and no gain."""
        headings = [heading_of(text) for text in self.headings]
        of_a_device = any(each.unit == "dbm" or each.meaning in (Meaning.GAIN, *words.TUNE_UPS) for each in headings)
        return not of_a_device and any(each.says(words.SAYS_RULE_TABLE) for each in headings)


@dataclass
class Layout:
    tables: list[Table] = field(default_factory=list)
    prose: list[str] = field(default_factory=list)
    # Lines with several cells that went into no table.
    skipped: list[Line] = field(default_factory=list)
    # Lines that look like rows of the table before them, but follow something that ended it.
    strays: list[Line] = field(default_factory=list)
    # Every line that is in no table, with the channel table that it stands within or right under.
    loose: list[tuple[Line, Table | None]] = field(default_factory=list)
    # The rows of a rule's own tables of limits and thresholds.
    quoted: list[Line] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    # The cells of a reshaped table that only head or repeat others.
    spare: list[Spot] = field(default_factory=list)


class _Walk:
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
            lines = with_forms_as_tables(lines, self.layout.spare)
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


def _cells_read(layout: Layout) -> tuple[int, int]:
    """The figures, and then all."""
    cells = [cell for table in layout.tables if table.has_power for row in table.rows for cell in row.line.filled]
    return sum(map(is_numeric, cells)), len(cells)


def _walked(grids: list[Grid]) -> list[Layout]:
    """Beside a table of channels, labels and values only describe the product. Without one, they are the channels."""
    layouts = [_Walk(grid).run() for grid in grids]
    tables = [table for layout in layouts for table in layout.tables if table.rows and table.has_power]
    if any(table.header.is_reshaped or not table.header.origins for table in tables):
        return layouts
    forms = (_Walk(grid).run(as_form=True) for grid in grids)
    return [max(pair, key=_cells_read) for pair in zip(forms, layouts, strict=True)]


def layout_of(grids: list[Grid]) -> list[Layout]:
    layouts = _walked(grids)
    shown = [layout for grid, layout in zip(grids, layouts, strict=True) if not grid.hidden]
    sheets = sum(bool(layout.tables) for layout in shown)
    for grid, layout in zip(grids, layouts, strict=True):
        rows = [row for table in layout.tables for row in table.rows]
        sheet = caption_of(grid.sheet) if grid.sheet else None
        # The sheet's name is the radio, unless headings divide the sheet among several.
        if sheet and sheet.radio and len({row.radio for row in rows}) == 1:
            for row in rows:
                row.radio = sheet.name
            for table in layout.tables:
                table.names_radio = True
        for table in layout.tables if sheet and not sheet.radio else ():
            for row in table.rows:
                if sheet and sheet.mode:
                    row.mode = row.mode or sheet.name
            if sheet and not sheet.mode and len({each.title for each in layout.tables}) == 1:
                table.title = sheet.name if sheets > 1 or not table.title else table.title
    _name_by_title([table for layout in shown for table in layout.tables if table.rows])
    return layouts


def _name_by_title(tables: list[Table]) -> None:
    """Headings that we do not know are names only where they tell tables of one kind apart."""
    kinds = [meanings_in(table.headings) & set(words.POWERS) for table in tables]
    titles = {
        power: {table.title for table, kind in zip(tables, kinds, strict=True) if power in kind}
        for power in words.POWERS
    }
    for table, kind in zip(tables, kinds, strict=True):
        if table.title and any(len(titles[power]) > 1 for power in kind):
            for row in table.rows:
                row.radio = table.title if table is not tables[0] or not row.radio else row.radio
