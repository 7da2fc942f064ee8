"""A table's rows to entries: the inputs that each row states, and the derived figures beside them."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal

from ... import notation
from ...notation import Style, fold, is_empty, is_numeric, unprotect
from ...rules.inputs import Basis, Derived, InputError, Printed, TuneUp, plain
from ..columns import Column, Columns
from ..grid import Line, Spot, Unreadable, as_shown
from ..headings import Meaning as M
from ..headings import words
from ..layout import Table
from ..places import column_letters
from ..problems import Code, Problem, row_of
from .cell_errors import CellError, blaming, cell_name
from .entry import Entry
from .markets import rows_by_market
from .own_columns import take_own
from .per_bandwidth import as_totals
from .ports import rows_by_port, settle_row
from .printed import note_printed, note_second_unit
from .ratings import is_share, rated_power
from .row_shapes import filled_down, misfit_of
from .tune_ups import combined
from .values import FigureName, LevelName, NullableName, PowerName, TextName

_LEVELS: dict[M, LevelName] = {
    M.MEASURED: "peak_dbm",
    M.PEAK: "peak_dbm",
    M.AVERAGE: "average_dbm",
    M.OUTPUT_LIMIT: "limit_dbm",
    M.FIELD: "field_dbuv_m",
}
# "N/A" says that there is none, where a blank takes its radio's.
_NULLABLE: dict[M, NullableName] = {
    M.GAIN: "radio_gain_dbi",
    M.RADIO_GAIN: "radio_gain_dbi",
    M.DISTANCE: "distance_mm",
    M.EXTREMITY_DISTANCE: "extremity_distance_mm",
    M.SAR_1G: "sar_1g_w_kg",
    M.SAR_10G: "sar_10g_w_kg",
    M.CABLE_LOSS: "cable_loss_db",
    M.DENSITY: "density_w_m2",
}
_FIGURES: dict[M, FigureName] = {
    **_LEVELS,
    **_NULLABLE,
    M.GAIN: "gain_dbi",
    M.FIELD_DISTANCE: "field_distance_m",
    M.DUTY: "duty_percent",
}
_INPUT_NAMES = {
    **_FIGURES,
    **dict.fromkeys(words.TUNE_UPS, "tune_up"),
    M.FREQUENCY: "frequency_mhz",
    M.BASIS: "power_basis",
}
_TEXTS: dict[M, TextName] = {M.ANTENNA_TYPE: "antenna_type", M.POWER_REPORT: "power_report", M.SAR_REPORT: "sar_report"}


@dataclass
class EntryReader:
    table: Table
    index: int
    columns: Columns
    style: Style
    notes: list[str]
    problems: list[Problem]
    # For the rows that give a level per bandwidth, and no bandwidth.
    bandwidth_mhz: Decimal | None = None
    # The first column of such levels that a row lacked the bandwidth for.
    lacks_bandwidth: Column | None = None

    def entries(self) -> Iterator[Entry]:
        table, columns = self.table, self.columns
        canonical = all(column.heading.canonical for column in columns.inputs(M.FREQUENCY, *words.POWERS))
        self._read_columns = [
            each for each in columns if each.meaning is M.RADIO_GAIN or (each.cells and each.meaning is not M.IGNORED)
        ]
        self._styles = [replace(self.style, unit=column.heading.unit) for column in columns]
        self._time_averaged = any(column.heading.time_averaged for column in columns.inputs(*words.POWERS))
        self._stated_mm = None if columns.inputs(M.DISTANCE, M.EXTREMITY_DISTANCE) else columns.stated_distance_mm
        self._per_bandwidth = [column for column in columns.inputs(*words.POWERS) if column.heading.per_mhz]
        if self._per_bandwidth:
            name = self._per_bandwidth[0].name
            self.notes.append(f"{table.where}, {name}: a level per bandwidth, so the channel's width was counted in.")
        names_radio = table.names_radio or bool(columns.inputs(M.RADIO))
        rows, carried = filled_down(table, columns, canonical)
        for column in carried:
            self.notes.append(f"{table.where}, {column.name}: a mode's one value was taken for all of its rows.")
        # The last in each column, since its text may have been carried down.
        unreadable: dict[int, Unreadable] = {}
        self._last_filled: dict[int, Spot] = {}
        for row, texts in zip(table.rows, rows, strict=True):
            unreadable |= row.line.unreadable
            self._last_filled |= {index: row.line.spot(index) for index, cell in enumerate(row.line.cells) if cell}
            where = table.grid.where(row.line)
            if misfit := misfit_of(table, row, columns):
                message = f"{where}, “{row.line.text[:80]}”: {misfit.why}"
                self.problems.append(Problem(Code.BAD_ROW, message, row_of(row.line), misfit.column))
                continue
            entry = Entry(where, self.index, canonical, row.radio, names_radio, mode=row.mode, row=row_of(row.line))
            entry.tables = frozenset([self.index])
            if table.own_title and not names_radio:
                entry.title, entry.bare_title = table.title, table.bare_title
            try:
                yield from self._read_markets(entry, row.line, texts)
            except CellError as error:
                message = f"{where}, {error.sentence(unreadable.values())}"
                self.problems.append(Problem(Code.BAD_ROW, message, entry.row, error.column.index))

    def _read_markets(self, blank: Entry, line: Line, texts: dict[int, str]) -> list[Entry]:
        entries: list[Entry] = []
        for mark, own_line, own_texts in rows_by_market(self.columns, line, texts):
            if not mark:
                return self._read_ports(blank, line, texts)
            entry = replace(blank, values={}, printed=[], sources={}, columns={}, spots=[], cells={})
            entry.where = f"{blank.where}, {mark}"
            for read in self._read_ports(entry, own_line, own_texts):
                read.values["markets"] = mark
                # A result that names no market may be that of any.
                read.printed = [replace(figure, shared=True) for figure in read.printed]
                entries.append(read)
        return entries

    def _read_ports(self, blank: Entry, line: Line, texts: dict[int, str]) -> list[Entry]:
        entries: list[Entry] = []
        for port, own_line, own_texts in rows_by_port(self.columns, line, texts):
            if not port:
                return self._read(blank, line, texts)
            entry = replace(
                blank, values={"antenna_port": port}, printed=[], sources={}, columns={}, spots=[], cells={}
            )
            entry.where = f"{blank.where}, {port}"
            entries += (replace(each, antenna=port) for each in self._read(entry, own_line, own_texts))
        for note in (f"{self.table.where}: {each}" for each in settle_row(entries, self.columns, texts)):
            if note not in self.notes:
                self.notes.append(note)
        return entries

    def _stands_in(self, column: Column, texts: dict[int, str]) -> bool:
        """Whether a derived column is the row's input, because the row leaves the column that it follows empty."""
        if column.at_most or column.heading.time_averaged or column.meaning in words.CHECKED:
            return False
        if column.meaning in words.POWERS:
            # "Max power (mW)" to the right of a tune-up is that tune-up.
            sources = self.columns.inputs(*words.TUNE_UPS if column.meaning in words.TUNE_UPS else words.POWERS)
            same_unit = [each for each in self.columns.inputs(column.meaning) if column.linear]
            sources = same_unit or sources
            if any(each.heading.basis != column.heading.basis and column.heading.basis for each in sources):
                return False
        else:
            sources = self.columns.inputs(column.meaning)
        return bool(sources) and all(is_empty(texts[each.index]) for each in sources)

    def _inputs(self, entry: Entry, line: Line, texts: dict[int, str]) -> Iterator[tuple[Column, str]]:
        """The row's filled cells that are inputs. On the way, the entry gets its printed figures and its sources."""
        for column in self._read_columns:
            text = texts[column.index]
            empty = is_empty(text)
            if column.checked and (empty or not self._stands_in(column, texts)):
                if not empty:
                    note_printed(entry, line, column, text, self._styles[column.index])
                continue
            name = column.heading.own if column.meaning is M.OWN else _INPUT_NAMES.get(column.meaning)
            if name and (text or name not in entry.sources):
                entry.sources[name] = cell_name(column, text)
                entry.columns[name] = column.index
            if name and not empty:
                self._note_cell(entry, name, line, column, text)
            if not empty:
                yield column, text
            elif text and column.meaning in _NULLABLE:
                entry.values[_NULLABLE[column.meaning]] = None
            elif text and column.meaning is M.DUTY:
                entry.values["duty_percent"] = Decimal(100)

    def _stands_as_printed(self, line: Line, column: Column) -> bool:
        """Whether the file has this row, with the cell under this heading."""
        is_one_row = len({spot.row for spot in line.origins or ()}) == 1
        return is_one_row and line.spot(column.index).column == self.table.header.spot(column.index).column

    def _note_cell(self, entry: Entry, name: str, line: Line, column: Column, text: str) -> None:
        """A tune-up may take several."""
        column = self._printing(column, line, text)
        spot = line.spot(column.index)
        if not line.cell(column.index):
            spot = self._last_filled.get(column.index, spot)
        place = f"{entry.where}, {column.name}"
        if line.origins and not self._stands_as_printed(line, column):
            # The row and its headings were put together, so the file has neither.
            place = f"{self.table.grid.where_rows(spot.row, spot.row)}, column {column_letters(spot.column)}"
        place, spots = entry.cells.get(name, (place, ()))
        entry.cells[name] = (place, (*spots, spot))

    def _printing(self, column: Column, line: Line, text: str) -> Column:
        """The column whose cell has the text. A rival under another condition may have given it."""
        if line.cell(column.index) == text:
            return column
        rivals = (other for other in self.columns if other.part_of is column)
        return next((rival for rival in rivals if line.cell(rival.index) == text), column)

    def _read(self, entry: Entry, line: Line, texts: dict[int, str]) -> list[Entry]:
        frequencies: list[Decimal] = []
        parts: dict[M, tuple[Column, str]] = {}
        for column, text in self._inputs(entry, line, texts):
            with blaming(column, text):
                if column.meaning is M.FREQUENCY:
                    frequencies = self._frequencies(entry, column, text)
                elif column.meaning in words.TUNE_UPS:
                    parts[column.meaning] = column, text
                elif column.meaning in _FIGURES:
                    self._take_figure(entry, line, column, text)
                else:
                    self._take_words(entry, column, text)
                self._take_power_kind(entry, column)
            entry.spots.append(line.spot(column.index))
        if line.is_reshaped:
            # A row is known by its first cell, which must not be that of other rows too.
            own = line.own_spots
            entry.spots.sort(key=lambda spot: spot not in own)
        if parts:
            self._take_tune_up(entry, line, parts)
        if self._per_bandwidth:
            self._count_width_in(entry, texts)
        if self._time_averaged:
            entry.values["duty_percent"] = Decimal(100)
        if self._stated_mm:
            entry.values["distance_mm"] = self._stated_mm
        return self._at_each(entry, frequencies)

    def _at_each(self, entry: Entry, frequencies: list[Decimal]) -> list[Entry]:
        if len(frequencies) < 2:
            entry.frequency_mhz = frequencies[0] if frequencies else None
            return [entry]
        low, high = frequencies
        self.notes.append(f"{entry.where}: the band became its two edges, {plain(low)} and {plain(high)} MHz.")
        return [entry.at_edge(edge, (low, high)) for edge in frequencies]

    def _count_width_in(self, entry: Entry, texts: dict[int, str]) -> None:
        first = self._per_bandwidth[0]
        per_mhz: dict[PowerName, Decimal] = {
            _LEVELS.get(column.meaning, "tune_up"): column.heading.per_mhz or Decimal(1)
            for column in self._per_bandwidth
        }
        with blaming(first, texts[first.index]):
            if not as_totals(entry, per_mhz, self.bandwidth_mhz):
                self.lacks_bandwidth = first

    def _frequencies(self, entry: Entry, column: Column, text: str) -> list[Decimal]:
        labelled = re.fullmatch(r"(\w[\w .]{0,15}?) ?[/(（] ?(\d[^/()]*?) ?[)）]?", text)
        if trailing := re.fullmatch(r"(\d[^/()]*?) ?[(（] ?([^\W\d][\w .]{0,15})[)）]", text):
            if trailing[2].lower() not in words.FREQUENCY_UNITS:
                entry.label, text = entry.label or trailing[2], trailing[1]
        elif labelled:
            numbered = labelled[1].isdecimal() and int(labelled[1]) < 300 and column.heading.says(words.SAYS_CHANNEL)
            if numbered or not is_numeric(labelled[1]):
                entry.label, text = entry.label or labelled[1], labelled[2]
        return notation.frequencies_mhz(text, self._styles[column.index])

    def _take_figure(self, entry: Entry, line: Line, column: Column, text: str) -> None:
        meaning = column.meaning
        name = _FIGURES[meaning]
        if meaning is M.DUTY:
            text = as_shown(text)
        elif meaning is M.FIELD and (at := re.fullmatch(r"(.+?) ?(?:@|at) ?(.+)", fold(text))):
            text = at[1]
            _take_field_distance(entry, notation.quantity("field_distance_m", at[2], self.style))
        value = notation.quantity(name.removeprefix("radio_"), text, self._styles[column.index])
        if meaning is M.FIELD_DISTANCE:
            _take_field_distance(entry, value)
        else:
            entry.values[name] = value
        if meaning is M.EXTREMITY_DISTANCE and not column.chosen and column.heading.says(words.SAYS_BODY):
            entry.values.setdefault("distance_mm", value)
        if meaning in words.MEASURED_POWERS and column.heading.tolerance_db:
            entry.values.setdefault("tune_up", _tolerance_in(column))
        note_second_unit(entry, line, column, text, self._styles[column.index])

    def _take_words(self, entry: Entry, column: Column, text: str) -> None:
        meaning = column.meaning
        if meaning is M.BASIS:
            if (basis := fold(text).replace(".", "")) not in set(Basis):
                raise InputError("The power basis is conducted, eirp or erp.")
            _take_basis(entry, Basis(basis))
        elif meaning is M.PORT:
            entry.antenna = entry.values["antenna_port"] = unprotect(str(text))
        elif meaning is M.OWN:
            take_own(entry, column.heading.own, text, self.style.mark)
        elif meaning in _TEXTS:
            entry.values[_TEXTS[meaning]] = unprotect(text)
        elif meaning is M.DETAIL:
            entry.detail = f"{entry.detail} {self._as_name(column, text)}".strip()
            if column.heading.says(words.SAYS_WIDTH):
                self._take_bandwidth(entry, column, text)
        else:
            if meaning is M.MODE and entry.mode and entry.mode != text:
                entry.detail = f"{entry.mode} {entry.detail}".strip()
            setattr(entry, "label" if meaning is M.CHANNEL else meaning.name.lower(), unprotect(str(text)))

    def _as_name(self, column: Column, text: str) -> str:
        """Bare numbers side by side would run together: 20 MHz RB Size 1."""
        if column.heading.says(words.RESOURCES) and text[0].isdigit():
            return f"{column.text} {text}"
        is_bare = column.heading.unit in words.FREQUENCY_UNITS and text[-1].isdigit() and is_numeric(text)
        if is_bare and any(other.heading.says(words.RESOURCES) for other in self.columns):
            return f"{text} {words.UNITS[column.heading.unit][0]}"
        return text

    def _take_bandwidth(self, entry: Entry, column: Column, text: str) -> None:
        """A cell that is no figure, such as HT20, is only part of the mode's name."""
        with suppress(InputError):
            width_mhz = notation.quantity("bandwidth_mhz", text, self._styles[column.index])
            entry.values["bandwidth_mhz"] = max(width_mhz, entry.values.get("bandwidth_mhz", width_mhz))

    @staticmethod
    def _take_power_kind(entry: Entry, column: Column) -> None:
        if column.meaning in words.POWERS and column.heading.basis:
            _take_basis(entry, column.heading.basis)
        if column.meaning is M.FIELD and column.heading.field_distance_m:
            _take_field_distance(entry, Decimal(column.heading.field_distance_m))

    def _tune_up_in(self, entry: Entry, line: Line, column: Column, text: str) -> TuneUp:
        if column.meaning is M.TOLERANCE:
            if is_share(column, text):
                raise InputError("A tolerance in % goes with a rated power in watts. Give it in dB.")
            signed = text if re.match(r"±|[-+].*/", fold(text)) else f"±{text}"
            return notation.tune_up(type(text)(signed), replace(self.style, unit="dbm"))
        found = notation.tune_up(text, self._styles[column.index])
        if found.rating and column.heading.says("duty"):
            raise InputError("The cell may hold a duty cycle. Give that a column of its own.")
        if not found.rating:
            note_second_unit(entry, line, column, text, self._styles[column.index])
        return found

    def _tune_ups(self, entry: Entry, line: Line, parts: dict[M, tuple[Column, str]]) -> dict[M, TuneUp]:
        read: dict[M, TuneUp] = {}
        if rated := rated_power(parts, self._styles):
            parts = {meaning: part for meaning, part in parts.items() if meaning not in (M.TARGET, M.TOLERANCE)}
        for meaning, (column, text) in parts.items():
            with blaming(column, text):
                read[meaning] = self._tune_up_in(entry, line, column, text)
        if rated:
            read[M.TUNE_UP] = max(rated, read.get(M.TUNE_UP, rated), key=lambda each: each.top_mw(None) or 0)
            return read
        for column, _ in parts.values():
            if column.heading.tolerance_db and column.meaning is not M.TUNE_UP_MAX:
                stated = [_tolerance_in(column), *([read[M.TOLERANCE]] if M.TOLERANCE in read else [])]
                read[M.TOLERANCE] = max(stated, key=lambda each: each.plus_db or 0)
        bare = read.get(M.TUNE_UP)
        if bare and bare.max_dbm is not None and bare.min_dbm is None and M.TOLERANCE in read and M.TARGET not in read:
            # One row of a column of ranges may give its target alone.
            heading = parts[M.TUNE_UP][0].heading
            if not heading.says(words.SAYS_INCLUDED):
                read[M.TARGET] = read.pop(M.TUNE_UP)
        return read

    def _take_tune_up(self, entry: Entry, line: Line, parts: dict[M, tuple[Column, str]]) -> None:
        read = self._tune_ups(entry, line, parts)
        with blaming(*next(iter(parts.values()))):
            if entry.canonical and len(read) > 1 and not read[M.TUNE_UP].has_top_of(read[M.TUNE_UP_MAX]):
                raise InputError("tune_up_mw gives another maximum. Keep one of the two.")
            entry.values["tune_up"], rival = combined(read)
        if rival and rival is read.get(M.TUNE_UP_MAX):
            column, text = parts[M.TUNE_UP_MAX]
            note_printed(entry, line, column, text, self._styles[column.index])
        elif rival and rival.top_dbm is not None:
            column = parts[M.TUNE_UP if M.TUNE_UP in parts else M.TARGET][0]
            where, cell = f"{entry.where}, {column.name}", line.spot(column.index)
            entry.printed.append(Printed(Derived.TUNE_UP, rival.top_dbm, "dbm", where, cell=cell))


def _tolerance_in(column: Column) -> TuneUp:
    plus, minus = column.heading.tolerance_db, column.heading.minus_db
    return notation.tune_up(f"+{plus}/-{minus or plus}", Style("dbm"))


def _take_basis(entry: Entry, basis: Basis) -> None:
    if entry.values.setdefault("power_basis", basis) != basis:
        raise InputError("The row's powers are not all conducted, all EIRP or all ERP. Use one kind.")


def _take_field_distance(entry: Entry, distance_m: Decimal) -> None:
    if entry.values.setdefault("field_distance_m", distance_m) != distance_m:
        raise InputError("The row gives two distances for its field strength. Keep one.")
