from dataclasses import replace

import pytest

from evaluations.rules.deciding_figures import deciding_figures
from evaluations.rules.engine import assess
from evaluations.rules.registry import RULE_SETS
from tests.builders import antenna, channel, device, mimo, named, radio
from tests.devices import ELABORATE
from tests.surveyed import coil, reading


def figures(*radios, rules="fcc-d01", **more):
    found = deciding_figures(assess(device(*radios, **more), RULE_SETS[rules]))
    return [(figure["label"], figure["part"], figure["value"]) for figure in found]


def test_those_of_the_worst_channel():
    channels = (channel(2402, "1±1", peak_dbm=1), channel(2480, "3±1", peak_dbm=3.5, label="CH39"))
    assert figures(radio(*channels, mode="GFSK", gain=2, duty=50, extremity_distance_mm=0)) == [
        ("Peak power, conducted", "GFSK CH39 (2480 MHz)", "3.5 dBm"),
        ("Tune-up, conducted", "GFSK CH39 (2480 MHz)", "3±1 dBm"),
        ("Antenna gain", "", "2 dBi"),
        ("Head and body distance", "", "5 mm"),
        ("Extremity distance", "", "0 mm"),
        ("Duty cycle", "GFSK", "50 %"),
    ]


def test_a_field_strength_comes_with_its_distance():
    assert figures(radio(channel(433.92, field_dbuv_m=80, field_distance_m=3)))[:2] == [
        ("Field strength", "433.92 MHz", "80 dBµV/m"),
        ("Distance of the field strength", "433.92 MHz", "3 m"),
    ]


def test_a_blank_tune_up_shows_the_one_that_it_takes():
    found = figures(radio(channel(2402, 6), channel(2440, 4), channel(2480, peak_dbm=3)))
    assert found[:2] == [("Peak power, conducted", "2480 MHz", "3 dBm"), ("Tune-up, conducted", "2402 MHz", "6 dBm")]


def test_a_reported_sar_stands_with_the_strongest_channel():
    found = figures(radio(channel(1850, 23), channel(1880, 24), sar_1g_w_kg=0.9))
    assert (found[0], found[-1]) == (("Tune-up, conducted", "1880 MHz", "24 dBm"), ("Reported 1-g SAR", "", "0.9 W/kg"))


@pytest.mark.parametrize("mm", [10, 250])
def test_each_antenna_has_its_power_and_its_gain(mm):
    values = [value for _, _, value in figures(mimo(2437, [7, 5], [4, 2], mm))]
    assert values[:4] == ["7 dBm", "5 dBm", "4 dBi", "2 dBi"]


def test_a_total_has_the_gain_of_every_antenna():
    found = figures(replace(radio(channel(2437, 22), mm=250), antennas=(antenna("A", 2), antenna("B", 3))))
    assert {("Antenna gain", "Antenna A", "2 dBi"), ("Antenna gain", "Antenna B", "3 dBi")} <= set(found)


def test_a_channel_that_is_worst_only_in_a_sum():
    # Alone, 1.45 mW rounds down to 1 mW and 1.55 mW up to 2 mW. The sum takes them as they are.
    dual = radio(channel(2450, "1.45 mW"), channel(1500, "1.55 mW"), gain=0)
    found = figures(dual, radio(channel(2402, 0), name="B", gain=0), together=True)
    assert [part for _, part, _ in found[:2]] == ["1500 MHz", "2450 MHz, worst in a sum"]


@pytest.mark.parametrize("rules", RULE_SETS)
@pytest.mark.parametrize("name", ELABORATE)
def test_every_radio_has_a_power_and_a_distance(name, rules):
    found = deciding_figures(assess(ELABORATE[name], RULE_SETS[rules]))
    for one in ELABORATE[name].radios:
        fields = {figure["path"].rpartition(".")[2] for figure in found if figure["radio"] == one.name}
        assert "tune_up" in fields
        assert fields & {"distance_mm", "positions_mm"}


def test_a_survey_rests_on_the_readings_of_its_highest_sums():
    readings = (reading("top", e=9, h=0.1), reading("left", e=1, h=None, b_ut=0.5), reading("back", e=2, h=0.2))
    of_readings = [
        ("Frequency", "top, 200 mm, load: full, 0.1277 MHz", "0.1277 MHz"),
        ("Probe distance", "top, 200 mm, load: full, 0.1277 MHz", "200 mm"),
        ("Electric field", "top, 200 mm, load: full, 0.1277 MHz", "9 V/m"),
        ("Frequency", "left, 200 mm, load: full, 0.1277 MHz", "0.1277 MHz"),
        ("Probe distance", "left, 200 mm, load: full, 0.1277 MHz", "200 mm"),
        ("Flux density", "left, 200 mm, load: full, 0.1277 MHz", "0.5 µT"),
    ]
    conditions = [("Output power of the coil", "", "15 W"), ("Contact of the client with the charger", "", "yes")]
    separation = ("Separation from people", "", "200 mm")
    assert figures(coils=(coil(readings),)) == [*of_readings, *conditions, separation]
    assert figures(coils=(coil(readings),), rules="eu") == [*of_readings, separation]


def test_each_alternative_antenna_decides_with_its_own_figures():
    options = {
        "antenna_list_dbi": named("Whip=2; Yagi=12"),
        "option_loss_db": named("Yagi=3"),
        "option_reduction_db": named("Yagi=6"),
        "option_distance_mm": named("Yagi=900"),
    }
    values = [value for _, _, value in figures(radio(channel(915, 27), mm=200, gain=1, cable_loss_db=0.5, **options))]
    assert values == [
        *("27 dBm", "1 dBi", "Whip 2 dBi, Yagi 12 dBi", "0.5 dB", "Yagi 3 dB", "Yagi 6 dB"),
        *("200 mm", "Yagi 900 mm", "100 %"),
    ]


def test_a_density_the_eirp_as_the_power_and_separate_housings_decide():
    uwb = radio(channel(7987, 3), name="UWB", basis="eirp", eirp_as_power=True, density_w_m2=4, housing="Tag")
    found = figures(uwb, radio(channel(2480, 0), housing="Dock"))
    assert {
        ("Reported power density", "", "4 W/m²"),
        ("Use of the EIRP as the power", "", "yes"),
        ("Housing", "", "Tag"),
        ("Housing", "", "Dock"),
    } <= set(found)
    assert ("Housing", "", "Tag") not in figures(uwb)


@pytest.mark.parametrize("rated", ["50 W +20 %", "5 W ±1 dB"])
def test_a_rated_power_has_its_own_units(rated):
    assert figures(radio(channel(150, rated), mm=700, gain=0))[0][2] == rated
