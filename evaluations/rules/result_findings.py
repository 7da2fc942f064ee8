"""What a reviewer should know about the results, whatever the rule set."""

from collections.abc import Collection, Iterator, Sequence
from decimal import Decimal

from .input_findings import ERROR, WARNING, row_finding
from .inputs import Antenna, Basis, Device, Exposure, Group, Place, Population, Radio, Side
from .max_gain import MaxGain, no_highest_gain
from .numbers import figure, within
from .results import Finding, Result, Sum
from .route import Unconfirmed
from .rule_set import RuleSet
from .simultaneous import ByRadio, sums_of

# The lowest limit that any market sets, in W/kg.
_SAR_LIMITS_W_KG = {
    Population.GENERAL: {Exposure.BODY: 1.6, Exposure.EXTREMITY: 4.0},
    Population.OCCUPATIONAL: {Exposure.BODY: 8.0, Exposure.EXTREMITY: 20.0},
}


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


def _missing_gain(result: Result) -> Finding:
    radio, place = result.row.radio, Place(result.row.place.radio)
    if radio.at_highest_gain:
        return no_highest_gain(radio, place)
    if lacking := [antenna.name for antenna in radio.antennas if radio.gain_of(antenna) is None]:
        message = f"{radio.name}: enter the antenna gain of {', '.join(lacking)}. It cannot be evaluated without it."
        return Finding("missing-gain", ERROR, message, place, "antennas")
    message = f"{radio.name}: enter the antenna gain. Its power cannot be evaluated without it."
    return Finding("missing-gain", ERROR, message, place, "gain_dbi")


def _reported(part: Radio | Antenna) -> Iterator[tuple[Side, Decimal, str]]:
    """Each SAR, with the input that holds it."""
    for exposure, field in ((Exposure.BODY, "sar_1g_w_kg"), (Exposure.EXTREMITY, "sar_10g_w_kg")):
        if (sar_w_kg := part.reported_sar_w_kg(exposure)) is not None:
            yield Side(exposure), sar_w_kg, field
    for position, sar_w_kg in part.position_sar_w_kg or ():
        yield Side(Exposure.BODY, position), sar_w_kg, "position_sar_w_kg"


def unused_sar_findings(device: Device, by_radio: ByRadio) -> Iterator[Finding]:
    """And those on a SAR over the limit, which no exemption may hide, used or not."""
    for index, radio in enumerate(device.radios):
        parts: list[Radio | Antenna] = [radio, *radio.antennas]
        for part in parts:
            own = [each for each in by_radio[radio.name] if part is radio or each.antenna_port == part.name]
            for side, sar_w_kg, field in _reported(part):
                here = [each for each in own if _is_at(each, side)]
                is_used = any(
                    each.by_reported_sar and each.decision.check.value == float(sar_w_kg)
                    for each in here
                    if each.decision.check
                )
                limit_w_kg = _SAR_LIMITS_W_KG[device.population][side.exposure]
                name = radio.name if part is radio else f"{radio.name}, {part.name}"
                about = f"{name}: its reported {side.position or side.exposure.label} SAR, {sar_w_kg} W/kg, is"
                place, field = Place(index), field if part is radio else "antennas"
                is_over = not within(float(sar_w_kg), limit_w_kg)
                if is_over and here:
                    message = f"{about} above the limit of {limit_w_kg} W/kg. Check it, or lower the power."
                    yield Finding("sar-above-limit", ERROR, message, place, field)
                if not is_used:
                    why = "No route here takes it; check it." if here else "Enter the distance that it is for."
                    # A slip in a position's name would leave that position to its estimate.
                    is_error = not here and (is_over or side.position is not None)
                    yield Finding(
                        "unused-sar", ERROR if is_error else WARNING, f"{about} not used. {why}", place, field
                    )
                elif side.position is None and any(each.position for each in here):
                    message = f"{about} taken for the nearest position and each that needs a test. Confirm that."
                    yield Finding("sar-without-position", WARNING, message, place, field)


def _is_at(result: Result, side: Side) -> bool:
    at_position = side.position is None or (result.position or "").casefold() == side.position.casefold()
    return result.exposure is side.exposure and at_position


def relied_on(
    results: Sequence[Result], sums: Sequence[Sum], gains: Sequence[MaxGain] = ()
) -> dict[Unconfirmed, Place]:
    """The unconfirmed values behind these results, each with the first radio that rests on it."""
    places: dict[Unconfirmed, Place] = {}
    for result in results:
        for value in result.decision.check.unconfirmed if result.decision.check else ():
            places.setdefault(value, Place(result.row.place.radio))
    for value in (
        *(value for total in sums for value in total.unconfirmed),
        *(value for gain in gains for value in gain.unconfirmed),
    ):
        places.setdefault(value, Place())
    return places


def unconfirmed_findings(
    results: Sequence[Result], sums: Sequence[Sum], confirmed: Collection[str], gains: Sequence[MaxGain] = ()
) -> Iterator[Finding]:
    for value, place in relied_on(results, sums, gains).items():
        if value.key not in confirmed:
            message = (
                f"A result rests on {value.value}, not yet checked against the original. "
                f"Check it in {value.clause}, and have an admin record that."
            )
            field = "groups" if place.radio is None else "name"
            yield Finding("unconfirmed-value", WARNING, message, place, field)


def undeclared_findings(device: Device, by_radio: ByRadio, rules: RuleSet) -> Iterator[Finding]:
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
