"""What goes into a proposal: the documents, what a person has said of them, and any device that they are added to."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, NamedTuple

from ..reader.choices import Choices
from ..reader.document_kinds import DocumentKind
from ..reader.reading import Reading
from ..rules.inputs import Population, Separation
from ..rules.record import Record
from ..rules.rule_set import RuleSet
from .merging.channels import Keep
from .merging.matching import SourceNames


class Document(NamedTuple):
    reading: Reading
    # Tells it from the other documents of its job.
    name: str = ""
    # What a person says that it is.
    said_kind: DocumentKind | None = None
    # Those that it was read with, where each document has its own.
    choices: Choices | None = None

    @property
    def kind(self) -> DocumentKind:
        return self.said_kind or self.reading.kind


class Stored(NamedTuple):
    record: Record
    source_names: SourceNames


class Simultaneous(StrEnum):
    """Which radios transmit together."""

    UNSAID = ""
    NEVER = "never"
    ALL = "all"
    GROUPS = "groups"


class Ticks(NamedTuple):
    """A group's radios, each by its name in the documents or in the device."""

    in_documents: tuple[str, ...] = ()
    in_device: tuple[str, ...] = ()
    antennas_apart: bool = False


class Kept(NamedTuple):
    """Whose figures stand. It holds only for the disagreements that have this digest."""

    keep: Keep
    digest: str


@dataclass(frozen=True)
class Answers:
    """Whatever is left at its default is taken from the documents."""

    # Those that the documents were read with.
    choices: Choices = field(default_factory=Choices)
    # A stored device keeps its own rule sets, options and population, and the identifiers that it has.
    rules: RuleSet | None = None
    # What the documents cite. A new device gets each whose market has no rule set otherwise.
    cited: tuple[RuleSet, ...] = ()
    # Further markets of a new device, each under its first rule set.
    markets: tuple[str, ...] = ()
    options: tuple[str, ...] = ()
    population: Population | None = None
    identity: Mapping[str, str] = field(default_factory=dict)
    simultaneous: Simultaneous | None = None
    groups: tuple[Ticks, ...] | None = None
    separations: tuple[Separation, ...] = ()
    # For the radios that do not say.
    power_transfer: str = ""
    at_highest_gain: bool = False
    # By a coil's name, the inputs that it lacks. `probe_distance_mm` is for its readings.
    of_coils: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    kept: Kept | None = None
    # By the key of a dispute, the name of the document whose figure stands.
    settled: Mapping[str, str] = field(default_factory=dict)
    # The keys of the rules' values that the lab has checked.
    confirmed: frozenset[str] = frozenset()
