"""What a reviewer should know about the results, whatever the rule set."""

from collections.abc import Collection, Iterator, Sequence

from .input_findings import ERROR, WARNING, row_finding
from .inputs import Basis, Place
from .max_gain import MaxGain, no_highest_gain
from .numbers import figure, within
from .results import Finding, Result, Sum
from .route import Unconfirmed
from .surveys.survey import Survey


def result_findings(results: Sequence[Result]) -> Iterator[Finding]:
    for result in results:
        row, route, check = result.row, result.decision.route, result.decision.check
        if result.decision.needs_gain:
            yield _missing_gain(result)
        if route is None or check is None or result.source is None:
            continue
        if within(check.unrounded_value, check.limit) != check.passes:
            value, limit = route.shown(check)
            message = (
                f"the result is {figure(check.unrounded_value)} unrounded and {value} with the rule's rounding, "
                f"which decides, against {limit}. Confirm the power and the distance."
            )
            yield row_finding("rounding-decides", WARNING, row, "tune_up", message)
        is_worked_back = row.basis is not Basis.CONDUCTED and not result.source.takes_eirp_as_power
        if route.powers == (Basis.CONDUCTED,) and is_worked_back and (row.gain_dbi or 0) > 0:
            message = (
                f"{row.radio.name}: the conducted power is worked back from {row.basis.label}, so a higher gain "
                "lowers it. Confirm that the gain is not overstated."
            )
            yield Finding("gain-lowers-power", WARNING, message, Place(row.place.radio), "gain_dbi")
        if check.near_field:
            message = (
                f"the distance is inside λ/2π ({figure(result.source.near_field_mm, 3)} mm), where a far-field "
                "figure is only nominal. Consider measuring the fields."
            )
            yield row_finding("near-field", WARNING, row, "frequency_mhz", message)


def _missing_gain(result: Result) -> Finding:
    radio, place = result.row.radio, Place(result.row.place.radio)
    if radio.at_highest_gain:
        return no_highest_gain(radio, place)
    if lacking := [antenna.name for antenna in radio.antennas if radio.gain_of(antenna) is None]:
        message = f"{radio.name}: enter the antenna gain of {', '.join(lacking)}. It cannot be evaluated without it."
        return Finding("missing-gain", ERROR, message, place, "antennas")
    message = f"{radio.name}: enter the antenna gain. Its power cannot be evaluated without it."
    if result.row.basis is not Basis.CONDUCTED:
        message += " If the antenna cannot be reached, let the EIRP stand for the power."
    return Finding("missing-gain", ERROR, message, place, "gain_dbi")


def relied_on(
    results: Sequence[Result], sums: Sequence[Sum], gains: Sequence[MaxGain] = (), surveys: Sequence[Survey] = ()
) -> dict[Unconfirmed, Place]:
    """The unconfirmed values behind these results, each with the first radio that rests on it."""
    places: dict[Unconfirmed, Place] = {}
    for result in results:
        for value in result.decision.check.unconfirmed if result.decision.check else ():
            places.setdefault(value, Place(result.row.place.radio))
    for value in (
        *(value for total in sums for value in total.unconfirmed),
        *(value for gain in gains for value in gain.unconfirmed),
        *(value for survey in surveys for value in survey.unconfirmed),
    ):
        places.setdefault(value, Place())
    return places


def unconfirmed_findings(
    results: Sequence[Result],
    sums: Sequence[Sum],
    confirmed: Collection[str],
    gains: Sequence[MaxGain],
    surveys: Sequence[Survey],
) -> Iterator[Finding]:
    of_coils = {value: f"coils.{survey.own.index}.name" for survey in reversed(surveys) for value in survey.unconfirmed}
    for value, place in relied_on(results, sums, gains, surveys).items():
        if value.key not in confirmed:
            message = (
                f"A result rests on {value.value}, not yet checked against the original. "
                f"Check it in {value.clause}, and have an admin record that."
            )
            field = of_coils.get(value, "groups") if place.radio is None else "name"
            yield Finding("unconfirmed-value", WARNING, message, place, field)
