"""A region's lines, or the figures that were pointed at, to a table whose columns have their meanings."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from ...notation import fold, is_numeric, name_key
from ...rules.inputs import technologies_in
from ..choices import chosen_heading, describe
from ..grid import MAX_COLUMNS, Box, Cell, Grid, Line, Spot, TableError, Typed
from ..headings import Meaning, heading_of, words
from ..layout import Table, TableRow
from ..ledger import holds_figure
from ..mapping_data import Figure, Region
from .laying import line_of

_LONGEST_BAND = 40
_COMMON_BANDS_MHZ = ((433, 435), (863, 928), (2400, 2500), (5150, 7125))
_WORDS_OF_A_CAPTION = 12
_MOST_GUESSED_HEADER_ROWS = 6
_FREQUENCY = "Frequency (MHz)"
_A_POWER = "Measured power (dBm)"
_TUNE_UP = "Tune-up range (dBm)"
# The texts of a row that are its names, and no columns.
_NAMES = (Meaning.RADIO, Meaning.MODE)
# Not a standard's number, nor a channel's width.
_A_FREQUENCY = re.compile(
    r"(?:[a-z]+\.? ?\d{0,3}[ :/(]+)?((?!802\.1|160\b|320\b)\d{3,5}(?:[.,]\d+)?)(?: ?mhz)?\)?", re.I
)
_A_CHANNEL = re.compile(r"((?:ch(?:annel)?\.? ?\d+|(?:low|mid|high)\w*(?: ch\w*)?))", re.I)
Placed = tuple[Cell, Spot]


class _Across(NamedTuple):
    # What the header says of each channel; and the heading and meaning that their columns share.
    what: str
    heading: str
    meaning: str
    # By column.
    texts: dict[int, str]


def meaning_of(key: str) -> Meaning | None:
    heading = chosen_heading(key)
    return heading.meaning if heading else None


def spelled_out(headings: Sequence[str], meanings: Sequence[str]) -> tuple[str, ...]:
    """Each column's meaning, also where it was left to its heading."""
    own = (heading_of(text) for text in headings)
    padded = [*meanings, *[""] * len(headings)]
    found = (key or (describe(heading) if heading.known else "") for heading, key in zip(own, padded, strict=False))
    return tuple(key if meaning_of(key) else "" for key in found)


def _cells(line: Line) -> list[Placed]:
    return [(cell, line.spot(index)) for index, cell in enumerate(line.contents)]


def _is_title(line: Line) -> bool:
    return len(line.cells) > 1 and len(set(line.filled)) == 1


def are_frequencies(figures: Sequence[float]) -> bool:
    return bool(figures) and all(any(low <= figure <= high for low, high in _COMMON_BANDS_MHZ) for figure in figures)


def _names_channels(line: Line) -> bool:
    """Whether its figures are several frequencies, and nothing else."""
    found = [_A_FREQUENCY.fullmatch(cell) for cell in line.filled if is_numeric(cell)]
    figures = {float(match[1].replace(",", ".")) for match in found if match}
    return len(figures) == len(found) > 1 and are_frequencies(list(figures))


def typed_spot(grid: Grid, near: Spot, typed: Typed) -> Spot:
    """For what is in no cell: a spot beyond any line's end, of which the grid knows the true place."""
    column = MAX_COLUMNS + sum(row == near.row for row, _ in grid.typed)
    grid.typed[near.row, column] = typed
    return near._replace(column=column)


@dataclass
class Block:
    """A region as lines of cells, all equally wide."""

    region: Region
    grid: Grid
    lines: list[Line]
    # "Page 3, mapped table 1"
    name: str
    # The region before it. Rows with no header go on from that one, and what its headings state holds for them.
    before: "Block | None" = None
    # What is text, such as a title or a note. `table` fills it.
    loose: list[Line] = field(default_factory=list)
    # On a page, the frame of the table that it was drawn on.
    reach: Box | None = None

    def __post_init__(self) -> None:
        if self.region.turned:
            columns = zip(*map(_cells, self.lines), strict=True)
            self.lines = [line_of(self.lines[0].number, column) for column in columns if any(c for c, _ in column)]

    @cached_property
    def header_rows(self) -> int:
        if self.region.header_rows is not None:
            return min(self.region.header_rows, len(self.lines))
        figured = (at for at, line in enumerate(self.lines) if any(map(is_numeric, line.filled)))
        count = next(figured, 1)
        if count + 1 < len(self.lines) and _names_channels(self.lines[count]) and not self.region.turned:
            count += not _names_channels(self.lines[count + 1])
        # The name of the first band of rows.
        while count > 1 and _is_title(self.lines[count - 1]) and not heading_of(self.lines[count - 1].text).unit:
            count -= 1
        return min(count, _MOST_GUESSED_HEADER_ROWS)

    @cached_property
    def header(self) -> list[Line]:
        """A title above the headings is not one of them."""
        lines = self.lines[: self.header_rows]
        return [
            line
            for line in lines
            if not _is_title(line) or line is lines[-1] or (not line.cell(0) and heading_of(line.text).known)
        ]

    @property
    def goes_on_from(self) -> "Block | None":
        is_alike = self.before and len(self.before.headings) == len(self.lines[0].cells)
        return self.before if is_alike and not self.header_rows else None

    @cached_property
    def headings(self) -> list[str]:
        if self.goes_on_from:
            return self.goes_on_from.headings
        columns = range(len(self.lines[0].cells))
        return [" ".join(dict.fromkeys(filter(None, (line.cell(at) for line in self.header)))) for at in columns]

    @property
    def skipped(self) -> list[Line]:
        return [line for at, line in enumerate(self.lines) if at >= self.header_rows and at in self.region.skipped_rows]

    @property
    def channel_columns(self) -> list[int]:
        """Those under a channel's name or frequency, if they differ in nothing else."""
        found = self._channels_across([_A_POWER] * len(self.headings))
        return list(found.texts) if found else []

    def heads(self, table: Table) -> bool:
        """Whether that table was made from it, with a header."""
        return bool(self.header) and table.header.spot(0) in map(self.header[-1].spot, range(len(self.headings)))

    @cached_property
    def _above(self) -> list[Line]:
        """The line before it, if there is one."""
        return [line for line in self.grid.lines if line.filled and line.number < self.lines[0].number][-1:]

    def _named(self, meaning: Meaning) -> str:
        return next((text for key, text in self.region.constants.items() if meaning_of(key) is meaning), "")

    def _rows(self) -> Iterator[tuple[Line, str]]:
        """Each with the name of the band of rows that it is in."""
        titles = (line for line in (*self._above, *self.lines[: self.header_rows]) if _is_title(line))
        named = [line.text for line in titles if len(line.text) < _LONGEST_BAND and technologies_in(line.text)]
        band = named[-1] if named and not self._named(Meaning.MODE) else ""
        repeats = [line.cells for line in self.header]
        for at, line in enumerate(self.lines):
            if at < self.header_rows or line.cells in repeats:
                if line.cells not in repeats:
                    self.loose.append(line)
            elif at in self.region.skipped_rows:
                continue
            elif any(map(holds_figure, line.contents)) and (not _is_title(line) or is_numeric(line.text)):
                yield line, band
            else:
                self.loose.append(line)
                is_name = len(line.text) < _LONGEST_BAND and not re.search(rf"{words.NOTE_WORDS}|db", fold(line.text))
                band = line.text if _is_title(line) and is_name else band

    def table(self) -> Table:
        """Raises `TableError` if it has no row, or if a constant is a column too."""
        self.loose = []
        rows = [(line.number, _cells(line), band) for line, band in self._rows()]
        if not rows:
            raise TableError(f"{self.name} has no row with a figure under its header.")
        headings = list(self.headings)
        meanings = [*self.region.meanings, *[""] * len(headings)][: len(headings)]
        top = self.header[-1] if self.header else self.lines[0]
        spots = [spot for _, spot in _cells(top)]
        if found := self._channels_across(meanings):
            what, heading, key, across = found
            others = [at for at in range(len(headings)) if at not in across]
            first = next(iter(across))
            rows = [
                (number, [cells[at], (text, spots[at]), *(cells[other] for other in others)], band)
                for number, cells, band in rows
                for at, text in across.items()
                if holds_figure(cells[at][0])
            ]
            headings = [heading, what, *(headings[at] for at in others)]
            meanings = [key, what, *(meanings[at] for at in others)]
            spots = [spots[first], spots[first], *(spots[at] for at in others)]
        constants = self._constants(meanings, headings, spots[0])
        header = line_of(top.number, [*zip(headings, spots, strict=True), *((key, spot) for key, _, spot in constants)])
        typed = [(text, spot) for _, text, spot in constants]
        # A row's own cells are its power alone, where the channels run across.
        shared = frozenset(range(1 if found else len(headings), len(header.cells)))
        radio = self._named(Meaning.RADIO)
        mode = self._named(Meaning.MODE)
        return Table(
            self.grid,
            header,
            list(header.cells),
            [
                TableRow(replace(line_of(number, cells + typed), shared=shared), radio, f"{mode} {band}".strip())
                for number, cells, band in rows
            ],
            names_radio=bool(radio),
            said_radiated=self._is_said_radiated(),
            header_lines=[line for line in self.lines if line.cells in [top.cells for top in self.header]],
            meanings=dict(enumerate([*meanings, *(key for key, _, _ in constants)])),
        )

    def _is_said_radiated(self) -> bool:
        """By its caption or its notes. A column that is left to its heading is then asked about."""
        texts = (fold(line.text) for line in (*self._above, *self.loose))
        return any(len(text.split()) < _WORDS_OF_A_CAPTION and re.search(r"\be\.?i?\.?r\.?p\b", text) for text in texts)

    def _constants(self, meanings: list[str], headings: list[str], near: Spot) -> list[tuple[str, str, Spot]]:
        taken = [meaning_of(key) or heading_of(text).meaning for key, text in zip(meanings, headings, strict=True)]
        constants = []
        for key, text in self.region.constants.items():
            if meaning_of(key) in taken and meaning_of(key) not in (Meaning.OWN, Meaning.MODE):
                raise TableError(f"{self.name}: “{key}” is both a column and given for every row. Keep one of the two.")
            if meaning_of(key) not in _NAMES:
                typed = Typed(f"{self.name}: typed for every row", "", self.region.site.cells, self.region.site.box)
                constants.append((key, text, typed_spot(self.grid, near, typed)))
        return constants

    def _channels_across(self, meanings: list[str]) -> _Across | None:
        """Where each channel has a column, and those columns differ in nothing else."""
        keys = spelled_out(self.headings, meanings)
        powers = [at for at, key in enumerate(keys) if meaning_of(key) in words.POWERS]
        if Meaning.FREQUENCY in map(meaning_of, keys):
            return None
        is_given = Meaning.FREQUENCY in map(meaning_of, self.region.constants)
        for what, pattern in ((_FREQUENCY, _A_FREQUENCY), (Meaning.CHANNEL.value, _A_CHANNEL))[is_given:]:
            found = [(at, line, pattern.fullmatch(line.cell(at))) for line in self.header for at in powers]
            texts = {at: match[1] for at, _, match in found if match}
            # Pasted text keeps a merged heading only in its first column.
            others = [
                {line.cell(at) for at in texts} - {""}
                for line in self.header
                if not any(pattern.fullmatch(line.cell(at)) or _A_CHANNEL.fullmatch(line.cell(at)) for at in texts)
            ]
            is_alike = len({keys[at] for at in texts}) == 1 and all(len(cells) < 2 for cells in others)
            if is_alike and len(set(texts.values())) == len(texts) > 1:
                heading = " ".join(cell for cells in others for cell in cells)
                first = min(texts)
                meaning = meanings[first] or ("" if heading_of(heading).known else keys[first])
                return _Across(what, heading or meaning, meaning, dict(sorted(texts.items())))
        return None


def settle_lone_tolerance(table: Table) -> None:
    """With no target, a tolerance is around the measured power, which the notation writes as a tune-up of ±1."""
    given = table.meanings or {}
    meanings = [meaning_of(given.get(at, "")) or heading_of(text).meaning for at, text in enumerate(table.headings)]
    if [meaning for meaning in meanings if meaning in words.TUNE_UPS] != [Meaning.TOLERANCE]:
        return
    at = meanings.index(Meaning.TOLERANCE)
    if given.get(at):
        given[at] = _TUNE_UP
        for line in (row.line for row in table.rows if re.fullmatch(r"\+?[\d.,]+ ?(?:dB)?", row.line.cell(at))):
            line.cells[at] = f"±{line.cell(at).lstrip('+')}"


def pointed_tables(pointed: Sequence[tuple[Figure, Grid, Spot]]) -> Iterator[Table]:
    """A row for each channel, or for each radio or mode that is given a figure. Rows of one shape share a table."""
    rows: list[tuple[tuple[str, ...], dict[str, tuple[Figure, Grid, Spot]]]] = []
    for figure, grid, spot in pointed:
        frequency = figure.text if meaning_of(figure.meaning) is Meaning.FREQUENCY else figure.frequency
        names = tuple(map(name_key, (figure.radio, figure.mode, frequency)))
        fitting = (cells for own, cells in rows if own == names and figure.meaning not in cells)
        cells = next((cells for cells in fitting if next(iter(cells.values()))[1] is grid), None)
        if cells is None:
            cells = {}
            rows.append((names, cells))
        cells[figure.meaning] = (figure, grid, spot)
    tables: dict[object, Table] = {}
    for _, cells in rows:
        figure, grid, near = next(iter(cells.values()))
        placed: dict[str, Placed] = {key: (own.text, spot) for key, (own, _, spot) in cells.items()}
        if figure.frequency and Meaning.FREQUENCY not in map(meaning_of, placed):
            typed = Typed(
                f"{grid.where_rows(near.row, near.row)}: typed with it", "", figure.site.cells, figure.site.box
            )
            placed[_FREQUENCY] = (figure.frequency, typed_spot(grid, near, typed))
        line = line_of(near.row, list(placed.values()))
        line.shared = frozenset(range(len(cells), len(placed)))
        headings = [describe(heading) for key in placed if (heading := chosen_heading(key))]
        header = line_of(near.row, [(text, spot) for text, (_, spot) in zip(headings, placed.values(), strict=True)])
        new = Table(grid, header, headings, names_radio=bool(figure.radio), meanings=dict(enumerate(placed)))
        table = tables.setdefault((near.grid, bool(figure.radio), *placed), new)
        table.rows.append(TableRow(line, figure.radio, figure.mode))
    yield from tables.values()
