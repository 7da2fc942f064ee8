from collections.abc import Iterable, Sequence
from typing import Any

from django import template

from ..exhibit.permissive import ChangeData, kind_of_change
from ..models import Device, PermissiveChange, Report
from ..records.reports.permissive import later_warnings
from ..records.reports.permissive_steps import links_from_and_to
from ..records.reports.queries import answered_by
from ..rules.registry import MARKETS

register = template.Library()


@register.inclusion_tag("changes/before_and_after.html")
def before_and_after(changes: Sequence[ChangeData]) -> dict[str, Any]:
    return {
        "descriptions": list(dict.fromkeys(change["description"] for change in changes)),
        "markets": [
            (MARKETS[change["market"]], kind_of_change(change["market"], change["change_class"]), change)
            for change in changes
        ],
    }


@register.inclusion_tag("changes/frozen.html")
def changes_and_answers(reports: Report | Sequence[Report]) -> dict[str, Any]:
    """What submissions are a permissive change to, and which queries they answer."""
    listed = [reports] if isinstance(reports, Report) else reports
    return {
        "changes": [change for report in listed for change in report.snapshot.get("permissive_changes", ())],
        "warnings": [warning for report in listed if report.in_review for warning in later_warnings(report)],
        "answered": answered_by([report for report in listed if report.replaces_id]),
    }


@register.filter
def by_changed_device(links: Iterable[PermissiveChange]) -> list[PermissiveChange]:
    """One link for each, since its markets share a description."""
    return list({link.evaluation.device_id: link for link in links}.values())


@register.inclusion_tag("changes/standing.html")
def lineage(device: Device, has_reports: object) -> dict[str, Any]:
    """What it is a copy or a permissive change of, and its own permissive changes."""
    links = list(links_from_and_to(device.pk)) if device.copied_from_id or has_reports else []
    return {
        "device": device,
        "firsts": list(dict.fromkeys(link.first for link in links if link.evaluation.device_id == device.pk)),
        "changed_by": [link for link in links if link.evaluation.device_id != device.pk],
    }


@register.filter
def is_change(evaluations: Iterable[Any]) -> bool:
    """The device list annotates each with the number of the report that it changes."""
    return any(evaluation.changes for evaluation in evaluations)
