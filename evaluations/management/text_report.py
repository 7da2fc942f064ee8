"""An evaluation's summary as text for a terminal."""

import unicodedata

from ..rules.numbers import brief
from ..rules.results import Verdict
from ..rules.summary_data import MaxGainData, ResultData, Summary

_HEAD = [
    "Radio",
    "Mode",
    "Channel",
    "Antenna",
    "MHz",
    "Exposure",
    "mm",
    "Route",
    "mW",
    "Unrounded",
    "Result",
    "Verdict",
]


def _width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(character) in "WF" else 1 for character in text)


def _row(result: ResultData) -> list[str]:
    shown = result["shown"]
    return [
        result["radio"],
        result["mode"],
        result["channel"],
        " + ".join(result["array"]["ports"]) if "array" in result else result["antenna_port"] or "",
        brief(result["frequency_mhz"]),
        result["position"] or result["exposure"],
        brief(result["distance_mm"]),
        result["route"] or "",
        *((shown["power"], shown["unrounded"], shown["comparison"]) if shown else ("", "", "")),
        Verdict(result["verdict"]).label,
    ]


def _gain(gain: MaxGainData) -> str:
    name = ", ".join(filter(None, (gain["radio"], gain["mode"])))
    kind = "directional gain" if gain["is_directional"] else "gain"
    text = f"Highest {kind} of {name}: {gain['max_gain_dbi']:.1f} dBi, set by the {gain['decided_by']} limit"
    colocated_dbi = gain["colocated_gain_dbi"]
    return f"{text}." if colocated_dbi is None else f"{text}; {colocated_dbi:.1f} dBi beside the other radios."


def text_report(summary: Summary) -> str:
    rows = [_HEAD, *map(_row, summary["results"])]
    widths = {at: max(_width(row[at]) for row in rows) for at in range(len(_HEAD)) if any(row[at] for row in rows[1:])}
    sections = [
        ["  ".join(row[at] + " " * (width - _width(row[at])) for at, width in widths.items()).rstrip() for row in rows],
        [f"Together, {total['name']}: {total['worked']}" for total in summary["simultaneous"]],
        [
            f"SPLSR of {' and '.join(pair['names'])}, {total['name']}: {pair['worked']}"
            for total in summary["simultaneous"]
            for pair in total["pairs"]
        ],
        [_gain(gain) for gain in summary["max_gain"] if gain["cellular_band"]],
        [f"Advice for {advice['name']}: {advice['message']}" for advice in summary["advice"]],
        [f"{each['severity'].capitalize()} ({each['code']}): {each['message']}" for each in summary["findings"]],
        [f"Note: {note}" for note in summary["notes"]],
        [f"Left out: {sentence}" for sentence in summary.get("dismissed", ())],
        [f"Verdict under {summary['rules_name']}: {Verdict(summary['verdict']).label}", *summary["conclusion"]],
    ]
    return "\n\n".join("\n".join(lines) for lines in sections if lines)
