"""An assessment as JSON data: what `evaluate --json` prints, what is stored and what the pages show.

Keys may be added. None is ever renamed or removed.
"""

from .arrays import Array
from .conclusion import conclusion, worked_line
from .engine import Assessment
from .inputs import Device
from .keep_away import AntennaOption
from .matrix import matrix_of
from .max_gain import MaxGain
from .numbers import figure, fixed, unit_label
from .results import Advice, Finding, Result, Sum
from .summary_data import (
    AdviceData,
    AntennaOptionData,
    ArrayData,
    FindingData,
    MaxGainData,
    ResultData,
    SumData,
    Summary,
)
from .surveys.summary import survey_data


def summarise(assessment: Assessment, advised: bool = True) -> Summary:
    """Finding the advice takes longer than all the rest."""
    worst, highest = assessment.worst, assessment.highest_sum
    return {
        "rules": assessment.rules.key,
        "rules_name": assessment.rules_name,
        "market": assessment.rules.market.key,
        "options": sorted(assessment.options),
        "verdict": assessment.verdict.value,
        "conclusion": conclusion(assessment),
        "worst": {
            **_result(worst),
            "name": ", ".join(filter(None, (worst.named_row.name, worst.option, worst.position))),
            "worked": worked_line(worst),
        }
        if worst
        else None,
        "results": [_result(result) for result in assessment.results],
        "simultaneous": [_sum(total) for total in assessment.sums],
        "highest_sum": f"{highest.name}, {highest.working}" if highest else None,
        "advice": [_advice(advice) for advice in assessment.advice] if advised else [],
        "findings": [finding_data(finding, assessment.whole) for finding in assessment.findings],
        "max_gain": [_max_gain(gain) for gain in assessment.max_gains],
        "matrix": matrix_of(assessment),
        "cut_to_pass_db": assessment.cut_to_pass_db if advised else None,
        "surveys": [survey_data(survey) for survey in assessment.surveys],
        "antenna_options": [_antenna_option(option) for option in assessment.antenna_options],
        "bystanders": [
            {"radios": list(kept.radios), "distance_mm": kept.distance_mm} for kept in assessment.bystanders
        ],
    }


def _result(result: Result) -> ResultData:
    row, route, check = result.row, result.decision.route, result.decision.check
    data: ResultData = {
        "radio": row.radio.name,
        "mode": row.mode.name,
        "channel": row.channel.label,
        "frequency_mhz": float(row.channel.frequency_mhz),
        "exposure": result.exposure.value,
        "distance_mm": check.distance_mm if check else float(row.sides_mm[result.side]),
        "route": route.key if route else None,
        "power_mw": check.power_mw if check else None,
        "value": check.value if check else None,
        "unrounded_value": check.unrounded_value if check else None,
        "limit": check.limit if check else None,
        "unit": route.unit if route else "",
        "verdict": result.verdict.value,
        "route_name": route.name if route else None,
        "citation": route.citation if route else None,
        "reason": result.decision.reason,
        "ratio": check.ratio if check else None,
        "margin_db": check.margin_db if check else None,
        "place": list(row.place),
        "shown": None,
        "antenna_port": result.antenna_port,
        "position": result.position,
    }
    if result.array:
        data["array"] = _array(result, result.array)
    if result.option:
        data["antenna_option"] = result.option
    if result.exposure_name:
        data["exposure_name"] = result.exposure_name
    if result.bystander_distance_mm is not None:
        data["bystander_distance_mm"] = result.bystander_distance_mm
    if route and check:
        if check.compliance_distance_mm is not None:
            data["compliance_distance_mm"] = check.compliance_distance_mm
        value, limit = route.shown(check)
        data["shown"] = {
            "power": figure(check.power_mw),
            "value": value,
            "unrounded": "" if check.unrounded is None else figure(check.unrounded, 3),
            "limit": limit,
            "unit": unit_label(route.unit),
            "comparison": route.comparison(check),
            "margin": "" if check.margin_db is None else f"{fixed(check.margin_db, 2)} dB",
        }
    return data


def _array(result: Result, array: Array) -> ArrayData:
    return {
        "ports": [row.channel.antenna_port for row in result.ports]
        or [each.name for each in result.row.radio.antennas],
        "port_powers_mw": [port.averaged_mw for port in array.ports],
        "directional_gain_dbi": array.gain.dbi if array.gain else None,
        "worked": array.gain.working if array.gain else "",
    }


def _antenna_option(option: AntennaOption) -> AntennaOptionData:
    radio = option.fitted.radio
    return {
        "radio": radio.name,
        "antenna": option.fitted.option,
        "gain_dbi": float(radio.gain_dbi or 0),
        "compliance_distance_mm": option.compliance_distance_mm,
        "verdict": option.verdict.value,
        "cable_loss_db": float(min((row.loss_db for row in radio.rows()), default=0)),
        "power_reduction_db": option.fitted.reduction_db,
        "distance_mm": min(map(float, radio.distances_mm.values()), default=None),
        "bystander_distance_mm": option.bystander_distance_mm,
    }


def _max_gain(gain: MaxGain) -> MaxGainData:
    def decided_by(budget: float) -> str:
        return "power" if gain.power_decides(budget) else "exposure"

    return {
        "radio": gain.radio,
        "mode": gain.mode.name,
        "cellular_band": gain.mode.cellular_band,
        "exposure_gain_dbi": gain.exposure_gain_dbi,
        "power_gain_dbi": gain.power_gain_dbi,
        "max_gain_dbi": gain.max_gain_dbi,
        "colocated_gain_dbi": gain.colocated_gain_dbi,
        "decided_by": decided_by(1),
        "colocated_decided_by": decided_by(gain.budget) if gain.budget and gain.budget > 0 else None,
        "power_limit": gain.power_limit.text if gain.power_limit else "",
        "in_group": gain.in_group,
        "is_directional": gain.is_directional,
    }


def _sum(total: Sum) -> SumData:
    return {
        "radios": list(total.radios),
        "exposure": total.exposure.value,
        "ratio": total.ratio,
        "verdict": total.verdict.value,
        "name": total.name,
        "worked": total.working,
        "terms": [
            {
                "radio": part.radio,
                "channel": part.result.named_row.short_name if part.result else "",
                "antenna_option": (part.result.option or None) if part.result else None,
                "ratio": part.term.ratio,
                "worked": part.term.working,
            }
            for part in total.parts
        ],
        "position": total.position,
        "antenna_ports": list(total.group.radios) if total.radio else [],
        "splsr": total.splsr,
        "pairs": [
            {
                "names": list(pair.names),
                "separation_mm": pair.separation_mm,
                "splsr": pair.splsr,
                "least_separation_mm": pair.least_separation_mm,
                "worked": pair.working,
            }
            for pair in total.pairs
        ],
    }


def _advice(advice: Advice) -> AdviceData:
    if advice.max_power_dbm is None:
        message = "No highest power can be given: an input is missing, no route applies, or its exposure was measured."
    elif advice.max_power_in_sums_dbm == advice.max_power_dbm:
        message = f"Every channel passes at a tune-up maximum of up to {fixed(advice.max_power_dbm, 1)} dBm."
    else:
        if advice.max_power_in_sums_dbm is None:
            message = "No power of this radio makes its sums pass while the others stay as they are."
        else:
            in_sums = fixed(advice.max_power_in_sums_dbm, 1)
            message = f"Its channels and sums pass at a tune-up maximum of up to {in_sums} dBm."
        message += f" Without the sums it would be {fixed(advice.max_power_dbm, 1)} dBm."
    if advice.min_distance_mm is not None:
        message += f" At its present power, its channels would pass at {advice.min_distance_mm} mm."
    return {
        "radio": advice.radio,
        "exposure": advice.exposure.value,
        "max_power_dbm": advice.max_power_dbm,
        "min_distance_mm": advice.min_distance_mm,
        "name": f"{advice.radio} ({advice.exposure_name or advice.exposure.label})",
        "message": message,
        "max_power_in_sums_dbm": advice.max_power_in_sums_dbm,
    }


def finding_data(finding: Finding, device: Device) -> FindingData:
    radio = finding.place.radio
    data: FindingData = {
        "code": finding.code,
        "severity": finding.severity.value,
        "radio": None if radio is None else device.radios[radio].name,
        "message": finding.message,
        "place": list(finding.place),
        "field": finding.field,
    }
    if finding.band_mhz:
        data["band_mhz"] = list(map(float, finding.band_mhz))
    return data
