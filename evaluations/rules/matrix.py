"""The results of a device with named faces and edges, as a matrix of bands by positions."""

from collections import defaultdict

from .engine import Assessment
from .inputs.technology import band_name
from .numbers import against, brief
from .results import Result, Sum, Verdict
from .summary_data import CellData, MatrixData, MatrixRow

_NOT_ASSESSED: CellData = {"verdict": Verdict.INCOMPLETE.value, "word": "not assessed", "figures": "", "distance": ""}


def worst_per_band(assessment: Assessment) -> dict[str, dict[str, Result]]:
    """By the name of an antenna's band, and then by position in lower case: its worst channel."""
    bands: dict[str, dict[str, Result]] = defaultdict(dict)
    for result in (each for each in assessment.results if each.position):
        row, position = result.row, (result.position or "").casefold()
        band = row.mode.cellular_band or _band(float(row.channel.frequency_mhz))
        cells = bands[", ".join(filter(None, (row.radio.name, result.option, result.antenna_port, band)))]
        if position not in cells or result.badness > cells[position].badness:
            cells[position] = result
    return bands


def _band(frequency_mhz: float) -> str:
    """Wi-Fi's bands by their usual names, and any other to 100 MHz."""
    if 2400 <= frequency_mhz <= 2500 or frequency_mhz >= 5000:
        return band_name(frequency_mhz)
    return f"{brief(frequency_mhz if frequency_mhz < 100 else frequency_mhz // 100 * 100)} MHz"


def matrix_of(assessment: Assessment) -> MatrixData | None:
    positions: dict[str, str] = {}
    for result in assessment.results:
        if result.position:
            positions.setdefault(result.position.casefold(), result.position)
    if not positions:
        return None
    sums: dict[str, dict[str, Sum]] = defaultdict(dict)
    for total in (each for each in assessment.sums if each.position):
        sums[f"Sum of {total.members}"][(total.position or "").casefold()] = total
    rows: list[MatrixRow] = [
        {"name": name, "cells": [_cell(cells[each]) if each in cells else _NOT_ASSESSED for each in positions]}
        for name, cells in worst_per_band(assessment).items()
    ]
    rows += [
        {"name": name, "cells": [_sum_cell(cells[each]) if each in cells else _NOT_ASSESSED for each in positions]}
        for name, cells in sums.items()
    ]
    return {"positions": list(positions.values()), "rows": rows}


def position_word(result: Result) -> str:
    passed, failed = ("reported", "over the limit") if result.is_reported else ("excluded", "test")
    return {Verdict.PASS: passed, Verdict.FAIL: failed}.get(result.verdict, result.verdict.label.lower())


def _cell(result: Result) -> CellData:
    route, check = result.decision.route, result.decision.check
    return {
        "verdict": result.verdict.value,
        "word": position_word(result),
        "figures": route.comparison(check) if route and check else "",
        "distance": f"{brief(float(result.row.sides_mm[result.side]))} mm",
    }


def _sum_cell(total: Sum) -> CellData:
    word = {Verdict.PASS: "passes", Verdict.FAIL: "fails"}.get(total.verdict, "incomplete")
    if total.pairs and total.verdict is Verdict.PASS:
        word = "passes by SPLSR"
    figures = "" if total.ratio is None else f"{against(total.ratio, 1)[0]} of the limit"
    return {
        "verdict": total.verdict.value,
        "word": "awaits SAR" if total.awaits_sar else word,
        "figures": figures,
        "distance": "",
    }
