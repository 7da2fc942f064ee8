"""Surveys, antenna options, bystanders, housings and next steps on the pages."""

from dataclasses import replace

import pytest
from django.template.loader import render_to_string
from django.utils.html import strip_tags

from evaluations.forms.antenna_options import option_errors
from evaluations.records.devices.changes import Actor, Cause, create_device
from evaluations.records.devices.evaluating import unsaved_evaluations
from evaluations.records.devices.record import Record, Setup
from evaluations.views.next_steps import next_steps
from tests.builders import channel, device, evaluated, mimo, named, radio
from tests.surveyed import around, coil

pytestmark = pytest.mark.django_db
UWB = radio(channel(7987.2, -14), name="UWB", gain=0)
UWB_WITH_NO_GAIN = radio(channel(7987.2, -14), name="UWB")
BLE = radio(channel(2480, 0), name="BLE", gain=0)


@pytest.fixture
def text_of(as_user, engineer):
    def read(inputs, tab="results/", rules=("fcc-d01",)):
        stored = create_device(Record(inputs, tuple(map(Setup, rules))), Cause(Actor.of(engineer), "Created"))
        response = as_user(engineer).get(stored.get_absolute_url() + tab)
        assert response.status_code == 200
        return " ".join(strip_tags(response.content.decode().replace("</td>", " ")).split())

    return read


@pytest.mark.parametrize("tab", ["", "results/"])
def test_a_charger_with_no_radio_shows_its_six_answers(text_of, tab):
    text = text_of(device(coils=(coil(coil_power_w=25),)), tab)
    assert "2. Each coil puts out 15 W or less. 25 W No" in text
    assert "The highest is 12.2 % Yes" in text


def test_a_charger_that_fails_in_one_market_is_not_told_to_lower_a_power(text_of):
    text = text_of(device(coils=(coil(around(h=2)),)), rules=("fcc-d01", "ised-6"))
    assert "power decides the survey of Pad" in text
    assert "ISED results" in text
    assert "top full 0.1277 200 3.1" in text


def test_each_antenna_option_has_its_table_and_its_distance(text_of):
    lists = {"antenna_list_dbi": "Whip=2; Yagi=14", "option_loss_db": "Yagi=1", "option_distance_mm": "Yagi=600"}
    lora = radio(channel(915, 30), name="LoRa", mm=200, **{name: named(text) for name, text in lists.items()})
    text = text_of(device(lora))
    # 43 dBm against 0.61 mW/cm² needs 51.02 cm.
    assert "LoRa Yagi 14 1 0 600 52 Pass" in text
    assert "LoRa with Yagi head and body at 600 mm · conducted · gain 14 dBi · cable loss 1 dB" in text


@pytest.mark.parametrize("tab", ["", "results/"])
def test_bystanders_have_their_distance(text_of, tab):
    mobile = radio(channel(150.8, "47.78"), mm=700, gain=2.15, duty=50)
    assert "A alone: bystanders must keep 140 cm away." in text_of(device(mobile, population="occupational"), tab)


def test_the_editors_headline_gives_the_distance_of_every_antenna(text_of):
    options = {"antenna_list_dbi": named("Whip=2; Yagi=14"), "option_distance_mm": named("Yagi=600")}
    text = text_of(device(radio(channel(915, 30), mm=200, **options)), "")
    assert "is met at 60 cm" in text


def test_the_editor_does_not_offer_an_antennas_distance_as_that_of_a_sum(text_of):
    # 36 dBm needs 22.8 cm. There, with Wi-Fi's 0.4 beside it, the sum would be over 1.
    options = {"antenna_list_dbi": named("Yagi=9"), "option_distance_mm": named("Yagi=400")}
    radios = radio(channel(915, 27), name="LoRa", mm=200, **options), radio(channel(2437, 30), mm=200, gain=3)
    assert "LoRa with Yagi, transmitting alone: keep 23 cm away" in text_of(device(*radios, together=True), "")
    assert "LoRa with Yagi, 915 MHz. MPE" in text_of(device(*radios, together=True))


def test_the_labs_name_stands_for_an_exposure(text_of):
    text = text_of(device(radio(channel(2480, 0), mm=None, extremity_distance_mm=5), extremity_name="wrist"))
    assert "A wrist at 5 mm" in text
    assert "extremity" not in text


def test_earbuds_are_not_said_to_be_undeclared(text_of):
    text = text_of(device(*(replace(BLE, name=name, housing=name) for name in ("Left", "Right"))))
    assert "Simultaneous transmission The product has separate units" in text
    assert "Not declared" not in text


def test_a_summary_of_an_earlier_release_is_shown():
    summary = evaluated("fcc-d01", BLE)
    for key in ("surveys", "antenna_options", "bystanders"):
        del summary[key]
    context = {"summary": summary, "inputs": device(BLE)}
    assert "head and body at 5 mm" in render_to_string("parts/results.html", context)
    assert "Worst channel" in render_to_string("parts/verdict.html", context)


@pytest.mark.parametrize(
    ("inputs", "rules", "keys"),
    [
        (device(BLE), "fcc-d01", []),
        (device(UWB), "fcc-d01", ["fcc-d04", "bound-density", "radios.0.density_w_m2"]),
        (device(UWB, BLE, together=True), "fcc-d04", ["bound-density", "radios.0.density_w_m2"]),
        (device(UWB, BLE, together=True), "fcc-d01", ["bound-density", "fcc-d04", "radios.0.density_w_m2"]),
        (device(UWB_WITH_NO_GAIN, BLE, together=True), "fcc-d04", ["bound-density", "radios.0.density_w_m2"]),
        (device(radio(channel(6500, 15), gain=0)), "fcc-d01", ["radios.0.density_w_m2"]),
        (device(radio(channel(6500, 15))), "fcc-d01", ["radios.0.density_w_m2"]),
        (device(radio(channel(433.92, -10), basis="eirp")), "fcc-d01", ["radios.0.eirp_as_power"]),
        (device(radio(channel(2412, 20), mm=200)), "fcc-d01", []),
        (device(radio(channel(2412, 20), gain=0)), "ised-6", ["radios.0.sar_1g_w_kg"]),
        (device(radio(channel(2412, 20), gain=0, sar_1g_w_kg=1.7)), "ised-6", []),
        (device(radio(channel(2412, 20), mm=None, extremity_distance_mm=5)), "fcc-d01", ["radios.0.sar_10g_w_kg"]),
        (device(mimo(2412, (20, 20), (0, 0), mm=5)), "fcc-d01", [f"radios.0.antennas.{at}.sar_1g_w_kg" for at in "01"]),
        (device(radio(channel(2412, 40), gain=9, mm=200)), "fcc-d01", []),
    ],
)
def test_only_a_step_that_helps_is_offered(inputs, rules, keys):
    evaluations = unsaved_evaluations(Record(inputs, (Setup(rules),)))
    assert [step.key for step in next_steps(inputs, evaluations)] == keys


def test_a_gain_that_only_a_sum_needs_is_asked_for():
    inputs = device(UWB_WITH_NO_GAIN, BLE, together=True)
    evaluations = unsaved_evaluations(Record(inputs, (Setup("fcc-d04", options=("bound-density",)),)))
    assert next_steps(inputs, evaluations)[0].path == "radios.0.gain_dbi"


@pytest.mark.parametrize(
    ("texts", "cell"),
    [
        ({"antenna_list_dbi": "A=1; B="}, "antenna_list_dbi.1"),
        ({"antenna_list_dbi": "A=1; a=2"}, "antenna_list_dbi.1.name"),
        ({"antenna_list_dbi": "=1"}, "antenna_list_dbi.0.name"),
        ({"antenna_list_dbi": "; ".join(f"A{at}=1" for at in range(20))}, "antenna_list_dbi.12.name"),
        ({"antenna_list_dbi": "A=1; B=2", "option_distance_mm": "B=far"}, "option_distance_mm.0"),
        ({"antenna_list_dbi": "A=1", "option_reduction_db": "A=n/a"}, "option_reduction_db.0"),
    ],
)
def test_an_error_of_the_options_names_its_cell(texts, cell):
    assert list(option_errors(texts)) == [cell]


@pytest.mark.parametrize("tab", ["results/", "history/"])
def test_a_charger_alone_is_not_said_to_be_under_the_rules_for_radios(text_of, tab):
    text = text_of(device(coils=(coil(),)), tab)
    assert "Under KDB 680106 D01 v04." in text
    assert "Under KDB 447498" not in text
