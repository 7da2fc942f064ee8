"""What the editor shows of each coil's results: for each reading, its findings and a cell for each market."""

from collections import defaultdict
from typing import Any

from ..models import Evaluation
from ..rules.inputs import Coil
from ..rules.numbers import brief
from ..rules.results import Severity, Verdict
from ..rules.summary_data import ReadingData, SurveyData


def survey_cells(coils: tuple[Coil, ...], evaluations: list[Evaluation]) -> list[list[dict[str, Any]]]:
    marks = _marks(evaluations) if coils else {}
    surveys = []
    for at, coil in enumerate(coils):
        by_market = [each.summary["surveys"][at] for each in evaluations]
        readings = [
            {
                "cells": [_cell(survey["readings"][index], survey) for survey in by_market],
                "marks": marks.get(f"coils.{at}.readings.{index}", []),
            }
            for index in range(len(coil.readings))
        ]
        surveys.append(readings)
    return surveys


def _marks(evaluations: list[Evaluation]) -> dict[str, list[dict[str, str]]]:
    """The findings by the path of the part that they are about, errors first."""
    findings = [finding for each in evaluations for finding in each.summary["findings"]]
    marks = defaultdict(list)
    for finding in sorted(findings, key=lambda finding: finding["severity"] != Severity.ERROR):
        part, _, name = finding["field"].rpartition(".")
        marks[part].append({"name": name, "severity": finding["severity"], "message": finding["message"]})
    return marks


def _cell(reading: ReadingData, survey: SurveyData) -> dict[str, str]:
    shown = {"E": reading["e_shown"], "H": reading["h_shown"]}
    ratios = {"E": reading["e_ratio"] or 0, "H": reading["h_ratio"] or 0}
    given = [field for field in shown if shown[field]]
    limits = {"V/m": reading["e_limit_v_m"], "A/m": reading["h_limit_a_m"]}
    in_force = " and ".join(f"{brief(limit)} {unit}" for unit, limit in limits.items() if limit)
    is_over_only_in_sum = reading["verdict"] == Verdict.FAIL and max(ratios.values()) <= 1
    return {
        "verdict": reading["verdict"],
        "label": Verdict(reading["verdict"]).label,
        "text": "in its sum" if is_over_only_in_sum else ", ".join(f"{field} {shown[field]}" for field in given),
        "margin": shown[max(given, key=ratios.__getitem__)] if given else "",
        "why": f"Against {in_force} ({survey['citation']})." if in_force else "No limit applies at this frequency.",
    }
