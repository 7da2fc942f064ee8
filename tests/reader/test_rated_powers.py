"""A rated power in watts with its tolerance, typed or read."""

import io

import pytest
from openpyxl import Workbook

from evaluations.intake import export
from evaluations.notation import typed
from evaluations.reader.read import read
from evaluations.rules.inputs import InputError, TuneUp
from tests.builders import channel, radio
from tests.reader.outcome import outcome


@pytest.mark.parametrize(
    ("text", "kept", "top_mw"),
    [
        ("50 W, 20 %", "50 W +20 %", 60_000),
        ("50W,20%", "50 W +20 %", 60_000),
        ("50 W 20 %", "50 W +20 %", 60_000),
        ("50 W (20 %)", "50 W +20 %", 60_000),
        ("50 W +20 %", "50 W +20 %", 60_000),
        ("50 W ±20%", "50 W ±20 %", 60_000),
        ("50 W +/-20%", "50 W ±20 %", 60_000),
        ("50 W +20/-10 %", "50 W +20 %", 60_000),
        ("50 W -10%/+20%", "50 W +20 %", 60_000),
        ("50 W +20 % (60 W)", "50 W +20 %", 60_000),
        ("50 W, 40 % tolerance", "50 W +40 %", 70_000),
        ("2,5 W, 12,5 %", "2.5 W +12.5 %", 2812.5),
        ("500 mW +10 %", "500 mW +10 %", 550),
        ("5 W ± 1 dB", "5 W ±1 dB", 6294.63),
        ("5 W ± 0.5 W", "5500.0 mW", 5500),
    ],
)
def test_typed(text, kept, top_mw):
    found = typed("tune_up", text)
    assert found.top_mw(None) == top_mw
    assert found == TuneUp.from_notation(kept) == typed("tune_up", str(found)) == TuneUp.from_notation(str(found))


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("50 W, 50 %", "may be a duty cycle"),
        ("50 W, 20 % duty", "duty cycle is not part"),
        ("50 W @ 20 %", "duty cycle is not part"),
        ("47 dBm ±20 %", "power in watts"),
        ("47 +20 %", "power in watts"),
        ("5 W ± 1", "its unit"),
        ("5 W, 1 dB", "put \\+ or ±"),
        ("50 W +200 %", "from 0 to 100 %"),
        ("50 W +20 % (55 W)", "not the rated power plus"),
        ("50 W -20 %", "does not convert"),
    ],
)
def test_what_is_in_doubt_is_refused(text, said):
    with pytest.raises(InputError, match=said):
        typed("tune_up", text)


def table(headings, cells):
    return f"Frequency (MHz)|{headings}|Gain (dBi)|Separation distance (cm) // 150.8|{cells}|2.15|200"


@pytest.mark.parametrize(
    ("headings", "cells", "expected"),
    [
        ("Power", "50 W, 20 %", "50 W +20 % 100"),
        ("Rated power", "50 W, 20 %", "50 W +20 % 100"),
        ("Tune-up (W)", "50 ±20%", "50 W ±20 % 100"),
        ("Max power", "5 W ± 1 dB", "5 W ±1 dB 100"),
        ("Rated power (W)|Tolerance (%)", "50|20", "50 W +20 % 100"),
        ("Rated power|Tolerance", "50 W|20 %", "50 W +20 % 100"),
        ("Rated power (W)|Power tolerance", "50|±20%", "50 W ±20 % 100"),
        ("Tolerance (%)|Nominal power (W)", "20|50", "50 W +20 % 100"),
        ("Output power (W)|Tune-up tolerance (%)", "50|20", "50 W +20 % 100"),
        ("Max rated power (W)|Tolerance (%)", "50|20", "50 W +20 % 100"),
        ("Rated power (W)|Tolerance (dB)", "5|±1", "5 W ±1 dB 100"),
        ("Rated power (W) ±20%", "50", "50 W ±20 % 100"),
        ("Rated power (W)|Tolerance (%)|Max power (W)", "50|20|60", "50 W +20 % 100"),
        ("Rated power (W)|Tolerance (%)|Duty cycle (%)", "50|20|50", "50 W +20 % 50"),
        ("Measured power (W)|Rated power (W)|Tolerance (%)", "48|50|20", "50 W +20 % 100"),
        ("Rated power (W)|Rated power (dBm)|Tolerance (%)", "50|47|20", "50 W +20 % 100"),
        ("Tune-up (W)|Duty cycle (%)", "50|20", "50000 mW 20"),
    ],
)
def test_read(headings, cells, expected):
    assert outcome(table(headings, cells)).rows("tune_up duty_percent") == [expected]


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Rated power (W)|Duty cycle (%)", "50|20"),
        ("Power, duty cycle (W)", "50 W, 20 %"),
        ("Tune-up and duty cycle (W)", "50 W, 20 %"),
        ("Target (dBm)|Tolerance (%)", "47|20"),
        ("Power (dBm)|Tolerance (%)", "47|±20"),
        ("Rated power (W)|Tolerance (%)|Max power (W)", "50|20|6000"),
    ],
)
def test_no_pass_on_a_guess(headings, cells):
    found = outcome(table(headings, cells))
    assert found.said or found.verdict == "fail"


def test_a_row_that_lacks_its_tolerance_is_not_taken_at_its_rated_power():
    head = "Mode|Frequency (MHz)|Rated power (W)|Tolerance (%)|Gain (dBi)|Separation distance (cm)"
    assert "not a maximum" in outcome(f"{head} // High|150.8|50|20|0|200 // Low|150.8|5||0|200").said


def test_a_tolerance_in_the_text_is_asked_about_where_it_may_decide():
    # The limit is met up to 61 W.
    for power_w, is_asked in ((55, True), (5, False)):
        found = outcome(f"{table('Power (W)', power_w)} //  // The power tolerance is 20 %.")
        assert bool(found.said) == is_asked


def test_a_sheets_percentage():
    workbook = Workbook()
    workbook.active.append(
        ["Frequency (MHz)", "Rated power (W)", "Tolerance", "Gain (dBi)", "Separation distance (cm)"]
    )
    workbook.active.append([150.8, 50, 0.2, 0, 200])
    workbook.active["C2"].number_format = "0%"
    workbook.save(out := io.BytesIO())
    assert outcome(out.getvalue()).rows("tune_up") == ["50 W +20 %"]


@pytest.mark.parametrize("written", [export.as_csv, export.as_xlsx])
def test_an_export_keeps_both(written):
    radios = (
        radio(channel(150.8, "50 W +20 %"), channel(160, "5 W ±1 dB"), channel(170, "7 mW"), channel(171, "8±1")),
    )
    assert read(written(export.table_of(radios))).radios == radios
