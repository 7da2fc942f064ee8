"""A figure that someone else derived. It is checked, and never used as an input."""

from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum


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
