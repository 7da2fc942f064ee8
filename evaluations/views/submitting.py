"""The forms on a device's page of reports that submit it, each with its reason and the queries that it may answer."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from ..forms.review import SubmitForm
from ..models import Device, Query, QueryStanding, Report
from ..records.impact.starting import started_reasons
from ..records.reports.all_markets import Readiness
from ..records.reports.queries import answerable, reason_from


class Refused(NamedTuple):
    # Empty for the form of all the markets that are ready.
    market: str
    form: SubmitForm


def submitting_context(
    device: Device, markets: Sequence[Readiness], reports: Sequence[Report], refused: Refused | None
) -> dict[str, Any]:
    replaced = [market.previous.pk for market in markets if market.previous]
    queries = answerable(device.pk, replaced) if any(report.issued for report in reports) else []
    started = started_reasons(device.pk, [market.previous for market in markets if market.previous])
    typed = {refused.market: refused.form} if refused else {}
    ready = [market for market in markets if market.is_ready]
    return {
        "ready": _form(ready, reports, queries, started, typed.get("")) if ready else None,
        "not_ready": [
            (market, _form([market], reports, queries, started, typed.get(market.evaluation.market)))
            for market in markets
            if not market.is_ready
        ],
        "open_queries": [query for query in queries if query.is_open],
    }


def _form(
    markets: Sequence[Readiness],
    reports: Sequence[Report],
    queries: Sequence[Query],
    started: Mapping[int, list[str]],
    typed: SubmitForm | None,
) -> dict[str, Any]:
    replaced = list(dict.fromkeys(market.previous for market in markets if market.previous))
    own = [query for query in queries if query.report.evaluation_id in {report.evaluation_id for report in replaced}]
    begun = list(dict.fromkeys(reason for report in replaced for reason in started[report.pk]))
    if typed:
        ticked = [query for query in own if str(query.pk) in typed["answers"].value()]
        reason = typed.data.get("reason", "")
    else:
        ticked = [query for query in own if query.standing == QueryStanding.AWAITS_REVISION]
        last_reasons = (_last_reason(reports, market) for market in markets)
        # Every market prints the one reason, and a body's own words may cite rules that another must not.
        reasons = [*begun, reason_from(ticked, quotes=len(replaced) == 1)]
        reason = next(filter(None, last_reasons), "") or " ".join(filter(None, reasons))
    return {
        "names": ", ".join(market.market_name for market in markets),
        "replaced": [report.number for report in replaced],
        "reason": reason,
        "queries": [(query, query in ticked) for query in own],
        "is_open": bool(typed or ticked or begun),
    }


def _last_reason(reports: Sequence[Report], market: Readiness) -> str:
    """A correction that came back need not have its reason typed again."""
    latest = next((report for report in reports if report.evaluation_id == market.evaluation.pk), None)
    return latest.reason if latest and not latest.issued else ""
