"""The results of two summaries side by side. The earlier may be of any release, and is never worked out again."""

import math
from collections.abc import Hashable, Iterator, Mapping
from typing import NamedTuple

from ..rules.inputs import Exposure
from ..rules.numbers import brief
from ..rules.results import Verdict
from ..rules.summary_data import ResultData, SumData, Summary, SurveyData
from .permissive import ResultChange


class _Outcome(NamedTuple):
    name: str
    text: str
    verdict: str = ""
    # Its share of the limit, as the rule rounds it and then unrounded. Empty if it has none.
    ratios: tuple[float, ...] = ()
    # Only ratios of one method can be called higher or lower.
    method: str | None = None
    # What else must be equal for two to be the same. Wording is not, since releases differ in it.
    facts: tuple[object, ...] = ()


_Keyed = Iterator[tuple[Hashable, _Outcome]]


def changed_results(before: Summary, after: Summary, renamed: Mapping[str, str]) -> list[ResultChange]:
    """`renamed` has the present names of radios and coils, by their earlier ones."""
    rows = []
    for outcomes_in in (_radios, _coils, _sums, _whole):
        old = _worst_of_each(outcomes_in(before, renamed))
        new = _worst_of_each(outcomes_in(after, {}))
        rows += [_row(old.get(key), new.get(key)) for key in new | old]
    return rows


def _worst_of_each(outcomes: _Keyed) -> dict[Hashable, _Outcome]:
    worst: dict[Hashable, _Outcome] = {}
    for key, outcome in outcomes:
        if key not in worst or _badness(outcome) > _badness(worst[key]):
            worst[key] = outcome
    return worst


def _badness(outcome: _Outcome) -> tuple[float, ...]:
    return -Verdict(outcome.verdict).rank, *outcome.ratios


def _row(old: _Outcome | None, new: _Outcome | None) -> ResultChange:
    either = new or old
    assert either
    return {
        "name": either.name,
        "before": old.text if old else "None",
        "after": new.text if new else "None",
        "change": _change(old, new) if old and new else "Added" if new else "Removed",
    }


def _change(old: _Outcome, new: _Outcome) -> str:
    if old.method != new.method or len(old.ratios) != len(new.ratios):
        return "Changed"
    for was, now in zip(old.ratios, new.ratios, strict=True):
        if not math.isclose(was, now, rel_tol=1e-9):
            return "Higher" if now > was else "Lower"
    return "" if (old.verdict, old.facts) == (new.verdict, new.facts) else "Changed"


def _radios(summary: Summary, renamed: Mapping[str, str]) -> _Keyed:
    for result in summary["results"]:
        exposure = result.get("exposure_name") or Exposure(result["exposure"]).label
        outcome = _Outcome(
            f"{result['radio']} ({exposure}), worst channel",
            _result_text(result),
            result["verdict"],
            _ratios(result),
            result["route"],
            (result["frequency_mhz"], result["distance_mm"]),
        )
        yield (renamed.get(result["radio"], result["radio"]), result["exposure"]), outcome


def _ratios(result: ResultData) -> tuple[float, ...]:
    if result["ratio"] is None or result["unrounded_value"] is None or not result["limit"]:
        return ()
    unrounded = result["unrounded_value"] / result["limit"]
    return result["ratio"], unrounded


def _result_text(result: ResultData) -> str:
    text = Verdict(result["verdict"]).label
    if shown := result["shown"]:
        unrounded = f" ({shown['unrounded']} unrounded)" if shown["unrounded"] else ""
        text += f": {shown['comparison']}{unrounded}"
    where = (
        f"{result['mode']} {result['channel']}".strip(),
        f"{brief(result['frequency_mhz'])} MHz",
        result.get("antenna_port"),
        result.get("antenna_option"),
        result.get("position"),
        f"{brief(result['distance_mm'])} mm",
    )
    return "\n".join(filter(None, (text, ", ".join(filter(None, where)), result["route_name"])))


def _coils(summary: Summary, renamed: Mapping[str, str]) -> _Keyed:
    for survey in summary.get("surveys", ()):
        yield renamed.get(survey["coil"], survey["coil"]), _survey(survey)


def _survey(survey: SurveyData) -> _Outcome:
    lines = [Verdict(survey["verdict"]).label]
    for total in survey["sums"]:
        together = f" ({total['together']} with the other coils)" if total["together"] else ""
        lines.append(f"{total['label']}: {total['shown']}{together}")
    ratios = tuple(sorted((total["value"] for total in survey["sums"]), reverse=True)[:1])
    facts = tuple((total["key"], total["shown"], total["together"]) for total in survey["sums"])
    return _Outcome(f"{survey['coil']}, highest sums", "\n".join(lines), survey["verdict"], ratios, facts=facts)


def _sums(summary: Summary, renamed: Mapping[str, str]) -> _Keyed:
    for total in summary["simultaneous"]:
        radios = frozenset(renamed.get(name, name) for name in total["radios"])
        key = (radios, total["exposure"], total.get("position"), tuple(total.get("antenna_ports", ())))
        yield key, _sum(total)


def _sum(total: SumData) -> _Outcome:
    text = Verdict(total["verdict"]).label
    if total["ratio"] is not None:
        text += f": {total['worked']}"
    lines = [text, *(pair["worked"] for pair in total.get("pairs", ()))]
    facts = (round(total.get("splsr") or 0, 9),)
    ratios = () if total["ratio"] is None else (total["ratio"],)
    return _Outcome(f"Sum of {total['name']}", "\n".join(lines), total["verdict"], ratios, facts=facts)


def _whole(summary: Summary, renamed: Mapping[str, str]) -> _Keyed:
    yield "rules", _Outcome("Rules", summary["rules_name"], method=summary["rules"])
    yield "verdict", _Outcome("Verdict", Verdict(summary["verdict"]).label, summary["verdict"])
