"""A check as plain data, to be kept with a report that was issued elsewhere."""

from collections.abc import Collection
from copy import deepcopy
from dataclasses import replace
from enum import StrEnum
from typing import TypedDict

from ..intake.citations import rules_cited
from ..reader.choices import Choices
from ..reader.read import NoTableError, Reading, lacks_distance, read_grids
from ..rules.inputs import InputError, plain
from ..rules.results import Verdict
from ..rules.rule_set import RuleSet
from .checker import check
from .reading import read_without_refused, stated_distance_mm
from .report import Kind, Report

_MOST_LISTED = 200


class Conclusion(StrEnum):
    """What became of the document's verdict."""

    TURNS = "turns"
    DOUBTED = "doubted"
    HOLDS = "holds"
    NOT_COMPARED = "not-compared"


class KeptFault(TypedDict):
    kind: str
    title: str
    detail: str
    where: str
    certain: bool


class KeptGap(TypedDict):
    title: str
    detail: str


class KeptBand(TypedDict):
    """Of rows that give no frequency."""

    name: str
    given: str
    offers: list[str]
    # The one likely offer, for a person to confirm.
    proposed: str


class KeptCheck(TypedDict):
    headline: str
    scope: str
    checked_any: bool
    basis: str
    # The document's own conclusion, and its place.
    stated: str
    stated_where: str
    conclusion: str
    fault_count: int
    gap_count: int
    faults: list[KeptFault]
    gaps: list[KeptGap]
    bands: list[KeptBand]
    # Whether it leaves a distance for a person to give.
    lacks_distance: bool


def kept_check(reading: Reading, rules: RuleSet, choices: Choices, confirmed: Collection[str]) -> KeptCheck:
    """It opens no file: where the check must read otherwise than an import, it reads the same cells again."""

    def reread(other: Choices) -> Reading:
        try:
            return read_grids(deepcopy(list(reading.grids)), other)
        except NoTableError as error:
            return replace(error.reading, problems=error.reading.problems or (error.problem,))

    cited = rules_cited(reading)
    basis = cited.why if rules is cited.rules else f"Chosen in place of {cited.rules.name}. {cited.why}"
    checked = reading
    # An exhibit is held to its own figures, whatever the job's other documents give.
    if choices.is_part_of_job and not choices.mapping:
        choices = replace(choices, is_part_of_job=False)
        checked = reading if reading.radios and not reading.problems else reread(choices)
    stated_mm = stated_distance_mm(checked) if choices.distance_mm is None else None
    if stated_mm is not None:
        choices = replace(choices, distance_mm=stated_mm)
    if choices.distance_mm is not None and any(map(lacks_distance, checked.radios)):
        origin = "which was given for it" if stated_mm is None else "the one distance that it states"
        basis += f" We use {plain(choices.distance_mm)} mm, {origin}."
    bands = [KeptBand(name=name, given=given, offers=[], proposed="") for name, given in choices.bands.items()]
    for band in checked.proposals:
        bands = [each for each in bands if each["name"] != band.name]
        offers = [offer.value for offer in band.offers]
        given = choices.bands.get(band.name, "")
        bands.append(KeptBand(name=band.name, given=given, offers=offers, proposed=band.proposed))
    rest = read_without_refused(checked, choices, reread) if checked.problems and not choices.mapping else None
    try:
        report = check(rest or checked, rules, choices, checked.problems if rest else (), confirmed)
    except InputError as error:
        return {**unchecked(str(error)), "basis": basis}
    is_known = bool(cited.cited) or rules is not cited.rules
    return {
        "headline": report.headline,
        "scope": report.scope,
        "checked_any": report.checked_any,
        "basis": basis,
        "stated": report.stated,
        "stated_where": report.stated_where,
        "conclusion": _conclusion(report, are_rules_known=is_known),
        "fault_count": len(report.faults),
        "gap_count": len(report.gaps),
        "faults": [
            KeptFault(kind=fault.kind, title=fault.title, detail=fault.detail, where=fault.where, certain=fault.certain)
            for fault in report.faults[:_MOST_LISTED]
        ],
        "gaps": [KeptGap(title=gap.title, detail=gap.detail) for gap in report.gaps[:_MOST_LISTED]],
        "bands": bands[:_MOST_LISTED],
        "lacks_distance": stated_mm is None and any(map(lacks_distance, (rest or checked).radios)),
    }


def unchecked(why: str) -> KeptCheck:
    return {
        "headline": "Nothing could be checked",
        "scope": "",
        "checked_any": False,
        "basis": "",
        "stated": "",
        "stated_where": "",
        "conclusion": Conclusion.NOT_COMPARED,
        "fault_count": 0,
        "gap_count": 1,
        "faults": [],
        "gaps": [{"title": "Not read", "detail": why}],
        "bands": [],
        "lacks_distance": False,
    }


def _conclusion(report: Report, *, are_rules_known: bool) -> Conclusion:
    """Under rules that the document does not cite, a lost pass is only a doubt."""
    if are_rules_known and any(fault.turns_verdict for fault in report.faults):
        return Conclusion.TURNS
    if any(fault.kind in (Kind.CONCLUSION, Kind.ROUNDING) for fault in report.faults):
        return Conclusion.DOUBTED
    verdicts = {row.verdict for table in report.tables for row in table.rows}
    is_borne_out = report.states_a_pass or not verdicts <= {Verdict.PASS, Verdict.INCOMPLETE, None}
    return Conclusion.HOLDS if report.conclusion and is_borne_out else Conclusion.NOT_COMPARED
