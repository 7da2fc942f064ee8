"""Whole radio test reports: their sections, what is asked about them, and where each figure stands."""

from decimal import Decimal

import pytest

from evaluations.intake import propose
from evaluations.intake.answers import Answers, Document
from evaluations.reader.choices import Choices
from evaluations.reader.document_kinds import DocumentKind
from evaluations.reader.grid import TableError
from evaluations.reader.headings.sections import titles_among
from evaluations.reader.read import NoTableError, read
from evaluations.rules.registry import RULE_SETS
from tests.reader.report_styles import APPENDICES, REMOTE_CONTROL, STYLES
from tests.reader.reports import channels, pdf_of, reading_of, report
from tests.reader.saved import word_document, written

PLAIN = "Mode|Frequency (MHz)|Peak power (dBm)|Limit (dBm)\n802.11b|2412|17.75|30\n802.11b|2437|17.84|30"
ROWS = ["2412 17.75 2", "2437 17.84 2"]
FIELD = "Frequency (MHz)|Level (dBuV/m)|Limit (dBuV/m)\n433.92|80.1|100.8"
AT_433 = "Operating frequency|433.92 MHz"
NAMES = "frequency_mhz level basis gain_dbi"
PHOTOGRAPHS = "---\nPhotographs of the set-up\n" * 8


def asked(text, **choices):
    (question,) = reading_of(text, **choices).questions
    return question


def sources(reading):
    choices = Choices(distance_mm=Decimal(5))
    proposal = propose([Document(reading)], Answers(choices, RULE_SETS["fcc-d01"]))
    return {(found.locus.page, found.locus.text) for found in proposal.sources.values() if found.locus.place}


@pytest.mark.parametrize("style", STYLES)
def test_styles(style):
    text, expected = STYLES[style]
    reading = reading_of(text)
    assert (reading.kind, channels(reading, NAMES)) == (DocumentKind.TEST_REPORT, expected)


def test_of_a_pdf_only_the_description_and_the_results_are_read():
    reading = read(pdf_of(APPENDICES + PHOTOGRAPHS))
    assert channels(reading, NAMES) == STYLES["results in appendices"][1]
    assert {6, 9}.isdisjoint(reading.pages.read)
    assert "“Appendix A: DTS Bandwidth” (page 6)" in " ".join(reading.notes)
    assert {(1, "FCC ID: 2ABCD-X1"), (7, "15.64"), (8, "16.01"), (4, "5.82dBi")} <= sources(reading)


def test_a_field_strength_takes_its_distance_and_its_gain_from_other_pages():
    data = pdf_of(REMOTE_CONTROL + PHOTOGRAPHS)
    assert sources(read(data)) == {
        (2, "Antenna: PCB antenna, -3 dBi"),
        (4, "The EUT is set 3 meters away from the receiving antenna."),
        (5, "433.915"),
        (5, "83.8"),
    }
    picked = read(data, Choices(pages=(5,)))
    assert (channels(picked, "level field_distance_m gain_dbi"), list(picked.set_aside)) == (
        ["83.8 3 none"],
        ["page 2"],
    )


def test_a_frequency_from_the_channel_list_is_cited_there():
    reading = reading_of(STYLES["channels crossed with temperatures"][0])
    assert {"2442", "11.81", "2 dBi"} <= {text for _, text in sources(reading)}


def test_a_word_document():
    document = word_document("FCC 15.247 test report", [["Antenna gain", "2 dBi"], ["Antenna type", "PCB"]])
    for title in ("Occupied Bandwidth", "Band Edge", "Output Power", "Power Spectral Density"):
        document.add_heading(title)
        cells = document.add_table(2, 2)._cells
        for cell, text in zip(cells, ("Frequency (MHz)", "Result (dBm)", "2412", f"{len(title)}.5"), strict=True):
            cell.text = text
    assert channels(read(written(document))) == ["2412 12.5 2"]


def test_a_title_may_carry_its_verdict_and_a_summarys_row_is_no_title():
    tests = ("20 dB Bandwidth", "Peak Output Power", "Band Edge", "Spurious Emissions")
    summary = [f"FCC 15.247 {test} Pass" for test in tests]
    assert titles_among([*summary, *(f"FCC 15.247 – {test} Pass" for test in tests)]) == [4, 5, 6, 7]


def test_an_exposure_exhibit_is_no_test_report():
    titles = ["47 CFR Part 15", "1 Output Power", "2 Duty Cycle", "3 Power Density", "4 Occupied Bandwidth", "5 Result"]
    assert titles_among(titles) == []


@pytest.mark.parametrize(
    "lines",
    [
        "1. Duty Cycle\n2. Occupied Bandwidth",
        "7. Set the bandwidth to 1 MHz.",
        "8 Power Spectral Density ........ 31",
        "Bandwidth",
    ],
)
def test_a_step_or_a_note_does_not_end_the_section(lines):
    results = "Frequency (MHz)|Result (dBm)\n2412|17.75\n2437|17.84"
    assert channels(reading_of(report(f"{lines}\n{results}"))) == ROWS


@pytest.mark.parametrize(
    "stated",
    [
        "Maximum output power|19.5 dBm",
        "Maximum output power|802.11b: 0.089 W",
        "Output power (dBm)|19.5",
        "Max. EIRP|21.3 dBm",
        "Max. ERP|19.2 dBm",
        "The maximum conducted output power is\n19.5 dBm.",
        "Max. output power|2.4 GHz: 17.84 dBm, 5 GHz: 15.2 dBm",
        "1.2 Summary\nMode|Frequency (MHz)|Output power (dBm)\n802.11b|2412-2462|19.5",
    ],
)
def test_a_higher_power_that_is_stated_elsewhere_is_asked_about(stated):
    text = report(PLAIN, f"Antenna gain|2 dBi\n{stated}")
    assert channels(reading_of(text, set_aside=(asked(text).place,))) == ROWS


@pytest.mark.parametrize(
    "stated",
    [
        "Maximum output power|17.84 dBm (60.8 mW)",
        "Maximum output power|0.061 W",
        "Max. EIRP|19.84 dBm",
        "Power supply|5 V, 10 W",
        "Peak output power|15.247(b)|1 W|Pass",
    ],
)
def test_a_stated_power_that_the_results_account_for_is_not(stated):
    assert channels(reading_of(report(PLAIN, f"Antenna gain|2 dBi\n{stated}"))) == ROWS


@pytest.mark.parametrize(
    ("results", "why"),
    [
        (f"{PLAIN}\n802.11g|2412|19.2x|30", "cannot be read as one figure"),
        (f"{PLAIN}\n802.11g 2412 19.20 30", "stands in no table"),
        ("Frequency (MHz)|Power (dBm)|Boost\n2412|17.75|19.20", "does not say what they are"),
        ("Frequency (MHz)|Power (dBm)|Cable loss (dB)\n2412|17.75|1.5", "with this added"),
        ("Frequency (MHz)|2412|2437\nPower (dBm)|17.75|17.84\nCable loss (dB)|1.5|1.5", "with this added"),
        ("Mode|Frequency (MHz)|Power\nLTE Band 2|1960|20.5", "one figure with a unit"),
        ("Frequency (MHz)|Pol.|SG level (dBm)|Result (dBm)\n836.6|V|20.1|24.0", "an ERP or an EIRP"),
    ],
)
def test_what_may_be_a_higher_power_is_asked_about(results, why):
    assert why in asked(report(results)).why


def test_a_stated_average_is_held_against_the_averages():
    results = "Frequency (MHz)|Peak power (dBm)|Average power (dBm)\n2412|22.10|14.20"
    assert "14.20 dBm" in asked(report(results, "Antenna gain|2 dBi\nMax. average power|16.5 dBm")).why


def test_a_power_under_another_tests_title_is_read_once_it_is_confirmed():
    text = report("Frequency (MHz)|Output power (dBm)\n2412|17.75", title="Band Edge").replace("output power shall", "")
    answer = asked(text)
    assert channels(reading_of(text, columns={answer.column: answer.answers[0].value})) == ROWS[:1]


def test_a_carrier_outside_its_table_is_asked_about():
    text = report(f"Test distance: 3 m\n{FIELD}\n433.92 90.1 -4.5 85.6 100.8", AT_433, "Radiated Emissions")
    assert "stands in no table" in asked(text).why


def test_a_stated_band_with_no_result_is_named():
    reading = reading_of(report(PLAIN, "Operating frequency|2412-2462 MHz, 5180-5240 MHz"))
    assert reading.bands_without_power == ((5180, 5240),)


@pytest.mark.parametrize(("level_dbm", "is_asked"), [("5.0", False), ("12.0", True)])
def test_a_power_that_only_its_standard_calls_an_eirp_is_asked_about_where_that_decides(level_dbm, is_asked):
    """The EU's low-power level is 13 dBm, and 12 dBm at the connector of a 3 dBi antenna is 15 dBm."""
    results = f"Frequency (MHz)|RF output power (dBm)|Limit (dBm)\n2412|{level_dbm}|20"
    text = report(results, "Standard|ETSI EN 300 328 V2.2.2\nAntenna gain|3 dBi").replace("FCC ID: 2ABCD-X1", "")

    def proposed(**answers):
        choices = {"distance_mm": Decimal(5), **answers}
        return propose([Document(reading_of(text, **choices))], Answers(Choices(**choices), RULE_SETS["eu"]))

    questions = proposed().appraisals[0][1].questions
    assert bool(questions) is is_asked
    for question in questions:
        verdicts = [
            proposed(columns={question.column: answer.value}).assessments()[0].verdict for answer in question.answers
        ]
        assert verdicts == ["pass", "fail"]


def test_a_stronger_field_off_the_stated_frequency_is_asked_about():
    text = report(f"Test distance: 3 m\n{FIELD}\n915.0|88.0|", AT_433, "Radiated Emissions")
    assert "Is it a carrier?" in asked(text).why


@pytest.mark.parametrize("distances", ["", "The tests were made at 3 m and at 10 m."])
def test_a_distance_that_the_report_leaves_open_is_asked_about(distances):
    text = report(f"{distances}\n{FIELD}", AT_433, "Radiated Emissions")
    question = asked(text)
    answered = reading_of(text, columns={question.column: question.answers[1].value})
    assert channels(answered, "level field_distance_m") == ["80.1 10"]


def test_a_distance_that_is_set_aside_is_not_used():
    text = report(f"Test distance: 3 m\n{FIELD}", AT_433, "Radiated Emissions")
    row = text.replace("---\n", "\n").splitlines().index("Test distance: 3 m") + 1
    assert "gives no distance" in asked(text, set_aside=(f"{row}:{row}",)).why


def test_a_given_gain_under_the_reports_is_asked_about():
    assert asked(report(PLAIN), gain_dbi=Decimal(0)).answers[0].label == "Use 2 dBi"
    assert channels(reading_of(report(PLAIN), gain_dbi=Decimal(3)), "gain_dbi") == ["none", "none"]


def test_a_channel_that_nothing_places_is_not_guessed():
    (problem,) = reading_of(report("Channel|Power (dBm)\nCH07|17.75")).problems
    assert "no frequency" in problem.message


def test_a_person_gives_a_column_its_meaning():
    text = report("Frequency (MHz)|P1\n2412|17.75")
    assert "“P1”" in reading_of(text).problems[0].message
    assert channels(reading_of(text, headings={"P1": "Measured power (dBm, EIRP)"}), NAMES) == ["2412 17.75 eirp 2"]
    with pytest.raises(TableError, match="cannot be read as"):
        reading_of(text, headings={"P1": "Reported 1-g SAR (W/kg)"})


def test_a_row_that_is_set_aside_is_not_read():
    text = report(PLAIN)
    row = text.replace("---\n", "\n").splitlines().index("802.11b|2437|17.84|30") + 1
    reading = reading_of(text, set_aside=(f"{row}:{row}",))
    assert (channels(reading), len(reading.set_aside)) == (ROWS[:1], 1)


def test_a_tolerance_in_the_text_is_added():
    reading = reading_of(report(PLAIN, "Antenna gain|2 dBi\nThe tune-up tolerance is ±1 dB."))
    assert channels(reading, "tune_up") == ["±1", "±1"]


def test_with_no_results_the_other_tests_are_not_taken_for_them():
    with pytest.raises(NoTableError) as refusal:
        reading_of(report("Not tested."))
    assert (refusal.value.reading.kind, refusal.value.reading.tables) == (DocumentKind.TEST_REPORT, ())
