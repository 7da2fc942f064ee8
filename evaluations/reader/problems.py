"""What stops a file from being read. Code tells problems apart by their code and place, never by their words."""

from dataclasses import dataclass
from enum import StrEnum, auto

from .grid import Line
from .ledger import Question


class Code(StrEnum):
    # The file as a whole, or an answer that came with it.
    REFUSED = auto()
    # There is no channel table, but a channel can be picked from the text.
    ONLY_SENTENCES = auto()
    # It was understood, and gives none: a grant with no watts, or a report that refers to its module.
    NO_POWER = auto()
    UNKNOWN_HEADER = auto()
    MISSING_COLUMN = auto()
    # It is a question too.
    OPEN_COLUMN = auto()
    BAD_ROW = auto()
    # It is a proposal too.
    UNCONFIRMED_BAND = auto()
    # Of a survey. A person may give it.
    NO_FREQUENCY = auto()
    # Rows that can each be read, and do not make one device.
    CONFLICT = auto()


@dataclass(frozen=True)
class Problem:
    code: Code
    message: str
    # The row or the header that is to blame, as `row_of` gives it, and the index of the column in its table.
    row: tuple[int, int] | None = None
    column: int | None = None
    # For an open column. It has the place.
    question: Question | None = None

    def __str__(self) -> str:
        return self.message


def row_of(line: Line) -> tuple[int, int]:
    return line.grid, line.number
