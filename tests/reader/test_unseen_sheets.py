"""What a spreadsheet shows is read, and not what the workbook merely holds."""

import re

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Color, Font, PatternFill
from openpyxl.worksheet.table import Table, TableStyleInfo

from evaluations.reader.files import grids_of
from tests.reader.office import archive_of, parts_of, seen
from tests.reader.saved import as_xlsx, through_libreoffice, written

HEAD = ["Frequency (MHz)", "Tune-up (dBm)", "Distance (mm)"]
NAVY = PatternFill("solid", fgColor="000080")
COMPATIBILITY = 'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"'


def in_part(shown, unseen, **font):
    return CellRichText(TextBlock(InlineFont(sz=11, color="000000"), shown), TextBlock(InlineFont(**font), unseen))


@pytest.fixture(scope="module", params=["xlsx", "xls"])
def grid(request, tmp_path_factory):
    workbook = openpyxl.Workbook()
    sheet = workbook.active
    sheet.append(HEAD)
    for cell in sheet[1]:
        cell.font = Font(color="FFFFFF")
        cell.fill = NAVY
    for font in ({"color": "FFFFFF"}, {"color": Color(theme=0)}, {"color": Color(indexed=9)}, {"sz": 1}):
        sheet.append([5180, in_part("2", "4", **font), in_part("5", "0", **font)])
    for row in ([5200, 21, 15], [5220, 22, 15], [5240, 23, 40], [5260, 24, 15]):
        sheet.append(row)
    sheet["B6"].font = Font(color="000080")
    sheet["B6"].fill = NAVY
    sheet["C7"].font = Font(color=Color(theme=1, tint=0.98))
    sheet["B8"].number_format = "[White]0"
    sheet.row_dimensions[9].height = 1
    data = written(workbook)
    if request.param == "xls":
        data = through_libreoffice(data, "xls", tmp_path_factory.mktemp("unseen"))
    return grids_of(data)[0]


def test_a_white_heading_on_a_dark_fill_is_seen(grid):
    assert seen(grid)[0] == HEAD


def test_unseen_digits_within_a_cell(grid):
    assert seen(grid)[1:5] == [["5180", "!2 [hidden: 4]", "5"]] * 4
    assert "Sheet “Sheet”, row 2: “0” is hidden, so “5” was read." in grid.notes


def test_a_figure_in_the_colour_of_its_fill(grid):
    assert (seen(grid)[5][1], seen(grid)[7][1]) == ("![hidden: 21]", "![hidden: 23]")


def test_a_whitened_repeat_of_the_cell_above_is_read(grid):
    assert seen(grid)[6] == ["5220", "22", "15"]


def test_a_row_too_low_to_show_anything_is_hidden(grid):
    assert [line.number for line in grid.lines if line.hidden] == [9]


def test_a_white_heading_that_a_tables_style_shades_is_seen():
    workbook = openpyxl.Workbook()
    for row in (["Port 1", "Port 2"], [3, 4]):
        workbook.active.append(row)
    for cell in workbook.active[1]:
        cell.font = Font(color=Color(theme=0))
    workbook.active.add_table(Table(displayName="T", ref="A1:B2", tableStyleInfo=TableStyleInfo("TableStyleMedium2")))
    assert seen(grids_of(written(workbook))[0]) == [["Port 1", "Port 2"], ["3", "4"]]


@pytest.mark.parametrize(
    ("part", "pattern"),
    [
        ("styles", r'<xf numFmtId="164".*?/>'),
        ("styles", r"<numFmt .*?/>"),
        ("styles", r"<cellXfs.*?</cellXfs>"),
        ("worksheets/sheet1", r'<row r="2".*?</row>'),
        ("worksheets/sheet1", r'<c r="A2".*?</c>'),
    ],
)
def test_a_part_that_is_wrapped_in_alternatives(part, pattern):
    def wrapped(match):
        decoy = match[0].replace("164", "0").replace("11", "3").replace('"A2"', '"B2"')
        choice = f'<mc:Choice xmlns:other="urn:other" Requires="other">{decoy}</mc:Choice>'
        return (
            f"<mc:AlternateContent {COMPATIBILITY}>{choice}<mc:Fallback>{match[0]}</mc:Fallback></mc:AlternateContent>"
        )

    parts = parts_of(as_xlsx({"S": [[7], [11]]}, formats={"A2": '0"±3"'}))
    changed, count = re.subn(pattern, wrapped, parts[f"xl/{part}.xml"].decode())
    assert count == 1
    assert seen(grids_of(archive_of(parts | {f"xl/{part}.xml": changed}))[0]) == [["7"], ["11±3"]]
