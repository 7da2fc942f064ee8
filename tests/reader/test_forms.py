"""Questionnaires of labels and values, covers, and sheets that were left empty."""

from contextlib import suppress

import pytest

from evaluations.reader.loci import Loci
from evaluations.reader.read import NoTableError, read
from tests.reader import pdfs
from tests.reader.outcome import outcome
from tests.reader.saved import as_xlsx, rows_of
from tests.reader.shapes import FORMATS, as_csv, as_workbook, channels

F, P = "Frequency (MHz)", "Conducted power (dBm)"
ONE = (
    "RF exposure questionnaire // Product name|Tag // Model|T-100 // Technology|Bluetooth LE // "
    "Frequency range|2402-2480 MHz // Number of channels|40 // Maximum output power|4 dBm // Power supply|3 V // "
    "Tune-up tolerance|±1 dB // Antenna type|PCB // Antenna gain|2 dBi // Minimum distance to the body|10 mm"
)
TWO = (
    "Item|Bluetooth|WLAN 2.4 GHz // Frequency range (MHz)|2402-2480|2412-2462 // Modulation|GFSK|OFDM // "
    "Rated power (dBm)|4|15 // Tolerance (dB)|1|1.5 // Antenna type|PCB|PIFA // Antenna gain (dBi)|2|3 // "
    "Separation distance (cm)|20|20"
)
TAG = ("2402:5 2480:5", ["2 10"] * 2)
PAIR = ("2402:5 2480:5 2412:16.5 2462:16.5", ["2 200"] * 2 + ["3 200"] * 2)
FORMS = {
    "one radio": (ONE, *TAG),
    "a label and its value in one cell": (ONE.replace("|", ": "), *TAG),
    "two pairs to a line": (
        "Applicant|Acme|Product|Tag // Model|T-100|Frequency (MHz)|2402-2480 // "
        "Tune-up power (dBm)|5|Antenna gain (dBi)|2 // "
        "Distance (mm)|10|Battery|CR2032",
        *TAG,
    ),
    "radios named in the answers": (
        "Product|Hub // Frequency range|BT: 2402-2480 MHz; WLAN: 2412-2462 MHz // "
        "Tune-up power|BT: 5 dBm; WLAN: 16.5 dBm // Antenna gain|BT: 2 dBi; WLAN: 3 dBi // Distance|20 cm",
        *PAIR,
    ),
    "radios named in the labels": (
        "BLE frequency (MHz)|2402-2480 // BLE tune-up (dBm)|5 // BLE gain (dBi)|2 // "
        "Frequency (WLAN)|2412-2462 MHz // Tune-up for WLAN|16.5 dBm // WLAN gain|3 dBi // Distance (cm)|20",
        *PAIR,
    ),
    "edges for each radio": (
        "Parameter|Unit|Radio 1|Radio 2 // Lowest frequency|MHz|2402|2412 // Highest frequency|MHz|2480|2462 // "
        "Tune-up power|dBm|5|16.5 // Antenna gain|dBi|2|3 // Distance|cm|20|20",
        *PAIR,
    ),
    "a column for each radio": (TWO, *PAIR),
    "an empty corner": (TWO.replace("Item", ""), *PAIR),
    "a bare tolerance": (ONE.replace("±1 dB", "1 dB"), *TAG),
    "a merged tolerance": (TWO.replace("|1|1.5", "|1|<"), "2402:5 2480:5 2412:16 2462:16", PAIR[1]),
    "numbers and units": (
        "No.|Question|Answer|Unit // 1|Operating frequency|2402 ~ 2480|MHz // 2|Receiver frequency|1575.42|MHz // "
        "3|Max. tune-up power|5|dBm // 4|Peak antenna gain|2|dBi // 5|Distance between antenna and user|≥10|mm",
        *TAG,
    ),
    "a section for each radio": (
        "Bluetooth // Frequency range|2402-2480 MHz // Tune-up power|4±1 dBm // Antenna gain|2 dBi // "
        "Distance|20 cm // "
        "WLAN // Frequency range|2412-2462 MHz // Tune-up power|15±1.5 dBm // Antenna gain|3 dBi // Distance|20 cm",
        *PAIR,
    ),
    "words after the figures": (
        ONE.replace("4 dBm", "4 dBm (conducted)").replace("2 dBi", "2 dBi (PCB)").replace("10 mm", "at least 10 mm"),
        *TAG,
    ),
    "remarks": (
        "Question|Answer|Remarks // Lowest frequency|2402 MHz|ISM band // Highest frequency|2480 MHz| // "
        "Maximum power|4 dBm|at the connector // Tolerance|±1 dB| // Antenna gain|2 dBi|see data sheet // "
        "Distance|10 mm|",
        *TAG,
    ),
    "Spanish": (
        "Producto|Baliza // Rango de frecuencias|2402-2480 MHz // Potencia máxima de salida|4 dBm // "
        "Tolerancia|±1 dB // "
        "Ganancia de la antena|2 dBi // Distancia mínima al cuerpo|10 mm",
        *TAG,
    ),
}


def as_pdf(text):
    return pdfs.pdf(pdfs.table(text))


@pytest.mark.parametrize(
    ("shape", "saved"),
    [
        *((shape, saved) for shape in FORMS for saved in FORMATS),
        ("one radio", as_pdf),
        ("a column for each radio", as_pdf),
    ],
)
def test_a_questionnaire_is_read(shape, saved):
    text, powers, antennas = FORMS[shape]
    data = saved(text)
    assert channels(data) == powers
    assert rows_of(data, "gain_dbi", "distance_mm") == antennas
    assert outcome(data).said == ""


def test_each_answer_is_given_by_its_own_cell():
    reading = read(as_csv(ONE))
    loci = {given.name: Loci(reading.grids).of(given.spots, given.place) for given in reading.given}
    assert (loci["gain_dbi"].place, loci["gain_dbi"].cells, loci["distance_mm"].cells) == (
        "Row 11, column B",
        "B11",
        "B12",
    )


@pytest.mark.parametrize("names", ["Item|Radio 1|Radio 2 // ", ""])
def test_columns_that_name_no_technology_are_still_two_radios(names):
    text = f"{names}Frequency range|2402-2480 MHz|2412-2462 MHz // Output power|4 dBm|14 dBm"
    assert [radio.name for radio in read(as_csv(text)).radios] == ["Radio 1", "Radio 2"]


def test_sections_with_no_names_are_still_two_radios():
    text = "Frequency range|2402-2480 MHz // Output power|4 dBm // Frequency range|902-928 MHz // Output power|4 dBm"
    assert [radio.name for radio in read(as_csv(text)).radios] == ["Radio 1", "Radio 2"]


def test_an_answer_for_all_radios_is_no_part_of_one_row():
    reading = read(as_csv(FORMS["radios named in the labels"][0]))
    rows = [row.line for table, _ in reading.tables for row in table.rows]
    assert [{spot.row for spot in line.own_spots} for line in rows] == [{1, 2, 3}, {4, 5, 6}]


def test_a_word_after_a_power_gives_its_kind():
    assert rows_of(as_csv(ONE.replace("4 dBm", "4 dBm EIRP")), "power_basis") == ["eirp", "eirp"]


def test_beside_a_table_of_channels_it_only_describes_the_product():
    assert channels(as_csv(f"{ONE} //  // {F}|Tune-up (dBm) // 2440|4±1")) == "2440:5"


@pytest.mark.parametrize(
    "text",
    [
        f"{ONE} // Boost mode|20 dBm",
        f"{ONE} // Boost mode|20 dBm".replace("|", ": "),
        ONE.replace("Bluetooth LE", "Bluetooth LE, LTE Cat-M1"),
        "Frequency|BT: 2402 MHz; WLAN: 2412 MHz // Power|BT: 0 dBm; WLAN: TBD",
        "Frequency|BT: 2402 MHz; WLAN: 2412 MHz // Power|BT: 0 dBm; WLAN: 0 dBm; LTE: 23 dBm",
        f"{ONE} // Output power with the amplifier|about 20 dBm",
        f"{ONE} // Frequency range|5180-5240 MHz // Antenna gain|3 dBi // Peak power|20 dBm (EIRP)",
        ONE.replace("Maximum output power", "Rated power").replace("±1 dB", "TBD"),
        ONE.replace("4 dBm", "4"),
        ONE.replace("Maximum output power", "Minimum output power"),
        ONE.replace("Maximum output power", "Spurious level"),
        "Frequency range|902-928 MHz // Tune-up power|4 dBm // Distance|5 mm // WLAN frequency range|2412-2462 MHz",
        TWO.replace("|4|15", "|4|"),
        TWO.replace("|1|1.5", "|1|TBD"),
        ONE.replace("±1 dB", "TBD"),
        ONE.replace("4 dBm", "4 dBm (low power mode)") + " // Power in the other mode|20 dBm (boosted)",
        "Frequency|2402-2480 MHz| // Power|8 dBm|EIRP // Antenna gain|-5 dBi| // Distance|5 mm|",
        "Bluetooth // Frequency|2402 MHz // Power|9 dBm // WLAN // Frequency|2412 MHz // Power|0 dBm //  // "
        "Tolerance|±2 dB",
    ],
)
def test_a_questionnaire_that_leaves_a_doubt_gives_no_pass(text):
    with suppress(NoTableError):
        assert outcome(as_workbook(text), never_together=True).verdict != "pass"


@pytest.mark.parametrize("saved", FORMATS)
def test_a_cover_with_dates_raises_no_question(saved):
    cover = (
        "Issued 11 March 2025 // Tested 3 to 10 Mar. 2025 // March 11 2025 // Madrid, 11 de marzo de 2025 // "
        "Date of receipt|2025/3/3 // Test period|2025.03.04~2025.03.10 //  // "
        "Rev.|Issue date|Description // 00|11 March 2025|First issue // 01|2025-04-02|Model added"
    )
    assert channels(saved(f"{cover} //  // {F}|{P} // 2402|3")) == "2402:3"


def test_a_sheet_with_a_header_and_no_rows_gets_a_note():
    reading = read(as_xlsx({"BLE": [[F, P], [2402, 3]], "WLAN": [[F, P]]}))
    assert reading.notes == ("Sheet “WLAN”, row 1: the sheet has a header and no rows, so it gives no channel.",)
