import pytest
from pytest import approx

from tests.builders import channel, codes, evaluated, radio, result
from tests.rules.published import FCC_19_126_TABLE_1, KDB_447498_D04_TABLE_B2, cells


def d04(*args, gain=0, **more):
    return result("fcc-d04", *args, gain=gain, **more)


@pytest.mark.parametrize(("mhz", "mm", "mw"), cells(KDB_447498_D04_TABLE_B2) + cells(FCC_19_126_TABLE_1))
def test_published_thresholds(mhz, mm, mw):
    found = d04(mhz, "1.1 mW", mm=mm)
    assert (found["route"], round(found["limit"], 0 if mw == int(mw) else 1)) == ("sar-based", mw)


@pytest.mark.parametrize(
    ("mhz", "power", "mm", "route", "verdict"),
    [
        (13.56, "1 mW", 0, "one-mw", "pass"),
        (13.56, "1.001 mW", 0, "one-mw", "fail"),
        (0.099, "1 mW", 5, None, "not_covered"),
        (0.1, "1 mW", 5, "one-mw", "pass"),
        (100_000, "1 mW", 5, "one-mw", "pass"),
        (100_001, "1 mW", 5, None, "not_covered"),
        (299.9, "2 mW", 5, "one-mw", "fail"),
        (300, "2 mW", 5, "sar-based", "pass"),
        (6000, "1.2 mW", 5, "sar-based", "pass"),
        (6000.1, "1.2 mW", 5, "one-mw", "fail"),
        (2480, "2.717 mW", 0, "sar-based", "pass"),
        (2480, "2.718 mW", 0, "sar-based", "fail"),
        (2450, "3060 mW", 400, "sar-based", "pass"),
        (2450, "3060 mW", 401, "erp-based", "pass"),
        (2450, "3061 mW", 200, "mpe", "pass"),
        (2450, "3061 mW", 199, "sar-based", "fail"),
        (2450, "6000 mW", 200, "mpe", "fail"),
        # λ/2π is 7.34 mm at 6.5 GHz.
        (6500, "1.5 mW", 7.3, "one-mw", "fail"),
        (6500, "1.5 mW", 7.4, "erp-based", "pass"),
    ],
)
def test_each_side_of_each_edge(mhz, power, mm, route, verdict):
    found = d04(mhz, power, mm=mm)
    assert (found["route"], found["verdict"]) == (route, verdict)


@pytest.mark.parametrize(
    ("mhz", "w_at_1_m"),
    [
        (0.3, 1920),
        (1.34, 1920),
        (1.35, 1893.0),
        (29, 4.1023),
        (30, 3.83),
        (300, 3.83),
        (301, 3.8528),
        (1499, 19.187),
        (1500, 19.2),
        (100_000, 19.2),
    ],
)
def test_erp_thresholds(mhz, w_at_1_m):
    found = d04(mhz, 10, mm=200_000)
    assert (found["route"], found["limit"]) == ("erp-based", approx(w_at_1_m * 200**2 * 1000, rel=1e-4))


def test_the_greater_of_power_and_erp_is_compared():
    assert d04(2450, "2 mW", gain=-5)["value"] == approx(2)
    assert d04(2450, "2 mW", gain=5.15)["value"] == approx(3.9905, abs=1e-4)


def test_the_gain_is_needed_only_above_1_mw():
    assert d04(2450, 0, gain=None)["verdict"] == "pass"
    assert d04(2450, 1, gain=None)["verdict"] == "incomplete"


def test_the_extremity_factor_is_applied_and_flagged_until_confirmed():
    watch = radio(channel(2480, "6 mW"), mm=None, extremity_distance_mm=0, gain=0)
    summary = evaluated("fcc-d04", watch)
    assert summary["results"][0]["limit"] == approx(2.5 * 2.717, abs=0.002)
    assert "unconfirmed-value" in codes(summary)
    assert "unconfirmed-value" not in codes(evaluated("fcc-d04", watch, confirmed=["d04-extremity"]))
