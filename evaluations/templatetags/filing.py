from collections.abc import Sequence
from typing import Any

from django import template

from ..filing.printing import text_of
from ..models import Report, Standing
from ..records.reports.joint import market_of, parts_of
from ..records.reports.papers import papers_in

register = template.Library()


@register.inclusion_tag("reports/papers.html")
def frozen_papers(reports: Report | Sequence[Report]) -> dict[str, Any]:
    """Each form and statement, with the words that the manual is to have."""
    listed = [reports] if isinstance(reports, Report) else reports
    rows = [(report, filed, text_of(filed.paper)) for report in listed for filed in papers_in(report.snapshot)]
    return {"rows": rows}


@register.inclusion_tag("reports/verdicts.html")
def verdicts(report: Report, several_markets: bool = False) -> dict[str, Any]:
    """A joint report has one for each market. The worse comes first, since it is the report's."""
    parts = [(market_of(part), part["summary"]) for part in parts_of(report.snapshot)]
    parts.sort(key=lambda part: part[1]["verdict"] != report.verdict)
    return {"parts": parts, "several_markets": several_markets}


@register.filter
def has_current(reports: Sequence[Report]) -> bool:
    return any(report.standing == Standing.CURRENT for report in reports)
