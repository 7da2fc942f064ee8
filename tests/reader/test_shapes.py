import pytest

from evaluations.reader.choices import Choices
from evaluations.reader.read import read
from tests.reader.saved import pasted, rows_of

F, P, U, X = "Frequency (MHz)", "Conducted power (dBm)", "Tune-up power (dBm)", "Max tune-up power (dBm)"
NAMED = "radio mode frequency_mhz tune_up"
POWERS = "frequency_mhz peak_dbm tune_up"

READ = {
    "band rows and headings": (
        f"WIFI: // TX 802.11b Mode // {F}|{U} // 2412|9 // 802.11g| // 2412|8 //  // BT 4.0 // {F}|{U} // 2402|1",
        NAMED,
        ["WIFI 802.11b 2412 9", "WIFI 802.11g 2412 8", "BT 4.0 none 2402 1"],
    ),
    "stacked band rows": (
        f"{F}|{U} // 802.11a // Band 1 // 5180|9 // Band 3 // 5745|8",
        "mode",
        ["802.11a Band 1", "802.11a Band 3"],
    ),
    "mode beside its label": (f"Test Mode|802.11b // {F}|{U} // 2412|9", "mode", ["802.11b"]),
    "page break": (f"Mode|{F}|{U} // GFSK|2402|1 // Page 3 of 5 // Mode|{F}|{U} // |2441|2", "mode", ["GFSK", "GFSK"]),
    "units in a second row": (
        "Frequency|Output Power||Distance|Power Density // (MHz)|(dBm)|(mW)|(cm)|(mW/cm2) // 2412|20|100|20|0.02",
        "peak_dbm distance_mm",
        ["20 200"],
    ),
    "distance in a heading": (f"{F}|{X}|Power Density at 20 cm (mW/cm2) // 2412|8|0.0025", "distance_mm", ["200"]),
    "a total row": (f"Mode|{F}|{P} // A|2402|1 // A|2480|2 // Total|4882|3", "frequency_mhz", ["2402", "2480"]),
    "measured in mW": (f"{F}|{U}|Output power (mW) // 2402|3±1|100", "peak_dbm", ["20"]),
    "the maximum again in mW": (f"{F}|{X}|Output power (mW) // 2402|3|2.00", "peak_dbm", ["none"]),
    "peak and average field": (f"{F}|Peak (dBuV/m @3m)|Average (dBuV/m @3m) // 433|90|70", "field_dbuv_m", ["90"]),
    "a band": (f"Frequency|{X} // 2412MHz ~ 2462MHz|8", "frequency_mhz", ["2412", "2462"]),
    "frequency as channel": (f"Channel|{P} // 2402|3", "frequency_mhz", ["2402"]),
    "channel with frequency": (
        f"CH/Frequency|{P} // 00/2402|3 // 2480 (High)|3",
        "label frequency_mhz",
        ["00 2402", "High 2480"],
    ),
    "max power twice": (f"Max Power (dBm)|{U}|Max Power (mW)|{F} // 7.61|7±1|6.31|2437", POWERS, ["2437 7.61 7±1"]),
    "target and tolerance": (f"{F}|Target (dBm)|Tolerance (dB) // 2402|8|1", "tune_up", ["8±1"]),
    "tolerance in the next cell": (f"{F}|{U}| // 2402|8|±1", "tune_up", ["8±1"]),
    "target beside its maximum": (f"{F}|{U}|{X} // 2402|8|9", "tune_up", ["9"]),
    "EIRP measured": (f"{F}|EIRP (dBm)|{U} // 2402|3|3±1", "power_basis peak_dbm", ["eirp 3"]),
    "EIRP derived": (f"{F}|{X}|Gain (dBi)|EIRP (dBm) // 2402|3|2|5", "power_basis peak_dbm", ["conducted none"]),
    "already time-averaged": (
        f"{F}|Duty cycle (%)|Time-averaged power (dBm) // 433|10|-5",
        "average_dbm duty_percent",
        ["-5 100"],
    ),
    "burst and averaged": (
        f"{F}|{X}|Duty factor (dB)|Frame-averaged power (dBm) // 836.6|33|-10|23",
        "tune_up duty_percent",
        ["33 10"],
    ),
    "field strength": (
        "Frequency (MHz)|E (dBuV/m)|Distance (m) // 433.92|90|3",
        "power_basis field_distance_m distance_mm",
        ["eirp 3 none"],
    ),
    "total of the antennas": (f"{F}|Ant 1 (dBm)|Ant 2 (dBm)|Total (dBm) // 2412|8|9|11.5", "peak_dbm", ["8", "9"]),
    "antennas as radios": (
        f"Radio|Antenna|{F}|{U} // Wi-Fi|Ant 1|2412|8 // |Ant 2|2412|9",
        "radio",
        ["Wi-Fi Ant 1", "Wi-Fi Ant 2"],
    ),
    "no gain is not the gain above": (
        f"Mode|{F}|{X}|Gain (dBi) // A|2402|8|3 // B|915|8|N/A",
        "gain_dbi",
        ["3", "none"],
    ),
    "a repeated mode's empty cell is empty": (f"Mode|{F}|{P}|{U} // A|2402|1|2 // A|2480|1|", "tune_up", ["2", "none"]),
    "thousands among decimal points": (f"{F}|{P} // 2,402|3.5", "frequency_mhz", ["2402"]),
    "thousands among decimal commas": (f"{F}|{P} // 2.402|3,5", "frequency_mhz", ["2402"]),
    "no unit, but negative": ("Frequency|Power // 2402|-3", POWERS, ["2402 -3 none"]),
    "channels across": (
        f"{F}|2402|2480 // Target (dBm)|3|4 // Tolerance (dB)|1|1",
        POWERS,
        ["2402 none 3±1", "2480 none 4±1"],
    ),
    "names that look like headings": (
        "radio|frequency_mhz|tune_up_dbm // channel|2402|1 // high power|2480|2 // Note 1|915|3 // Total|868|4",
        "radio",
        ["channel", "high power", "Note 1", "Total"],
    ),
    "other tables around it": (
        "Product|Speaker // Frequency range|2402-2480MHz // Modulation|GFSK // Antenna gain|2dBi //  // "
        f"{F}|{P} // 2402|1 //  // "
        "MHz|5|10|15 // 150|39|77|116 //  // Antenna|Type|Gain (dBi) // 1|PCB|2",
        POWERS,
        ["2402 1 none"],
    ),
    "join on frequency, keeping the measured label and the unpaired": (
        f"Channel|{F}|{P} // CH19|2440|1 // CH39|2480|2 //  // "
        "Channel|f (GHz)|Range // CH39|2.441|0~3 // CH78|2.480|0~3",
        f"label {POWERS}",
        ["CH19 2440 1 none", "CH39 2480 2 0~3", "CH39 2441 none 0~3"],
    ),
    "join on label": (f"Channel|{F}|{P} // CH06|2437|8 //  // Channel|{U} // 6|8±1", POWERS, ["2437 8 8±1"]),
    "join on mode": (
        f"Mode|{F}|{P} // 802.11b|2412|8 // |2437|8 //  // Mode|{U} // IEEE 802.11b|8±1",
        "tune_up",
        ["8±1", "8±1"],
    ),
    "join a range and its maximum": (
        f"{F}|{U} // 2402|1±1 //  // {F}|{X}|Distance (mm) // 2402|2|10",
        "tune_up distance_mm",
        ["1±1 10"],
    ),
    "one tune-up table for two radios": (
        f"Bluetooth // Mode|{F}|{P} // GFSK|2402|1 // WLAN // Mode|{F}|{P} // 11b|2412|8 // "
        f"Tune-up // Mode|{F}|{U} // GFSK|2402|1±1 // 11b|2412|8±1",
        NAMED,
        ["Bluetooth GFSK 2402 1±1", "WLAN 11b 2412 8±1"],
    ),
}


@pytest.mark.parametrize("shape", READ)
def test_read(shape):
    table, names, rows = READ[shape]
    assert rows_of(pasted(table), *names.split()) == rows


REFUSED = {
    "no frequency": (f"Mode|{U} // GFSK|3", "frequency"),
    "a row with no frequency": (f"{F}|{U} // 2402|3 // |4", f"Row 3, column “{F}”, “”: The row has no frequency"),
    "a row with no power": (f"{F}|{U} // 2402|3 // 2441MHz // 2480|3", "“”: The row has no power"),
    "a sum above 90 dBm": ("frequency_mhz|tune_up_dbm|peak_dbm // 2450|±3|89", "column “tune_up_dbm”, “±3”"),
    "two maxima": ("frequency_mhz|tune_up_dbm|tune_up_mw // 2450|3±1|100", "another maximum"),
    "2.402 among both marks": (f"{F}|{P}|{U} // 2.402|3,5|3.5", "2402 or 2.402"),
    "no unit": (f"{F}|Power // 2402|3", "no unit"),
    "2,402 alone": (f"{F}|{P} // 2,402|3", "2402 or 2.402"),
    "2,402 among decimal commas": (f"{F}|{P} // 2,402|3,5", "2402 or 2.402"),
    "a target alone": (f"{F}|Target power (dBm) // 2402|3", "no tolerance"),
    "a tolerance alone": (f"{F}|{P}|Tolerance (dB) // 2402|3|1", "no target"),
    "a field with no distance": (f"{F}|E (dBuV/m) // 433|80", "distance"),
    "typos in the first row": (f"{F}|{P} // 24O2|l2 // 2480|1", "24O2"),
    "words for figures": (f"{F}|{P} // 2402|1 // TBD|TBA // 2480|1", "TBD"),
    "cells slipped left": (f"Mode|{F}|{P}|{U} // GFSK|2402|1|2 // 2441|2|3", "slipped"),
    "a row typed with spaces": (f"Mode|{F}|{P} // GFSK|2402|1 // GFSK 2441 12", "not separated"),
    "a name in the middle of its rows": (f"Mode|{F}|{P} // |2412|8 // 11b|2437|8 // |2462|8", "first of its rows"),
    "a comma that splits a number": ("frequency_mhz,tune_up_dbm // 2402,2,96", "more cells"),
    "rows after an unknown line": (f"{F}|{P} // 2402|1 //  // a|b|c // 2480|12", "looks like a channel"),
    "two distances for one radio": (
        "radio|frequency_mhz|tune_up_dbm|distance_mm // A|2402|1|5 // A|2480|1|10",
        "more than one",
    ),
}


@pytest.mark.parametrize("shape", REFUSED)
def test_refused(shape):
    table, cause = REFUSED[shape]
    assert cause in " ".join(map(str, read(pasted(table)).problems))


def test_a_stray_quote_swallows_no_row():
    assert len(rows_of(b'mode,frequency_mhz,tune_up_dbm\n"A,2402,1\nB,2441,1\nC",2480,1\n', "mode")) == 3


def test_the_stated_decimal_mark_settles_it():
    (radio,) = read(pasted(f"{F}|{P} // 2,402|3"), Choices(decimal_mark=".")).radios
    assert radio.rows()[0].channel.frequency_mhz == 2402


def test_what_is_skipped_or_interpreted_is_said():
    notes = " ".join(read(pasted(f"{F}|{P}|Colour // 2402-2480|1|red // Max||1")).notes)
    assert all(part in notes for part in ("two edges", "“Colour”: not recognised"))
