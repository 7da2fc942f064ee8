"""What a market asks of a survey: its sums of fields over their limits."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum

from ..inputs import Population
from ..route import Method, Unconfirmed

# Above this, a survey of E and H is not the method.
HIGHEST_MHZ = 300
LOWEST_MHZ = 0.003
HEATING = "heating"
STIMULATION = "stimulation"


class Field(StrEnum):
    E = "E"
    H = "H"

    @property
    def unit(self) -> str:
        return "V/m" if self is Field.E else "A/m"


@dataclass(frozen=True)
class FieldSum:
    """A sum over the frequencies that are present at once. Heating adds the squared ratios; stimulation, the ratios."""

    effect: str
    field: Field
    # By the frequency in MHz. None where that frequency adds no term.
    limit: Callable[[float, Population], float | None]

    @property
    def is_heating(self) -> bool:
        return self.effect == HEATING

    @property
    def key(self) -> str:
        return f"{self.effect}_{self.field.lower()}"

    @property
    def label(self) -> str:
        return f"{'Heating' if self.is_heating else 'Nerve stimulation'}, {self.field}"

    def term(self, ratio: float) -> float:
        return ratio**2 if self.is_heating else ratio


@dataclass(frozen=True)
class SurveyRules:
    # As a page names them, after "Under".
    name: str
    citation: str
    sums: tuple[FieldSum, ...]
    method: Method
    # What a survey with these frequencies, in MHz, rests on.
    rests_on: Callable[[list[float]], tuple[Unconfirmed, ...]]
    # The market sets no limit below this.
    lowest_mhz: float = LOWEST_MHZ
    has_fcc_conditions: bool = False
    has_limits_for_workers: bool = True
    # The least distance of a probe, as a multiple of its own size, with the clause that asks for it.
    probe_clearance: tuple[float, str] | None = None
