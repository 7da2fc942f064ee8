from collections.abc import Sequence
from typing import Any

from django import template

from ..models import Report
from ..records.devices.pictures import picture_changes

register = template.Library()


@register.inclusion_tag("reports/pictures.html")
def frozen_pictures(reports: Report | Sequence[Report]) -> dict[str, Any]:
    """Markets with the same pictures, and the same changes since their last issue, share a panel."""
    panels: dict[str, dict[str, Any]] = {}
    for report in [reports] if isinstance(reports, Report) else reports:
        pictures = report.snapshot.get("pictures", [])
        changes = picture_changes(report.replaces.snapshot.get("pictures", []), pictures) if report.replaces else []
        if pictures or changes:
            panel = {"pictures": pictures, "changes": changes, "reports": []}
            panels.setdefault(repr(panel), panel)["reports"].append(report)
    return {"panels": list(panels.values()), "names_markets": not isinstance(reports, Report)}
