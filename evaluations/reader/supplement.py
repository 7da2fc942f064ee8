"""A value that a document gives for channels which it does not list, such as the gain on an antenna's data sheet."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from ..rules.inputs import Basis
from .grid import Spot

# Names of supplements that are no input. The value of the first two is an `About` for each radio; none means all.
TOGETHER = "together"
APART = "apart"
# A power that the document only repeats from the lab's measurements.
MEASURED = "measured_dbm"


@dataclass(frozen=True)
class About:
    """Which channels are meant, in the document's own words. What is left empty holds for all."""

    radio: str = ""
    mode: str = ""
    channel: str = ""
    antenna: str = ""
    # Both ends of each. They are equal for a single frequency.
    bands_mhz: tuple[tuple[Decimal, Decimal], ...] = ()
    # A caption or a clause. It may name a technology, a band or a mode, among words that name nothing.
    context: str = ""
    # A mark, such as "fcc; ised".
    markets: str = ""


@dataclass(frozen=True)
class Supplement:
    # The field that takes the value, such as `tune_up`, `gain_dbi` or `model`; or one of the names above.
    name: str
    value: Any
    about: About
    spots: tuple[Spot, ...]
    # Where it stands in words, and how it is written there.
    place: str
    text: str
    # For a power, if the document says what kind it is.
    basis: Basis | None = None
    # Whether it is the power of each chain, and not their total.
    is_share: bool = False
    # Whether its words may mean something worse: a duty cycle that holds only at times, a power that is a target, or
    # a distance from the hands that says nothing of the body.
    is_doubtful: bool = False
