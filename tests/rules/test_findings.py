from dataclasses import replace
from decimal import Decimal

import pytest

from evaluations.records.samples.reference import reference_device
from evaluations.rules.engine import assess
from evaluations.rules.registry import DEFAULT_RULES, RULE_SETS
from tests.builders import antenna, channel, codes, device, evaluated, mimo, radio


@pytest.mark.parametrize(
    ("channels", "found", "verdict"),
    [
        ([channel(2437, "7~9", peak_dbm=9)], set(), "pass"),
        ([channel(2437, "7~9", peak_dbm=9.01)], {"above-tune-up"}, "incomplete"),
        ([channel(2437, "7~9", peak_dbm=12, average_dbm=9)], set(), "pass"),
        ([channel(2437, "8±1", peak_dbm=6.99)], {"below-tune-up"}, "pass"),
        ([channel(2437, "9.12 mW", peak_dbm=9.6)], set(), "pass"),
        ([channel(2437, 9, peak_dbm=8, average_dbm=8.1)], {"average-above-peak"}, "incomplete"),
        ([channel(2437, 9, peak_dbm=21, average_dbm=8, limit_dbm=20.96)], {"above-output-limit"}, "pass"),
        ([channel(2437, peak_dbm=4)], {"no-tune-up"}, "pass"),
        ([channel(2437, 4)], {"no-measurement"}, "pass"),
        ([channel(2437)], {"missing-power"}, "incomplete"),
        ([], {"no-channels"}, "incomplete"),
        ([channel(2412, 9.8, peak_dbm=9)], {"rounding-decides"}, "fail"),
        ([channel(5800, "6.4 mW", peak_dbm=8)], {"rounding-decides"}, "pass"),
        ([channel(2.412, 20, peak_dbm=20)], {"unlikely-frequency", "power-transfer"}, "incomplete"),
        ([channel(6.78, 20, peak_dbm=20)], {"power-transfer"}, "incomplete"),
        ([channel(2402, 1, peak_dbm=1)] * 2, {"duplicate-channel"}, "pass"),
        (
            [channel(2441, 1, peak_dbm=1, label="CH39"), channel(2480, 1, peak_dbm=1, label="39")],
            {"channel-frequency"},
            "pass",
        ),
    ],
)
def test_findings_on_channels(channels, found, verdict):
    summary = evaluated("fcc-d01", radio(*channels))
    assert (codes(summary), summary["verdict"]) == (found, verdict)


@pytest.mark.parametrize(
    ("mhz", "settings", "code", "field"),
    [
        (2437, {"mm": 200}, "missing-gain", "gain_dbi"),
        (2437, {"mm": None}, "missing-distance", "distance_mm"),
        (2437, {"sar_10g_w_kg": 5}, "unused-sar", "sar_10g_w_kg"),
        (2437, {"duty": 0.98}, "unlikely-duty", "duty_percent"),
        (2437, {"basis": "eirp", "gain": 6}, "gain-lowers-power", "gain_dbi"),
        (150, {"mm": 200, "gain": 0}, "near-field", "frequency_mhz"),
    ],
)
def test_a_finding_names_the_input_to_correct(mhz, settings, code, field):
    (finding,) = evaluated("fcc-d01", radio(channel(mhz, 0, peak_dbm=0), **settings))["findings"]
    assert (finding["code"], finding["radio"], finding["field"]) == (code, "A", field)


@pytest.mark.parametrize(("dbm", "severity", "verdict"), [(20, "warning", "pass"), (35, "error", "incomplete")])
def test_undeclared_radios_are_an_error_when_their_sum_would_not_pass(dbm, severity, verdict):
    radios = [radio(channel(2450, dbm, peak_dbm=dbm), name=name, mm=200, gain=0) for name in "AB"]
    summary = evaluated("fcc-d01", *radios)
    assert ([each["severity"] for each in summary["findings"]], summary["verdict"]) == ([severity], verdict)
    assert evaluated("fcc-d01", *radios, never_together=True)["findings"] == []


@pytest.mark.parametrize(
    ("fcc_id", "warned"),
    [
        ("2ABEPIM1003", False),
        ("A6R-TSX", False),
        ("2AB1PX", True),
        ("1ABCDE", True),
        ("ABC", True),
        ("ABC" + "X" * 15, True),
        ("ABC_1", True),
    ],
)
def test_an_odd_fcc_id_is_warned_of_and_still_evaluated(fcc_id, warned):
    summary = evaluated("fcc-d01", radio(channel(2450, 0, peak_dbm=0)), fcc_id=fcc_id)
    assert ("identifier-format" in codes(summary), summary["verdict"]) == (warned, "pass")


@pytest.mark.parametrize(("sar_w_kg", "verdict"), [(4.0, "pass"), (4.1, "incomplete")])
def test_an_unused_sar_blocks_a_pass_only_if_it_is_over_the_limit(sar_w_kg, verdict):
    assert evaluated("fcc-d01", radio(channel(2450, 0), sar_10g_w_kg=sar_w_kg))["verdict"] == verdict


def test_a_radio_left_out_of_every_group_is_pointed_out():
    inputs = replace(reference_device(), groups=reference_device().groups[:1])
    (finding,) = assess(inputs, DEFAULT_RULES).findings
    assert (finding.code, finding.message[:6]) == ("radio-in-no-group", "BT 4.0")


def test_the_overall_verdict_is_the_first_of_fail_not_covered_incomplete():
    failing, uncovered, lacking = channel(2450, 20), channel(7000, 0), channel(2451)
    verdicts = [
        evaluated("fcc-d01", radio(*each))["verdict"] for each in ((lacking, uncovered, failing), (lacking, uncovered))
    ]
    assert verdicts == ["fail", "not_covered"]
    assert evaluated("fcc-d01")["verdict"] == "incomplete"


@pytest.mark.parametrize(("measured", "warnings"), [({}, 1), ({"peak_dbm": 3}, 2)])
def test_a_radio_with_no_measurement_at_all_is_warned_of_once(measured, warnings):
    summary = evaluated("fcc-d01", radio(channel(2402, 4, **measured), channel(2440, 4), channel(2480, 4)))
    assert [finding["code"] for finding in summary["findings"]] == ["no-measurement"] * warnings


@pytest.mark.parametrize(
    ("one", "is_warned"),
    [
        (radio(channel(782, "0.316"), mode="LTE Band 13"), True),
        (radio(channel(836, "2"), name="GSM"), True),
        (radio(channel(2437, "0.089"), mode="802.11b"), True),
        (radio(channel(782, "316 mW"), mode="LTE Band 13"), False),
        (radio(channel(782, "23"), mode="LTE Band 13"), False),
        (radio(channel(2402, "0.5"), mode="BLE"), False),
        (radio(channel(2402, "0.512", peak_dbm=0.1), mode="BLE"), False),
    ],
)
def test_a_grants_watts_typed_as_dbm(one, is_warned):
    assert ("unlikely-power" in codes(evaluated("fcc-d01", one))) == is_warned


@pytest.mark.parametrize(
    ("one", "fields"),
    [
        (channel(7987.2, "-41.3"), ["tune_up"]),
        (channel(3993.6, "-42±2"), ["tune_up"]),
        (channel(6489.6, average_dbm=-43.1), ["average_dbm"]),
        (channel(7987.2, "-14.3"), []),
        (channel(13.56, "-45"), []),
        (channel(7987.2), []),
    ],
)
def test_uwbs_level_per_megahertz_typed_as_its_power(one, fields):
    findings = evaluated("fcc-d04", radio(one))["findings"]
    assert [each["field"] for each in findings if each["code"] == "unlikely-power"] == fields


@pytest.mark.parametrize(
    ("mhz", "is_warned"),
    [
        *((ghz, True) for ghz in (7.9872, 8, 8.99, 24.125, 60.5, 77)),
        *((mhz, False) for mhz in (8.2, 13.56, 27.145, 49.86, 72.1, 88.1)),
    ],
)
def test_a_radars_or_uwbs_gigahertz_typed_as_megahertz(mhz, is_warned):
    assert ("unlikely-frequency" in codes(evaluated("fcc-d01", radio(channel(mhz, 10))))) == is_warned


def test_a_power_that_rounds_to_nothing_is_worse_than_a_far_smaller_share_of_a_threshold():
    # The fob has 0.004 of 3.0, and NFC has 0.0005 of 443 mW.
    fob, nfc = radio(channel(433.92, -15), name="Fob"), radio(channel(13.56, -33), name="NFC")
    assert assess(device(nfc, fob), RULE_SETS["fcc-d01"]).worst.row.radio.name == "Fob"


@pytest.mark.parametrize(
    ("of_radio", "code"),
    [
        ({"gain_dbi": Decimal(12)}, "gain-conflict"),
        ({"gain_dbi": Decimal(3)}, None),
        ({"distance_mm": Decimal(200)}, "distance-conflict"),
        ({"distance_mm": Decimal(300)}, None),
    ],
)
def test_a_radios_worse_figure_does_not_hide_behind_its_antennas(of_radio, code):
    placed = replace(mimo(2437, [20, 20], [3, 3], mm=None), antennas=(antenna("1", 3, 300), antenna("2", 3, 300)))
    summary = evaluated("fcc-d01", replace(placed, **of_radio))
    errors = [finding["code"] for finding in summary["findings"] if finding["severity"] == "error"]
    assert errors == ([code] if code else [])


def test_no_power_is_advised_while_the_gain_is_missing():
    summary = evaluated("fcc-d04", radio(channel(2440, 3)))
    assert (summary["verdict"], summary["advice"][0]["max_power_dbm"]) == ("incomplete", None)
