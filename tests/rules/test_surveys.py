"""Expected figures are worked by hand from the regulators' limits."""

import pytest

from evaluations.rules.engine import assess
from evaluations.rules.inputs import Device, Group, InputError, Population
from evaluations.rules.registry import RULE_SETS, UNCONFIRMED
from evaluations.rules.summary import summarise
from tests.builders import channel, codes, radio
from tests.surveyed import POSITIONS, around, coil, reading

HARMONIC = (*around(e=20, h=2.0), *around(mhz=0.3831, e=4, h=0.5))
BLE = radio(channel(2480, "4 mW"), name="BLE", gain=0)


def judged(rules, *coils, radios=(), population="general", **more):
    device = Device(radios, coils=coils, population=Population(population), **more)
    return summarise(assess(device, RULE_SETS[rules]))


def holds(summary, at=0):
    return [condition["holds"] for condition in summary["surveys"][at]["conditions"]]


@pytest.mark.parametrize("rules", ["fcc-d01", "fcc-d04"])
@pytest.mark.parametrize("magnetic", [{"h": 0.199}, {"h": None, "b_ut": 0.25006}, {"h": None, "h_dbua_m": 105.977}])
def test_a_pad_of_15_w_needs_no_inquiry(rules, magnetic):
    summary = judged(rules, coil(around(**magnetic)))
    survey = summary["surveys"][0]
    assert (summary["verdict"], holds(summary)) == ("pass", [True] * 6)
    assert survey["heating_h"] == pytest.approx((0.199 / 1.63) ** 2, rel=1e-4)
    assert survey["heating_e"] == pytest.approx((3.1 / 614) ** 2)
    assert survey["conditions"][4]["answer"] == "The highest is 12.2 %"
    assert "no FCC inquiry is needed" in summary["conclusion"][0]


@pytest.mark.parametrize(
    ("pad", "unmet"),
    [
        (coil(around(mhz=1)), 1),
        (coil(coil_power_w=15.1), 2),
        (coil(client_touches="no"), 3),
        (coil(around(mm=100), distance_mm=199), 4),
        (coil(around(h=0.815)), 5),
        (coil(around(e=307)), 5),
        (coil([*around(h=0.6), *around(mhz=0.3831, h=0.56)]), 5),
    ],
)
def test_each_unmet_condition_needs_an_inquiry_until_one_is_answered(pad, unmet):
    summary = judged("fcc-d01", pad)
    assert (summary["verdict"], holds(summary).index(False) + 1) == ("not_covered", unmet)
    assert summary["conclusion"][0].startswith(f"FCC inquiry required: condition {unmet} ")
    answered = type(pad)(**vars(pad) | {"fcc_inquiry": "123456"})
    assert judged("fcc-d01", answered)["verdict"] == "pass"


def test_a_harmonic_transfers_no_power_and_a_second_carrier_does():
    assert holds(judged("fcc-d01", coil([*around(mhz=0.36), *around(mhz=1.08, h=0.05)])))[0] is True
    assert holds(judged("fcc-d01", coil([*around(), *around(mhz=6.78, h=0.05)])))[0] is False


@pytest.mark.parametrize(("h", "verdict"), [(1.63, "pass"), (1.631, "fail")])
def test_an_answered_inquiry_leaves_the_limit(h, verdict):
    assert judged("fcc-d01", coil(around(h=h), fcc_inquiry="123456"))["verdict"] == verdict


def test_below_100_khz_the_fcc_decides():
    summary = judged("fcc-d01", coil(around(mhz=0.095, h=9)))
    assert summary["verdict"] == "not_covered"
    assert summary["surveys"][0]["heating_h"] == pytest.approx(0.01)
    assert "restricted-band" in codes(summary)


@pytest.mark.parametrize(
    ("rules", "verdict", "sums"),
    [
        ("eu", "pass", {"stimulation_h": 0.5, "stimulation_e": 24 / 87, "heating_h": 0.19126, "heating_e": 0.0075584}),
        ("ised-6", "pass", {"stimulation_h": 2.5 / 90, "stimulation_e": 24 / 83, "heating_h": 0.19126}),
        ("fcc-d01", "fail", {"heating_h": 4.25 / 1.63**2}),
    ],
)
def test_frequencies_at_one_spot_are_summed(rules, verdict, sums):
    survey = judged(rules, coil(HARMONIC))["surveys"][0]
    assert survey["verdict"] == verdict
    assert {key: survey[key] for key in sums} == pytest.approx(sums, rel=1e-4)


def test_other_loads_are_not_summed_and_other_spellings_are():
    apart = [*around(h=3), *around(mhz=0.14, h=3, load="half")]
    alike = [*around(h=3), *(reading(position.upper(), 0.14, h=3, load="Full") for position in POSITIONS)]
    assert judged("eu", coil(apart))["surveys"][0]["stimulation_h"] == pytest.approx(0.6)
    assert judged("eu", coil(alike))["verdict"] == "fail"


@pytest.mark.parametrize(
    ("rules", "population", "mhz", "e_v_m", "h_a_m"),
    [
        ("fcc-d01", "general", 0.1, 614, 1.63),
        ("fcc-d01", "general", 6.78, 121.53, 0.3230),
        ("fcc-d01", "occupational", 6.78, 271.68, 0.7212),
        ("ised-5", "general", 0.36, 83, 2.028),
        ("ised-6", "general", 6.78, 33.41, 0.1077),
        ("ised-6", "occupational", 6.78, 74.12, 0.2360),
        ("ised-6", "general", 13.56, 27.46, 0.07284),
        ("eu", "general", 0.1277, 87, 5),
        ("eu", "general", 13.56, 28, 0.073),
    ],
)
def test_the_limits(rules, population, mhz, e_v_m, h_a_m):
    first = judged(rules, coil(around(mhz=mhz)), population=population)["surveys"][0]["readings"][0]
    assert (first["e_limit_v_m"], first["h_limit_a_m"]) == pytest.approx((e_v_m, h_a_m), rel=4e-4)


@pytest.mark.parametrize("rules", RULE_SETS)
@pytest.mark.parametrize(
    ("pad", "field"),
    [
        (coil([]), "readings"),
        (coil([reading()]), "readings"),
        (coil([*around()[:4], reading("right", e=None)]), "readings.4.e_v_m"),
        (coil([*around(h=None, b_ut=0.1)[:4], reading("right", h=None)]), "readings.4.b_ut"),
        (coil([*around(), reading("")]), "readings.5.probe_position"),
        (coil([*around(), reading(mhz=0.3831, load="")]), "readings.5.load"),
        (coil(around(mm=None)), "readings.0.probe_distance_mm"),
        (coil([reading(mm=250), *around()[1:]]), "readings.0.probe_distance_mm"),
    ],
)
def test_a_gap_is_named_at_its_input_and_never_passes(rules, pad, field):
    summary = judged(rules, pad)
    assert summary["verdict"] == "incomplete"
    assert (summary["findings"][0]["severity"], summary["findings"][0]["field"]) == ("error", f"coils.0.{field}")


@pytest.mark.parametrize(
    "pad", [coil(coil_power_w=None), coil(client_touches=""), coil(distance_mm=None), coil(around()[:4])]
)
def test_only_the_fcc_needs_its_conditions(pad):
    assert [judged(rules, pad)["verdict"] for rules in ("fcc-d04", "eu")] == ["incomplete", "pass"]


def test_e_and_h_may_stand_in_rows_of_their_own():
    assert judged("fcc-d01", coil([*around(e=None), *around(h=None)]))["verdict"] == "pass"


def test_a_reader_has_no_conditions():
    reader = coil(around(mhz=13.56, h=0.1), power_transfer="no", coil_power_w=None, client_touches="")
    summary = judged("fcc-d01", reader)
    assert (summary["verdict"], holds(summary)) == ("pass", [])


def test_only_ised_warns_of_a_probe_that_is_too_near():
    pad = coil(probe_size_mm=120)
    assert ["probe-too-near" in codes(judged(rules, pad)) for rules in ("ised-6", "eu")] == [True, False]


@pytest.mark.parametrize("rules", RULE_SETS)
def test_what_is_unconfirmed_is_found_and_can_be_confirmed(rules):
    device = Device(coils=(coil([*HARMONIC, *around(mhz=0.05)]),))
    assert "unconfirmed-value" in codes(summarise(assess(device, RULE_SETS[rules])))
    assert "unconfirmed-value" not in codes(summarise(assess(device, RULE_SETS[rules], confirmed=UNCONFIRMED)))


def test_a_coil_adds_its_highest_heating_sum_to_a_radio():
    together = {"radios": (BLE,), "groups": (Group(("BLE", "Pad")),)}
    summary = judged("fcc-d01", coil(around(h=0.8)), **together)
    assert summary["simultaneous"][0]["ratio"] == pytest.approx(0.104987 + (0.8 / 1.63) ** 2, rel=1e-5)
    assert judged("fcc-d01", coil(around(h=1.6), fcc_inquiry="1"), **together)["verdict"] == "fail"
    assert judged("fcc-d01", coil(around(e=None)), **together)["simultaneous"][0]["ratio"] is None


def test_one_milliwatt_does_not_exempt_a_sum_with_a_coil():
    weak = radio(channel(2480, "0.9 mW"), name="BLE", gain=0)
    pad = coil(around(h=1.6), fcc_inquiry="1")
    assert judged("fcc-d04", pad, radios=(weak,), groups=(Group(("BLE", "Pad")),))["verdict"] == "fail"


@pytest.mark.parametrize(
    ("declared", "verdict"),
    [({"groups": (Group(("Pad", "Watch")),)}, "not_covered"), ({"never_together": True}, "pass"), ({}, "incomplete")],
)
def test_two_coils_at_40_percent_are_over_half_together(declared, verdict):
    coils = [coil(around(h=0.652), name) for name in ("Pad", "Watch")]
    assert judged("fcc-d01", *coils, **declared)["verdict"] == verdict


def test_coils_that_were_measured_together_are_not_added_again_for_the_sixth_condition():
    coils = [coil(around(h=0.652), name, with_all_coils=True) for name in ("Pad", "Watch")]
    assert judged("fcc-d01", *coils, groups=(Group(("Pad", "Watch")),))["verdict"] == "pass"


def test_coils_together_add_their_stimulation():
    coils = [coil(around(h=2.6), name) for name in ("Pad", "Watch")]
    assert judged("eu", *coils, groups=(Group(("Pad", "Watch")),))["verdict"] == "fail"
    assert judged("eu", *coils)["verdict"] == "incomplete"


def test_fields_that_are_low_far_away_do_not_meet_the_condition_at_20_cm():
    far = around(mm=600, h=0.7)
    summary = judged("fcc-d01", coil(far, distance_mm=600))
    assert (summary["verdict"], holds(summary)[4]) == ("incomplete", None)
    assert "probe-too-far" in codes(summary)
    assert judged("fcc-d01", coil((*far, *around(h=0.8)), distance_mm=600))["verdict"] == "pass"
    assert judged("fcc-d01", coil(far, distance_mm=600, fcc_inquiry="123456"))["verdict"] == "pass"
    assert judged("ised-6", coil(far, distance_mm=600))["verdict"] == "pass"


@pytest.mark.parametrize(
    ("rules", "radios", "name"),
    [
        ("fcc-d04", (), "KDB 680106 D01 v04"),
        ("fcc-d01", (BLE,), "KDB 447498 D01 v06 and KDB 680106 D01 v04"),
        ("ised-5", (), "RSS-102 Issue 5"),
        ("ised-6", (BLE,), "RSS-102 Issue 6"),
        ("eu", (), "EN 62311"),
        ("eu", (BLE,), "EN 62479 and EN 62311"),
    ],
)
def test_the_rules_that_are_named_are_those_that_judge(rules, radios, name):
    assert judged(rules, coil(), radios=radios)["rules_name"] == name


@pytest.mark.parametrize("issue", [5, 6])
def test_a_survey_for_canada_cites_its_issue(issue):
    assert judged(f"ised-{issue}", coil())["surveys"][0]["citation"].endswith(f"RSS-102 Issue {issue}")


def test_a_load_that_was_measured_at_fewer_positions_is_named():
    summary = judged("fcc-d01", coil([*around(load="idle"), reading(load="Full"), reading("left", load="full")]))
    [finding] = [each for each in summary["findings"] if each["code"] == "few-positions"]
    assert "the load “Full” was measured at fewer than 5 positions" in finding["message"]
    with_a_harmonic = coil([*around(load="idle"), *around(), reading(mhz=0.3831, h=0.01)])
    assert "few-positions" not in codes(judged("fcc-d01", with_a_harmonic))


@pytest.mark.parametrize(
    ("rules", "of_radio", "of_coil", "is_said"),
    [
        ("fcc-d01", {"mm": 199}, {}, True),
        ("fcc-d04", {"mm": 5, "housing": "case"}, {"housing": "Case"}, True),
        ("fcc-d01", {"mm": 200}, {}, False),
        ("fcc-d01", {"mm": 5, "housing": "Earbud"}, {"housing": "Case"}, False),
        ("fcc-d01", {"mm": 5}, {"fcc_inquiry": "123456"}, False),
        ("fcc-d01", {"mm": 5}, {"power_transfer": "no"}, False),
        ("ised-6", {"mm": 5}, {}, False),
    ],
)
def test_mobile_only_is_doubted_beside_a_radio_at_the_body(rules, of_radio, of_coil, is_said):
    near = radio(channel(2480, 0), gain=0, **of_radio)
    assert ("portable-beside-charger" in codes(judged(rules, coil(**of_coil), radios=(near,)))) is is_said


@pytest.mark.parametrize(
    "text", ["0", "000000", "123456 (pending)", "Submitted 2026-12-01", "TBD 2027", "not yet, 123456", "N/A (15 W)"]
)
def test_an_inquiry_that_is_not_answered_waives_nothing(text):
    with pytest.raises(InputError, match="that the FCC answered"):
        coil(fcc_inquiry=text)


@pytest.mark.parametrize("text", ["012345", "KDB inquiry no. 123456", "123456, answered 2026-12-01"])
def test_an_answered_inquiry_may_have_words_around_its_number(text):
    assert judged("fcc-d01", coil(coil_power_w=25, fcc_inquiry=text))["verdict"] == "pass"


@pytest.mark.parametrize("name", ["Ambient", "Background noise", "Average", "Max.", "Worst case"])
def test_a_row_that_is_no_place_does_not_make_up_five_positions(name):
    summary = judged("fcc-d01", coil([*around()[:4], reading(name)]))
    assert summary["verdict"] == "incomplete"
    assert f"4 positions, since “{name}” is none" in summary["findings"][0]["message"]
    assert judged("fcc-d01", coil([*around(), reading(name)]))["verdict"] == "pass"


@pytest.mark.parametrize(
    ("load", "more", "verdict"),
    [
        ("25 W", {}, "incomplete"),
        ("15.1W load", {}, "incomplete"),
        ("15 W", {}, "pass"),
        ("25 %", {}, "pass"),
        ("25 W in all", {}, "pass"),
        ("25 W", {"with_all_coils": True}, "pass"),
        ("25 W", {"fcc_inquiry": "123456"}, "pass"),
    ],
)
def test_a_load_above_15_w_contradicts_an_output_of_15_w(load, more, verdict):
    assert judged("fcc-d01", coil(around(load=load), **more))["verdict"] == verdict
