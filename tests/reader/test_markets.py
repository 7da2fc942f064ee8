"""Tables that say which markets their rows are for."""

from dataclasses import replace

import pytest

from evaluations.intake.answers import Answers, Document
from evaluations.intake.export import as_csv, as_xlsx, table_of
from evaluations.intake.proposal import propose
from evaluations.reader.choices import Choices
from evaluations.reader.read import read
from evaluations.rules.inputs import Housing, plain
from evaluations.rules.record import Setup
from evaluations.views.marks import Head
from tests.builders import channel, device, radio
from tests.reader import saved
from tests.reader.saved import pasted

HEAD = "Mode|Frequency (MHz)|Tune-up (dBm)"


def rows(table, **choices):
    reading = read(pasted(table) if isinstance(table, str) else table, Choices(**choices))
    assert reading.problems == ()
    found = (row.channel for one in reading.radios for row in one.rows())
    return [f"{plain(one.frequency_mhz)} {plain(one.tune_up)} {one.markets}".strip() for one in found]


def questions(table, **choices):
    return read(pasted(table), Choices(**choices)).questions


@pytest.mark.parametrize("heading", ["markets", "Market", "Region", "Regulatory domain", "Country", "Standard", "市场"])
def test_a_column_of_markets(heading):
    table = f"{HEAD}|{heading} // BLE|2402|10|FCC/IC // BLE|2402|5|CE, UKCA // BLE|2440|4|RCM // BLE|2480|3|All"
    assert rows(table) == ["2402 10 fcc; ised", "2402 5 eu; uk", "2440 4 au; nz", "2480 3"]
    assert not questions(table)


@pytest.mark.parametrize(("heading", "cell"), [("Region", "US915"), ("Country", "USA"), ("Colour", "Red")])
def test_a_column_of_something_else_drops_no_row(heading, cell):
    assert rows(f"{HEAD}|{heading} // LoRa|915|10|{cell}") == ["915 10"]


def test_an_unknown_market_is_asked_about_and_its_row_is_kept_everywhere():
    table = f"{HEAD}|Market // BLE|2402|10|US // BLE|2440|9|Japan // BLE|2480|5|EU"
    (question,) = questions(table)
    assert (question.text, question.place) == ("Japan", "D3")
    assert not questions(table, set_aside=("D3",))
    assert rows(table, set_aside=("D3",)) == ["2402 10 fcc", "2440 9", "2480 5 eu"]
    (problem,) = read(pasted("frequency_mhz|tune_up_dbm|markets // 2402|1|jp")).problems
    assert "“jp” is not a list of markets that we know" in problem.message


def test_a_blank_under_a_mark_drops_no_row_until_a_person_says_that_it_is_merged():
    table = f"{HEAD}|Market // US915|902.3|20|US // |914.9|| // EU868|868.1|14|EU // |868.5||"
    assert rows(table) == ["902.3 20 fcc", "914.9 20", "868.1 14 eu", "868.5 14"]
    merged, for_all = questions(table)[0].answers
    assert rows(table, columns={(0, 3): merged.value}) == ["902.3 20 fcc", "914.9 20 fcc", "868.1 14 eu", "868.5 14 eu"]
    assert rows(table, columns={(0, 3): for_all.value}) == rows(table)
    assert not questions(table, columns={(0, 3): merged.value})
    assert not questions(f"{HEAD}|Market // b|2412|10| // b|2472|10|EU // g|2412|9|")
    assert not questions(f"{HEAD}|Market // US915|903|10|US // BLE|2402|9|")
    assert questions(f"Market|{HEAD} // US|US915|903|10 // |BLE|2402|9")
    assert not questions(f"{HEAD}|Markets // b|2472|10|EU // b|2412|9|")
    assert not questions("frequency_mhz|tune_up_dbm|markets // 2402|1|eu // 2480|1|")


def test_a_merged_cell_of_a_sheet_marks_all_of_its_rows():
    sheet = [[*HEAD.split("|"), "Market"], ["US915", 902.3, 20, "US"], ["US915", 914.9, 20, None]]
    assert rows(saved.as_xlsx({"Sheet": sheet}, merged=["D2:D3"])) == ["902.3 20 fcc", "914.9 20 fcc"]


def test_a_tune_up_is_not_carried_into_another_market():
    table = "Mode|Market|Frequency (MHz)|Average (dBm)|Tune-up (dBm) // BLE|EU|2402|4|5 // |US|2402|3|"
    assert rows(table) == ["2402 5 eu", "2402  fcc"]


@pytest.mark.parametrize(
    "head",
    ["Mode|Frequency (MHz)|Tune-up (dBm)|Duty cycle (%)|Market", "mode|frequency_mhz|tune_up_dbm|duty_percent|markets"],
)
def test_a_duty_cycle_stays_in_its_market(head):
    (lora,) = read(pasted(f"{head} // LoRa|868.1|14|10|eu // LoRa|903|20||fcc")).radios
    assert [(row.channel.markets, row.mode.duty_percent) for row in lora.rows()] == [("eu", 10), ("fcc", 100)]


def test_a_column_for_each_market_is_a_row_for_each():
    table = (
        "Mode|Frequency (MHz)|Tune-up FCC/IC (dBm)|CE tune-up (dBm) // b|2412|20|16 // b|2437|15|15 // b|2472|N/A|16"
    )
    assert rows(table) == ["2412 20 fcc; ised", "2412 16 eu", "2437 15 fcc; ised; eu", "2472 16 eu"]
    assert not questions(table)
    assert rows("Mode|Frequency (MHz)|Tune-up FCC (dBm)|Tune-up EU (dBm) // b|2472||16") == ["2472 16 eu"]


@pytest.mark.parametrize(
    "headings",
    [
        "Tune-up FCC (dBm)|Max tune-up EU (dBm)",
        "Tune-up EU (dBm)|Max tune-up FCC (mW)",
        "Ant 1 tune-up FCC (dBm)|Ant 2 tune-up FCC (dBm)|Ant 1 tune-up EU (dBm)|Ant 2 tune-up EU (dBm)",
    ],
)
def test_columns_for_markets_that_are_unlike_are_asked_about(headings):
    figures = "|".join(["20", "16", "15", "14"][: headings.count("|") + 1])
    assert questions(f"Mode|Frequency (MHz)|{headings} // b|2412|{figures}")


MEASURED = "Mode|Frequency (MHz)|Average (dBm)"


def test_a_table_of_tune_ups_by_market_takes_no_market_from_the_measured_rows():
    table = f"{MEASURED} // BLE|2402|4 //  // Mode|Market|Tune-up (dBm) // BLE|FCC|10 // BLE|CE|5"
    assert sorted(rows(table)) == ["2402  ised; uk; au; nz", "2402 10 fcc", "2402 5 eu"]


def test_one_table_of_tune_ups_serves_rows_of_any_market():
    measured = f"{MEASURED}|Market // US915|903|19|US // EU868|868|13|EU // BLE|2402|4|all"
    table = f"{measured} //  // Mode|Tune-up (dBm) // US915|20 // EU868|14 // BLE|5"
    assert sorted(rows(table)) == ["2402 5", "868 14 eu", "903 20 fcc"]


@pytest.mark.parametrize("as_file", [as_csv, as_xlsx])
def test_an_export_brings_back_the_marks_and_the_texts(as_file):
    channels = (channel(2402, 10, markets="fcc; ised"), channel(2402, 5, markets="eu"), channel(2480, 5))
    whole = device(
        radio(*channels, name="BLE", gain=0, housing="Tag"),
        housings=(Housing("Tag", fvin="2", hmn="Car"),),
        fvin="1.0",
        hmn="Host",
        job_number="J-1",
        tested_model="T1",
        family_models="T1; T2\nT3",
        family_differences="=Colour, 100%25 of it.",
        paragraphs="\n".join(["One; two, “three” at 50 %. " * 100 + "End"] * 3),
    )
    setups = (Setup("fcc-d01", short=True, paragraphs="US only.\nSecond."), Setup("au", joint=True), Setup("nz"))
    paragraphs = {setup.market: setup.paragraphs for setup in setups}
    table = table_of(whole.radios, (), whole, [setup.as_words() for setup in setups], paragraphs)
    reading = read(as_file(table))
    assert (reading.problems, list(reading.questions)) == ((), [])
    record = propose([Document(reading)], Answers()).record
    assert (replace(record.device, never_together=False), record.setups) == (whole, setups)


def test_an_empty_cell_leaves_no_row_out_of_a_market_unasked():
    table = "Mode|Frequency (MHz)|Tune-up FCC (dBm)|Tune-up CE (dBm) // b|2412|20|16 // b|2437|21|"
    (question,) = questions(table)
    assert "“Tune-up CE (dBm)” are empty, so those rows are left out" in question.message
    confirmed = {(0, 2): question.answers[0].value}
    assert not questions(table, columns=confirmed)
    assert rows(table, columns=confirmed) == ["2412 20 fcc", "2412 16 eu", "2437 21 fcc"]
    assert not questions(f"{table}-")


@pytest.mark.parametrize("heading", ["non-EU", "except EU", "outside the EU"])
def test_a_column_for_all_but_a_market_is_not_taken_for_that_market(heading):
    assert questions(f"Mode|Frequency (MHz)|Tune-up FCC (dBm)|Tune-up {heading} (dBm) // b|2412|20|16")


def test_the_preview_does_not_call_a_second_markets_column_unused():
    reading = read(pasted("Mode|Frequency (MHz)|Tune-up FCC (dBm)|Tune-up CE (dBm) // b|2412|20|16"))
    ((_, columns),) = reading.tables
    assert [Head(column, "", "", None, []).taken for column in columns[2:]] == ["Tune-up range (dBm)"] * 2
