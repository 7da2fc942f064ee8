"""Australia: ARPANSA RPS S-1, which follows ICNIRP 2020, assessed by AS/NZS 2772.2."""

import math

from ..markets import AU
from ..output_power import output_mw
from ..reported_routes import HIGHEST_SAR_MHZ, MeasuredDensity
from ..route import Check, Grid, Method, Unconfirmed
from ..rule_set import CitedAs
from ..source import Source
from .bands import Bands, limit_at
from .field_sums import survey_sums
from .icnirp import AS_NZS, LOWEST_MHZ, Exclusion, IcnirpRules, ReferenceLevel, for_workers, measured_sar
from .icnirp_fields import OVER_30_MHZ, survey_of_2020

_STANDARD = "ARPANSA RPS S-1 (Rev. 1, 2021)"
_LAW = "Radiocommunications Equipment (General) Rules 2021"
_SERIES = r"(?:\brps|radiation protection series(?: publication)?)[ -]?(?:no\.? ?)?"
_PUBLIC_LEVELS = Unconfirmed("au-low-power", "the public's levels for the low-power exclusion", "ARPANSA RPS S-1")
_SUM = Unconfirmed("au-sum", "the sum of ratios to the low-power level", "ARPANSA RPS S-1")
_SURVEY_SUMS = survey_sums("au-survey-sums", "ARPANSA RPS S-1")

_WORKERS_FACTOR = 5
# Up to and including each frequency in MHz, the public's level in mW.
_EXCLUSION_MW = ((HIGHEST_SAR_MHZ, 20.0), (30_000, 8.0), (math.inf, 4.0))
_S_W_M2: Bands = [(OVER_30_MHZ, 400, lambda f: 2), (400, 2000, lambda f: f / 200), (2000, 300_000, lambda f: 10)]
_E_V_M: Bands = [(OVER_30_MHZ, 400, lambda f: 27.7), (400, 2000, lambda f: 1.375 * math.sqrt(f))]
_H_A_M: Bands = [(OVER_30_MHZ, 400, lambda f: 0.073), (400, 2000, lambda f: 0.0037 * math.sqrt(f))]
_BY_CENTRE = "A channel that reaches into a band with a lower exclusion level takes the level at its centre."


def _public_level_mw(frequency_mhz: float) -> float:
    return next(level_mw for highest_mhz, level_mw in _EXCLUSION_MW if frequency_mhz <= highest_mhz)


class IntoTheAntenna(Exclusion):
    """ARPANSA's advisory note on RPS S-1. It tests no radiated power, so it needs no gain."""

    citation = "ARPANSA RPS S-1, low-power exclusion"

    def check(self, source: Source) -> Check | None:
        if source.frequency_mhz < LOWEST_MHZ:
            return None
        public_mw = _public_level_mw(source.frequency_mhz)
        power_mw = source.conducted_mw
        return Check(
            power_mw,
            public_mw * (_WORKERS_FACTOR if source.occupational else 1),
            power_mw,
            source.floored_mm,
            unconfirmed=() if source.occupational else (_PUBLIC_LEVELS,),
            choices=(_BY_CENTRE,) if _public_level_mw(source.upper_edge_mhz) < public_mw else (),
        )

    def method(self) -> Method:
        return [
            "A device meets the basic restrictions without further assessment when the mean power into its antenna, "
            "over six minutes and with tune-up tolerance, is at most the exclusion level, in mW:",
            Grid(
                ["", "Up to 6 GHz", "Over 6, to 30 GHz", "Over 30, to 300 GHz"],
                [["General public", "20", "8", "4"], ["Workers", "100", "40", "20"]],
            ),
            "The antenna's gain does not count, and the limbs have no level of their own. Below 10 MHz the "
            "exclusion is not used here, since nerve stimulation applies too.",
        ]

    def working(self, source: Source, check: Check) -> str:
        return "The mean power into the antenna"

    def printable(self, source: Source, check: Check) -> list[tuple[str, list[float], list[float]]]:
        # Many labs compare the EIRP. Where that is the higher, it is stricter than the rule and no mistake.
        stricter = [] if source.gain_dbi is None else [output_mw(source)]
        return [(self.unit, [check.value, *stricter], [check.limit])]


class WholeBodyLevel(ReferenceLevel):
    citation = "ARPANSA RPS S-1, reference levels"
    heading = "Reference levels for the whole body"
    pulsed = (
        "A duty cycle counts only down to 0.1 %. Under that, a thousandth of the pulse's power density is compared "
        "with the level."
    )

    def limit(self, source: Source) -> float | None:
        public_w_m2 = limit_at(_S_W_M2, source.frequency_mhz)
        return public_w_m2 and public_w_m2 * (_WORKERS_FACTOR if source.occupational else 1)

    def field_levels(self, source: Source) -> dict[str, Bands]:
        return {} if source.occupational else {"v/m": _E_V_M, "a/m": _H_A_M}

    def choices(self, source: Source) -> tuple[str, ...]:
        return ()

    def method(self) -> Method:
        return [
            *self.formula,
            "EIRP is time-averaged and includes tune-up tolerance. S decides. E is shown beside it, with the field "
            "that equals the level for S. The reference levels for S, in W/m², are (f in MHz):",
            Grid(
                ["f (MHz)", "Over 30, to 400", "Over 400, to 2000", "Over 2000, to 300 000"],
                [["General public", "2", "f/200", "10"], ["Workers", "10", "f/40", "50"]],
            ),
            "Up to 30 MHz there is no level for S, and the fields must be measured.",
        ]


class Au(IcnirpRules):
    key = "au"
    name = "ARPANSA RPS S-1"
    market = AU
    citation = f"{_LAW}, Schedule 4, with {_STANDARD}, assessed by AS/NZS 2772.2"
    cited_as = CitedAs(
        edition={
            "ARPANSA RPS S-1": rf"{_SERIES}s ?-? ?1\b",
            f"the {_LAW}": r"radiocommunications? equipment \(?general",
        },
        superseded={
            "ARPANSA RPS 3": rf"{_SERIES}3\b(?!\.\d)",
            "the Radiocommunications (Electromagnetic Radiation – Human Exposure) Standard": (
                r"radiocommunications? \(?electromagnetic radiation ?-? ?human exposure"
            ),
        },
        standards={**AS_NZS, "ARPANSA": r"\barpansa\b"},
    )
    unconfirmed = (_PUBLIC_LEVELS, _SUM, _SURVEY_SUMS)
    low_power = IntoTheAntenna()
    low_power_sum = _SUM
    far_field = WholeBodyLevel()
    survey = survey_of_2020(name, f"{_LAW}; {_STANDARD}; AS/NZS 2772.2", _SURVEY_SUMS)
    measured_sar = measured_sar(_STANDARD)
    measured_density = MeasuredDensity(
        _STANDARD,
        300_000,
        lambda source: 55 / source.frequency_ghz**0.177,
        "The limit is 55/f^0.177 W/m², with f in GHz.",
        choices=for_workers,
    )
