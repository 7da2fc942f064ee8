"""With EN-DC, LTE and NR are on the air together, and their exposures add."""

import pytest

from tests.tables.kinds import D, F, G, U
from tests.tables.outcome import outcome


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
        f"EN-DC // {module('B13', 'n5')}",
        f"Mode|{F}|{U}|{G}|{D}|Remark // LTE B13|782|25|9|20|EN-DC anchor // NR n5|836|25|9|20|",
    ],
)
def test_two_uplinks_are_two_radios_and_do_not_pass_one_by_one(table):
    found = outcome(table)
    assert found.rows("radio frequency_mhz")[1] == "NR 836"
    assert (len(found.reading.radios), found.verdict) == (2, "incomplete")
    assert outcome(table, never_together=True).verdict == "pass"


@pytest.mark.parametrize(
    "table",
    [
        module("LTE B13", "NR n5"),
        module("LTE B13", "NR n5", "EN-DC is not supported."),
        module("LTE B13", "LTE B5", "The NSA of the test site was verified."),
    ],
)
def test_a_module_with_one_uplink_at_a_time_stays_one_radio(table):
    found = outcome(table)
    assert (len(found.reading.radios), found.verdict) == (1, "pass")
