"""A table's column: its heading, its cells, and what has been decided about it."""

import contextlib
import re
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any

from ... import notation
from ...notation import LONGEST_FIGURE, Style, fold
from ...rules.inputs import InputError, TuneUp
from ...rules.inputs.units import to_db
from ..headings import Heading
from ..headings import Meaning as M
from ..ledger import Fate


@dataclass(eq=False)
class Column:
    index: int
    text: str
    heading: Heading
    # Those that are filled.
    cells: list[str] = field(repr=False)
    chosen: bool = False
    # A derived figure: compared with the inputs, and not read as one.
    checked: bool = False
    # Why the table cannot be read until the user has said what this column is.
    question: str = ""
    note: str = ""
    # A cell for each of the table's rows.
    by_row: list[str] = field(default_factory=list, repr=False)
    # Why the column is not read, although the rest of the table can be.
    doubt: str = ""
    # Why its reading needs the user's word, although it is read meanwhile.
    suspect: str = ""
    # What it may mean, for the table's printed results or the user to choose from.
    candidates: list[Heading] = field(default_factory=list)
    # For a column that is not read, where that is known to be safe.
    fate: Fate | None = None
    # For a checked column whose figures matter only if they are above what is evaluated.
    at_most: bool = False
    # The column that took this one's cells in: the rest of a range, or a rival under another condition.
    part_of: "Column | None" = field(default=None, repr=False)
    # Where each antenna has a column of this kind: all of those by port, this one first.
    ports: "dict[str, Column]" = field(default_factory=dict, repr=False)
    # For the total of the antennas' columns, which is checked and not read.
    is_total: bool = False
    # For a typical or nominal power that the maximum beside it leaves without any bearing.
    is_under_maximum: bool = False
    # Then its figures show nothing of the column as a whole.
    has_unreadable: bool = False
    # Where each market has a column of this kind: all of those by their marks, this one first.
    markets: "dict[str, Column]" = field(default_factory=dict, repr=False)
    # Cells that are not read although the rest is, each with the reason.
    unknown: dict[str, str] = field(default_factory=dict, repr=False)

    @property
    def meaning(self) -> M:
        return self.heading.meaning

    @property
    def name(self) -> str:
        return f"column “{self.text}”" if self.text else f"column {self.index + 1}"

    @property
    def linear(self) -> bool:
        unit = self.heading.unit
        return unit in (*notation.MILLIWATTS, "numeric")

    @property
    def with_its_likes(self) -> "list[Column]":
        """Itself, and those of the other antennas or markets that it stands for."""
        return [*self.ports.values(), *self.markets.values()] or [self]

    def become(self, **changes: Any) -> None:
        if not self.chosen:
            self.heading = replace(self.heading, **changes)

    def all_match(self, pattern: str) -> bool:
        return all(re.search(pattern, fold(cell)) for cell in self.cells)

    def numbers(self, mark: str) -> list[Decimal]:
        """Every figure in the column that can be read without knowing its unit."""
        found = []
        for cell in dict.fromkeys(self.cells):
            unlabelled = re.sub(r"^\w+ ?[/(] ?(?=\d{3})|\)$", "", fold(cell)[:LONGEST_FIGURE])
            style = Style("mhz", "." if isinstance(cell, notation.Number) else mark)
            values = []
            for token in re.split(r"(?<=\d) ?(?:[-~]|to) ?", unlabelled):
                with contextlib.suppress(InputError):
                    values.append(notation.figures(token, style)[0].value)
            found.append((cell, values))
        by_cell = dict(found)
        return [value for cell in self.cells for value in by_cell[cell]]

    def tune_ups(self, mark: str) -> list[TuneUp]:
        try:
            return [notation.tune_up(cell, Style(self.heading.unit or "dbm", mark)) for cell in self.cells]
        except InputError:
            return []

    def levels(self, mark: str) -> list[float | None]:
        """Each row's figure, where it has one; a power or the top of a tune-up in dBm."""
        style = Style(self.heading.unit if self.linear else "dbm", mark)
        return [_level(cell, style) for cell in self.by_row]

    def skip(self, why: str, fate: Fate = Fate.HARMLESS) -> None:
        if not self.chosen:
            self.become(meaning=M.IGNORED)
            self.note, self.question, self.fate = f"skipped, since {why}.", "", fate

    def hold_back(self, why: str, *candidates: Heading) -> None:
        """Leave the column unread, until the printed results or the user say what it is."""
        if not self.chosen:
            self.become(meaning=M.IGNORED)
            self.doubt, self.question, self.candidates = why, "", list(candidates)

    def join(self, whole: "Column", cells: list[str]) -> None:
        """Give this column's cells to `whole`, which then has `cells`."""
        self.heading = replace(self.heading, meaning=M.IGNORED)
        self.part_of, self.question = whole, ""
        whole.by_row, whole.cells = cells, [cell for cell in cells if not notation.is_empty(cell)]


def _level(cell: str, style: Style) -> float | None:
    try:
        bare = cell if isinstance(cell, notation.Number) else re.sub(r"(?<=[\d ])(db|[cm]m)$", "", fold(cell))
        top_mw = notation.tune_up(bare, style).top_mw(None) if cell else None
    except InputError:
        return None
    return to_db(top_mw) if top_mw else None


class Columns(list[Column]):
    def inputs(self, *meanings: M) -> list[Column]:
        return [column for column in self if column.meaning in meanings and not column.checked and column.cells]

    def undecided(self) -> list[Column]:
        """Those that are not read, and of which nothing more is known yet."""
        return [each for each in self.inputs(M.IGNORED) if not (each.doubt or each.fate or each.part_of or each.chosen)]

    @property
    def stated_distance_mm(self) -> Decimal | None:
        """From a heading such as "Power density at 20 cm". Of several, the nearest."""
        stated = [notation.figures(each.heading.distance, Style())[0] for each in self if each.heading.distance]
        return min((value * 10 if unit == "cm" else value for value, unit in stated), default=None)
