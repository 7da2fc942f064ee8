"""What the reader makes of a file."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from ..rules.inputs import Group, Place, Population, Printed, Radio
from .assembly import Origin
from .assembly.whole_device import Whole
from .columns import Columns
from .grid import Grid, Pages, TableError
from .layout import Kind, Passage, Statement, Table
from .ledger import Fate, Ledger, Question
from .problems import Problem
from .proposals.bands import Proposal
from .proposals.mentions import Mentions


class Declared(NamedTuple):
    """What one of our own exhibits or exports says of the whole device."""

    groups: tuple[Group, ...] = ()
    never_together: bool = False
    population: Population = Population.GENERAL


@dataclass
class Reading:
    """What a file holds. With any `problems`, the radios are not all of it and must not be used.

    With any `questions`, some of its figures are unread, and no verdict on the radios may be a pass.
    Whether its text contradicts the radios depends on the device and the rules, and is not judged yet.
    """

    tables: list[tuple[Table, Columns]] = field(default_factory=list)
    radios: tuple[Radio, ...] = ()
    found_names: list[str] = field(default_factory=list)
    printed: list[tuple[Place, Printed]] = field(default_factory=list)
    stated: set[tuple[str, str | None]] = field(default_factory=set)
    notes: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    # All that the text states, whether it was taken or not.
    fcc_ids: list[str] = field(default_factory=list)
    gains_dbi: list[Decimal] = field(default_factory=list)
    distances_mm: list[Decimal] = field(default_factory=list)
    grids: list[Grid] = field(default_factory=list)
    ledger: Ledger = field(default_factory=Ledger)
    questions: list[Question] = field(default_factory=list)
    # A sentence for each block that a person set aside, by its place.
    set_aside: dict[str, str] = field(default_factory=dict)
    # The names of each found radio's modes.
    found_modes: dict[str, list[str]] = field(default_factory=dict)
    # The radios that the file does not name, and that were named after their technology.
    named_by_us: set[str] = field(default_factory=set)
    # Frequencies in the product's own format that may be in GHz. Asked about only if that would change the verdict.
    suspects: list[Question] = field(default_factory=list)
    # The text in and around the tables, every figure in it, and those of them that may be the device's own.
    passages: list[Passage] = field(default_factory=list)
    figures_in_text: list[Statement] = field(default_factory=list)
    statements: list[Statement] = field(default_factory=list)
    declared: Declared = field(default_factory=Declared)
    is_own_exhibit: bool = False
    whole: Whole = field(default_factory=Whole)
    # For rows with no frequency: the bands still to be confirmed, each a problem too, and a note on each that was.
    proposals: list[Proposal] = field(default_factory=list)
    confirmed_bands: dict[str, str] = field(default_factory=dict)
    # For a document with no channel table: what its sentences give, until a channel is picked; then a note on that.
    mentions: Mentions | None = None
    picked_note: str = ""
    origins: dict[Place, Origin] = field(default_factory=dict)

    @property
    def pages(self) -> Pages | None:
        return next((grid.pages for grid in self.grids if grid.pages), None)

    @property
    def gain_from_text(self) -> bool:
        gains = (each for each in self.statements if each.kind is Kind.GAIN)
        return any(self.ledger.fates.get(each.passage.spots[0]) is Fate.USED for each in gains)


class NoTableError(TableError):
    """A file that was read and has no channel table. `reading` has its pages, and any `mentions` to pick from."""

    def __init__(self, problem: Problem, reading: Reading) -> None:
        super().__init__(problem.message)
        self.problem = problem
        self.reading = reading
