"""A route: one clause of a regulation by which a channel can pass."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import NamedTuple

from .inputs import FLOOR_MM, Basis
from .inputs.units import to_db
from .numbers import against, brief, unit_label, within
from .source import Source


@dataclass(frozen=True)
class Unconfirmed:
    """A value that we could not read in its original. `key` is stored when a lab confirms it."""

    key: str
    value: str
    clause: str


class Formula(str):
    """A displayed formula. `[[a|b]]` is a fraction, `_{x}` a subscript and `^{x}` a superscript."""


class Grid(NamedTuple):
    """A table within a method's text."""

    head: list[str]
    rows: list[list[str]]


Method = list[str | Formula | Grid]


@dataclass(frozen=True)
class Check:
    """A route's figures for one source."""

    value: float
    limit: float
    power_mw: float
    distance_mm: float
    unrounded: float | None = None
    # The power at which the verdict turns, for a route whose value is not proportional to power.
    turning_power_mw: float | None = None
    compliance_distance_mm: float | None = None
    near_field: bool = False
    unconfirmed: tuple[Unconfirmed, ...] = ()
    # Our decisions where the rule is silent, for the exhibit to state.
    choices: tuple[str, ...] = ()

    @property
    def passes(self) -> bool:
        return within(self.value, self.limit)

    @property
    def ratio(self) -> float:
        return self.value / self.limit

    @property
    def unrounded_value(self) -> float:
        return self.value if self.unrounded is None else self.unrounded

    @property
    def margin_db(self) -> float | None:
        """How far the power may rise before the verdict turns; negative for how far it must fall."""
        if self.turning_power_mw:
            return to_db(self.turning_power_mw / self.power_mw)
        return to_db(self.limit / self.value) if self.value else None


class Route(ABC):
    key: str
    name: str
    citation: str
    # The conditions under which the route applies: the answer to "why this route?".
    scope: str
    heading: str
    unit = "mW"
    # The powers that the route reads, so that the exhibit can show how each was derived.
    powers: tuple[Basis, ...] = (Basis.CONDUCTED,)
    # The conclusion for a pass, in which {cm} stands for the distance; and the start of that for a fail.
    passed: str
    failed: str

    @abstractmethod
    def check(self, source: Source) -> Check | None:
        """The figures, or None where the route does not apply. May raise `MissingGainError`."""

    @abstractmethod
    def method(self) -> Method:
        """The exhibit's account of the route."""

    @abstractmethod
    def working(self, source: Source, check: Check) -> str:
        """The formula with this source's figures in it, up to the comparison."""

    def shown(self, check: Check) -> tuple[str, str]:
        """The value and the limit, as printed."""
        return against(check.value, check.limit)

    def columns(self, source: Source, check: Check) -> dict[str, str]:
        """The exhibit's cells for one channel, by heading, after those that derive its power."""
        value, limit = self.shown(check)
        greater = {"The greater power (mW)": value} if len(self.powers) > 1 else {}
        return {**greater, **self.conditions(source, check), "Threshold (mW)": limit}

    def conditions(self, source: Source, check: Check) -> dict[str, str]:
        return {"Distance (mm)": brief(check.distance_mm), "f (MHz)": brief(source.frequency_mhz)}

    def printable(self, source: Source, check: Check) -> list[tuple[str, list[float], list[float]]]:
        """By unit, the results and the limits that a correct exhibit might print."""
        return [(self.unit, [check.value], [check.limit])]

    def comparison(self, check: Check) -> str:
        value, limit = self.shown(check)
        unit = f" {unit_label(self.unit)}".rstrip()
        return f"{value}{unit} {'≤' if check.passes else '>'} {limit}{unit}"


def floor_choice(source: Source) -> tuple[str, ...]:
    if source.distance_mm >= FLOOR_MM:
        return ()
    return (f"A separation under {FLOOR_MM} mm is evaluated as {FLOOR_MM} mm.",)
