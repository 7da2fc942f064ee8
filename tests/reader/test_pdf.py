import base64
import io
import zlib

import pytest
from PIL import Image
from pypdf import PdfReader, Transformation
from pypdf.annotations import FreeText
from pypdf.constants import UserAccessPermissions
from pypdf.generic import NameObject, RectangleObject, StreamObject

from evaluations.reader.choices import Choices
from evaluations.reader.grid import NoCopyingError, TableError
from evaluations.reader.read import read
from tests.reader.kinds import D, F, G, P, S, U, X
from tests.reader.outcome import outcome
from tests.reader.pdfs import STYLES, pages, paragraphs, pdf, rewritten, scan, table
from tests.reader.saved import through_libreoffice, word_document, written

PLAIN = table(f"Mode|{F}|{P}|{U} // 802.11b|2412|7.21|7±1 // 802.11b|2462|7.48|7±1 // 802.11g|2437|-1.50|-2±1")
PLAIN_ROWS = ["2412 7.21 7±1", "2462 7.48 7±1", "2437 -1.50 -2±1"]
FILLER = paragraphs("The equipment was set up as the standard describes, and the results were recorded.")


def rows(data, names="frequency_mhz peak_dbm tune_up", **choices):
    return outcome(data, **choices).rows(names)


@pytest.mark.parametrize("style", STYLES)
def test_styles(style):
    found = outcome(pdf(paragraphs("Antenna gain: 2.5 dBi"), PLAIN, FILLER, style=style))
    assert found.rows("frequency_mhz peak_dbm tune_up gain_dbi") == [f"{row} 2.5" for row in PLAIN_ROWS]


def test_a_word_document_through_libreoffice(tmp_path):
    document = word_document("BLE", [["Mode", F, U], ["GFSK", "2402", "3±1"], ["", "2480", "4±1"]])
    document.tables[0].style = "Table Grid"
    document.tables[0].cell(1, 0).merge(document.tables[0].cell(2, 0))
    data = through_libreoffice(written(document), "pdf", tmp_path, "docx")
    assert rows(data, "radio frequency_mhz tune_up") == ["BLE 2402 3±1", "BLE 2480 4±1"]


def test_merged_cells():
    merged = (
        f"{{rowspan=2}}Mode|{{rowspan=2}}{F}|{{colspan=2}}Tune-up power // Target (dBm)|Tolerance (dB) // "
        "{rowspan=2}802.11b|2412|{rowspan=2}7|±1 // 2462|±1 // 802.11g|2437|5|±2"
    )
    assert rows(pdf(table(merged)), "frequency_mhz tune_up") == ["2412 7±1", "2462 7±1", "2437 5±2"]


@pytest.mark.parametrize("style", ["with rules under the rows", "with three rules", "unruled"])
def test_a_name_merged_over_rows_with_no_rule_beside_it(style):
    merged = f"Mode|{F}|{U} // {{rowspan=3}}802.11b|2412|7±1 // 2437|7±1 // 2462|8±1 // 802.11g|2412|12±1"
    found = outcome(pdf(table(merged), style=style))
    assert found.rows("name tune_up") == ["802.11b 7±1", "802.11b 7±1", "802.11b 8±1", "802.11g 12±1"]


@pytest.mark.parametrize("style", ["ruled", "unruled"])
def test_forms_of_one_channel_each(style):
    form = (
        "Maximum output power at antenna terminal (dBm):|{} // Prediction distance (cm):|20 // "
        "Prediction frequency (MHz):|{} // Antenna gain (dBi):|2 // Power density (mW/cm²):|{}"
    )
    data = pdf(FILLER, table(f"{form.format(20, 2437, 0.0315)} // {form.format(30, 5180, 0.315)}"), style=style)
    assert rows(data, "frequency_mhz peak_dbm gain_dbi distance_mm") == ["2437 20 2 200", "5180 30 2 200"]


def test_the_end_of_a_sentence_and_a_sections_title_name_no_radio():
    wrapped = "<p>The thresholds apply to each of the transmitters that work from 0.3<br>GHz to 6 GHz</p>"
    second = table(f"Mode|{F}|{P}|{U} // 802.11n|2412|6.21|6±1")
    assert set(rows(pdf(wrapped, PLAIN, paragraphs("Appendix B"), second), "radio")) == {"Radio"}


@pytest.mark.parametrize("content", [b"x\x9c not deflated", zlib.compress(b"q Q " * 900)[:-9]])
@pytest.mark.parametrize("count", [2, 20])
def test_a_damaged_page_is_not_taken_for_a_blank_one(content, count):
    def damage(writer):
        stream = StreamObject()
        stream.set_data(content)
        stream[NameObject("/Filter")] = NameObject("/FlateDecode")
        writer.pages[1].replace_contents(stream)

    found = outcome(rewritten(pages(PLAIN, *[FILLER] * (count - 1)), damage))
    assert (found.verdict, found.said[:54]) == ("incomplete", "Page 2, line 1, “[damaged page]”: This page is damaged")


def test_a_power_table_with_no_unit_is_found_in_a_long_report():
    bare = paragraphs("Maximum conducted output power") + table("Mode|Frequency|Result // 802.11a|5180|23.10")
    assert outcome(pages(PLAIN, *[FILLER] * 12, bare)).said.startswith("Page 14, table 1")


def test_a_logo_is_not_blamed_for_the_lack_of_a_table():
    with pytest.raises(TableError, match="only sentences"):
        read(pdf(FILLER, picture(), paragraphs("The maximum output power is 3 dBm at 2402 MHz.")))


def test_words_and_figures_that_a_narrow_cell_breaks():
    css = "td { overflow-wrap: anywhere } td:nth-child(n+2) { width: 24pt; max-width: 24pt }"
    found = outcome(pdf(table(f"{F}|Maximum tune-up power (dBm)|{G}|{D}|{S} // 2412|20|2|20|0.0315304"), css=css))
    assert (found.rows("tune_up gain_dbi distance_mm"), found.warnings) == (["20 2 200"], [])


def test_a_footnote_mark_is_no_digit():
    found = outcome(pdf(table(f"{F}|Tune-up power<sup>1</sup> (dBm) // 2412|8<sup>2</sup>")))
    assert found.rows("tune_up") == ["8"]


@pytest.mark.parametrize("style", ["ruled", "with rules under the rows", "unruled"])
@pytest.mark.parametrize("repeats", [True, False])
def test_a_table_goes_on_under_a_running_header(style, repeats):
    body = table(" // ".join(f"{'|' if at % 4 else f'MCS{at}|'}{2412 + at % 4 * 5}|{at % 9}.5" for at in range(120)))
    head = f"<tr><td>Mode</td><td>{F}</td><td>{X}</td></tr>"
    css = """@page { @top-left { content: "FCC ID: 2ABCD-X1" } @top-right { content: "Rev. B" }
        @bottom-center { content: "Page " counter(page) " of " counter(pages) } }"""
    whole = body.replace("<table>", f"<table><thead>{head}</thead>" if repeats else f"<table>{head}")
    found = outcome(pdf(whole, style=style, css=css))
    assert found.rows("tune_up") == [f"{at % 9}.5" for at in range(120)]
    assert [mode.name for mode in found.reading.radios[0].modes] == [f"MCS{at}" for at in range(0, 120, 4)]
    assert found.reading.fcc_ids == ("2ABCD-X1",)


def turned_sideways(writer):
    page = writer.pages[0]
    page.add_transformation(Transformation().rotate(90).translate(float(page.mediabox.height), 0))
    page.mediabox = page.cropbox = RectangleObject([0, 0, page.mediabox.height, page.mediabox.width])


@pytest.mark.parametrize(
    ("change", "corner"),
    [(lambda writer: None, (0, 0)), (lambda writer: writer.pages[0].rotate(90), (1, 0)), (turned_sideways, (0, 1))],
)
def test_a_turned_page_is_read_and_its_cells_are_found_where_they_are_shown(change, corner):
    data = rewritten(pdf(PLAIN), change)
    grid = read(data).grids[0]
    box = grid.on_page[grid.lines[0].number].boxes[0]
    assert (rows(data), (round(box.left), round(box.top))) == (PLAIN_ROWS, corner)


def test_a_watermark_is_no_part_of_the_table():
    mark = "<div style='position: absolute; top: 0; font-size: 30pt; transform: rotate(-30deg)'>DRAFT 2024</div>"
    assert rows(pdf(PLAIN, mark)) == PLAIN_ROWS


def test_a_rules_own_tables_are_known():
    limits = table(
        "Frequency range (MHz)|Power density (mW/cm²)|Averaging time (minutes) // 300-1500|f/1500|30 // "
        "1500-100,000|1.0|30"
    )
    thresholds = table("MHz|5|10|15|20|mm // 2450|10|19|29|38|mW")
    assert rows(pdf(limits, FILLER, thresholds, FILLER, PLAIN)) == PLAIN_ROWS


def test_swapped_headings_of_result_and_limit():
    swapped = f"{F}|{X}|{G}|{D}|Limit (V/m)|E-field strength (V/m) // 2412|20|0|20|8.66|61"
    found = outcome(pdf(table(swapped)), "eu")
    assert (found.said, found.warnings, "are swapped" in " ".join(found.reading.notes)) == ("", [], True)


def test_a_place_is_a_page_a_table_and_a_row():
    data = pages(FILLER, PLAIN + FILLER + table(f"{F}|{U}|Ceiling // 2402|3|14"))
    (question,) = outcome(data).questions
    assert question.where == "Page 2, table 2, row 1, column “Ceiling”"
    assert outcome(data, set_aside=(question.place,)).questions == []


@pytest.fixture(scope="module")
def report():
    contents = [FILLER] * 40
    contents[0] = paragraphs("Test report", "FCC ID: 2ABCD-X1")
    contents[4] = paragraphs("The antenna gain is 2.5 dBi.")
    contents[11] = paragraphs("Power spectral density") + table(f"{F}|PSD (dBm/3kHz) // 2412|-9.50")
    contents[20] = paragraphs("Conducted output power") + PLAIN
    contents[21] = table("802.11n|2452|6.10|6±1")
    contents[30] = paragraphs("Radiated spurious emissions") + table(f"{F}|EIRP (dBm) // 4824|-45.20")
    return pages(*contents)


def test_the_power_tables_of_a_long_report_are_found(report):
    steps = []
    reading = read(report, on_progress=steps.append)
    assert (reading.grids[0].pages.read, list(reading.grids[0].pages.found)) == ((1, 5, 21, 22), [5, 21, 22])
    assert (steps[39], steps[-1]) == (("Searching", 40, 40), ("Reading", 4, 4))
    assert rows(report) == [*PLAIN_ROWS, "2452 6.10 6±1"]


def test_to_leave_out_a_page_that_was_found_is_to_set_it_aside(report):
    found = outcome(report, pages=(5, 21))
    assert (found.rows("frequency_mhz"), found.warnings) == (["2412", "2462", "2437"], ["set-aside"])
    with pytest.raises(TableError, match="no page 41"):
        read(report, Choices(pages=(41,)))


def picture():
    out = io.BytesIO()
    Image.new("RGB", (500, 150), "grey").save(out, "PNG")
    return f"<img src='data:image/png;base64,{base64.b64encode(out.getvalue()).decode()}'>"


def test_a_picture_beside_a_table_is_mentioned_and_one_in_a_tables_place_is_asked_about():
    beside = outcome(pdf(PLAIN, FILLER, paragraphs("Photo of the set-up"), picture()))
    assert (beside.verdict, "a picture on page 1" in " ".join(beside.reading.notes)) == ("pass", True)
    assert "picture" in outcome(pdf(PLAIN, FILLER, paragraphs("5 GHz WLAN power"), picture())).said


def test_a_scanned_page_among_others_is_asked_about():
    data = rewritten(pdf(PLAIN), lambda writer: writer.add_page(PdfReader(io.BytesIO(scan())).pages[0]))
    assert outcome(data).said.startswith("Page 2, line 1, “[picture]”: This page is a picture")


def test_a_comment_with_a_figure_is_asked_about():
    comment = FreeText(text="Now 14 dBm", rect=(300, 700, 400, 720))
    assert "Now 14 dBm" in outcome(rewritten(pdf(PLAIN), lambda writer: writer.add_annotation(0, comment))).said


def with_blank_pages(writer):
    for _ in range(1000):
        writer.add_blank_page()


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (scan, "Page 1: This page is a picture"),
        (lambda: rewritten(pdf(PLAIN), lambda writer: writer.encrypt("secret")), "protected by a password"),
        (lambda: pdf(PLAIN)[:900], "damaged"),
        (lambda: rewritten(pdf(PLAIN), with_blank_pages), "1,001 pages, and at most 1,000"),
        (lambda: pdf(FILLER), "No channel table"),
    ],
)
def test_refusals(make, cause):
    with pytest.raises(TableError, match=cause):
        read(make())


@pytest.mark.parametrize("algorithm", ["RC4-128", "AES-256"])
def test_no_copying_is_respected_until_the_user_says_otherwise(algorithm):
    printing = UserAccessPermissions.PRINT
    data = rewritten(pdf(PLAIN), lambda w: w.encrypt("", "owner", permissions_flag=printing, algorithm=algorithm))
    with pytest.raises(NoCopyingError):
        read(data)
    assert rows(data, may_copy=True) == PLAIN_ROWS
    with pytest.raises(NoCopyingError):
        read(data)
