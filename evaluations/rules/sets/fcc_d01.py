"""FCC KDB 447498 D01 v06."""

import math
from collections.abc import Sequence
from dataclasses import replace

from ..inputs import FLOOR_MM, MOBILE_FROM_MM, Exposure
from ..markets import FCC
from ..numbers import brief, figure, fixed, round_half_up
from ..results import Decision, Term, Verdict
from ..route import Check, Formula, Grid, Method, Route, Unconfirmed, floor_choice
from ..rule_set import NEAR, CitedAs, RuleSet, ratio_term
from ..source import Source
from .fcc_limits import (
    BOUND_OPTION,
    DENSITY_ROUTES,
    MEASURED_DENSITY,
    MEASURED_SAR,
    MPE,
    SAR_LIMIT_1G_W_KG,
    SAR_LIMIT_10G_W_KG,
    mobile_gap,
)
from .field_limits import FCC_BOTH_FIELDS, FCC_LOW, FCC_SURVEY

_KDB = "KDB 447498 D01 v06"
_TABLE_MHZ = (150, 300, 450, 835, 900, 1500, 1900, 2450, 3600, 5200, 5400, 5800)
_TABLE_MM = range(5, 51, 5)

ESTIMATE_10G = Unconfirmed("d01-estimate-10g", "the divisor 18.75 in the 10-g SAR estimate", f"{_KDB}, 4.3.2")
ESTIMATE_FAR = Unconfirmed(
    "d01-estimate-far", "the SAR estimates beyond 50 mm, 0.4 W/kg (1-g) and 1.0 W/kg (10-g)", f"{_KDB}, 4.3.2"
)
MIXED_SUM = Unconfirmed("d01-mixed-sum", "adding SAR ratios to MPE ratios against a limit of 1", f"{_KDB}, 7.2")
SPLSR = Unconfirmed("d01-splsr", "how the SPLSR is applied: to every pair, and from which peaks", f"{_KDB}, 4.3.2")
SPLSR_10G = Unconfirmed("d01-splsr-10g", "the limit 0.10 on the SPLSR of 10-g SAR", f"{_KDB}, 4.3.2")
SCALE_LOW_ESTIMATE = "scale-low-frequency-estimate"


def _k(source: Source) -> float:
    return 7.5 if source.extremity else 3.0


def _estimate_divisor(source: Source) -> float:
    """4.3.2: what turns the exclusion's result into an estimated SAR in W/kg."""
    return 18.75 if source.extremity else 7.5


def _whole_mm(source: Source) -> int:
    return int(round_half_up(source.floored_mm))


def _power_at_50_mm_mw(source: Source, frequency_mhz: float) -> int:
    return int(round_half_up(_k(source) * 50 / math.sqrt(frequency_mhz / 1000)))


def _three_decimals(value: float) -> str:
    """As filed exhibits print it, unless that would leave no digit."""
    return fixed(value, 3) if value >= 0.001 else figure(value, 2)


def _under_200_mm(source: Source) -> float:
    """Clause c) ends there, and a face or edge may be farther."""
    return min(source.distance_mm, MOBILE_FROM_MM)


def _choices(source: Source) -> tuple[str, ...]:
    if source.occupational:
        return ("The exclusion thresholds are those for the general population; none is raised for workers.",)
    return ()


class _Exclusion(Route):
    passed = "No SAR is required."
    failed = "SAR evaluation is required"


class SarA(_Exclusion):
    """4.3.1 a)."""

    key = "sar-a"
    name = "SAR exclusion a)"
    citation = f"{_KDB}, 4.3.1 a)"
    scope = "100 MHz to 6 GHz, up to 50 mm"
    heading = "SAR test exclusion thresholds for 100 MHz to 6 GHz and ≤ 50 mm"
    unit = ""

    def check(self, source: Source) -> Check | None:
        distance_mm = _whole_mm(source)
        if not 100 <= source.frequency_mhz <= 6000 or distance_mm > 50:
            return None
        power_mw, root, k = source.conducted_mw, math.sqrt(source.frequency_ghz), _k(source)
        # The first whole mW whose result rounds above k; half a mW below it already rounds to it.
        first_failing_mw = math.ceil(round_half_up((k + 0.05) * distance_mm / root, 9))
        return Check(
            value=float(round_half_up(int(round_half_up(power_mw)) * root / distance_mm, 1)),
            limit=k,
            power_mw=power_mw,
            distance_mm=source.floored_mm,
            unrounded=power_mw / source.floored_mm * root,
            turning_power_mw=first_failing_mw - 0.5,
            choices=floor_choice(source) + _choices(source),
        )

    def shown(self, check: Check) -> tuple[str, str]:
        return fixed(check.value, 1), fixed(check.limit, 1)

    def printable(self, source: Source, check: Check) -> list[tuple[str, list[float], list[float]]]:
        root = math.sqrt(source.frequency_ghz)
        from_whole_mw = int(round_half_up(check.power_mw)) * root / _whole_mm(source)
        estimates_w_kg = [each / _estimate_divisor(source) for each in (check.unrounded_value, from_whole_mw)]
        return [
            ("", [check.unrounded_value, check.value, from_whole_mw], [check.limit]),
            ("mW", [check.power_mw], [check.limit * check.distance_mm / root]),
            ("W/kg", estimates_w_kg, [SAR_LIMIT_10G_W_KG if source.extremity else SAR_LIMIT_1G_W_KG]),
        ]

    def method(self) -> Method:
        rows = [[str(mhz), *(fixed(3 * mm / math.sqrt(mhz / 1000), 0) for mm in _TABLE_MM)] for mhz in _TABLE_MHZ]
        return [
            "The table gives the approximate 1-g threshold power, in mW, by frequency and separation. "
            "It is a guide only: the formula decides.",
            Grid(["MHz", *(f"{mm} mm" for mm in _TABLE_MM)], rows),
            "A channel needs no SAR test when",
            Formula("[[P (mW)|d (mm)]] × √f (GHz) ≤ 3.0 for 1-g SAR, or ≤ 7.5 for 10-g extremity SAR"),
            "P is the channel's maximum time-averaged conducted power, tune-up tolerance included, d is the "
            "least separation from the user and f is the channel frequency. P is first rounded to a whole mW "
            "and d to a whole mm; the result is then rounded to one decimal and compared. Ties round up. "
            f"The formula holds from 100 MHz to 6 GHz and up to 50 mm, and {FLOOR_MM} mm stands for anything closer.",
        ]

    def working(self, source: Source, check: Check) -> str:
        power_mw, root = source.conducted_mw, f"√{brief(source.frequency_ghz)}"
        under_half = " (a power under 0.5 mW rounds to 0)" if round_half_up(power_mw) == 0 else ""
        return (
            f"({figure(power_mw)} mW / {brief(check.distance_mm)} mm) × {root} = "
            f"{_three_decimals(check.unrounded_value)}; with the KDB's rounding{under_half}, "
            f"({fixed(power_mw, 0)} mW / {_whole_mm(source)} mm) × {root}"
        )

    def columns(self, source: Source, check: Check) -> dict[str, str]:
        value, limit = self.shown(check)
        ghz = source.frequency_ghz
        return {
            "Distance (mm)": brief(check.distance_mm),
            "f (GHz)": max(fixed(ghz, 3), brief(ghz), key=len),
            "Result": _three_decimals(check.unrounded_value),
            "Result, KDB rounding": value,
            "Limit": limit,
        }


class SarB(_Exclusion):
    """4.3.1 b)."""

    key = "sar-b"
    name = "SAR exclusion b)"
    citation = f"{_KDB}, 4.3.1 b)"
    scope = "100 MHz to 6 GHz, portable and beyond 50 mm"
    heading = "SAR test exclusion thresholds for 100 MHz to 6 GHz and > 50 mm"

    def check(self, source: Source) -> Check | None:
        mhz = source.frequency_mhz
        if not 100 <= mhz <= 6000 or _whole_mm(source) <= 50:
            return None
        limit_mw = _power_at_50_mm_mw(source, mhz) + (source.distance_mm - 50) * min(mhz, 1500) / 150
        power_mw = source.conducted_mw
        return Check(power_mw, limit_mw, power_mw, source.distance_mm, choices=_choices(source))

    def method(self) -> Method:
        return [
            "Beyond 50 mm, a channel needs no SAR test when its maximum time-averaged conducted power P, "
            "in mW and with tune-up tolerance, meets",
            Formula("P ≤ P_{50} + (d − 50) × [[f (MHz)|150]] up to 1500 MHz, or P ≤ P_{50} + (d − 50) × 10 above"),
            "d is the separation in mm. P₅₀ is the threshold at 50 mm, k × 50 / √f (GHz), with k = 3.0 for 1-g "
            "SAR and 7.5 for 10-g extremity SAR. We round P₅₀ to a whole mW, and nothing else.",
        ]

    def working(self, source: Source, check: Check) -> str:
        mhz = source.frequency_mhz
        slope = f"{brief(mhz)}/150" if mhz <= 1500 else "10"
        return (
            f"Threshold = {_power_at_50_mm_mw(source, mhz)} + ({brief(check.distance_mm)} − 50) × {slope} "
            f"= {self.shown(check)[1]} mW; P"
        )


class SarC(_Exclusion):
    """4.3.1 c)."""

    key = "sar-c"
    name = "SAR exclusion c)"
    citation = f"{_KDB}, 4.3.1 c)"
    scope = f"below 100 MHz, under {MOBILE_FROM_MM} mm"
    heading = "SAR test exclusion thresholds below 100 MHz"
    failed = "No SAR procedure is established below 100 MHz, so a KDB inquiry is needed"

    def check(self, source: Source) -> Check | None:
        if not 0.1 <= source.frequency_mhz < 100:
            return None
        at_50_mm_mw = _power_at_50_mm_mw(source, 100)
        near = _whole_mm(source) <= 50
        base_mw = at_50_mm_mw / 2 if near else at_50_mm_mw + (_under_200_mm(source) - 50) * 100 / 150
        limit_mw = base_mw * (1 + math.log10(100 / source.frequency_mhz))
        power_mw = source.conducted_mw
        return Check(power_mw, limit_mw, power_mw, source.floored_mm, choices=_choices(source))

    def method(self) -> Method:
        return [
            "Below 100 MHz, a channel needs no SAR test when its maximum time-averaged conducted power P, "
            "in mW and with tune-up tolerance, meets",
            Formula("P ≤ ½ × P_{50} × (1 + log [[100|f (MHz)]]) up to 50 mm"),
            Formula("P ≤ (P_{50} + (d − 50) × [[100|150]]) × (1 + log [[100|f (MHz)]]) beyond 50 mm"),
            "d is the separation in mm, under 200. P₅₀ is the threshold at 100 MHz and 50 mm, which we round to "
            "a whole mW: 474 mW for 1-g SAR and 1186 mW for 10-g extremity SAR.",
        ]

    def working(self, source: Source, check: Check) -> str:
        at_50_mm_mw = _power_at_50_mm_mw(source, 100)
        near = _whole_mm(source) <= 50
        base = f"½ × {at_50_mm_mw}" if near else f"({at_50_mm_mw} + ({brief(_under_200_mm(source))} − 50) × 100/150)"
        return f"Threshold = {base} × (1 + log(100/{brief(source.frequency_mhz)})) = {self.shown(check)[1]} mW; P"


SAR_A = SarA()
_EXCLUSIONS = (SAR_A, SarB(), SarC())


class FccD01(RuleSet):
    key = "fcc-d01"
    name = _KDB
    market = FCC
    citation = f"FCC {_KDB}; 47 CFR 1.1310, 2.1091 and 2.1093"
    cited_as = CitedAs(
        edition={"KDB 447498 D01": rf"447498{NEAR}\bd ?01|447498d01"},
        market={
            "47 CFR 1.1310": r"(?<![\d.])1\.1310",
            "47 CFR 2.1091": r"(?<![\d.])2\.1091",
            "47 CFR 2.1093": r"(?<![\d.])2\.1093",
            "47 CFR 1.1307(b)": r"(?<![\d.])1\.1307 ?\(b\)",
            "KDB 680106": r"(?<!\d)680106(?!\d)",
            "KDB 447498": "447498",
            "the SAR test exclusion thresholds": "sar test exclusion threshold",
        },
        signs={"gives an FCC ID": r"\bfcc id\b"},
    )
    edition = 1
    unconfirmed = (ESTIMATE_10G, ESTIMATE_FAR, MIXED_SUM, SPLSR, SPLSR_10G, FCC_BOTH_FIELDS, FCC_LOW)
    options = {
        SCALE_LOW_ESTIMATE: "Scale the SAR estimate of a radio below 100 MHz by its power over its threshold",
        **BOUND_OPTION,
    }
    sum_options = (SCALE_LOW_ESTIMATE,)
    far_field = MPE
    survey = FCC_SURVEY
    measured_sar = MEASURED_SAR
    measured_density = MEASURED_DENSITY
    has_band_limits = True
    sum_method = [
        "Each radio adds the ratio of its worst channel: SAR over the SAR limit, or power density over the MPE "
        f"limit. The sum must not exceed 1 ({_KDB}, 4.3.2 and 7.2). The SAR of an excluded radio is estimated "
        "from its unrounded power as (P / d) × √f / x W/kg, with x = 7.5 for 1-g and 18.75 for 10-g SAR."
    ]
    sum_failed = (
        "Simultaneous transmission needs further evaluation. Portable radios need a passing SAR to peak location "
        "separation ratio (SPLSR), or a measurement together; mobile radios need more distance."
    )

    def routes(self, source: Source) -> Sequence[Route]:
        if source.mobile:
            return (MPE,)
        return (MEASURED_SAR,) if MEASURED_SAR.applies(source) else (*_EXCLUSIONS, *DENSITY_ROUTES)

    def gap(self, source: Source) -> str:
        if source.mobile:
            return mobile_gap(source)
        if source.frequency_mhz > 6000:
            return (
                "The SAR test exclusion ends at 6 GHz. Enter the radio's reported power density, "
                "unless an exemption of KDB 447498 D04 applies."
            )
        return "No exclusion is applied below 100 kHz. Enter a survey of its fields, or make a KDB inquiry."

    def term(self, source: Source, decision: Decision) -> Term:
        """4.3.2 and 7.2."""
        route, check = decision.route, decision.check
        if route is None or check is None:
            return Term(None, decision.reason)
        if route not in _EXCLUSIONS:
            return replace(ratio_term(route, check), sar_w_kg=check.value if route is MEASURED_SAR else None)
        if decision.verdict is not Verdict.PASS:
            return Term(None, "Not excluded, so its SAR cannot be estimated. Enter its reported SAR.")
        limit_w_kg = SAR_LIMIT_10G_W_KG if source.extremity else SAR_LIMIT_1G_W_KG
        if route is SAR_A:
            divisor = _estimate_divisor(source)
            sar_w_kg = check.unrounded_value / divisor
            working = f"{figure(check.unrounded_value)} / {divisor} = {figure(sar_w_kg)}"
            unconfirmed = (ESTIMATE_10G,) if source.extremity else ()
        else:
            sar_w_kg = 1.0 if source.extremity else 0.4
            working, unconfirmed = str(sar_w_kg), (ESTIMATE_FAR,)
        low = source.frequency_mhz < 100
        choices: tuple[str, ...] = ("A radio below 100 MHz is given the SAR estimate for beyond 50 mm.",) if low else ()
        if low and SCALE_LOW_ESTIMATE in source.options:
            sar_w_kg *= check.ratio
            working += f" × {figure(check.value)} mW / {figure(check.limit)} mW = {figure(sar_w_kg)}"
            choices += ("That estimate is scaled by the radio's power over its threshold, which the KDB does not do.",)
        if source.occupational:
            choices += ("An estimated SAR is set against the limit for the general population.",)
        working = f"Estimated SAR: {working} W/kg, of {limit_w_kg} W/kg"
        return Term(sar_w_kg / limit_w_kg, working, unconfirmed, choices, sar_w_kg=sar_w_kg)

    def splsr_limit(self, exposure: Exposure) -> tuple[float | None, tuple[Unconfirmed, ...]]:
        return (0.04, (SPLSR,)) if exposure is Exposure.BODY else (0.10, (SPLSR, SPLSR_10G))

    def sum_unconfirmed(self, sources: Sequence[Source]) -> tuple[Unconfirmed, ...]:
        return (MIXED_SUM,) if len({source.mobile for source in sources}) > 1 else ()
