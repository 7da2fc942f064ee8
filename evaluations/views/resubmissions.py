"""The panel that stands above a submission which was returned before."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from ..models import Report
from ..records.reports.resubmission import resubmissions


def returned_panels(reports: Sequence[Report]) -> list[dict[str, Any]]:
    """Markets with the same comments and the same changes share one."""
    alike = defaultdict(list)
    for again in resubmissions(reports):
        comments = tuple((earlier.closed_by_name, earlier.comment) for earlier in again.returned)
        alike[comments, tuple(again.changes)].append(again)
    return [
        {
            "markets": [again.report.evaluation.place.name for again in group] if len(reports) > 1 else [],
            "returned": group[0].returned,
            "changes": group[0].changes,
            "verdicts": [
                (again.report.evaluation.place.name, again.returned[0].verdict, again.report.verdict)
                for again in group
                if again.returned[0].verdict != again.report.verdict
            ],
        }
        for group in alike.values()
    ]
