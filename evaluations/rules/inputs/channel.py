"""A radio's modes and their channels."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal
from enum import StrEnum

from .glossary import MAX_POWER_DBM, InputError
from .keyed import Keyed, check_fields
from .marks import normal_mark
from .tune_up import TuneUp
from .units import field_to_eirp_dbm, from_db, to_db


class Mimo(StrEnum):
    """How a mode uses its antennas."""

    CORRELATED = "correlated"
    UNCORRELATED = "uncorrelated"
    CDD = "cdd"
    MULTIPLEXING = "multiplexing"
    DIVERSITY = "diversity"


def label_key(label: str) -> str:
    """The same for every spelling of a channel: CH06, Channel 6 and 6."""
    return re.sub(r"^(?:channel|ch\.?)?0*(?=\d)", "", "".join(label.casefold().split()))


@dataclass(frozen=True)
class Channel(Keyed):
    frequency_mhz: Decimal
    label: str = ""
    peak_dbm: Decimal | None = None
    average_dbm: Decimal | None = None
    limit_dbm: Decimal | None = None
    tune_up: TuneUp | None = None
    field_dbuv_m: Decimal | None = None
    field_distance_m: Decimal | None = None
    gain_dbi: Decimal | None = None
    # One of its radio's antennas. Without it, on a radio that has several, the power is their total.
    antenna_port: str = ""
    bandwidth_mhz: Decimal | None = None
    # Where it is used, as in "fcc; ised". Empty is everywhere.
    markets: str = ""

    def __post_init__(self) -> None:
        check_fields(self)
        if self.markets:
            object.__setattr__(self, "markets", normal_mark(self.markets))
        if self.field_dbuv_m is not None:
            if self.field_distance_m is None:
                raise InputError("A field strength needs the distance it was measured at.", "field_distance_m")
            if self.peak_dbm is not None or self.average_dbm is not None:
                raise InputError("Give a field strength or a measured power, not both.", "field_dbuv_m")
        if (level_mw := self.level_mw) is not None and to_db(level_mw) > MAX_POWER_DBM + 1e-9:
            to_blame = "tune_up" if self.tune_up else "field_dbuv_m"
            raise InputError(f"This comes to a power above {MAX_POWER_DBM} dBm.", to_blame)

    @property
    def unmarked(self) -> "Channel":
        return replace(self, markets="") if self.markets else self

    @property
    def label_key(self) -> str:
        return label_key(self.label)

    @property
    def measured_field(self) -> str | None:
        """The name of the measured figure that the tune-up range refers to."""
        given = (name for name in ("field_dbuv_m", "average_dbm", "peak_dbm") if vars(self)[name] is not None)
        return next(given, None)

    @property
    def measured_dbm(self) -> float | None:
        if self.field_dbuv_m is not None and self.field_distance_m is not None:
            return field_to_eirp_dbm(float(self.field_dbuv_m), float(self.field_distance_m))
        level_dbm = self.peak_dbm if self.average_dbm is None else self.average_dbm
        return None if level_dbm is None else float(level_dbm)

    @property
    def level_mw(self) -> float | None:
        """The power to evaluate, before any duty cycle: the top of the tune-up, else the measured level."""
        measured_dbm = self.measured_dbm
        if self.tune_up:
            return self.tune_up.top_mw(measured_dbm)
        return None if measured_dbm is None else from_db(measured_dbm)


@dataclass(frozen=True)
class Mode(Keyed):
    name: str = ""
    channels: tuple[Channel, ...] = ()
    duty_percent: Decimal = Decimal(100)
    # Correlated, unless it is given.
    mimo: Mimo | None = None
    streams: Decimal | None = None
    directional_gain_dbi: Decimal | None = None
    cellular_band: str = ""
    # In place of the band's own.
    eirp_limit_dbm: Decimal | None = None

    def __post_init__(self) -> None:
        check_fields(self)
        if self.streams is not None and self.streams % 1:
            raise InputError("The number of streams is a whole number.", "streams")
