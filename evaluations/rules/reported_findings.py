"""A reported SAR or power density that is not used, or that is over its limit, which no exemption may hide."""

from collections.abc import Iterator
from decimal import Decimal

from .input_findings import ERROR, WARNING
from .inputs import Antenna, Device, Exposure, Place, Radio, Side, plain
from .numbers import figure, within
from .results import Finding, Result
from .rule_set import RuleSet
from .simultaneous import ByRadio
from .source import Source


def _reported(part: Radio | Antenna) -> Iterator[tuple[Side, Decimal, str]]:
    """Each SAR, with the input that holds it."""
    for exposure, field in ((Exposure.BODY, "sar_1g_w_kg"), (Exposure.EXTREMITY, "sar_10g_w_kg")):
        if (sar_w_kg := part.reported_sar_w_kg(exposure)) is not None:
            yield Side(exposure), sar_w_kg, field
    for position, sar_w_kg in part.position_sar_w_kg or ():
        yield Side(Exposure.BODY, position), sar_w_kg, "position_sar_w_kg"


def unused_sar_findings(device: Device, by_radio: ByRadio, rules: RuleSet) -> Iterator[Finding]:
    for index, radio in enumerate(device.radios):
        parts: list[Radio | Antenna] = [radio, *radio.antennas]
        for part in parts:
            own = [each for each in by_radio[radio.name] if part is radio or each.antenna_port == part.name]
            for side, sar_w_kg, field in _reported(part):
                here = [each for each in own if _is_at(each, side)]
                is_used = any(_takes(result, float(sar_w_kg), rules) for result in here)
                exposed = Source(0, 0, 0, side.exposure, population=device.population)
                limit_w_kg = rules.measured_sar.limit_w_kg(exposed)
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


def _takes(result: Result, sar_w_kg: float, rules: RuleSet) -> bool:
    """Where an exemption comes first, the SAR still stands ready for a sum."""
    source = result.source
    return source is not None and source.reported_sar_w_kg == sar_w_kg and rules.measured_sar.applies(source)


def _is_at(result: Result, side: Side) -> bool:
    at_position = side.position is None or (result.position or "").casefold() == side.position.casefold()
    return result.exposure is side.exposure and at_position


def unused_density_findings(device: Device, by_radio: ByRadio, rules: RuleSet) -> Iterator[Finding]:
    for index, radio in enumerate(device.radios):
        if radio.density_w_m2 is None:
            continue
        sources = [result.source for result in by_radio[radio.name] if result.source]
        checks = [check for source in sources if (check := rules.measured_density.check(source))]
        about = f"{radio.name}: its reported power density, {plain(radio.density_w_m2)} W/m², is"
        if sources and not checks:
            message = f"{about} not used. It stands only for portable channels above 6 GHz; check it."
            yield Finding("unused-density", WARNING, message, Place(index), "density_w_m2")
        elif not all(check.passes for check in checks):
            limit_w_m2 = figure(min(check.limit for check in checks))
            message = f"{about} above the limit of {limit_w_m2} W/m². Check it, or lower the power."
            yield Finding("density-above-limit", ERROR, message, Place(index), "density_w_m2")
