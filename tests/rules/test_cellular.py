"""The highest antenna gain. 8.30 dBi is from a filed exhibit; the rest is arithmetic from the rules' limits."""

import pytest
from pytest import approx

from evaluations.forms.channel_plans import cellular_plans
from evaluations.rules.inputs.band_names import band_number
from tests.builders import channel, codes, evaluated, radio, with_mode


def module(band, mhz, dbm, gain=None, name="A", **more):
    one = radio(channel(mhz, dbm), name=name, mm=200, gain=gain, at_highest_gain=gain is None, **more)
    return with_mode(one, cellular_band=band)


@pytest.mark.parametrize(
    ("rules", "one", "by_exposure", "by_power", "highest", "decides"),
    [
        ("fcc-d01", module("GSM 850", 836.6, 32.13, duty=25), 8.30, 8.47, 8.3, "exposure"),
        ("fcc-d01", module("GSM 1900", 1880, 30, duty=25), 13.03, 3.01, 3.0, "power"),
        ("fcc-d04", module("LTE 13", 782, 24), 10.16, 12.92, 10.1, "exposure"),
        ("fcc-d01", module("NR 66", 1745, 24), 13.01, 6.00, 6.0, "power"),
        ("fcc-d01", module("LTE 48", 3600, 24), 13.01, -1.00, -1.0, "power"),
        ("ised-6", module("LTE 13", 782, 24), 6.95, 12.92, 6.9, "exposure"),
    ],
)
def test_a_module_passes_at_its_highest_gain(rules, one, by_exposure, by_power, highest, decides):
    summary = evaluated(rules, one)
    (gain,) = summary["max_gain"]
    assert (gain["exposure_gain_dbi"], gain["power_gain_dbi"]) == approx((by_exposure, by_power), abs=0.006)
    assert (gain["max_gain_dbi"], gain["decided_by"], summary["verdict"]) == (highest, decides, "pass")


def test_beside_another_radio_it_has_what_that_leaves():
    wifi = radio(channel(2437, 28), name="Wi-Fi", mm=200, basis="eirp")
    summary = evaluated("fcc-d01", module("LTE 13", 782, 24), wifi, together=True)
    assert (summary["max_gain"][0]["colocated_gain_dbi"], summary["verdict"]) == (9.5, "pass")


def test_with_nothing_left_there_is_no_gain():
    wifi = radio(channel(2437, 38), name="Wi-Fi", mm=200, basis="eirp")
    summary = evaluated("fcc-d01", module("LTE 13", 782, 24), wifi, together=True)
    assert (summary["max_gain"][0]["colocated_gain_dbi"], summary["verdict"]) == (None, "fail")


def test_two_modules_share_equally():
    summary = evaluated("fcc-d01", module("LTE 13", 782, 24), module("NR 13", 782, 24, name="B"), together=True)
    assert [each["colocated_gain_dbi"] for each in summary["max_gain"]] == [7.1, 7.1]


def test_a_band_with_no_known_limit_gets_the_gain_by_exposure_alone():
    (gain,) = evaluated("fcc-d01", module("LTE 3", 1750, 24))["max_gain"]
    assert (gain["power_gain_dbi"], gain["max_gain_dbi"]) == (None, 13.0)


def test_the_lab_can_enter_another_limit():
    (gain,) = evaluated("fcc-d01", with_mode(module("LTE 13", 782, 24), eirp_limit_dbm=30))["max_gain"]
    assert gain["max_gain_dbi"] == 6


@pytest.mark.parametrize(("gain", "found"), [(6, False), (6.01, True)])
def test_a_gain_above_the_limit_of_the_band_is_a_finding(gain, found):
    assert ("gain-above-band-limit" in codes(evaluated("fcc-d01", module("LTE 66", 1745, 24, gain)))) is found


def test_a_portable_module_has_no_highest_gain_and_needs_a_gain_where_the_rule_does():
    summary = evaluated("ised-6", radio(channel(782, 0), at_highest_gain=True))
    assert (summary["max_gain"], summary["verdict"]) == ([], "incomplete")


@pytest.mark.parametrize(
    ("name", "number"),
    [
        ("LTE 13", 13),
        ("NR n71", 71),
        ("LTE Band 4", 4),
        ("GSM 850", 5),
        ("WCDMA V", 5),
        ("NB-IoT 12", 12),
        ("GSM 13", None),
    ],
)
def test_the_names_of_bands(name, number):
    assert band_number(name) == number


def test_every_planned_channel_lies_in_its_band():
    for plan in cellular_plans():
        for band in plan["bands"]:
            channels = (channel(mhz, 0) for mhz in band["channels"].values())
            one = with_mode(radio(*channels, mm=200, gain=0), cellular_band=f"{plan['name']} {band['name']}")
            assert evaluated("fcc-d01", one)["verdict"] == "pass", (plan["name"], band)
