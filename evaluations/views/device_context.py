"""What every page of a device shows above its tabs."""

from collections import defaultdict
from typing import Any

from ..models import Device, Evaluation, Report
from ..records.devices.evaluating import current_evaluations
from ..records.devices.imports import imports_of, set_aside_warnings
from ..records.reports.all_markets import reports_of
from ..rules.results import Severity
from ..rules.summary_data import FindingData


def device_context(device: Device, tab: str) -> dict[str, Any]:
    evaluations = current_evaluations(device)
    latest: dict[int, Report] = {}
    for report in reports_of(device):
        for key in filter(None, (report.evaluation_id, report.also_covers_id)):
            latest.setdefault(key, report)
    return {
        "device": device,
        "tab": tab,
        "evaluations": evaluations,
        "several_markets": len(evaluations) > 1,
        "latest_reports": [(each, latest[each.pk]) for each in evaluations if each.pk in latest],
    }


def merged_findings(device: Device, evaluations: list[Evaluation]) -> list[FindingData]:
    """Every market's findings, each once, with what the imports found in their files."""
    imports = imports_of(device) if device.pk else []
    by_market = {each.place.name: each.summary["findings"] for each in evaluations}
    return of_all_markets(by_market, device.own_findings + set_aside_warnings(imports))


def of_all_markets(by_market: dict[str, list[FindingData]], more: list[FindingData]) -> list[FindingData]:
    markets, findings = defaultdict(list), {}
    for market, own in by_market.items():
        for finding in own:
            findings[finding["message"]] = finding
            markets[finding["message"]].append(market)
    merged: list[FindingData] = [
        finding if len(markets[message]) == len(by_market) else {**finding, "markets": ", ".join(markets[message])}
        for message, finding in findings.items()
    ]
    return sorted(merged + more, key=lambda finding: finding["severity"] != Severity.ERROR)
