"""A test report's parts to the rows of its radio. Every figure that is left has a reason, or becomes a question."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from ...notation import fold, name_key
from ..assembly import Entry
from ..choices import Choices, chosen_heading
from ..columns import Columns
from ..grid import Grid, Line, TableError
from ..headings import Meaning, words
from ..headings.report_words import POWER_IS_EIRP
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
from .level import Cited, Level, is_near
from .panels import Panel, figure_in, panels_of
from .parts import Part, parts_of
from .powers import AS_A_POWER, is_named_a_power, sorted_out, without_radiated_twins
from .record import Record
from .roles import Label, Role, chosen_label, label_of
from .stated import hold_against, stated_by, stated_in
from .worst import worst_of

_OF_INSTRUMENTS = r"manufacturer|serial|calibrat|\bcal\b"
_OF_THE_RULE = r"limit|requirement|standard"
_JUDGED_AS_TEXT = re.compile(
    r"tune[- ]?up.*(?:±|tolerance.*\d)|(?:transmi|operat|work)\w* simultaneous|simultaneous\w* transmi"
)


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
        # As they are with no answer from a person.
        self._unanswered = {
            panel: Cells(panel, list(map(label_of, panel.headings)), self.channels, Ledger()) for panel in self.panels
        }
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
        return [table_of(self._cells(panel), []) for panel in self.record.shown]

    def results(self, ledger: Ledger) -> Results:
        self.record = record = replace(self.record, ledger=ledger, notes=[])
        read = {panel: self._cells(panel) for panel in self.panels}
        by_panel = {panel: self._levels(cells) for panel, cells in read.items()}
        found = [level for levels in by_panel.values() for level in levels]
        powers, others = sorted_out(
            [level for level in found if level.meaning is not Meaning.FIELD], self.channels, record
        )
        carriers = self._carriers([level for level in found if level.meaning is Meaning.FIELD], powers)
        has_mimo = any(re.search(words.SAYS_AT_ONCE, fold(line.text)) for line in self._lines_on_the_radio())
        worst = [*worst_of(powers, record, has_mimo=has_mimo), *carriers]
        giving = {level.panel for level in found}
        gains = gains_stated(self.parts, [panel for panel in self.panels if panel not in giving], record)
        for level in worst:
            gain = gain_for(level, gains, self.choices.gain_dbi, record)
            level.beside = {name: cited for name, cited in level.beside.items() if name != "gain_dbi"}
            level.beside |= {"gain_dbi": gain} if gain else {}
        kept = without_radiated_twins(worst, self.choices.gain_dbi, record)
        known = {spot for panel in giving for row in panel.rows for spot in row.line.spots}
        hold_against([*map(stated_by, others), *stated_in(self.parts, known)], worst, self.choices.gain_dbi, record)
        for panel in record.shown:
            self._ask_about_unknown(read[panel], by_panel[panel])
        account_for_the_rest(self.parts, self.panels, [*powers, *carriers], self.channels, record)
        entries, given = entries_of(kept, record)
        tables = [table_of(read[panel], by_panel[panel]) for panel in record.shown]
        return Results(entries, tables, given, list(self._passages()), record.notes)

    def highest_gain(self) -> Cited | None:
        """Of those that it states apart from its results. Call it after `results`."""
        gains = gains_stated(
            self.parts, [panel for panel in self.panels if panel not in self.record.shown], self.record
        )
        return max((gain.cited for gain in gains), key=lambda cited: cited.value, default=None)

    @cached_property
    def _has_eirp_limits(self) -> bool:
        """A report for several markets may hold a conducted power against the same figure."""
        text = fold(" ".join(line.text for line in self.grid.lines))
        return bool(re.search(POWER_IS_EIRP, text)) and not re.search(r"fcc ?id|\b15\.(?:247|407)|\brss-", text)

    def _lines_on_the_radio(self) -> Iterator[Line]:
        return (line for part in self.parts if part.topic in OF_THE_RADIO for line in part.lines)

    def _cells(self, panel: Panel) -> Cells:
        labels = self._labels(panel)
        fates = self.record.ledger.fates
        is_set_aside = fates and any(spot in fates for row in panel.rows for spot in row.line.spots)
        if labels == self._unanswered[panel].labels and not is_set_aside:
            return self._unanswered[panel]
        return Cells(panel, labels, self.channels, self.record.ledger)

    def _may_give_levels(self, panel: Panel) -> bool:
        """It must not depend on the answers, which name a table by its place in this list."""
        if panel.part.topic is Topic.LAB or re.search(_OF_INSTRUMENTS, fold(" ".join(panel.headings))):
            return False
        cells = self._unanswered[panel]
        levels = cells.levels
        if panel.part.topic is Topic.POWER:
            step = fold(panel.part.section.titles[-1].text)
            is_a_rule = re.search(_OF_THE_RULE, step) and not re.search("result|data", step)
            has_channels = any(level.channel_key or level.is_at_one_frequency for level in levels)
            return bool(levels or cells.unknown) and (has_channels or not is_a_rule)
        fields = [level for level in levels if level.meaning is Meaning.FIELD]
        if panel.part.topic is Topic.FUNDAMENTAL and not levels:
            return bool(cells.unknown)
        return any(is_named_a_power(cells, level) for level in levels) or bool(carriers_among(fields, self.channels))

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
        if cells.panel not in self.record.shown and cells.panel.part.topic not in (Topic.EMISSIONS, Topic.FUNDAMENTAL):
            return []
        levels = cells.levels
        if cells.panel not in self.record.shown:
            fields = [level for level in levels if level.meaning is Meaning.FIELD]
            return [level for level in fields if not cells.labels[level.column].is_reading]
        results = results_in(cells, levels, self.record, has_eirp_limits=self._has_eirp_limits)
        if cells.panel.part.topic is Topic.POWER:
            return results
        return [level for level in results if level.meaning is Meaning.FIELD or is_named_a_power(cells, level)]

    def _carriers(self, fields: list[Level], powers: list[Level]) -> list[Level]:
        """A band whose power was measured needs no field strength."""
        powered = {level.frequency_mhz for level in powers if level.frequency_mhz}
        for level in fields:
            if not level.tuned and level.panel.part.topic in (Topic.FUNDAMENTAL, Topic.POWER):
                level.tuned = self.channels.band_of(fold(level.mode))
        fields = [level for level in fields if not any(is_near(level.frequency_mhz or mhz, mhz) for mhz in powered)]
        carriers = carriers_among([level for level in fields if level.panel in self.record.shown], self.channels)
        give_distances(carriers, self.parts, self.record)
        ask_about_stronger(fields, carriers, self.record)
        if carriers:
            self.record.note(
                "Each carrier's highest field strength was read, of any detector and polarisation. Readings before "
                "their factors, and the rows of spurious emissions, were passed over."
            )
        return carriers

    def _ask_about_unknown(self, cells: Cells, levels: list[Level]) -> None:
        """Beside a level, only figures that are higher than it matter."""
        top = {level.row.line.number: level.value for level in sorted(levels, key=lambda level: level.value)}
        for index in sorted(cells.unknown):
            figures = {row.line.number: figure_in(row.line.cell(index)) for row in cells.panel.rows}
            is_higher = any(value is not None and value > top.get(row, value - 1) for row, value in figures.items())
            if cells.labels[index].role is not Role.UNKNOWN:
                why = "Some of these cells cannot be read as one figure with a unit, so they were not read."
                self.record.ask_of_column(cells.panel, index, why, *AS_A_POWER)
            elif is_higher and cells.panel.part.topic in (Topic.POWER, Topic.FUNDAMENTAL):
                why = "These figures stand among the results, and their heading does not say what they are."
                self.record.ask_of_column(cells.panel, index, why, *AS_A_POWER)

    def _passages(self) -> Iterator[Passage]:
        for line in (part.lines[0] for part in self.parts if part.topic in OF_THE_RADIO and not part.is_table):
            if _JUDGED_AS_TEXT.search(fold(line.text)):
                yield Passage(line, tuple(line.spots), line.text)
