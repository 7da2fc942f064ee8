"""A survey's cell to the value of its input. Each function returns one, or raises `InputError`."""

import re
from contextlib import suppress
from datetime import datetime
from decimal import Decimal

from ...notation import Figure, Number, Style, converted, figures, fold, frequencies_mhz, number, quantity, unprotect
from ...rules.inputs import GLOSSARY, Coil, InputError, Reading
from .traits import UNITS, spelt

_YES = ("yes", "y", "true", "1", "是")
_NO = ("no", "n", "false", "0", "否")
_DATES = ("%Y-%m-%d", "%Y/%m/%d", "%Y.%m.%d", "%b %d %Y", "%B %d %Y", "%d %b %Y", "%d %B %Y", "%Y-%m-%d %H:%M:%S")
# The limits change their kind here, so neither edge of a range across one is the worse for certain.
_BREAKS_MHZ = (Decimal("0.1"), Decimal(10))


class OpenRangeError(InputError):
    """A range of frequencies that has no worst end."""


def field_in(text: str, unit: str, style: Style) -> tuple[str, Decimal]:
    """The name of the input, and its value. "<0.01" is taken at its bound."""
    bare = text if isinstance(text, Number) else re.sub(r"^[<≤] ?", "", spelt(text))
    figure = figures(bare, Style(unit, style.mark, style.certain))[0]
    if figure.unit not in UNITS:
        raise InputError("A field is in V/m, A/m, µT, mG or dBµA/m.")
    name = UNITS[figure.unit][1]
    return name, converted(name, figure)


def printed_in(text: str, unit: str, style: Style) -> Figure:
    if isinstance(text, Number):
        return Figure(Decimal(text).scaleb(2), "%") if text.percent else Figure(number(text, Style(mark=".")), unit)
    return figures(spelt(text), Style(unit, style.mark, style.certain))[0]


def frequency_in(text: str, unit: str, style: Style) -> tuple[Decimal, bool]:
    """And whether it is the top of a range, where the limits are lowest."""
    edges = frequencies_mhz(text, Style(unit, style.mark, style.certain))
    if any(edges[0] < break_mhz <= edges[-1] for break_mhz in _BREAKS_MHZ):
        raise OpenRangeError("The limits differ within this range. Give the frequency that was measured.")
    return edges[-1], len(edges) > 1


def amperes_of(name: str, value: Decimal) -> float:
    """A magnetic field in A/m, or an electric one as it is."""
    reading = Reading(Decimal(1), **{name: value})  # type: ignore[arg-type]
    return float(value) if reading.magnetic_a_m is None else reading.magnetic_a_m


def input_in(name: str, text: str, unit: str, style: Style) -> Decimal | str | bool:
    """For one of a coil's own."""
    if name in GLOSSARY:
        return quantity(name, text, Style(unit, style.mark, style.certain))
    if name in ("client_touches", "power_transfer", "with_all_coils"):
        if fold(text) not in (*_YES, *_NO):
            raise InputError("Say yes or no.")
        is_yes = fold(text) in _YES
        return is_yes if name == "with_all_coils" else ("yes" if is_yes else "no")
    value = _date(text) if name == "probe_calibrated" else unprotect(str(text))
    Coil("Coil", **{name: value})  # type: ignore[arg-type]
    return value


def _date(text: str) -> str:
    """01/02/2026 could be in either month, so it stays as it is, and is refused."""
    words = " ".join(re.sub(r"(?<=[a-zA-Z])[-.]|-(?=[a-zA-Z])|,", " ", text).split())
    for form in _DATES:
        with suppress(ValueError):
            return datetime.strptime(words, form).date().isoformat()
    return text
