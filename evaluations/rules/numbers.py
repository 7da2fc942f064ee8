"""Rounding, comparing and printing. Every page and PDF prints its figures through here."""

from decimal import ROUND_HALF_UP, Context, Decimal

# Binary floats carry noise near the 16th digit. Twelve digits drop the noise and keep every real tie.
_TRUSTED_DIGITS = 12
_NOISE = 10.0**-_TRUSTED_DIGITS
_HALF_UP = Context(prec=60, rounding=ROUND_HALF_UP)
_UNIT_LABELS = {"mW/cm2": "mW/cm²", "W/m2": "W/m²"}


def _exact(value: float) -> Decimal:
    return Decimal(f"{value:.{_TRUSTED_DIGITS}g}")


def round_half_up(value: float, places: int = 0) -> Decimal:
    return _exact(value).quantize(Decimal(1).scaleb(-places), context=_HALF_UP)


def within(value: float, limit: float) -> bool:
    """Whether `value` is at or under `limit`. Equality complies."""
    return value <= limit * (1 + _NOISE)


def fixed(value: float, places: int) -> str:
    rounded = round_half_up(value, places)
    return format(rounded if rounded else abs(rounded), "f")


def figure(value: float, digits: int | None = None) -> str:
    """`digits` significant digits: by default four, or three under 1. Whole digits are never dropped."""
    if value == 0:
        return "0"
    digits = digits or (4 if abs(value) >= 1 else 3)
    magnitude = _exact(value).adjusted()
    if magnitude < -6:
        return f"{value:.{digits - 1}e}"
    return fixed(value, max(0, digits - 1 - magnitude))


def brief(value: float) -> str:
    """A figure that was typed or tabulated, without trailing zeros."""
    return format(_exact(value).normalize(), "f")


def against(value: float, limit: float) -> tuple[str, str]:
    """Print a value and its limit with enough digits that an excess can be seen."""
    shown = figure(value), figure(limit)
    for digits in range(5, _TRUSTED_DIGITS + 1):
        if within(value, limit) or float(shown[0]) > float(shown[1]):
            break
        shown = figure(value, digits), figure(limit, digits)
    return shown


def unit_label(unit: str) -> str:
    return _UNIT_LABELS.get(unit, unit)
