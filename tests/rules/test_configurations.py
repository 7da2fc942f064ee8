"""Cable loss, antenna options, bystanders and housings. Expected figures are worked by hand."""

import math
from dataclasses import replace
from decimal import Decimal

import pytest

from evaluations.rules.conclusion import conclusion
from evaluations.rules.engine import assess
from evaluations.rules.inputs import Housing
from evaluations.rules.registry import RULE_SETS
from tests.builders import channel, codes, device, evaluated, mimo, named, radio, result, with_mode

LIST = named("Whip=2; Panel=8; Yagi=11")


def mpe_distance_mm(eirp_dbm, limit_mw_cm2):
    return 10 * math.sqrt(10 ** (eirp_dbm / 10) / (4 * math.pi * limit_mw_cm2))


def gateway(mm=400, **more):
    return radio(channel(900, 27), name="LoRa", mm=mm, antenna_list_dbi=LIST, **more)


def bud(name, housing):
    return radio(channel(2480, "2 mW"), name=name, gain=0, housing=housing)


def test_a_cable_lowers_the_eirp_and_never_the_conducted_power():
    assert result("fcc-d01", 2437, 27, gain=12, cable_loss_db=2.5, mm=300)["power_mw"] == pytest.approx(10**3.65)
    assert result("ised-6", 2437, 8, gain=0, cable_loss_db=1.5)["power_mw"] == pytest.approx(10**0.8)


@pytest.mark.parametrize("declared", [None, 6.0103])
def test_each_port_has_its_own_loss(declared):
    two = with_mode(mimo(2437, [20, 20], [3, 3]), directional_gain_dbi=declared)
    lossy = replace(two, antennas=tuple(replace(antenna, cable_loss_db=Decimal(1)) for antenna in two.antennas))
    found = evaluated("fcc-d01", lossy)["results"][0]
    assert found["power_mw"] == pytest.approx(200 * 2 * 10**0.2, rel=1e-5)


def test_a_list_of_gains_gives_a_distance_for_each_and_evaluates_the_highest():
    summary = evaluated("fcc-d01", gateway())
    assert [each["power_mw"] for each in summary["results"]] == pytest.approx([10**3.8])
    distances_mm = [each["compliance_distance_mm"] for each in summary["antenna_options"]]
    assert distances_mm == pytest.approx([mpe_distance_mm(27 + gain, 0.6) for gain in (2, 8, 11)])


def test_each_option_has_its_own_loss_reduction_and_distance():
    figures = {
        "cable_loss_db": 1,
        "option_loss_db": named("Yagi=3"),
        "option_reduction_db": named("yagi=5"),
        "option_distance_mm": named("Panel=200"),
    }
    summary = evaluated("fcc-d01", gateway(**figures))
    options = summary["antenna_options"]
    assert [each["compliance_distance_mm"] for each in options] == pytest.approx(
        [mpe_distance_mm(eirp_dbm, 0.6) for eirp_dbm in (28, 34, 30)]
    )
    assert [each["distance_mm"] for each in options] == [400, 200, 400]
    assert (summary["worst"]["antenna_option"], summary["verdict"]) == ("Panel", "pass")


def test_the_weakest_antenna_fails_if_it_is_used_nearest():
    summary = evaluated("fcc-d01", gateway(option_distance_mm=named("Whip=5")))
    assert [each["verdict"] for each in summary["antenna_options"]] == ["fail", "pass", "pass"]
    assert "LoRa with Whip" in summary["conclusion"][0]


def test_the_headline_is_of_the_antenna_that_needs_the_most_room():
    summary = evaluated("fcc-d01", gateway(option_distance_mm=named("Whip=200; Panel=300")))
    assert summary["conclusion"][0] == "LoRa with Yagi: The MPE limit is met at 40 cm."


def test_the_conclusion_names_a_radio_once_for_antennas_that_pass_alike():
    summary = evaluated("fcc-d01", gateway(option_distance_mm=named("Whip=300")))
    assert summary["conclusion"][0] == "LoRa with Panel or Yagi: The MPE limit is met at 40 cm."


def test_the_conclusion_names_a_radio_once_for_exposures_that_pass_alike():
    worn = radio(channel(2480, 0), name="BLE", extremity_distance_mm=5)
    inputs = device(
        worn, radio(channel(915, 20), mm=200, gain=0), never_together=True, body_name="mouth", extremity_name="wrist"
    )
    assert conclusion(assess(inputs, RULE_SETS["fcc-d01"]))[0] == "BLE (mouth; wrist): No SAR is required."


def test_the_radios_own_antenna_is_evaluated_beside_its_options():
    assert evaluated("fcc-d01", gateway(gain=20, option_loss_db=named("Yagi=3")))["verdict"] == "fail"


@pytest.mark.parametrize(("given", "verdict"), [("Whip=200; Panel=300; Yagi=400", "pass"), ("Whip=200", "incomplete")])
def test_every_option_needs_a_distance(given, verdict):
    assert evaluated("fcc-d01", gateway(mm=None, option_distance_mm=named(given)))["verdict"] == verdict


def test_a_sum_takes_the_worst_option_once():
    other = radio(channel(2437, 20), name="Wi-Fi", gain=0, mm=400)
    summary = evaluated("fcc-d01", gateway(option_reduction_db=named("Yagi=6")), other, together=True)
    area_cm2 = 4 * math.pi * 40**2
    assert summary["simultaneous"][0]["ratio"] == pytest.approx(10**3.5 / area_cm2 / 0.6 + 100 / area_cm2)


@pytest.mark.parametrize(("gain", "power_dbm"), [(None, -6.7), (3, -6.7), (-3, -3.7)])
def test_eirp_stands_for_the_power_unless_a_known_gain_raises_it(gain, power_dbm):
    found = result("fcc-d01", 433.92, -6.7, basis="eirp", gain=gain, eirp_as_power=True)
    assert (found["verdict"], found["power_mw"]) == ("pass", pytest.approx(10 ** (power_dbm / 10)))


def test_eirp_stands_for_nothing_unasked_or_beside_a_conducted_power():
    assert result("fcc-d01", 433.92, -6.7, basis="eirp")["verdict"] == "incomplete"
    assert result("ised-6", 433.92, -6.7, eirp_as_power=True)["verdict"] == "incomplete"


def test_a_radio_for_workers_states_both_distances():
    mobile = radio(channel(150.8, "60000 mW"), gain=2.15, duty=50, mm=700)
    summary = evaluated("fcc-d01", mobile, population="occupational")
    assert summary["results"][0]["bystander_distance_mm"] == pytest.approx(1399.4, abs=0.05)
    assert "at 70 cm" in summary["conclusion"][0]
    assert "at least 140 cm from A" in summary["conclusion"][1]
    assert "bystander_distance_mm" not in evaluated("fcc-d01", mobile)["results"][0]


@pytest.mark.parametrize("together", [True, False])
def test_bystanders_keep_farther_from_two_radios_that_may_transmit_together(together):
    radios = [radio(channel(150.8, "60000 mW"), name=name, gain=2.15, duty=50, mm=1000) for name in "AB"]
    summary = evaluated("fcc-d01", *radios, population="occupational", together=together)
    assert "198 cm from A and B together" in summary["conclusion"][-1]


@pytest.mark.parametrize("together", [True, False])
def test_separate_units_are_not_summed_and_ask_nothing(together):
    summary = evaluated("fcc-d04", bud("Left", "left bud"), bud("Right", "right bud"), together=together)
    assert (summary["verdict"], summary["simultaneous"]) == ("pass", [])
    assert codes(summary) == {"no-measurement"}
    assert "separate units (left bud: Left; right bud: Right)" in summary["conclusion"][-1]


@pytest.mark.parametrize("housings", [("headset", "Headset"), ("left bud", ""), ("", "")])
def test_radios_that_may_be_in_one_unit_are_summed(housings):
    assert evaluated("fcc-d04", *map(bud, "LR", housings), together=True)["verdict"] == "fail"


def test_a_radio_with_no_housing_is_added_to_each():
    summary = evaluated("fcc-d04", bud("L", "left"), bud("R", "right"), bud("X", ""), together=True)
    assert [total["radios"] for total in summary["simultaneous"]] == [["L", "X"], ["R", "X"]]
    assert "no-housing" in codes(summary)


def test_identifiers_are_not_printed_for_a_unit_that_holds_nothing():
    summary = evaluated("fcc-d04", bud("L", "left"), housings=(Housing("right", fcc_id="2ABCD-R"),))
    assert (summary["verdict"], summary["findings"][0]["field"]) == ("incomplete", "housings.0.name")


def test_a_portable_radio_in_the_group_does_not_hide_the_bystanders_distance_of_the_others():
    # Alone, √(30,000 mW / (4π × 0.2)) is 109.25 cm; two of them need √2 times that.
    mobiles = [radio(channel(150.8, "30000 mW"), name=name, mm=2000, gain=0) for name in "AB"]
    headset = radio(channel(2480, 0), name="BLE", gain=0)
    summary = evaluated("fcc-d01", *mobiles, headset, together=True, population="occupational")
    assert summary["bystanders"][-1] == {"radios": ["A", "B"], "distance_mm": pytest.approx(1545.1, abs=0.1)}
