from collections import defaultdict
from collections.abc import Mapping, Sequence

from django import template
from django.utils.html import format_html
from django.utils.safestring import SafeString

from ..exhibit.blocks import tune_up_text, with_minus
from ..models import Report
from ..records.devices.diff import differences
from ..records.devices.imports import SET_ASIDE
from ..records.devices.record import Record
from ..records.reports.snapshots import record_in
from ..rules import keep_away, numbers
from ..rules.fitting import as_evaluated
from ..rules.housings import all_at_once, separate_units_sentence
from ..rules.inputs import Device, Exposure, Place, Reading, Side, TuneUp, plain
from ..rules.market_view import view_of
from ..rules.numbers import figure, fixed
from ..rules.registry import RULE_SETS
from ..rules.results import Verdict
from ..rules.summary_data import FindingData, MaxGainData, ReadingData, Summary, SurveyData, SurveySumData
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
def tune_up(value: TuneUp | None) -> str:
    return with_minus(tune_up_text(value)) if value else ""


@register.filter
def brief(value: float | None) -> str:
    return "" if value is None else numbers.brief(value)


@register.filter
def whole_cm(distance_mm: float | None) -> str:
    return "" if distance_mm is None else str(keep_away.whole_cm(distance_mm))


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
    """The results by radio, antenna option and side, each beside the inputs of its row."""
    worst = summary["worst"]
    fittings = {
        (index, fitted.option): (fitted, {row.place: row for row in fitted.radio.rows(index)})
        for index, radio in enumerate(device.radios)
        for fitted in as_evaluated(radio)
    }
    found: list[Context] = []
    for (_, option, exposure, position), results in by_side(summary["results"]).items():
        fitted, rows = fittings[results[0]["place"][0] or 0, option]
        own = [rows[Place(*each["place"])] for each in results]
        distances_mm = {row.sides_mm[Side(Exposure(exposure), position)] for row in own}
        worst_side = worst and (worst.get("antenna_option", ""), worst["exposure"], worst.get("position"))
        worst_place = worst["place"] if worst and worst_side == (option, exposure, position) else None
        found.append(
            {
                "radio": own[0].radio,
                "option": option,
                "reduction_db": fitted.reduction_db,
                "losses_db": [
                    plain(loss_db)
                    for loss_db in sorted({row.loss_db for row in own})
                    if any(row.loss_db for row in own)
                ],
                "exposure": position or results[0].get("exposure_name", Exposure(exposure).label),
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
def with_readings(summary: Summary, device: Device) -> list[tuple[SurveyData, list[tuple[Reading, ReadingData]]]]:
    """Each survey, with its coil's readings beside their results."""
    return [
        (survey, list(zip(coil.readings, survey["readings"], strict=True)))
        for coil, survey in zip(device.coils, summary.get("surveys", ()), strict=True)
    ]


@register.filter
def highest_sum(survey: SurveyData) -> SurveySumData | None:
    return max(survey["sums"], key=lambda total: (not total["passes"], total["value"]), default=None)


@register.filter
def in_market(device: Device, summary: Summary) -> Device:
    return view_of(device, RULE_SETS[summary["rules"]].market).device


@register.filter
def not_summed(summary: Summary, device: Device) -> list[str]:
    """Why there is no sum, or none between the product's units."""
    separate = separate_units_sentence(device)
    sentences = [separate] if separate else []
    if summary["simultaneous"] or device.groups or not all_at_once(device):
        return sentences
    if not device.never_together:
        return [*sentences, "Not declared. Only standalone use was evaluated."]
    members = "radios and coils" if device.coils else "radios"
    return [*sentences, f"The {members}{' of one unit' if separate else ''} are declared never to transmit together."]


@register.filter
def of_modules(summary: Summary, device: Device) -> list[MaxGainData]:
    """The highest gains of cellular bands, and of radios that have no antenna yet."""
    gainless = {radio.name for radio in device.radios if all(row.gain_dbi is None for row in radio.rows())}
    gainless -= {radio.name for radio in device.radios if radio.antennas and not radio.at_highest_gain}
    return [each for each in summary.get("max_gain", ()) if each["cellular_band"] or each["radio"] in gainless]


@register.filter
def any_has(items: Sequence[Mapping[str, object]], key: str) -> bool:
    return any(item.get(key) for item in items)


@register.filter
def setup_changes(report: Report) -> list[str]:
    """How its rule set and options differ from those of the report that it replaces."""
    assert report.replaces
    before, after = (Record(Device(), record_in(each.snapshot).setups) for each in (report.replaces, report))
    return differences(before, after)
