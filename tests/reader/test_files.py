import csv
import io
import zipfile

import openpyxl
import pytest

from evaluations.reader.grid import TableError
from evaluations.reader.read import read
from evaluations.records.samples.reference import reference_device
from evaluations.rules.inputs import plain
from tests.reader.saved import as_text, as_xls, as_xlsx, rows_of, through_libreoffice, word_document, written

RADIOS = reference_device().radios
HEAD = [
    "Radio",
    "Mode",
    "Channel",
    "Frequency (MHz)",
    "Peak (dBm)",
    "Average (dBm)",
    "Limit (dBm)",
    "Tune-up (dBm)",
    "Gain (dBi)",
    "Distance (mm)",
]
TABLE = [HEAD] + [
    [
        row.radio.name,
        row.mode.name,
        each.label,
        *map(plain, (each.frequency_mhz, each.peak_dbm, each.average_dbm, each.limit_dbm, each.tune_up)),
        "1.0",
        "5",
    ]
    for row in reference_device().rows()
    for each in [row.channel]
]


def mapped(change):
    return [HEAD, *([*row[:3], *map(change, row[3:])] for row in TABLE[1:])]


def merged_names():
    rows = [list(row) for row in TABLE]
    for above, row, out in zip(TABLE, TABLE[1:], rows[1:], strict=False):
        out[:2] = ["" if row[0] == above[0] else row[0], "" if row[1] == above[1] else row[1]]
        out[7] = row[7] if out[1] else ""
    return rows


NUMBERS = mapped(lambda cell: float(cell) if cell and "~" not in cell else cell)
WAYS = {
    **{
        name: as_text(TABLE).encode(name)
        for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
    },
    **{f"separator {each!r}": as_text(TABLE, each).encode() for each in "\t;|"},
    **{f"line end {each!r}": as_text(TABLE, line_end=each).encode() for each in ("\r\n", "\r", "\r\r\n")},
    "decimal commas": as_text(mapped(lambda cell: cell.replace(".", ",")), ";").encode(),
    "quoted decimal commas": as_text(mapped(lambda cell: cell.replace(".", ",")), quoting=csv.QUOTE_ALL).encode(),
    "sep line": ("sep=;\n" + as_text(TABLE, ";")).encode(),
    "capitals": as_text([[name.upper() for name in HEAD], *TABLE[1:]]).encode(),
    "stray spaces": as_text([[f" {cell}\xa0" for cell in row] for row in TABLE]).encode(),
    "title, gaps and a note": as_text(
        [
            ["Test report 24-117"],
            [],
            *(line for row in TABLE for line in (["", *row[:4], "", *row[4:]], [])),
            ["Note: at 25 °C, 3.3 V"],
        ]
    ).encode(),
    "merged cells as text": as_text(merged_names(), "\t").encode(),
    "xlsx": as_xlsx({"Sheet1": NUMBERS}),
    "xlsx of text": as_xlsx({"Tabelle1": [[], *([None, *row] for row in TABLE)]}),
    "xlsx merged": as_xlsx({"Sheet1": merged_names()}, ["A2:A13", "B2:B4", "H2:H4"]),
    "xls": as_xls(NUMBERS),
    "docx": written(word_document("Test report", TABLE, "End.")),
}


@pytest.mark.parametrize("way", WAYS)
def test_the_reference_table_reads_the_same_however_it_is_saved(way):
    reading = read(WAYS[way])
    assert (reading.problems, reading.radios) == ((), RADIOS)


@pytest.mark.parametrize("suffix", ["ods", "xls"])
def test_saved_by_libreoffice(suffix, tmp_path):
    assert read(through_libreoffice(WAYS["xlsx"], suffix, tmp_path)).radios == RADIOS
    assert rows_of(through_libreoffice(PERCENT, suffix, tmp_path), "duty_percent") == ["11", "0.5"]


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        *((each, "Radio") for each in ("cp1252", "gb18030", "big5", "cp949", "cp932", "mac-roman")),
        ("cp1252", "Funkgerät"),
        ("gb18030", "蓝牙"),
        ("big5", "藍牙"),
        ("cp949", "블루투스"),
        ("cp932", "無線ラン"),
    ],
)
def test_legacy_encodings(encoding, name):
    assert rows_of(f"radio,frequency_mhz,tune_up_dbm\n{name},2402,3±1\n".encode(encoding), "radio", "tune_up") == [
        f"{name} 3±1"
    ]


def test_a_stray_byte_does_not_garble_the_rest():
    data = "radio,frequency_mhz,tune_up_dbm\n蓝牙,2402,3±1\n".encode() + b"Note \xff"
    assert rows_of(data, "radio", "tune_up") == ["蓝牙 3±1"]


DUTY_HEAD = ["Mode", "Frequency (MHz)", "Tune-up (dBm)", "Duty cycle (%)"]
PERCENT = as_xlsx({"Sheet1": [DUTY_HEAD, ["A", 433, 0, 0.11], ["B", 433, 0, 0.5]]}, formats={"D2": "0.00%"})


def test_a_cell_shown_as_a_percentage_is_read_as_shown():
    assert rows_of(PERCENT, "duty_percent") == ["11", "0.5"]


@pytest.mark.parametrize("cell", ["#REF!", "=B2+1"])
def test_a_cell_with_no_value_to_give_is_not_taken_for_empty(cell):
    data = as_xlsx({"Sheet1": [["Frequency (MHz)", "Peak (dBm)", "Tune-up (dBm)"], [2402, 1, cell]]})
    assert "row 2, column “Tune-up (dBm)”, “#" in read(data).problems[0].message


def test_sheets_name_radios():
    rows = [["Frequency (MHz)", "Tune-up (dBm)"], [2402, 1]]
    assert rows_of(as_xlsx({"BLE": rows, "WLAN 2.4G": rows}), "radio") == ["BLE", "WLAN 2.4G"]
    assert rows_of(as_xlsx({"Module A": rows, "Module B": rows}), "radio") == ["Module A", "Module B"]


def test_word_merges_and_struck_text():
    document = word_document(
        "Bluetooth", [["Mode", "Frequency (MHz)", "Tune-up (dBm)"], ["GFSK", "2402", "3"], ["", "2480", "4"]]
    )
    table = document.tables[0]
    table.cell(1, 0).merge(table.cell(2, 0))
    table.cell(2, 2).paragraphs[0].add_run("1").font.strike = True
    assert rows_of(written(document), "radio", "mode", "tune_up") == ["Bluetooth GFSK 3", "Bluetooth GFSK 4"]


def zipped(name, content):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, content)
    return out.getvalue()


def far_corner():
    workbook = openpyxl.Workbook()
    workbook.active["A1"] = workbook.active["XFD1048576"] = 1
    return written(workbook)


REFUSED = {
    "over 60 MB": (lambda: b"%PDF" + bytes(60 * 2**20), "larger than 60 MB"),
    "text of over 20 MB": (lambda: b"x" * (20 * 2**20 + 1), "a text file may have 20 MB"),
    "2,001 channels": (lambda: b"frequency_mhz,tune_up_dbm\n" + b"2402,1\n" * 2001, "2,000"),
    "a million lines": (lambda: b"1,1\n" * 10**6, "2,000"),
    "an archive that expands": (lambda: zipped("word/document.xml", b" " * 50 * 2**20), "far more"),
    "a sheet that expands": (far_corner, "far more"),
    "cut short": (lambda: WAYS["xlsx"][:2000], "damaged"),
    "another archive": (lambda: zipped("photo.txt", "x"), "not a table"),
    "broken Word": (lambda: zipped("word/document.xml", "<w"), "damaged"),
    "encrypted": (lambda: b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
    "binary": (lambda: bytes(range(256)), "not a table"),
    "prose": (lambda: b"Dear lab, here is no table.", "No channel table"),
    "a header alone": (lambda: b"frequency_mhz,tune_up_dbm\n", "no rows"),
}


@pytest.mark.parametrize("kind", REFUSED)
def test_what_is_refused_whole(kind):
    make, cause = REFUSED[kind]
    with pytest.raises(TableError, match=cause):
        read(make())
