"""One channel at one distance: all that a route may look at."""

from dataclasses import dataclass

from .inputs import FLOOR_MM, MOBILE_FROM_MM, Basis, Exposure, Population, Row, Side
from .inputs.units import DIPOLE_GAIN_DBI, from_db

_LAMBDA_OVER_2PI_MM_MHZ = 47_713


class MissingGainError(Exception):
    """The power that a route asked for cannot be had without the antenna gain."""


@dataclass(frozen=True)
class Source:
    frequency_mhz: float
    level_mw: float
    distance_mm: float
    exposure: Exposure = Exposure.BODY
    basis: Basis = Basis.CONDUCTED
    # Less the cable's loss.
    gain_dbi: float | None = None
    duty_percent: float = 100
    population: Population = Population.GENERAL
    reported_sar_w_kg: float | None = None
    options: frozenset[str] = frozenset()
    # A face or edge of a portable device stays portable, however far it is from the antenna.
    at_position: bool = False
    # 0 where it is not known.
    bandwidth_mhz: float = 0
    reported_density_w_m2: float | None = None
    # By how much the radio lowers its power for the antenna that is fitted.
    reduction_db: float = 0
    eirp_as_power: bool = False

    @property
    def frequency_ghz(self) -> float:
        return self.frequency_mhz / 1000

    @property
    def lower_edge_mhz(self) -> float:
        return self.frequency_mhz - self.bandwidth_mhz / 2

    @property
    def upper_edge_mhz(self) -> float:
        return self.frequency_mhz + self.bandwidth_mhz / 2

    @property
    def mobile(self) -> bool:
        return self.distance_mm >= MOBILE_FROM_MM and not self.at_position

    @property
    def extremity(self) -> bool:
        return self.exposure is Exposure.EXTREMITY

    @property
    def occupational(self) -> bool:
        return self.population is Population.OCCUPATIONAL

    @property
    def floored_mm(self) -> float:
        return max(self.distance_mm, FLOOR_MM)

    @property
    def near_field_mm(self) -> float:
        """λ/2π, where the reactive near field ends."""
        return _LAMBDA_OVER_2PI_MM_MHZ / self.frequency_mhz

    @property
    def averaged_mw(self) -> float:
        averaged_mw = self.level_mw * self.duty_percent / 100
        return averaged_mw / from_db(self.reduction_db) if self.reduction_db else averaged_mw

    @property
    def takes_eirp_as_power(self) -> bool:
        """A negative gain that is known still raises the power."""
        return self.eirp_as_power and self.basis is not Basis.CONDUCTED and (self.gain_dbi or 0) >= 0

    @property
    def conducted_mw(self) -> float:
        if self.takes_eirp_as_power:
            return self.eirp_mw
        return self.averaged_mw if self.basis is Basis.CONDUCTED else self.eirp_mw / self._gain()

    @property
    def eirp_mw(self) -> float:
        if self.basis is Basis.CONDUCTED:
            return self.averaged_mw * self._gain()
        return self.averaged_mw * (from_db(DIPOLE_GAIN_DBI) if self.basis is Basis.ERP else 1)

    @property
    def erp_mw(self) -> float:
        return self.averaged_mw if self.basis is Basis.ERP else self.eirp_mw / from_db(DIPOLE_GAIN_DBI)

    def power_mw(self, basis: Basis) -> float:
        """The time-averaged power, restated on `basis`."""
        power_mw: float = getattr(self, f"{basis}_mw")
        return power_mw

    def _gain(self) -> float:
        if self.gain_dbi is None:
            raise MissingGainError
        return from_db(self.gain_dbi)


def source_of(
    row: Row, exposure: Exposure, population: Population, options: frozenset[str], position: str | None = None
) -> Source | None:
    """None when the channel has no power yet."""
    side = Side(exposure, position)
    level_mw, sar_w_kg, gain_dbi = row.channel.level_mw, row.reported_sar_w_kg(side), row.gain_dbi
    if level_mw is None:
        return None
    return Source(
        frequency_mhz=float(row.channel.frequency_mhz),
        level_mw=level_mw,
        distance_mm=float(row.sides_mm[side]),
        exposure=exposure,
        basis=row.basis,
        gain_dbi=None if gain_dbi is None else float(gain_dbi - row.loss_db),
        duty_percent=float(row.mode.duty_percent),
        population=population,
        reported_sar_w_kg=None if sar_w_kg is None else float(sar_w_kg),
        options=options,
        at_position=position is not None,
        bandwidth_mhz=float(row.bandwidth_mhz or 0),
        reported_density_w_m2=None if row.radio.density_w_m2 is None else float(row.radio.density_w_m2),
        eirp_as_power=row.radio.eirp_as_power,
    )
