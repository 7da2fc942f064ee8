"""Where a radio, or its antenna, was copied from. A copy holds all that the rules need, and a snapshot freezes it."""

from dataclasses import dataclass
from decimal import Decimal
from typing import TYPE_CHECKING, NamedTuple

from .grant import GrantConditions

if TYPE_CHECKING:
    from .radio import Radio

# The fields of a radio that hold these. Nobody types them, and no file gives them.
ORIGINS = ("module", "library_antenna")


@dataclass(frozen=True)
class Origin:
    """A checked revision in the lab's library."""

    # The keys of the revision, and of the module or antenna that it is of.
    revision: int
    item: int
    name: str
    number: int

    def __str__(self) -> str:
        return f"{self.name}, revision {self.number}"


@dataclass(frozen=True)
class ModuleCopy(Origin):
    fcc_id: str
    ised_number: str
    conditions: GrantConditions
    # The module's radio that this is, with the module's own figures.
    own: "Radio"
    # The names of all the module's radios, and of those that it sends together.
    radios: tuple[str, ...]
    groups: tuple[tuple[str, ...], ...] = ()
    never_together: bool = False
    # Tells apart two of one module in a host.
    unit: int = 1

    @property
    def fitted(self) -> tuple[int, int]:
        """The same for the radios of one physical module."""
        return self.item, self.unit


class BandGain(NamedTuple):
    """With no frequencies, it holds in every band that has no gain of its own."""

    low_mhz: Decimal | None
    high_mhz: Decimal | None
    gain_dbi: Decimal


@dataclass(frozen=True)
class AntennaCopy(Origin):
    antenna_type: str
    bands: tuple[BandGain, ...]

    def gain_dbi_at(self, frequency_mhz: Decimal) -> Decimal | None:
        """Where bands meet, the higher. None outside them all."""
        own_dbi = [gain_dbi for low, high, gain_dbi in self.bands if low and high and low <= frequency_mhz <= high]
        return max(own_dbi or [band.gain_dbi for band in self.bands if band.low_mhz is None], default=None)
