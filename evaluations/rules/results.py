"""What an evaluation yields. Every rule set and route yields these same shapes."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from decimal import Decimal
from enum import StrEnum

from .arrays import Array
from .inputs import Exposure, Group, Mimo, Place, Row, Side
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
# The least is 0.1 of 7.5.
_UNDER_ANY_ROUNDED_RATIO = 0.01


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
    position: str | None = None
    # The rows of a channel that is on several ports.
    ports: tuple[Row, ...] = ()
    # Set where the antennas are evaluated as one. `row` is then the first port's.
    array: Array | None = None
    # The antenna of the radio's list that is fitted, where each is evaluated. `row` is then of the radio with it.
    option: str = ""
    # The lab's own.
    exposure_name: str = ""
    # For workers, in the far field: where the limit for the general public is met.
    bystander_distance_mm: float | None = None

    @property
    def exposure_label(self) -> str:
        return self.exposure_name or self.exposure.label

    @property
    def channel_key(self) -> tuple[Place, str]:
        """The same for the ports of one channel."""
        return (self.ports or (self.row,))[0].place, self.option

    @property
    def side(self) -> Side:
        return Side(self.exposure, self.position)

    @property
    def antenna_port(self) -> str | None:
        return None if self.array else self.row.channel.antenna_port or None

    @property
    def named_row(self) -> Row:
        return self.row.of_all_ports if self.array else self.row

    @property
    def adds_to_other_ports(self) -> bool:
        return bool(self.ports) and self.array is None and self.row.mode.mimo is not Mimo.DIVERSITY

    def per_port(self) -> list["Result"]:
        """Each port's row with its own power, for printing."""
        if not self.array or not self.array.ports:
            return [self]
        pairs = zip(self.ports, self.array.ports, strict=True)
        return [replace(self, row=row, source=source, array=None) for row, source in pairs]

    @property
    def is_reported(self) -> bool:
        """Whether a measurement from another report decides it, and not its power."""
        return self.decision.route is not None and not self.decision.route.powers

    @property
    def by_reported_sar(self) -> bool:
        return self.decision.route is not None and self.decision.route.key == "measured-sar"

    @property
    def badness(self) -> tuple[int, float, float]:
        check = self.decision.check
        rank = -self.verdict.rank
        if check is None:
            return rank, 0, 0
        unrounded_ratio = check.unrounded_value / check.limit
        # A value that is rounded to 0 still stands above a far smaller one of a route that does not round.
        return rank, check.ratio or min(unrounded_ratio, _UNDER_ANY_ROUNDED_RATIO), unrounded_ratio


@dataclass(frozen=True)
class Term:
    """A source's part in a simultaneous sum. With no ratio, `working` says what is lacking."""

    ratio: float | None
    working: str
    unconfirmed: tuple[Unconfirmed, ...] = ()
    choices: tuple[str, ...] = ()
    # The route whose limit the term uses, where it may not be the one that decided the channel.
    route: Route | None = None
    # Reported or estimated, where the rule set can go on to the SPLSR.
    sar_w_kg: float | None = None
    needs_gain: bool = False


@dataclass(frozen=True)
class Part:
    """A radio's term, and the channel that gave it; or a coil's, which has none."""

    radio: str
    result: Result | None
    term: Term


@dataclass(frozen=True)
class Pair:
    """Two sources of SAR whose sum is over the limit. `splsr` is None with no separation, or with one of 0."""

    names: tuple[str, str]
    separation_mm: float | None
    splsr: float | None
    least_separation_mm: float
    passes: bool
    working: str


@dataclass(frozen=True)
class Sum:
    """Of a group of radios; or of the antennas of `radio`, which `group` then names."""

    group: Group
    exposure: Exposure
    parts: tuple[Part, ...]
    ratio: float | None
    verdict: Verdict
    working: str
    unconfirmed: tuple[Unconfirmed, ...] = ()
    position: str | None = None
    radio: str = ""
    pairs: tuple[Pair, ...] = ()
    choices: tuple[str, ...] = ()

    @property
    def radios(self) -> tuple[str, ...]:
        return (self.radio,) if self.radio else self.group.radios

    @property
    def members(self) -> str:
        return f"{self.radio} {' + '.join(self.group.radios)}".strip()

    @property
    def exposure_label(self) -> str:
        return next((part.result.exposure_label for part in self.parts if part.result), self.exposure.label)

    @property
    def name(self) -> str:
        return f"{self.members} ({self.position or self.exposure_label})"

    @property
    def awaits_sar(self) -> bool:
        """Whether all that it lacks is the SAR of sources that must be tested."""
        lacking = [part.result for part in self.parts if part.term.ratio is None]
        return bool(lacking) and all(each and each.decision.verdict is Verdict.FAIL for each in lacking)

    @property
    def splsr(self) -> float | None:
        """The highest of the pairs, if each has one."""
        known = [pair.splsr for pair in self.pairs if pair.splsr is not None]
        return max(known) if known and len(known) == len(self.pairs) else None


@dataclass(frozen=True)
class Advice:
    radio: str
    exposure: Exposure
    max_power_dbm: float | None
    min_distance_mm: int | None
    # With every sum passing too, and the other radios as they are.
    max_power_in_sums_dbm: float | None = None
    exposure_name: str = ""


@dataclass(frozen=True)
class Finding:
    code: str
    severity: Severity
    message: str
    place: Place = field(default_factory=Place)
    # The input to correct, named as in the editor. For a coil's or a housing's, its whole path.
    field: str = ""
    # For a band that the device lacks: its edges. The finding ends once a channel lies there.
    band_mhz: tuple[Decimal, Decimal] | None = None
