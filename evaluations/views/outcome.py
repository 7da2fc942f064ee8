"""What the editor shows of a device's results, saved or not: a cell for each row and market, and parts in HTML."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from django.template.loader import render_to_string

from ..models import Device, Evaluation
from ..rules import inputs
from ..rules.housings import separate_units_sentence
from ..rules.market_view import is_used_in
from ..rules.numbers import against
from ..rules.results import Verdict
from ..rules.summary_data import FindingData, ResultData, SumData
from .device_context import merged_findings
from .next_steps import next_steps

# For each radio's channels: the row of the grid that it stands in.
TypedRows = Sequence[Sequence[int]]
_NOT_USED = {
    "verdict": "unused",
    "label": "Not used",
    "text": "",
    "margin": "",
    "why": "It is marked for other markets.",
}


def outcome_context(
    device: Device, device_inputs: inputs.Device, evaluations: list[Evaluation], typed_rows: TypedRows = ()
) -> dict[str, Any]:
    findings = merged_findings(device, evaluations)
    return {
        "several_markets": len(evaluations) > 1,
        "verdicts": [(each, _highest_sum(each.summary["simultaneous"])) for each in evaluations],
        "findings": [_on_typed_row(each, typed_rows) for each in findings] if typed_rows else findings,
        "steps": next_steps(device_inputs, evaluations),
        "separate_units": separate_units_sentence(device_inputs),
    }


def outcome_data(
    device: Device, device_inputs: inputs.Device, evaluations: list[Evaluation], typed_rows: TypedRows
) -> dict[str, Any]:
    context = {**outcome_context(device, device_inputs, evaluations, typed_rows), "device": device}
    return {
        **cells_of(device_inputs, evaluations, context["findings"]),
        "typed_rows": typed_rows,
        "parts": {name: render_to_string(f"editor/{name}.html", context) for name in ("verdicts", "findings", "sums")},
    }


def cells_of(device: inputs.Device, evaluations: list[Evaluation], findings: list[FindingData]) -> dict[str, Any]:
    results: dict[str, list[dict[str, str] | None]] = defaultdict(lambda: [None] * len(evaluations))
    marked = [row for row in device.rows() if row.channel.markets]
    for at, evaluation in enumerate(evaluations):
        by_row = defaultdict(list)
        for result in evaluation.summary["results"]:
            by_row["{}.{}".format(*result["place"])].append(result)
        for place, own in by_row.items():
            results[place][at] = _cell(own)
        for row in marked:
            if not is_used_in(row.channel, evaluation.market):
                results["{}.{}".format(*row.place)][at] = _NOT_USED
    return {
        "markets": [each.place.name for each in evaluations],
        "results": results,
        "marks": [
            [*each["place"], each["field"], each["severity"], each["message"]]
            for each in findings
            if each["place"][1] is not None
        ],
    }


def _on_typed_row(finding: FindingData, typed_rows: TypedRows) -> FindingData:
    radio, row = finding["place"]
    return finding if radio is None or row is None else {**finding, "place": [radio, typed_rows[radio][row]]}


def _highest_sum(sums: list[SumData]) -> str:
    ratios = [each["ratio"] for each in sums if each["ratio"] is not None]
    return against(max(ratios), 1)[0] if ratios and len(ratios) == len(sums) else ""


def _cell(results: list[ResultData]) -> dict[str, str]:
    """A row has room for its worst exposure, face, edge or antenna option. The others are in its tooltip."""
    worst = max(results, key=lambda result: (-Verdict(result["verdict"]).rank, result["ratio"] or 0))
    is_named = len({result["exposure"] for result in results}) > 1 or worst["exposure"] != "body"
    why = [f"{_text(result, is_named)}." for result in results if result is not worst and result["shown"]]
    why += [(worst["citation"] and f"{worst['citation']}.") or "", worst["reason"]]
    return {
        "verdict": worst["verdict"],
        "label": Verdict(worst["verdict"]).label,
        "text": _text(worst, is_named),
        "margin": worst["shown"]["margin"] if worst["shown"] else "",
        "why": " ".join(filter(None, why)),
    }


def _text(result: ResultData, is_named: bool) -> str:
    words, shown = [], result["shown"]
    side = result.get("position") or (result.get("exposure_name", result["exposure"]) if is_named else "")
    if names := ", ".join(filter(None, (result.get("antenna_option"), side))):
        words.append(f"{names}:")
    if "array" in result and len(result["array"]["port_powers_mw"]) > 1:
        words.append("all antennas:")
    if shown:
        words.append(shown["comparison"])
    if shown and shown["unrounded"]:
        words.append(f"({shown['unrounded']} unrounded)")
    return " ".join(words)
