"""The text around a table: its figures are found by their units, and its doubts are judged by their consequences."""

import pytest

from tests.reader.kinds import D, F, G, U
from tests.reader.outcome import outcome
from tests.reader.wordings import HARMLESS

TAG = f"Mode|{F}|{U}|Distance (mm) // BLE|2402|3|5 // BLE|2480|3|5"
PLUG = f"Mode|{F}|{U}|{G}|{D} // 802.11b|2412|20|2|20"
# 3162 mW at 20 cm is 0.629 mW/cm², so 2.02 dB more would fail.
CLOSE = f"Mode|{F}|{U}|{G}|{D} // 802.11n|2437|28|7|20"
TWO_BANDS = f"{CLOSE} // 802.11ac|5745|28|7|20"
# 25 mW for a fifth of the time gives 1.6; all of the time, 7.8.
BURSTS = f"{F}|{U}|Duty cycle (%)|Distance (mm) // 2440|14|20|5"
LTE = f"Band|{F}|{U}|{G}|{D} // {{}}|{{}}|25|9|20"


def beside(table, sentence, **choices):
    return outcome(f"{table} //  // {sentence}", **choices)


@pytest.mark.parametrize("table", [TAG, PLUG], ids=["tag", "plug"])
@pytest.mark.parametrize("sentence", HARMLESS)
def test_harmless_prose_asks_nothing(table, sentence):
    found = beside(table, sentence)
    assert (found.said, found.verdict) == ("", "pass")


@pytest.mark.parametrize(
    ("sentence", "reason"),
    [
        ("The highest power is 100 mW.", "repeats an input"),
        ("Its EIRP is 22 dBm.", "repeats an input"),
        ("In the economy mode it sends 10 mW.", "cannot raise"),
        ("A 1 dBi stub is offered too.", "cannot raise"),
        ("Keep 30 cm from it.", "cannot raise"),
        ("The output shall not exceed 1 W.", "rule's own"),
        # 0.0131 × 2412^0.6834 W
        ("The exemption limit is 2.68 W.", "rule's own"),
        ("Input: 12 V, 24 W", "beside volts"),
        # √(158.5 mW / 4π) cm
        ("The limit is reached at 3.6 cm, which is less than 20 cm.", "follows from the inputs"),
    ],
)
def test_what_is_dismissed_keeps_its_place_and_its_reason(sentence, reason):
    found = beside(PLUG, sentence)
    assert found.said == ""
    assert any(line.startswith("Row 4") and reason in line for line in found.appraisal.dismissed)


@pytest.mark.parametrize(
    "sentence",
    [
        "The output shall not exceed 0.8 W.",
        "It sends half a watt.",
        "Es sendet mit fünfhundert Milliwatt.",
        "发射功率为五百毫瓦",
        "Low/high power: 900/50 mW",
        "Power/mW: 900",
        "The EIRP is 15 dBm/MHz.",
        "The conducted power is 22 dBm.",
        "The gap is 5-250 mm.",
        "It is used within 20 cm of the head.",
        "Keep 0.1 m from it.",
        "Keep 0.5 ft from it.",
        "The output power does not exceed 1 W.",
        "The EUT's power is equal to or less than 1 W.",
        "In this product the power shall not exceed 30 dBm.",
        "Gain (dBi): 13 for the outdoor kit",
        "With the dish it has twelve dBi.",
        "The numeric gain of the external antenna is 20.",
        "Should be 28",
        "The FCC limit is 30 dBm and the device reaches it in test mode 2.",
        "The table gives readings before the 20 dB attenuator was added back.",
        "The safe distance is 45 cm.",
        "The compliance distance for a belt clip is 10 mm.",
        'It is held 2" from the face.'.replace('"', "″"),
        "A long line of a page may end in the midst of a figure, as in 900 // mW, and go on below it.",
        "Side|Front (mm) //  // Antenna|Back (mm)|Top (mm) // Main|40|250",
    ],
)
def test_a_figure_that_may_raise_the_exposure_is_asked_about(sentence):
    assert beside(PLUG, sentence).verdict == "incomplete"


def test_a_lower_power_is_asked_about_if_it_is_higher_for_one_of_the_radios():
    both = f"{PLUG} // BLE|2402|3|2|20"
    assert beside(both, "It sends 15 dBm.", never_together=True).verdict == "incomplete"
    assert beside(both, "Its Wi-Fi sends 15 dBm.", never_together=True).verdict == "pass"


def test_sockets_are_no_antenna_ports():
    assert beside(CLOSE, "The router has four LAN ports.").verdict == "pass"


def test_a_coarse_figure_does_not_pass_for_the_tables_own():
    assert beside(CLOSE, "It sends 1 W.").verdict == "incomplete"


def test_a_figure_in_any_text_column_is_found():
    assert "900 mW" in outcome(f"Description|{F}|{U} // With the 900 mW booster|2402|3").said


DOUBTS = [
    (CLOSE.replace("|28|7|", "|35.5|0|"), "Output power listed: ERP", "radiated"),
    (CLOSE.replace("|28|7|", "|37.5|-2|"), "Angaben als EIRP", "radiated"),
    (CLOSE.replace("dBi", "dB"), "Reference: a half-wave dipole", "dBd"),
    (CLOSE, "Gains are relative to a dipole.", "dBd"),
    (CLOSE.replace("dBi", "dB").replace("|28|7|", "|32|3.5|"), "The gain is linear.", "numeric"),
    (CLOSE.replace(G, "Average gain (dBi)"), "", "peak gain"),
    (CLOSE, "Each of the chains is set alike.", "their total"),
    (CLOSE, "It holds two identical modules.", "their total"),
    (CLOSE, "The values were measured on one antenna.", "their total"),
    (CLOSE, "A 2x2 access point", "their total"),
    (CLOSE, "Beamforming is on.", "directional"),
    (CLOSE, "Powers in the table are in dBW.", "in dBW"),
    (CLOSE, "The unit is clipped to the belt.", "touch the body"),
    (CLOSE.replace(G, "Gain per element (dBi)"), "", "directional"),
    (CLOSE, "Powers are in dBm/MHz.", "per bandwidth"),
    (CLOSE.replace("|28|", "|29|"), "These are typical values.", "tolerance"),
    (BURSTS, "The duty factor is already in these figures.", "duty cycle"),
    (BURSTS, "Im Dauerbetrieb sendet es ständig.", "duty cycle"),
    (TWO_BANDS, "Both bands can be on the air at once.", "transmit together"),
    (TWO_BANDS, "支持双频同时工作", "transmit together"),
    (LTE.format("B2, B4 and B12", 1880), "", "Band 12 has no row"),
    (LTE.format("LTE Band 2", 1880), "It also works in bands 12 and 13.", "Band 12 has no row"),
    (LTE.format("GSM 850", 880).replace("|25|9|", "|25.5|9|"), "", "uplink"),
    (LTE.format("LTE", 800).replace(F, "RX frequency (MHz)"), "", "downlink"),
    (TAG, "An LTE modem reports its position.", "no row"),
    (TAG, "It also uses the 5 GHz band.", "no row"),
    (PLUG, "It is worn on a lanyard.", "touch the body"),
    (PLUG, "Product: smart watch", "within 20 cm"),
    (PLUG, "Category|☒ Portable ☐ Mobile", "within 20 cm"),
    (PLUG, "It is a portable device as defined in 2.1093.", "within 20 cm"),
    (TAG, "It also has a 60 GHz radar.", "no row"),
    (TAG, "The measured SAR is 1.85 W/kg.", "own word"),
    (PLUG, "Power density: 1.25 mW/cm²", "own word"),
    (PLUG.replace(D, f"{D}|Result") + "|FAIL", "", "own word"),
    (CLOSE, "Both antennas transmit at this level.", "their total"),
    (CLOSE, "Add 3 dB for the cable loss.", "include this"),
    (CLOSE, "The powers are after a back-off of 3 dB.", "include this"),
    (CLOSE.replace(G, "Min. gain (dBi)"), "", "peak gain"),
    (CLOSE.replace(U, "Typ. power (dBm)").replace("|28|", "|29|"), "", "tolerance"),
    (TWO_BANDS, "Its modes never overlap, but the two bands can.", "transmit together"),
    (f"{F}|{U} // 13.56|3", "Product: wireless charging stand", "charger"),
]


@pytest.mark.parametrize(("table", "sentence", "asked"), DOUBTS)
def test_a_doubt_that_would_turn_the_verdict_is_asked_and_can_be_set_aside(table, sentence, asked):
    found = beside(table, sentence)
    assert found.verdict == "incomplete"
    assert asked in found.said
    places = tuple(question.place for question in found.questions)
    assert beside(table, sentence, set_aside=places).verdict == "pass"


@pytest.mark.parametrize("sentence", ["Powers are per chain.", "Listed as ERP", "Beamforming is on."])
def test_a_doubt_that_would_not_is_only_listed(sentence):
    found = beside(PLUG, sentence)
    assert found.verdict == "pass"
    assert "would not turn the verdict" in found.appraisal.dismissed[0]


@pytest.mark.parametrize(
    ("table", "sentence"),
    [
        (TWO_BANDS, "The two bands cannot transmit at the same time."),
        (TWO_BANDS, "Simultaneous transmission: not supported"),
        (TWO_BANDS, "The exclusion applies when the sum for simultaneous transmission is less than 1."),
        (BURSTS, "The duty cycle is 20 %."),
        (BURSTS, "Time-averaged power = 25.12 mW × 20 % = 5.02 mW"),
        (BURSTS, "The EUT was set to transmit continuously."),
        (BURSTS, "SAR is averaged over 1 g of tissue."),
        (BURSTS, "It does not transmit continuously."),
        (CLOSE.replace(U, "Conducted power (dBm)").replace("|28|7|", "|36|0|"), "The ERP was not measured."),
    ],
)
def test_a_term_that_is_denied_quoted_or_settled_by_the_table_raises_none(table, sentence):
    assert beside(table, sentence).verdict == "pass"


def test_an_answer_takes_the_worse_reading():
    table = f"{F}|Output (W)|{G}|{D} // 836|2|0|20 //  // Output is ERP."
    (question,) = outcome(table).questions
    assert outcome(table, columns={question.column: question.answers[1].value}).verdict == "fail"
    table = f"{BURSTS} //  // It streams."
    (question,) = outcome(table).questions
    assert outcome(table, columns={question.column: question.answers[0].value}).verdict == "fail"
    found = beside(TWO_BANDS, "It is dual-concurrent.", bands_together=True)
    assert [radio.name for radio in found.reading.radios] == ["Wi-Fi 2.4 GHz", "Wi-Fi 5 GHz"]
    assert found.verdict == "incomplete"


def test_a_tolerance_outlasts_the_setting_aside_of_another_figure_on_its_line():
    table = f"{F}|Conducted power (dBm) // 2437|8 //  // The tolerance is ±2 dB. The old model had 500 mW."
    assert outcome(table, set_aside=("4",)).rows("tune_up") == ["±2"]
