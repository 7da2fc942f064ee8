"""What a person sees in a Word document, and what is hidden in it, reaches its grid."""

import pytest
from docx.shared import Cm

from evaluations.reader.files import grids_of
from tests.reader.office import docx_of, edited, embedded, paragraph, picture, run, seen, table
from tests.reader.saved import as_xls, as_xlsx, word_document, written

HEAD = ["Mode", "Frequency (MHz)", "Tune-up (dBm)"]
ROW = ["OFDM", "5180", "12"]
STYLES = (
    '<w:style w:styleId="Up"><w:rPr><w:vertAlign w:val="superscript"/></w:rPr></w:style>'
    '<w:style w:styleId="Mark"><w:basedOn w:val="Up"/></w:style>'
    '<w:style w:styleId="Loop"><w:basedOn w:val="Loop"/></w:style>'
)
MARK = '<w:rStyle w:val="Mark"/>'
HIDDEN = "<w:vanish/>"


def deleted(text):
    return f"<w:del><w:r><w:delText>{text}</w:delText></w:r></w:del>"


def inserted(text):
    return f"<w:ins>{run(text)}</w:ins>"


def maths(text):
    return f"<m:r><m:t>{text}</m:t></m:r>"


def grid_of(body, **linked):
    [grid] = grids_of(docx_of(body, **linked))
    assert [line.number for line in grid.lines] == list(range(1, len(grid.lines) + 1))
    return grid


CELLS = {
    "an inherited character style": (run("10") + run("3", MARK), "10^3"),
    "a mark in two runs": (run("10") + run("1", MARK) + run("2", MARK), "10^12"),
    "a mark before a figure": (run("1", MARK) + run("5"), "^1 5"),
    "a paragraph style": (paragraph("10") + f'<w:p><w:pPr><w:pStyle w:val="Up"/></w:pPr>{run("3")}</w:p>', "10 ^3"),
    "a style overridden": (run("1") + run("3", f'{MARK}<w:vertAlign w:val="baseline"/>'), "13"),
    "a style based on itself": (run("13", '<w:rStyle w:val="Loop"/>'), "13"),
    "a raised position": (run("10") + run("3", '<w:position w:val="6"/>'), "10^3"),
    "everything raised": (run("13", '<w:position w:val="6"/>'), "13"),
    "a lowered digit": (run("10") + run("3", '<w:vertAlign w:val="subscript"/>'), "10_3"),
    "a footnote": (run("10") + '<w:r><w:footnoteReference w:id="7"/></w:r>', "10^1"),
    "a hidden digit": (run("1", HIDDEN) + run("3"), "!3 [hidden: 1]"),
    "hidden words": (run("13") + run("check", HIDDEN), "13"),
    "deleted": (deleted("18") + run(" dBm"), "![deleted: 18 dBm]"),
    "deleted, leaving its mark": (deleted("18") + run("1", MARK), "![deleted: 18^1]"),
    "a deleted cell": (f"<w:tcPr><w:cellDel/></w:tcPr>{paragraph('18')}", "![deleted: 18]"),
    "struck twice": (run("18", "<w:dstrike/>"), "![struck: 18]"),
    "typed and taken back": (run("13") + f"<w:ins>{deleted('9')}</w:ins>", "13"),
    "a symbol": (run("8") + '<w:r><w:sym w:font="Symbol" w:char="F0B1"/></w:r>' + run("1"), "8±1"),
    "the Symbol font": (run("80 ") + run("m", '<w:rFonts w:ascii="Symbol"/>') + run("W"), "80 µW"),
    "a damaged symbol": ('<w:r><w:sym w:char="FFFFFFFFFF"/></w:r>' + run("3"), "!\ufffd3"),
    "an equation": (f"<m:oMath>{maths('8±1')}</m:oMath>", "8±1"),
    "a fraction": (f"<m:oMath><m:f><m:num>{maths(1)}</m:num><m:den>{maths(2)}</m:den></m:f></m:oMath>", "(1)/(2)"),
    "a power": (f"<m:oMath><m:sSup><m:e>{maths(10)}</m:e><m:sup>{maths(2)}</m:sup></m:sSup></m:oMath>", "10^2"),
    "a drop-down list": (
        '<w:r><w:fldChar><w:ffData><w:ddList><w:result w:val="1"/><w:listEntry w:val="10"/><w:listEntry w:val="13"/>'
        "</w:ddList></w:ffData></w:fldChar></w:r>",
        "13",
    ),
    "a small table": (table(["8", "±1"]), "8 ±1"),
    "a small picture": ('<w:r><w:pict><v:shape style="width:20pt;height:9pt"/></w:pict></w:r>', "![picture]"),
}


@pytest.mark.parametrize("kind", CELLS)
def test_a_cell(kind):
    content, cell = CELLS[kind]
    assert seen(grid_of(table(HEAD, ["OFDM", "5180", content]), styles=STYLES)) == [HEAD, ["OFDM", "5180", cell]]


def test_a_replaced_figure_is_read_and_noted():
    grid = grid_of(table(HEAD, ["OFDM", "5180", deleted("18") + inserted("12")]) + paragraph(deleted("Gain 4 dBi")))
    assert seen(grid) == [HEAD, ROW]
    assert grid.notes == [
        "Row 2: “18” is deleted by a tracked change, so “12” was read.",
        "Row 3: “Gain 4 dBi” is deleted by a tracked change, so it was not read.",
    ]


def test_a_deleted_row_shows_its_figures():
    body = table(ROW).replace("<w:tr>", "<w:tr><w:trPr><w:del/></w:trPr>")
    assert seen(grid_of(body)) == [["![deleted: 5180]", "![deleted: 12]"]]


def test_hidden_rows_and_paragraphs_are_hidden_lines():
    grid = grid_of(table([run(cell, HIDDEN) for cell in ROW]) + paragraph(run("Gain") + run("7 dBi", HIDDEN)))
    assert [(line.cells, line.hidden) for line in grid.lines] == [(ROW, True), (["Gain"], False), (["7 dBi"], True)]


def test_a_table_that_only_frames_others():
    grid = grid_of(table(["Results", "Page 4"], ["3.1", paragraph("WLAN") + table(HEAD, ROW)], ["Gain", "2 dBi"]))
    assert seen(grid) == [["Results", "Page 4"], ["3.1"], ["WLAN"], HEAD, ROW, ["Gain", "2 dBi"]]
    assert [line.fresh for line in grid.lines] == [True, True, True, True, False, True]


def test_a_large_table_in_a_data_cell_follows_its_outer_table():
    grid = grid_of(table(HEAD, ["DSSS", "2412", table(HEAD, ROW, ROW)], ROW))
    assert seen(grid) == [HEAD, ["DSSS", "2412", "![table in a cell]"], ROW, HEAD, ROW, ROW]


def test_text_outside_the_body():
    box = f"<w:pict><v:textbox><w:txbxContent>{paragraph('In a box')}</w:txbxContent></v:textbox></w:pict>"
    twice = f"<mc:AlternateContent><mc:Choice>{box}</mc:Choice><mc:Fallback>{box}</mc:Fallback></mc:AlternateContent>"
    grid = grid_of(
        paragraph(run("Body") + f"<w:r>{twice}</w:r>"),
        header1=paragraph("Head"),
        header2=paragraph("Head"),
        footer=paragraph("Foot"),
        footnotes=f"<w:footnote>{paragraph('Add 2 dB')}</w:footnote>",
        endnotes=f"<w:endnote>{paragraph('End')}</w:endnote>",
        comments=f"<w:comment>{paragraph('Really 15?')}</w:comment>",
    )
    assert seen(grid) == [["Body"], ["In a box"], ["Add 2 dB"], ["End"], ["Really 15?"], ["Head"], ["Foot"]]


def test_the_end_of_a_long_paragraph_is_kept():
    assert grid_of(paragraph("Some words. " * 400 + "The gain is 9 dBi.")).lines[-1].text.endswith("The gain is 9 dBi.")


@pytest.mark.parametrize("workbook", [as_xlsx({"S": [HEAD, ROW]}), as_xls([HEAD, ROW])], ids=["xlsx", "xls"])
def test_an_embedded_workbook_stands_in_its_place(workbook):
    grid = grid_of(paragraph("WLAN") + paragraph(embedded()) + paragraph("End"), package=workbook)
    assert seen(grid) == [["WLAN"], HEAD, ROW, ["End"]]
    assert [line.fresh for line in grid.lines] == [True, True, False, True]


def test_an_embedded_workbook_names_its_sheets_and_marks_hidden_ones():
    workbook = as_xlsx({"BLE": [[1]], "LTE": [[2]], "Old": [[3]]})
    workbook = edited(workbook, "xl/workbook.xml", 'sheetId="3" state="visible"', 'sheetId="3" state="hidden"')
    assert seen(grid_of(paragraph(embedded()), package=workbook)) == [
        *(["BLE"], ["1"], ["LTE"], ["2"]),
        ["![hidden: sheet Old of an embedded object]"],
    ]


@pytest.mark.parametrize(
    ("body", "lines"),
    [
        (paragraph(embedded()), [["![embedded object]"]]),
        (paragraph(embedded("Equation.DSMT4")), []),
        ('<w:altChunk r:id="package"/>', [["![inserted file]"]]),
        (paragraph("<w:r><w:drawing><c:chart/></w:drawing></w:r>"), [["![chart]"]]),
    ],
)
def test_what_cannot_be_read_leaves_a_marker(body, lines):
    assert seen(grid_of(body, package=docx_of(paragraph("Another document")))) == lines


def test_only_a_large_picture_in_the_body_leaves_a_marker():
    document = word_document("Results")
    document.add_picture(picture(), width=Cm(3))
    document.add_picture(picture(), width=Cm(14))
    document.sections[0].header.paragraphs[0].add_run().add_picture(picture(), width=Cm(14))
    [grid] = grids_of(written(document))
    assert seen(grid) == [["Results"], ["![picture]"]]
    assert grid.lines[-1].content(0).picture


def test_a_workbook_in_a_framing_table_stays_under_its_own_heading():
    grid = grid_of(table(["BLE"], [embedded()], ["LTE"]), package=as_xlsx({"S": [HEAD, ROW]}))
    assert seen(grid) == [["BLE"], HEAD, ROW, ["LTE"]]
