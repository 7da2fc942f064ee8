"""What a check yields. The page and the PDF only print it."""

from dataclasses import dataclass
from enum import StrEnum

from ..reader.grid import Spot
from ..reader.problems import Code
from ..rules.results import Verdict
from ..rules.rule_set import RuleSet


class Kind(StrEnum):
    """In the order in which they are listed."""

    CONCLUSION = "Conclusion"
    ROUNDING = "Rounding"
    FIGURE = "Wrong figure"
    LIMIT = "Wrong limit"
    SUM = "Sum"
    SWAPPED = "Swapped columns"
    OTHER_RULES = "Other limits"
    INPUTS = "Inputs"
    CHANNELS = "Channels"
    SIMULTANEOUS = "Simultaneous use"


class State(StrEnum):
    AGREES = "agrees"
    WRONG = "wrong"
    # It may be right, and a finding asks about it.
    QUERIED = "queried"
    UNCHECKED = "not checked"
    # An input or a name: there is nothing to work out.
    PLAIN = "plain"


@dataclass(frozen=True)
class Fault:
    kind: Kind
    title: str
    detail: str
    where: str = ""
    spots: tuple[Spot, ...] = ()
    # False for what the author may be able to explain.
    certain: bool = True
    # The document concludes a pass, and its own inputs give none.
    turns_verdict: bool = False


@dataclass(frozen=True)
class Gap:
    """Something that was not checked."""

    title: str
    detail: str
    spots: tuple[Spot, ...] = ()
    # That of the reader's problem, if it tells of one.
    code: Code | None = None


@dataclass(frozen=True)
class Cell:
    text: str
    spot: Spot
    state: State
    ours: str = ""


@dataclass(frozen=True)
class CheckedRow:
    # The radio and mode that stand above it.
    band: str
    name: str
    cells: tuple[Cell, ...]
    verdict: Verdict | None

    @property
    def is_marked(self) -> bool:
        return any(cell.state in (State.WRONG, State.QUERIED) for cell in self.cells)


@dataclass(frozen=True)
class CheckedTable:
    where: str
    headings: tuple[str, ...]
    rows: tuple[CheckedRow, ...]

    @property
    def is_marked(self) -> bool:
        return any(row.is_marked for row in self.rows)

    @property
    def has_verdicts(self) -> bool:
        return any(row.verdict for row in self.rows)


@dataclass(frozen=True)
class Report:
    rules: RuleSet
    faults: tuple[Fault, ...]
    gaps: tuple[Gap, ...]
    tables: tuple[CheckedTable, ...]
    # How many printed figures were worked out again, in how many rows, and how many of them do not agree.
    figure_count: int
    row_count: int
    wrong_count: int
    sum_count: int
    # What the document concludes and what its rows give, in a sentence. Empty if the two could not be compared.
    conclusion: str = ""
    # Its conclusion in its own words, and their place.
    stated: str = ""
    stated_where: str = ""
    states_a_pass: bool = False

    @property
    def checked_any(self) -> bool:
        return bool(self.figure_count or self.conclusion)

    @property
    def headline(self) -> str:
        if self.faults:
            return f"{counted(len(self.faults), 'finding')} in what was checked"
        if self.checked_any:
            return "No fault found in what was checked"
        return "No row could be checked" if self.sum_count else "Nothing could be checked"

    @property
    def scope(self) -> str:
        """Exactly what was checked."""
        sentences = []
        if self.figure_count:
            agreeing = self.figure_count - self.wrong_count
            outcome = f"{agreeing} {'agrees' if agreeing == 1 else 'agree'} with ours"
            if self.wrong_count:
                outcome += f" and {self.wrong_count} {'does' if self.wrong_count == 1 else 'do'} not"
            figures = counted(self.figure_count, "printed figure")
            sentences.append(f"Recomputed {figures} in {counted(self.row_count, 'row')}: {outcome}.")
        else:
            sentences.append("No printed figure of a table was recomputed.")
        if self.sum_count:
            sentences.append(f"Added up {counted(self.sum_count, 'sum')}.")
        if self.conclusion:
            sentences.append("Compared the conclusion with ours.")
        if self.gaps:
            sentences.append(f"{counted(len(self.gaps), 'thing')} could not be checked.")
        return " ".join(sentences)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"


def listed(names: list[str], most: int = 6, between: str = ", ") -> str:
    more = f" and {len(names) - most} more" if len(names) > most else ""
    return between.join(names[:most]) + more
