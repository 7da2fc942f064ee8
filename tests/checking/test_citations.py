"""Exhibits for the EU, Great Britain, Australia and New Zealand, which share standards and most figures."""

import pytest

from evaluations.checking import Kind, check, default_rules, propose
from evaluations.reader.read import read
from evaluations.rules.registry import RULE_SETS
from tests.checking.exhibits import COMPLIES, changed, text_of
from tests.checking.test_own_jobs import exhibit

HEAD = ("Mode", "Frequency (MHz)", "Tune-up power (dBm)", "Antenna gain (dBi)", "Distance (mm)")
HEAD += ("Calculated result (mW)", "Limit (mW)")
# 12 dBm is 15.85 mW, and with 5 dBi the EIRP is 50.12 mW.
WITHOUT_ITS_GAIN = ("BLE", "2440", "12", "5", "5", "15.85", "20")
WITH_ITS_GAIN = ("BLE", "2440", "5", "5", "5", "10.00", "20")


def reading(*parts):
    return read(text_of(*parts).encode())


def titles(cites, row):
    return [fault.title for fault in check(reading(cites, HEAD, row, COMPLIES)).faults]


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        ("EN 62479:2010 and Council Recommendation 1999/519/EC", ["eu"]),
        ("Directive 2014/53/EU, by BS EN 62479:2010", ["eu", "uk"]),
        ("EN IEC 62311:2020. The label has the CE and UKCA marks.", ["eu"]),
        ("EN 62311, as sold by BSI under the name BS EN 62311", ["eu", "uk"]),
        ("BS EN 62479:2010", ["uk"]),
        ("BS EN IEC 62311:2020, with the levels of 1999/519/EC", ["uk", "eu"]),
        ("EN 62479:2010, for the Radio Equipment Regulations 2017", ["uk", "eu"]),
        ("EN 50663, under UK SI 2017 No. 1206", ["uk", "eu"]),
        ("UKCA health report to EN 62311", ["uk", "eu"]),
        ("Directive 2014/53/EU and the Radio Equipment Regulations 2017 (S.I. 2017/1206)", ["eu", "uk"]),
        ("ARPANSA RPS S-1, by AS/NZS 2772.2:2016+A1:2018", ["au"]),
        ("Radiation Protection Series S-1 (Rev. 1)", ["au"]),
        ("IEC 62479, for the Radiocommunications Equipment (General) Rules 2021", ["au", "eu"]),
        ("ARPANSA RPS3", ["au"]),
        ("Radiation Protection Series No. 3", ["au"]),
        ("NZS 2772.1:1999, by AS/NZS 2772.2", ["nz"]),
        ("NZS 2772: Part 1:1999", ["nz"]),
        ("AS/NZS 2772.2:2016", ["au", "nz"]),
        ("AS/NZS 2772.2:2016, with the method of IEC 62479", ["au", "nz", "eu"]),
        ("NZS 2772.1 and RPS S-1", ["au", "nz"]),
        ("A turntable at 3 rps 3.5 m away, and AS/NZS 4268", []),
    ],
)
def test_a_law_names_its_market_before_a_standard_does(text, keys):
    assert [rules.key for rules in propose(reading(text, HEAD, WITH_ITS_GAIN)).cited] == keys


def test_australia_needs_no_gain_and_allows_it():
    assert titles("ARPANSA RPS S-1", WITHOUT_ITS_GAIN) == titles("ARPANSA RPS S-1", WITH_ITS_GAIN) == []


@pytest.mark.parametrize("cites", ["EN 62479", "BS EN 62479", "NZS 2772.1"])
def test_a_gain_that_is_left_out_is_not_excused_as_australian(cites):
    assert titles(cites, WITHOUT_ITS_GAIN) == ["The conclusion does not follow", "15.85 should be 50.12 mW"]


@pytest.mark.parametrize(("power_mw", "found"), [("10.00", []), ("3.16", []), ("6.00", ["6.00 should be 3.16 mW"])])
def test_the_one_power_beside_a_limit_may_be_the_eirp(power_mw, found):
    head, row = changed(HEAD, 5, "Result (mW)"), changed(WITH_ITS_GAIN, 5, power_mw)
    assert [fault.title for fault in check(reading("EN 62479", head, row, COMPLIES)).faults] == found


def test_australias_level_above_6_ghz_is_not_the_eus():
    found = titles("ARPANSA RPS S-1", ("UWB", "6505", "10", "0", "5", "10.00", "20"))
    assert found == ["The conclusion does not follow", "20 should be 8 mW"]


def test_a_report_for_both_countries_must_pass_in_both():
    both = "ARPANSA RPS S-1 and NZS 2772.1"
    (fault,) = check(reading(both, HEAD, WITHOUT_ITS_GAIN, COMPLIES)).faults
    assert (fault.kind, fault.certain) == (Kind.CONCLUSION, False)
    assert "under NZS 2772.1" in fault.title and "50.12 mW > 20" in fault.detail
    assert titles(both, WITH_ITS_GAIN) == []


def test_a_superseded_standard_is_asked_about():
    assert titles("ARPANSA RPS 3", WITH_ITS_GAIN) == ["The document cites ARPANSA RPS 3, which is superseded"]
    assert titles("ARPANSA RPS S-1, which replaced RPS 3", WITH_ITS_GAIN) == []


@pytest.mark.parametrize("limit", ["61", "61.4"])
def test_a_field_strength_as_filed_for_australia(limit):
    head = (*HEAD[:3], "Antenna gain (numeric)", "Distance (cm)", "E-field strength (V/m)", "Limit (V/m)")
    report = check(reading("AS/NZS 2772.2", head, ("BLE", "2480", "-0.11", "1.74", "20", "1.128", limit), COMPLIES))
    assert (report.rules.key, report.faults, report.figure_count) == ("au", (), 2)


@pytest.mark.parametrize("rules", ["ised-5", "eu", "uk", "au", "nz"])
@pytest.mark.parametrize("name", ["charger_with_harmonic", "charger_with_bluetooth"])
def test_our_exhibit_of_a_charger_names_its_rules_to_a_check_and_an_import(name, rules):
    ours = read(exhibit(name, rules))
    assert propose(ours).cited == (default_rules(ours),) == (RULE_SETS[rules],)
