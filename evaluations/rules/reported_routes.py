"""Results from another report: a SAR or a power density that was measured."""

from collections.abc import Callable
from dataclasses import dataclass

from .inputs import Basis
from .numbers import against, brief, figure, within
from .output_power import output_mw, output_working
from .route import Check, Formula, Method, Route, Unconfirmed
from .source import Source

HIGHEST_SAR_MHZ = 6000
BOUND_DENSITY = "bound-density"
_AREA_CM2 = 4
_W_M2_PER_MW_CM2 = 10


@dataclass(frozen=True, eq=False)
class MeasuredSar(Route):
    citation: str
    lowest_mhz: float
    limit_w_kg: Callable[[Source], float]
    # Sentences for the method.
    limits: str
    choices: Callable[[Source], tuple[str, ...]] = lambda _: ()
    failed: str = "The reported SAR exceeds the limit"

    key = "measured-sar"
    name = "Reported SAR"
    scope = "a portable radio whose SAR was measured"
    heading = "Reported SAR"
    unit = "W/kg"
    powers = ()
    passed = "The reported SAR is within the limit."

    def applies(self, source: Source) -> bool:
        is_in_range = self.lowest_mhz <= source.frequency_mhz <= HIGHEST_SAR_MHZ
        return source.reported_sar_w_kg is not None and not source.mobile and is_in_range

    def check(self, source: Source) -> Check | None:
        if source.reported_sar_w_kg is None or not self.applies(source):
            return None
        limit_w_kg = self.limit_w_kg(source)
        choices = self.choices(source)
        return Check(source.reported_sar_w_kg, limit_w_kg, source.averaged_mw, source.floored_mm, choices=choices)

    def shown(self, check: Check) -> tuple[str, str]:
        return brief(check.value), f"{check.limit:.1f}"

    def method(self) -> Method:
        return [
            "Where a radio's SAR was measured, the highest reported value, scaled to the top of the tune-up "
            f"range, stands for all of its channels up to 6 GHz. {self.limits} "
            "The measurement itself is documented in the SAR report, not here."
        ]

    def working(self, source: Source, check: Check) -> str:
        return f"Reported {'10-g' if source.extremity else '1-g'} SAR"

    def columns(self, source: Source, check: Check) -> dict[str, str]:
        value, limit = self.shown(check)
        return {"f (MHz)": brief(source.frequency_mhz), "Reported SAR (W/kg)": value, "Limit (W/kg)": limit}


@dataclass(frozen=True, eq=False)
class MeasuredDensity(Route):
    citation: str
    highest_mhz: float
    limit_w_m2: Callable[[Source], float]
    # A sentence for the method.
    limits: str
    unconfirmed: tuple[Unconfirmed, ...] = ()
    choices: Callable[[Source], tuple[str, ...]] = lambda _: ()

    key = "measured-density"
    name = "Reported power density"
    scope = "a portable radio above 6 GHz whose power density was measured"
    heading = "Reported power density"
    unit = "W/m2"
    powers = ()
    passed = "The reported power density is within the limit."
    failed = "The reported power density exceeds the limit"

    def reaches(self, source: Source) -> bool:
        return not source.mobile and HIGHEST_SAR_MHZ < source.frequency_mhz <= self.highest_mhz

    def check(self, source: Source) -> Check | None:
        if source.reported_density_w_m2 is None or not self.reaches(source):
            return None
        return Check(
            source.reported_density_w_m2,
            self.limit_w_m2(source),
            source.averaged_mw,
            source.floored_mm,
            unconfirmed=self.unconfirmed,
            choices=self.choices(source),
        )

    def shown(self, check: Check) -> tuple[str, str]:
        value, limit = against(check.value, check.limit)
        return (brief(check.value) if check.passes else value), limit

    def method(self) -> Method:
        return [
            "Where a portable radio's incident power density was measured, the highest reported value, scaled to "
            f"the top of the tune-up range, stands for all of its channels above 6 GHz. {self.limits} It is used "
            "where no exemption is met, and as a term of a sum. The measurement itself is documented in its own "
            "report, not here."
        ]

    def working(self, source: Source, check: Check) -> str:
        return "Reported power density"

    def columns(self, source: Source, check: Check) -> dict[str, str]:
        value, limit = self.shown(check)
        return {"f (MHz)": brief(source.frequency_mhz), "Reported density (W/m²)": value, "Limit (W/m²)": limit}


class BoundDensity(Route):
    """Ours: no regulation gives it. A bound that is above the limit shows nothing, so it never fails."""

    key = BOUND_DENSITY
    name = "Bound on the power density"
    scope = "a portable radio above 6 GHz, with all of its power taken through 4 cm²"
    heading = "An upper bound on the power density"
    unit = "W/m2"
    powers = (Basis.CONDUCTED, Basis.EIRP)
    passed = "An upper bound on the power density is within the limit."
    failed = "The power density must be evaluated"

    def __init__(self, measured: MeasuredDensity) -> None:
        self._measured = measured
        self.citation = measured.citation

    def check(self, source: Source) -> Check | None:
        is_chosen = BOUND_DENSITY in source.options and source.reported_density_w_m2 is None
        if not is_chosen or not self._measured.reaches(source):
            return None
        density_w_m2 = _W_M2_PER_MW_CM2 * output_mw(source) / _AREA_CM2
        limit_w_m2 = self._measured.limit_w_m2(source)
        if not within(density_w_m2, limit_w_m2):
            return None
        choice = (
            "Above 6 GHz, a radio's whole power is taken to pass through 4 cm², which bounds any measurement of its "
            "power density. The FCC's rules do not give this method."
        )
        return Check(density_w_m2, limit_w_m2, output_mw(source), source.floored_mm, choices=(choice,))

    def method(self) -> Method:
        return [
            "Above 6 GHz the limit is on the power density, averaged over 4 cm². No measurement can exceed what "
            "it would be if all of the time-averaged power, with tune-up tolerance, passed through that area:",
            Formula("S ≤ [[max(P, EIRP)|4 cm²]]"),
            self._measured.limits,
        ]

    def working(self, source: Source, check: Check) -> str:
        return f"S ≤ {output_working(source)} mW / {_AREA_CM2} cm²"

    def columns(self, source: Source, check: Check) -> dict[str, str]:
        value, limit = self.shown(check)
        return {
            "The greater power (mW)": figure(check.power_mw),
            "f (MHz)": brief(source.frequency_mhz),
            "Bound (W/m²)": value,
            "Limit (W/m²)": limit,
        }
