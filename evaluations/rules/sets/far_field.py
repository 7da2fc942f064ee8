"""Power density in the far field (OET Bulletin 65), which every market uses for mobile devices."""

import math
from abc import abstractmethod

from ..inputs import MOBILE_FROM_MM, Basis
from ..inputs.units import in_field_units
from ..numbers import brief, figure, unit_label, within
from ..route import Check, Route
from ..source import Source

_PER_MW_CM2 = {"mW/cm2": 1, "W/m2": 10}
NEAR_FIELD_GAP = (
    "Below 30 MHz, inside λ/2π and above 1 mW EIRP, a far-field estimate is not valid. "
    "Measure the electric and magnetic fields."
)


class FarField(Route):
    powers = (Basis.EIRP,)
    scope = f"a mobile device, {MOBILE_FROM_MM} mm or more from people"
    failed = "The limit is exceeded at this distance"

    @abstractmethod
    def limit(self, source: Source) -> float | None:
        """The power density limit in the route's unit, or None outside its table."""

    def check(self, source: Source) -> Check | None:
        limit = self.limit(source)
        if limit is None:
            return None
        eirp_mw, near = source.eirp_mw, source.distance_mm < source.near_field_mm
        if near and source.frequency_mhz < 30 and not within(eirp_mw, 1):
            return None
        density = _PER_MW_CM2[self.unit] * eirp_mw / (4 * math.pi * (source.distance_mm / 10) ** 2)
        return Check(
            density,
            limit,
            eirp_mw,
            source.distance_mm,
            compliance_distance_mm=source.distance_mm * math.sqrt(density / limit),
            near_field=near,
            choices=("Inside λ/2π the far-field power density is only nominal.",) if near else (),
        )

    def printable(self, source: Source, check: Check) -> list[tuple[str, list[float], list[float]]]:
        values, limits = (in_field_units(each / _PER_MW_CM2[self.unit]) for each in (check.value, check.limit))
        units = sorted(values, key=lambda unit: unit != self.unit.lower())
        return [(unit, [values[unit]], [limits[unit]]) for unit in units]

    def working(self, source: Source, check: Check) -> str:
        if self.unit == "W/m2":
            return f"S = {figure(source.eirp_mw / 1000)} W / (4π × ({brief(check.distance_mm / 1000)} m)²)"
        return f"S = {figure(source.eirp_mw)} mW / (4π × ({brief(check.distance_mm / 10)} cm)²)"

    def columns(self, source: Source, check: Check) -> dict[str, str]:
        (value, limit), unit = self.shown(check), unit_label(self.unit)
        return {
            **self.conditions(source, check),
            f"Power density ({unit})": value,
            f"Limit ({unit})": limit,
            # Rounded up: the limit is met at the printed distance.
            "Limit met from (mm)": str(math.ceil(check.compliance_distance_mm or 0)),
        }
