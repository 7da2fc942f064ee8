"""The exhibit's account of the fields that were measured around each coil."""

import math
from collections.abc import Iterable, Iterator
from decimal import Decimal

from ..rules.engine import Assessment
from ..rules.inputs import Coil, Reading, plain
from ..rules.numbers import against, figure, within
from ..rules.results import Severity, Verdict
from ..rules.summary_data import ReadingData
from ..rules.surveys.spots import percent
from ..rules.surveys.summary import readings_data
from ..rules.surveys.survey import Survey
from .blocks import Block, TableRow, heading, method, paragraph, table
from .compact import compact_table
from .selection import readings_of_short_form
from .short_form import for_population

_NOT_GIVEN = "not given"
_MAY_BE_CONSTANT = ("Load", "Probe distance (mm)", "f (kHz)", "f (MHz)", "E limit (V/m)", "H limit (A/m)")
_ANSWERS = {True: "Yes", False: "No", None: "Not shown"}
# Warnings that a reader of the report must know of too.
_DEVIATIONS = ("few-positions", "probe-too-near", "restricted-band")


def measured_fields(assessment: Assessment, short: bool = False) -> Iterator[Block]:
    if not assessment.surveys:
        return
    yield heading("Measured fields")
    rules = assessment.rules.survey
    # With no radio, it is the citation of the opening.
    if assessment.device.radios or not short:
        yield paragraph(rules.citation, "citation")
    yield from method(for_population(rules.method, assessment.device.population) if short else rules.method)
    for survey in assessment.surveys:
        yield heading(f"Survey of {survey.coil.name}")
        yield table("", [TableRow(_set_up_cells(survey.coil))])
        yield from _readings(survey, readings_of_short_form(survey) if short else range(len(survey.coil.readings)))
        yield from _highest_sums(survey)
        yield from _conditions(survey)


def _set_up_cells(coil: Coil) -> dict[str, str]:
    return {
        "Use": "Power transfer" if coil.is_charger else "Communication only",
        "Output power (W)": plain(coil.coil_power_w),
        "Separation (mm)": plain(coil.distance_mm),
        "Other coils": "At full load" if coil.with_all_coils else "",
        "Probe": coil.probe or _NOT_GIVEN,
        "Probe size (mm)": plain(coil.probe_size_mm),
        "Calibrated": coil.probe_calibrated or _NOT_GIVEN,
        "Uncertainty": coil.uncertainty or _NOT_GIVEN,
    }


def _readings(survey: Survey, shown: Iterable[int]) -> Iterator[Block]:
    readings = survey.coil.readings
    if not readings:
        yield paragraph("No readings are given.")
        return
    judged = readings_data(survey)
    in_khz = min(reading.frequency_mhz for reading in readings) < 1
    with_verdicts = any(data["verdict"] != Verdict.PASS for data in judged)
    highest = {term.at for term in survey.own.worst.terms} if survey.own.highest else set()
    rows = []
    for at in shown:
        data = judged[at]
        cells = _place_cells(readings[at], in_khz) | _field_cells(readings[at], data)
        cells["Verdict"] = Verdict(data["verdict"]).label if with_verdicts else ""
        rows.append(TableRow(cells, marked=at in highest))
    yield compact_table("Readings", rows, _MAY_BE_CONSTANT)
    remarks = ["► marks what gives the highest sum."] if highest else []
    if any(not kind.is_heating for kind in survey.own.rules.sums):
        remarks.append("Each limit is the lower of the levels for nerve stimulation and for heating.")
    if any(reading.h_dbua_m is not None for reading in readings):
        remarks.append("A level L in dBµA/m is a field H = 10^((L − 120) / 20) in A/m.")
    if remarks:
        yield paragraph(" ".join(remarks), "small")


def _place_cells(reading: Reading, in_khz: bool) -> dict[str, str]:
    return {
        "Position": reading.probe_position or _NOT_GIVEN,
        "Load": reading.load,
        "Probe distance (mm)": plain(reading.probe_distance_mm),
        "f (kHz)": plain(reading.frequency_mhz.scaleb(3)) if in_khz else "",
        "f (MHz)": "" if in_khz else plain(reading.frequency_mhz),
    }


def _field_cells(reading: Reading, data: ReadingData) -> dict[str, str]:
    return {
        "E (V/m)": plain(reading.e_v_m),
        "E limit (V/m)": _limit(data["e_limit_v_m"]),
        "E / limit (%)": _per_cent(data["e_ratio"]),
        "B (µT)": plain(reading.b_ut),
        "H (dBµA/m)": plain(reading.h_dbua_m),
        "H (A/m)": plain(reading.h_a_m) or _converted(reading.magnetic_a_m, data["h_limit_a_m"]),
        "H limit (A/m)": _limit(data["h_limit_a_m"]),
        "H / limit (%)": _per_cent(data["h_ratio"]),
    }


def _limit(limit: float | None) -> str:
    return "none" if limit is None else plain(Decimal(figure(limit, 4)).normalize())


def _converted(field_a_m: float | None, limit_a_m: float | None) -> str:
    if field_a_m is None:
        return ""
    if limit_a_m is None or within(field_a_m, limit_a_m):
        return figure(field_a_m, 4)
    return against(field_a_m, limit_a_m)[0]


def _per_cent(ratio: float | None) -> str:
    """An excess never rounds to 100."""
    if ratio is None:
        return ""
    shown = figure(100 * ratio, 3)
    return shown if within(ratio, 1) or float(shown) > 100 else against(100 * ratio, 100)[0]


def _highest_sums(survey: Survey) -> Iterator[Block]:
    rows = []
    for key, total in survey.own.highest.items():
        rows.append(TableRow(_sum_cells(survey, total.kind.label, total.where, total.working, total.value)))
        if others := [other for other in survey.beside if key in other.highest]:
            value = survey.together[key]
            terms = " + ".join(figure(each.highest[key].value) for each in (survey.own, *others))
            working = f"{terms} = {against(value, 1)[0]} {'≤' if within(value, 1) else '>'} 1"
            where = f"with the highest of {', '.join(other.coil.name for other in others)}"
            rows.append(TableRow(_sum_cells(survey, total.kind.label, where, working, value)))
    if rows:
        yield table("Highest sums", rows)


def _sum_cells(survey: Survey, label: str, where: str, working: str, value: float) -> dict[str, str]:
    root = percent(math.sqrt(value)) if survey.conditions else ""
    return {"Sum": label, "Where": where, "Working": working, "Square root": root}


def _conditions(survey: Survey) -> Iterator[Block]:
    rows = [
        TableRow({"Condition": f"{number}. {each.text}", "Answer": each.answer, "Met": _ANSWERS[each.holds]})
        for number, each in enumerate(survey.conditions, 1)
    ]
    if rows:
        yield table("The six conditions under which no inquiry is needed", rows)
    if survey.own.rules.has_fcc_conditions and survey.coil.fcc_inquiry:
        yield paragraph(f"The FCC has answered inquiry {survey.coil.fcc_inquiry}, so the sums alone decide.")


def notes(assessment: Assessment) -> Iterator[str]:
    for survey in assessment.surveys:
        yield from survey.choices
        if survey.coil.uncertainty:
            yield "The uncertainty of a survey is stated, and is not added to its readings."
        for finding in survey.own.findings:
            if finding.code in _DEVIATIONS and finding.severity is Severity.WARNING:
                # Its last sentence tells the lab what to do.
                yield f"{finding.message.rpartition('. ')[0]}."


def result_lines(assessment: Assessment) -> Iterator[str]:
    for survey in assessment.surveys:
        if survey.own.highest:
            total = survey.own.worst
            yield f"The highest sum of {survey.coil.name} is {total.working} ({total.kind.label}; {total.where})."
