"""The six conditions of KDB 680106 D01 v04, under which a charger needs no inquiry to the FCC."""

import math
from decimal import Decimal
from typing import NamedTuple

from ..inputs import MOBILE_FROM_MM, Coil, plain
from ..inputs.coil import MOST_W
from ..numbers import brief, within
from .spots import only_beyond, percent

_BELOW_MHZ = 1
_HIGHEST_HARMONIC = 15
_HARMONIC_TOLERANCE = 0.01
_SHARE_OF_LIMIT = 0.5
_NOT_GIVEN = "Not given"


class Condition(NamedTuple):
    text: str
    answer: str
    # None while an input is missing.
    holds: bool | None


class Company(NamedTuple):
    """The other coils of a coil's housing."""

    # Those that run beside it and were off during its readings.
    names: tuple[str, ...] = ()
    # Whether nobody has said which coils run together, so that all are taken to.
    is_assumed: bool = False
    has_others: bool = False


def conditions(coil: Coil, alone: float | None, together: float | None, company: Company) -> tuple[Condition, ...]:
    """`alone` and `together` are the highest sums of squared ratios, where every field is given."""
    return (
        _frequency(coil),
        _power(coil),
        _contact(coil),
        _mobile(coil),
        Condition(
            f"At {MOBILE_FROM_MM // 10} cm and beyond, the fields are under 50 % of the limit.",
            *_from_20_cm(coil, _half(alone)),
        ),
        Condition(
            "That also holds with all coils that can run together at full load.",
            *_from_20_cm(coil, _all(coil, together, company)),
        ),
    )


def _frequency(coil: Coil) -> Condition:
    text = f"Power is transferred below {_BELOW_MHZ} MHz."
    strongest_a_m: dict[float, float] = {}
    for reading in coil.readings:
        mhz = float(reading.frequency_mhz)
        strongest_a_m[mhz] = max(reading.magnetic_a_m or 0, strongest_a_m.get(mhz, 0))
    carriers_mhz = sorted(mhz for mhz in strongest_a_m if not _is_harmonic(mhz, strongest_a_m))
    if not carriers_mhz:
        return Condition(text, _NOT_GIVEN, None)
    shown = (f"{brief(mhz * 1000)} kHz" if mhz < 1 else f"{brief(mhz)} MHz" for mhz in carriers_mhz)
    return Condition(text, ", ".join(shown), carriers_mhz[-1] < _BELOW_MHZ)


def _is_harmonic(mhz: float, strongest_a_m: dict[float, float]) -> bool:
    """A weaker field at a whole multiple of another frequency transfers no power of its own."""
    for lower_mhz, field_a_m in strongest_a_m.items():
        order = round(mhz / lower_mhz)
        is_multiple = math.isclose(mhz, order * lower_mhz, rel_tol=_HARMONIC_TOLERANCE)
        if 2 <= order <= _HIGHEST_HARMONIC and is_multiple and strongest_a_m[mhz] < field_a_m:
            return True
    return False


def _power(coil: Coil) -> Condition:
    text = f"Each coil puts out {MOST_W} W or less."
    if coil.coil_power_w is None:
        return Condition(text, _NOT_GIVEN, None)
    return Condition(text, f"{plain(coil.coil_power_w)} W", coil.coil_power_w <= MOST_W)


def _contact(coil: Coil) -> Condition:
    text = "At the highest load, the client touches the charger."
    if not coil.client_touches:
        return Condition(text, _NOT_GIVEN, None)
    touches = coil.client_touches == "yes"
    return Condition(text, "It touches" if touches else "It does not touch", touches)


def _mobile(coil: Coil) -> Condition:
    text = "The exposure is mobile only (47 CFR 2.1091)."
    if coil.distance_mm is None:
        return Condition(text, _NOT_GIVEN, None)
    return Condition(text, f"Used {plain(coil.distance_mm)} mm from people", coil.distance_mm >= MOBILE_FROM_MM)


def _half(squares: float | None) -> tuple[str, bool | None]:
    if squares is None:
        return "A field is missing", None
    share = math.sqrt(squares)
    holds = not within(_SHARE_OF_LIMIT, share)
    shown = percent(share)
    if holds and shown == percent(_SHARE_OF_LIMIT):
        shown = "just under 50 %"
    return f"The highest is {shown}", holds


def _from_20_cm(coil: Coil, judged: tuple[str, bool | None]) -> tuple[str, bool | None]:
    """A field that is low farther away says nothing of the one there. One that is high does."""
    if judged[1] and only_beyond(coil, Decimal(MOBILE_FROM_MM)):
        return f"Not measured at {MOBILE_FROM_MM // 10} cm", None
    return judged


def _all(coil: Coil, squares: float | None, company: Company) -> tuple[str, bool | None]:
    answer, holds = _half(squares)
    if coil.with_all_coils:
        return f"Measured with all of them. {answer}", holds
    if not company.names:
        return "No other coil runs beside it" if company.has_others else "One coil is declared", True
    return f"Added to {', '.join(company.names)}. {answer}", None if company.is_assumed and not holds else holds
