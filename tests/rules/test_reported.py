"""Results from another report. Expected figures are worked by hand."""

from decimal import Decimal

import pytest

from evaluations.rules.engine import assess
from evaluations.rules.inputs import Separation
from evaluations.rules.registry import RULE_SETS
from tests.builders import channel, codes, device, evaluated, radio, result

BLE = radio(channel(2480, "2 mW"), name="BLE", gain=0)
UWB = radio(channel(7987.2, "0.037 mW"), name="UWB", gain=0)


@pytest.mark.parametrize(
    ("rules", "population", "limit"),
    [
        ("fcc-d01", "general", 10),
        ("fcc-d04", "occupational", 50),
        ("ised-6", "general", 30.494),
        ("eu", "general", 10),
    ],
)
@pytest.mark.parametrize(("density", "verdict"), [(6.46, "pass"), (51, "fail")])
def test_a_reported_density_decides_where_no_exemption_does(rules, population, limit, density, verdict):
    found = result(rules, 28000, 27, population, density_w_m2=density)
    assert (found["route"], found["value"], found["verdict"]) == ("measured-density", density, verdict)
    assert found["limit"] == pytest.approx(limit, rel=1e-4)


@pytest.mark.parametrize("rules", RULE_SETS)
@pytest.mark.parametrize(("mhz", "mm"), [(6000, 5), (6505, 200)])
def test_a_density_stands_only_for_portable_channels_above_6_ghz(rules, mhz, mm):
    summary = evaluated(rules, radio(channel(mhz, 40), gain=0, mm=mm, density_w_m2=1))
    assert summary["verdict"] != "pass"
    assert "unused-density" in codes(summary)


def test_an_exemption_comes_first_and_does_not_hide_a_density_over_the_limit():
    assert result("fcc-d04", 7987.2, -3, gain=0, density_w_m2=1)["route"] == "one-mw"
    summary = evaluated("fcc-d04", radio(channel(7987.2, -3), gain=0, density_w_m2=11))
    assert (summary["verdict"], "density-above-limit" in codes(summary)) == ("incomplete", True)


@pytest.mark.parametrize(("rules", "ratio"), [("fcc-d01", 0.646 + 0.052493), ("fcc-d04", 0.646 + 0.736048)])
def test_a_density_adds_to_sar(rules, ratio):
    high = radio(channel(6505, 18), name="High", gain=3, density_w_m2=6.46)
    assert evaluated(rules, high, BLE, together=True)["simultaneous"][0]["ratio"] == pytest.approx(ratio, rel=1e-5)


def test_the_splsr_does_not_excuse_a_sum_with_a_density():
    radios = [radio(channel(2437, 18), name=name, sar_1g_w_kg=0.6) for name in "AB"]
    high = radio(channel(6505, 18), name="High", density_w_m2=9)
    apart = (Separation(("A", "B"), Decimal(100)),)
    assert evaluated("fcc-d01", *radios, high, together=True, separations=apart)["verdict"] == "fail"


@pytest.mark.parametrize(("rules", "ble"), [("fcc-d01", 0.052493), ("fcc-d04", 0.736048)])
def test_a_bound_gives_uwb_its_term_only_when_it_is_chosen(rules, ble):
    assert evaluated(rules, UWB, BLE, together=True)["verdict"] != "pass"
    summary = evaluated(rules, UWB, BLE, together=True, options=["bound-density"])
    assert summary["verdict"] == "pass"
    assert summary["simultaneous"][0]["ratio"] == pytest.approx(0.00925 + ble, rel=1e-5)


@pytest.mark.parametrize(("power", "verdict"), [("4 mW", "pass"), ("4.1 mW", "not_covered")])
def test_a_bound_over_the_limit_shows_nothing(power, verdict):
    assert result("fcc-d01", 7987.2, power, options=["bound-density"], gain=0)["verdict"] == verdict


@pytest.mark.parametrize(
    ("rules", "sar", "limit", "verdict"),
    [("ised-5", 1.12, 1.6, "pass"), ("ised-6", 1.61, 1.6, "fail"), ("eu", 1.9, 2, "pass"), ("eu", 2.1, 2, "fail")],
)
def test_a_reported_sar_decides_in_every_market(rules, sar, limit, verdict):
    summary = evaluated(rules, radio(channel(2437, 17), gain=1, sar_1g_w_kg=sar))
    found = summary["results"][0]
    assert (found["route"], found["limit"], summary["verdict"]) == ("measured-sar", limit, verdict)


@pytest.mark.parametrize("rules", ["ised-6", "eu"])
def test_a_sar_does_not_stand_for_nerve_stimulation(rules):
    assert result(rules, 6.78, 20, gain=0, sar_1g_w_kg=0.1)["verdict"] == "not_covered"


def test_a_watch_is_summed_at_the_wrist_under_the_labs_name():
    wifi = radio(channel(2437, 17), name="Wi-Fi", mm=None, extremity_distance_mm=0, gain=0, sar_10g_w_kg=2)
    ble = radio(channel(2450, "3 mW"), name="BLE", mm=None, extremity_distance_mm=0, gain=0)
    summary = evaluated("ised-6", wifi, ble, together=True, extremity_name="wrist")
    total = summary["simultaneous"][0]
    assert (total["name"], total["ratio"]) == ("Wi-Fi + BLE (wrist)", pytest.approx(2 / 4 + 0.25 * 3 / 7.5))
    assert summary["results"][0]["exposure_name"] == "wrist"


@pytest.mark.parametrize(("mhz", "is_stated"), [(6025, True), (6185, False)])
def test_ised_says_when_a_density_stands_for_a_channel_that_starts_below_6_ghz(mhz, is_stated):
    wide = device(radio(channel(mhz, 18, bandwidth_mhz=160), gain=0, density_w_m2=5))
    check = assess(wide, RULE_SETS["ised-6"]).results[0].decision.check
    assert any("starts below" in choice for choice in check.choices) is is_stated
