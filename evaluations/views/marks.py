"""The parts of the user's own file, as the import page draws them."""

import json
from dataclasses import dataclass, field
from typing import NamedTuple

from ..reader.choices import describe
from ..reader.columns import Column
from ..reader.grid import Spot
from ..reader.headings.vocabulary import CHECKED
from ..reader.ledger import Fate, Question


class Cell(NamedTuple):
    text: str
    fate: Fate | None
    remark: str


class Asked(NamedTuple):
    number: int
    question: Question

    @property
    def places(self) -> str:
        return json.dumps([self.question.place])


class Toggle(NamedTuple):
    """What a button sets aside or, if that `is_set_aside`, brings back. `places` is a JSON list."""

    places: str
    is_set_aside: bool


@dataclass
class Head:
    column: Column
    field: str
    chosen: str
    toggle: Toggle | None
    asked: list[Asked]

    @property
    def taken(self) -> str:
        if (first := self.column.part_of) and first.markets:
            return describe(first.heading)
        only_checked = self.column.checked and self.column.meaning not in CHECKED
        return describe(self.column.heading) + (", only checked" if only_checked else "")


@dataclass
class MarkedLine:
    number: int
    cells: list[Cell]
    toggle: Toggle | None = None
    asked: list[Asked] = field(default_factory=list)
    # The radio and mode that stand above it, where they change.
    band: str = ""
    left_out_before: int = 0


@dataclass
class Section:
    """A table, or with no `heads`, a block of lines outside the tables."""

    start: Spot
    key: str
    where: str
    rows: list[MarkedLine]
    heads: list[Head] = field(default_factory=list)
    asked: list[Asked] = field(default_factory=list)
    row_count: int = 0
    left_out_after: int = 0

    @property
    def is_cut(self) -> bool:
        return len(self.rows) < self.row_count
