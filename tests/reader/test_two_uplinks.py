"""With EN-DC, LTE and NR are on the air together, and their exposures add."""

import pytest

from tests.reader.kinds import D, F, G, U
from tests.reader.outcome import outcome
from tests.reader.saved import as_xlsx


def module(lte, nr, note=""):
    """2,512 mW over 4π × (20 cm)² is 0.500 mW/cm², under the limits of 0.521 and 0.557. The two add to 1.86."""
    return f"Mode|{F}|{U}|{G}|{D} // {lte}|782|25|9|20 // {nr}|836|25|9|20" + (f" // {note}" if note else "")


@pytest.mark.parametrize(
    "table",
    [
        module("EN-DC LTE B13", "EN-DC NR n5"),
        module("DC_13A_n5A", "DC_13A_n5A"),
        module("LTE B13 + n5 (NSA)", "LTE B13 + n5 (NSA)"),
        module("LTE Band 13", "5G NR Band 5", "The module supports ENDC."),
        module("LTE B13", "NR n5", "Note: LTE and NR transmit simultaneously."),
        module("LTE B13", "5G n5", "It works in NSA mode, and not in SA."),
        module("LTE B13", "NR n5", "It supports EN–DC and does not support SA."),
        module("LTE B13", "NR n5", "Model No.: X5 non-standalone module"),
        module("LTE B13", "NR n5", "4G, 5G and GNSS work at the same time."),
        module("LTE B13", "NR n5", "Uplink combination 13A-n5A"),
        module("LTE B13", "NR n5", "支持NSA和SA模式"),
        as_xlsx({"EN-DC": [line.split("|") for line in module("LTE B13", "NR n5").split(" // ")]}),
        f"EN-DC // {module('B13', 'n5')}",
        f"Mode|{F}|{U}|{G}|{D}|Remark // LTE B13|782|25|9|20|EN-DC anchor // NR n5|836|25|9|20|",
    ],
    ids=lambda table: "a sheet's name" if isinstance(table, bytes) else table[-60:],
)
def test_two_uplinks_are_two_radios_and_do_not_pass_one_by_one(table):
    found = outcome(table)
    assert found.rows("radio frequency_mhz")[1] == "NR 836"
    assert (len(found.reading.radios), found.verdict) == (2, "incomplete")


@pytest.mark.parametrize(
    "note", ["The module supports ENDC.", "LTE and NR transmit simultaneously.", "It works in NSA."]
)
def test_never_together_does_not_silently_override_the_file(note):
    table = module("LTE B13", "NR n5", note)
    assert "declared never to transmit together" in outcome(table, never_together=True).said
    assert outcome(table, never_together=True, set_aside=("4",)).verdict == "pass"


@pytest.mark.parametrize(
    "table",
    [
        module("LTE B13", "NR n5"),
        module("LTE B13", "NR n5", "EN-DC is not supported."),
        module("LTE B13", "NR n5", "It does not support UL CA, EN-DC or UL MIMO."),
        module("LTE B13", "NR n5", "5G mode: ☒ SA ☐ NSA"),
        module("LTE B13", "NR n5", "LTE and NR cannot transmit simultaneously."),
        module("LTE B13", "NR n5 (no EN-DC)"),
        module("LTE B13", "NR n5", "The NSA of the test site was verified."),
    ],
)
def test_a_module_with_one_uplink_at_a_time_stays_one_radio(table):
    found = outcome(table)
    assert (len(found.reading.radios), found.verdict) == (1, "pass")
    assert "each must be a radio" in found.reading.notes[-1]


def test_another_radio_that_transmits_with_either_uplink_does_not_part_them():
    found = outcome(module("LTE B13", "NR n5", "WLAN can transmit simultaneously with LTE or NR."))
    assert (len(found.reading.radios), len(found.questions)) == (1, 1)
    assert "has no row" in found.said


def test_rows_that_do_not_tell_the_two_apart_are_said_to_be_taken_as_totals():
    found = outcome(f"Mode|{F}|{U} // DC_2A_n25A|1860|5 // DC_2A_n25A|1900|5")
    assert "all that is sent at once" in found.reading.notes[-1]


@pytest.mark.parametrize(("one", "other"), [("LTE", "NR"), ("WLAN", "Bluetooth")])
def test_equal_powers_of_two_transmitters_are_not_taken_for_one(one, other):
    found = outcome(f"{F}|{one} tune-up (dBm)|{other} tune-up (dBm) // 2440|5|5")
    assert f"{other} tune-up" in found.said


def test_a_denial_that_runs_on_and_on_is_read():
    assert outcome(module("LTE B13", "NR n5", "It does not support " + "or " * 200)).verdict == "pass"
