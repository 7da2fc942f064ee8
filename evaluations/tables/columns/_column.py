"""A table's column: its heading, its cells, and what has been decided about it."""

import contextlib
import re
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any

from ... import notation
from ...notation import LONGEST_FIGURE, fold
from ...rules.inputs import InputError, TuneUp
from ..headings import Heading
from ..headings import Meaning as M


@dataclass
class Column:
    index: int
    text: str
    heading: Heading
    cells: list[str] = field(repr=False)
    chosen: bool = False
    # A derived figure: compared with the inputs, and not read as one.
    checked: bool = False
    question: str = ""
    note: str = ""

    @property
    def meaning(self) -> M:
        return self.heading.meaning

    @property
    def name(self) -> str:
        return f"column “{self.text}”" if self.text else f"column {self.index + 1}"

    @property
    def linear(self) -> bool:
        return self.heading.unit.partition("|")[0] in (*notation.MILLIWATTS, "numeric") and "|" not in self.heading.unit

    def become(self, **changes: Any) -> None:
        if not self.chosen:
            self.heading = replace(self.heading, **changes)

    def all_match(self, pattern: str) -> bool:
        return all(re.search(pattern, fold(cell)) for cell in self.cells)

    def numbers(self, mark: str) -> list[Decimal]:
        """Every figure in the column that can be read without knowing its unit."""
        found = []
        for cell in self.cells:
            unlabelled = re.sub(r"^\w+ ?[/(] ?(?=\d{3})|\)$", "", fold(cell)[:LONGEST_FIGURE])
            for token in re.split(r"(?<=\d) ?(?:[-~]|to) ?", unlabelled):
                with contextlib.suppress(InputError):
                    found.append(notation.figures(token, notation.Style("mhz", mark))[0].value)
        return found

    def tune_ups(self, mark: str) -> list[TuneUp]:
        try:
            return [notation.tune_up(cell, notation.Style(self.heading.unit or "dbm", mark)) for cell in self.cells]
        except InputError:
            return []

    def skip(self, why: str) -> None:
        if not self.chosen:
            self.become(meaning=M.IGNORED)
            self.note, self.question = f"skipped, since {why}.", ""


class Columns(list[Column]):
    def inputs(self, *meanings: M) -> list[Column]:
        return [column for column in self if column.meaning in meanings and not column.checked and column.cells]

    @property
    def stated_distance_mm(self) -> Decimal | None:
        """From a heading such as "Power density at 20 cm". Of several, the nearest."""
        stated = [
            notation.figures(each.heading.distance, notation.Style())[0] for each in self if each.heading.distance
        ]
        return min((value * 10 if unit == "cm" else value for value, unit in stated), default=None)
