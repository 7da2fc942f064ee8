"""What would make a device that fails pass, in all of its markets at once."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from django.utils.text import get_text_list

from ..models import Evaluation
from ..rules.numbers import fixed
from ..rules.results import Verdict
from ..rules.summary_data import Summary


def remedies(evaluations: Sequence[Evaluation]) -> list[str]:
    """Each sentence is enough by itself. There are none unless some market fails."""
    summaries = [each.summary for each in evaluations]
    failing = [each for each in summaries if each["verdict"] != Verdict.PASS]
    if all(each["verdict"] != Verdict.FAIL for each in failing):
        return []
    coils = [survey for each in failing for survey in each.get("surveys", ()) if survey["verdict"] != Verdict.PASS]
    if coils:
        names = ", ".join(dict.fromkeys(survey["coil"] for survey in coils))
        return [f"No radio's power decides the survey of {names}. See its result in each market."]
    radios = list(dict.fromkeys(result["radio"] for summary in summaries for result in summary["results"]))
    sentences = [
        f"Set the tune-up maximum of {radio} to {fixed(power_dbm, 1)} dBm or less, on every channel and antenna."
        for radio in radios
        if all(_is_the_only_cause(radio, each) for each in failing)
        and (power_dbm := _highest_dbm(radio, summaries)) is not None
    ]
    cuts_db = [each.get("cut_to_pass_db") for each in failing]
    if None not in cuts_db:
        whose = "every power of every radio" if len(radios) > 1 else "every power"
        sentences.append(f"Lower {whose} by {fixed(max(filter(None, cuts_db), default=0), 1)} dB.")
    return sentences or ["No lower power alone is known to do it. See the results and the sums of each market."]


def limiting_markets(evaluations: Sequence[Evaluation]) -> list[dict[str, Any]]:
    """Per radio and exposure, each market's highest passing power and the markets that allow the least."""
    powers: dict[str, dict[str, float | None]] = defaultdict(dict)
    for evaluation in evaluations:
        for advice in evaluation.summary["advice"]:
            powers[advice["name"]][evaluation.place.name] = advice["max_power_in_sums_dbm"]
    rows = []
    for name, by_market in powers.items():
        lowest_dbm = None if None in by_market.values() else min(dbm for dbm in by_market.values() if dbm is not None)
        markets = [market for market, dbm in by_market.items() if dbm == lowest_dbm]
        shown = {market: "None found" if dbm is None else f"{dbm} dBm" for market, dbm in by_market.items()}
        rows.append(
            {
                "name": name,
                "powers": [shown.get(evaluation.place.name, "Not used") for evaluation in evaluations],
                "lowest_dbm": lowest_dbm,
                "markets": markets,
                "named": get_text_list([*markets], "and"),
            }
        )
    return rows


def _is_the_only_cause(radio: str, summary: Summary) -> bool:
    results = (each["radio"] == radio for each in summary["results"] if each["verdict"] != Verdict.PASS)
    sums = (radio in each["radios"] for each in summary["simultaneous"] if each["verdict"] != Verdict.PASS)
    return summary["verdict"] == Verdict.FAIL and all(results) and all(sums)


def _highest_dbm(radio: str, summaries: Sequence[Summary]) -> float | None:
    powers_dbm = [
        each.get("max_power_in_sums_dbm")
        for summary in summaries
        for each in summary["advice"]
        if each["radio"] == radio
    ]
    return None if None in powers_dbm else min((each for each in powers_dbm if each is not None), default=None)
