"""What customers and antenna makers write is taken only for the channels, and in the sense, that it is meant."""

import pytest

from evaluations.rules.inputs import plain
from tests.intake.test_supplements import REPORT, asked, gains, job, tune_ups
from tests.reader.saved import as_xlsx, through_libreoffice, word_document, written

TAG = "Mode|Frequency (MHz)|Average power (dBm) // BLE|2402|{}"


def declared(text, report=REPORT):
    return job(report, f"Declaration // {text}")


def duties(proposal):
    return " ".join(plain(row.mode.duty_percent) for row in proposal.device.rows())


@pytest.mark.parametrize(
    ("text", "distances"),
    [
        ("It is operated within a separation distance of 20 cm of the user.", "5 5"),
        ("The maximum distance from the user is 50 cm.", "5 5"),
        ("Maximum distance to user (cm)|50 // Antenna gain|2 dBi", "5 5"),
        ("☐ Mobile: 20 cm separation from the body // ☒ Portable", "5 5"),
        ("☐|Separation distance|20 cm // Antenna gain|2 dBi", "5 5"),
        ("☒ Separation distance 20 cm ☐ Separation distance 10 mm", "200 200"),
        ("The operating distance from the user's phone is 10 m.", "5 5"),
        ("The separation distance between the Wi-Fi and Bluetooth antennas is 25 cm.", "5 5"),
        ("Antenna separation distance|250 mm // Antenna gain|2 dBi", "5 5"),
        ("The separation distance between the antennas and the body is 25 cm.", "250 250"),
        ("The distance from the user is not less than 20 cm.", "200 200"),
        ("Keep a distance of at least 8 inches (20 cm) from your body.", "200 200"),
        ("The Wi-Fi antenna is in the base. It is at a distance of 25 cm from the user.", "250 5"),
        ("The Wi-Fi antenna is in the base. The device is at a distance of 25 cm from the user.", "250 250"),
    ],
)
def test_only_a_least_distance_is_taken(text, distances):
    assert " ".join(plain(radio.distance_mm) for radio in declared(text).device.radios) == distances


def test_a_letter_that_gives_only_an_upper_bound_still_contradicts_the_report():
    report = "Mode|Frequency (MHz)|Tune-up (dBm)|Gain (dBi)|Distance (mm) // BLE|2402|20|0|200"
    [question] = asked(declared("It is operated within a separation distance of 20 cm of the user.", report))
    assert "less than the 200 mm" in question


@pytest.mark.parametrize(
    ("text", "duty", "is_disputed"),
    [
        ("The maximum duty cycle is 10 %.", "10", False),
        ("The duty cycle does not exceed 10 %.", "10", False),
        ("Max. duty cycle|10 %", "10", False),
        ("The duty cycle is at least 10 %.", "100", False),
        ("Duty cycle|> 10 %", "100", False),
        ("The duty cycle is between 5 % and 50 %.", "100", False),
        ("The duty cycle is 5 % to 50 %.", "100", False),
        ("[ ] The duty cycle is limited to 10 % // [x] Continuous transmission", "100", False),
        ("In advertising mode the duty cycle is 1 %.", "100", True),
        ("The duty cycle during the test was 10 %.", "100", True),
        ("Mode|Duty cycle (%) // BLE|0.5", "100", True),
    ],
)
def test_only_a_highest_duty_cycle_is_taken_unasked(text, duty, is_disputed):
    # 15 dBm is 32 mW, and the threshold at 5 mm is under 10 mW.
    proposal = declared(text, TAG.format(15))
    assert (duties(proposal), bool(proposal.disputes)) == (duty, is_disputed)


def test_a_doubtful_duty_cycle_that_does_not_decide_is_no_question():
    proposal = declared("In advertising mode the duty cycle is 1 %.", TAG.format(3))
    assert (duties(proposal), proposal.disputes, asked(proposal)) == ("100", [], [])
    assert "may not always hold" in " ".join(proposal.notes)


def test_a_figure_is_of_the_radio_that_its_sentence_refers_to():
    assert duties(declared("Bluetooth hops. The maximum duty cycle is 77 %.")) == "100 100 100 100 77"
    assert gains(declared("The Bluetooth antenna is a chip. // Its gain is 1 dBi.")) == "- - - - 1"
    assert (
        gains(declared("The gains of the Wi-Fi and Bluetooth antennas are 1 dBi and 4 dBi respectively."))
        == "1 1 1 1 4"
    )


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Simultaneous transmission|Yes ☒ No ☐", "together"),
        ("Simultaneous transmission|No ☐ Yes ☒", "together"),
        ("Simultaneous transmission|Yes ☐ No ☒", "never"),
        ("Simultaneous transmission|☐ Yes ☒ No", "never"),
        ("Simultaneous transmission|Yes / No", ""),
        ("Simultaneous transmission was not tested.", ""),
        ("Simultaneous transmission of Wi-Fi and Bluetooth cannot be excluded.", ""),
    ],
)
def test_what_transmits_together(text, said):
    proposal = declared(f"{text} // Antenna gain|2 dBi")
    device = proposal.device
    assert (bool(device.groups), device.never_together, asked(proposal)) == (said == "together", said == "never", [])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Nominal output power|17 dBm // Tolerance|±2 dB", "17±2; 17±2; 17±2; 17±2; 17±2"),
        ("Output power: 17 dBm +2/-1 dB", "; ".join(["17 +2/-1"] * 5)),
        (
            "Mode|Target (dBm) // 802.11b/n|17 // BLE|3 // Tolerance: ±1 dB // Wi-Fi tolerance: ±2 dB",
            "17±2; 17±2; 17±2; 17±2; 3±1",
        ),
    ],
)
def test_a_target_finds_its_tolerance(text, expected):
    proposal = declared(text)
    assert (tune_ups(proposal), asked(proposal)) == (expected, [])


@pytest.mark.parametrize(("heading", "level_dbm", "count"), [("", 9, 1), ("", 5, 0), ("Max. ", 9, 0)])
def test_another_documents_tolerance_is_asked_about_only_if_it_may_decide(heading, level_dbm, count):
    table = f"Mode|{heading}Tune-up (dBm) // BLE|{level_dbm}"
    proposal = job(TAG.format(3), table, "The tune-up tolerance is ±2 dB.")
    assert (len(asked(proposal)), proposal.conflicts) == (count, [])


def test_the_total_of_the_chains_tune_ups_is_no_question():
    report = "Mode|Antenna|Frequency (MHz)|Average power (dBm) // 11n MIMO|Ant 1|5180|14 // 11n MIMO|Ant 2|5180|14"
    table = "Mode|Tune-up Ant 1 (dBm)|Tune-up Ant 2 (dBm)|Tune-up total (dBm) // 11n|15|15|{}"
    assert [len(asked(job(report, table.format(total_dbm)))) for total_dbm in (18, 19)] == [0, 1]


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (
            "Frequency (MHz)||2400-2500|5150-5850 // Peak gain (dBi)|Free space|3|4 // |On 2 mm ABS|5|6 // "
            "Efficiency (%)|Free space|70|65 // |On metal|60|55",
            "5 5 5 6 5",
        ),
        (
            "Frequency (MHz)|2400-2500|5150-5850 // Peak gain (dBi) // 1 m cable|3|4 // 0.3 m cable|3.5|4.5 // "
            "Efficiency (%) // 1 m cable|70|60",
            "3.5 3.5 3.5 4.5 3.5",
        ),
        ("Frequency (MHz)|2400-2500|5150-5850 // Peak gain (dBi)|2|3 // Q factor|20|25", "2 2 2 3 2"),
        ("GPS patch antenna // Peak gain|-3 dBi", "- - - - -"),
        ("Peak gain|0.5 dBi typ. (XZ-V) // Average gain|-0.5 dBi typ. (XZ-V)", "0.5 0.5 0.5 0.5 0.5"),
    ],
)
def test_the_highest_gain_of_any_mounting_counts(rows, expected):
    proposal = job(REPORT, as_xlsx({"Data sheet": [row.split("|") for row in rows.split(" // ")]}))
    assert (gains(proposal), asked(proposal)) == (expected, [])


def test_radios_of_one_technology_are_told_apart_by_their_numbers():
    report = "Radio|Mode|Frequency (MHz)|Average power (dBm) // Wi-Fi 1|802.11b|2412|20 // Wi-Fi 2|802.11b|2412|14"
    assert gains(declared("Wi-Fi 1 antenna gain: 6 dBi // Wi-Fi 2 antenna gain: 1 dBi", report)) == "6 1"
    assert gains(declared("Wi-Fi 2.4 GHz antenna gain: 3 dBi", report)) == "3 3"


def test_a_standards_letter_after_its_band_is_wifi():
    proposal = job(REPORT, "Band|Mode|Max tune-up (dBm) // 2.4G|b|18 // 2.4G|n20|16 // U-NII-1|n|13 // BT|LE|4")
    assert (tune_ups(proposal), asked(proposal)) == ("18; 18; 16; 13; 4", [])


@pytest.mark.parametrize(
    ("text", "count"),
    [("The distance to the hands is 0 mm.", 1), ("It is worn on the wrist at a distance of 0 mm.", 0)],
)
def test_a_distance_from_the_hands_does_not_excuse_the_body(text, count):
    # 12 dBm is 16 mW: above the threshold for the body, and below that for the limbs.
    assert len(asked(declared(text, TAG.format(12)))) == count


def test_a_printed_data_sheet_with_no_rules_gives_each_bands_gain(tmp_path):
    rows = [
        ["Frequency (MHz)", "Condition", "2400~2500", "5150~5850"],
        ["Efficiency (%)", "Free space", "72", "66"],
        ["", "On ABS", "70", "61"],
        ["Peak gain (dBi)", "Free space", "2.9", "4.1"],
        ["", "On ABS", "3.4", "5.2"],
        ["Average gain (dB)", "Free space", "-1.4", "-1.8"],
    ]
    word = word_document("Data sheet", "A small antenna with a gain of 2 dBi.", rows)
    proposal = job(REPORT, through_libreoffice(written(word), "pdf", tmp_path, "docx"))
    assert (gains(proposal), asked(proposal)) == ("3.4 3.4 3.4 5.2 3.4", [])


def test_a_dash_in_a_table_of_modes_by_bands_is_a_blank():
    rows = ["Tune-up (dBm)", "Mode|2.4 GHz|6 GHz|5 GHz", "802.11b|18|-|-", "802.11n|16|-|13", "BLE|4|-|-"]
    proposal = job(REPORT, as_xlsx({"Sheet": [row.split("|") for row in rows]}))
    assert (tune_ups(proposal), asked(proposal)) == ("18; 18; 16; 13; 4", [])
