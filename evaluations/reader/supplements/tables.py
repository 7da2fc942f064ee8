"""Figures in cells. Each takes its meaning from the heading above it or the label before it, and what it is about from
the other of the two. So a table may run down or across, or be a list of labels and values."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import zip_longest

from ...notation import fold, is_empty, is_numeric
from ...rules.inputs import Basis, technologies_in
from ..grid import Grid, Line
from ..headings import Heading, Meaning, words
from ..headings.market_words import MARKETS, holds_marks, mark_in
from ..layout import Passage, TableRow
from ..ledger import Fate, Ledger, Question
from ..places import place_of_cells
from ..supplement import About
from . import wording
from .bands import bands_in
from .boxes import is_unticked
from .figures import Stated
from .labels import (
    FOREIGN,
    KEYS,
    VALUES,
    gain_label,
    has_gain,
    holds_value,
    is_label,
    is_value_for,
    label_among,
    label_of,
    labels_of,
    lists_antennas,
    names_channels,
)
from .recutting import is_long_sentence, parted, rejoined
from .scope import Key, Scope

_CAPTION_WORDS = 10
_GNSS_MHZ = (Decimal(1559), Decimal(1610))
_FORM_HEADINGS = {wording.MODE, wording.FREQUENCIES, wording.DISTANCE}
_LONE_UNIT = r"\(?(db[mid]?|[mu]?w|[cm]m|[kmg]hz|%)\)?"
_NO_VALUE = r"tb[dca]|\?+|unknown|[_.… ]+"


@dataclass
class Cells:
    """What the tables of one grid hold."""

    stated: list[Stated] = field(default_factory=list)
    remarks: list[Passage] = field(default_factory=list)
    # The lines that gave nothing, each with what the caption above it is about.
    loose: list[tuple[Line, About]] = field(default_factory=list)


@dataclass
class TableWalk:
    grid: Grid
    ledger: Ledger
    scope: Scope
    found: Cells = field(default_factory=Cells)
    # What the figures are that nothing else explains, by the caption or the table's corner.
    _subject: Heading = field(default_factory=Heading)
    _headings: list[str] = field(default_factory=list)
    _has_rows: bool = False
    _column_keys: dict[int, dict[Meaning, Key]] = field(default_factory=dict)
    _row_keys: dict[int, str] = field(default_factory=dict)
    _table: int = 0
    # In a data sheet, the line whose label holds for the rows below it too, one for each mounting or cable.
    _gain_line: Line | None = None
    # Whether the present line had no cells of its own, so that nothing shows a blank below a label.
    _is_unruled: bool = False

    def walk(self, lines: Sequence[Line]) -> Cells:
        self._take_caption(self.grid.sheet)
        for as_read in lines:
            line = parted(as_read, len(self._column_keys)) if self.scope.is_data_sheet else as_read
            self._is_unruled = line is not as_read
            if len(set(line.filled)) == 1:
                self._single(line)
                continue
            if is_unticked(line.text) and not self._runs_down:
                self.found.loose.append((line, self.scope.about([])))
                continue
            if self._is_prose(line):
                self.ledger.record(line.spots[1:], Fate.HARMLESS)
                self._single(rejoined(line, self.grid.separator))
                continue
            if line.fresh:
                self._end_table()
            if not self._header(line) and not self._row(line) and not self._labelled(line):
                self.found.loose.append((as_read, self.scope.about([])))
        return self.found

    def _is_prose(self, line: Line) -> bool:
        """A text file's sentence is split into cells at its commas, or at its spaces."""
        first = line.filled[0]
        if self.grid.separator not in (",", ";", " ") or is_numeric(first) or line.unreadable:
            return False
        has_own_figure = holds_value(first) or re.search(r": ?[-+±]?\d", first)
        is_a_row = self._runs_down and len(line.cells) == len(self._headings) and any(map(is_numeric, line.filled))
        return bool(has_own_figure or is_long_sentence(line)) and not is_a_row

    def walk_rows(self, rows: Sequence[TableRow], headings: list[str], labels: Sequence[Heading]) -> Cells:
        """For a table whose columns have their meanings already."""
        self._headings = headings
        for row in (row for row in rows if row.line.filled):
            names = (Key(Heading(Meaning.RADIO), row.radio), Key(Heading(Meaning.MODE), row.mode))
            self._take_row(row.line, labels, names)
        return self.found

    def _end_table(self) -> None:
        self._headings = []
        self._has_rows = False
        self._column_keys = {}
        self._row_keys = {}
        self._table += 1

    def _single(self, line: Line) -> None:
        text = line.text
        self._gain_line = line if gain_label(line) else None
        label, _, value = fold(text).partition(":")
        if (
            self.scope.is_data_sheet
            and re.search(r"^(?:\w+ ){0,2}(?:freq|bands?\b)|[频頻]", label)
            and not has_gain(text)
        ):
            unit = label_of(label).unit if value else None
            self.scope.bands = bands_in(value or text, unit, as_points=True) or self.scope.bands
        elif len(text.split()) <= _CAPTION_WORDS and not holds_value(text) and not text.endswith("."):
            self._take_caption(text)
        elif not holds_value(text) and text.endswith(":"):
            self._subject = label_of(" ".join(text.split()[-12:]))
        self.found.loose.append((line, self.scope.about([])))

    def _take_caption(self, text: str) -> None:
        names = bool(technologies_in(text) or bands_in(text) or re.search(words.MODE_WORDS, fold(text)))
        is_title = re.search(words.TITLE_WORDS, fold(text)) and not self.scope.is_data_sheet
        if names and not self.scope.is_form and not is_title:
            self.scope.caption = text
            self.scope.bands = bands_in(text, as_points=True) if self.scope.is_data_sheet else ()
        elif self.scope.is_data_sheet and re.search(r"\b(?:gps|gnss)\b", fold(text)):
            self.scope.bands = (_GNSS_MHZ,)
        elif self._has_rows and not self.scope.is_data_sheet:
            self.scope.caption = self.grid.sheet
        if is_label(text, VALUES) or not names:
            self._subject = label_of(text)

    @property
    def _runs_down(self) -> bool:
        return any(is_label(text, VALUES) for text in self._headings)

    def _header(self, line: Line) -> bool:
        first, *others = dict.fromkeys(line.filled)
        if self.scope.is_form and (first != wording.RADIO or not _FORM_HEADINGS.intersection(others)):
            return False
        is_second_line = self._headings and not self._has_rows and line.cell(0) in ("", self._headings[0])
        if any(holds_value(cell) and not bands_in(cell) for cell in line.filled) and not (
            is_second_line and line.cell(0)
        ):
            return False
        names_values = any(is_label(cell, VALUES) for cell in others if not _is_an_answer(first, cell))
        if is_second_line or (self._headings and not self._has_rows and names_values and not self._runs_down):
            self._add_header_line(line)
        elif names_values or (
            is_label(first, VALUES) and is_label(others[0], KEYS) and not re.search(r"\d", others[0])
        ):
            self._end_table()
            self._headings = list(line.cells)
        else:
            return False
        self.ledger.record(line.spots, Fate.HARMLESS)
        return True

    def _add_header_line(self, line: Line) -> None:
        headings = []
        for index, (upper, lower) in enumerate(zip_longest(self._headings, line.cells, fillvalue="")):
            if not upper and lower and index and not is_label(lower, (Meaning.GAIN, *KEYS[:1])):
                # A merged heading may stand only in its first column.
                upper = next(filter(None, reversed(self._headings[:index])), "")
            if is_numeric(lower) and not bands_in(lower):
                self._column_keys[index] = {Meaning.CHANNEL: Key(Heading(Meaning.CHANNEL), lower)}
                lower = ""
            headings.append(" ".join(dict.fromkeys(filter(None, (upper, lower)))))
        self._headings = headings

    def _row(self, line: Line) -> bool:
        """Of a table whose headings say what its figures are."""
        if not self._runs_down:
            return False
        first = line.filled[0]
        is_a_label = is_label(first, VALUES) or label_of(first) is FOREIGN or first.endswith(":")
        is_prose = re.search(r"simultan|^(?:notes?|remarks?|sign|date|name)", fold(first))
        if (is_a_label or is_prose) and not self.scope.is_form and line.cell(0):
            self._end_table()
            return False
        self._take_row(line, labels_of(self._headings))
        return True

    def _take_row(self, line: Line, labels: Sequence[Heading], names: Sequence[Key] = ()) -> None:
        self._has_rows = True
        keys = self._keys_of_row(line, labels)
        for index, cell in enumerate(line.cells):
            label = labels[index] if index < len(labels) else Heading()
            if not cell or index in keys:
                continue
            if label.meaning in VALUES:
                heading = self._headings[index]
                about = self.scope.about([*names, *keys.values(), *self._column_keys.get(index, {}).values()], heading)
                self._state(line, index, _with_basis(label, keys), about, heading)
            elif label is FOREIGN or (label.known and label.meaning is Meaning.IGNORED and is_numeric(cell)):
                self.ledger.record([line.spot(index)], Fate.HARMLESS)
            elif not is_numeric(cell) and not is_empty(cell):
                self.found.remarks.append(Passage(line, (line.spot(index),), cell))
        self.ledger.record((line.spot(index) for index in keys if line.cell(index)), Fate.USED)

    def _keys_of_row(self, line: Line, labels: Sequence[Heading]) -> dict[int, Key]:
        """A name that is left blank before the row's first is that of the row above."""
        keys = {}
        start = line.cells.index(line.filled[0])
        first_value = next(index for index, label in enumerate(labels) if label.meaning in VALUES)
        for index, label in enumerate(labels):
            text = self._row_keys.get(index, "") if index < start and not self.scope.is_form else line.cell(index)
            is_unknown_name = not label.known and index < first_value and not is_numeric(text)
            # In a list of antennas it may as well be a maker or a part number.
            is_unknown_name = is_unknown_name and (names_channels(text) or not lists_antennas(labels))
            if text and mark_in(text) is not None and (label.own == MARKETS or holds_marks(label, [text])):
                self._row_keys[index] = text
                keys[index] = Key(Heading(Meaning.OWN), text)
            elif label.meaning in KEYS or is_unknown_name:
                self._row_keys[index] = text
                keys[index] = Key(label if label.known else Heading(Meaning.MODE), "" if is_empty(text) else text)
        return keys

    def _labelled(self, line: Line) -> bool:
        """A line whose first cells say what the others are."""
        unit = next((found[1] for cell in line.filled if (found := re.fullmatch(_LONE_UNIT, fold(cell)))), "")
        names = self._names_from_above(line)
        label = label_among(names, unit) if names else Heading()
        is_taken = False
        for index, cell in enumerate(line.cells):
            if is_empty(cell) or re.fullmatch(_LONE_UNIT, fold(cell)) or (names and cell == names[-1]):
                continue
            is_value = is_value_for(label, cell)
            if not names and is_numeric(cell) and not bands_in(cell):
                # The row's number
                continue
            if not names or not is_value or is_label(cell, VALUES):
                names = [cell] if is_taken else [*names, cell]
                label = label_among(names, unit)
            elif label.meaning in KEYS and (not holds_value(cell) or not _has_level(cell)):
                self._take_key(line, index, Key(label, cell))
                is_taken = True
            else:
                is_taken = self._take_value(line, index, label, names) or is_taken
        if not is_taken and all(bands_in(cell) or not holds_value(cell) for cell in line.filled):
            self._take_column_names(line)
        return is_taken

    def _names_from_above(self, line: Line) -> list[str]:
        above = self._gain_line
        own = label_of(line.filled[0])
        has_only_gains = all(is_numeric(cell) or has_gain(cell) for cell in line.filled[1:])
        if above and self.scope.is_data_sheet and own is not FOREIGN and has_only_gains:
            label = gain_label(above)
            is_blank_below = not any(line.cells[: above.cells.index(label) + 1])
            may_go_on = (len(set(above.filled)) == 1 or self._is_unruled) and self._column_keys
            if is_blank_below or (may_go_on and not own.known and "(" not in line.filled[0]):
                return [label]
        self._gain_line = line if gain_label(line) else None
        return []

    def _take_column_names(self, line: Line) -> None:
        if not any(names_channels(cell) or re.match("min|max|av", fold(cell)) for cell in line.cells[1:]):
            return
        if is_label(line.cell(0), VALUES):
            self._subject = label_of(line.cell(0))
        self._column_keys = {at: {Meaning.IGNORED: Key(Heading(), cell)} for at, cell in enumerate(line.cells) if at}

    def _take_key(self, line: Line, index: int, key: Key) -> None:
        meaning = key.heading.meaning
        keys = self._column_keys.setdefault(index, {})
        if meaning is Meaning.RADIO and meaning in keys:
            keys.clear()
        keys[meaning] = key
        self.ledger.record([line.spot(index)], Fate.USED)
        if meaning is Meaning.FREQUENCY and self.scope.is_data_sheet:
            cells = [cell for cell in line.filled[1:] if re.search(r"\d", cell)]
            self.scope.bands = bands_in("; ".join(cells), key.heading.unit, as_points=True)
            if re.match("min|max", fold(keys.get(Meaning.IGNORED, key).text)) and self.scope.bands:
                self.scope.bands = ((self.scope.bands[0][0], self.scope.bands[-1][1]),)
                del keys[meaning]

    def _take_value(self, line: Line, index: int, label: Heading, names: Sequence[str]) -> bool:
        cell = line.cells[index]
        keys = list(self._column_keys.get(index, {}).values())
        is_lesser = label.meaning is Meaning.GAIN and any(re.match("av[eg]|mean", fold(key.text)) for key in keys)
        if label is FOREIGN or is_lesser:
            self.ledger.record([line.spot(index)], Fate.HARMLESS)
            return True
        said = " ".join(names)
        if label.meaning not in VALUES:
            label = _by_its_unit(cell) or self._subject
            if label.meaning not in VALUES or not names_channels(said):
                return False
            keys.append(Key(Heading(Meaning.MODE), said))
            said = ""
        self._has_rows = True
        about = self.scope.about(keys, said)
        self._state(line, index, label, about, names[-1])
        self.ledger.record((spot for spot in line.spots[:1] if spot != line.spot(index)), Fate.HARMLESS)
        self.ledger.record((line.spot(at) for at, text in enumerate(line.cells) if text in names), Fate.HARMLESS)
        return True

    def _state(self, line: Line, index: int, label: Heading, about: About, said: str) -> None:
        """`said` is its heading or its label."""
        cell = line.cells[index]
        place = f"{self.grid.where(line)}, {'column ' if said in self._headings[index : index + 1] else ''}“{said}”"
        spots = (line.spot(index),)
        if index in line.unreadable or index in self.grid.hidden_columns:
            why = (
                line.unreadable[index].why
                if index in line.unreadable
                else "Its column is hidden. To use it, unhide that."
            )
            self.ledger.ask(Question(place, cell, why or "It cannot be read.", place_of_cells(self.grid, spots), spots))
            return
        if is_empty(cell) or re.fullmatch(_NO_VALUE, fold(cell)):
            return
        if label.meaning in words.TUNE_UPS and not label.basis:
            label = replace(label, basis=self._subject.basis)
        if (
            not label.unit
            and self._subject.meaning in VALUES
            and self._subject.unit in words.UNITS_OF.get(label.meaning, ())
        ):
            label = replace(label, unit=self._subject.unit)
        record = line.number if self._headings else (index, about)
        self.found.stated.append(Stated(label, cell, about, spots, place, (line.grid, self._table, record), said))


def _has_level(text: str) -> bool:
    return bool(re.search(r"db[mid]|±", fold(text)))


def _is_an_answer(label: str, cell: str) -> bool:
    """In "Antenna type | High gain dipole" the second cell is no heading."""
    return label_of(label).meaning is Meaning.ANTENNA_TYPE and not label_of(cell).unit


def _by_its_unit(cell: str) -> Heading | None:
    if has_gain(cell):
        return Heading(Meaning.GAIN)
    return Heading(Meaning.TUNE_UP) if re.search(r"\d.*±.*dbm|dbm.*±", fold(cell)) else None


def _with_basis(label: Heading, keys: dict[int, Key]) -> Heading:
    stated = (fold(key.text) for key in keys.values() if key.heading.meaning is Meaning.BASIS)
    return replace(label, basis=next((Basis(text) for text in stated if text in set(Basis)), label.basis))
