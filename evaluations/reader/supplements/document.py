"""A whole document as supplements. Every figure that gives none is judged as text, or asked about."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from types import MappingProxyType

from ...notation import Style, fold, is_numeric
from .. import accounting
from ..choices import Choices
from ..document_kinds import DocumentKind
from ..grid import Grid, Line, Spot
from ..headings import Heading, Meaning, words
from ..layout import Kind, Layout, Passage, Statement, fcc_ids_in, passages_of
from ..ledger import Fate, Ledger, Question, unread
from ..places import place_of_cells
from ..reading import Reading
from ..supplement import About, Supplement
from ..surrounding_text import with_passages
from .explained import cells_of, is_explained
from .figures import Figures, Stated
from .form import Form, is_form
from .labels import OF_ANTENNA, is_foreign
from .scope import Scope
from .sentences import Voice, is_taken, plainly_written, stated_in
from .tables import Cells, TableWalk
from .together import together_in

_REMARK = "The customer wrote this on the form. Change the inputs if it calls for that, and then set it aside."
_RADIO_UNITS = ("dbm", "mw")


def read_supplements(grids: Sequence[Grid], choices: Choices, kind: DocumentKind, alone: Reading) -> Reading:
    """`alone` is what was made of it as a document of channels, with what a person has said of its tables."""
    return _Document(grids, choices, kind, is_form(grids), alone).read()


@dataclass
class _Document:
    grids: Sequence[Grid]
    choices: Choices
    kind: DocumentKind
    is_form: bool
    alone: Reading
    ledger: Ledger = field(default_factory=Ledger)
    stated: list[Stated] = field(default_factory=list)
    supplements: list[Supplement] = field(default_factory=list)
    passages: list[Passage] = field(default_factory=list)
    # Those whose figures could become supplements. A remark beside a row cannot.
    searched: set[Passage] = field(default_factory=set)

    @property
    def is_data_sheet(self) -> bool:
        return self.kind is DocumentKind.DATA_SHEET

    @cached_property
    def _voice(self) -> Voice:
        texts = (fold(line.text) for grid in self.grids for line in grid.lines)
        has_tolerance = any(re.search(r"toleran.*\d|± ?[\d.,]+ ?db", text) for text in texts)
        return Voice(self.kind is DocumentKind.DECLARATION, has_tolerance)

    def read(self) -> Reading:
        ledger = self.ledger
        tables = [table for table, _ in self.alone.tables]
        set_aside = accounting.set_aside(self.choices.set_aside, self.grids, tables, ledger)
        ledger.record(
            (spot for spot, fate in self.alone.ledger.fates.items() if fate is Fate.SET_ASIDE), Fate.SET_ASIDE
        )
        by_hand = self._read_by_hand()
        shown = [grid for grid in self.grids if not grid.hidden]
        for grid in shown:
            self._read_grid(grid, by_hand)
        texts = [line.text for grid in shown for line in grid.lines]
        mark = self.choices.decimal_mark
        figures = Figures(self.grids, Style(mark=mark, certain=bool(mark)), ledger)
        supplements = [*self.supplements, *figures.supplements(list(self._with_units(fold(" ".join(texts)))))]
        reading = Reading(
            grids=tuple(self.grids),
            kind=self.kind,
            is_own_form=self.is_form,
            modules=self.alone.modules,
            supplements=tuple(found for found in supplements if ledger.fates.get(found.spots[0]) is not Fate.SET_ASIDE),
            set_aside=MappingProxyType(set_aside | accounting.pages_left_out(self.grids)),
            notes=tuple(note for grid in self.grids for note in grid.notes),
            fcc_ids=() if self.is_data_sheet or self.is_form else tuple(fcc_ids_in(texts)),
        )
        reading = with_passages(reading, self.passages, mark, ledger)
        ledger.record((spot for passage in reading.passages for spot in passage.spots), Fate.HARMLESS)
        if self.is_data_sheet:
            self._pass_over_the_rest()
            # Its prose is a maker's advertising, and says nothing of this device.
            judged = tuple(filter(_is_of_the_radio, reading.figures_in_text))
            reading = replace(reading, passages=(), figures_in_text=judged, statements=())
        else:
            reading = replace(reading, figures_in_text=tuple(self._not_taken(reading.figures_in_text)), statements=())
        return replace(reading, questions=tuple(unread(self.grids, ledger)), ledger=ledger.closed())

    def _not_taken(self, statements: Sequence[Statement]) -> Iterator[Statement]:
        for statement in statements:
            if statement.passage not in self.searched or not is_taken(statement, self._voice):
                yield replace(statement, kind=Kind.LOSS) if statement.kind is Kind.TOLERANCE else statement

    def _read_by_hand(self) -> set[Spot]:
        """Gives the cells of the tables that a person has explained."""
        spots: set[Spot] = set()
        for table, columns in self.alone.tables:
            if is_explained(table, columns):
                cells = cells_of(table, columns, self.ledger, Scope(self.is_data_sheet))
                self.stated += cells.stated
                self.passages += cells.remarks
                spots.update(
                    spot for line in (*table.header_lines, *(row.line for row in table.rows)) for spot in line.spots
                )
        return spots

    def _read_grid(self, grid: Grid, by_hand: set[Spot]) -> None:
        lines = [line for line in grid.lines if line.filled and not line.hidden and by_hand.isdisjoint(line.spots)]
        if self.is_form:
            form = Form(self.ledger, self.supplements)
            lines = form.other_lines(grid, lines)
        cells = TableWalk(grid, self.ledger, Scope(self.is_data_sheet, self.is_form)).walk(lines)
        if self.is_form:
            self.stated += cells.stated
            for figure in cells.stated:
                self._take_gain_in_type(figure)
            self._ask_about_remarks(grid, cells)
            return
        for figure in cells.stated:
            self._take_cell(grid, figure)
        loose = []
        for line, _ in cells.loose:
            if is_foreign(line.text) and not re.search(r"\bpeak|tune|[.;] [a-z]", fold(line.text)):
                self.ledger.record(line.spots, Fate.HARMLESS)
            else:
                loose.append(line)
        around = {line.number: about for line, about in cells.loose}
        self.passages += cells.remarks
        for passage in map(plainly_written, passages_of(Layout(loose=[(line, None) for line in loose]), self.ledger)):
            self.passages.append(passage)
            self._take_phrases(passage, grid.where(passage.line), around[passage.line.number])
        if not self.is_data_sheet:
            found = list(together_in(grid, loose))
            self.supplements += found
            self.ledger.record((spot for supplement in found for spot in supplement.spots), Fate.USED)

    def _take_cell(self, grid: Grid, figure: Stated) -> None:
        meaning = figure.heading.meaning
        line = Line(figure.spots[0].row, [figure.text], grid=figure.spots[0].grid)
        unit = figure.heading.unit
        if self.is_data_sheet and meaning not in OF_ANTENNA:
            # A module's typical power is no tune-up, and must not be above the one that is evaluated.
            if meaning in words.POWERS:
                text = f"Power: {figure.text} {unit if figure.text[-1].isdigit() else ''}"
                self.passages.append(Passage(line, figure.spots, f"{figure.about.mode} {text}".strip()))
        elif (
            meaning is Meaning.GAIN and len(re.findall(r"\d+(?:[.,]\d+)?", figure.text)) > 1 and "±" not in figure.text
        ):
            # Several gains, or a gain with its band.
            has_unit = re.search("db", fold(figure.text))
            text = (
                figure.text
                if has_unit
                else re.sub(r"\d(?![\d.,]| ?(?:[-~] ?[\d.]+ ?)?[gGmM])", rf"\g<0> {unit}", figure.text)
            )
            if not self._take_phrases(Passage(line, figure.spots, f"Gain: {text}"), figure.place, figure.about):
                self.stated.append(figure)
        else:
            self.stated.append(figure)
            self._take_gain_in_type(figure)

    def _take_gain_in_type(self, figure: Stated) -> None:
        """As in "PCB, or a 9 dBi dipole"."""
        if figure.heading.meaning is Meaning.ANTENNA_TYPE:
            for found in re.finditer(r"(?<![\w.])-?\d+(?:[.,]\d+)? ?db[id]", fold(figure.text)):
                self.stated.append(figure._replace(heading=Heading(Meaning.GAIN), text=found[0]))

    def _take_phrases(self, passage: Passage, place: str, around: About) -> bool:
        self.searched.add(passage)
        found = list(stated_in(plainly_written(passage), place, around, self.choices.decimal_mark, self._voice))
        self.stated += [figure for figure in found if not self.is_data_sheet or figure.heading.meaning in OF_ANTENNA]
        return bool(found)

    def _with_units(self, whole: str) -> Iterator[Stated]:
        """A heading with no unit has the only one of its kind that the document uses."""
        gains = set(re.findall(r"db[id]|numeric", whole))
        powers = set(re.findall(r"dbm|(?<![a-z])m?w(?![a-z])", whole))
        for figure in self.stated:
            heading = figure.heading
            used = gains if heading.meaning is Meaning.GAIN else powers if heading.meaning in words.POWERS else set()
            if not heading.unit and len(used) == 1:
                figure = figure._replace(heading=replace(heading, unit=min(used)))
            yield figure

    def _ask_about_remarks(self, grid: Grid, cells: Cells) -> None:
        """Whatever a customer adds to the form is for a person to read."""
        added = [line for line, _ in cells.loose if not _is_a_blank_row(line) and not line.unreadable]
        self.ledger.record(
            (spot for line, _ in cells.loose if _is_a_blank_row(line) for spot in line.spots), Fate.HARMLESS
        )
        for passage in [*cells.remarks, *(Passage(line, tuple(line.spots), line.text) for line in added)]:
            if not re.fullmatch(r"(?:none|n/?a|no remarks?|-+)\.?", fold(passage.text)):
                place = place_of_cells(grid, passage.spots)
                where = grid.where(passage.line)
                self.ledger.ask(Question(where, passage.text, _REMARK, place, passage.spots, in_text=True))

    def _is_a_lost_gain(self, line: Line, spot: Spot) -> bool:
        return spot not in self.ledger.fates and bool(re.search(r"\d ?db[id]", fold(line.cell(spot.column))))

    def _pass_over_the_rest(self) -> None:
        """In a data sheet only a gain that was not read is worth a question."""
        for grid in self.grids:
            is_under_gains = False
            for line in grid.lines:
                folded = fold(line.text)
                is_a_row = all(map(is_numeric, folded.split())) and len(folded.split()) > 1
                if not is_a_row and line.filled:
                    is_under_gains = "gain" in folded and bool(re.search("freq|hz", folded)) and len(line.filled) == 1
                states_gain = re.search(r"gain|db[id]", folded) and any(map(is_numeric, line.filled[1:]))
                states_gain = states_gain or bool(re.search(r"gain.*\(db[id]\).* -?[\d.,]+$", folded))
                is_unread = (is_a_row and is_under_gains) or (states_gain and not is_foreign(line.text))
                if is_unread and not any(self.ledger.fates.get(spot) is Fate.USED for spot in line.spots):
                    continue
                if all(cell.picture for cell in line.unreadable.values()) or "gain" not in folded:
                    self.ledger.excuse([spot for spot in line.spots if not self._is_a_lost_gain(line, spot)])


def _is_a_blank_row(line: Line) -> bool:
    """A row of the form with a radio's name, and nothing filled in."""
    return len(line.cells) > 1 and line.filled == line.cells[:1]


def _is_of_the_radio(statement: Statement) -> bool:
    sentence = statement.wording.sentence
    if statement.kind is Kind.POWER:
        is_rating = re.search(r"input|handl|rat(?:ing|ed)|capacity|sensitiv|withstand", sentence)
        return statement.unit in _RADIO_UNITS and not is_rating and bool(re.search(r"power|eirp|output", sentence))
    return statement.kind is Kind.DISTANCE and bool(re.search(r"body|person|people|user", sentence))
