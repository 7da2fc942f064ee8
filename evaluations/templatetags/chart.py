"""The geometry of the chart of each channel's share of its limit. The template draws it."""

import math
from collections import defaultdict
from typing import Any

from ..rules.numbers import against, brief
from ..rules.summary_data import ResultData

WIDTH, LEFT, RIGHT, TOP = 900, 230, 150, 24
# Beyond this many bars, there is no room for a label on each.
_MOST_LABELLED = 80
_WIDEST_SHARE = 3.0
_LONGEST_LABEL = 36


def by_side(results: list[ResultData]) -> dict[tuple[str, str, str, str | None], list[ResultData]]:
    """By radio, antenna option, exposure and position."""
    groups = defaultdict(list)
    for result in sorted(results, key=lambda result: (result["place"][0], result["exposure"])):
        groups[result["radio"], result.get("antenna_option", ""), result["exposure"], result.get("position")].append(
            result
        )
    return groups


def _without_lesser_positions(results: list[ResultData]) -> list[ResultData]:
    """At a face or edge, the worst channel of each antenna stands for the others."""
    alike = defaultdict(list)
    for at, result in enumerate(results):
        position = result.get("position")
        antenna = result["radio"], result.get("antenna_option"), result.get("antenna_port")
        alike[(antenna, position) if position else at].append(result)
    return [max(each, key=lambda result: result["ratio"] or math.inf) for each in alike.values()]


def chart_of(results: list[ResultData]) -> dict[str, Any]:
    results = _without_lesser_positions(results)
    labelled = len(results) <= _MOST_LABELLED
    step = 17.0 if labelled else max(0.5, min(6, 900 / len(results)))
    full = min(max([1.1, *(result["ratio"] or 0 for result in results)]), _WIDEST_SHARE)
    scale = (WIDTH - LEFT - RIGHT) / full
    groups, y = [], float(TOP)
    for (radio, option, exposure, position), alike in by_side(results).items():
        y += 22
        top, bars = y, []
        for result in alike:
            name = f"{result['mode']} {result['channel'] or brief(result['frequency_mhz']) + ' MHz'}".strip()
            name = f"{name} {result.get('antenna_port') or ''}".strip()
            bars.append(
                {
                    "y": round(y, 1),
                    "width": round(max(1, min(result["ratio"], full) * scale), 1) if result["ratio"] is not None else 0,
                    "name": name,
                    "label": name if len(name) <= _LONGEST_LABEL else name[: _LONGEST_LABEL - 1] + "…",
                    "share": _percent(result["ratio"]),
                    "verdict": result["verdict"],
                }
            )
            y += step
        side = position or alike[0].get("exposure_name", "" if exposure == "body" else exposure)
        groups.append(
            {
                "name": ", ".join(filter(None, (radio, option, side))),
                "y": round(top - 6, 1),
                "bars": bars,
            }
        )
    return {
        "groups": groups,
        "labelled": labelled,
        "bar_height": 12 if labelled else round(step * 0.8, 1),
        "width": WIDTH,
        "height": round(y + 6),
        "left": LEFT,
        "limit_x": round(LEFT + scale, 1),
        "share_x": WIDTH - RIGHT + 8,
    }


def _percent(ratio: float | None) -> str:
    if ratio is None:
        return ""
    near_the_limit = 0.995 <= ratio < 1.005
    return f"{against(100 * ratio, 100)[0] if near_the_limit else round(100 * ratio)} %"
