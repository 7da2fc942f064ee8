import pytest
from pytest import approx

from evaluations.rules.engine import assess
from evaluations.rules.registry import RULE_SETS
from tests.builders import channel, device, radio, result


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
        (2450, 37, {"mm": 200, "population": "occupational"}, "reference-level", "pass"),
        (2450, 38, {"mm": 200, "population": "occupational"}, None, "not_covered"),
        (13.56, 20, {"mm": 200}, "low-power", "fail"),
    ],
)
def test_each_side_of_each_edge(mhz, dbm, more, route, verdict):
    found = eu(mhz, dbm, **more)
    assert (found["route"], found["verdict"]) == (route, verdict)


@pytest.mark.parametrize(("mhz", "w_m2"), [(10, 2), (400, 2), (402, 2.01), (1998, 9.99), (2000, 10), (300_000, 10)])
def test_reference_levels(mhz, w_m2):
    assert eu(mhz, 30, mm=10_000)["limit"] == approx(w_m2)


@pytest.mark.parametrize(("mhz", "limit_mw"), [(10_000, 40), (10_001, 20), (60_500, 20)])
def test_above_10_ghz_limbs_have_no_higher_level(mhz, limit_mw):
    assert eu(mhz, 10, mm=None, extremity_distance_mm=5)["limit"] == limit_mw


@pytest.mark.parametrize(("dbm", "verdict"), [(48, "pass"), (48.1, "fail")])
def test_a_pulse_may_reach_a_thousand_times_the_level(dbm, verdict):
    # 67 dBm is 5012 W, and over 4π × (0.2 m)² that is 9971 W/m². On average it would be a twentieth of the level.
    found = eu(9410, dbm, gain=19, duty=0.005, mm=200)
    assert (found["verdict"], found["value"]) == (verdict, approx(9.971 * 10 ** ((dbm - 48) / 10), rel=1e-3))


def test_the_shorter_averaging_time_is_stated_beside_a_duty_cycle():
    def choices(mhz, duty):
        (found,) = assess(device(radio(channel(mhz, 10), gain=0, duty=duty)), RULE_SETS["eu"]).results
        return " ".join(found.decision.check.choices)

    # 68 / 60^1.05
    assert "0.924 minutes" in choices(60_000, 50)
    assert "minutes" not in choices(60_000, 100) + choices(9000, 50)
