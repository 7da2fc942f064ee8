"""Text copied from PDFs is read rightly or refused, and never misread."""

import random
import shutil
import subprocess

import pytest
from docx.shared import Pt
from hypothesis import given, settings
from hypothesis import strategies as st

from evaluations.reader.files.delimited import grid_of_text
from evaluations.reader.grid import Line, TableError
from evaluations.reader.unruled import Word, lines_of_text, lines_of_words, without_phantoms
from tests.reader import printed_tables as printed
from tests.reader.saved import rows_of, through_libreoffice, word_document, written

F, P, G = "Frequency (MHz)", "Power (dBm)", "Gain (dBi)"


def tables_in(text):
    return [line.cells for line in grid_of_text(text).lines if len(line.cells) > 1]


def shown(text):
    """A table's lines with | between the cells."""
    return ["|".join(cells) for cells in tables_in(text)]


READ = {
    "a heading over two units": (
        """
                       Tune-up power        Antenna gain
Mode    Frequency     (dBm)     (mW)      (dBi)   (numeric)
          (MHz)
OOK      433.92        9.0      7.94       2.0      1.58
""",
        [
            f"Mode|{F}|Tune-up power (dBm)|Tune-up power (mW)|Antenna gain (dBi)|Antenna gain (numeric)",
            "OOK|433.92|9.0|7.94|2.0|1.58",
        ],
    ),
    "a short heading over three antennas": (
        """
Frequency           Power (dBm)
  (MHz)      Ant 1     Ant 2     Total
  5180       11.2      11.9      14.6
""",
        [f"{F}|{P} Ant 1|{P} Ant 2|{P} Total", "5180|11.2|11.9|14.6"],
    ),
    "headings one space apart": (
        """
Frequency  Output Power Antenna Gain  Distance

  (MHz)       (dBm)        (dBi)        (cm)
   868         13.5         2.2          20
""",
        [f"{F}|Output Power (dBm)|Antenna {G}|Distance (cm)", "868|13.5|2.2|20"],
    ),
    "an empty column": (
        """
Frequency (MHz)    Gain (dBi)    Power (dBm)
     2405                            7.5
     2475                            7.1
""",
        [f"{F}|{G}|{P}", "2405||7.5", "2475||7.1"],
    ),
    "cells merged between two rows": (
        """
Mode    Frequency (MHz)   Power (dBm)   Gain (dBi)
             2412            15.1
11b                                        2.5
             2462            15.3
             5180            12.0
11a          5200            12.2          3.5
             5240            12.4
""",
        [
            f"Mode|{F}|{P}|{G}",
            *("11b|2412|15.1|2.5", "11b|2462|15.3|2.5"),
            *("11a|5180|12.0|3.5", "11a|5200|12.2|3.5", "11a|5240|12.4|3.5"),
        ],
    ),
    "a name on its first row is left for a later stage": (
        """
Mode    Frequency (MHz)   Power (dBm)
11b     2412              15.1
        2462              15.3
11a     5180              12.0
        5240              12.4
""",
        [f"Mode|{F}|{P}", "11b|2412|15.1", "|2462|15.3", "11a|5180|12.0", "|5240|12.4"],
    ),
    "a duty cycle on one row stays there": (
        """
Frequency (MHz)   Power (dBm)   Duty cycle (%)
     903             15.1
     915             15.3            10
     927             15.0
""",
        [f"{F}|{P}|Duty cycle (%)", "903|15.1|", "915|15.3|10", "927|15.0|"],
    ),
    "wrapped cells": (
        """
  Mode      Frequency (MHz)   Power (dBm)   Gain (numeric)
802.11n                                         1.58
                 2422            12.5
  HT40                                         (2dBi)
""",
        [f"Mode|{F}|{P}|Gain (numeric)", "802.11n HT40|2422|12.5|1.58 (2dBi)"],
    ),
    "wide characters": (
        """
调制模式选择    频率      最大输出功率    天线增益
                (MHz)        (dBm)         (dBi)
蓝牙低功耗模式  2402          4.5           1.2
蓝牙            2480                        1.3
""",
        ["调制模式选择|频率 (MHz)|最大输出功率 (dBm)|天线增益 (dBi)", "蓝牙低功耗模式|2402|4.5|1.2", "蓝牙|2480||1.3"],
    ),
    "two spaces that do not line up": (f"Mode  {F}  {P}\nGFSK  2402  3", [f"Mode|{F}|{P}", "GFSK|2402|3"]),
    "a rule of dashes": (f"{F}   {P}\n-------------   -------\n2402              3", [f"{F}|{P}", "2402|3"]),
    "decimal commas": (
        f"{F}   {P}\n868,3             13,5\n869,5             13,1",
        [f"{F}|{P}", "868,3|13,5", "869,5|13,1"],
    ),
    "cells with spaces": (
        "Mode Frequency Tune-up power (dBm) Distance\nBT 5.0 2402 - 2480 MHz 8 ± 1 20 cm",
        ["Mode|Frequency|Tune-up power (dBm)|Distance", "BT 5.0|2402 - 2480 MHz|8 ± 1|20 cm"],
    ),
    "a target and its tolerance": (
        f"{F} Target (dBm) Tolerance (dB)\n2402 8 ± 1",
        [f"{F}|Target (dBm)|Tolerance (dB)", "2402|8|± 1"],
    ),
    "units on a line of their own": (
        "Mode Frequency Output Power Antenna Gain\n(MHz) (dBm) (mW) (dBi)\nFSK 915 10 10.0 2",
        [f"Mode|{F}|Output Power (dBm)|Output Power (mW)|Antenna {G}", "FSK|915|10|10.0|2"],
    ),
    "broken words and units": (
        "Frequen\ncy (MHz)\nMaximu\nm power\n(dBm)\nPower density\n(mW/cm2\n)\n915 10 0.002",
        ["Frequen cy (MHz)|Maximu m power (dBm)|Power density (mW/cm2 )", "915|10|0.002"],
    ),
    "two columns of names": (
        f"Band Mode {F} {P}\nLTE Band 4 QPSK 1720 23.1\nLTE Band 4 16QAM 1720 22.4",
        [f"Band|Mode|{F}|{P}", "LTE Band 4|QPSK|1720|23.1", "LTE Band 4|16QAM|1720|22.4"],
    ),
    "a merged name before its rows": (
        f"Mode {F} {P}\n802.11g\n2412 14.1\n2462 14.3\n802.11a\n5180 12.0",
        [f"Mode|{F}|{P}", "802.11g|2412|14.1", "|2462|14.3", "802.11a|5180|12.0"],
    ),
    "a page break": (
        f"{F}   {P}\n2402              3.1\n\nReport 77    Page 2 of 3\n\n  2480     3.4\n\n3",
        [f"{F}|{P}", "2402|3.1", "2480|3.4"],
    ),
    "a table of limits with empty cells": (
        f"Frequency range (MHz) Magnetic field (A/m) Power density (mW/cm2)\n30-300 0.073 0.2\n300-1500 f/1500\n"
        f"The results are these.\n{F} {P}\n915 20",
        [f"{F}|{P}", "915|20"],
    ),
    "canonical headings": ("mode frequency_mhz tune_up_dbm\nA 2402 3", ["mode|frequency_mhz|tune_up_dbm", "A|2402|3"]),
}


@pytest.mark.parametrize("case", READ)
def test_copied_text_is_read(case):
    text, expected = READ[case]
    assert shown(text) == expected


REFUSED = {
    "a missing cell": (f"{F} {P} {G}\n2402 3.1 2\n2480 2", 3),
    "a missing cell after a number in a name": (f"Mode {F} {P} {G}\nLTE Band 5 824.7 2.5", 2),
    "a figure too many": (f"Mode {F} {P}\nLoRa 915 13.56 2", 2),
    "a missing cell that a number in a name would fill": (f"Mode {P} {G} {F}\nLTE 13 23 2 780\nLTE 5 22 830", 3),
    "a slip in the last row": (f"Mode {F} {P}\nFSK 903 10\nFSK 927 l2", 3),
    "a missing cell, one to a line": (f"{F}\n{P}\n{G}\n2402\n3.1\n2480\n3.3\n2", 4),
    "columns one after another": (f"{F}\n2402\n2480\n\n{P}\n3.1\n3.3", 2),
    "a name that fits no rows": (
        f"Mode   {F}   {P}\n            2412            1\nGFSK        2412            2\n"
        + "            2412            3\n" * 4,
        2,
    ),
    "a short row after a page break": (f"{F} {P} {G}\n2402 3.1 2\nPage 2 of 3\n2480 3.3", 4),
}


@pytest.mark.parametrize("case", REFUSED)
def test_a_doubt_is_refused_with_its_line_and_cause(case):
    text, number = REFUSED[case]
    with pytest.raises(TableError, match=rf"^Line {number}, .*copied from a PDF.*tab between"):
        grid_of_text(text)


def test_a_page_reaches_the_channels():
    page = """Limits, for the general public, are in the rule.

Wi-Fi
  Frequency     Tune-up power
    (MHz)           (dBm)
            802.11b
    2412            15 ± 1
            802.11g
    2462            13 ± 1

Bluetooth
Mode    Frequency (MHz)   Tune-up power (dBm)   Gain (dBi)
GFSK         2441                 4±1              1.5

7
"""
    assert rows_of(page.encode(), "radio", "mode", "frequency_mhz", "tune_up") == [
        "Wi-Fi 802.11b 2412 15±1",
        "Wi-Fi 802.11g 2462 13±1",
        "Bluetooth GFSK 2441 4±1",
    ]
    assert [line.number for line in grid_of_text(page).lines if len(line.cells) > 1] == [4, 7, 9, 12, 13]


def test_headings_down_the_left_still_read():
    text = f"{F}       2402   2480\nTune-up power (dBm)   3      4"
    assert rows_of(text.encode(), "frequency_mhz", "tune_up") == ["2402 3", "2480 4"]


def test_words_are_read_in_any_unit_of_length():
    page = [
        [Word(72, 118, "Frequency"), Word(180, 206, "Output"), Word(208.5, 236, "power")],
        [Word(82, 108, "(MHz)"), Word(195, 221, "(dBm)")],
        [Word(85, 105, "2440"), Word(201, 215, "6.5")],
    ]
    assert [line.cells for line in lines_of_words(page, letter_width=5)] == [[F, "Output power (dBm)"], ["2440", "6.5"]]


ORDERLY = [printed.aligned, printed.heading_by_line, printed.single_spaced, printed.cell_by_line]


def tables_or_none(text):
    try:
        return tables_in(text)
    except TableError:
        return None


@pytest.mark.parametrize("style", [*ORDERLY, printed.merged_in_the_middle, printed.squeezed])
def test_random_tables_are_never_misread(style):
    refused = 0
    for seed in range(150):
        chance = random.Random(seed)
        table = printed.random_table(chance)
        found = tables_or_none(printed.on_a_page(style(table, chance), chance))
        assert found in (None, [table.headings, *table.rows]), seed
        refused += found is None
    assert style is printed.squeezed or refused < 3


@pytest.mark.parametrize("style", ORDERLY)
def test_an_empty_cell_moves_no_figure(style):
    for seed in range(150):
        chance = random.Random(seed)
        table = printed.random_table(chance)
        column = chance.choice([at for at, kind in enumerate(table.kinds) if kind not in ("mode", "channel")])
        for row in chance.choice([table.rows, [chance.choice(table.rows)]]):
            row[column] = ""
        found = tables_or_none(printed.on_a_page(style(table, chance), chance))
        # One figure to a row is no table, and gives no channel.
        if len(table.kinds) > 3:
            assert found in (None, [table.headings, *table.rows]), seed


PIECES = [
    *f"Mode {F} {P} {G} Tune-up Band 5 2412 8 ± 1 -- 0.5 cm 802.11b Pass Note: 功率 ( )".split(),
    "\n",
    "\n",
    "   ",
]


@settings(max_examples=300, deadline=None, derandomize=True)
@given(st.randoms(use_true_random=True), st.lists(st.sampled_from(PIECES), max_size=4))
def test_no_word_is_lost_or_changed(chance, strays):
    style = chance.choice([*ORDERLY, printed.merged_in_the_middle])
    text = printed.on_a_page(style(printed.random_table(chance), chance), chance)
    for stray in strays:
        at = chance.choice([at for at, character in enumerate(text) if character.isspace()])
        text = f"{text[:at]} {stray}{text[at:]}"
    try:
        lines = lines_of_text(text)
    except TableError:
        return
    if lines is not None:
        before, after = text.split(), [word for line in lines for cell in line.cells for word in cell.split()]
        # A merged cell is repeated.
        assert set(after) == set(before)
        assert all(after.count(word) >= before.count(word) for word in set(before))
        assert [line.number for line in lines] == sorted({line.number for line in lines})


@pytest.mark.skipif(not (shutil.which("soffice") and shutil.which("pdftotext")), reason="needs LibreOffice and Poppler")
def test_text_from_real_pdfs(tmp_path):
    tables = [printed.random_table(random.Random(seed)) for seed in range(6)]
    parts = [part for table in tables for part in ("The results are below.", [table.headings, *table.rows])]
    document = word_document(*parts)
    document.styles["Normal"].font.size = Pt(6)
    for side, table in enumerate(document.tables):
        for cell in (cell for row in table.rows for cell in row.cells):
            cell.vertical_alignment = cell.paragraphs[0].alignment = side % 2
    document.sections[0].page_height *= 2
    through_libreoffice(written(document), "pdf", tmp_path, "docx")

    def unspaced(rows):
        return [[cell.replace(" ", "") for cell in row] for row in rows]

    for option in ("-layout", "-raw"):
        text = subprocess.check_output(["pdftotext", option, "in.pdf", "-"], cwd=tmp_path, text=True)
        assert unspaced(tables_in(text)) == unspaced(row for table in tables for row in (table.headings, *table.rows))


def closed_up(*rows):
    lines = [Line(number, row.split("|")) for number, row in enumerate(rows, 1)]
    return ["|".join(line.cells) for line in without_phantoms(lines)]


def test_phantom_columns_are_closed_up():
    assert closed_up("Mode||Frequency|||Power|", "||(MHz)|||(dBm)|", "FSK|868|||14||", "OOK||433|||9|") == [
        "Mode|Frequency|Power",
        "|(MHz)|(dBm)",
        "FSK|868|14",
        "OOK|433|9",
    ]


@pytest.mark.parametrize(
    "rows",
    [
        (f"{F}|Tune-up (dBm)||{G}", "2402|8|±1|"),
        (f"{F}|{P}||{G}", "2402|8|6.3|"),
        (f"{F}||{P}||{G}", "2402|||2|"),
        (f"|{P}||{F}", "2402||8|"),
    ],
)
def test_cells_that_could_belong_elsewhere_are_not_moved(rows):
    assert closed_up(*rows) == list(rows)
