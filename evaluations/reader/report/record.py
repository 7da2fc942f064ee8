"""What the report's reader has to say: its notes and its questions."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal

from ..choices import describe
from ..grid import Grid, Spot
from ..headings import Heading
from ..ledger import Answer, Ledger, Question
from ..places import place_of_cells
from .panels import Panel


@dataclass
class Record:
    grid: Grid
    ledger: Ledger
    notes: list[str] = field(default_factory=list)
    # Those that the reading lists as its tables, whose columns a person may give another meaning.
    shown: list[Panel] = field(default_factory=list)
    # These two are the intake's to judge, as the fields of a `Reading` with their names.
    assumed_eirp: list[Question] = field(default_factory=list)
    bands_without_power: list[tuple[Decimal, Decimal]] = field(default_factory=list)

    def note(self, sentence: str) -> None:
        if sentence not in self.notes:
            self.notes.append(sentence)

    def ask(self, spots: Sequence[Spot], text: str, why: str, *answers: Answer) -> None:
        self._put(replace(self._question(spots, text, why), answers=answers))

    def ask_in_text(self, spot: Spot, text: str, why: str, *answers: Answer) -> None:
        self._put(replace(self._question([spot], text, why), answers=answers, in_text=True))

    def ask_of_column(self, panel: Panel, index: int, why: str, *meanings: Heading) -> None:
        self._put(self.question_on_column(panel, index, why, *meanings))

    def question_on_column(self, panel: Panel, index: int, why: str, *meanings: Heading) -> Question:
        lines = [row.line for row in panel.rows if row.line.cell(index)]
        heading = panel.headings[index]
        question = self._question([line.spot(index) for line in lines], lines[0].cell(index), why)
        if panel in self.shown:
            answers = tuple(Answer(describe(meaning), "column", describe(meaning)) for meaning in meanings)
            question = replace(question, column=(self.shown.index(panel), index), heading=heading, answers=answers)
        return replace(question, where=f"{panel.where}, column “{heading or index + 1}”")

    def _question(self, spots: Sequence[Spot], text: str, why: str) -> Question:
        where = self.grid.where_rows(spots[0].row, spots[-1].row)
        return Question(where, text, why, place_of_cells(self.grid, spots), tuple(spots))

    def _put(self, question: Question) -> None:
        if all(question.place != asked.place for asked in self.ledger.asked):
            self.ledger.ask(question)
