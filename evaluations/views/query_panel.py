"""What a report's page shows of queries."""

from typing import Any

from django.http import HttpRequest
from django.utils import timezone

from ..forms.queries import LetterForm
from ..models import Report
from ..records.reports.queries import later_reports, listed_queries, with_replies
from .access import EDIT, REVIEW


def may_correspond(request: HttpRequest) -> bool:
    """A body writes to whoever signed the report, and that is an engineer or a reviewer."""
    return request.user.has_perm(EDIT) or request.user.has_perm(REVIEW)


def queries_context(request: HttpRequest, report: Report, refused: LetterForm | None) -> dict[str, Any]:
    queries = list(with_replies(listed_queries().filter(report=report))) if report.issued else []
    typed = {refused.query_id: refused.data} if refused else {}
    return {
        "queries": [(query, typed.get(query.pk)) for query in queries],
        "typed_query": typed.get(None),
        "revisions": later_reports(report) if queries else [],
        "may_correspond": report.issued and may_correspond(request),
        "today": timezone.localdate().isoformat(),
    }
