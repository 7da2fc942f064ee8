"""A rule set: one edition of one regulator's routes, and how it adds radios together."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from .inputs import Exposure, Group
from .markets import Market
from .numbers import against, unit_label
from .reported_routes import MeasuredDensity, MeasuredSar
from .results import Decision, Result, Sum, Term, Verdict
from .route import Check, Method, Route, Unconfirmed
from .source import MissingGainError, Source
from .surveys.limits import SurveyRules

# In a pattern, what may stand between two parts of one citation.
NEAR = r"[^;]{0,30}?"


class CitedAs(NamedTuple):
    """Patterns for a document's folded text, each under the words in which we tell the user what was found."""

    edition: Mapping[str, str] = {}
    # Earlier editions that we do not evaluate by. They count as the edition does, and a check tells of them.
    superseded: Mapping[str, str] = {}
    # Standards and marks that reports for other markets name too. They count after every market's own law.
    standards: Mapping[str, str] = {}
    # These name only the market, so its default rule set has them. They count where no edition of it is cited.
    market: Mapping[str, str] = {}
    # An excerpt may cite nothing, and still show whose limits it uses.
    signs: Mapping[str, str] = {}


class RuleSet(ABC):
    key: str
    name: str
    market: Market
    citation: str
    cited_as = CitedAs()
    # Of a market's rule sets that one document cites, that with the highest number is proposed.
    edition = 0
    # Rule sets that share their routes and most of their figures have a name in common.
    family = ""
    # Switches that an evaluation may turn on, with their labels.
    options: dict[str, str] = {}
    # Those of the options that bear only on sums.
    sum_options: tuple[str, ...] = ()
    # Every unconfirmed value that a result of this rule set can rest on.
    unconfirmed: tuple[Unconfirmed, ...] = ()
    sum_method: Method
    # The next step when a sum exceeds 1.
    sum_failed: str
    # The route that sets the highest antenna gain of a mobile radio.
    far_field: Route
    survey: SurveyRules
    # The routes of a reported SAR and of a reported power density.
    measured_sar: MeasuredSar
    measured_density: MeasuredDensity
    # Whether a route above 6 GHz waits for a table that the lab has not entered.
    awaits_table = False
    # Whether the cellular bands' limits on radiated power apply, and what they rest on in this market.
    has_band_limits = False
    band_limits_unconfirmed: tuple[Unconfirmed, ...] = ()

    @abstractmethod
    def routes(self, source: Source) -> Sequence[Route]:
        """The routes to try, in order."""

    @abstractmethod
    def gap(self, source: Source) -> str:
        """Why no route settles this source, and the next step."""

    @abstractmethod
    def term(self, source: Source, decision: Decision) -> Term:
        """The source's part in a simultaneous sum."""

    def as_entered(self, confirmed: Collection[str]) -> "RuleSet":
        """With the figures that the lab has entered, where the rule set takes any."""
        return self

    def can_fail(self, source: Source) -> bool:
        """False where missing every threshold leads to a method that we do not have."""
        return True

    def exempt_sum(self, group: Group, exposure: Exposure, radios: Sequence[Sequence[Result]]) -> Sum | None:
        """A pass for the group by a clause that needs no sum of ratios, if the rule set has one."""
        return None

    def deciding_exemption(self, results: Sequence[Result]) -> Sequence[Result]:
        """Those of one source's results that `exempt_sum` needs for its answer."""
        return results

    def sum_unconfirmed(self, sources: Sequence[Source]) -> tuple[Unconfirmed, ...]:
        """What the act of adding these sources rests on."""
        return ()

    def splsr_limit(self, exposure: Exposure) -> tuple[float | None, tuple[Unconfirmed, ...]]:
        """The highest SPLSR that excuses a sum of SAR, if the rule set has one, and what that rests on."""
        return None, ()

    def decide(self, source: Source) -> Decision:
        """The first route that passes; failing that, the one that comes closest."""
        missed: list[tuple[Route, Check]] = []
        lacking: list[Route] = []
        for route in self.routes(source):
            try:
                check = route.check(source)
            except MissingGainError:
                lacking.append(route)
                continue
            if check and check.passes:
                which = "The first route that passes" if missed or lacking else "It applies"
                return Decision(Verdict.PASS, f"{which}: {route.scope}.", route, check)
            if check:
                missed.append((route, check))
        # A measurement over the limit settles it, whatever an exemption lacks.
        for route, check in missed:
            if not route.powers:
                return Decision(Verdict.FAIL, f"It applies: {route.scope}.", route, check)
        if lacking:
            reason = f"{lacking[0].citation} needs the antenna gain."
            return Decision(Verdict.INCOMPLETE, reason, lacking[0], needs_gain=True)
        if not missed or not self.can_fail(source):
            return Decision(Verdict.NOT_COVERED, self.gap(source))
        route, check = min(missed, key=lambda tried: tried[1].ratio)
        which = "No route passes, and this comes closest" if len(missed) > 1 else "It applies"
        return Decision(Verdict.FAIL, f"{which}: {route.scope}.", route, check)


def ratio_term(route: Route, check: Check) -> Term:
    value, limit = against(check.value, check.limit)
    unit = unit_label(route.unit)
    working = f"{route.name}: {value} {unit} / {limit} {unit}"
    return Term(check.ratio, working, check.unconfirmed, check.choices, route)


def lowest_term(source: Source, routes: Sequence[Route], otherwise: str) -> Term:
    """The term from whichever of `routes` gives the lowest ratio."""
    valid = []
    lacking = Term(None, otherwise)
    for route in routes:
        try:
            if check := route.check(source):
                valid.append((route, check))
        except MissingGainError:
            lacking = Term(None, "The term needs the antenna gain.", needs_gain=True)
    return ratio_term(*min(valid, key=lambda pair: pair[1].ratio)) if valid else lacking
