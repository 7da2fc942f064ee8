"""A grid to its tables: where each header and row is, and which radio and mode stand above it."""

import re
from dataclasses import dataclass, field
from itertools import zip_longest

from . import vocabulary as words
from .captions import caption_of, mode_name
from .grid import Grid, Line
from .headings import heading_of
from .spelling import fold, is_empty, is_numeric
from .transposed import upright
from .vocabulary import Meaning

_MOST_HEADER_LINES = 6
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

    @property
    def where(self) -> str:
        return self.grid.where(self.header)

    def indexes(self, *meanings: Meaning) -> list[int]:
        return [index for index, text in enumerate(self.headings) if heading_of(text).meaning in meanings]


@dataclass
class Layout:
    tables: list[Table] = field(default_factory=list)
    prose: list[str] = field(default_factory=list)
    # Lines with several cells that went into no table.
    skipped: list[Line] = field(default_factory=list)


def _has_figures(line: Line) -> bool:
    return any(map(is_numeric, line.filled))


def _is_single(line: Line) -> bool:
    return len(set(line.filled)) == 1


def _is_labelled(line: Line) -> bool:
    """ "Test mode: | 802.11b", or a note."""
    first = fold(line.filled[0])
    return (first.endswith(":") and len(line.filled) < 5) or bool(re.match(words.NOTE_WORDS, first) and first != "#")


def _joined(lines: list[Line]) -> list[str]:
    """One heading per column, from a header of several lines."""
    headings: list[list[str]] = []
    for parts in zip_longest(*(line.cells for line in lines), fillvalue=""):
        filled, own = list(parts), heading_of(" ".join(parts))
        vague = not own.known or own.meaning in (*words.MEASURED_POWERS, Meaning.GAIN)
        # Pasted text keeps a merged heading only in its first column.
        if any(parts) and headings and vague and not own.says("power|gain|eirp"):
            first = next(depth for depth, part in enumerate(parts) if part)
            if any(headings[-1][first:]) and (own.known or not parts[first][0].isalnum() or len(own.key) < 20):
                filled[:first] = headings[-1][:first]
        headings.append(filled)
    return [" ".join(dict.fromkeys(part for part in parts if part)) for parts in headings]


def _known(headings: list[str]) -> set[Meaning]:
    return {heading_of(text).meaning for text in headings if len(text) < 120} - {Meaning.IGNORED}


def _header_at(lines: list[Line], start: int) -> list[Line]:
    """The lines of the header that starts here, if one does."""
    top = lines[start]
    if _has_figures(top) or _is_labelled(top) or not _known(top.filled):
        return []
    block = [top]
    for line in lines[start + 1 : start + 2 * _MOST_HEADER_LINES]:
        if line.fresh or _has_figures(line) or (line.filled and not _continues_header(line)):
            break
        if not line.filled and len(block) > 1 and not block[-1].filled:
            break
        if _is_own_header(line, top):
            return []
        block.append(line)
    left = min(index for line in block for index, cell in enumerate(line.cells) if cell)
    if _is_single(top) and top.cell(left):
        return []
    known = _known(_joined(block))
    if len(known) < 2 and not (known & {Meaning.FREQUENCY, *words.POWERS} and len(top.filled) > 1):
        return []
    # "Tested by | A. N. | Mode | x" above the real header only blurs it.
    below = [line for line in block[1:] if line.filled]
    return [] if below and len(_known(_joined(below))) > len(known) else block


def _is_own_header(line: Line, above: Line) -> bool:
    """Whether `line` heads the same things again, in words and not in units alone. Then `above` is a title."""
    worded = _known([cell for cell in line.filled if heading_of(cell).says(r"^[a-z]{4}") and cell not in above.cells])
    return Meaning.FREQUENCY in worded and len(worded & _known(above.filled)) > 1


def _continues_header(line: Line) -> bool:
    if _is_single(line):
        # A unit alone, or the rest of a broken heading; not a band row.
        heading = heading_of(line.text)
        return bool(re.match(r" *<", heading.key)) or (heading.known and not line.cell(0) and not caption_of(line.text))
    return not _is_labelled(line) and not any(re.search(r"(?i)^[-+]?\d+\w?$|^nan$", cell) for cell in line.filled)


class _Walk:
    """Reads a grid from top to bottom."""

    def __init__(self, grid: Grid) -> None:
        self.grid, self.layout = grid, Layout()
        self.table: Table | None = None
        self.radio = self.mode = self.title = ""
        # The lines of text since the last row, each with whether a gap comes before it.
        self.waiting: list[tuple[str, bool]] = []
        self.after_gap = True

    def run(self) -> Layout:
        lines, index = upright(self.grid.lines), 0
        while index < len(lines):
            line = lines[index]
            if not any(re.search(r"[^-=:+ ]", cell) for cell in line.filled):
                self.after_gap = True
            elif header := _header_at(lines, index):
                self._start_table(header)
                index += len(header) - 1
            else:
                self._take(line)
                self.after_gap = False
            index += 1
        return self.layout

    def _start_table(self, header: list[Line]) -> None:
        self.mode, self.after_gap = "", False
        captions = [caption for text, _ in self.waiting if (caption := caption_of(text))]
        named_radio = False
        for caption in captions:
            if caption.radio:
                self.radio, self.mode, self.title, named_radio = caption.name, "", "", True
            elif caption.mode or (named_radio and caption is captions[-1]):
                self.mode = caption.name
            elif not named_radio:
                self.title = caption.name
        self.waiting = []
        self.table = Table(self.grid, header[0], _joined(header), title=self.title)
        self.layout.tables.append(self.table)

    def _take(self, line: Line) -> None:
        if self.table and self._is_row(self.table, line):
            self._take_band_rows(self.table)
            self.table.rows.append(TableRow(line, self.radio, self.mode))
            return
        self.layout.prose.append(line.text)
        if _is_single(line) or _is_labelled(line):
            self.waiting.append((line.text, self.after_gap or line.fresh))
            return
        self.layout.skipped.append(line)
        if line.fresh or _is_threshold_header(line):
            self.table = None
        elif self.table and not _has_figures(line):
            if (self.after_gap or self.waiting) and len(line.filled) > 2 and not self._names_only(self.table, line):
                self.table = None
            else:
                self.waiting.append((" ".join(cell for cell in line.filled if not is_empty(cell)), self.after_gap))

    @staticmethod
    def _names_only(table: Table, line: Line) -> bool:
        keys = table.indexes(*_KEYS)
        return all(is_empty(cell) or index in keys for index, cell in enumerate(line.cells))

    def _is_row(self, table: Table, line: Line) -> bool:
        frequency = any(is_numeric(line.cell(index)) for index in table.indexes(Meaning.FREQUENCY))
        powers = [line.cell(index) for index in table.indexes(*words.POWERS)]
        if line.fresh and len(line.cells) != len(table.header.cells) or _is_threshold_header(line):  # noqa: RUF021
            return False
        if frequency and any(map(is_numeric, powers)):
            return True
        first = line.filled[0]
        if _is_labelled(line) or re.fullmatch(words.SUMMARY_WORDS, fold(first)):
            return False
        if _is_single(line):
            # A frequency with nothing beside it is a row with no power, unless it is a band row: "2.4 GHz".
            return is_numeric(first) and not re.search("[a-z]", fold(first)) and len(line.filled) < 3
        beside_rows = not self.after_gap and not self.waiting and not line.fresh
        # "Antenna gain | 2 dBi" under a table is prose, and so is a sentence with a comma in it.
        wordy = len(first.split()) > 6 or (not is_numeric(first) and heading_of(first).meaning in words.UNITS_OF)
        if wordy and not (len(line.filled) > 2 and (frequency or any(map(is_numeric, powers)))):
            return False
        garbled = (
            beside_rows
            and any(not is_empty(cell) for cell in powers)
            and len(line.filled) >= len(_known(table.headings))
        )
        return garbled or any(
            re.match(r"[-+±<]? ?\d", fold(line.cell(index)))
            for index in table.indexes(*words.UNITS_OF, Meaning.CHANNEL)
        )

    def _take_band_rows(self, table: Table) -> None:
        has_radio, has_mode = table.indexes(Meaning.RADIO), table.indexes(Meaning.MODE)
        for position, (text, after_gap) in enumerate(self.waiting, 1):
            caption, last = caption_of(text), position == len(self.waiting)
            if (
                caption
                and not caption.mode
                and not has_radio
                and (has_mode or (caption.radio and (after_gap or not last)))
            ):
                self.radio, self.mode = caption.name, ""
            elif caption or (last and len(text) < 40 and not re.match(words.NOTE_WORDS, fold(text))):
                self.mode = mode_name(text)
        self.waiting = []


def _is_threshold_header(line: Line) -> bool:
    """MHz | 5 | 10 | 15: the regulator's table of thresholds, which exhibits quote."""
    return (
        "5 10 15 20" in " ".join(re.sub(r"\D", "", cell) for cell in line.filled)
        and not is_numeric(line.filled[0])
        and "hz" in fold(line.filled[0])
    )


def layout_of(grids: list[Grid]) -> list[Layout]:
    layouts = [_Walk(grid).run() for grid in grids]
    for grid, layout in zip(grids, layouts, strict=True):
        rows = [row for table in layout.tables for row in table.rows]
        sheet = caption_of(grid.sheet) if grid.sheet else None
        # The sheet's name is the radio, unless headings divide the sheet among several.
        if sheet and sheet.radio and len({row.radio for row in rows}) == 1:
            for row in rows:
                row.radio = sheet.name
        for table in layout.tables if sheet and not sheet.radio else ():
            for row in table.rows:
                if sheet and sheet.mode:
                    row.mode = row.mode or sheet.name
            if sheet and not sheet.mode and len({each.title for each in layout.tables}) == 1:
                table.title = sheet.name if len(grids) > 2 or not table.title else table.title
    _name_by_title([table for layout in layouts for table in layout.tables if table.rows])
    return layouts


def _name_by_title(tables: list[Table]) -> None:
    """Headings that we do not know are names only where they tell tables of one kind apart."""
    for table in tables:
        kind = _known(table.headings) & set(words.POWERS)
        titles = {other.title for other in tables if _known(other.headings) & kind}
        if table.title and len(titles) > 1:
            for row in table.rows:
                row.radio = table.title if table is not tables[0] or not row.radio else row.radio
