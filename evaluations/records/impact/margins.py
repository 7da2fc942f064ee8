"""One margin for a whole summary: by how many dB every power could rise before something turns."""

from collections.abc import Iterator

from ...rules.inputs.units import to_db
from ...rules.results import Verdict
from ...rules.summary_data import SumData, Summary, SurveyData
from ...rules.surveys.limits import STIMULATION

# The SPLSR grows with the SAR to this power.
_SPLSR_EXPONENT = 1.5


def least_margin_db(summary: Summary) -> float | None:
    """The least over channels, sums and surveys. None where a figure would belie the verdict."""
    margins = [result["margin_db"] for result in summary["results"]]
    margins += map(_of_sum, summary["simultaneous"])
    margins += [margin for survey in summary.get("surveys", ()) for margin in _of_survey(survey)]
    least = min((margin for margin in margins if margin is not None), default=None)
    if least is None:
        return None
    if summary["verdict"] == Verdict.PASS:
        # What passes by its rounding has no room left.
        return max(least, 0.0)
    return least if summary["verdict"] == Verdict.FAIL and least <= 0 else None


def _of_sum(total: SumData) -> float | None:
    if not total["ratio"]:
        return None
    margin_db = -to_db(total["ratio"])
    apart = [
        to_db(pair["separation_mm"] / pair["least_separation_mm"]) / _SPLSR_EXPONENT
        for pair in total.get("pairs", ())
        if pair["separation_mm"] and pair["least_separation_mm"]
    ]
    is_excused = total["verdict"] == Verdict.PASS and apart
    return max(margin_db, min(apart)) if is_excused else margin_db


def _of_survey(survey: SurveyData) -> Iterator[float]:
    """Stimulation adds fields, which grow with the root of the power. Heating adds their squares."""
    for total in survey["sums"]:
        if value := max(total["value"], float(total["together"] or 0)):
            yield -to_db(value) * (2 if total["key"].startswith(STIMULATION) else 1)
