"""The parts from which each market's limits on measured fields are made."""

from collections.abc import Callable

from ..inputs import Population
from ..inputs.units import UT_PER_A_M
from ..route import Formula, Method, Unconfirmed
from ..surveys.limits import HEATING, STIMULATION, Field, FieldSum
from .bands import Bands, limit_at

Limit = Callable[[float, Population], float | None]
FLUX = f"A flux density B in µT is a field H = B / {UT_PER_A_M} in A/m."
SQUARES = Formula("Σ ([[E|E_{limit}]])² ≤ 1   and   Σ ([[H|H_{limit}]])² ≤ 1")
BOTH_SUMS: Method = [
    "At each position, the frequencies that are present together must meet, for nerve stimulation,",
    Formula("Σ [[E|E_{limit}]] ≤ 1   and   Σ [[H|H_{limit}]] ≤ 1"),
    "and for heating,",
    SQUARES,
]


def survey_sums(key: str, clause: str) -> Unconfirmed:
    return Unconfirmed(key, "summing ratios for nerve stimulation, and their squares for heating", clause)


def by_population(public: Bands, workers: Bands) -> Limit:
    return lambda mhz, population: limit_at(workers if population is Population.OCCUPATIONAL else public, mhz)


def up_to_10_mhz(lowest_mhz: float, public: float, workers: float) -> Limit:
    """A level for nerve stimulation."""
    return by_population([(lowest_mhz, 10, lambda f: public)], [(lowest_mhz, 10, lambda f: workers)])


def four_sums(stimulation_e: Limit, stimulation_h: Limit, heating_e: Limit, heating_h: Limit) -> tuple[FieldSum, ...]:
    return (
        FieldSum(STIMULATION, Field.E, stimulation_e),
        FieldSum(STIMULATION, Field.H, stimulation_h),
        FieldSum(HEATING, Field.E, heating_e),
        FieldSum(HEATING, Field.H, heating_h),
    )
