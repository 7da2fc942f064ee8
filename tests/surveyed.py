"""Coils with their readings, for tests."""

from decimal import Decimal

from evaluations.rules.inputs import Coil, Reading
from tests.builders import _figures

POSITIONS = ("top", "front", "back", "left", "right")


def reading(position="top", mhz=0.1277, e=3.1, h=0.199, load="full", mm=200, **more):
    figures = _figures({"probe_distance_mm": mm, "e_v_m": e, "h_a_m": h, **more})
    return Reading(Decimal(str(mhz)), position, load, **figures)


def around(**values):
    """The same reading at the top and the four sides."""
    return tuple(reading(position, **values) for position in POSITIONS)


def coil(readings=None, name="Pad", **more):
    """A 15 W pad that needs no inquiry, unless told otherwise."""
    usual = {"coil_power_w": 15, "client_touches": "yes", "distance_mm": 200}
    probe = {"probe": "Probe 1", "probe_calibrated": "2026-03-31", "uncertainty": "±1.2 dB"}
    return Coil(name, around() if readings is None else tuple(readings), **_figures(usual | probe | more))
