"""ISED RSS-102, Issues 5 and 6."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass

from ..inputs import MOBILE_FROM_MM, Basis
from ..markets import ISED
from ..numbers import against, brief, figure
from ..results import Decision, Term, Verdict
from ..route import Check, Formula, Grid, Method, Route, Unconfirmed, floor_choice
from ..rule_set import NEAR, CitedAs, RuleSet, lowest_term, ratio_term
from ..source import Source
from .bands import Bands, limit_at
from .far_field import NEAR_FIELD_GAP, FarField
from .fcc_limits import SAR_LIMITS, sar_limit_w_kg
from .field_limits import ISED_HEATING_FROM, ISED_STIMULATION, ISED_SUMS, ised_survey
from .ised_tables import DISTANCES_MM, ISSUE_5_TABLE_1, ISSUE_6_TABLE_11, Table
from .output_power import output_mw, output_working
from .reported import MeasuredDensity, MeasuredSar

INTERPOLATE_DISTANCE = "interpolate-distance"
BAND_LIMITS = Unconfirmed(
    "ised-band-limits", "Canada's limits on radiated power being the FCC's", "RSS-130, 132, 133, 139, 140, 195 and 199"
)
ONE_MW_IN_ISSUE_6 = Unconfirmed(
    "ised-6-one-mw", "Issue 6 keeping the 1 mW exemption above 6 GHz", "RSS-102 Issue 6, 6.5"
)
DENSITY_LIMIT = Unconfirmed("ised-density", "the limit of 55/f^0.177 W/m² on a local power density", "RSS-102 Issue 6")
_LOWEST_MHZ = 10
_UNCONTROLLED_W_M2: Bands = [
    (10, 20, lambda f: 2),
    (20, 48, lambda f: 8.944 / math.sqrt(f)),
    (48, 300, lambda f: 1.291),
    (300, 6000, lambda f: 0.02619 * f**0.6834),
    (6000, 150_000, lambda f: 10),
    (150_000, 300_000, lambda f: 6.67e-5 * f),
]
_CONTROLLED_W_M2: Bands = [
    (10, 20, lambda f: 10),
    (20, 48, lambda f: 44.72 / math.sqrt(f)),
    (48, 100, lambda f: 6.455),
    (100, 6000, lambda f: 0.6455 * math.sqrt(f)),
    (6000, 150_000, lambda f: 50),
    (150_000, 300_000, lambda f: 3.33e-4 * f),
]
_UNCONFIRMED = {
    "frequency": "linear interpolation between the frequency rows",
    "distance": "linear interpolation between the distance columns",
    "limb": "the factor 2.5 for limb-worn devices",
    "controlled": "the factor 5 for controlled use",
    "above-5800": "the exemption limit from 5800 to 6000 MHz, where the table has no row",
    "duty": "time-averaging the output power by its duty cycle",
}


@dataclass(frozen=True)
class Issue:
    number: int
    table: Table
    sar_clause: str
    eirp_clause: str
    table_unconfirmed: bool

    @property
    def name(self) -> str:
        return f"RSS-102 Issue {self.number}"

    def unconfirmed(self, key: str) -> Unconfirmed:
        if key == "sum":
            clause = "RSS-102 Issue 6, 7.1.8 and 8.2" if self.number == 6 else self.name
            return Unconfirmed(f"ised-{self.number}-sum", "the total exposure ratio of several transmitters", clause)
        value = _UNCONFIRMED.get(key, "the table of SAR exemption limits")
        return Unconfirmed(f"ised-{self.number}-{key}", value, f"{self.name}, {self.sar_clause}")


def _reaches_below_6_ghz(source: Source) -> bool:
    """Notice 2021-DRS0005 needs the whole channel above it."""
    return source.frequency_mhz <= 6000 or source.lower_edge_mhz < 6000


def _table_mhz(source: Source) -> float:
    return min(source.frequency_mhz, 6000)


def _line(x: float, x0: float, y0: float, x1: float, y1: float) -> float:
    return y0 + (y1 - y0) * (x - x0) / (x1 - x0)


class SarTable(Route):
    """Issue 5, 2.5.1; Issue 6, 6.3."""

    key = "sar-table"
    name = "SAR exemption"
    scope = f"10 MHz to 6 GHz, under {MOBILE_FROM_MM} mm"
    heading = "Exemption from routine SAR evaluation"
    powers = (Basis.CONDUCTED, Basis.EIRP)
    passed = "Exempt from routine SAR evaluation."
    failed = "SAR evaluation is required"

    def __init__(self, issue: Issue) -> None:
        self.issue = issue
        self.citation = f"{issue.name}, {issue.sar_clause}"

    def _rows_around(self, column: int, mhz: float) -> list[tuple[int, int]]:
        """The two nearest rows, each as its frequency and its limit."""
        rows = list(self.issue.table)
        upper = min(max(bisect_right(rows, mhz), 1), len(rows) - 1)
        return [(row, self.issue.table[row][column]) for row in rows[upper - 1 : upper + 1]]

    def _in_column_mw(self, column: int, mhz: float) -> float:
        (f0, p0), (f1, p1) = self._rows_around(column, mhz)
        on_line = _line(max(mhz, f0), f0, p0, f1, p1)
        return min(on_line, p1) if mhz > f1 else on_line

    def _column(self, source: Source) -> int:
        return bisect_right(DISTANCES_MM, source.floored_mm) - 1

    def _between_columns(self, source: Source) -> bool:
        return source.floored_mm < DISTANCES_MM[-1] and source.floored_mm not in DISTANCES_MM

    def _interpolates(self, source: Source) -> bool:
        return self._between_columns(source) and INTERPOLATE_DISTANCE in source.options

    def _table_mw(self, source: Source) -> float:
        column = self._column(source)
        mhz = _table_mhz(source)
        nearer_mw = self._in_column_mw(column, mhz)
        if not self._interpolates(source):
            return nearer_mw
        farther_mw = self._in_column_mw(column + 1, mhz)
        return _line(source.floored_mm, DISTANCES_MM[column], nearer_mw, DISTANCES_MM[column + 1], farther_mw)

    def _factor(self, source: Source) -> float:
        return 2.5 if source.extremity else 5 if source.occupational else 1

    def check(self, source: Source) -> Check | None:
        mhz, factor = source.frequency_mhz, self._factor(source)
        if mhz < _LOWEST_MHZ or not _reaches_below_6_ghz(source):
            return None
        relied_on = {
            "table": self.issue.table_unconfirmed,
            "frequency": 300 < mhz < 5800 and mhz not in self.issue.table,
            "distance": self._interpolates(source),
            "limb": factor == 2.5,
            "controlled": factor == 5,
            "above-5800": mhz > 5800,
            "duty": source.duty_percent < 100,
        }
        choices = {
            "Between two distances of the table, the limit is interpolated linearly.": self._interpolates(source),
            "Between two distances of the table, the smaller one is used.": (
                self._between_columns(source) and not self._interpolates(source)
            ),
            "Above 5800 MHz, the limit is the lower of that row and the line extended from 3500 MHz.": mhz > 5800,
            "A channel that starts below 6 GHz takes this table at 6000 MHz, though its centre lies above.": mhz > 6000,
            "The limb factor is applied without the factor for controlled use.": (
                source.extremity and source.occupational
            ),
        }
        return Check(
            output_mw(source),
            factor * self._table_mw(source),
            output_mw(source),
            source.floored_mm,
            unconfirmed=tuple(self.issue.unconfirmed(key) for key, used in relied_on.items() if used),
            choices=floor_choice(source) + tuple(choice for choice, made in choices.items() if made),
        )

    def method(self) -> Method:
        head = ["MHz", "≤ 5 mm", *(f"{mm} mm" for mm in DISTANCES_MM[1:-1]), "≥ 50 mm"]
        rows = [["≤ 300" if mhz == 300 else str(mhz), *map(str, row)] for mhz, row in self.issue.table.items()]
        return [
            "Within 20 cm, a channel needs no routine SAR evaluation when its output power is at most the limit "
            "below, in mW. The output power is the higher of the conducted power and the EIRP, time-averaged and "
            "with tune-up tolerance.",
            Grid(head, rows),
            "Between two frequencies the limit is interpolated linearly. It is multiplied by 2.5 for a limb-worn "
            "device, or by 5 for controlled use.",
        ]

    def working(self, source: Source, check: Check) -> str:
        steps = []
        factor = self._factor(source)
        mhz = _table_mhz(source)
        for column in range(self._column(source), self._column(source) + 1 + self._interpolates(source)):
            (f0, p0), (f1, p1) = self._rows_around(column, mhz)
            line = f"{p0} + ({p1} − {p0}) × ({brief(mhz)} − {f0})/({f1} − {f0})"
            how = "" if mhz <= f0 or mhz == f1 else f"{line} = " if mhz < f1 else f"min({p1}, {line}) = "
            steps.append(f"at {DISTANCES_MM[column]} mm, {how}{figure(self._in_column_mw(column, mhz))} mW")
        if len(steps) > 1:
            steps.append(f"at {brief(check.distance_mm)} mm, {figure(self._table_mw(source))} mW")
        if factor != 1:
            steps.append(f"× {brief(factor)} = {self.shown(check)[1]} mW")
        return f"Limit {'; '.join(steps)}; {output_working(source)}"


class OneMilliwatt(Route):
    """Notice 2021-DRS0005."""

    key = "one-mw"
    name = "1 mW exemption"
    citation = "ISED Notice 2021-DRS0005"
    scope = f"above 6 GHz and up to 30 GHz, under {MOBILE_FROM_MM} mm"
    heading = "Exemption from power density evaluation, 6 to 30 GHz"
    powers = (Basis.CONDUCTED, Basis.EIRP)
    passed = "Exempt from routine power density evaluation."
    failed = "A power density evaluation is required"

    def __init__(self, unconfirmed: tuple[Unconfirmed, ...] = ()) -> None:
        self.unconfirmed = unconfirmed

    def check(self, source: Source) -> Check | None:
        if _reaches_below_6_ghz(source) or source.upper_edge_mhz > 30_000:
            return None
        choice = "The whole 99 % bandwidth is taken to lie from 6 to 30 GHz; only the channel frequency is checked."
        return Check(
            output_mw(source),
            1.0,
            output_mw(source),
            source.floored_mm,
            unconfirmed=self.unconfirmed,
            choices=() if source.bandwidth_mhz else (choice,),
        )

    def method(self) -> Method:
        return [
            "From 6 to 30 GHz, a channel needs no local power density evaluation when, averaged over six "
            "minutes and with tune-up tolerance,",
            Formula("max(P, EIRP) ≤ 1 mW"),
        ]

    def working(self, source: Source, check: Check) -> str:
        return output_working(source)


def _eirp_limit_w(mhz: float) -> float:
    if mhz < 48:
        return 1 if mhz < 20 else 4.49 / math.sqrt(mhz)
    if mhz < 300:
        return 0.6
    return 0.0131 * mhz**0.6834 if mhz < 6000 else 5


class Eirp(Route):
    """Issue 5, 2.5.2; Issue 6, 6.6."""

    key = "eirp"
    name = "EIRP exemption"
    scope = f"a mobile device, {MOBILE_FROM_MM} mm or more from people"
    heading = "Exemption from field reference level evaluation"
    powers = (Basis.EIRP,)
    passed = "Exempt from field reference level evaluation at {cm} cm."
    failed = "The exemption limit is exceeded, so the fields must be evaluated"

    def __init__(self, issue: Issue) -> None:
        self.citation = f"{issue.name}, {issue.eirp_clause}"

    def check(self, source: Source) -> Check | None:
        if source.frequency_mhz < _LOWEST_MHZ:
            return None
        at_edge = source.distance_mm == MOBILE_FROM_MM
        choices = (
            ("The exemption is written for more than 20 cm. It is applied at exactly 20 cm too.",) if at_edge else ()
        )
        limit_mw = 1000 * _eirp_limit_w(source.frequency_mhz)
        return Check(source.eirp_mw, limit_mw, source.eirp_mw, source.distance_mm, choices=choices)

    def method(self) -> Method:
        return [
            "From 20 cm, a channel is exempt when its time-averaged EIRP, with tune-up tolerance, is at most the "
            "limit below (f in MHz; a band includes its lower edge):",
            Grid(
                ["f (MHz)", "under 20", "20–48", "48–300", "300–6000", "from 6000"],
                [["EIRP (W)", "1", "4.49/√f", "0.6", "0.0131 f^{0.6834}", "5"]],
            ),
        ]

    def working(self, source: Source, check: Check) -> str:
        return f"Limit at {brief(source.frequency_mhz)} MHz = {self.shown(check)[1]} mW; EIRP"


class ReferenceLevel(FarField):
    """Safety Code 6 (2015)."""

    key = "reference-level"
    name = "Reference level"
    citation = "Health Canada Safety Code 6 (2015), as adopted by RSS-102"
    heading = "Power density reference levels for a mobile device"
    unit = "W/m2"
    passed = "The reference level is met at {cm} cm."
    failed = "The reference level is exceeded at this distance"

    def limit(self, source: Source) -> float | None:
        return limit_at(_CONTROLLED_W_M2 if source.occupational else _UNCONTROLLED_W_M2, source.frequency_mhz)

    def method(self) -> Method:
        return [
            "The far-field power density S, in W/m², at a separation R in m, is",
            Formula("S = [[EIRP (W)|4π × R²]]"),
            "EIRP is time-averaged and includes tune-up tolerance. S must not exceed these levels (f in MHz; on a "
            "shared edge the lower one is used):",
            Grid(
                ["f (MHz)", "10–20", "20–48", "48–100", "100–300", "300–6000", "6–150 GHz", "150–300 GHz"],
                [
                    ["Uncontrolled", "2", "8.944/√f", "1.291", "1.291", "0.02619 f^{0.6834}", "10", "6.67e-5 f"],
                    ["Controlled", "10", "44.72/√f", "6.455", "0.6455 √f", "0.6455 √f", "50", "3.33e-4 f"],
                ],
            ),
        ]


ONE_MW, REFERENCE_LEVEL = OneMilliwatt(), ReferenceLevel()
_OF_THE_PUBLIC = "A reported power density is held to the limit for uncontrolled use; none is raised for workers."


class Rss102(RuleSet):
    market = ISED
    far_field, has_band_limits, band_limits_unconfirmed = REFERENCE_LEVEL, True, (BAND_LIMITS,)
    survey = ised_survey(_UNCONTROLLED_W_M2, _CONTROLLED_W_M2)
    options = {INTERPOLATE_DISTANCE: "Interpolate between the distances of the SAR exemption table"}
    sum_method = [
        "Each radio adds the exposure ratio of its worst channel, and the total must not exceed 1. The ratio is "
        "0.25 × P / limit for a radio exempt from SAR evaluation, 0.1 × P / 1 mW for one exempt above 6 GHz, and "
        "power density over the reference level for a mobile one. A reported SAR or power density is divided by "
        "its limit."
    ]
    sum_failed = "Simultaneous transmission needs further evaluation: measure SAR, or keep a greater distance."

    def __init__(self, issue: Issue) -> None:
        self.issue = issue
        self.key = f"ised-{issue.number}"
        self.name = issue.name
        self.citation = f"ISED {issue.name}"
        self.cited_as = CitedAs(
            edition={issue.name: rf"rss[- ]?102{NEAR}issue ?{issue.number}"},
            market={"RSS-102 with no issue number": "rss[- ]?102"} if issue.number == 6 else {},
        )
        self.edition = issue.number
        one_mw = OneMilliwatt((ONE_MW_IN_ISSUE_6,)) if issue.number == 6 else ONE_MW
        self.measured_sar = MeasuredSar(issue.name, _LOWEST_MHZ, sar_limit_w_kg, SAR_LIMITS)
        self.measured_density = MeasuredDensity(
            issue.name,
            300_000,
            lambda source: 55 / source.frequency_ghz**0.177,
            "The limit is 55/f^{0.177} W/m², with f in GHz.",
            (DENSITY_LIMIT,),
            lambda source: (_OF_THE_PUBLIC,) if source.occupational else (),
        )
        self.portable = (SarTable(issue), one_mw, self.measured_density)
        self.mobile = (Eirp(issue), REFERENCE_LEVEL)
        table = ["table"] if issue.table_unconfirmed else []
        self.unconfirmed = (*map(issue.unconfirmed, [*table, *_UNCONFIRMED, "sum"]), *one_mw.unconfirmed, BAND_LIMITS)
        self.unconfirmed += (DENSITY_LIMIT, ISED_STIMULATION, ISED_HEATING_FROM, ISED_SUMS)

    def routes(self, source: Source) -> Sequence[Route]:
        if source.mobile:
            return self.mobile
        return (self.measured_sar,) if self.measured_sar.applies(source) else self.portable

    def can_fail(self, source: Source) -> bool:
        return source.mobile or _reaches_below_6_ghz(source)

    def gap(self, source: Source) -> str:
        if source.frequency_mhz < _LOWEST_MHZ:
            return "Below 10 MHz, nerve stimulation must be assessed separately, with SAR from 100 kHz."
        return (
            "Above 6 GHz, only 1 mW or less is exempt here, and only up to 30 GHz. "
            "Enter the radio's reported power density."
        )

    def term(self, source: Source, decision: Decision) -> Term:
        route, check = decision.route, decision.check
        if route is None or check is None:
            return Term(None, decision.reason)
        if source.mobile:
            return lowest_term(source, [REFERENCE_LEVEL], NEAR_FIELD_GAP)
        if not route.powers:
            return ratio_term(route, check)
        if decision.verdict is not Verdict.PASS:
            return Term(None, "Not exempt, so its SAR cannot be estimated. Enter its reported SAR.")
        share, (value, limit) = 0.1 if isinstance(route, OneMilliwatt) else 0.25, against(check.value, check.limit)
        return Term(share * check.ratio, f"{share} × {value} mW / {limit} mW", check.unconfirmed, check.choices)

    def sum_unconfirmed(self, sources: Sequence[Source]) -> tuple[Unconfirmed, ...]:
        # For Issue 5, Notice 2016-DRS001 confirms the sum of estimated SAR, and no other.
        only_sar = all(not source.mobile and _reaches_below_6_ghz(source) for source in sources)
        if any(source.reported_sar_w_kg is not None or source.reported_density_w_m2 is not None for source in sources):
            only_sar = False
        return () if only_sar and self.issue.number == 5 else (self.issue.unconfirmed("sum"),)


ISSUE_6 = Rss102(Issue(6, ISSUE_6_TABLE_11, "6.3, Table 11", "6.6", table_unconfirmed=True))
ISSUE_5 = Rss102(Issue(5, ISSUE_5_TABLE_1, "2.5.1, Table 1", "2.5.2", table_unconfirmed=False))
