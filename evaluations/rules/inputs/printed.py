"""A figure that someone else derived. It is checked, and never used as an input."""

from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum

from .units import to_db

# Labs carry rounded intermediates, and take π as 3.14.
SLACK = 0.005


class Derived(StrEnum):
    PEAK = "peak power"
    AVERAGE = "average power"
    TUNE_UP = "tune-up maximum"
    # A power whose heading does not say which.
    POWER = "power"
    EIRP = "EIRP"
    ERP = "ERP"
    GAIN = "antenna gain"
    FREQUENCY = "frequency"
    RESULT = "result"
    LIMIT = "limit"
    # Labs head both the result and its limit with this word.
    THRESHOLD = "threshold"


@dataclass(frozen=True)
class Printed:
    what: Derived
    value: Decimal
    unit: str
    where: str
    # A band's row stands for two channels, and its figure need follow from only one of them.
    shared: bool = False
    # A figure that cannot be derived, and matters only if it is above what is evaluated.
    at_most: bool = False
    # The reader's identity of its cell.
    cell: tuple[int, int, int] | None = None
    # The alternative antenna that its row names. With none, it may be of any.
    option: str = ""

    def can_be(self, value: float, slack: float = SLACK) -> bool:
        """Whether `value`, rounded or cut short, can print as this figure."""
        digit, shown = 10.0 ** int(self.value.as_tuple().exponent), float(self.value)
        if self.at_most and shown <= value:
            return True
        if self.unit.startswith("db"):
            radiated_db = 0.03 if self.what in (Derived.EIRP, Derived.ERP) else 0
            return abs(value - shown) <= digit / 2 + to_db(1 + slack) + radiated_db
        cut = digit if digit < 1 else digit / 2
        return shown - digit / 2 <= value * (1 + slack) and value * (1 - slack) < shown + cut
