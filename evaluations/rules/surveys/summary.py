"""A survey as JSON data."""

from ..numbers import against, within
from ..results import Verdict
from ..summary_data import ReadingData, SurveyData, SurveySumData
from .limits import Field
from .spots import Total, field_of, percent
from .survey import Survey


def survey_data(survey: Survey) -> SurveyData:
    highest = {key: total.value for key, total in survey.own.highest.items()}
    return {
        "coil": survey.coil.name,
        "verdict": survey.verdict.value,
        "stimulation_e": highest.get("stimulation_e"),
        "stimulation_h": highest.get("stimulation_h"),
        "heating_e": highest.get("heating_e"),
        "heating_h": highest.get("heating_h"),
        "reason": survey.reason,
        "citation": survey.own.rules.citation,
        "sums": [_sum(total, survey) for total in survey.own.highest.values()],
        "conditions": [
            {"number": number, "text": condition.text, "answer": condition.answer, "holds": condition.holds}
            for number, condition in enumerate(survey.conditions, 1)
        ],
        "readings": readings_data(survey),
    }


def _sum(total: Total, survey: Survey) -> SurveySumData:
    together = survey.together[total.kind.key]
    return {
        "key": total.kind.key,
        "label": total.kind.label,
        "where": total.where,
        "value": total.value,
        "shown": against(total.value, 1)[0],
        "worked": total.working,
        "together": against(together, 1)[0] if survey.beside else "",
        "passes": within(together, 1),
    }


def readings_data(survey: Survey) -> list[ReadingData]:
    """In the order of the coil's readings. A reading has the verdict of the sums that it is in."""
    found = {}
    for spot in survey.own.spots:
        for at in spot.readings:
            e_limit = _lowest_limit(survey, at, Field.E)
            h_limit = _lowest_limit(survey, at, Field.H)
            e_ratio = _ratio(field_of(survey.coil.readings[at], Field.E), e_limit)
            h_ratio = _ratio(field_of(survey.coil.readings[at], Field.H), h_limit)
            if not all(total.passes for total in spot.totals):
                verdict = Verdict.FAIL
            elif e_limit is None and h_limit is None:
                verdict = Verdict.NOT_COVERED
            else:
                verdict = Verdict.INCOMPLETE if spot.lacking else Verdict.PASS
            data: ReadingData = {
                "verdict": verdict.value,
                "e_limit_v_m": e_limit,
                "h_limit_a_m": h_limit,
                "e_ratio": e_ratio,
                "h_ratio": h_ratio,
                "e_shown": "" if e_ratio is None else percent(e_ratio),
                "h_shown": "" if h_ratio is None else percent(h_ratio),
            }
            found[at] = data
    return [found[at] for at in sorted(found)]


def _lowest_limit(survey: Survey, at: int, field: Field) -> float | None:
    frequency_mhz = float(survey.coil.readings[at].frequency_mhz)
    return min(survey.own.limits(field, frequency_mhz), default=None)


def _ratio(value: float | None, limit: float | None) -> float | None:
    return None if value is None or limit is None else value / limit
