"""The EU: EN 62479 and EN 50663 for low power, EN 62311 with Recommendation 1999/519/EC for the rest."""

import math
from collections.abc import Sequence
from dataclasses import replace

from ..inputs import Basis
from ..inputs.units import in_field_units
from ..markets import EU
from ..numbers import against, brief, figure, within
from ..output_power import output_mw, output_working
from ..reported_routes import MeasuredDensity, MeasuredSar
from ..results import Decision, Term
from ..route import Check, Formula, Grid, Method, Route, Unconfirmed
from ..rule_set import CitedAs, RuleSet, lowest_term
from ..source import Source
from .bands import Bands, limit_at
from .far_field import FarField
from .field_limits import EU_SUMS, EU_SURVEY

_LOWEST_MHZ = 10
# Above this the restriction is on power density, which is the same for limbs, and is averaged over a shorter time.
_HIGHEST_SAR_MHZ = 10_000
# A pulse may reach 1000 times the level, so a duty cycle counts only down to a thousandth.
_LEAST_DUTY_PERCENT = 0.1
_PULSED = (
    "A pulse may reach 1000 times the reference level. Under a duty cycle of 0.1 %, that decides, and a thousandth "
    "of the pulse's power density is compared with the level."
)
_FOR_WORKERS = "A device that meets the levels for the general public meets those for workers."
_S_W_M2: Bands = [(10, 400, lambda f: 2), (400, 2000, lambda f: f / 200), (2000, 300_000, lambda f: 10)]
_E_V_M: Bands = [(10, 400, lambda f: 28), (400, 2000, lambda f: 1.375 * math.sqrt(f)), (2000, 300_000, lambda f: 61)]
_H_A_M: Bands = [
    (10, 400, lambda f: 0.073),
    (400, 2000, lambda f: 0.0037 * math.sqrt(f)),
    (2000, 300_000, lambda f: 0.16),
]

EQUALITY = Unconfirmed("eu-equality", "a power exactly at the exclusion level passing", "EN 62479:2010, 4.2")
SUM = Unconfirmed("eu-sum", "the sum of ratios to the low-power level", "EN 62479:2010")
AVERAGING = Unconfirmed("eu-averaging", "averaging the power over six minutes by its duty cycle", "EN 62479:2010")


def _averaging_time(source: Source) -> tuple[str, ...]:
    if source.duty_percent == 100 or source.frequency_mhz <= _HIGHEST_SAR_MHZ:
        return ()
    minutes = 68 / source.frequency_ghz**1.05
    return (
        f"At {brief(source.frequency_ghz)} GHz the averaging time is {figure(minutes, 3)} minutes, not six. "
        "The duty cycle must hold over any such time.",
    )


class LowPower(Route):
    """EN 62479:2010, 4.2 and Annex A."""

    key = "low-power"
    name = "Low-power exclusion"
    citation = "EN 62479:2010, 4.2 and Annex A; EN 50663:2017"
    scope = "10 MHz to 300 GHz, at any distance"
    heading = "The low-power exclusion"
    powers = (Basis.CONDUCTED, Basis.EIRP)
    passed = "The low-power exclusion is met, so no further assessment is needed."
    failed = "The low-power exclusion is not met, so SAR or the fields must be assessed"

    def check(self, source: Source) -> Check | None:
        if source.frequency_mhz < _LOWEST_MHZ:
            return None
        is_for_limbs = source.extremity and source.frequency_mhz <= _HIGHEST_SAR_MHZ
        limit_mw = 20.0 * (2 if is_for_limbs else 1) * (5 if source.occupational else 1)
        power_mw = output_mw(source)
        equal = within(power_mw, limit_mw) and within(limit_mw, power_mw)
        choices = (
            "The higher of the conducted power and the EIRP is compared with the exclusion level.",
            *_averaging_time(source),
        )
        unconfirmed: tuple[Unconfirmed, ...] = (EQUALITY,) if equal else ()
        if source.duty_percent < 100:
            unconfirmed += (AVERAGING,)
        return Check(power_mw, limit_mw, power_mw, source.floored_mm, unconfirmed=unconfirmed, choices=choices)

    def method(self) -> Method:
        return [
            "From 10 MHz to 300 GHz, a device meets the basic restrictions without further assessment when its "
            "time-averaged power, with tune-up tolerance, is at most the exclusion level, in mW:",
            Grid(["", "Head and trunk", "Limbs"], [["General public", "20", "40"], ["Workers", "100", "200"]]),
            "Above 10 GHz, limbs have the level of the head and trunk.",
        ]

    def conditions(self, source: Source, check: Check) -> dict[str, str]:
        return {"f (MHz)": brief(source.frequency_mhz)}

    def working(self, source: Source, check: Check) -> str:
        return output_working(source)


def _with_pulse_limit(source: Source) -> Source:
    return replace(source, duty_percent=_LEAST_DUTY_PERCENT) if source.duty_percent < _LEAST_DUTY_PERCENT else source


def _field_v_m(density_w_m2: float) -> float:
    return in_field_units(density_w_m2 / 10)["v/m"]


class ReferenceLevel(FarField):
    """EN 62311, with the levels of 1999/519/EC for the general public."""

    key = "reference-level"
    name = "Reference level"
    citation = "EN 62311; Council Recommendation 1999/519/EC"
    heading = "Reference levels for the general public"
    unit = "W/m2"
    passed = "The reference level is met at {cm} cm."
    failed = "The reference level is exceeded at this distance"

    def limit(self, source: Source) -> float | None:
        return limit_at(_S_W_M2, source.frequency_mhz)

    def check(self, source: Source) -> Check | None:
        check = super().check(_with_pulse_limit(source))
        if check is None:
            return None
        choices = [*check.choices, *_averaging_time(source)]
        if source.duty_percent < _LEAST_DUTY_PERCENT:
            choices.append(_PULSED)
        if source.occupational:
            choices.append(_FOR_WORKERS)
        return replace(check, choices=tuple(choices))

    def working(self, source: Source, check: Check) -> str:
        pulse = "From a thousandth of the pulse, " if source.duty_percent < _LEAST_DUTY_PERCENT else ""
        return pulse + super().working(_with_pulse_limit(source), check)

    def method(self) -> Method:
        return [
            "At a separation R in m, the far-field power density S, in W/m², and field strength E, in V/m, are",
            Formula("S = [[EIRP (W)|4π × R²]]   and   E = [[√(30 × EIRP (W))|R]]"),
            "EIRP is time-averaged and includes tune-up tolerance. S decides. E is shown beside it, with the field "
            "that equals the level for S; the tabulated field differs a little. The reference levels are "
            "(f in MHz; on a shared edge the lower one is used):",
            Grid(
                ["f (MHz)", "10–400", "400–2000", "2000–300 000"],
                [["S (W/m²)", "2", "f/200", "10"], ["E (V/m)", "28", "1.375 √f", "61"]],
            ),
        ]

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
        tabulated = {"v/m": _E_V_M, "a/m": _H_A_M}
        return [
            (
                unit,
                values,
                [limit_at(tabulated[unit], source.frequency_mhz) or 0, *limits] if unit in tabulated else limits,
            )
            for unit, values, limits in super().printable(source, check)
        ]


def _for_workers(source: Source) -> tuple[str, ...]:
    return (_FOR_WORKERS,) if source.occupational else ()


LOW_POWER, REFERENCE_LEVEL = LowPower(), ReferenceLevel()
_RESTRICTIONS = "Council Recommendation 1999/519/EC, Annex II"
_UPPER_BOUND = "The limit is on SAR over 10 g. The reported SAR over 1 g is an upper bound on it, and stands for it."
MEASURED_SAR = MeasuredSar(
    _RESTRICTIONS,
    _LOWEST_MHZ,
    lambda source: 4.0 if source.extremity else 2.0,
    "The limits, over 10 g, are 2 W/kg for the head and trunk and 4 W/kg for the limbs.",
    lambda source: (*(() if source.extremity else (_UPPER_BOUND,)), *_for_workers(source)),
    failed="The reported SAR does not show that the limit over 10 g is met",
)
MEASURED_DENSITY = MeasuredDensity(_RESTRICTIONS, 300_000, lambda _: 10.0, "The limit is 10 W/m².", (), _for_workers)


class Eu(RuleSet):
    key = "eu"
    name = "EN 62479 and EN 62311"
    market = EU
    citation = "EN 62479:2010, EN 50663:2017 and EN 62311, with Council Recommendation 1999/519/EC"
    cited_as = CitedAs(
        edition={f"EN {number}": rf"\b(?:en|iec) ?{number}" for number in (62311, 62479, 50663, 50665)},
        market={"Recommendation 1999/519/EC": "1999/519", "EN 62232": r"\ben ?62232"},
        signs={"uses the EU's reference level of 61 V/m": r"e-field strength.{0,400}\b61\b(?!\.\d*[1-9])"},
    )
    unconfirmed = (EQUALITY, SUM, AVERAGING, EU_SUMS)
    far_field = REFERENCE_LEVEL
    survey = EU_SURVEY
    measured_sar = MEASURED_SAR
    measured_density = MEASURED_DENSITY
    sum_method = [
        "Each radio adds the ratio of its worst channel: power over the exclusion level or, for a mobile radio, "
        "power density over the reference level, whichever is lower. A reported SAR or power density is divided by "
        "its limit. The sum must not exceed 1."
    ]
    sum_failed = "The radios together need a further assessment: of SAR, or of the fields at a greater distance."

    def routes(self, source: Source) -> Sequence[Route]:
        return (LOW_POWER, REFERENCE_LEVEL) if source.mobile else (LOW_POWER, MEASURED_SAR, MEASURED_DENSITY)

    def can_fail(self, source: Source) -> bool:
        return not (source.mobile and source.occupational)

    def gap(self, source: Source) -> str:
        if source.frequency_mhz < _LOWEST_MHZ:
            return "Below 10 MHz, nerve stimulation applies too. Measure the electric and magnetic fields."
        return (
            "The reference levels for the general public are not met, and those for workers are not assessed here. "
            "Assess them separately."
        )

    def term(self, source: Source, decision: Decision) -> Term:
        term = lowest_term(source, self.routes(source) if decision.check else (), decision.reason)
        # A sum of power densities has a source; one with a low-power term has none.
        return replace(term, unconfirmed=(*term.unconfirmed, SUM)) if term.route is LOW_POWER else term
