"""47 CFR 1.1307(b)(3), with KDB 447498 D04 v01."""

import math
from collections.abc import Sequence

from ..inputs import MOBILE_FROM_MM, Basis, Exposure, Group
from ..markets import FCC
from ..numbers import brief, figure, within
from ..results import Decision, Part, Result, Sum, Term, Verdict
from ..route import Check, Formula, Grid, Method, Route, Unconfirmed, floor_choice
from ..rule_set import NEAR, CitedAs, RuleSet, lowest_term
from ..source import MissingGainError, Source
from .bands import Bands, limit_at
from .fcc_limits import BOUND_OPTION, DENSITY_ROUTES, MEASURED_DENSITY, MEASURED_SAR, MPE, mobile_gap
from .field_limits import FCC_BOTH_FIELDS, FCC_LOW, FCC_SURVEY

_CFR = "47 CFR 1.1307(b)(3)"
_KDB = "KDB 447498 D04 v01"
_ERP_W_PER_M2: Bands = [
    (0.3, 1.34, lambda f: 1920),
    (1.34, 30, lambda f: 3450 / f**2),
    (30, 300, lambda f: 3.83),
    (300, 1500, lambda f: 0.0128 * f),
    (1500, 100_000, lambda f: 19.2),
]

EXTREMITY_FACTOR = Unconfirmed("d04-extremity", "the factor 2.5 on the threshold for extremities", _KDB)
ONE_MW_RANGE = Unconfirmed("d04-one-mw-range", "the range of the 1 mW exemption, 100 kHz to 100 GHz", _KDB)


class _Exemption(Route):
    passed = "Exempt from routine RF exposure evaluation."
    failed = "No exemption applies, so an evaluation of SAR or power density is required"


class OneMilliwatt(_Exemption):
    """(i)(A)."""

    key = "one-mw"
    name = "1 mW exemption"
    citation = f"{_CFR}(i)(A)"
    scope = "100 kHz to 100 GHz, at any distance"
    heading = "The 1 mW exemption"

    def check(self, source: Source) -> Check | None:
        if not 0.1 <= source.frequency_mhz <= 100_000:
            return None
        # Elsewhere the other routes' tables show that the rule reaches the frequency.
        unconfirmed = (ONE_MW_RANGE,) if source.frequency_mhz < 0.3 else ()
        return Check(source.conducted_mw, 1.0, source.conducted_mw, source.floored_mm, unconfirmed=unconfirmed)

    def method(self) -> Method:
        return [
            "At any distance, a source is exempt when its available maximum time-averaged power P, "
            "which is the conducted power with tune-up tolerance, meets",
            Formula("P ≤ 1 mW"),
        ]

    def conditions(self, source: Source, check: Check) -> dict[str, str]:
        return {"f (MHz)": brief(source.frequency_mhz)}

    def working(self, source: Source, check: Check) -> str:
        return "P"


def _erp_20_cm_mw(source: Source) -> float:
    return 2040 * source.frequency_ghz if source.frequency_mhz < 1500 else 3060


def _exponent(source: Source) -> float:
    return -math.log10(60 / (_erp_20_cm_mw(source) * math.sqrt(source.frequency_ghz)))


class SarBased(_Exemption):
    """(i)(B)."""

    key = "sar-based"
    name = "SAR-based exemption"
    citation = f"{_CFR}(i)(B)"
    scope = "300 MHz to 6 GHz, up to 400 mm"
    heading = "The SAR-based exemption, 300 MHz to 6 GHz and 0.5 to 40 cm"
    powers = (Basis.CONDUCTED, Basis.ERP)

    def check(self, source: Source) -> Check | None:
        if not 300 <= source.frequency_mhz <= 6000 or source.distance_mm > 400:
            return None
        limit_mw = _erp_20_cm_mw(source) * min(source.floored_mm / 200, 1) ** _exponent(source)
        power_mw, choices = max(source.conducted_mw, source.erp_mw), floor_choice(source)
        limb = source.extremity and not source.mobile
        if limb:
            limit_mw *= 2.5
            choices += (f"The threshold for extremities is 2.5 times that for the body, following {_KDB}.",)
        unconfirmed = (EXTREMITY_FACTOR,) if limb else ()
        return Check(power_mw, limit_mw, power_mw, source.floored_mm, unconfirmed=unconfirmed, choices=choices)

    def method(self) -> Method:
        return [
            "A source is exempt when the greater of its conducted power and its ERP, both time-averaged "
            "and with tune-up tolerance, is at most the threshold, in mW:",
            Formula("P_{th} = ERP_{20} × ([[d|20 cm]])^{x}, where x = −log [[60|ERP_{20} × √f]]"),
            "f is in GHz. ERP₂₀ is 2040 × f mW below 1.5 GHz, and 3060 mW from there to 6 GHz. "
            "From 20 to 40 cm the threshold is ERP₂₀ itself. Nothing is rounded.",
        ]

    def working(self, source: Source, check: Check) -> str:
        threshold = figure(_erp_20_cm_mw(source))
        if source.distance_mm < MOBILE_FROM_MM:
            factor = "2.5 × " if source.extremity else ""
            threshold = (
                f"{factor}{threshold} × ({brief(check.distance_mm / 10)}/20)^{figure(_exponent(source))} "
                f"= {self.shown(check)[1]}"
            )
        return f"Threshold = {threshold} mW; max(P {figure(source.conducted_mw)}, ERP {figure(source.erp_mw)})"


class ErpBased(_Exemption):
    """(i)(C)."""

    key = "erp-based"
    name = "MPE-based exemption"
    citation = f"{_CFR}(i)(C)"
    scope = "0.3 MHz to 100 GHz, at λ/2π or more"
    heading = "The MPE-based exemption, at λ/2π or more"
    powers = (Basis.ERP,)

    def check(self, source: Source) -> Check | None:
        w_per_m2 = limit_at(_ERP_W_PER_M2, source.frequency_mhz)
        # No 5 mm floor here: it would raise the threshold, and this clause gives none.
        if w_per_m2 is None or source.distance_mm < source.near_field_mm:
            return None
        limit_mw = 1000 * w_per_m2 * (source.distance_mm / 1000) ** 2
        return Check(source.erp_mw, limit_mw, source.erp_mw, source.distance_mm)

    def method(self) -> Method:
        return [
            "At a separation R of at least λ/2π, a source is exempt when its time-averaged ERP, with tune-up "
            "tolerance, is at most the threshold (f in MHz, R in m; on a shared edge the lower one is used):",
            Grid(
                ["f (MHz)", "0.3–1.34", "1.34–30", "30–300", "300–1500", "1500–100 000"],
                [["ERP (W)", "1920 R²", "3450 R²/f²", "3.83 R²", "0.0128 R² f", "19.2 R²"]],
            ),
        ]

    def working(self, source: Source, check: Check) -> str:
        w_per_m2 = limit_at(_ERP_W_PER_M2, source.frequency_mhz) or 0
        return (
            f"λ/2π = {figure(source.near_field_mm, 3)} mm; threshold = {figure(w_per_m2)} × "
            f"{brief(check.distance_mm / 1000)}² W = {self.shown(check)[1]} mW; ERP"
        )


ONE_MW = OneMilliwatt()
_BY_THRESHOLD = (SarBased(), ErpBased())


def _strongest(results: Sequence[Result]) -> Part | None:
    """A radio's highest conducted power, as a share of 1 mW, if all of its channels are within (i)(A)."""
    parts = []
    for result in results:
        try:
            check = ONE_MW.check(result.source) if result.source else None
        except MissingGainError:
            return None
        if not check or not check.passes:
            return None
        term = Term(check.ratio, f"Conducted power: {figure(check.value)} mW / 1 mW", check.unconfirmed)
        parts.append(Part(result.row.radio.name, result, term))
    return max(parts, key=lambda part: part.term.ratio or 0, default=None)


class FccD04(RuleSet):
    key = "fcc-d04"
    name = _KDB
    market = FCC
    citation = f"{_CFR}, 1.1310, 2.1091 and 2.1093; FCC {_KDB}"
    cited_as = CitedAs(
        edition={"KDB 447498 D04": rf"447498{NEAR}\bd ?04|447498d04", "47 CFR 1.1307(b)(3)": r"1\.1307 ?\(b\) ?\(3\)"}
    )
    edition = 4
    unconfirmed = (EXTREMITY_FACTOR, ONE_MW_RANGE, FCC_BOTH_FIELDS, FCC_LOW)
    options = BOUND_OPTION
    far_field = MPE
    survey = FCC_SURVEY
    measured_sar = MEASURED_SAR
    measured_density = MEASURED_DENSITY
    has_band_limits = True
    sum_method = [
        f"Under {_CFR}(ii)(A), sources are exempt together when they total less than 1 mW, or when each is at "
        "most 1 mW and their antennas are at least 2 cm apart. Otherwise, under (ii)(B), each radio adds the "
        "ratio of its worst channel to a threshold or limit that is valid for it, and the sum must not exceed 1."
    ]
    sum_failed = (
        "The radios are not exempt together. The next step is to evaluate one or more of them, "
        "and to put the reported SAR or power density into the sum."
    )

    def routes(self, source: Source) -> Sequence[Route]:
        if source.mobile:
            return (ONE_MW, *_BY_THRESHOLD, MPE)
        return (MEASURED_SAR,) if MEASURED_SAR.applies(source) else (ONE_MW, *_BY_THRESHOLD, *DENSITY_ROUTES)

    def gap(self, source: Source) -> str:
        if source.mobile:
            return mobile_gap(source)
        return "No exemption reaches this frequency. Enter a survey of its fields, or make a KDB inquiry."

    def term(self, source: Source, decision: Decision) -> Term:
        """(ii)(B)."""
        lacking = "Neither (i)(B) nor (i)(C) is valid here, and 1 mW cannot be a term. It needs an evaluated result"
        if MEASURED_DENSITY.reaches(source):
            lacking += ": enter its reported power density, or choose to bound that"
        return lowest_term(source, [route for route in self.routes(source) if route is not ONE_MW], f"{lacking}.")

    def deciding_exemption(self, results: Sequence[Result]) -> Sequence[Result]:
        part = _strongest(results)
        return [part.result] if part and part.result else []

    def exempt_sum(self, group: Group, exposure: Exposure, radios: Sequence[Sequence[Result]]) -> Sum | None:
        """(ii)(A)."""
        parts: list[Part] = []
        powers_mw: list[float] = []
        for part in map(_strongest, radios):
            if part is None:
                return None
            parts.append(part)
            powers_mw.append(part.term.ratio or 0)
            if not group.antennas_apart and within(1, sum(powers_mw)):
                return None
        if not within(1, sum(powers_mw)):
            ratio, why = sum(powers_mw), f"together {figure(sum(powers_mw))} mW, which is less than 1 mW"
        else:
            ratio, why = max(powers_mw), "each is at most 1 mW, and the antennas are at least 2 cm apart"
        unconfirmed = tuple(value for part in parts for value in part.term.unconfirmed)
        return Sum(group, exposure, tuple(parts), ratio, Verdict.PASS, f"Exempt under (ii)(A): {why}", unconfirmed)
