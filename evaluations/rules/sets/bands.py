"""Limits that are defined band by band."""

from collections.abc import Callable, Sequence

# Lowest and highest frequency in MHz, and the limit as a function of frequency in MHz.
Bands = Sequence[tuple[float, float, Callable[[float], float]]]


def limit_at(bands: Bands, frequency_mhz: float) -> float | None:
    """On an edge that two bands share, the lower limit. None outside them all."""
    limits = (limit(frequency_mhz) for low, high, limit in bands if low <= frequency_mhz <= high)
    return min(limits, default=None)
