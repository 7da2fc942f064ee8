"""Text that a PDF holds and that a person does not see, or sees struck through, is no input."""

import pytest
from docx.oxml import parse_xml

from evaluations.reader.files import grids_of
from tests.reader.drawn import BASELINE_PT, DIGIT_PT, DISTANCE_PT, POWER_PT, box, channels, drawn, line, picture, text
from tests.reader.office import WORD_NAMESPACES, run, seen
from tests.reader.outcome import outcome
from tests.reader.saved import through_libreoffice, word_document, written

# Each draws some letters at a place so that they do not show.
HIDING = {
    "invisible": lambda words, x: text(words, x, setting="3 Tr"),
    "white": lambda words, x: text(words, x, setting="1 g"),
    "nearly white": lambda words, x: text(words, x, setting="0 0 0 0.02 k"),
    "the colour of its shading": lambda words, x: (
        box(x - 1, 8, "0.6 0.8 1 rg") + text(words, x, setting="0.6 0.8 1 rg")
    ),
    "transparent": lambda words, x: text(words, x, setting="/Clear gs"),
    "nearly transparent": lambda words, x: text(words, x, setting="/Faint gs"),
    "clipped": lambda words, x: f"q 0 0 9 9 re W n {text(words, x)} Q ",
    "clipped to a sliver": lambda words, x: f"q 0 0 600 {BASELINE_PT + 1} re W n {text(words, x)} Q ",
    "painted over": lambda words, x: text(words, x) + box(x, DIGIT_PT),
    "under a picture": lambda words, x: text(words, x) + picture(x, DIGIT_PT, "FF FF FF FF"),
    "switched off": lambda words, x: f"/OC /Off BDC {text(words, x)} EMC ",
    "a speck": lambda words, x: text(words, x, size_pt=1),
}
STRIKES = {
    "a line": lambda x, width_pt: line(x, width_pt),
    "a thin rectangle": lambda x, width_pt: box(x, width_pt, "1 0 0 rg", BASELINE_PT + 2.6, 0.5),
    "a bar": lambda x, width_pt: box(x, width_pt, "0 g", BASELINE_PT + 2, 2.8),
    "two lines": lambda x, width_pt: line(x, width_pt, BASELINE_PT + 2.2) + line(x, width_pt, BASELINE_PT + 3.8),
    "dashes": lambda x, width_pt: line(x, width_pt, setting="[2 1] 0 d"),
}
FIVE_WITH_A_WHITE_NOUGHT = text("5", DISTANCE_PT) + text("0", DISTANCE_PT + DIGIT_PT, setting="1 g")


def middle(found):
    (row,) = (row for row in found.rows("frequency_mhz tune_up distance_mm") if row.startswith("5200 "))
    return row.removeprefix("5200 ")


def notes(found):
    return " ".join(found.reading.notes)


@pytest.mark.parametrize("how", HIDING)
def test_an_unseen_digit_does_not_lengthen_a_distance(how):
    cell = text("5", DISTANCE_PT) + HIDING[how]("0", DISTANCE_PT + DIGIT_PT)
    found = outcome(drawn(channels(distance="") + cell))
    assert middle(found) == "8 5"
    assert "Page 1, table 1, row 3: “0” is hidden, so “5” was read." in notes(found)


@pytest.mark.parametrize("how", HIDING)
def test_an_unseen_digit_that_would_raise_a_power_is_asked_about(how):
    cell = HIDING[how]("2", POWER_PT) + text("4", POWER_PT + DIGIT_PT)
    assert "“4 [hidden: 2]”: The PDF holds hidden text" in outcome(drawn(channels(power="") + cell)).said


@pytest.mark.parametrize("ruled", [True, False])
def test_a_figure_that_is_wholly_unseen_is_asked_about(ruled):
    data = drawn(channels(distance="", ruled=ruled) + text("90", DISTANCE_PT, setting="3 Tr"))
    assert "“[hidden: 90]”: The PDF holds hidden text" in outcome(data).said


@pytest.mark.parametrize("ruled", [True, False])
def test_an_unseen_minus_does_not_lower_a_power(ruled):
    cell = text("-", POWER_PT, setting="1 g") + text("19", POWER_PT + 3.33)
    assert middle(outcome(drawn(channels(power="", ruled=ruled) + cell))) == "19 25"


def test_an_unseen_decimal_point_is_asked_about():
    cell = text("1", POWER_PT) + text(".", POWER_PT + DIGIT_PT, setting="3 Tr") + text("9", POWER_PT + 8.34)
    assert "hidden: ." in outcome(drawn(channels(power="") + cell)).said


@pytest.mark.parametrize("size_pt", [4, 5.5, 7])
def test_small_signs_and_points_are_seen(size_pt):
    rows = [("Frequency (MHz)", "Tune-up (dBm)"), *((f"{5180 + 20 * at}", f"-1.{at}") for at in range(10))]
    content = "".join(
        text(first, 60, 700 - at * 1.53 * size_pt, size_pt=size_pt)
        + text(second, 130 + at * 0.11, 700 - at * 1.53 * size_pt, size_pt=size_pt)
        for at, (first, second) in enumerate(rows)
    )
    assert outcome(drawn(content)).rows("tune_up") == [f"-1.{at}" for at in range(10)]


def test_a_figure_that_is_painted_over_and_replaced():
    def replaced(old, new):
        return outcome(drawn(channels(power=old) + box(POWER_PT - 1, 30) + text(new, POWER_PT)))

    assert middle(replaced("11.5", "21.0")) == "21.0 25"
    assert middle(replaced("12", "12")) == "12 25"
    assert "hidden" in replaced("21.0", "11.5").said


def test_a_picture_in_the_place_of_a_digit_is_asked_about():
    data = drawn(channels(distance="55") + picture(DISTANCE_PT + DIGIT_PT, DIGIT_PT))
    assert "“5 [hidden: 5]”" in outcome(data).said


def test_a_figure_printed_over_another_is_asked_about():
    assert "crossed out" in outcome(drawn(channels(distance="9") + text("5", DISTANCE_PT + 0.5))).said


@pytest.mark.parametrize(
    "page",
    [
        "/Rotate 90",
        "/Rotate 180 /CropBox [30 500 500 760]",
        "/Rotate 270 /MediaBox [-20 100 640 790] /CropBox [30 500 500 760]",
        "/MediaBox [-20 100 640 790]",
        "/MediaBox [0 0 900000 900000]",
    ],
)
def test_on_a_page_that_is_turned_cropped_or_huge(page):
    struck = text("3", POWER_PT) + text("9", POWER_PT + DIGIT_PT) + line(POWER_PT, DIGIT_PT)
    assert middle(outcome(drawn(channels("", "") + struck + FIVE_WITH_A_WHITE_NOUGHT, page))) == "9 5"


def test_text_in_the_far_corners_of_a_huge_page():
    corners = text("Annex", 14_000, 14_000) + text("Annex", 14_000, 30)
    data = drawn(channels(distance="") + FIVE_WITH_A_WHITE_NOUGHT + corners, "/MediaBox [0 0 14400 14400]")
    assert middle(outcome(data)) == "8 5"


def test_within_a_form():
    data = drawn("q 0.8 0 0 0.8 20 30 cm /Inner Do Q", inner=channels(distance="") + FIVE_WITH_A_WHITE_NOUGHT)
    assert middle(outcome(data)) == "8 5"


@pytest.mark.parametrize("turn", [0, 90])
def test_a_figure_that_the_crop_box_cuts(turn):
    sentence = text("Antenna gain in dBi:", 380, 600) + text("12", 475, 600)
    data = drawn(channels() + sentence, f"/Rotate {turn} /CropBox [0 0 {475 + DIGIT_PT} 800]")
    assert "hidden" in outcome(data).said


def test_a_name_that_its_column_cuts_off_is_read_as_it_is_seen():
    name = f"q 60 650 100 30 re W n {text('OFDM, long guard, rate 54', 70)} Q "
    found = outcome(drawn(channels().replace(text("OFDM", 70), name)))
    assert middle(found) == "8 25"


def test_a_unit_that_is_seen_in_part_is_asked_about():
    assert "hidden" in outcome(drawn(channels() + box(424.5, 8.5, y=697))).said


def test_unseen_prose():
    def found(words):
        return outcome(drawn(channels() + text(words, 60, 560, "1 g")))

    assert "“[hidden: Antenna gain: 1 dBi]”" in found("Antenna gain: 1 dBi").said
    assert found("Antenna gain: 1 dBi").reading.gains_dbi == ()
    assert (found("Form 17, issue 3").verdict, found("Internal copy").verdict) == ("pass", "pass")
    assert "“Form 17, issue 3” is hidden, so it was not read." in notes(found("Form 17, issue 3"))


def test_an_unseen_digit_in_a_sentence():
    sentence = text("Antenna gain:", 60, 560) + text("1", 125, 560, "3 Tr") + text("2 dBi", 125 + DIGIT_PT, 560)
    assert "hidden: Antenna gain: 12 dBi" in outcome(drawn(channels() + sentence)).said


def test_an_unseen_row_is_asked_about_and_is_no_channel():
    row = "".join(text(cell, x, 620, "3 Tr") for cell, x in (("OFDM", 70), ("5745", 170), ("22", 270), ("25", 370)))
    found = outcome(drawn(channels(ruled=False) + row))
    (question,) = found.questions
    assert "5745 22 25" in question.text
    aside = outcome(drawn(channels(ruled=False) + row), set_aside=(question.place,))
    assert aside.rows("frequency_mhz") == ["5180", "5200", "5240"]


@pytest.mark.parametrize("how", STRIKES)
@pytest.mark.parametrize("ruled", [True, False])
def test_a_struck_figure_gives_way_to_the_one_beside_it(how, ruled):
    found = outcome(drawn(channels(distance="305", ruled=ruled) + STRIKES[how](DISTANCE_PT, 2 * DIGIT_PT)))
    assert middle(found) == "8 5"
    assert "“30” is struck through, so “5” was read." in notes(found)


def test_a_digit_that_is_struck_within_a_figure_leaves_no_gap():
    assert middle(outcome(drawn(channels(power="209.5") + line(POWER_PT + DIGIT_PT, DIGIT_PT)))) == "29.5 25"


def test_a_struck_minus():
    assert middle(outcome(drawn(channels(power="-9") + line(POWER_PT - 0.5, 4, BASELINE_PT + 3.6)))) == "9 25"


def test_a_struck_figure_in_a_sentence():
    sentence = text("Antenna gain:", 60, 560) + text("16 dBi", 125, 560) + line(125, DIGIT_PT, 563)
    assert outcome(drawn(channels() + sentence)).rows("gain_dbi") == ["6"] * 3


@pytest.mark.parametrize("ruled", [True, False])
@pytest.mark.parametrize(
    ("strike", "said"),
    [
        (line(DISTANCE_PT, 2 * DIGIT_PT), "struck through, with no figure in its place"),
        (line(70, 312), "struck through, with no figure in its place"),
        (line(40, 440), "crossed out"),
        (line(DISTANCE_PT - 2, 15, BASELINE_PT - 1, rise_pt=9), "crossed out"),
    ],
    ids=["a cell", "a row", "a row and its margins", "a slash"],
)
def test_a_figure_that_is_crossed_out_and_not_replaced_is_asked_about(strike, said, ruled):
    assert said in outcome(drawn(channels(ruled=ruled) + strike)).said


HARMLESS = {
    "an underline": channels() + line(POWER_PT, DIGIT_PT, BASELINE_PT - 1),
    "shading": box(260, 100, "1 1 0 rg") + channels(),
    "a translucent highlight": channels() + box(260, 100, "/Half gs 1 1 0 rg"),
    "a white line behind the text": line(60, 400, setting="1 G") + channels(),
    "a white header on dark shading": box(60, 400, "0 0 0.4 rg", 694, 20) + channels().replace("700 Td", "700 Td 1 g"),
    "grey text": f"0.7 g {channels()}",
    "outlined text": channels().replace(" Td", " Td 1 Tr"),
    "bold by printing twice": channels() + text("8", POWER_PT + 0.3),
    "an invisible copy": channels() + text("8", POWER_PT, setting="3 Tr"),
    "a level watermark": text("DRAFT 2", 130, 645, "0.8 g", 70) + channels(),
    "a faint watermark": channels() + text("COPY 12", 130, 645, "/Faint gs", 70),
    "a seal": channels() + "q /Half gs 1 0 0 RG 2 w 240 663 m 240 720 320 720 320 663 c 320 600 240 600 240 663 c S Q",
}


@pytest.mark.parametrize("kind", HARMLESS)
def test_what_hides_nothing_asks_nothing(kind):
    assert outcome(drawn(HARMLESS[kind])).rows("tune_up distance_mm") == ["7 25", "8 25", "6 25"]


def test_letters_that_are_spaced_out_one_by_one_are_seen():
    sentence = "It is fitted with an antenna of its own, whose gain is 1.5 dBi."
    letters = "".join(f"({letter}) Tj " for letter in sentence)
    assert seen(grids_of(drawn(f"BT /F 10 Tf 1.2 Tc 60 560 Td {letters} ET"))[0]) == [[sentence]]


def test_letters_are_seen_even_if_no_font_on_this_machine_has_them():
    glyphs = (
        "/Subtype /CIDFontType0 /BaseFont /STSong-Light /CIDSystemInfo << /Registry (Adobe) /Ordering (GB1) >> "
        "/FontDescriptor << /FontName /STSong-Light /Flags 6 /FontBBox [0 -250 1000 880] >>"
    )
    font = f"/Subtype /Type0 /BaseFont /STSong-Light /Encoding /UniGB-UCS2-H /DescendantFonts [<< {glyphs} >>]"
    content = f"BT /F 10 Tf 60 560 Td <{'输出功率'.encode('utf-16-be').hex()}> Tj ET"
    assert seen(grids_of(drawn(content, font=f"/Font << /F << /Type /Font {font} >> >>"))[0]) == [["输出功率"]]


def test_a_slanted_stamp_with_a_power_is_no_watermark():
    stamp = "BT /F 14 Tf 0.9 0.4 -0.4 0.9 280 650 Tm (Now 19 dBm) Tj ET"
    assert "[stamp: Now 19 dBm]" in outcome(drawn(channels() + stamp)).said


def test_tracked_changes_and_white_digits_through_libreoffice(tmp_path):
    document = word_document([["Frequency (MHz)", "Tune-up (dBm)", "Distance (mm)"], *[["5180", "9", ""]] * 3])
    change = 'w:id="1" w:author="A" w:date="2025-01-01T00:00:00Z"'
    cells = [
        f"<w:del {change}><w:r><w:delText>40</w:delText></w:r></w:del><w:ins {change}>{run('6')}</w:ins>",
        run("7") + run("40", "<w:dstrike/>"),
        run("8") + run("0", '<w:color w:val="FFFFFF"/>'),
    ]
    for at, (row, content) in enumerate(zip(document.tables[0].rows[1:], cells, strict=True)):
        row.cells[0].text = str(5180 + 20 * at)
        row.cells[2].paragraphs[0]._p.extend(parse_xml(f"<w:p {WORD_NAMESPACES}>{content}</w:p>"))
    data = through_libreoffice(written(document), "pdf", tmp_path, "docx")
    assert outcome(data).said == ""
    assert sorted(outcome(data).rows("distance_mm")) == ["6", "7", "8"]
