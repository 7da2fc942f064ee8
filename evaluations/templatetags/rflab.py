from collections import defaultdict

from django import template
from django.utils.html import format_html
from django.utils.safestring import SafeString

from ..models import Report
from ..records.devices.diff import differences
from ..records.devices.imports import SET_ASIDE
from ..records.devices.record import Record
from ..records.reports.snapshots import record_in
from ..rules.inputs import Device, Exposure, Place, Side, plain
from ..rules.numbers import figure, fixed
from ..rules.results import Verdict
from ..rules.summary_data import FindingData, MaxGainData, Summary
from .chart import by_side, chart_of

register = template.Library()
register.filter("figure", figure)
register.filter("plain", plain)
register.filter("chart", chart_of)
Context = dict[str, object]
_FINDINGS_IN_A_GROUP = 100
_SET_ASIDE_UNFOLDED = 8


@register.filter
def decibels(level_db: float | None) -> str:
    return "" if level_db is None else fixed(level_db, 2)


@register.filter
def verdict_label(verdict: str) -> str:
    return Verdict(verdict).label


@register.filter
def badge(verdict: str) -> SafeString:
    return format_html('<span class="verdict verdict-{}">{}</span>', verdict, Verdict(verdict).label)


@register.filter
def grouped(findings: list[FindingData]) -> list[Context]:
    """Findings of one kind on one radio fold into one line, so that 500 of them do not bury the page."""
    groups = defaultdict(list)
    many_set_aside = sum(finding["code"] == SET_ASIDE for finding in findings) > _SET_ASIDE_UNFOLDED
    for finding in findings:
        radio, row = finding["place"]
        path = [f"{name}.{at}" for name, at in (("radios", radio), ("rows", row)) if at is not None]
        path.append(finding["field"])
        folds = row is not None or (many_set_aside and finding["code"] == SET_ASIDE)
        alike = None if folds else finding["message"]
        groups[finding["code"], finding["radio"], finding["severity"], alike].append(
            {**finding, "path": ".".join(path)}
        )
    return [
        {
            "first": each[0],
            "rest": each[1:_FINDINGS_IN_A_GROUP],
            "more": len(each) - 1,
            "unlisted": max(0, len(each) - _FINDINGS_IN_A_GROUP),
        }
        for each in groups.values()
    ]


@register.filter
def tables(summary: Summary, device: Device) -> list[Context]:
    """The results by radio and side, each beside the inputs of its row."""
    rows, worst = {row.place: row for row in device.rows()}, summary["worst"]
    found: list[Context] = []
    for (_, exposure, position), results in by_side(summary["results"]).items():
        own = [rows[Place(*each["place"])] for each in results]
        distances_mm = {row.sides_mm[Side(Exposure(exposure), position)] for row in own}
        worst_place = (
            worst["place"] if worst and (worst["exposure"], worst.get("position")) == (exposure, position) else None
        )
        found.append(
            {
                "radio": own[0].radio,
                "exposure": position or Exposure(exposure).label,
                "distance_mm": distances_mm.pop() if len(distances_mm) == 1 else None,
                "gain_dbi": own[0].radio.gain_of(None),
                "is_folded": position is not None,
                "reasons": dict.fromkeys((each["route_name"], each["citation"], each["reason"]) for each in results),
                "arrays": dict.fromkeys(each["array"]["worked"] for each in results if "array" in each),
                "rows": [(each, row, each["place"] == worst_place) for each, row in zip(results, own, strict=True)],
            }
        )
    return found


@register.filter
def of_modules(summary: Summary, device: Device) -> list[MaxGainData]:
    """The highest gains of cellular bands, and of radios that have no antenna yet."""
    gainless = {radio.name for radio in device.radios if all(row.gain_dbi is None for row in radio.rows())}
    gainless -= {radio.name for radio in device.radios if radio.antennas and not radio.at_highest_gain}
    return [each for each in summary.get("max_gain", ()) if each["cellular_band"] or each["radio"] in gainless]


@register.filter
def any_has(items: list[MaxGainData], key: str) -> bool:
    return any(item.get(key) for item in items)


@register.filter
def setup_changes(report: Report) -> list[str]:
    """How its rule set and options differ from those of the report that it replaces."""
    assert report.replaces
    before, after = (Record(Device(), record_in(each.snapshot).setups) for each in (report.replaces, report))
    return differences(before, after)
