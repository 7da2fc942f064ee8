"""A test report's parts to the rows of its radio. Every figure that is left has a reason, or becomes a question."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...notation import fold, name_key
from ...rules.inputs import plain
from ..assembly import Entry
from ..choices import Choices, chosen_heading
from ..columns import Columns
from ..grid import Grid, Line, TableError
from ..headings import Heading, Meaning, words
from ..headings import report_words as report
from ..headings.sections import OF_THE_RADIO, Topic
from ..layout import Passage, Table
from ..ledger import Ledger
from ..loci import Given
from .cells import Cells
from .channels import ChannelList
from .entries import entries_of, table_of
from .fundamentals import ask_about_stronger, carriers_among, give_distances
from .gains import gain_for, gains_stated
from .kinds import results_in
from .left_over import account_for_the_rest
from .level import Cited, Level, in_hundredths, is_near
from .panels import Panel, figure_in, panels_of
from .parts import Part, parts_of
from .record import Record
from .roles import Label, Role, chosen_label, label_of
from .stated import hold_against, stated_by, stated_in
from .worst import worst_of

# A radiated measurement is no surer than this.
_OVER_ITS_GAIN_DB = 0.3
_POWERS = [Heading(meaning, "dbm", known=True) for meaning in (Meaning.MEASURED, Meaning.IGNORED)]


class Results(NamedTuple):
    entries: list[Entry]
    tables: list[tuple[Table, Columns]]
    given: list[Given]
    # The sentences on tune-up and on what transmits together, which are judged as any document's.
    passages: list[Passage]
    notes: list[str]


def report_in(grids: Sequence[Grid], choices: Choices) -> "Report | None":
    """None for any other kind of document."""
    parts = parts_of(grids)
    return Report(parts, choices) if parts else None


class Report:
    def __init__(self, parts: Sequence[Part], choices: Choices) -> None:
        self.parts = parts
        self.choices = choices
        self.grid = parts[0].grid
        self.panels = panels_of(parts)
        self.channels = ChannelList(parts, self.panels)
        self.record = Record(self.grid, Ledger())
        giving = set(filter(self._may_give_levels, self.panels))
        named = {name_key(heading) for heading in choices.headings} if giving else set()
        self.record.shown = [
            panel for panel in self.panels if panel in giving or not named.isdisjoint(map(name_key, panel.headings))
        ]

    @property
    def has_results(self) -> bool:
        return bool(self.record.shown)

    def narrowed(self) -> Grid:
        """Without the other tests, for a reader that knows no sections. Pages that a person picked stay whole."""
        gone = {line.number for part in self.parts if part.topic not in OF_THE_RADIO for line in part.lines}
        lines = [line for line in self.grid.lines if self.choices.pages or line.number not in gone]
        return replace(self.grid, lines=lines)

    def tables(self) -> list[tuple[Table, Columns]]:
        """Before their rows are read."""
        return [table_of(self._cells(panel, self._labels(panel)), []) for panel in self.record.shown]

    def results(self, ledger: Ledger) -> Results:
        self.record = record = replace(self.record, ledger=ledger, notes=[])
        read = {panel: self._cells(panel, self._labels(panel)) for panel in self.panels}
        found = [level for cells in read.values() for level in self._levels(cells)]
        powers, others = self._powers([level for level in found if level.meaning is not Meaning.FIELD])
        carriers = self._carriers([level for level in found if level.meaning is Meaning.FIELD], powers)
        has_mimo = any(re.search(words.SAYS_AT_ONCE, fold(line.text)) for line in self._lines_on_the_radio())
        worst = [*worst_of(powers, record, has_mimo=has_mimo), *carriers]
        giving = {level.panel for level in found}
        gains = gains_stated(self.parts, [panel for panel in self.panels if panel not in giving], record)
        for level in worst:
            gain = gain_for(level, gains, self.choices.gain_dbi, record)
            level.beside = {name: cited for name, cited in level.beside.items() if name != "gain_dbi"}
            level.beside |= {"gain_dbi": gain} if gain else {}
        kept = self._without_radiated_twins(worst)
        known = {spot for panel in giving for row in panel.rows for spot in row.line.spots}
        hold_against([*map(stated_by, others), *stated_in(self.parts, known)], worst, record)
        for panel in record.shown:
            self._ask_about_unknown(read[panel], [level for level in found if level.panel is panel])
        account_for_the_rest(self.parts, self.panels, [*powers, *carriers], record)
        entries, given = entries_of(kept, record)
        tables = [table_of(read[panel], [level for level in found if level.panel is panel]) for panel in record.shown]
        return Results(entries, tables, given, list(self._passages()), record.notes)

    def _lines_on_the_radio(self) -> Iterator[Line]:
        return (line for part in self.parts if part.topic in OF_THE_RADIO for line in part.lines)

    def _cells(self, panel: Panel, labels: list[Label]) -> Cells:
        return Cells(panel, labels, self.channels, self.record.ledger)

    def _may_give_levels(self, panel: Panel) -> bool:
        """It must not depend on the answers, which name a table by its place in this list."""
        cells = Cells(panel, list(map(label_of, panel.headings)), self.channels, Ledger())
        levels = list(cells.levels())
        if panel.part.topic is Topic.POWER:
            return bool(levels or cells.unknown)
        fields = [level for level in levels if level.meaning is Meaning.FIELD]
        if panel.part.topic is Topic.FUNDAMENTAL and not levels:
            return bool(cells.unknown)
        return any(_is_named_a_power(cells, level) for level in levels) or bool(carriers_among(fields, self.channels))

    def _labels(self, panel: Panel) -> list[Label]:
        labels = list(map(label_of, panel.headings))
        by_heading = {name_key(heading): key for heading, key in self.choices.headings.items()}
        mapped = self.choices.mapping.meanings_under(panel.headings)
        for index, text in enumerate(panel.headings if panel in self.record.shown else ()):
            key = self.choices.columns.get((self.record.shown.index(panel), index)) or by_heading.get(name_key(text))
            key = key or mapped.get(index)
            if key and not (heading := chosen_heading(key)):
                raise TableError(f"“{key}” is no meaning that a column can have.")
            if key and heading:
                labels[index] = chosen_label(heading, text)
        return labels

    def _levels(self, cells: Cells) -> list[Level]:
        levels = list(cells.levels())
        if cells.panel not in self.record.shown:
            fields = [level for level in levels if level.meaning is Meaning.FIELD]
            return [level for level in fields if not cells.labels[level.column].is_reading]
        results = results_in(cells, levels, self.record)
        if cells.panel.part.topic is Topic.POWER:
            return results
        return [level for level in results if level.meaning is Meaning.FIELD or _is_named_a_power(cells, level)]

    def _powers(self, levels: list[Level]) -> tuple[list[Level], list[Level]]:
        """Those that become channels, and those that only repeat them: a summary's, or another test's."""
        kept = [level for level in levels if _is_a_result(level)]
        others = []
        # The summaries of bands come last, so that they stand in only for a band with no channel.
        for level in sorted((level for level in levels if level not in kept), key=lambda level: not _is_at_one(level)):
            if level.panel.part.topic not in OF_THE_RADIO:
                is_in_band = level.frequency_mhz and self.channels.has(level.frequency_mhz)
                others += [level] if is_in_band else []
            elif (level.channel_key and not level.tuned) or self._stands_in(level, kept):
                kept.append(level)
            else:
                others.append(level)
        return kept, others

    def _stands_in(self, level: Level, kept: list[Level]) -> bool:
        level.tuned = level.tuned or self.channels.band_of(fold(level.mode))
        results = [other for other in kept if _is_a_result(other) and not other.is_placed]
        mhz = level.frequency_mhz
        if any(not mhz or not other.frequency_mhz or is_near(mhz, other.frequency_mhz) for other in results):
            return False
        level.is_placed = True
        return bool(mhz) or level.panel.part.topic is Topic.POWER

    def _carriers(self, fields: list[Level], powers: list[Level]) -> list[Level]:
        """A band whose power was measured needs no field strength."""
        powered = {level.frequency_mhz for level in powers if level.frequency_mhz}
        for level in fields:
            if not level.tuned and level.panel.part.topic in (Topic.FUNDAMENTAL, Topic.POWER):
                level.tuned = self.channels.band_of(fold(level.mode))
        fields = [level for level in fields if not any(is_near(level.frequency_mhz or mhz, mhz) for mhz in powered)]
        carriers = carriers_among(fields, self.channels)
        give_distances(carriers, self.parts, self.record)
        ask_about_stronger(fields, carriers, self.record)
        if carriers:
            self.record.note(
                "Each carrier's highest field strength was read, of any detector and polarisation. Readings before "
                "their factors, and the rows of spurious emissions, were passed over."
            )
        return carriers

    def _without_radiated_twins(self, levels: list[Level]) -> list[Level]:
        """A band with conducted powers is evaluated by those, with a gain that gives at least its radiated ones."""
        conducted = [level for level in levels if not level.is_radiated and level.frequency_mhz]
        measured = [level for level in conducted if level.meaning is not Meaning.TUNE_UP]
        kept = []
        for level in levels:
            mhz = level.frequency_mhz
            twins = [
                other for other in measured if level.is_radiated and mhz and is_near(mhz, other.frequency_mhz or mhz)
            ]
            if twins:
                self._cover(level, twins)
            else:
                kept.append(level)
        return kept

    def _cover(self, radiated: Level, twins: list[Level]) -> None:
        same = [
            twin
            for twin in twins
            if twin.mode == radiated.mode and twin.tuned and twin.frequency_mhz == radiated.frequency_mhz
        ]
        alike = [twin for twin in same or twins if twin.meaning is radiated.meaning] or same or twins
        top = max(alike, key=lambda twin: twin.value)
        implied_dbi = radiated.level_dbm - top.level_dbm
        stated = top.beside.get("gain_dbi")
        gain_dbi = stated.value if stated else self.choices.gain_dbi
        if gain_dbi is not None and implied_dbi <= float(gain_dbi) + _OVER_ITS_GAIN_DB:
            self.record.note(
                f"{radiated.panel.where}: the radiated powers are no more than the conducted ones and the gain give."
            )
            return
        for twin in same or twins:
            own = twin.beside.get("gain_dbi")
            if not own or own.value < implied_dbi:
                twin.beside["gain_dbi"] = Cited(in_hundredths(implied_dbi), None)
        more = "" if gain_dbi is None else f", which is more than {plain(gain_dbi)} dBi"
        self.record.note(
            f"{radiated.panel.where}: the gain was worked out from the radiated and conducted powers{more}."
        )

    def _ask_about_unknown(self, cells: Cells, levels: list[Level]) -> None:
        """Beside a level, only figures that are higher than it matter."""
        top = {level.row.line.number: level.value for level in sorted(levels, key=lambda level: level.value)}
        for index in sorted(cells.unknown):
            figures = {row.line.number: figure_in(row.line.cell(index)) for row in cells.panel.rows}
            is_higher = any(value is not None and value > top.get(row, value - 1) for row, value in figures.items())
            if cells.labels[index].role is not Role.UNKNOWN:
                why = "Some of these cells cannot be read as one figure with a unit, so they were not read."
                self.record.ask_of_column(cells.panel, index, why, *_POWERS)
            elif is_higher and cells.panel.part.topic in (Topic.POWER, Topic.FUNDAMENTAL):
                why = "These figures stand among the results, and their heading does not say what they are."
                self.record.ask_of_column(cells.panel, index, why, *_POWERS)

    def _passages(self) -> Iterator[Passage]:
        for line in (part.lines[0] for part in self.parts if part.topic in OF_THE_RADIO and not part.is_table):
            text = fold(line.text)
            if re.search(
                r"tune[- ]?up.*(?:±|tolerance.*\d)|(?:transmi|operat|work)\w* simultaneous|simultaneous\w* transmi",
                text,
            ):
                yield Passage(line, tuple(line.spots), line.text)


def _is_at_one(level: Level) -> bool:
    return bool(level.tuned and level.tuned.low_mhz == level.tuned.high_mhz)


def _is_a_result(level: Level) -> bool:
    is_chosen_or_due = level.panel.part.topic in (Topic.POWER, Topic.UNKNOWN) or level.is_chosen
    return _is_at_one(level) and is_chosen_or_due


def _is_named_a_power(cells: Cells, level: Level) -> bool:
    """Outside its own section, a power must be called one. There, an EIRP is as likely a spurious emission's."""
    label = cells.labels[level.column]
    if level.panel.part.topic in OF_THE_RADIO:
        said = [label.text, *(fold(line.text) for line in level.panel.above(level.row))]
        return bool(label.chosen) or any(re.search(rf"{report.POWER}|^power", text) for text in said)
    is_named = level.panel.part.topic is not Topic.LAB and re.search(report.OUTPUT_POWER, label.text)
    is_a_carrier = level.panel.part.topic is Topic.FUNDAMENTAL and level.meaning is not Meaning.FIELD
    return bool(label.chosen or is_named or is_a_carrier)
