"""What the reader makes of a file. A `Reading` is its four parts, and what the reader has to say about them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from types import MappingProxyType
from typing import Any, NamedTuple

from ..rules.inputs import Group, Place, Population, Printed, Radio
from .assembly import Origin
from .assembly.whole_device import Whole
from .columns import Columns
from .document_kinds import DocumentKind
from .grant import Grant, Row
from .grid import Grid, Pages, Spot, TableError
from .layout import Kind, Passage, Statement, Table
from .ledger import ClosedLedger, Fate, Question
from .loci import Given
from .problems import Problem
from .proposals.bands import Proposal
from .proposals.mentions import Mentions
from .supplement import Supplement
from .surveys.found import Surveyed


def _empty_mapping() -> Any:
    return field(default_factory=lambda: MappingProxyType({}))


class Declared(NamedTuple):
    """What one of our own exhibits or exports says of the whole device."""

    groups: tuple[Group, ...] = ()
    never_together: bool = False
    population: Population = Population.GENERAL


class Module(NamedTuple):
    """One that a host's document names, as far as it does."""

    name: str
    fcc_id: str
    report: str
    where: str
    spots: tuple[Spot, ...]

    def __str__(self) -> str:
        papers = (self.fcc_id and f"FCC ID {self.fcc_id}", self.report and f"test report {self.report}")
        named = f"the module {self.name}" if self.name else "a module"
        return f"{named} with {' and '.join(filter(None, papers))}" if any(papers) else named


@dataclass(frozen=True, kw_only=True)
class Source:
    """The file's cells, and the tables among them."""

    grids: tuple[Grid, ...] = ()
    tables: tuple[tuple[Table, Columns], ...] = ()
    is_own_exhibit: bool = False
    # By grid and number, the lines in which one of our own exhibits names the documents that it cites.
    source_list: frozenset[tuple[int, int]] = frozenset()
    # Our declaration form, as a customer returns it.
    is_own_form: bool = False
    # As far as its own words show it.
    kind: DocumentKind = DocumentKind.OTHER
    # A sentence for each block that a person set aside, by its place; and the note on each table with no power.
    set_aside: Mapping[str, str] = _empty_mapping()
    skipped_tables: tuple[str, ...] = ()

    @property
    def pages(self) -> Pages | None:
        return next((grid.pages for grid in self.grids if grid.pages), None)


@dataclass(frozen=True, kw_only=True)
class Prose:
    """All that the text in and around the tables states, whether it was taken or not."""

    passages: tuple[Passage, ...] = ()
    # Every figure in them, and those that may be the device's own.
    figures_in_text: tuple[Statement, ...] = ()
    statements: tuple[Statement, ...] = ()
    fcc_ids: tuple[str, ...] = ()
    modules: tuple[Module, ...] = ()

    @property
    def gains_dbi(self) -> tuple[Decimal, ...]:
        return self._values(Kind.GAIN)

    @property
    def distances_mm(self) -> tuple[Decimal, ...]:
        return self._values(Kind.DISTANCE)

    def _values(self, kind: Kind) -> tuple[Decimal, ...]:
        stated = (figure for figure in self.statements if figure.kind is kind and figure.unit != "numeric")
        return tuple(dict.fromkeys(figure.value for figure in stated))


@dataclass(frozen=True, kw_only=True)
class Found:
    """The device, and how the file gives it."""

    radios: tuple[Radio, ...] = ()
    survey: Surveyed = field(default_factory=Surveyed)
    grants: tuple[Grant, ...] = ()
    # What it gives for the channels of the job's other documents. With these it may have no radios.
    supplements: tuple[Supplement, ...] = ()
    whole: Whole = field(default_factory=Whole)
    origins: Mapping[Place, Origin] = _empty_mapping()
    # Each value that a row or a sentence gives, whether it became an input or not.
    given: tuple[Given, ...] = ()
    printed: tuple[tuple[Place, Printed], ...] = ()
    # Which defaults the file really stated: (radio, None) for its basis, (radio, mode) for a duty cycle.
    stated: frozenset[tuple[str, str | None]] = frozenset()
    # The names of each radio's modes, by its name before the user renamed it.
    found_modes: Mapping[str, tuple[str, ...]] = _empty_mapping()
    # The radios that the file does not name, and that were named after their technology.
    named_by_us: frozenset[str] = frozenset()

    @property
    def found_names(self) -> tuple[str, ...]:
        return tuple(self.found_modes)

    @property
    def declared(self) -> Declared:
        return Declared(self.whole.groups, self.whole.never_together, self.whole.population)


@dataclass(frozen=True, kw_only=True)
class Offered:
    """What the file lacks, and a person may supply from what we offer."""

    # For rows with no frequency: the bands still to be confirmed, each a problem too, and a note on each that was.
    proposals: tuple[Proposal, ...] = ()
    confirmed_bands: Mapping[str, str] = _empty_mapping()
    # For a document with no channel table: what its sentences give, until a channel is picked; then a note on that.
    mentions: Mentions | None = None
    picked_note: str = ""


@dataclass(frozen=True, kw_only=True)
class Reading(Source, Prose, Found, Offered):
    """What a file holds. With any `problems`, the radios are not all of it and must not be used.

    With any `questions`, some of its figures are unread, and no verdict on the radios may be a pass.
    Whether its text contradicts the radios depends on the device and the rules, and is not judged yet.
    """

    notes: tuple[str, ...] = ()
    problems: tuple[Problem, ...] = ()
    questions: tuple[Question, ...] = ()
    # Frequencies in the product's own format that may be in GHz. Asked about only if that would change the verdict.
    suspects: tuple[Question, ...] = ()
    # The rows of a grant that does not say what its watts are. Likewise.
    unsaid_basis: Question | None = None
    # Its bands with no watts. Asked about unless another document gives them a channel.
    without_watts: tuple[tuple[Row, Question], ...] = ()
    # A test report's columns that only their standard calls an EIRP. Asked about if that decides the verdict.
    assumed_eirp: tuple[Question, ...] = ()
    # The edges of the bands that it describes and has no result in. A warning, unless the device has a channel there.
    bands_without_power: tuple[tuple[Decimal, Decimal], ...] = ()
    ledger: ClosedLedger = field(default_factory=ClosedLedger)
    # The same document with no channels of its own, for a job whose other documents have them.
    as_supplements: "Reading | None" = None
    # And the other way round: as channels whose bands are to be confirmed, for a job that lacks them.
    as_channels: "Reading | None" = None

    @property
    def gain_from_text(self) -> bool:
        gains = (each for each in self.statements if each.kind is Kind.GAIN)
        return any(self.ledger.fates.get(each.passage.spots[0]) is Fate.USED for each in gains)

    @property
    def has_marks(self) -> bool:
        return any(radio.has_marks for radio in self.radios)

    def saying(self, notes: Iterable[str] = (), problems: Iterable[Problem] = ()) -> "Reading":
        return replace(self, notes=(*self.notes, *notes), problems=(*self.problems, *problems))


class NoTableError(TableError):
    """A file that was read and has no channel table. `reading` has its pages, and any `mentions` to pick from."""

    def __init__(self, problem: Problem, reading: Reading) -> None:
        super().__init__(problem.message)
        self.problem = problem
        self.reading = reading
