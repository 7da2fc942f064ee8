"""The four blocks of Canada's cover sheet, each with its worst case, for a device that passes."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..exhibit.evaluation import named
from ..rules.inputs import Exposure, Population, plain
from ..rules.numbers import against, brief
from ..rules.results import Result
from ..rules.route import Check, Route
from ..rules.surveys.limits import Field
from ..rules.surveys.spots import FieldTerm, Total
from ..rules.surveys.survey import Survey
from .certificates import Certificate
from .paper_data import Entries, PaperBlock, entries, title

NOT_APPLICABLE = "N/A"
NOT_PERFORMED = "N/P"
NOT_AVAILABLE = "N/V"
_SEVERAL = "Several transmitters"
_POPULATION = "Population"
_DUTY = "Duty cycle"
_STANDARD = "Standard"
_DISTANCE = "Distance"
_VALUE = "Value"
_METHOD = "Method"
_WORST = "Worst case"
_LIMITS_FOR = {Population.GENERAL: "General public", Population.OCCUPATIONAL: "Controlled use"}
_HEAD_AND_BODY = "It is the highest for the head and body together."


class _Figure(NamedTuple):
    result: Result
    route: Route
    check: Check


def blocks_of(certificate: Certificate) -> Iterator[PaperBlock]:
    # The evaluation has one exposure for the head and the body, so its worst case bounds both.
    head_and_body = _sar(certificate, Exposure.BODY)
    yield from (title("SAR at the head"), head_and_body, title("SAR at the body"), head_and_body)
    yield from (title("SAR at the limbs"), _sar(certificate, Exposure.EXTREMITY))
    yield from _fields(certificate)


def is_exempt(result: Result, certificate: Certificate) -> bool:
    return not result.is_reported and result.decision.route is not certificate.assessment.rules.far_field


def _is_mobile(result: Result) -> bool:
    return result.source is not None and result.source.mobile


def _is_for_sar(result: Result) -> bool:
    """Any other portable channel lies above 6 GHz, and is judged by its power density."""
    return result.by_reported_sar or (result.decision.route is not None and result.decision.route.key == "sar-table")


def _sar(certificate: Certificate, exposure: Exposure) -> Entries:
    results = [each for each in certificate.results if each.exposure is exposure and _is_for_sar(each)]
    labels = (_SEVERAL, _POPULATION, _DUTY, _STANDARD, _VALUE)
    reported = _figures(certificate.assessment.rules.measured_sar, [each for each in results if each.is_reported])
    if not reported:
        return _not_evaluated(certificate, labels, results)
    worst = _worst(reported)
    value, limit = worst.route.shown(worst.check)
    mass = "1 g" if exposure is Exposure.BODY else "10 g"
    where = (worst.result.option, worst.result.antenna_port, worst.result.position or worst.result.exposure_name)
    case = f"{', '.join(filter(None, (worst.result.row.radio.name, *where)))}, at {millimetres(worst.result)}."
    short = _conditions(certificate, _names(results), _duty(worst.result))
    short[_VALUE] = f"{value} W/kg over {mass}"
    short["Limit"] = f"{limit} W/kg"
    long = {
        _WORST: f"{case} {_HEAD_AND_BODY}" if exposure is Exposure.BODY else case,
        _METHOD: _measured(worst.result.row.radio.sar_report),
    }
    return entries(short, long | _beside(certificate, results))


def _fields(certificate: Certificate) -> Iterator[PaperBlock]:
    """The block is filled once for each method, since their values cannot be compared."""
    rules = certificate.assessment.rules
    mobile = list(filter(_is_mobile, certificate.results))
    near = [each for each in certificate.results if not _is_mobile(each) and not _is_for_sar(each)]
    used = routes_used(certificate)
    if rules.far_field in used:
        yield from (title("Fields: the far field"), _far_field(certificate, mobile))
    if rules.measured_density in used:
        yield from (title("Fields: reported power density"), _reported_density(certificate, near))
    if certificate.surveys:
        yield from (title("Fields: around a coil"), _surveyed(certificate))
    exempt = [*([] if rules.far_field in used else mobile), *([] if rules.measured_density in used else near)]
    if exempt or not (mobile or near or certificate.surveys):
        yield title("Fields: exempt radios" if exempt else "Fields")
        yield _not_evaluated(certificate, (_SEVERAL, _POPULATION, _DUTY, _STANDARD, _DISTANCE, _VALUE), exempt)


def routes_used(certificate: Certificate) -> set[Route | None]:
    """Those that decide a channel, or give a term of a sum."""
    deciding = {result.decision.route for result in certificate.results}
    return deciding | {part.term.route for total in certificate.sums for part in total.parts}


def _far_field(certificate: Certificate, results: Sequence[Result]) -> Entries:
    """A channel that is exempt by its EIRP may still come nearest to the reference level, so it counts too."""
    worst = _worst(_figures(certificate.assessment.rules.far_field, results))
    short = _conditions(certificate, _names(results), _duty(worst.result)) | _density(worst, worst.check.distance_mm)
    long = {_WORST: f"{named(worst.result)}.", _METHOD: "Calculated, from the EIRP, for the far field."}
    return entries(short, long | _beside(certificate, results))


def _reported_density(certificate: Certificate, results: Sequence[Result]) -> Entries:
    worst = _worst(_figures(certificate.assessment.rules.measured_density, results))
    distance_mm = float(worst.result.row.sides_mm[worst.result.side])
    short = _conditions(certificate, _names(results), _duty(worst.result)) | _density(worst, distance_mm)
    long = {_WORST: f"{named(worst.result)}.", _METHOD: _measured(worst.result.row.radio.density_report)}
    return entries(short, long | _beside(certificate, results))


def _density(worst: _Figure, distance_mm: float) -> dict[str, str]:
    value, limit = worst.route.shown(worst.check)
    return {_DISTANCE: _metres(distance_mm), _VALUE: f"{value} W/m² (limit {limit})"}


class _Reading(NamedTuple):
    survey: Survey
    total: Total
    term: FieldTerm

    @property
    def distance_mm(self) -> float:
        return float(self.survey.coil.readings[self.term.at].probe_distance_mm or 0)


def _surveyed(certificate: Certificate) -> Entries:
    surveys = certificate.surveys
    readings: dict[Field, list[_Reading]] = defaultdict(list)
    for survey in surveys:
        for total in (total for spot in survey.own.spots for total in spot.totals):
            readings[total.kind.field] += [_Reading(survey, total, term) for term in total.terms]
    worst = {field: max(readings[field], key=lambda each: each.term.ratio) for field in Field if readings[field]}
    values = []
    cases = []
    for field, (survey, total, term) in worst.items():
        value, limit = against(term.value, term.limit)
        values.append(f"{field}: {value} {field.unit} (limit {limit})")
        cases.append(f"{field}: {survey.coil.name}, {brief(term.frequency_mhz)} MHz, {total.where}.")
    coils = {survey.coil.name for survey in surveys}
    short = _conditions(certificate, coils, "100 % (none is applied)")
    short[_DISTANCE] = "; ".join(dict.fromkeys(_metres(each.distance_mm) for each in worst.values()))
    short[_VALUE] = "\n".join(values)
    probes = "; ".join(dict.fromkeys(filter(None, (survey.coil.probe for survey in surveys))))
    long = {_WORST: "\n".join(cases), _METHOD: f"Measured. Probe: {probes or NOT_AVAILABLE}."}
    sums = [_highest_of_survey(surveys), *_highest_sum(certificate, coils, set(Exposure))]
    return entries(short, long | {"Highest sum": "\n".join(sums)})


def _highest_of_survey(surveys: Sequence[Survey]) -> str:
    value, survey, key = max(
        ((value, survey, key) for survey in surveys for key, value in survey.together.items()), key=lambda each: each[0]
    )
    coils = " + ".join((survey.coil.name, *survey.company.names))
    return f"{coils} ({survey.own.highest[key].kind.label}): {against(value, 1)[0]} ≤ 1"


def _figures(route: Route, results: Sequence[Result]) -> list[_Figure]:
    checks = ((result, route.check(result.source)) for result in results if result.source)
    return [_Figure(result, route, check) for result, check in checks if check]


def _worst(figures: Sequence[_Figure]) -> _Figure:
    """A reported figure stands for all of a radio's modes, and that with the highest duty cycle is named."""
    return max(figures, key=lambda each: (each.check.ratio, each.result.row.mode.duty_percent))


def _not_evaluated(certificate: Certificate, labels: Sequence[str], exempt: Sequence[Result]) -> Entries:
    if not exempt:
        return entries(dict.fromkeys((*labels, _METHOD), NOT_APPLICABLE), {})
    duty = _duty(max(exempt, key=lambda result: result.row.mode.duty_percent))
    short = dict.fromkeys(labels, NOT_PERFORMED) | _conditions(certificate, _names(exempt), duty)
    return entries(short | {_METHOD: NOT_PERFORMED}, _beside(certificate, exempt))


def _conditions(certificate: Certificate, names: set[str], duty: str) -> dict[str, str]:
    assessment = certificate.assessment
    return {
        _SEVERAL: _several(certificate, names),
        _POPULATION: _LIMITS_FOR[assessment.device.population],
        _DUTY: duty,
        _STANDARD: assessment.rules.name,
    }


def _several(certificate: Certificate, names: set[str]) -> str:
    if any(names.intersection(total.radios) for total in certificate.sums):
        return "Yes, at the same time"
    return "Yes" if len(certificate.members) > 1 or any(result.ports for result in certificate.results) else "No"


def _names(results: Sequence[Result]) -> set[str]:
    return {result.row.radio.name for result in results}


def _beside(certificate: Certificate, results: Sequence[Result]) -> dict[str, str]:
    """What else bears on a block: the radios that are exempt, and the sums."""
    radios: dict[str, dict[str, None]] = defaultdict(dict)
    for result in results:
        if is_exempt(result, certificate) and result.decision.route:
            radios[result.decision.route.citation][result.row.radio.name] = None
    evaluated = _names([result for result in results if not is_exempt(result, certificate)])
    exempt = (
        f"{', '.join(f'{name} in part' if name in evaluated else name for name in names)}, by {citation}."
        for citation, names in radios.items()
    )
    sums = _highest_sum(certificate, _names(results), {result.exposure for result in results})
    found = {"Exempt": "\n".join(exempt), "Highest sum": "".join(sums)}
    return {label: text for label, text in found.items() if text}


def _highest_sum(certificate: Certificate, names: set[str], exposures: set[Exposure]) -> list[str]:
    sums = [total for total in certificate.sums if names.intersection(total.radios) and total.exposure in exposures]
    highest = max(sums, key=lambda total: total.ratio or 0, default=None)
    return [f"{highest.name}: {highest.working}"] if highest else []


def _duty(result: Result) -> str:
    return f"{plain(result.row.mode.duty_percent)} %"


def millimetres(result: Result) -> str:
    return f"{plain(result.row.sides_mm[result.side])} mm"


def _metres(distance_mm: float) -> str:
    return f"{brief(distance_mm / 1000)} m"


def _measured(report: str) -> str:
    return f"Measured. Report: {report or NOT_AVAILABLE}."
