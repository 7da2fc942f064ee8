"""Documents that have no channel table, and a channel picked from their sentences."""

import pytest

from evaluations.reader.choices import Picked
from evaluations.reader.read import NoTableError
from tests.reader.outcome import outcome

SAR = """RF exposure of a Bluetooth earpiece
For 100 MHz to 6 GHz and test separation distances ≤ 50 mm, the result must be ≤ 3.0.
The operating frequency is 2402-2480 MHz.
The maximum conducted output power is 8.13 dBm (6.5 mW).
The tune-up tolerance is ±1 dB.
The antenna gain is 1.5 dBi.
The minimum separation distance is 5 mm.
Result: (8.185 / 5) × √2.441 = {} < 3.0
"""
LOW_POWER = """WIFI:
Any device with an output power below 20 mW is exempt between 10 MHz and 10 GHz.
The measured EIRP is 10.6 dBm, which is under the limit of 13.01 dBm.
"""
PICKED = Picked("8.13 dBm conducted", "±1", "2402–2480; 2441", "1.5", "5")


def mentions(text, **choices):
    with pytest.raises(NoTableError, match="No channel table") as refusal:
        outcome(text.encode(), **choices)
    return refusal.value.reading.mentions


def test_each_sole_figure_is_proposed_with_its_sentence():
    found = mentions(SAR.format("2.56"))
    assert Picked(*map(found.proposed, Picked._fields)) == PICKED
    assert found.found["gain"][0][1:3] == ("Row 6", "The antenna gain is 1.5 dBi.")


def test_a_rules_own_figures_come_last_and_a_name_proposes_bands():
    found = mentions(LOW_POWER)
    assert [(each.value.split()[0], each.is_likely) for each in found.found["power"]] == [
        ("10.6", True),
        ("20", False),
        ("13.01", False),
    ]
    assert found.proposed("power") == "10.6 dBm EIRP"
    assert [each.value for each in found.found["frequency"]] == ["2400–2483.5", "5150–5850"]
    assert found.proposed("frequency") == ""


@pytest.mark.parametrize(
    ("sentence", "power"),
    [
        ("The ERP is 25 mW.", "25 mW ERP"),
        ("The output power is 4 dBm (EIRP).", "4 dBm EIRP"),
        ("The tune-up power is 3±1 dBm.", "3±1 dBm conducted"),
        ("Conducted power = EIRP - gain = 3 dBm", "3 dBm conducted"),
        ("The field strength is 95.2 dBuV/m at a distance of 3 m.", "95.2 dBµV/m at 3 m"),
    ],
)
def test_a_power_comes_with_its_kind_and_can_be_picked(sentence, power):
    found = mentions(sentence)
    assert (found.proposed("power"), found.proposed("distance")) == (power, "")
    assert outcome(sentence.encode(), picked=Picked(power, frequency="2440")).rows("frequency_mhz") == ["2440"]


def test_prose_with_no_power_offers_nothing():
    assert mentions("Dear lab, the unit works at 2440 MHz.") is None


def test_the_picked_channel_is_evaluated_and_its_printed_result_rechecked():
    found = outcome(SAR.format("2.56").encode(), picked=PICKED)
    assert found.rows("radio frequency_mhz peak_dbm tune_up gain_dbi distance_mm")[0] == "Bluetooth 2402 8.13 ±1 1.5 5"
    assert (found.verdict, found.warnings) == ("pass", [])
    assert outcome(SAR.format("0.256").encode(), picked=PICKED).warnings == ["printed-mismatch"]


@pytest.mark.parametrize(
    "more", ["In boost mode the power is 14 dBm.", "The other antenna has a gain of 6.5 dBi.", "WLAN power: 8.13 dBm"]
)
def test_what_was_not_picked_is_asked_about_or_visibly_set_aside(more):
    text = f"{SAR.format('2.56').replace('The maximum', 'The Bluetooth')}{more}".encode()
    asked = outcome(text, picked=PICKED)
    assert (asked.verdict, [each.where for each in asked.questions]) == ("incomplete", ["Row 9"])
    assert outcome(text, picked=PICKED, set_aside=(asked.questions[0].place,)).warnings == ["set-aside"]


def test_a_power_that_was_taken_for_a_limit_is_noted():
    found = outcome(LOW_POWER.encode(), picked=Picked("10.6 dBm EIRP", frequency="2412-2462"))
    assert found.appraisal.dismissed[0].startswith("Row 2")
    assert "“20 mW” was left out, since it is a rule's own figure" in found.appraisal.dismissed[0]


def test_a_tolerance_that_was_not_picked_is_still_added():
    assert outcome(SAR.format("2.56").encode(), picked=PICKED._replace(tolerance="")).rows("tune_up")[0] == "±1"


@pytest.mark.parametrize(
    "change",
    [
        {"power": "9"},
        {"power": "95 dBuV/m"},
        {"frequency": ""},
        {"gain": "high"},
        {"distance": "-1"},
        {"tolerance": "x"},
    ],
)
def test_a_figure_that_cannot_be_read_is_named(change):
    assert mentions(SAR.format("2.56"), picked=PICKED._replace(**change)).errors.keys() == change.keys()
