"""The fate of every figure in a file. The stages record what they did; `unread` finds what none of them took.

Nothing here knows a heading or a table's shape, so a fault in those cannot hide a figure.
"""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from types import MappingProxyType
from typing import NamedTuple

from .grid import Cell, Grid, Line, Spot, Unreadable
from .places import place_of_rows

_DIGIT = re.compile(r"\d")
_SHOWN_CHARACTERS = 80


class Fate(StrEnum):
    USED = "used"
    CHECKED = "checked"
    WRONG = "wrong"
    HARMLESS = "no bearing"
    SET_ASIDE = "set aside"
    UNREAD = "unread"


# Only a person settles a doubt. A stage that saw no bearing in a cell cannot undo what another made of it.
_PRECEDENCE = (Fate.SET_ASIDE, Fate.UNREAD, Fate.WRONG, Fate.USED, Fate.CHECKED, Fate.HARMLESS)


class Answer(NamedTuple):
    """A likely way to settle a question. `choice` is "column", or the name of a field of `Choices`."""

    label: str
    choice: str
    value: str


@dataclass(frozen=True)
class Question:
    """Figures that a person must settle, by an answer or by setting `place` aside."""

    where: str
    text: str
    why: str
    place: str
    spots: tuple[Spot, ...]
    # For a question about a column: its table and its index, both from 0, and its heading.
    column: tuple[int, int] | None = None
    heading: str = ""
    answers: tuple[Answer, ...] = ()
    # Whether it is about a sentence or a remark, and not about a table's own cells.
    in_text: bool = False

    @property
    def message(self) -> str:
        text = self.text if len(self.text) <= _SHOWN_CHARACTERS else f"{self.text[:_SHOWN_CHARACTERS]}…"
        return f"{self.where}, “{text}”: {self.why}"


def holds_figure(cell: Cell) -> bool:
    return isinstance(cell, Unreadable) or bool(_DIGIT.search(cell))


class ClosedLedger(NamedTuple):
    fates: Mapping[Spot, Fate] = MappingProxyType({})
    asked: tuple[Question, ...] = ()


@dataclass
class Ledger:
    fates: dict[Spot, Fate] = field(default_factory=dict)
    asked: list[Question] = field(default_factory=list)
    excused: set[Spot] = field(default_factory=set)

    def record(self, spots: Iterable[Spot], fate: Fate) -> None:
        """Of the fates that a cell is given, in any order, it has the one that takes precedence."""
        for spot in spots:
            self.fates[spot] = min(fate, self.fates.get(spot, fate), key=_PRECEDENCE.index)
        if fate is Fate.SET_ASIDE:
            earlier = self.asked
            self.asked = []
            for question in earlier:
                self.ask(question)

    def excuse(self, spots: Sequence[Spot]) -> None:
        """For cells that have no bearing whatever they hold, so that it does not matter if they cannot be read."""
        self.record(spots, Fate.HARMLESS)
        self.excused.update(spots)

    def ask(self, question: Question) -> None:
        """A question stands whatever else is recorded for its cells, unless a person set them aside."""
        if spots := tuple(spot for spot in question.spots if self.fates.get(spot) is not Fate.SET_ASIDE):
            self.asked.append(replace(question, spots=spots))
            self.fates.update(dict.fromkeys(spots, Fate.UNREAD))

    def lacks_fate(self, line: Line, index: int) -> bool:
        spot = line.spot(index)
        if index in line.unreadable and spot not in self.excused:
            # What a stage made of its text does not count: that text is not what the cell holds.
            return self.fates.get(spot) not in (Fate.SET_ASIDE, Fate.UNREAD)
        return spot not in self.fates and holds_figure(line.cell(index))

    def lacking(self, line: Line) -> list[Spot]:
        """The figures of a line that have no fate yet."""
        return [line.spot(index) for index, cell in enumerate(line.cells) if cell and self.lacks_fate(line, index)]

    def closed(self) -> ClosedLedger:
        return ClosedLedger(MappingProxyType(dict(self.fates)), tuple(self.asked))


def unread(grids: Sequence[Grid], ledger: Ledger) -> list[Question]:
    """Every question, in the order of the file: those that the stages asked, and one for each block that is left."""
    for grid in grids:
        for block in list(_blocks_without_fate(grid, ledger)):
            ledger.ask(_question_about(grid, block, ledger))
    return sorted(ledger.asked, key=lambda question: question.spots[0])


def _blocks_without_fate(grid: Grid, ledger: Ledger) -> Iterator[list[Line]]:
    block: list[Line] = []
    for line in grid.lines:
        if ledger.lacking(line):
            block.append(line)
        elif block and (line.filled or not grid.hidden):
            yield block
            block = []
    if block:
        yield block


def _question_about(grid: Grid, block: list[Line], ledger: Ledger) -> Question:
    spots = tuple(spot for line in block for spot in ledger.lacking(line))
    markers = [cell for line in block for cell in line.contents if isinstance(cell, Unreadable) and cell.why]
    if grid.hidden:
        why = "The sheet is hidden, so its figures were not read. To use them, unhide it."
    elif markers:
        why = markers[0].why
    else:
        why = "These figures are in no channel table that we can read, so they were not read."
    where = grid.where_rows(block[0].number, block[-1].number)
    return Question(where, block[0].text, why, place_of_rows(grid, spots), spots)
