import pytest
from pytest import approx

from tests.builders import result


def eu(*args, gain=0, **more):
    return result("eu", *args, gain=gain, **more)


@pytest.mark.parametrize(
    ("more", "limit_mw"),
    [
        ({}, 20),
        ({"mm": None, "extremity_distance_mm": 0}, 40),
        ({"population": "occupational"}, 100),
        ({"mm": None, "extremity_distance_mm": 0, "population": "occupational"}, 200),
    ],
)
def test_low_power_levels(more, limit_mw):
    assert [eu(2450, f"{mw} mW", **more)["verdict"] for mw in (limit_mw, limit_mw + 0.01)] == ["pass", "fail"]


@pytest.mark.parametrize(
    ("mhz", "dbm", "more", "route", "verdict"),
    [
        (9.99, -20, {}, None, "not_covered"),
        (10, 0, {}, "low-power", "pass"),
        (2450, 20, {"mm": 199.9}, "low-power", "fail"),
        (2450, 20, {"mm": 200}, "reference-level", "pass"),
        (2450, 38, {"mm": 200}, "reference-level", "fail"),
        (2450, 20, {"mm": 200, "population": "occupational"}, "low-power", "pass"),
        (2450, 21, {"mm": 200, "population": "occupational"}, None, "not_covered"),
        (13.56, 20, {"mm": 200}, "low-power", "fail"),
    ],
)
def test_each_side_of_each_edge(mhz, dbm, more, route, verdict):
    found = eu(mhz, dbm, **more)
    assert (found["route"], found["verdict"]) == (route, verdict)


@pytest.mark.parametrize(("mhz", "w_m2"), [(10, 2), (400, 2), (402, 2.01), (1998, 9.99), (2000, 10), (300_000, 10)])
def test_reference_levels(mhz, w_m2):
    assert eu(mhz, 30, mm=10_000)["limit"] == approx(w_m2)
