"""What a person sees in a sheet reaches its grid, in each format."""

import datetime

import openpyxl
import pytest
import xlwt
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.drawing.image import Image
from openpyxl.styles import Font

from evaluations.reader.files import grids_of
from evaluations.reader.grid import Number, Unreadable
from tests.reader.office import archive_of, edited, ods_of, parts_of, picture, seen
from tests.reader.saved import as_xls, as_xlsx, rows_of, through_libreoffice, written

SHEET = "xl/worksheets/sheet1.xml"
# A value, its number format, and the cell.
FORMATS = [
    (7.25, "0.0", "7.25"),
    (7.25, '0.0"±2"', "7.25±2"),
    (12, '0" dBm"', "12 dBm"),
    (-4, '0" dBm"', "-4 dBm"),
    (2.437, '0.0" GHz"', "2.437 GHz"),
    (2437500, "0.0,", "2437.5"),
    (2437000000, '0,," MHz"', "2437 MHz"),
    (2437, "#,##0", "2437"),
    (3, "\\-0.0", "-3"),
    (5, '"<"0', "<5"),
    (-3, "0.0_);\\(0.0\\)", "-3"),
    (-3, "0.0;[Red]0.0", "-3"),
    (-3, "0.0;\\-0.0", "-3"),
    (-3, '0" dB";0" dB"', "![hidden: -3]"),
    (0, '0.0;\\-0.0;"-"', "0"),
    (5800, '[>=1000]0.0," GHz";0" MHz"', "5.8 GHz"),
    (915, '[>=1000]0.0," GHz";0" MHz"', "915 MHz"),
    (25, '0"%"', "25%"),
    (0.00015, "0.0E+00", "0.00015"),
    (0.5, "# ?/?", "0.5"),
    (17, ";;;", "![hidden: 17]"),
    (79, '0"."0', "![hidden: 79]"),
    ("8", '@"±1"', "8±1"),
    (datetime.date(2025, 7, 9), "d-mmm", "!2025-07-09"),
    (datetime.date(2025, 7, 9), 'm"月"d"日"', "!2025-07-09"),
    (datetime.date(2025, 7, 9), "yyyy-mm-dd", "2025-07-09"),
]


def workbook_of_everything():
    workbook = openpyxl.Workbook()
    sheet = workbook.active
    sheet.title = "Formats"
    for row, (value, code, _) in enumerate(FORMATS, 1):
        sheet.cell(row, 1, value).number_format = code

    sheet = workbook.create_sheet("Text")
    sheet["A1"] = CellRichText("10", TextBlock(InlineFont(vertAlign="superscript"), "3"))
    sheet["A2"] = CellRichText(TextBlock(InlineFont(strike=True), "14"), TextBlock(InlineFont(b=True), "11"))
    sheet["A3"], sheet["A3"].font = 19, Font(strike=True)
    sheet["A4"], sheet["A5"], sheet["A6"] = "=1/0", "=NA()", "5\n200"

    sheet = workbook.create_sheet("Places")
    sheet["C4"], sheet["D4"], sheet["E4"], sheet["C5"], sheet["E6"] = "GFSK", 40, 6.5, "LE", 1
    sheet.merge_cells("E4:E5")
    sheet.row_dimensions[5].hidden = sheet.column_dimensions["D"].hidden = True
    sheet["C4"].comment = Comment("Add 2 dB for the booster", "")
    sheet.add_image(Image(picture()), "G2")
    logo = Image(picture())
    logo.width, logo.height = 60, 30
    sheet.add_image(logo, "A1")

    sheet = workbook.create_sheet("Old")
    sheet["A1"], sheet.sheet_state = 23, "hidden"

    workbook.create_sheet("Zero").append([3, "=MAX(A1-3,0)", '=IF(A1>5,1,"")'])
    return written(workbook)


@pytest.fixture(scope="module", params=["xlsx", "xls", "ods"])
def sheets(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("sheets")
    data = through_libreoffice(workbook_of_everything(), "ods", folder)
    if request.param != "ods":
        data = through_libreoffice(data, request.param, folder, source="ods")
    return {grid.sheet: grid for grid in grids_of(data)}


def test_number_formats(sheets):
    assert seen(sheets["Formats"]) == [[shown] for _, _, shown in FORMATS]


def test_number_formats_as_first_written():
    assert seen(grids_of(workbook_of_everything())[0]) == [[shown] for _, _, shown in FORMATS]


def test_raised_and_struck_text_and_error_values(sheets):
    assert seen(sheets["Text"]) == [["10^3"], ["11"], ["![struck: 19]"], ["!#DIV/0!"], ["!#N/A"], ["5 / 200"]]
    assert sheets["Text"].notes == ["Sheet “Text”, row 2: “14” is struck through, so “11” was read."]


def test_true_places_merges_and_what_is_hidden(sheets):
    grid = sheets["Places"]
    assert [(line.number, line.cells, line.hidden) for line in grid.lines[:2]] == [
        (4, ["", "", "GFSK", "40", "6.5"], False),
        (5, ["", "", "LE", "", "6.5"], True),
    ]
    assert (grid.hidden, grid.hidden_columns) == (False, {3})
    assert (sheets["Old"].hidden, seen(sheets["Old"])) == (True, [["23"]])


def test_comments_and_large_pictures_follow_the_last_row(sheets):
    gap, *floating = sheets["Places"].lines[3:]
    assert (gap.filled, [(line.number, line.fresh) for line in floating]) == ([], [(8, True), (9, True)])
    assert {line.cells[0]: getattr(line.content(0), "picture", None) for line in floating} == {
        "Add 2 dB for the booster": None,
        "[picture]": True,
    }


def test_a_zero_that_was_calculated_is_a_zero(sheets):
    assert seen(sheets["Zero"]) == [["3", "0"]]


@pytest.mark.parametrize(
    ("formula", "saved", "cell"),
    [
        ("MAX(A1,2)", "0", "!#formula that was not calculated"),
        ("A1+1", "0", "!#formula that was not calculated"),
        ("A1+1", "9", "!#formula that was not calculated"),
        ("A1+1", "13", "13"),
        ("A1-12", "0", "0"),
        ("MAX(A1,2)", "12", "12"),
        ("(20-3)/2", "0", "8.5"),
        ("1/0", "0", "!#formula that was not calculated"),
        ("A1+1", "", "!#formula with no saved value"),
    ],
)
def test_formulas_saved_by_a_program_that_does_not_calculate(formula, saved, cell):
    data = edited(as_xlsx({"S": [[12, "=A1"]]}), SHEET, "<f>A1</f><v></v>", f"<f>{formula}</f><v>{saved}</v>")
    assert seen(grids_of(data)[0]) == [["12", cell]]


def test_formulas_with_no_result_in_xls_and_ods():
    ods = ods_of('<table:table-row><table:table-cell table:formula="of:=[.B1]+1"/></table:table-row>')
    for data in (as_xls([[xlwt.Formula("B1+1")]]), ods):
        assert seen(grids_of(data)[0]) == [["!#formula with no saved value"]]


def test_a_figure_under_a_merged_cell_is_kept():
    merge = '</sheetData><mergeCells><mergeCell ref="A1:A3"/></mergeCells>'
    data = edited(as_xlsx({"S": [[4], [4], [21]]}), SHEET, "</sheetData>", merge)
    assert seen(grids_of(data)[0]) == [["4"], ["4"], ["4"], ["![hidden: 21]"]]


def test_text_boxes_and_embedded_objects(tmp_path):
    box = (
        '<table:shapes xmlns:draw="urn:oasis:names:tc:opendocument:xmlns:drawing:1.0" '
        'xmlns:svg="urn:oasis:names:tc:opendocument:xmlns:svg-compatible:1.0">'
        '<draw:frame svg:width="5cm" svg:height="2cm" svg:x="1cm" svg:y="1cm">'
        "<draw:text-box><text:p>Gain 6 dBi</text:p></draw:text-box></draw:frame></table:shapes>"
    )
    parts = parts_of(through_libreoffice(as_xlsx({"S": [[1]]}), "ods", tmp_path))
    parts["content.xml"] = parts["content.xml"].replace(b"<table:table-column", f"{box}<table:table-column".encode(), 1)
    ods = archive_of(parts)
    for data in (ods, *(through_libreoffice(ods, suffix, tmp_path, source="ods") for suffix in ("xlsx", "xls"))):
        assert seen(grids_of(data)[0]) == [["1"], ["Gain 6 dBi"]]
    objects = '</sheetData><oleObjects><oleObject progId="Word.Document.12" shapeId="1"/></oleObjects>'
    assert seen(grids_of(edited(as_xlsx({"S": [[1]]}), SHEET, "</sheetData>", objects))[0])[1] == ["![embedded object]"]


def test_a_point_in_a_formatted_number_is_a_decimal_point_among_commas():
    rows = [["Frequency", "Tune-up (dBm)"], [2.437, "7,5"]]
    data = as_xlsx({"S": rows}, formats={"A2": '0.000" GHz"'})
    assert isinstance(grids_of(data)[0].lines[1].cells[0], Number)
    assert rows_of(data, "frequency_mhz", "tune_up") == ["2437 7.5"]


def test_a_large_hidden_sheet_is_a_marker_and_no_refusal():
    workbook = openpyxl.Workbook()
    workbook.active["A1"] = 1
    lookup = workbook.create_sheet("Look-up")
    lookup["A1"], lookup["A30000"], lookup.sheet_state = 1, 2, "veryHidden"
    [line] = grids_of(written(workbook))[1].lines
    assert isinstance(line.content(0), Unreadable)


def test_sheet_names_are_unique_and_lines_know_their_grid():
    grids = grids_of(as_xlsx({"WLAN": [[1]], "WLAN ": [[2]]}))
    assert [(grid.sheet, grid.lines[0].grid) for grid in grids] == [("WLAN", 0), ("WLAN (2)", 1)]
