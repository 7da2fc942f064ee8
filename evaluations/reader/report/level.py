"""One figure of a test report that may be the radio's power, with all that its row and its column say of it."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from ...rules.inputs import Basis, TuneUp
from ...rules.inputs.units import DIPOLE_GAIN_DBI, field_to_eirp_dbm
from ..grid import Spot
from ..headings import Meaning
from .channels import Tuned
from .panels import Panel, Row

# Two printed figures of one quantity may differ by this much.
ROUNDING_DB = 0.15


class Cited(NamedTuple):
    value: Decimal
    # None for a figure that was worked out.
    spot: Spot | None


@dataclass(eq=False)
class Level:
    panel: Panel
    row: Row
    column: int
    # MEASURED, PEAK, AVERAGE, TUNE_UP or FIELD.
    meaning: Meaning
    # In dBm, or for a field in dBµV/m.
    value: Decimal
    # Several for a sum.
    spots: tuple[Spot, ...]
    basis: Basis = Basis.CONDUCTED
    mode: str = ""
    port: str = ""
    tuned: Tuned | None = None
    # As printed, and as the channel list has it.
    channel: str = ""
    channel_key: str = ""
    # How many antennas send it at once.
    antennas: int = 1
    tune_up: TuneUp | None = None
    # Whether a person gave its column's meaning.
    is_chosen: bool = False
    # How much less it may be, for a figure in watts with few digits.
    rounding_db: float = 0
    # By the names of the inputs: its gain, its test distance, its limit.
    beside: dict[str, Cited] = field(default_factory=dict)

    @property
    def frequency_mhz(self) -> Decimal | None:
        return self.tuned.low_mhz if self.tuned else None

    @property
    def is_at_one_frequency(self) -> bool:
        return bool(self.tuned and self.tuned.low_mhz == self.tuned.high_mhz)

    @property
    def is_radiated(self) -> bool:
        return self.basis is not Basis.CONDUCTED

    @property
    def level_dbm(self) -> float:
        """A conducted power, or else an EIRP."""
        if self.meaning is Meaning.FIELD:
            return field_to_eirp_dbm(float(self.value), float(self.beside["field_distance_m"].value))
        return float(self.value) + (DIPOLE_GAIN_DBI if self.basis is Basis.ERP else 0)

    @property
    def where(self) -> str:
        return self.panel.part.grid.where(self.row.line)

    @property
    def column_name(self) -> str:
        heading = self.panel.headings[self.column]
        return f"column “{heading}”" if heading else f"column {self.column + 1}"


def in_hundredths(level_db: float) -> Decimal:
    return Decimal(f"{level_db:.2f}")


def least_of(printed: Decimal) -> Decimal:
    """The least that rounds to it."""
    return printed - Decimal(5).scaleb(int(printed.as_tuple().exponent) - 1)


def is_near(one_mhz: Decimal, other_mhz: Decimal) -> bool:
    """Whether two frequencies may be of one band."""
    return abs(one_mhz / other_mhz - 1) < Decimal("0.045")
