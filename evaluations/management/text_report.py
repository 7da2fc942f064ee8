"""An evaluation's summary as text for a terminal."""

import unicodedata

from ..rules.keep_away import whole_cm
from ..rules.numbers import brief
from ..rules.results import Verdict
from ..rules.summary_data import AntennaOptionData, BystanderData, MaxGainData, ResultData, Summary, SurveyData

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
_HOLDS = {True: "holds", False: "does not hold", None: "is open"}


def _width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(character) in "WF" else 1 for character in text)


def _row(result: ResultData) -> list[str]:
    shown = result["shown"]
    ports = " + ".join(result["array"]["ports"]) if "array" in result else result["antenna_port"]
    return [
        result["radio"],
        result["mode"],
        result["channel"],
        ", ".join(filter(None, (result.get("antenna_option"), ports))),
        brief(result["frequency_mhz"]),
        result["position"] or result.get("exposure_name") or result["exposure"],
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


def _table(results: list[ResultData]) -> list[str]:
    if not results:
        return []
    rows = [_HEAD, *map(_row, results)]
    widths = {at: max(_width(row[at]) for row in rows) for at in range(len(_HEAD)) if any(row[at] for row in rows[1:])}
    return [
        "  ".join(row[at] + " " * (width - _width(row[at])) for at, width in widths.items()).rstrip() for row in rows
    ]


def _survey(survey: SurveyData) -> list[str]:
    lines = [f"Survey of {survey['coil']} ({survey['citation']}): {Verdict(survey['verdict']).label}"]
    for total in survey["sums"]:
        where = f" at {total['where']}" if total["where"] else ""
        together = f"; {total['together']} with the coils beside it" if total["together"] else ""
        lines.append(f"  {total['label']}, highest{where}: {total['worked']}{together}")
    lines += [
        f"  Condition {condition['number']} {_HOLDS[condition['holds']]}: {condition['text']} {condition['answer']}."
        for condition in survey["conditions"]
    ]
    return [*lines, f"  {survey['reason']}"]


def _option(option: AntennaOptionData) -> str:
    figures = [f"{brief(option['gain_dbi'])} dBi"]
    if option["cable_loss_db"]:
        figures.append(f"cable loss {brief(option['cable_loss_db'])} dB")
    if option["power_reduction_db"]:
        figures.append(f"power reduced by {brief(option['power_reduction_db'])} dB")
    text = f"{option['radio']} with {option['antenna']} ({', '.join(figures)}): {Verdict(option['verdict']).label}"
    if option["distance_mm"] is not None:
        text += f" at {brief(option['distance_mm'])} mm"
    if option["compliance_distance_mm"] is not None:
        text += f"; alone, it needs {whole_cm(option['compliance_distance_mm'])} cm"
    if option["bystander_distance_mm"] is not None:
        text += f", and {whole_cm(option['bystander_distance_mm'])} cm from bystanders"
    return f"{text}."


def _bystanders(kept: BystanderData) -> str:
    radios = " + ".join(kept["radios"])
    return f"The limit for the general public is met at {whole_cm(kept['distance_mm'])} cm from {radios}."


def text_report(summary: Summary) -> str:
    sections = [
        _table(summary["results"]),
        *map(_survey, summary.get("surveys", ())),
        [_option(option) for option in summary.get("antenna_options", ())],
        [_bystanders(kept) for kept in summary.get("bystanders", ())],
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
