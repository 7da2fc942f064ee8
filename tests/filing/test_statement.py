"""The statement for the user manual."""

from dataclasses import replace

import pytest

from evaluations.filing.papers import papers_of
from evaluations.filing.printing import text_of
from evaluations.rules.engine import assess
from evaluations.rules.inputs import Device
from evaluations.rules.registry import RULE_SETS
from tests.builders import antenna, channel, device, named, radio, with_mode
from tests.exhibit.jobs import ble, charger, charger_with_bluetooth, gateway, land_mobile, watch
from tests.surveyed import around, coil

NAMES = {
    "fcc-d01": "FCC",
    "fcc-d04": "FCC",
    "ised-5": "RSS-102",
    "ised-6": "RSS-102",
    "eu": "European Union",
    "uk": "Radio Equipment Regulations 2017",
    "au": "ARPANSA RPS S-1",
    "nz": "NZS 2772.1",
}


def paper(inputs, rules="fcc-d01"):
    return papers_of(assess(inputs, RULE_SETS[rules]))[-1]


def said(inputs, rules="fcc-d01"):
    return text_of(paper(inputs, rules)).replace("\xa0", " ")


def lora(dbm=20, **more):
    return radio(channel(915, dbm), **({"name": "LoRa", "mm": 200, "gain": 2} | more))


@pytest.mark.parametrize("rules", RULE_SETS)
def test_each_market_names_its_own_rules_and_only_canada_has_french(rules):
    text = said(device(lora()), rules)
    assert {name for name in NAMES.values() if name in text} == {NAMES[rules]}
    assert "for the general public" in text
    assert "Keep at least 20 cm between each antenna and a person's head or body." in text
    assert ("Maintenez une distance d’au moins 20 cm" in text) == rules.startswith("ised")


@pytest.mark.parametrize(("mm", "cm"), [(200, 20), (201, 21), (250, 25), (1000, 100), (6, 1), (15, 2), (181, 19)])
def test_the_distance_that_was_evaluated_is_rounded_up_to_whole_centimetres(mm, cm):
    assert f"Keep at least {cm} cm " in said(device(lora(0, mm=mm)))


def test_a_portable_distance_is_not_rounded_up_into_a_mobile_one_that_fails():
    # 1 W is under the threshold of about 1.04 W. With 12 dBi it gives 3.2 mW/cm² at 20 cm, against 0.61.
    assert "at least 19.5 cm " in said(device(lora(30, mm=195, gain=12)))
    assert "d’au moins 19,5 cm " in said(device(lora(0, mm=195)), "ised-6")


@pytest.mark.parametrize("rules", RULE_SETS)
def test_a_tag_that_is_exempt_at_5_mm_needs_no_separation(rules):
    text = said(device(ble()), rules)
    assert "evaluated at 5 mm from a person's head or body" in text
    assert "no separation is needed" in text
    assert " cm" not in text


def test_a_measurement_at_5_mm_does_not_hold_in_contact():
    assert "Keep at least 1 cm " in said(device(ble(dbm=20, sar_1g_w_kg=1.1)))
    assert "evaluated in contact with a person's head" in said(device(ble(dbm=20, mm=0, sar_1g_w_kg=1.1)))


def test_a_watch_has_a_distance_for_each_exposure():
    text = said(watch())
    assert "Keep at least 1 cm between each antenna and a person's head or body (“next to mouth”)." in text
    assert "in contact with a person's limbs (“wrist”)" in text


def test_what_was_evaluated_only_at_the_limbs_is_kept_from_the_body():
    band = ble(mm=None, extremity_distance_mm=0)
    assert "only for use at the limbs. Keep it away from the head" in said(device(band))
    text = said(device(band, lora(), never_together=True))
    assert "away from the head and the rest of the body: BLE." in text
    assert "- LoRa: 20 cm" in text


def test_faces_and_edges_keep_their_millimetres():
    tablet = device(ble(mm=None, positions_mm=named("back=5; top=12.5")))
    assert "- BLE: “back”, no separation is needed; “top”, 12.5 mm" in said(tablet)
    assert "« top », 12,5 mm" in said(tablet, "ised-6")


def test_each_antenna_option_has_its_distance_and_its_conditions():
    lines = said(gateway()).splitlines()
    for name, cm in {"Whip": 20, "Omni": 25, "Fibreglass": 30, "Panel": 30, "Yagi": 40}.items():
        assert f"- LoRa with the antenna “{name}”: {cm} cm" in lines
    assert "- “Whip”: a gain of at most 2 dBi" in lines
    assert (
        "- “Yagi”: a gain of at most 13 dBi, a cable loss of at least 1 dB, the power lowered by at least 2 dB" in lines
    )


def test_a_list_of_gains_shares_the_distance_that_was_evaluated():
    text = said(device(lora(gain=None, mm=300, antenna_list_dbi=named("Whip=-1.5; Yagi=9"))), "ised-6")
    assert "Keep at least 30 cm between each antenna" in text
    assert "- « Whip » : gain d’au plus −1,5 dBi" in text
    assert "own antenna" not in text


def test_ports_are_named_only_where_their_distances_differ():
    def two_ports(second_mm):
        channels = (channel(2437, 10, antenna_port=port) for port in ("Main", "Aux"))
        return device(radio(*channels, mm=None, antennas=(antenna("Main", 2, 200), antenna("Aux", 2, second_mm))))

    assert "- A, antenna Main: 20 cm\n- A, antenna Aux: 35 cm" in said(two_ports(350))
    assert "Main" not in said(two_ports(200))


def test_a_module_states_the_gain_that_it_was_evaluated_at():
    # Band 2 allows 2 W EIRP, which is 33.01 dBm.
    module = with_mode(radio(channel(1880, 24), mm=200, mode="LTE 2", at_highest_gain=True), cellular_band="LTE 2")
    assert "- LTE 2: a gain of at most 9 dBi" in said(device(module))


def test_a_charger_keeps_the_separation_that_is_claimed():
    assert "Keep at least 20 cm between this equipment and" in said(charger())
    assert "Keep at least 11 cm " in said(Device(coils=(coil(around(mm=100), distance_mm=105),)), "eu")
    assert "- BLE: 20 cm\n- Pad: 20 cm" in said(charger_with_bluetooth())


def test_workers_and_bystanders_each_have_their_distance():
    text = said(land_mobile())
    assert "for workers (controlled environment)" in text
    assert "Keep at least 70 cm between each antenna and a worker's head or body." in text
    assert "Keep at least 140 cm between each antenna and bystanders" in text


def test_bystanders_keep_from_radios_that_transmit_together_by_their_sum():
    (vhf,) = land_mobile().radios
    both = [replace(vhf, name=name, distance_mm=vhf.distance_mm * 2) for name in "AB"]
    # Each needs 139.95 cm alone, and both √2 times that.
    assert "198 cm between each antenna and bystanders" in said(device(*both, together=True, population="occupational"))
    apart = device(*both, never_together=True, population="occupational")
    assert "140 cm between each antenna and bystanders" in said(apart)


def test_bystanders_have_a_distance_for_each_antenna_and_never_less_than_workers():
    (vhf,) = land_mobile().radios
    listed = replace(vhf, gain_dbi=None, antenna_list_dbi=named("Stub=-10; Whip=2.15"))
    text = said(device(listed, population="occupational"))
    assert "- VHF with the antenna “Stub”: 70 cm\n- VHF with the antenna “Whip”: 140 cm" in text


def test_with_no_distance_for_bystanders_the_statement_and_the_reviewer_are_told():
    found = paper(device(ble(), population="occupational"))
    assert "No distance was evaluated for bystanders" in text_of(found)
    assert "no distance for bystanders" in found["warnings"][0]


@pytest.mark.parametrize("rules", RULE_SETS)
@pytest.mark.parametrize(
    "inputs",
    [device(ble(dbm=30)), device(lora(gain=None)), device(radio(channel(60_000, 30), gain=0)), Device()],
    ids=["fail", "incomplete", "above 6 GHz", "empty"],
)
def test_a_device_that_does_not_pass_has_nothing_for_its_manual(inputs, rules):
    found = paper(inputs, rules)
    assert text_of(found) == ""
    assert "No statement is given" in str(found)


def test_a_radio_of_another_market_is_not_named():
    european = radio(channel(868, 14, markets="eu"), name="LoRa EU", mm=400, gain=0)
    text = said(device(lora(), european, never_together=True))
    assert "Keep at least 20 cm between each antenna" in text


@pytest.mark.parametrize("rules", ["fcc-d01", "uk"])
def test_the_model_is_given_once(rules):
    assert str(paper(device(ble(), model="TAG-9"), rules)).count("TAG-9") == 1


def test_the_title_says_when_there_is_no_statement():
    titles = [paper(device(ble(dbm=dbm)))["title"] for dbm in (0, 30)]
    assert titles == ["Statement for the user manual", "No statement for the user manual"]
