"""One report for two markets. It is the first market's, and its snapshot holds the other's."""

from django.db.models import Q

from ...exhibit.additions import with_opening_line
from ...exhibit.joint import joined
from ...models import Evaluation, Report
from ...models.snapshot import Snapshot
from ...rules.joint import JOINED
from ...rules.markets import Market
from ...rules.registry import RULE_SETS
from ...rules.results import Verdict


def covered_evaluation(evaluation: Evaluation) -> Evaluation | None:
    """The other market that this one's report covers."""
    if not evaluation.joint or evaluation.market not in JOINED:
        return None
    others = Evaluation.objects.filter(device=evaluation.device_id, market=JOINED[evaluation.market].key, active=True)
    return others.defer("summary").first()


def reporting_evaluation(evaluation: Evaluation) -> Evaluation:
    """The one whose report covers this market, which is mostly itself."""
    markets = [key for key, other in JOINED.items() if other.key == evaluation.market]
    joint = Evaluation.objects.filter(device=evaluation.device_id, market__in=markets, joint=True, active=True)
    return joint.defer("summary").first() or evaluation


def with_covered(snapshot: Snapshot, other: Snapshot) -> Snapshot:
    """What a reviewer must see, acknowledge and tick is then that of both."""
    regions = [market_of(part).region for part in (snapshot, other)]
    findings = list(snapshot["summary"]["findings"])
    for finding in other["summary"]["findings"]:
        if finding not in findings:
            findings.append({**finding, "message": f"{regions[1]}: {finding['message']}"})
    figures = {figure["path"]: figure for figure in (*snapshot["deciding"], *other["deciding"])}
    return {
        **snapshot,
        "summary": {**snapshot["summary"], "findings": findings},
        "document": joined([snapshot["document"], other["document"]], regions),
        "deciding": list(figures.values()),
        "covered": [other],
    }


def with_taken_over(snapshot: Snapshot, evaluation: Evaluation) -> Snapshot:
    """Where markets are joined or parted, a report also replaces one that it is no revision of, and says so."""
    market = covered_evaluation(evaluation) or evaluation
    if market.place not in JOINED.values():
        return snapshot
    issued = Report.objects.filter(Q(evaluation=market) | Q(also_covers=market), state=Report.State.ISSUED)
    last = issued.light().first()
    if last is None or last.evaluation_id == evaluation.pk:
        return snapshot
    sentence = f"For {market.place.region}, this report replaces report {last.number}."
    return {**snapshot, "document": with_opening_line(snapshot["document"], sentence)}


def parts_of(snapshot: Snapshot) -> list[Snapshot]:
    """One for each market that it covers."""
    return [snapshot, *snapshot.get("covered", ())]


def market_of(snapshot: Snapshot) -> Market:
    return RULE_SETS[snapshot["setup"]["rules"]].market


def verdict_of(snapshot: Snapshot) -> Verdict:
    return Verdict.worst(Verdict(part["summary"]["verdict"]) for part in parts_of(snapshot))
