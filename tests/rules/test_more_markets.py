"""Great Britain, Australia and New Zealand. Each expected figure is from the standard's table, or worked by hand."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from evaluations.rules.engine import assess
from evaluations.rules.inputs import Device, Group, Population
from evaluations.rules.registry import RULE_SETS, UNCONFIRMED
from evaluations.rules.summary import summarise
from tests.builders import channel, codes, device, evaluated, radio, result, with_mode
from tests.rules.test_properties import DBM, MHZ, SETTINGS
from tests.surveyed import around, coil

NEW = ("uk", "au", "nz")
LIMB = {"mm": None, "extremity_distance_mm": 5}


def rests_on(rules, inputs):
    return {value.key for value in assess(inputs, RULE_SETS[rules]).unconfirmed}


def choices(rules, *radios, **more):
    return " ".join(assess(device(*radios, **more), RULE_SETS[rules]).results[0].decision.check.choices)


def surveyed(rules, population="general", **values):
    inputs = Device(coils=(coil(around(**values)),), population=Population(population))
    return summarise(assess(inputs, RULE_SETS[rules]))["surveys"][0]


@pytest.mark.parametrize(
    ("mhz", "public_mw", "workers_mw"),
    [(10, 20, 100), (6000, 20, 100), (6000.1, 8, 40), (30_000, 8, 40), (30_000.1, 4, 20), (300_000, 4, 20)],
)
@pytest.mark.parametrize("place", [{}, LIMB])
def test_australias_level_falls_with_frequency_and_is_the_same_for_limbs(mhz, public_mw, workers_mw, place):
    for population, level_mw in (("general", public_mw), ("occupational", workers_mw)):
        at, over = (result("au", mhz, f"{mw} mW", population, **place) for mw in (level_mw, level_mw + 0.01))
        assert (at["route"], at["limit"], at["verdict"], over["verdict"]) == ("low-power", level_mw, "pass", "fail")


@pytest.mark.parametrize(
    ("rules", "population", "body_mw", "limb_mw"),
    [
        ("uk", "general", 20, 40),
        ("uk", "occupational", 100, 200),
        ("nz", "general", 20, 20),
        ("nz", "occupational", 100, 100),
    ],
)
def test_only_great_britain_has_a_level_for_limbs(rules, population, body_mw, limb_mw):
    limits = [result(rules, 6505, 0, population, gain=0, **place)["limit"] for place in ({}, LIMB)]
    assert limits == [body_mw, limb_mw]


def test_australia_tests_the_power_into_the_antenna():
    assert result("au", 2440, "16 mW")["verdict"] == "pass"
    assert result("au", 2440, "16 mW", gain=10, cable_loss_db=3)["value"] == pytest.approx(16)
    assert result("au", 2440, "16 mW", duty=25)["value"] == pytest.approx(4)
    assert [result(rules, 2440, "16 mW")["verdict"] for rules in ("uk", "nz")] == ["incomplete", "incomplete"]


def test_australia_needs_the_gain_to_work_back_from_a_radiated_power():
    assert "missing-gain" in codes(evaluated("au", radio(channel(2440, 10), basis="eirp")))
    lossy = result("au", 2440, 10, basis="eirp", gain=-5)
    assert (lossy["value"], lossy["verdict"]) == (pytest.approx(31.62, abs=0.01), "fail")


def test_a_mobile_radio_above_australias_level_needs_its_gain():
    assert result("au", 2440, 20, mm=200)["verdict"] == "incomplete"


def test_a_channel_across_6_ghz_says_which_level_it_takes():
    assert "at its centre" in choices("au", radio(channel(5985, 10, bandwidth_mhz=80)))
    assert choices("au", radio(channel(5955, 10, bandwidth_mhz=20))) == ""


@pytest.mark.parametrize("rules", NEW)
@pytest.mark.parametrize("mm", [5, 200])
def test_below_10_mhz_a_survey_is_needed(rules, mm):
    found = result(rules, 9.99, -30, gain=0, mm=mm, power_transfer="no", sar_1g_w_kg=0.1)
    assert found["verdict"] == "not_covered" and "Measure the electric and magnetic fields" in found["reason"]


def test_australia_has_no_far_field_route_up_to_30_mhz():
    at_30, over_30 = (result("au", mhz, 30, gain=0, mm=5000) for mhz in (30, 30.01))
    assert (at_30["route"], at_30["verdict"]) == ("low-power", "fail")
    assert (over_30["route"], over_30["verdict"]) == ("reference-level", "pass")
    assert result("nz", 30, 30, gain=0, mm=5000)["verdict"] == "pass"
    advice = evaluated("au", radio(channel(27, 30), gain=0, mm=5000))["advice"][0]
    assert (advice["max_power_dbm"], advice["min_distance_mm"]) == (13.0, None)


@pytest.mark.parametrize(("mhz", "public_w_m2"), [(150, 2), (400, 2), (921, 4.605), (2000, 10), (60_000, 10)])
def test_reference_levels(mhz, public_w_m2):
    def limit(rules, population):
        return result(rules, mhz, 25, population, gain=0, mm=1000)["limit"]

    assert [limit(rules, "general") for rules in NEW] == pytest.approx([public_w_m2] * 3)
    assert [limit(rules, "occupational") for rules in NEW] == pytest.approx([public_w_m2, 5 * public_w_m2, public_w_m2])


def test_only_australia_judges_workers_above_the_publics_level():
    # 10 W and 100 W at 20 cm are 19.9 and 199 W/m². The public's level is 10, and Australia's for workers 50.
    verdicts = {
        rules: [result(rules, 2450, dbm, "occupational", gain=0, mm=200)["verdict"] for dbm in (40, 50)]
        for rules in NEW
    }
    assert verdicts == {"uk": ["not_covered"] * 2, "au": ["pass", "fail"], "nz": ["not_covered"] * 2}
    bystander_mm = result("au", 2450, 40, "occupational", gain=0, mm=200)["bystander_distance_mm"]
    assert bystander_mm == pytest.approx(282.1, abs=0.1)


@pytest.mark.parametrize("rules", NEW)
def test_a_duty_cycle_counts_only_down_to_a_thousandth(rules):
    pulse = radio(channel(9400, 70), gain=0, mm=200, duty=0.01)
    assert evaluated(rules, pulse)["results"][0]["value"] == pytest.approx(19.89, abs=0.01)
    assert "a thousandth" in choices(rules, radio(channel(9400, 70), gain=0, mm=400, duty=0.01))


def test_the_shorter_averaging_time_is_not_australias():
    radar = radio(channel(60_000, 5), gain=0, duty=10)
    assert ["averaging time" in choices(rules, radar) for rules in NEW] == [True, False, True]


@pytest.mark.parametrize(("rules", "limit_w_m2"), [("uk", 10), ("nz", 10), ("au", 30.49)])
def test_a_reported_density(rules, limit_w_m2):
    found = result(rules, 28_000, 18, gain=0, density_w_m2=9)
    assert (found["route"], found["limit"]) == ("measured-density", pytest.approx(limit_w_m2, abs=0.01))


@pytest.mark.parametrize("rules", NEW)
def test_a_reported_sar_over_10_g(rules):
    assert [result(rules, 2437, 20, gain=0, sar_1g_w_kg=sar)["verdict"] for sar in (2, 2.01)] == ["pass", "fail"]
    assert result(rules, 2437, 20, gain=0, sar_10g_w_kg=3.9, **LIMB)["limit"] == 4


@pytest.mark.parametrize(("rules", "ratio"), [("au", 10 / 20 + 3 / 8), ("nz", 20 / 20 + 3 / 20), ("uk", 1.15)])
def test_a_sum_adds_each_markets_own_ratios(rules, ratio):
    radios = radio(channel(2440, "10 mW"), gain=3.0103), radio(channel(7987.2, "3 mW"), name="B", gain=0)
    (total,) = evaluated(rules, *radios, together=True)["simultaneous"]
    assert (total["ratio"], total["verdict"]) == (pytest.approx(ratio), "pass" if ratio < 1 else "fail")


@pytest.mark.parametrize("rules", NEW)
def test_the_highest_gain_is_bounded_by_exposure_alone(rules):
    module = with_mode(radio(channel(1747.5, 23), mm=200, at_highest_gain=True), cellular_band="LTE 3")
    (gain,) = evaluated(rules, module)["max_gain"]
    # At 1710 MHz, 8.55 W/m² × 4π × 0.04 m² is 4.298 W, or 36.33 dBm.
    assert (gain["max_gain_dbi"], gain["power_limit"]) == (13.3, "")


@pytest.mark.parametrize(
    ("population", "mhz", "levels"),
    [
        ("general", 0.1, {"stimulation_e": 83, "stimulation_h": 21, "heating_e": 1503.6, "heating_h": 22}),
        ("general", 10, {"stimulation_e": 83, "stimulation_h": 21, "heating_e": 59.858, "heating_h": 0.22}),
        ("general", 30, {"heating_e": 27.742, "heating_h": 0.073333}),
        ("general", 40.68, {"heating_e": 27.7, "heating_h": 0.073}),
        ("occupational", 1, {"stimulation_e": 170, "stimulation_h": 80, "heating_e": 660, "heating_h": 4.9}),
        ("occupational", 40.68, {"heating_e": 61, "heating_h": 0.16}),
    ],
)
def test_australias_levels_for_a_survey(population, mhz, levels):
    found = surveyed("au", population, mhz=mhz, e=1, h=1)
    sums = {key: found.get(key) for key in ("stimulation_e", "stimulation_h", "heating_e", "heating_h")}
    ours = {key: 1 / (math.sqrt(value) if "heating" in key else value) for key, value in sums.items() if value}
    assert ours == pytest.approx(levels, rel=1e-4)


def test_the_lower_of_australias_two_levels_decides():
    # At 127.7 kHz, heating allows 1267 V/m and 17.2 A/m, and peaks 83 V/m and 21 A/m.
    verdicts = [surveyed("au", e=e, h=h)["verdict"] for e, h in ((83, 17), (84, 17), (83, 17.3))]
    assert verdicts == ["pass", "fail", "fail"]


def test_australia_does_not_cover_a_coil_below_100_khz():
    found = surveyed("au", mhz=0.085, e=5000, h=5000)
    assert found["verdict"] == "not_covered" and "no limit below 100 kHz" in found["reason"]
    assert surveyed("nz", mhz=0.085)["verdict"] == "pass"
    beside = Device((radio(channel(2440, 0)),), coils=(coil(around(mhz=0.085)),), groups=(Group(("A", "Pad")),))
    assert assess(beside, RULE_SETS["au"]).sums[0].ratio is None


def test_each_unconfirmed_figure_is_flagged_and_no_other():
    tag, other = radio(channel(2440, 0), gain=0), radio(channel(868, 0), name="B", gain=0)
    assert [rests_on(rules, device(tag)) for rules in NEW] == [set(), {"au-low-power"}, {"nz-low-power"}]
    at_the_level = device(radio(channel(2440, "200 mW"), gain=0, duty=50), population="occupational")
    assert [rests_on(rules, at_the_level) for rules in NEW] == [
        {"eu-equality", "eu-averaging"},
        set(),
        {"nz-low-power", "nz-equality", "nz-averaging"},
    ]
    mobile = device(radio(channel(2440, 25), gain=0, mm=200))
    harmonic = Device(coils=(coil((*around(), *around(mhz=0.3831))),))
    for rules, of_sum in zip(NEW, ("eu-sum", "au-sum", "nz-sum"), strict=True):
        assert rests_on(rules, mobile) == set()
        assert rests_on(rules, harmonic) == {f"{rules}-survey-sums"}
        assert of_sum in rests_on(rules, device(tag, other, together=True))
        assert "unconfirmed-value" not in codes(evaluated(rules, tag, other, together=True, confirmed=UNCONFIRMED))


@given(MHZ, DBM, SETTINGS, st.sampled_from(["general", "occupational"]))
def test_great_britain_has_the_eus_figures_and_so_has_new_zealand_at_the_body(mhz, dbm, settings, population):
    def figures(rules):
        found = result(rules, mhz, dbm, population, **settings)
        return [found[key] for key in ("route", "value", "limit", "verdict")]

    assert figures("uk") == figures("nz") == figures("eu")


@given(st.sampled_from(NEW), MHZ, DBM, SETTINGS)
def test_what_passes_for_the_public_at_the_body_passes_for_workers_and_at_a_limb(rules, mhz, dbm, settings):
    if result(rules, mhz, dbm, **settings)["verdict"] == "pass":
        at_limb = settings | {"mm": None, "extremity_distance_mm": settings["mm"]}
        assert result(rules, mhz, dbm, "occupational", **settings)["verdict"] == "pass"
        assert result(rules, mhz, dbm, **at_limb)["verdict"] == "pass"
