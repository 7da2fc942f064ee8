"""Conversions between the ways that power is stated."""

import math

DIPOLE_GAIN_DBI = 2.15
UT_PER_A_M = 1.2566
# From EIRP = (E·d)²/30: 120 dB for µV to V, less 30 dB for W to mW, plus 10·log(30).
FIELD_TO_EIRP_DB = 90 + 10 * math.log10(30)
FIELD_UNITS = ("mw/cm2", "w/m2", "v/m", "a/m")
_FREE_SPACE_OHMS = 120 * math.pi


def from_db(level_db: float) -> float:
    """dBm to mW, or dBi to a numeric gain."""
    return 10 ** (level_db / 10)


def to_db(ratio: float) -> float:
    return 10 * math.log10(ratio)


def field_to_eirp_dbm(field_dbuv_m: float, distance_m: float) -> float:
    return field_dbuv_m + 20 * math.log10(distance_m) - FIELD_TO_EIRP_DB


def far_field(eirp_mw: float, distance_mm: float) -> dict[str, float]:
    """The power density and the field strengths at a distance, by unit."""
    return in_field_units(eirp_mw / (4 * math.pi * (distance_mm / 10) ** 2))


def in_field_units(density_mw_cm2: float) -> dict[str, float]:
    """A plane wave's power density, by unit."""
    field_v_m = math.sqrt(10 * density_mw_cm2 * _FREE_SPACE_OHMS)
    return {
        "mw/cm2": density_mw_cm2,
        "w/m2": 10 * density_mw_cm2,
        "v/m": field_v_m,
        "a/m": field_v_m / _FREE_SPACE_OHMS,
    }
