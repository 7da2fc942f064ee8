"""What a reviewer should know about the results, whatever the rule set."""

from collections.abc import Collection, Iterator, Mapping, Sequence

from .input_findings import ERROR, WARNING, row_finding
from .inputs import Basis, Device, Exposure, Group, Place
from .numbers import figure, within
from .results import Finding, Result, Sum
from .route import Unconfirmed
from .rule_set import RuleSet
from .simultaneous import sums_of

# The input, and the lowest limit that any market sets for it, in W/kg.
_REPORTED_SAR = {Exposure.BODY: ("sar_1g_w_kg", 1.6), Exposure.EXTREMITY: ("sar_10g_w_kg", 4.0)}


def result_findings(results: Sequence[Result]) -> Iterator[Finding]:
    for result in results:
        row, route, check = result.row, result.decision.route, result.decision.check
        if result.decision.needs_gain:
            message = f"{row.radio.name}: enter the antenna gain. Its power cannot be evaluated without it."
            yield Finding("missing-gain", ERROR, message, Place(row.place.radio), "gain_dbi")
        if route is None or check is None or result.source is None:
            continue
        if within(check.unrounded_value, check.limit) != check.passes:
            value, limit = route.shown(check)
            message = (
                f"the result is {figure(check.unrounded_value)} unrounded and {value} with the rule's rounding, "
                f"which decides, against {limit}. Confirm the power and the distance."
            )
            yield row_finding("rounding-decides", WARNING, row, "tune_up", message)
        if route.powers == (Basis.CONDUCTED,) and row.basis is not Basis.CONDUCTED and (row.gain_dbi or 0) > 0:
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


def unused_sar_findings(device: Device, by_radio: Mapping[str, Sequence[Result]]) -> Iterator[Finding]:
    for index, radio in enumerate(device.radios):
        for exposure, (field, lowest_limit_w_kg) in _REPORTED_SAR.items():
            sar_w_kg = radio.reported_sar_w_kg(exposure)
            if sar_w_kg is None or any(
                each.by_reported_sar and each.exposure is exposure for each in by_radio[radio.name]
            ):
                continue
            lacks_distance = exposure not in radio.distances_mm
            why = (
                "Enter the distance that it was measured for."
                if lacks_distance
                else "No route here takes it; check it."
            )
            message = f"{radio.name}: its reported {exposure.label} SAR, {sar_w_kg} W/kg, is not used. {why}"
            # A SAR over the limit must not hide behind a pass at the other exposure.
            hidden = lacks_distance and not within(float(sar_w_kg), lowest_limit_w_kg)
            yield Finding("unused-sar", ERROR if hidden else WARNING, message, Place(index), field)


def relied_on(results: Sequence[Result], sums: Sequence[Sum]) -> dict[Unconfirmed, Place]:
    """The unconfirmed values behind these results, each with the first radio that rests on it."""
    places: dict[Unconfirmed, Place] = {}
    for result in results:
        for value in result.decision.check.unconfirmed if result.decision.check else ():
            places.setdefault(value, Place(result.row.place.radio))
    for value in (value for total in sums for value in total.unconfirmed):
        places.setdefault(value, Place())
    return places


def unconfirmed_findings(
    results: Sequence[Result], sums: Sequence[Sum], confirmed: Collection[str]
) -> Iterator[Finding]:
    for value, place in relied_on(results, sums).items():
        if value.key not in confirmed:
            message = (
                f"A result rests on {value.value}, not yet checked against the original. "
                f"Check it in {value.clause}, and have an admin record that."
            )
            field = "groups" if place.radio is None else "name"
            yield Finding("unconfirmed-value", WARNING, message, place, field)


def undeclared_findings(device: Device, by_radio: Mapping[str, Sequence[Result]], rules: RuleSet) -> Iterator[Finding]:
    grouped = {name for group in device.groups for name in group.radios}
    for name in (name for name in by_radio if device.groups and name not in grouped):
        message = f"{name} is in no group, so it is taken never to transmit with another radio. Confirm that."
        yield Finding("radio-in-no-group", WARNING, message, field="groups")
    if len(device.radios) < 2 or device.groups or device.never_together:
        return
    everything = sums_of(Group(tuple(by_radio)), by_radio, rules)
    passes = bool(everything) and all(total.ratio is not None and within(total.ratio, 1) for total in everything)
    message = (
        "Say which radios transmit together, or that none do. "
        f"All of them at once would {'pass' if passes else 'not be shown to pass'}."
    )
    yield Finding("simultaneous-undeclared", WARNING if passes else ERROR, message, field="groups")
