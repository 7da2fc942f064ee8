"""Tables whose frequencies, channels or modes run across."""

import pytest

from evaluations.reader.choices import Choices
from evaluations.reader.loci import Loci
from evaluations.reader.read import NoTableError, read
from tests.reader.outcome import outcome
from tests.reader.saved import as_xlsx, rows_of
from tests.reader.shapes import FORMATS, as_csv, as_workbook, channels

F, P, U = "Frequency (MHz)", "Conducted power (dBm)", "Tune-up (dBm)"
WIFI = f"Mode|{P}|<|{U} // ^|2412 MHz|2462 MHz|^ // 802.11b|8.1|8.1|9 // 802.11g|9.6|9.9|10.5"
ALTERNATING = "Mode|2412 MHz|<|2462 MHz|< // ^|Measured (dBm)|{0}|Measured (dBm)|{0} // 802.11b|8.1|9|8.2|10"

READ = {
    "frequencies": (WIFI, "2412:9 2462:9 2412:10.5 2462:10.5"),
    "bands side by side": (
        f"Mode|{P}|<|{U}|{P}|<|{U} // ^|2412 MHz|2462 MHz|^|5180 MHz|5240 MHz|^ // 802.11n|8|8.4|9|8.2|8.3|12",
        "2412:9 2462:9 5180:12 5240:12",
    ),
    "NR channels with no label": (
        f"SCS (kHz)|Modulation|{P}|<|{U} // ^|^|509202|518598|^ // ^|^|2546.01 MHz|2592.99 MHz|^ // 30|QPSK|22|23|24",
        "2546.01:24 2592.99:24",
    ),
    "LTE channels and frequencies with no label": (
        f"Mode|{P}|<|< // ^|Low|Mid|High // ^|18700|18900|19100 // ^|1860|1880|1900 // QPSK|21|22|23",
        "1860:21 1880:22 1900:23",
    ),
    "Wi-Fi by its letters": (f"{F}|{U}|<|< // ^|b|g|n20 // 2412|3|2|1", "2412:3 2412:2 2412:1"),
    "spreading factors": (f"{F}|{U}|< // ^|SF7|SF12 // 915|3|4", "915:3 915:4"),
    "tune-ups by rate": (f"{F}|Tune-up 1Mbps (dBm)|Tune-up 2Mbps (dBm) // 2402|3|4 // 2480|5|4", "2402:4 2480:5"),
    "a mode that was not tested": (f"Mode|{F}|{P}|{U} // 11b|2412|8|9 // 11g|2412|Not required|7", "2412:9 2412:7"),
    "a range in Portuguese": ("Faixa de frequência (MHz)|Potência máxima (dBm) // 2412 a 2462|9", "2412:9 2462:9"),
    "bare frequencies": (f"Mode|{P}|<|< // ^|2402|2441|2480 // GFSK|1|2|3", "2402:1 2441:2 2480:3"),
    "in GHz": (f"Mode|{P}|< // ^|5.180 GHz|5.825 GHz // 802.11a|1|2", "5180:1 5825:2"),
    "bands": (f"Mode|{U}|< // ^|5150-5250 MHz|5725-5850 MHz // 802.11a|1|2", "5150:1 5250:1 5725:2 5850:2"),
    "under a caption": ("Maximum tune-up power (dBm) // Mode|2402|2480 // GFSK|1|2", "2402:1 2480:2"),
    "the unit under the caption": ("Output power // Unit: dBm // Mode|2402 MHz|2480 MHz // LE|1|2", "2402:1 2480:2"),
    "the corner says what": (f"{U}|2402 MHz|2480 MHz // GFSK|1±1|2±1", "2402:2 2480:3"),
    "in one heading": ("Mode|Power at 2402 MHz (dBm)|Power at 2480 MHz (dBm) // GFSK|1|2", "2402:1 2480:2"),
    "channel and frequency": (f"Mode|{P}|< // ^|CH1 (2412 MHz)|CH11 (2462 MHz) // 11b|1|2", "2412:1 2462:2"),
    "place and frequency": (f"Mode|{P}|<|< // ^|Low (2402)|Mid (2440)|High (2480) // LE|1|2|3", "2402:1 2440:2 2480:3"),
    "a line for each": (f"Mode|{P}|< // ^|Ch 1|Ch 11 // ^|2412|2462 // 11b|1|2", "2412:1 2462:2"),
    "units below": ("Mode|Output power|< // ^|2402 MHz|2480 MHz // ^|(mW)|(mW) // GFSK|1|10", "2402:0 2480:10"),
    "cellular pairs": (
        f"Band|Modulation|{P}|<|{U} // ^|^|20050/1720|20175/1732.5|^ // LTE Band 4|QPSK|22|23|24 // ^|16QAM|21|22|23",
        "1720:24 1732.5:24 1720:23 1732.5:23",
    ),
    "channels that look like frequencies": (
        f"GSM 1900|{P}|<|{U} // Channel|512|810|^ // {F}|1850.2|1909.8|^ // GSM|29|29.2|30",
        "1850.2:30 1909.8:30",
    ),
    "new channels for each bandwidth": (
        f"LTE Band 2 // BW (MHz)|Modulation|RB Size|Power Low Ch.|Power High Ch.|Tune-up limit (dBm) // "
        f"Channel|<|<|18700|19100|^ // {F}|<|<|1860|1900|^ // 20|QPSK|1|22.5|22.6|23 // 20|QPSK|50|21.5|21.6|22 // "
        f"Channel|<|<|18675|19125| // {F}|<|<|1857.5|1902.5| // 15|QPSK|1|22.4|22.3|23",
        "1860:23 1900:23 1860:22 1900:22 1857.5:23 1902.5:23",
    ),
    "a label above": (
        f"Mode|{P}|< // ^|Channel/Frequency (MHz)|< // ^|18700|19100 // ^|1860|1900 // QPSK|22|23",
        "1860:22 1900:23",
    ),
    "modes": (f"{F}|{U}|< // ^|802.11b|802.11n HT20 // 2412|9|8 // 2462|10|7", "2412:9 2462:10 2412:8 2462:7"),
    "modes with their units": (f"Channel|{F}|GFSK (dBm)|π/4-DQPSK (dBm) // 0|2402|1|2", "2402:1 2402:2"),
    "a mode that lacks a channel": (f"{F}|{P}|< // ^|HT20|HT40 // 2412|9|/ // 2437|8|7", "2412:9 2437:8 2437:7"),
    "modes over channels": (
        f"Antenna|{P}|<|<|< // ^|802.11b|<|802.11g|< // ^|2412|2462|2412|2462 // Main|1|2|3|4",
        "2412:1 2462:2 2412:3 2462:4",
    ),
    "two quantities by turns": (ALTERNATING.format(U), "2412:9 2462:10"),
    "two quantities in blocks": (f"Mode|{P}|<|{U}|< // ^|2402|2480|2402|2480 // LE|1|2|3|4", "2402:3 2480:4"),
    "a line for each quantity": (
        f"Mode|Item|2412 MHz|2462 MHz // 11b|{P}|8|8 // ^|{U}|9|10 // 11g|{P}|6|6 // ^|{U}|7|8",
        "2412:9 2462:10 2412:7 2462:8",
    ),
    "the tune-up in a last line": (
        f"{F}|{P}|< // ^|11b|11g // 2412|8|6 // 2462|8|6 // {U}|9|7",
        "2412:9 2462:9 2412:7 2462:7",
    ),
    "a merged tune-up": (
        f"Mode|Rate|{P}|<|{U} // ^|^|2412|2462|^ // 11b|1 Mbps|8|8|9 // ^|11 Mbps|7|7|^",
        "2412:9 2462:9 2412:9 2462:9",
    ),
    "a tune-up merged across": (f"Mode|{U}|< // ^|2412|2462 // 11b|9|< // 11g|7|8", "2412:9 2462:9 2412:7 2462:8"),
    "a mode that was not measured": (f"Mode|{P}|<|{U} // ^|2412|2462|^ // 11b|/|/|12", "2412:12 2462:12"),
    "two tables": (
        f"{WIFI} //  // Mode|{P}|< // ^|5180|5240 // 802.11a|3|4",
        "2412:9 2462:9 2412:10.5 2462:10.5 5180:3 5240:4",
    ),
    "an ordinary table after it": (
        f"{WIFI} //  // {F}|Mode|{U} // 2402|LE|3",
        "2412:9 2462:9 2412:10.5 2462:10.5 2402:3",
    ),
    "unnamed beside a tune-up": (f"Mode|2412 MHz|2462 MHz|{U} // 802.11b|8.1|8.2|9", "2412:9 2462:9"),
    "receive channels": (
        f"Band|WCDMA V|<|{U} // Tx Channel|4132|4233|^ // Rx Channel|4357|4458|^ // {F}|826.4|846.6|^ // "
        "RMC 12.2Kbps|22|22.5|23",
        "826.4:23 846.6:23",
    ),
    "modes with words of their own": (f"{F}|{U}|< // ^|LE 1M|LE Coded S8 // 2402|1|2", "2402:1 2402:2"),
    "antennas": (
        f"Mode|{P}|<|<|< // ^|Ant 1|<|Ant 2|< // ^|2412|2462|2412|2462 // HT20|1|2|3|4",
        "2412:1 2412:3 2462:2 2462:4",
    ),
    "Spanish": (
        "Modo|Potencia conducida (dBm)|< // ^|Canal 1 (2412 MHz)|Canal 11 (2462 MHz) // 11b|1|2",
        "2412:1 2462:2",
    ),
}


@pytest.mark.parametrize("saved", FORMATS)
@pytest.mark.parametrize("shape", READ)
def test_read(shape, saved):
    text, expected = READ[shape]
    assert channels(saved(text)) == expected


ASKED = {
    "limits": "Mode|Limit (dBm)|< // ^|2412 MHz|2462 MHz // 802.11b|30|30",
    "limits by their caption": "Output power limit // Mode|2412 MHz (dBm)|2462 MHz (dBm) // 802.11b|30|30",
    "settings": "Mode|Power setting|< // ^|2412 MHz|2462 MHz // 802.11b|3|3",
    "a reduction": "Power reduction (dB) // Mode|2412 MHz|2462 MHz // 802.11b|-3|-3",
    "nothing says what": "Mode|2412 MHz|2462 MHz // 802.11b|3|3",
    "no unit": "Mode|Power|< // ^|2412 MHz|2462 MHz // 802.11b|3|3",
    "a target alone": "Mode|Target power (dBm)|< // ^|2412 MHz|2462 MHz // 802.11b|3|3",
    "channels or frequencies": f"Mode|{P}|<|< // ^|512|661|810 // GSM|3|3|3",
    "either order": f"Mode|{P}|< // ^|1880/661|1900/761 // GSM|3|3",
    "the downlink": f"Mode|{P}|< // Downlink frequency (MHz)|2110.5|2140 // QPSK|3|3",
    "no frequency": f"Mode|{P}|<|< // ^|Low|Mid|High // GFSK|3|3|3",
    "one key has more columns": f"Mode|{P}|<|{U} // ^|2412|2462|2412 // 802.11b|3|3|4",
    "another quantity further down": f"Mode|{P}|< // ^|2412|2462 // 802.11b|3|3 // EIRP (dBm)|< |< // 802.11g|1|1",
    "a figure beyond the header": f"Mode|{P}|< // ^|2412|2462 // 802.11b|3|3|20",
    "a word for a figure": f"Mode|{P}|< // ^|2412|2462 // 802.11b|3|TBD",
    "new channels with no frequencies": (
        f"Mode|{P}|< // Channel|1|11 // {F}|2412|2462 // 11b|1|1 // Channel|36|48 // 11a|1|1"
    ),
    "a maximum above its rows": f"Mode|{P}|< // ^|2412|2462 // 802.11b|3|3 // Max|20|3",
}


@pytest.mark.parametrize("saved", [as_csv, as_workbook])
@pytest.mark.parametrize("shape", ASKED)
def test_asked(shape, saved):
    try:
        reading = read(saved(ASKED[shape]))
    except NoTableError:
        return
    assert reading.problems or reading.questions


def test_the_names_go_with_their_figures():
    table = f"Band|Modulation|{P}|< // ^|^|20050/1720|20300/1745 // LTE Band 4|QPSK|22|23 // ^|16QAM|20|21"
    assert rows_of(as_csv(table), "mode", "label", "peak_dbm") == [
        "QPSK 20050 22",
        "QPSK 20300 23",
        "16QAM 20050 20",
        "16QAM 20300 21",
    ]


def test_each_figure_is_given_by_its_own_cell():
    reading = read(as_csv(WIFI))
    cells = {}
    for given in reading.given:
        cells.setdefault(given.row, []).append(Loci(reading.grids).of(given.spots).cells)
    assert list(cells.values()) == [["B2", "B3", "D3"], ["C2", "C3", "D3"], ["B2", "B4", "D4"], ["C2", "C4", "D4"]]


@pytest.mark.parametrize(
    ("place", "expected"),
    [
        ("4:4", "2412:9 2462:9"),
        ("B4", "2412:9 2462:9 2462:10.5"),
        ("C1:C4", "2412:9 2412:10.5"),
        (P, "2412:9 2462:9 2412:10.5 2462:10.5"),
        (U, "2412:8.1 2462:8.1 2412:9.6 2462:9.9"),
    ],
)
def test_cells_can_be_set_aside(place, expected):
    assert channels(as_csv(WIFI), Choices(set_aside=(place,))) == expected


def test_an_answer_about_a_column_is_about_all_of_its_cells_and_no_others():
    data = as_csv(ALTERNATING.format("Ceiling"))
    (question,) = outcome(data).questions
    assert question.place == "C3,E3"
    assert channels(data, Choices(set_aside=(question.place,))) == "2412:8.1 2462:8.2"
    assert channels(data, Choices(headings={"Ceiling": "Tune-up maximum (dBm)"})) == "2412:9 2462:10"


@pytest.mark.parametrize(
    ("text", "places"),
    [
        (f"{F}|2402|2480 // {U}|3|4", ["Row 2, column B", "Row 2, column C"]),
        (f"Mode|{U}|< // ^|2402 MHz|2480 MHz // LE|3|4", ["Row 3, column B", "Row 3, column C"]),
        (
            f"{F}|Tune-up 1Mbps (dBm)|Tune-up 2Mbps (dBm) // 2402|3|4 // 2480|5|4",
            ["Row 2, column “Tune-up 2Mbps (dBm)”", "Row 3, column “Tune-up 1Mbps (dBm)”"],
        ),
    ],
)
def test_a_figure_is_cited_where_the_file_has_it(text, places):
    assert [given.place for given in read(as_csv(text)).given if given.name == "tune_up"] == places


def test_a_tune_up_on_each_side_of_a_band_is_not_guessed():
    text = f"Mode|{U}|{P}|<|{U}|{P}|< // ^|^|2412 MHz|2462 MHz|^|5180 MHz|5240 MHz // 802.11n|9|8|8|12|8|8"
    assert outcome(as_workbook(text)).verdict == "refused"


def test_a_header_with_no_rows_gets_a_note():
    empty = [["Mode", P, P], ["Mode", "2412 MHz", "2462 MHz"]]
    reading = read(as_xlsx({"BLE": [[F, P], [2402, 3]], "WLAN": empty}))
    assert reading.problems == reading.questions == ()
    assert "a header and no rows" in reading.notes[0]


@pytest.mark.parametrize(
    ("note", "is_asked"),
    [
        ("Cable loss is included.", False),
        ("The results include the cable loss.", False),
        ("All losses are already accounted for.", False),
        ("Cable loss is not included.", True),
        ("Cable loss has to be added.", True),
        ("The duty factor is included.", True),
        ("Cable loss is included in the antenna gain.", True),
    ],
)
def test_a_note_may_say_that_a_loss_is_included(note, is_asked):
    reading = read(as_csv(f"{F}|{P}|Cable loss (dB)|{U} // 2440|3.2|1.2|4 //  // {note}"))
    assert bool(reading.questions) is is_asked


def test_a_bandwidth_beside_resource_blocks_keeps_its_unit():
    text = f"BW (MHz)|Modulation|RB Size|{F}|{P} // 20|QPSK|1|1880|23 // 15|QPSK|50|1880|22"
    assert rows_of(as_csv(text), "mode") == ["QPSK 20 MHz RB Size 1", "QPSK 15 MHz RB Size 50"]


@pytest.mark.parametrize(
    "head", ["radio|frequency_mhz|tune_up_dbm|distance_mm", "Radio|Freq. (MHz)|Tune-up (dBm)|Distance (mm)"]
)
@pytest.mark.parametrize("name", ["below-100-khz", "Low frequency", "Channel"])
def test_a_row_whose_name_is_like_a_label_heads_nothing(head, name):
    found = outcome(f"{head} // BLE|2402|3|5 // {name}|433|20|200 // near-field power|915|26|300")
    assert found.rows("frequency_mhz tune_up") == ["2402 3", "433 20", "915 26"]
