"""Documents that give no channel complete the channels of the others."""

from decimal import Decimal
from itertools import permutations

import pytest
from django.core.management import CommandError

from evaluations.intake import propose
from evaluations.intake.answers import Answers, Document, Simultaneous, Stored
from evaluations.intake.disputes import STORED
from evaluations.reader.choices import Choices
from evaluations.reader.document_kinds import DocumentKind
from evaluations.reader.mapping_data import Figure, Mapping, Region, Site
from evaluations.reader.read import read
from evaluations.rules.inputs import plain
from tests.reader.saved import as_xlsx, pasted

REPORT = (
    "Radio|Mode|Frequency (MHz)|Average power (dBm) // Wi-Fi|802.11b|2412|16.5 // Wi-Fi|802.11b|2437|16.7 // "
    "Wi-Fi|802.11n HT20|2412|14.2 // Wi-Fi|802.11n HT20|5180|12.1 // Bluetooth|LE 1M|2402|3.3"
)
WITH_GAIN = "Mode|Frequency (MHz)|Average power (dBm)|Gain (dBi) // 802.11b|2412|16.5|2 // 802.11b|2437|16.7|2"


def documents(*texts, set_aside=()):
    """They are named a, b and so on. Only the last has anything set aside."""
    choices = [Choices(is_part_of_job=True)] * (len(texts) - 1) + [Choices(is_part_of_job=True, set_aside=set_aside)]
    files = [pasted(text) if isinstance(text, str) else text for text in texts]
    return [Document(read(data, own), name) for data, own, name in zip(files, choices, "abcd", strict=False)]


def job(*texts, stored=None, set_aside=(), **answers):
    return propose(documents(*texts, set_aside=set_aside), Answers(**answers), stored)


def asked(proposal):
    return [question.message for _, appraisal in proposal.appraisals for question in appraisal.questions]


def warned(proposal):
    return [finding.message for _, appraisal in proposal.appraisals for finding in appraisal.findings]


def tune_ups(proposal):
    return "; ".join(plain(row.channel.tune_up) for row in proposal.device.rows())


def gains(proposal):
    return " ".join(plain(row.gain_dbi) or "-" for row in proposal.device.rows())


def test_a_report_a_tune_up_table_and_a_data_sheet_make_one_device_in_any_order(evaluate):
    report = "Mode|Frequency (MHz)|Average power (dBm) // 802.11b|2412|16.5 // 802.11b|2437|16.7"
    texts = [report, "Mode|Tune-up (dBm) // 802.11b|17±1.5", "Antenna data sheet // Peak gain: 3.2 dBi"]
    for order in permutations(range(3)):
        summary = evaluate(texts, "--distance-mm", "200", order=order)
        first = summary["results"][0]
        # 21.7 dBm over 4π × (20 cm)²
        assert (summary["verdict"], round(first["value"], 5)) == ("pass", 0.02943)
        files = {name: source["file"] for name, source in first["sources"].items()}
        assert files == {"measured": "a.csv", "tune_up": "b.csv", "gain": "c.csv"}


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("Mode|Tune-up (dBm) // 11b|17±1 // 11n20|14±1 // BLE|3±1", "17±1; 17±1; 14±1; 14±1; 3±1"),
        (
            "Band|Mode|Target power (dBm)|Tolerance (dB) // 2.4 GHz|802.11b|17|1 // |802.11n|14|1 // "
            "5 GHz|802.11n|12|2 // 2.4 GHz|Bluetooth LE|3|1",
            "17±1; 17±1; 14±1; 12±2; 3±1",
        ),
        ("Mode|802.11b|802.11n|BLE // Target (dBm)|17|14|3 // Tolerance (dB)|1|1|2", "17±1; 17±1; 14±1; 14±1; 3±2"),
        (
            "Technology|Frequency range (MHz)|Max. tune-up (dBm) // WLAN|2412-2462|18 // WLAN|5180-5240|13 // "
            "Bluetooth|2402-2480|4",
            "18; 18; 18; 13; 4",
        ),
        ("Mode|Tune-up (dBm) // Wi-Fi|18 // 802.11n|15 // Bluetooth|4", "18; 18; 15; 15; 4"),
        ("Mode|Target (dBm) // WLAN|17 // Bluetooth|3 // Tolerance: ±1 dB", "17±1; 17±1; 17±1; 17±1; 3±1"),
        ("The tune-up tolerance is ±1.5 dB.", "±1.5; ±1.5; ±1.5; ±1.5; ±1.5"),
        (
            "We declare these tune-up powers. // 802.11b: 17±1 dBm; 802.11n: 14±1 dBm // BLE: 3 dBm ± 1 dB",
            "17±1; 17±1; 14±1; 14±1; 3±1",
        ),
        (
            "Tune-up // 2.4 GHz WLAN // Mode|Tune-up (dBm) // 802.11b/n|17±1 //  // 5 GHz WLAN // "
            "Mode|Tune-up (dBm) // 802.11n|12±1 //  // Bluetooth // Mode|Tune-up (dBm) // LE|3±1",
            "17±1; 17±1; 17±1; 12±1; 3±1",
        ),
    ],
)
def test_a_tune_up_finds_its_channels(table, expected):
    proposal = job(REPORT, table)
    assert (tune_ups(proposal), asked(proposal), proposal.conflicts) == (expected, [], [])


@pytest.mark.parametrize(
    ("sheet", "expected"),
    [
        (
            "Frequency (MHz)|Efficiency (%)|Average gain (dBi)|Peak gain (dBi)|VSWR // 2400|61|-2.1|2.1|1.5 // "
            "2450|66|-1.8|2.6|1.3 // 2500|60|-2.2|2.2|1.6 // 5150|70|-1.5|3.9|1.8 // 5850|72|-1.4|4.4|1.7",
            "2.6 2.6 2.6 4.4 2.6",
        ),
        (
            "Antenna data sheet // Frequency range (MHz)|2400-2500|5150-5850 // Peak gain (dBi)|2.5|4.0 // "
            "Average gain (dBi)|-1.2|-0.9 // VSWR|2.0|2.0 // Max input power|10 W // Dimensions|40 x 8 x 1 mm // "
            "Polarization|Linear // Cable length|100 mm",
            "2.5 2.5 2.5 4.0 2.5",
        ),
        ("Dipole antenna // Impedance: 50 ohm // Gain: 2 dBi @ 2.4 GHz; 5 dBi @ 5.5 GHz", "2 2 2 5 2"),
        ("Datasheet // Frequency: 2400-2500 / 5150-5850 MHz // Peak gain: 1.5 / 3 dBi", "1.5 1.5 1.5 3 1.5"),
        ("Datasheet // Item|Specification // Frequency|2.4~2.5 GHz // Gain|3 dBi // Weight|5 g", "3 3 3 - 3"),
        ("Datasheet // Parameter|Min|Typ|Max|Unit // Frequency|2400||2500|MHz // Gain||1.8||dBi", "1.8 1.8 1.8 - 1.8"),
        (
            "Data sheet // A Wi-Fi antenna with up to 4 dBi. // Parameter|2400~2500 MHz|5150~5850 MHz // "
            "Peak gain|2 dBi|4 dBi",
            "2 2 2 4 2",
        ),
        ("Data sheet // Frequency: 2.4 GHz, 5 GHz // Peak gain: 2 dBi (2.4 GHz), 4 dBi (5 GHz)", "2 2 2 4 2"),
        ("Band (MHz)|2400-2500|5150-5850 // Peak gain (dBi)|2|4", "2 2 2 4 2"),
        ("Antenna|Band|Gain (dBi) // WiFi|2.4G|2 // WiFi|5G|4 // Bluetooth|2.4G|1", "2 2 2 4 1"),
        ("Antenna|Vendor|Type|Gain (dBi) // 1|Acme|Dipole|2 // 2|Acme|Panel|14", "14 14 14 14 14"),
        ("Radio|Antenna type|Gain (dBi) // WLAN|PIFA|3 // BT|Chip|0.5", "3 3 3 3 0.5"),
    ],
)
def test_the_peak_gain_of_a_channels_band_counts(sheet, expected):
    proposal = job(REPORT, sheet)
    assert (gains(proposal), asked(proposal)) == (expected, [])


LETTER = (
    "To whom it may concern // We declare the following. // The Wi-Fi antenna has a gain of 3 dBi. // "
    "The Bluetooth antenna gain is 1 dBi. // The device is used at a distance of at least 20 cm from the body. // "
    "The maximum duty cycle of Bluetooth is 80 %. // {}"
)


def test_a_letter_gives_gains_a_distance_a_duty_cycle_and_a_group():
    proposal = job(REPORT, LETTER.format("Wi-Fi and Bluetooth can transmit simultaneously."))
    wifi, bluetooth = proposal.device.radios
    assert (wifi.gain_dbi, bluetooth.gain_dbi, wifi.distance_mm, bluetooth.distance_mm) == (3, 1, 200, 200)
    assert [mode.duty_percent for radio in (wifi, bluetooth) for mode in radio.modes] == [100, 100, 80]
    assert ([group.radios for group in proposal.device.groups], asked(proposal)) == ([("Wi-Fi", "Bluetooth")], [])
    source = proposal.sources["groups"]
    assert (source.document.kind, source.locus.place) == (DocumentKind.DECLARATION, "Row 7")


@pytest.mark.parametrize(
    ("sentence", "is_never"),
    [
        ("Wi-Fi and Bluetooth cannot transmit at the same time.", True),
        ("Simultaneous transmission: No", True),
        ("2.4 GHz Wi-Fi and Bluetooth cannot transmit at the same time.", False),
        ("Wi-Fi and Bluetooth do not transmit simultaneously unless the hotspot is on.", False),
        ("The two antennas cannot transmit simultaneously.", False),
    ],
)
def test_radios_are_apart_only_where_that_is_said_of_all_their_channels(sentence, is_never):
    proposal = job(REPORT, LETTER.format(sentence))
    assert (proposal.device.never_together, "never_together" in proposal.sources) == (is_never, is_never)


def test_an_answer_does_not_silently_part_radios_that_a_letter_joins():
    letter = LETTER.format("Wi-Fi and Bluetooth can transmit simultaneously.")
    assert "leaves them apart" in asked(job(REPORT, letter, simultaneous=Simultaneous.NEVER))[0]


@pytest.mark.parametrize("row", ["802.11ax|22±1", "LTE Band 4|23±1", "Turbo|25", "802.11b/g|17±1"])
def test_a_tune_up_for_what_was_not_measured_is_asked_about(row):
    table = f"Mode|Tune-up (dBm) // 802.11b|17±1 // {row}"
    [question] = asked(job(WITH_GAIN, table))
    assert question.startswith("Row 3") and "no channel" in question
    assert asked(job(WITH_GAIN, table, set_aside=("B3",))) == []


@pytest.mark.parametrize("heading", ["Tune-up EIRP (dBm)", "Tune-up per chain (dBm)", "Tune-up (dBm/MHz)"])
def test_a_tune_up_of_another_kind_of_power_is_not_taken(heading):
    proposal = job(WITH_GAIN, f"Mode|{heading} // 802.11b|17")
    assert (tune_ups(proposal), len(asked(proposal))) == ("; ", 1)


def test_a_duty_cycle_is_not_applied_unasked_to_powers_that_are_averaged_already():
    proposal = job("Mode|Frequency (MHz)|Time-averaged power (dBm) // BLE|2402|9", "Mode|Duty cycle (%) // BLE|10")
    assert (proposal.device.radios[0].modes[0].duty_percent, len(proposal.conflicts)) == (100, 1)


def test_a_gain_for_a_mode_that_the_job_lacks_is_asked_about():
    [question] = asked(job(REPORT, "Mode|Gain (dBi) // WLAN|2 // Long range|14"))
    assert "for Long range, fits no channel" in question


@pytest.mark.parametrize(("power", "kind"), [("Tune-up", DocumentKind.DECLARATION), ("Peak power", DocumentKind.OTHER)])
def test_a_table_of_channels_is_a_declaration_unless_it_was_measured(power, kind):
    assert read(pasted(f"Declaration // Mode|Frequency (MHz)|{power} (dBm) // BLE|2402|4")).kind is kind


def test_a_letter_for_another_device_is_asked_about():
    [question] = asked(job(f"FCC ID: 2ABCD-ONE // {REPORT}", LETTER.format("FCC ID: 2ABCD-TWO")))
    assert "may be another's" in question


@pytest.mark.parametrize(
    ("mapping", "expected"),
    [
        (Mapping((Region(Site(cells="A1:B3"), 1, ("Frequency (MHz)", "Antenna gain (dBi)")),)), "2 2 2 4 2"),
        (Mapping(figures=(Figure(Site(cells="B3"), "Antenna gain (dBi)", "4"),), only=True), "4 4 4 4 4"),
    ],
)
def test_what_a_person_marks_out_supplements_too(mapping, expected):
    sheet = read(as_xlsx({"": [["X", "Y"], [2450, 2], [5500, 4]]}), Choices(is_part_of_job=True, mapping=mapping))
    proposal = propose([*documents(REPORT), Document(sheet, "sheet")], Answers())
    assert (gains(proposal), asked(proposal)) == (expected, [])


def test_a_mode_that_is_left_without_a_tune_up_is_named():
    proposal = job(REPORT, "Mode|Tune-up (dBm) // 802.11b|17±1 // BLE|3±1")
    assert warned(proposal) == ["It gives no tune-up for Wi-Fi 802.11n HT20."]


def test_it_is_a_question_if_the_others_margin_would_turn_the_verdict():
    # At 5 mm the threshold is about 9.6 mW, which 9.5 dBm meets and 11.5 dBm does not.
    report = "Mode|Frequency (MHz)|Average power (dBm) // 802.11b|2412|5 // 802.11g|2412|9.5"
    [question] = asked(job(report, "Mode|Tune-up (dBm) // 802.11b|7"))
    assert "no tune-up for" in question and "802.11g" in question


@pytest.mark.parametrize(("gain", "in_force"), [("1", "2 2"), ("5", "5 5")])
def test_a_gain_that_differs_is_one_dispute_which_either_side_can_win(gain, in_force):
    texts = (WITH_GAIN, f"Antenna data sheet // Peak gain: {gain} dBi")
    proposal = job(*texts)
    [dispute] = proposal.disputes
    assert [(side.document, side.value) for side in dispute.sides] == [("a", "2 dBi"), ("b", f"{gain} dBi")]
    assert (gains(proposal), len(proposal.conflicts)) == (in_force, 1)
    for name, chosen in (("a", "2"), ("b", gain)):
        settled = job(*texts, settled={dispute.key: name})
        assert (gains(settled), settled.conflicts, asked(settled)) == (f"{chosen} {chosen}", [], [])
        assert settled.sources["radios.0.gain_dbi"].document.name == name
        assert f"It was settled for {chosen} dBi" in " ".join(settled.notes)


def test_two_tables_are_settled_figure_by_figure_and_only_for_their_common_channels():
    head = "Radio|Mode|Frequency (MHz)|Tune-up (dBm)|Gain (dBi)|Distance (mm)"
    texts = (f"{head} // W|b|2412|20|5|200 // W|b|2462|20|5|200", f"{head} // W|b|2412|18|2|300")
    keys = {dispute.subject.split(": ")[1]: dispute.key for dispute in job(*texts).disputes}
    settled = dict(zip((keys[name] for name in sorted(keys, key=lambda name: "gain" in name)), "bba", strict=True))
    proposal = job(*texts, settled=settled)
    rows = {row.channel.frequency_mhz: row for row in proposal.device.rows()}
    figures = {mhz: (plain(row.channel.tune_up), row.gain_dbi, row.radio.distance_mm) for mhz, row in rows.items()}
    assert (figures, proposal.conflicts) == ({2412: ("18", 5, 300), 2462: ("20", 5, 200)}, [])


def test_a_supplement_completes_a_stored_device_and_disputes_what_it_has():
    stored = Stored(job(WITH_GAIN, choices=Choices(distance_mm=Decimal(200))).record, {})
    proposal = job("Mode|Tune-up (dBm)|Gain (dBi) // 802.11b|17±1|1", stored=stored)
    assert (tune_ups(proposal), gains(proposal)) == ("17±1; 17±1", "2 2")
    assert [side.document for side in proposal.disputes[0].sides] == ["a", STORED]


def test_text_is_judged_against_the_channels_of_the_other_documents():
    other = "Radio|Frequency (MHz)|Tune-up (dBm)|Gain (dBi) // Zigbee|2405|8|1 //  // Wi-Fi sends {} dBm."
    assert [len(asked(job(WITH_GAIN, other.format(level)))) for level in (16, 25)] == [0, 1]


@pytest.mark.parametrize(
    ("texts", "cause"),
    [
        ([REPORT, "Antenna data sheet // Average gain: -1 dBi"], r"b\.csv: This data sheet gives no peak gain"),
        ([REPORT, "Thank you for your order.", b"%PDF-1.4 broken"], r"(?s)b\.csv: It gives no channel.*c\.csv: "),
        (["Mode|Tune-up (dBm) // 802.11b|17", "Peak gain: 2 dBi"], "No document gives a channel"),
    ],
)
def test_each_file_that_gives_nothing_is_named_with_its_cause(evaluate, texts, cause):
    with pytest.raises(CommandError, match=cause):
        evaluate(texts)
