"""Surveys in the product's own table, and in the shapes that labs print. The figures are invented."""

import io
from decimal import Decimal

import pytest
from openpyxl import Workbook

from evaluations.reader.choices import Choices
from evaluations.reader.ledger import Fate
from evaluations.reader.problems import Code
from evaluations.reader.read import read
from evaluations.reader.surveys.traits import Shown

OWN = """coil,frequency_mhz,position,load,probe_distance_mm,e_v_m,h_a_m,coil_power_w,client_touches,distance_mm
Pad,0.1277,top,full,200,3.1,0.199,15,yes,200
Pad,0.1277,front,full,200,2.7,0.17,15,yes,200
"""
CHANNELS = "radio,frequency_mhz,tune_up_dbm,gain_dbi,distance_mm\nBLE,2402,4,0,200\nBLE,2480,4,0,200\n"
BOTH = """radio,coil,frequency_mhz,tune_up_dbm,gain_dbi,distance_mm,position,load,probe_distance_mm,e_v_m,h_a_m
BLE,,2402,4,0,200,,,,,
,Pad,0.1277,,,200,top,full,200,3.1,0.199
,Pad,0.1277,,,200,front,full,200,2.7,0.17
BLE,,2480,4,0,200,,,,,
"""
ACROSS = """Operating frequency: 110.5-205 kHz
Wireless output: 5W/7.5W/10W

E-Field Strength at 15 cm surrounding the EUT and 20 cm above the top surface (V/m)
Battery power|Test Position A|Test Position B|Test Position C|Test Position D|Test Position E|50% Limit|Limit (V/m)
1%|1.1|1.2|1.3|1.4|1.5|307|614
99%|2.1|2.2|2.3|2.4|2.5|307|614

H-Field Strength at 15 cm surrounding the EUT and 20 cm above the top surface (A/m)
Battery power|Test Position A|Test Position B|Test Position C|Test Position D|Test Position E|50% Limit|Limit (A/m)
1%|0.11|0.12|0.13|0.14|0.15|0.815|1.63
99%|0.21|0.22|0.23|0.24|0.25|0.815|1.63
Note: position E is the top.
""".replace("|", "\t")


def reading_of(text, **choices):
    return read(text.replace("|", "\t").encode(), Choices(**choices))


def rows_of(reading):
    assert not reading.problems
    assert not reading.questions
    (coil,) = reading.survey.coils
    return [
        " ".join(
            format(value, "f") if isinstance(value, Decimal) else value
            for name, value in vars(each).items()
            if name != "key" and value not in (None, "")
        )
        for each in coil.readings
    ]


@pytest.mark.parametrize("text", [OWN + "\n" + CHANNELS, CHANNELS + "\n" + OWN, CHANNELS + OWN, OWN + CHANNELS, BOTH])
def test_a_survey_stands_beside_a_channel_table(text):
    reading = reading_of(text)
    assert rows_of(reading) == ["0.1277 top full 200 3.1 0.199", "0.1277 front full 200 2.7 0.17"]
    assert [(radio.name, len(radio.rows()), radio.distance_mm) for radio in reading.radios] == [("BLE", 2, 200)]
    assert reading.survey.coils[0].distance_mm == 200


def test_e_and_h_of_separate_tables_are_one_reading():
    reading = reading_of(ACROSS)
    rows = rows_of(reading)
    assert len(rows) == 10
    assert rows[0] == "0.205 Position A 1% 150 1.1 0.11"
    assert rows[9] == "0.205 Position E 99% 200 2.5 0.25"
    assert reading.survey.coils[0].coil_power_w == 10
    assert reading.survey.given["Coil", 9, "h_a_m"].place == "Row 12, column “Test Position E”"
    limits = {(each.field, each.what, str(each.printed.value)) for each in reading.survey.printed}
    assert limits == {
        ("E", Shown.LIMIT, "614"),
        ("E", Shown.HALF_LIMIT, "307"),
        ("H", Shown.LIMIT, "1.63"),
        ("H", Shown.HALF_LIMIT, "0.815"),
    }


def test_a_distance_is_not_guessed_where_nothing_says_which_letter_is_the_top():
    reading = reading_of(ACROSS.replace("Note: position E is the top.", ""))
    assert {each.probe_distance_mm for each in reading.survey.coils[0].readings} == {None}


SHAPES = {
    "down, side by side, with merged cells": (
        """Frequency (kHz)|Load|Position|Distance (cm)|E-field (V/m)|Limit (V/m)|H-field (µT)|% of limit|Result
127.7|Full load|Top|20|3.1|614|0.25|12.2|Pass
||Left|15|2.0|614|0.20|9.8|Pass
||Max||3.1||0.25||
""",
        ["0.1277 Top Full load 200 3.1 0.25", "0.1277 Left Full load 150 2.0 0.20"],
    ),
    "letters under a merged heading": (
        """Measured at 20 cm, 146 kHz
Mode|H-field (A/m)|||Max|Limit
|A|B|C||
Standby|0.01|0.02|0.03|0.03|1.63
""",
        ["0.146 A Standby 200 0.01", "0.146 B Standby 200 0.02", "0.146 C Standby 200 0.03"],
    ),
    "a row for each unit": (
        """Frequency|Distance|Battery|Unit|Top|Front|Rear
128 kHz|20 cm|50%|uT|0.25|0.125|0.5
|||A/m|0.2|0.1|0.4
|||V/m|1|2|3
""",
        ["0.128 Top 50% 200 1 0.2", "0.128 Front 50% 200 2 0.1", "0.128 Rear 50% 200 3 0.4"],
    ),
    "rows of limits and margins": (
        """Charging mode with 10% load, 127.8 kHz, at 15 cm
EUT Side|Left|Right|Top|Z-axis
Max E-field (V/m)|0.5|0.6|0.7|0.8
Limit (V/m)|614|614|614|614
Margin (V/m)|-613.5|-613.4|-613.3|-613.2
""",
        [f"0.1278 {at} 10% load 150 {e}" for at, e in (("Left", 0.5), ("Right", 0.6), ("Top", 0.7), ("Z-axis", 0.8))],
    ),
    "loads across, in milligauss": (
        """Probe distance: 20 cm
Frequency: 0.36 MHz
Position|Magnetic field (mG)|Magnetic field (mG)
Position|1% battery|99% battery
Top|2.5|<1.0
""",
        ["0.36 Top 1% battery 200 0.25", "0.36 Top 99% battery 200 0.10"],
    ),
    "bands of loads, and a level": (
        """Side|Freq. (k Hz)|d (mm)|H (dBµA/m)
Battery at 1 %
Top|127,7|200|106,5
Battery at 99 %
Top|127,7|200|100,5
""",
        ["0.1277 Top Battery at 1 % 200 106.5", "0.1277 Top Battery at 99 % 200 100.5"],
    ),
    "axes beside their total": (
        """Position|Frequency (MHz)|Distance (mm)|Hx (A/m)|Hy (A/m)|Hz (A/m)|Total (A/m)
Top|0.128|200|0.3|0.4|0|0.5
""",
        ["0.128 Top 200 0.5"],
    ),
    "one title over both fields": (
        """Watch coil
Full load, 326 kHz
E-field at 20 cm
Point|Result (V/m)|Result
A|3.1|Pass

H-field at 20 cm
Point|H (A/m, limit 1.63)|Result
A|0.2|12 %
""",
        ["0.326 A Full load 200 3.1 0.2"],
    ),
    "a claimed separation is not the probe's": (
        "Separation distance: 20 cm\nPosition|f (kHz)|H (A/m)\nTop|128|0.2\n",
        ["0.128 Top 0.2"],
    ),
    "copied from a PDF": (
        "H-field at 20 cm, 128 kHz (A/m)\nBattery Top Left Right Limit\n1% 0.21 0.11 0.12 1.63\n",
        ["0.128 Top 1% 200 0.21", "0.128 Left 1% 200 0.11", "0.128 Right 1% 200 0.12"],
    ),
    "units in the cells": (
        "Position|Frequency|Distance|E|H\nTop|128 kHz|20 cm|3.1 V/m|0.2 A/m\nLeft|128 kHz|20 cm|2.1 V/m|0.1 A/m\n",
        ["0.128 Top 200 3.1 0.2", "0.128 Left 200 2.1 0.1"],
    ),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_a_labs_shape(shape):
    text, expected = SHAPES[shape]
    assert rows_of(reading_of(text)) == expected


LIMITS = """\
Frequency (MHz)|Electric field strength (V/m)|Magnetic field strength (A/m)|Power density (mW/cm2)|Minutes
0.3-1.34|614|1.63|*(100)|30
1.34-30|824/f|2.19/f|*(180/f2)|30
30-300|27.5|0.073|0.2|30

"""


@pytest.mark.parametrize(
    "other",
    [
        LIMITS,
        "Frequency (MHz)|E (V/m)|H (A/m)\n30|27.5|0.073\n\n",
        "Frequency (MHz)|Antenna position|Level (dBµA/m)|Limit (dBµA/m)\n0.125|X|20.1|42\n\n",
        "Position|Frequency (MHz)|E-field (V/m)\nTop|2402|3\n\n",
    ],
)
def test_another_table_of_fields_is_no_survey(other):
    assert not reading_of(other + CHANNELS.replace(",", "|")).survey.coils


def test_a_reports_limits_and_equipment_raise_no_question():
    front = "FCC ID: 2ABCD-PAD1\nEquipment|Model|Serial No.|Cal. due\nField probe|EHP-200A|170WX1|2027-03-30\n\n"
    reading = reading_of(front + LIMITS + ACROSS)
    assert len(rows_of(reading)) == 10
    assert reading.fcc_ids == ("2ABCD-PAD1",)


HEADER = "Position|Frequency (kHz)|Distance (cm)|H (A/m)"


@pytest.mark.parametrize(
    ("text", "about"),
    [
        (f"{HEADER}|Max (A/m)\nTop|128|20|0.2|1.9\n", "higher than every reading"),
        (f"{HEADER}\nTop|128|20|0.2\n\nAt the cable the field was 2.4 A/m.\n", "higher than every reading"),
        (f"{HEADER}\nTop|128|20|0.2\nLeft 128.5 20 1.9\n", "told apart"),
        (f"{HEADER}|Scaling\nTop|128|20|0.2|3\n", "not understood"),
        ("Position|Frequency (kHz)|H-field\nTop|128|0.2\n", "No unit"),
        ("Position|Frequency (kHz)|Hx (A/m)|Hy (A/m)\nTop|128|0.2|0.3\n", "one axis"),
        (f"{HEADER}\nTop|128|20|0.2\n\nIts Bluetooth radio has an output power of 8 dBm.\n", "power of a radio"),
    ],
)
def test_what_may_be_worse_is_asked_until_it_is_set_aside(text, about):
    questions = reading_of(text).questions
    assert about in questions[0].why
    settled = reading_of(text, set_aside=tuple(question.place for question in questions))
    assert not settled.questions
    assert settled.set_aside


@pytest.mark.parametrize(("cell", "why"), [("-0.2", "cannot be negative"), ("O.2", "not a number")])
def test_a_bad_figure_is_refused_at_its_cell(cell, why):
    (problem,) = reading_of(f"{HEADER}\nTop|128|20|0.1\nLeft|128|20|{cell}\n").problems
    assert problem.message.startswith("Row 3, column “H (A/m)”")
    assert why in problem.message


@pytest.mark.parametrize("caption", ["", "Frequency: 87-205 kHz\n", "Frequency: 127 kHz, 360 kHz\n"])
def test_a_frequency_is_asked_for(caption):
    text = f"{caption}Position|Distance (cm)|H (A/m)\nTop|20|0.2\n"
    assert [problem.code for problem in reading_of(text).problems] == [Code.NO_FREQUENCY]
    assert rows_of(reading_of(text, survey_frequency_mhz=Decimal("0.12"))) == ["0.12 Top 200 0.2"]


def test_a_workbook_has_its_survey_on_another_sheet():
    workbook = Workbook()
    for line in CHANNELS.splitlines():
        workbook.active.append(line.split(","))
    sheet = workbook.create_sheet("WPT")
    sheet.append(["Battery", "Position", "Frequency (kHz)", "Distance (cm)", "H (A/m)"])
    sheet.append([0.5, "Top", 127.7, 20, 0.199])
    sheet["A2"].number_format = "0%"
    out = io.BytesIO()
    workbook.save(out)
    reading = read(out.getvalue())
    assert rows_of(reading) == ["0.1277 Top 50% 200 0.199"]
    assert reading.ledger.fates[1, 2, 4] is Fate.USED
    assert len(reading.radios) == 1
