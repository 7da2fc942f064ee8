"""What follows from the rules that a document cites, beyond those that it is checked under."""

from collections.abc import Iterator, Sequence

from ..intake.prose import quoted
from ..rules.citing import found_in
from ..rules.conclusion import worked_line
from ..rules.engine import assess
from ..rules.results import Verdict
from ..rules.rule_set import RuleSet
from .conclusion import Claim, judged_results
from .exhibit import Exhibit
from .report import Fault, Kind
from .surveys import judged_surveys


def superseded(exhibit: Exhibit) -> Iterator[Fault]:
    """A document that cites the present edition too may name the earlier one as history."""
    cited_as = exhibit.rules.cited_as
    if not cited_as.superseded or found_in(exhibit.text, cited_as.edition):
        return
    for name in found_in(exhibit.text, cited_as.superseded):
        detail = f"It was checked under {exhibit.rules.name}. Confirm which edition the filing needs."
        yield Fault(Kind.OTHER_RULES, f"The document cites {name}, which is superseded", detail, certain=False)


def lost_elsewhere(claim: Claim | None, exhibit: Exhibit, cited: Sequence[RuleSet]) -> Iterator[Fault]:
    """Markets of one family share one table in a report, so its conclusion speaks for each that it cites."""
    rules = exhibit.rules
    if claim is None or not claim.passes or not rules.family or rules not in cited:
        return
    for other in (each for each in cited if each.family == rules.family and each is not rules):
        if reason := next(_reasons(exhibit, other), ""):
            title = f"It does not pass under {other.name}, which it cites too"
            detail = f"The document says {quoted(claim.text)} {reason}"
            yield Fault(Kind.CONCLUSION, title, detail, claim.where, claim.spots, certain=False)


def _reasons(exhibit: Exhibit, other: RuleSet) -> Iterator[str]:
    """Of what passes under the exhibit's rules and fails under the other's, the worst first."""
    there = assess(exhibit.device, other)
    passing = {result.row.place for result in judged_results(exhibit) if result.decision.verdict is Verdict.PASS}
    for result in sorted(there.results, key=lambda result: result.badness, reverse=True):
        if result.row.place in passing and result.verdict is Verdict.FAIL:
            yield f"There, {result.row.name} fails: {worked_line(result)}."
    coils = {survey.coil.name for survey in judged_surveys(exhibit) if survey.verdict is Verdict.PASS}
    for survey in there.surveys:
        if survey.coil.name in coils and survey.verdict is Verdict.FAIL:
            yield f"There, {survey.coil.name} fails at {survey.own.worst.where}: {survey.own.worst.working}."
    if exhibit.assessment.verdict is Verdict.PASS:
        for total in (total for total in there.sums if total.verdict is Verdict.FAIL):
            yield f"There, its rows give {total.working} for {total.name}."
