"""Wireless chargers. A coil's field at 3 m says nothing of the power that it delivers, so no power route applies."""

import re
from collections.abc import Iterator
from dataclasses import replace

from .inputs import MOBILE_FROM_MM, Coil, Device, Place, Radio, plain, technologies_in
from .inputs.technology import CHARGER_WORDS, folded_name
from .results import Finding, Severity
from .surveys.limits import SurveyRules

_NOT_COVERED = "A wireless charger's fields must be measured around it{}. No power route applies."
CHARGERS_BELOW_MHZ = 30
# Up to here, nearly every radio is a coil.
_MUST_SAY_MHZ = 10


def not_covered(rules: SurveyRules) -> str:
    return _NOT_COVERED.format(f" ({rules.name})")


def chargers_in(device: Device) -> set[str]:
    """The radios that transfer power, or are named as if they did and have not denied it."""
    return {radio.name for radio in device.radios if radio.power_transfer == "yes" or _seems_one(radio, device)}


def with_power_transfer(radio: Radio, answer: str) -> Radio:
    """For a radio that could be a charger, and has not said."""
    is_open = not radio.power_transfer and _lowest_mhz(radio) < CHARGERS_BELOW_MHZ
    return replace(radio, power_transfer=answer) if is_open else radio


def _lowest_mhz(radio: Radio) -> float:
    frequencies_mhz = (float(channel.frequency_mhz) for mode in radio.modes for channel in mode.channels)
    return min(frequencies_mhz, default=CHARGERS_BELOW_MHZ)


def _seems_one(radio: Radio, device: Device) -> bool:
    if radio.power_transfer or _lowest_mhz(radio) >= CHARGERS_BELOW_MHZ:
        return False
    names = [radio.name, radio.antenna_type, *(mode.name for mode in radio.modes)]
    # A charger may have an NFC reader too.
    if not technologies_in(" ".join(names)):
        names.append(device.product)
    return bool(re.search(CHARGER_WORDS, folded_name(" ".join(names))))


def charger_findings(device: Device) -> Iterator[Finding]:
    for index, radio in enumerate(device.radios):
        if radio.power_transfer == "yes":
            message = (
                f"{radio.name} transfers power. {_NOT_COVERED.format('')} Enter the readings as a survey, in its place."
            )
        elif _seems_one(radio, device) or (not radio.power_transfer and _lowest_mhz(radio) < _MUST_SAY_MHZ):
            message = (
                f"{radio.name}: say whether it transfers power, as a wireless charger does. If it does, its fields "
                "must be measured, and these figures cannot show that it passes."
            )
        else:
            continue
        yield Finding("power-transfer", Severity.ERROR, message, Place(index), "power_transfer")


def portable_findings(device: Device, rules: SurveyRules) -> Iterator[Finding]:
    """One unit cannot be both mobile only and at the body. A radio's distance may be caution, so this only warns."""
    if not rules.has_fcc_conditions:
        return
    for index, coil in enumerate(device.coils):
        if not coil.is_charger or coil.fcc_inquiry or (coil.distance_mm or 0) < MOBILE_FROM_MM:
            continue
        for radio in device.radios:
            nearest_mm = min(radio.distances_mm.values(), default=None)
            if nearest_mm is not None and nearest_mm < MOBILE_FROM_MM and _may_share_a_unit(radio, coil):
                message = (
                    f"{coil.name} is said to be mobile only, but {radio.name} is evaluated at {plain(nearest_mm)} mm. "
                    "If the product is used that near, the FCC's fourth condition is not met. Check both distances."
                )
                yield Finding("portable-beside-charger", Severity.WARNING, message, field=f"coils.{index}.distance_mm")
                break


def _may_share_a_unit(radio: Radio, coil: Coil) -> bool:
    return not radio.housing or not coil.housing or radio.housing.casefold() == coil.housing.casefold()
