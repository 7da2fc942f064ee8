"""What the markets that follow ICNIRP share: a low-power exclusion, then reference levels, and one sum of ratios."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import replace

from ..inputs.units import in_field_units
from ..numbers import against, brief
from ..reported_routes import MeasuredSar
from ..results import Decision, Term
from ..route import Check, Formula, Method, Route, Unconfirmed
from ..rule_set import RuleSet, lowest_term
from ..source import Source
from .bands import Bands, limit_at
from .far_field import FarField

LOWEST_MHZ = 10
# A pulse may reach 1000 times the level, so a duty cycle counts only down to a thousandth.
_LEAST_DUTY_PERCENT = 0.1
EN_NUMBERS = (62311, 62479, 50663, 50665)
# The method of assessment in both Australia and New Zealand.
AS_NZS = {"AS/NZS 2772.2": r"\bas ?[/-]? ?nzs ?2772(?![.-]1)"}
_FOR_WORKERS = "A device that meets the levels for the general public meets those for workers."
_UPPER_BOUND = "The limit is on SAR over 10 g. The reported SAR over 1 g is an upper bound on it, and stands for it."


def for_workers(source: Source) -> tuple[str, ...]:
    return (_FOR_WORKERS,) if source.occupational else ()


def measured_sar(citation: str) -> MeasuredSar:
    return MeasuredSar(
        citation,
        LOWEST_MHZ,
        lambda source: 4.0 if source.extremity else 2.0,
        "The limits, over 10 g, are 2 W/kg for the head and trunk and 4 W/kg for the limbs.",
        lambda source: (*(() if source.extremity else (_UPPER_BOUND,)), *for_workers(source)),
        failed="The reported SAR does not show that the limit over 10 g is met",
    )


class Exclusion(Route):
    key = "low-power"
    name = "Low-power exclusion"
    scope = "10 MHz to 300 GHz, at any distance"
    heading = "The low-power exclusion"
    passed = "The low-power exclusion is met, so no further assessment is needed."
    failed = "The low-power exclusion is not met, so SAR or the fields must be assessed"

    def conditions(self, source: Source, check: Check) -> dict[str, str]:
        return {"f (MHz)": brief(source.frequency_mhz)}


def _with_pulse_limit(source: Source) -> Source:
    return replace(source, duty_percent=_LEAST_DUTY_PERCENT) if source.duty_percent < _LEAST_DUTY_PERCENT else source


def _field_v_m(density_w_m2: float) -> float:
    return in_field_units(density_w_m2 / 10)["v/m"]


class ReferenceLevel(FarField):
    key = "reference-level"
    name = "Reference level"
    unit = "W/m2"
    passed = "The reference level is met at {cm} cm."
    failed = "The reference level is exceeded at this distance"
    formula: Method = [
        "At a separation R in m, the far-field power density S, in W/m², and field strength E, in V/m, are",
        Formula("S = [[EIRP (W)|4π × R²]]   and   E = [[√(30 × EIRP (W))|R]]"),
    ]
    # What the exhibit says of a duty cycle under a thousandth.
    pulsed: str

    @abstractmethod
    def choices(self, source: Source) -> tuple[str, ...]:
        """The market's own, beside those of the far field and of a pulse."""

    @abstractmethod
    def field_levels(self, source: Source) -> dict[str, Bands]:
        """The table's levels for E and H, by their units in lower case."""

    def check(self, source: Source) -> Check | None:
        check = super().check(_with_pulse_limit(source))
        if check is None:
            return None
        pulsed = (self.pulsed,) if source.duty_percent < _LEAST_DUTY_PERCENT else ()
        return replace(check, choices=(*check.choices, *pulsed, *self.choices(source)))

    def working(self, source: Source, check: Check) -> str:
        pulse = "From a thousandth of the pulse, " if source.duty_percent < _LEAST_DUTY_PERCENT else ""
        return pulse + super().working(_with_pulse_limit(source), check)

    def columns(self, source: Source, check: Check) -> dict[str, str]:
        # Beside the rounded level of the table, a field that passes could stand above it.
        field_v_m, limit_v_m = against(_field_v_m(check.value), _field_v_m(check.limit))
        return {
            **super().columns(source, check),
            "E (V/m)": field_v_m,
            "E limit (V/m)": limit_v_m,
        }

    def printable(self, source: Source, check: Check) -> list[tuple[str, list[float], list[float]]]:
        # The tabulated field levels are rounded, so they are not quite those of the power density.
        tabulated = {unit: limit_at(bands, source.frequency_mhz) for unit, bands in self.field_levels(source).items()}
        return [
            (unit, values, [level, *limits] if (level := tabulated.get(unit)) else limits)
            for unit, values, limits in super().printable(source, check)
        ]


class IcnirpRules(RuleSet):
    family = "ICNIRP"
    low_power: Exclusion
    # What a low-power term of a sum rests on. A sum of power densities has a source, and this has none.
    low_power_sum: Unconfirmed
    sum_method = [
        "Each radio adds the ratio of its worst channel: power over the exclusion level or, for a mobile radio, "
        "power density over the reference level, whichever is lower. A reported SAR or power density is divided by "
        "its limit. The sum must not exceed 1."
    ]
    sum_failed = "The radios together need a further assessment: of SAR, or of the fields at a greater distance."

    def routes(self, source: Source) -> Sequence[Route]:
        if source.mobile:
            return self.low_power, self.far_field
        return self.low_power, self.measured_sar, self.measured_density

    def gap(self, source: Source) -> str:
        return "Below 10 MHz, nerve stimulation applies too. Measure the electric and magnetic fields."

    def term(self, source: Source, decision: Decision) -> Term:
        term = lowest_term(source, self.routes(source) if decision.check else (), decision.reason)
        if term.route is self.low_power:
            return replace(term, unconfirmed=(*term.unconfirmed, self.low_power_sum))
        return term
