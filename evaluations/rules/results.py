"""What an evaluation yields. Every rule set and route yields these same shapes."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import StrEnum

from .inputs import Exposure, Group, Place, Row
from .route import Check, Route, Unconfirmed
from .source import Source


class Verdict(StrEnum):
    """In order of precedence: a device has the first that any of its parts has."""

    FAIL = "fail"
    NOT_COVERED = "not_covered"
    INCOMPLETE = "incomplete"
    PASS = "pass"

    @property
    def label(self) -> str:
        return self.value.replace("_", " ").capitalize()

    @property
    def rank(self) -> int:
        return _RANKS[self]

    @classmethod
    def worst(cls, verdicts: Iterable["Verdict"]) -> "Verdict":
        """With nothing to go by, the answer is never a pass."""
        return min(verdicts, key=lambda verdict: verdict.rank, default=cls.INCOMPLETE)


_RANKS = {verdict: rank for rank, verdict in enumerate(Verdict)}


class Severity(StrEnum):
    ERROR = "error"
    WARNING = "warning"


@dataclass(frozen=True)
class Decision:
    """A rule set's answer for one source."""

    verdict: Verdict
    reason: str
    route: Route | None = None
    check: Check | None = None
    needs_gain: bool = False


@dataclass(frozen=True)
class Result:
    """One channel at one exposure. `verdict` is the decision's, unless the inputs contradict a pass."""

    row: Row
    exposure: Exposure
    source: Source | None
    decision: Decision
    verdict: Verdict

    @property
    def by_reported_sar(self) -> bool:
        return self.decision.route is not None and not self.decision.route.powers

    @property
    def badness(self) -> tuple[int, float, float]:
        check = self.decision.check
        rank = -self.verdict.rank
        return (rank, check.ratio, check.unrounded_value / check.limit) if check else (rank, 0, 0)


@dataclass(frozen=True)
class Term:
    """A source's part in a simultaneous sum. With no ratio, `working` says what is lacking."""

    ratio: float | None
    working: str
    unconfirmed: tuple[Unconfirmed, ...] = ()
    choices: tuple[str, ...] = ()
    # The route whose limit the term uses, where it may not be the one that decided the channel.
    route: Route | None = None


@dataclass(frozen=True)
class Part:
    """A radio's term, and the channel that gave it."""

    radio: str
    result: Result | None
    term: Term


@dataclass(frozen=True)
class Sum:
    group: Group
    exposure: Exposure
    parts: tuple[Part, ...]
    ratio: float | None
    verdict: Verdict
    working: str
    unconfirmed: tuple[Unconfirmed, ...] = ()

    @property
    def name(self) -> str:
        return f"{' + '.join(self.group.radios)} ({self.exposure.label})"


@dataclass(frozen=True)
class Advice:
    radio: str
    exposure: Exposure
    max_power_dbm: float | None
    min_distance_mm: int | None


@dataclass(frozen=True)
class Finding:
    code: str
    severity: Severity
    message: str
    place: Place = field(default_factory=Place)
    # The input to correct, named as in the editor.
    field: str = ""
