from collections import defaultdict
from itertools import groupby

from django import template
from django.utils.html import format_html
from django.utils.safestring import SafeString

from ..records._imports import SET_ASIDE
from ..rules._data import FindingData, Summary
from ..rules.inputs import Device, Exposure, Place, plain
from ..rules.numbers import figure, fixed
from ..rules.results import Verdict
from ._chart import chart_of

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
    """The results by radio and exposure, each beside the inputs of its row."""
    rows = {row.place: row for row in device.rows()}
    ordered = sorted(summary["results"], key=lambda result: (result["place"][0], result["exposure"]))
    worst = summary["worst"]
    found: list[Context] = []
    for (_, exposure), group in groupby(ordered, key=lambda result: (result["place"][0], result["exposure"])):
        results = list(group)
        radio = rows[Place(*results[0]["place"])].radio
        found.append(
            {
                "radio": radio,
                "exposure": Exposure(exposure).label,
                "distance_mm": radio.distances_mm[Exposure(exposure)],
                "reasons": dict.fromkeys((each["route_name"], each["citation"], each["reason"]) for each in results),
                "rows": [
                    (
                        each,
                        rows[Place(*each["place"])],
                        worst and (each["place"], exposure) == (worst["place"], worst["exposure"]),
                    )
                    for each in results
                ],
            }
        )
    return found
