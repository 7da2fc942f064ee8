"""A panel's cells to levels. A cell is known by its column, and by its row where the channels run across."""

import re
from collections.abc import Iterator
from decimal import Decimal
from functools import cached_property

from ...notation import fold, is_empty
from ...rules.inputs import Basis
from ..grid import Line
from ..headings import Meaning
from ..headings import report_words as words
from ..headings.report_figures import decimal_of, distances_in
from ..headings.sections import Topic
from ..ledger import Fate, Ledger, holds_figure
from .channels import ChannelList, Tuned, key_in, tuned_in
from .figures import beside_of, take_value
from .level import Cited, Level
from .modes import mode_named, port_in
from .panels import FIGURE, Panel, Row, is_figure
from .roles import LEVELS, NO_POWER, POWER_UNITS, Label, Role, as_measured, basis_in, detector_in, label_of, unit_in

_LEAST_MHZ_UNDER_CHANNEL = 256
_KEYS = (Role.FREQUENCY, Role.CHANNEL, Role.MODE, Role.PORT)
_ANOTHER_TEST = re.compile(r"[a-z ]*(?:spectral|density|\bp?psd\b|to[- ]average|\bpapr\b)[a-z ]*(?:[(\[].*[)\]])?:?")
_CONDITION = re.compile(
    r"\b[tv] ?(?:nom|min|max|[nlh]\b)|\b[nlh][tv]|normal|extreme|°c|\d ?v(?:dc)?\b|[km]bps|\bmcs|rate"
)
_OF_A_RESULT = re.compile(r"result|level|value|measur|total|\bsum\b|peak|average|\bavg?\b|\bpk\b|max|\bmimo\b|siso")


class Cells:
    def __init__(self, panel: Panel, labels: list[Label], channels: ChannelList, ledger: Ledger) -> None:
        self.panel = panel
        self.labels = labels
        self.channels = channels
        self.ledger = ledger
        # The columns with figures that are neither levels nor plainly something else.
        self.unknown: set[int] = set()
        self._carried: dict[int, Line] = {}
        self._words: dict[int, str] = {}

    @cached_property
    def levels(self) -> list[Level]:
        return list(self._levels())

    def _levels(self) -> Iterator[Level]:
        for row in self.panel.rows:
            line = row.line
            self._carried |= {index: line for index in self._columns(*_KEYS) if line.cell(index)}
            for index, cell in enumerate(line.cells):
                if holds_figure(line.content(index)) and self.ledger.fates.get(line.spot(index)) is not Fate.SET_ASIDE:
                    label = self._label_at(row, index)
                    if label.role not in (*LEVELS, Role.UNKNOWN) or self._stands_under_another_test(row, label):
                        continue
                    if label.role in LEVELS and (level := self._level(row, index, label)):
                        yield level
                    elif _may_be_a_level(cell, label):
                        self.unknown.add(index)

    def rows_of_corrections(self) -> Iterator[Line]:
        """Where the channels run across."""
        rows = self.panel.rows if self._across else ()
        return (row.line for row in rows if label_of(self._row_words(row)).role is Role.CORRECTION)

    def _columns(self, *roles: Role) -> list[int]:
        return [index for index, label in enumerate(self.labels) if label.role in roles and index not in self._across]

    @cached_property
    def _across(self) -> dict[int, tuple[Line, Tuned | None, str]]:
        """For each column that is one channel's: the line that names it, its frequency and its key."""
        found: dict[int, tuple[Line, Tuned | None, str]] = {}
        for line in self.panel.header:
            roles = {label_of(cell).role for cell in line.filled if not is_figure(cell)}
            for index, cell in enumerate(map(fold, line.cells)):
                tuned, key = self._channel_in(line, index, roles) if cell else (None, "")
                _, known, known_key = found.get(index, (line, None, ""))
                if (tuned and tuned.low_mhz == tuned.high_mhz) or key:
                    found[index] = (line, tuned or known, key or known_key)
        # "Low" and "High" beside "Normal" are temperatures or voltages.
        has_conditions = any(re.search(r"\bnorm|\bnom", label.text) for label in self.labels)
        has_frequencies = any(label.role is Role.FREQUENCY and at not in found for at, label in enumerate(self.labels))
        is_doubtful = has_frequencies or (has_conditions and "mid" not in {key for *_, key in found.values()})
        return {index: named for index, named in found.items() if named[1] or not is_doubtful}

    def _channel_in(self, line: Line, index: int, roles: set[Role]) -> tuple[Tuned | None, str]:
        cell = fold(line.cell(index))
        if not re.fullmatch(r"\d+(?:[.,]\d+)?", cell):
            return tuned_in(line, index), key_in(cell)
        figure = decimal_of(cell)
        mode = fold(" ".join(self.panel.words_above(self.panel.rows[0])))
        is_of_frequencies = Role.FREQUENCY in roles and Role.CHANNEL not in roles and figure > 100
        if is_of_frequencies or self.channels.is_frequency(figure, mode):
            return Tuned(figure, figure, line.spot(index)), ""
        is_a_number = cell.isdecimal() and (
            Role.CHANNEL in roles or "channel" in self.labels[index].text or figure > 100
        )
        is_a_rate = re.search("rate|bps|mcs", self.labels[index].text)
        return None, str(int(cell)) if is_a_number and not is_a_rate else ""

    def _row_words(self, row: Row) -> str:
        """Its cells that are neither figures nor a mode's name."""
        line = row.line
        if line.number not in self._words:
            before = line.cells[: min(self._across, default=len(line.cells))]
            texts = (cell for cell in before if not is_figure(cell) and not is_empty(cell))
            self._words[line.number] = " ".join(dict.fromkeys(texts))
        return self._words[line.number]

    def _label_at(self, row: Row, index: int) -> Label:
        label = self.labels[index]
        cell_unit = unit_in(fold(row.line.cell(index)))
        if label.chosen:
            return label
        label = as_measured(label, row.line.cell(index))
        is_across = index in self._across
        if is_across or (label.role in (Role.UNKNOWN, Role.POWER) and not self._columns(Role.FREQUENCY, Role.CHANNEL)):
            of_row = label_of(self._row_words(row))
            if of_row.role in (Role.LIMIT, Role.GAIN, Role.CORRECTION) or _is_of_no_power(of_row):
                return of_row
            if of_row.role is Role.OTHER and label.role is Role.UNKNOWN and not is_across and not self.panel.header:
                return of_row
            may_hold_it = label.role not in (Role.LIMIT, Role.GAIN, Role.CORRECTION) and not _is_of_no_power(label)
            if of_row.role in LEVELS and may_hold_it:
                return of_row._replace(unit=of_row.unit or label.unit, text=f"{of_row.text} {label.text}")
        is_plain = label.role is Role.UNKNOWN or (label.role in (Role.OTHER, *_KEYS) and self._is_of_a_case(index))
        if not is_plain:
            return label
        if cell_unit in (*POWER_UNITS, "dbuv/m"):
            return label._replace(role=Role.FIELD if cell_unit == "dbuv/m" else Role.POWER, unit=cell_unit)
        if self._is_of_a_case(index) or _OF_A_RESULT.search(label.text):
            unit = self._unit_around(row)
            if unit in (*POWER_UNITS, "dbuv/m"):
                return label._replace(role=Role.FIELD if unit == "dbuv/m" else Role.POWER, unit=unit)
            return label._replace(role=Role.UNKNOWN)
        return label

    def _is_of_a_case(self, index: int) -> bool:
        """Whether the column holds the table's one quantity for a channel, an antenna, a rate or a temperature."""
        label = self.labels[index]
        if _is_of_no_power(label):
            return False
        if index in self._across or (port_in(label.text) and label.role is not Role.PORT):
            return True
        if re.fullmatch(r"(?:low|high)\w* (?:temp|volt)[a-z]*\.?", label.text):
            return True
        is_a_value = re.search(r"\d|nom|min|max|normal|\b[nlh][tv]", label.text)
        return bool(_CONDITION.search(label.text) and is_a_value) and label.role is not Role.MODE

    def _unit_around(self, row: Row) -> str:
        limits = (self.labels[index].text for index in self._columns(Role.LIMIT))
        texts = (*(fold(line.text) for line in self.panel.above(row)), *limits)
        return next((unit for unit in map(unit_in, texts) if unit in (*POWER_UNITS, "dbuv/m")), "")

    def _level(self, row: Row, index: int, label: Label) -> Level | None:
        line = row.line
        is_on_the_mains = label.unit == "dbuv" and self.panel.part.topic is Topic.OTHER_TEST
        if index in line.unreadable or is_on_the_mains:
            return None
        level = Level(self.panel, row, index, Meaning.FIELD, Decimal(0), (line.spot(index),), Basis.EIRP)
        level.is_chosen = bool(label.chosen)
        above = self.panel.words_above(row)
        level.mode = mode_named(tuple(self._mode_cells(row)), (*self._header_words(index), *above))
        self._tune(level)
        if not take_value(level, label, label.unit or self._unit_around(row)):
            return None
        if label.role is not Role.FIELD:
            self._take_kind(level, label, above)
        level.port = self._port(row, label, above)
        self._take_beside(level, label)
        return level

    def _stands_under_another_test(self, row: Row, label: Label) -> bool:
        """In a section on both the power and its density, a caption may be all that tells them apart."""
        if label.chosen or re.search(words.POWER, label.text) or label.role is Role.FIELD:
            return False
        texts = (fold(line.text) for line in self.panel.above(row))
        nearest = next((text for text in texts if _ANOTHER_TEST.fullmatch(text) or re.search(words.POWER, text)), "")
        return bool(nearest) and not re.search(words.POWER, nearest)

    def _header_words(self, index: int) -> list[str]:
        """A caption may have run into the first heading."""
        return [line.cell(column) for column in (index, 0) for line in reversed(self.panel.header)]

    def _mode_cells(self, row: Row) -> Iterator[str]:
        for index in self._columns(Role.MODE):
            cell = self._carried[index].cell(index) if index in self._carried else ""
            text = self.labels[index].text
            if is_empty(cell) or re.fullmatch(r"\d{4}(?:\.\d+)? ?mhz", fold(cell)):
                continue
            if not cell[-1].isalpha() and re.search(r"^(?:test )?mode \d", fold(cell)):
                continue
            if cell.replace(".", "").isdecimal():
                cell = f"{cell} MHz" if re.search("width|bw", text) else f"Band {cell}" if "band" in text else ""
            yield cell

    def _tune(self, level: Level) -> None:
        line = level.row.line
        mode = fold(level.mode)
        if self._is_a_summary(level.row):
            return
        if level.column in self._across:
            named, level.tuned, level.channel_key = self._across[level.column]
            level.channel = named.cell(level.column) if level.channel_key and not level.tuned else ""
        for index in (index for index in self._columns(Role.FREQUENCY, Role.CHANNEL) if index in self._carried):
            # Two tables may stand side by side.
            if not level.is_at_one_frequency or (index < level.column and self.labels[index].role is Role.FREQUENCY):
                self._tune_by(level, self._carried[index], index)
        if not level.tuned and not level.channel_key:
            texts = [(line, index) for index in range(level.column) if self.labels[index].role is not Role.LIMIT]
            texts += [(over, index) for over in self.panel.above(level.row) for index in range(len(over.cells))]
            for named, index in texts:
                tuned = tuned_in(named, index)
                level.tuned = tuned if tuned and tuned.low_mhz == tuned.high_mhz else None
                level.channel_key = key_in(fold(named.cell(index)))
                if level.tuned or level.channel_key:
                    break
        if not level.tuned and level.channel_key:
            level.tuned = self.channels.find(level.channel_key, mode)

    def _is_a_summary(self, row: Row) -> bool:
        """One figure under all the channels, which repeats the highest of theirs."""
        figures = {row.line.cell(index) for index in self._across} - {""}
        return len(self._across) > 1 and len(figures) == 1 and fold(self._row_words(row)).startswith(("max", "highest"))

    def _tune_by(self, level: Level, line: Line, index: int) -> None:
        label = self.labels[index]
        cell = fold(line.cell(index))
        if label.role is Role.FREQUENCY:
            usual = "ghz" if re.fullmatch(r"[256]\.\d{3}", cell) else "mhz"
            tuned = tuned_in(line, index, label.unit if label.unit.endswith("hz") else usual)
            is_a_number = "channel" in label.text and cell.isdecimal() and int(cell) < _LEAST_MHZ_UNDER_CHANNEL
            if tuned and not is_a_number and (tuned.low_mhz == tuned.high_mhz or not level.tuned):
                level.tuned = tuned
        elif re.fullmatch(r"\d+(?:\.\d+)?", cell) and self.channels.is_frequency(Decimal(cell), fold(level.mode)):
            level.tuned = Tuned(Decimal(cell), Decimal(cell), line.spot(index))
        else:
            level.tuned = tuned_in(line, index) or (None if key_in(cell) or cell.isdecimal() else level.tuned)
        if not level.tuned and not is_empty(cell):
            level.channel = line.cell(index)
            level.channel_key = str(int(cell)) if cell.isdecimal() else key_in(cell)

    def _take_kind(self, level: Level, label: Label, above: list[str]) -> None:
        tuned = level.tuned or self.channels.band_of(fold(level.mode))
        is_low = not tuned or tuned.low_mhz < 1000
        if label.chosen:
            level.meaning = Meaning.TUNE_UP if label.role is Role.TUNE_UP else label.chosen.meaning
            level.basis = label.chosen.basis or Basis.CONDUCTED
            return
        detectors = map(detector_in, (label.text, fold(self._row_words(level.row)), *map(fold, above)))
        level.meaning = Meaning.TUNE_UP if level.tune_up else next(filter(None, detectors), Meaning.MEASURED)
        level.basis = basis_in(label.text, is_under_1_ghz=is_low) or Basis.CONDUCTED

    def _port(self, row: Row, label: Label, above: list[str]) -> str:
        for index in (index for index in self._columns(Role.PORT) if index in self._carried):
            cell = fold(self._carried[index].cell(index))
            if port := port_in(cell) or port_in(f"ant {cell}"):
                return port
        own = port_in(label.text) or port_in(re.sub("mimo", "", fold(self._row_words(row))))
        first = self.panel.headings[:1] if self.labels[0].role in (Role.FREQUENCY, Role.CHANNEL) else []
        named = (port_in(re.sub("mimo|total", "", fold(text))) for text in (*first, *above) if len(text) < 60)
        return own or next(filter(None, named), "")

    def _take_beside(self, level: Level, label: Label) -> None:
        line = level.row.line
        for index in self._columns(Role.GAIN, Role.LIMIT, Role.TEST_DISTANCE, Role.DUTY, Role.DISTANCE):
            other = self.labels[index]
            figure = FIGURE.fullmatch(fold(line.cell(index)).lstrip("<≤= ").rstrip("% "))
            if not figure or self.ledger.fates.get(line.spot(index)) is Fate.SET_ASIDE:
                continue
            name, value = beside_of(other, figure)
            if name not in level.beside or value > level.beside[name].value:
                level.beside[name] = Cited(value, line.spot(index))
        if label.chosen and label.chosen.field_distance_m:
            level.beside["field_distance_m"] = Cited(Decimal(label.chosen.field_distance_m), None)
        elif label.role is Role.FIELD and (cited := self._distance_over(level)):
            level.beside.setdefault("field_distance_m", cited)

    def _distance_over(self, level: Level) -> Cited | None:
        """From the level's own heading, or a caption of its table."""
        for line in self.panel.header:
            text = fold(line.cell(level.column))
            if metres := re.search(r"(?<![\w./])(\d{1,3}) ?m(?:eters?)?\b", text):
                return Cited(Decimal(metres[1]), line.spot(level.column))
        for line in self.panel.above(level.row):
            if len(found := set(distances_in(fold(line.text)))) == 1:
                return Cited(
                    found.pop(),
                    next(
                        (line.spot(at) for at, cell in enumerate(line.cells) if re.search(r"\d ?m", cell)),
                        line.spots[-1],
                    ),
                )
        return None


def _is_of_no_power(label: Label) -> bool:
    """A rate or a temperature may have a power under it. A margin or a density does not."""
    return label.role is Role.OTHER and bool(re.search(rf"{NO_POWER}|^burst|\bplot|duty|%|\(db\)", label.text))


def _may_be_a_level(cell: str, label: Label) -> bool:
    if label.role is Role.UNKNOWN:
        return bool(re.fullmatch(r"-?\d\d?[.,]\d{1,3}", fold(cell)))
    return bool(re.match(r"[-+~]? ?\d{1,4}(?!\d)", fold(cell))) and not re.search(r"hz|°|watt or", fold(cell))
