"""ISED RSS-102, Issues 5 and 6."""

from collections.abc import Collection, Sequence
from functools import lru_cache

from ..entered_table import table_12_in
from ..inputs import MOBILE_FROM_MM, Basis
from ..markets import ISED
from ..numbers import against
from ..output_power import output_mw, output_working
from ..reported_routes import MeasuredDensity, MeasuredSar
from ..results import Decision, Term, Verdict
from ..route import Check, Formula, Method, Route, Unconfirmed
from ..rule_set import NEAR, CitedAs, RuleSet, lowest_term, ratio_term
from ..source import Source
from .far_field import NEAR_FIELD_GAP
from .fcc_limits import SAR_LIMITS, sar_limit_w_kg
from .field_limits import ISED_HEATING_FROM, ISED_STIMULATION, ISED_SUMS, ised_survey
from .ised_apd import TABLE_12_SUM, ApdTable
from .ised_mobile import CONTROLLED_W_M2, UNCONTROLLED_W_M2, Eirp, ReferenceLevel
from .ised_sar import INTERPOLATE_DISTANCE, LOWEST_MHZ, TABLE_UNCONFIRMED, Issue, SarTable, reaches_below_6_ghz
from .ised_tables import ISSUE_5_TABLE_1, ISSUE_6_TABLE_11

BAND_LIMITS = Unconfirmed(
    "ised-band-limits", "Canada's limits on radiated power being the FCC's", "RSS-130, 132, 133, 139, 140, 195 and 199"
)
ONE_MW_IN_ISSUE_6 = Unconfirmed(
    "ised-6-one-mw", "Issue 6 keeping the 1 mW exemption above 6 GHz", "RSS-102 Issue 6, 6.5"
)
DENSITY_LIMIT = Unconfirmed("ised-density", "the limit of 55/f^0.177 W/m² on a local power density", "RSS-102 Issue 6")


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
        if reaches_below_6_ghz(source) or source.upper_edge_mhz > 30_000:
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


ONE_MW, REFERENCE_LEVEL = OneMilliwatt(), ReferenceLevel()
_OF_THE_PUBLIC = "A reported power density is held to the limit for uncontrolled use; none is raised for workers."
_BY_CENTRE = "A reported power density stands for a channel whose centre is above 6 GHz, though it starts below."


def _density_choices(source: Source) -> tuple[str, ...]:
    made = {_OF_THE_PUBLIC: source.occupational, _BY_CENTRE: reaches_below_6_ghz(source)}
    return tuple(choice for choice, is_made in made.items() if is_made)


class Rss102(RuleSet):
    market = ISED
    far_field, has_band_limits, band_limits_unconfirmed = REFERENCE_LEVEL, True, (BAND_LIMITS,)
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
        self.survey = ised_survey(issue.name, UNCONTROLLED_W_M2, CONTROLLED_W_M2)
        one_mw = OneMilliwatt((ONE_MW_IN_ISSUE_6,)) if issue.number == 6 else ONE_MW
        self.measured_sar = MeasuredSar(issue.name, LOWEST_MHZ, sar_limit_w_kg, SAR_LIMITS)
        self.measured_density = MeasuredDensity(
            issue.name,
            300_000,
            lambda source: 55 / source.frequency_ghz**0.177,
            "The limit is 55/f^0.177 W/m², with f in GHz.",
            (DENSITY_LIMIT,),
            _density_choices,
        )
        self.portable: tuple[Route, ...] = (SarTable(issue), one_mw, self.measured_density)
        self.mobile = (Eirp(issue), REFERENCE_LEVEL)
        table = ["table"] if issue.table_unconfirmed else []
        self.unconfirmed = (
            *map(issue.unconfirmed, [*table, *TABLE_UNCONFIRMED, "sum"]),
            *one_mw.unconfirmed,
            BAND_LIMITS,
        )
        self.unconfirmed += (DENSITY_LIMIT, ISED_STIMULATION, ISED_HEATING_FROM, ISED_SUMS)
        if issue.number == 6:
            self.unconfirmed += (TABLE_12_SUM,)
            self.awaits_table = True

    def as_entered(self, confirmed: Collection[str]) -> RuleSet:
        figures = table_12_in(confirmed) if self.awaits_table else ""
        return _with_table_12(figures) if figures else self

    def routes(self, source: Source) -> Sequence[Route]:
        if source.mobile:
            return self.mobile
        return (self.measured_sar,) if self.measured_sar.applies(source) else self.portable

    def can_fail(self, source: Source) -> bool:
        return source.mobile or reaches_below_6_ghz(source)

    def gap(self, source: Source) -> str:
        if source.frequency_mhz < LOWEST_MHZ:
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
        only_sar = all(not source.mobile and reaches_below_6_ghz(source) for source in sources)
        if any(source.reported_sar_w_kg is not None or source.reported_density_w_m2 is not None for source in sources):
            only_sar = False
        return () if only_sar and self.issue.number == 5 else (self.issue.unconfirmed("sum"),)


class WithTable12(Rss102):
    """Issue 6 in a lab that has entered that table."""

    def __init__(self, issue: Issue, figures: str) -> None:
        super().__init__(issue)
        self.awaits_table = False
        self._table = ApdTable(figures, issue.unconfirmed("duty"))
        *exemptions, measured = self.portable
        self.portable = (*exemptions, self._table, measured)

    def gap(self, source: Source) -> str:
        if source.frequency_mhz < LOWEST_MHZ:
            return super().gap(source)
        if check := self._table.check(source):
            why = f"The lab's Table 12 is not met: {self._table.comparison(check)}."
        else:
            why = f"The 1 mW exemption is not met, and the lab's Table 12 ({self._table.range}) does not reach this."
        return f"{why} Enter the radio's reported power density."

    def term(self, source: Source, decision: Decision) -> Term:
        if decision.route is not self._table or decision.check is None:
            return super().term(source, decision)
        if reported := self.measured_density.check(source):
            return ratio_term(self.measured_density, reported)
        return self._table.term(decision.check)


ISSUE_6 = Rss102(Issue(6, ISSUE_6_TABLE_11, "6.3, Table 11", "6.6", table_unconfirmed=True))
ISSUE_5 = Rss102(Issue(5, ISSUE_5_TABLE_1, "2.5.1, Table 1", "2.5.2", table_unconfirmed=False))


@lru_cache(maxsize=8)
def _with_table_12(figures: str) -> RuleSet:
    return WithTable12(ISSUE_6.issue, figures)
