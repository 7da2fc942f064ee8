from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

from django import template

from ..models import Report
from ..models.snapshot import Snapshot
from ..records.devices.pictures import picture_changes
from ..records.reports.frozen_words import Words, words_in
from ..records.reports.permissive import marked_against

register = template.Library()
# Each report, with the snapshot that it is marked against.
_Pairs = Sequence[tuple[Report, Snapshot | None]]


@register.inclusion_tag("reports/additions.html")
def frozen_additions(reports: Report | Sequence[Report]) -> dict[str, Any]:
    """What the engineer has added to the figures: their words, and the pictures."""
    listed = [reports] if isinstance(reports, Report) else reports
    pairs = [(report, earlier.snapshot if (earlier := marked_against(report)) else None) for report in listed]
    return {"words": _words(pairs), "panels": _panels(pairs), "names_markets": not isinstance(reports, Report)}


def _words(pairs: _Pairs) -> list[tuple[Words, list[str]]]:
    """Each once. Its markets are named where others have other words under that label."""
    markets = defaultdict(list)
    for report, earlier in pairs:
        for words in words_in(report.snapshot, earlier):
            markets[words].append(report.market_name)
    labels = Counter(words.label for words in markets)
    return [(words, names if labels[words.label] > 1 else []) for words, names in markets.items()]


def _panels(pairs: _Pairs) -> list[dict[str, Any]]:
    """Markets with the same pictures, and the same changes since their last issue, share a panel."""
    panels: dict[str, dict[str, Any]] = {}
    for report, earlier in pairs:
        pictures = report.snapshot.get("pictures", [])
        changes = picture_changes(earlier.get("pictures", []), pictures) if earlier else []
        if pictures or changes:
            panel = {"pictures": pictures, "changes": changes, "reports": []}
            panels.setdefault(repr(panel), panel)["reports"].append(report)
    return list(panels.values())
