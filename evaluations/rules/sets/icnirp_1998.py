"""ICNIRP's levels of 1998, which the EU, Great Britain and New Zealand each adopt under their own citations."""

import math
from dataclasses import dataclass

from ..inputs import Basis
from ..numbers import brief, figure, within
from ..output_power import output_mw, output_working
from ..reported_routes import MeasuredDensity
from ..route import Check, Grid, Method, Unconfirmed
from ..source import Source
from .bands import Bands, limit_at
from .icnirp import LOWEST_MHZ, Exclusion, IcnirpRules, ReferenceLevel, for_workers

GUIDELINES = "ICNIRP Guidelines (1998)"
# Above this the restriction is on power density, which is the same for limbs, and is averaged over a shorter time.
_HIGHEST_SAR_MHZ = 10_000
_S_W_M2: Bands = [(10, 400, lambda f: 2), (400, 2000, lambda f: f / 200), (2000, 300_000, lambda f: 10)]
_E_V_M: Bands = [(10, 400, lambda f: 28), (400, 2000, lambda f: 1.375 * math.sqrt(f)), (2000, 300_000, lambda f: 61)]
_H_A_M: Bands = [
    (10, 400, lambda f: 0.073),
    (400, 2000, lambda f: 0.0037 * math.sqrt(f)),
    (2000, 300_000, lambda f: 0.16),
]


def _averaging_time(source: Source) -> tuple[str, ...]:
    if source.duty_percent == 100 or source.frequency_mhz <= _HIGHEST_SAR_MHZ:
        return ()
    minutes = 68 / source.frequency_ghz**1.05
    return (
        f"At {brief(source.frequency_ghz)} GHz the averaging time is {figure(minutes, 3)} minutes, not six. "
        "The duty cycle must hold over any such time.",
    )


@dataclass(frozen=True, eq=False)
class GreaterPower(Exclusion):
    """The exclusion that compares the higher of the conducted power and the EIRP."""

    citation: str
    # What a power at the level rests on, and one that is averaged.
    equality: Unconfirmed
    averaging: Unconfirmed
    # What every result rests on.
    levels: tuple[Unconfirmed, ...] = ()
    has_level_for_limbs: bool = True

    powers = (Basis.CONDUCTED, Basis.EIRP)

    def check(self, source: Source) -> Check | None:
        if source.frequency_mhz < LOWEST_MHZ:
            return None
        is_for_limbs = self.has_level_for_limbs and source.extremity and source.frequency_mhz <= _HIGHEST_SAR_MHZ
        limit_mw = 20.0 * (2 if is_for_limbs else 1) * (5 if source.occupational else 1)
        power_mw = output_mw(source)
        choices = (
            "The higher of the conducted power and the EIRP is compared with the exclusion level.",
            *_averaging_time(source),
        )
        if source.extremity and not self.has_level_for_limbs:
            choices += ("The limbs are held to the exclusion level of the head and trunk.",)
        unconfirmed = self.levels
        if within(power_mw, limit_mw) and within(limit_mw, power_mw):
            unconfirmed += (self.equality,)
        if source.duty_percent < 100:
            unconfirmed += (self.averaging,)
        return Check(power_mw, limit_mw, power_mw, source.floored_mm, unconfirmed=unconfirmed, choices=choices)

    def method(self) -> Method:
        excluded = (
            "From 10 MHz to 300 GHz, a device meets the basic restrictions without further assessment when its "
            "time-averaged power, with tune-up tolerance, is at most the exclusion level"
        )
        if not self.has_level_for_limbs:
            return [f"{excluded}. That is 20 mW for the general public and 100 mW for workers."]
        return [
            f"{excluded}, in mW:",
            Grid(["", "Head and trunk", "Limbs"], [["General public", "20", "40"], ["Workers", "100", "200"]]),
            "Above 10 GHz, limbs have the level of the head and trunk.",
        ]

    def working(self, source: Source, check: Check) -> str:
        return output_working(source)


@dataclass(frozen=True, eq=False)
class PublicLevel(ReferenceLevel):
    citation: str

    heading = "Reference levels for the general public"
    pulsed = (
        "A pulse may reach 1000 times the reference level. Under a duty cycle of 0.1 %, that decides, and a thousandth "
        "of the pulse's power density is compared with the level."
    )

    def limit(self, source: Source) -> float | None:
        return limit_at(_S_W_M2, source.frequency_mhz)

    def field_levels(self, source: Source) -> dict[str, Bands]:
        return {"v/m": _E_V_M, "a/m": _H_A_M}

    def choices(self, source: Source) -> tuple[str, ...]:
        return (*_averaging_time(source), *for_workers(source))

    def method(self) -> Method:
        return [
            *self.formula,
            "EIRP is time-averaged and includes tune-up tolerance. S decides. E is shown beside it, with the field "
            "that equals the level for S; the tabulated field differs a little. The reference levels are "
            "(f in MHz; on a shared edge the lower one is used):",
            Grid(
                ["f (MHz)", "10–400", "400–2000", "2000–300 000"],
                [["S (W/m²)", "2", "f/200", "10"], ["E (V/m)", "28", "1.375 √f", "61"]],
            ),
        ]


def measured_density(citation: str) -> MeasuredDensity:
    return MeasuredDensity(citation, 300_000, lambda _: 10.0, "The limit is 10 W/m².", (), for_workers)


class Icnirp1998Rules(IcnirpRules):
    """We have only the public's reference levels, so a mobile radio for workers cannot fail."""

    def can_fail(self, source: Source) -> bool:
        return not (source.mobile and source.occupational)

    def gap(self, source: Source) -> str:
        if source.frequency_mhz < LOWEST_MHZ:
            return super().gap(source)
        return (
            "The reference levels for the general public are not met, and those for workers are not assessed here. "
            "Assess them separately."
        )
