"""Conversions between the ways that power is stated."""

import math

DIPOLE_GAIN_DBI = 2.15
# From EIRP = (E·d)²/30: 120 dB for µV to V, less 30 dB for W to mW, plus 10·log(30).
FIELD_TO_EIRP_DB = 90 + 10 * math.log10(30)


def from_db(level_db: float) -> float:
    """dBm to mW, or dBi to a numeric gain."""
    return 10 ** (level_db / 10)


def to_db(ratio: float) -> float:
    return 10 * math.log10(ratio)


def field_to_eirp_dbm(field_dbuv_m: float, distance_m: float) -> float:
    return field_dbuv_m + 20 * math.log10(distance_m) - FIELD_TO_EIRP_DB
