"""A mark that is laid over a figure is a question. A seal, a signature or a link is none."""

import pytest

from tests.reader.drawn import box, channels, drawn, one_after_another, text
from tests.reader.outcome import outcome
from tests.reader.pdfs import rewritten

# Around the middle row's power, around the whole table, and far from it.
OVER = "/Rect [268 657 280 669]"
ACROSS = "/Rect [200 600 360 730]"
APART = "/Rect [300 100 400 160]"
RING = "/Half gs 1 0 0 RG 2 w 5 50 m 5 110 95 110 95 50 c 95 -10 5 -10 5 50 c S "
SIGNATURE = "/Subtype /Widget /FT /Sig /T (S) /P PAGE /V << /Type /Sig /Contents <30820AFFFE80> /M (D:20250304) >>"
ASKED = {
    "a highlight with a note": (f"/Subtype /Highlight {OVER} /Contents (see the new report)", "comment: see the new"),
    "a note in rich text": (f"/Subtype /Underline {OVER} /RC (<p>wrong</p>)", "comment: wrong"),
    "a sticky note beside it": ("/Subtype /Text /Rect [279 657 299 677] /Contents (too low)", "comment: too low"),
    "a strike-out": (f"/Subtype /StrikeOut {APART} /QuadPoints [268 669 280 669 268 657 280 657]", "struck through"),
    "a caret": ("/Subtype /Caret /Rect [275 654 281 660]", "insertion"),
    "ink": (f"/Subtype /Ink {OVER} /InkList [[268 657 280 669]]", "drawing"),
    "a redaction": (f"/Subtype /Redact {OVER}", "redaction"),
    "a white box": ((f"/Subtype /Square {OVER}", box(0, 100, y=0, height_pt=100)), "drawing"),
    "a small stamp": ((f"/Subtype /Stamp {OVER}", RING), "stamp"),
    "a seal that hides it": ((f"/Subtype /Stamp {ACROSS}", box(0, 100, y=0, height_pt=100)), "stamp"),
    "a signature that hides it": ((f"{SIGNATURE} {ACROSS}", box(0, 100, y=0, height_pt=100)), "signature"),
    "a stamp with a power": ((f"/Subtype /Stamp {APART}", text("19 dBm", 5, 40)), "stamp: 19 dBm"),
    "a comment in UTF-16": (f"/Subtype /Text {APART} /Contents <FEFF52004E3A00310039>", "19"),
    "a field": (f"/Subtype /Widget /FT /Tx /T (P) {APART} /V (19)", "form field: 19"),
    "a field's parent": (f"/Subtype /Widget {APART} /Parent << /Parent << /FT /Ch /V [(19)] >> >>", "form field: 19"),
    "a field's appearance": ((f"/Subtype /Widget /FT /Tx {APART}", text("19", 5, 40)), "form field: 19"),
}
HARMLESS = {
    "a link": f"/Subtype /Link {OVER} /Dest [PAGE /Fit] /A << /S /URI /URI <FFFE80> >>",
    "a link with no place": "/Subtype /Link /Contents (Table 2)",
    "a bare highlight": f"/Subtype /Highlight {OVER} /C [1 1 0] /QuadPoints [268 669 280 669 268 657 280 657]",
    "a bare underline": f"/Subtype /Underline {OVER} /C [0 0 0] /QuadPoints [268 669 280 669 268 657 280 657]",
    "a seal": (f"/Subtype /Stamp {ACROSS} /Contents (Lab 4403051234567)", RING),
    "a watermark": (f"/Subtype /Watermark {ACROSS}", text("DRAFT 2", 5, 40, "/Half gs", 20)),
    "a signature": (f"{SIGNATURE} {APART}", text("Signed 2025.03.04 10:15 +08", 0, 40, size_pt=6)),
    "a signature with no appearance": f"{SIGNATURE} /Rect [0 0 0 0]",
    "a signature in ink": f"/Subtype /Ink {APART} /InkList [[300 100 400 160]]",
    "a remark": f"/Subtype /Text {APART} /Contents (Checked on 2025-03-04)",
    "a tick box": f"/Subtype /Widget /FT /Btn {APART} /V /1",
    "a hidden stamp": (f"/Subtype /Stamp /F 2 {OVER}", box(0, 100, y=0, height_pt=100)),
}


@pytest.mark.parametrize("kind", ASKED)
def test_a_mark_that_may_change_a_figure(kind):
    mark, said = ASKED[kind]
    found = outcome(drawn(channels(), marks=[mark]))
    (question,) = found.questions
    assert (found.verdict, said in question.text) == ("incomplete", True)


@pytest.mark.parametrize("kind", HARMLESS)
def test_a_mark_that_changes_none(kind):
    assert outcome(drawn(channels(), marks=[HARMLESS[kind]])).rows("tune_up") == ["7", "8", "6"]


@pytest.mark.parametrize("page", ["", "/Rotate 90 /CropBox [30 500 500 760]"])
def test_each_mark_is_a_question_of_its_own_and_leaves_the_table_whole(page):
    marks = [f"/Subtype /StrikeOut {OVER}", f"/Subtype /Caret {OVER} /Contents (9)"]
    data = drawn(channels(ruled=False), page, marks=marks)
    questions = outcome(data).questions
    assert [question.where for question in questions] == ["Page 1, table 1, row 3"] * 2
    assert outcome(data, set_aside=tuple(question.place for question in questions)).rows("tune_up") == ["7", "8", "6"]


def test_a_comment_on_a_page_of_a_long_report_that_would_not_be_read():
    plain = text("The equipment was set up as described.", 60, 400)
    commented = drawn(plain, marks=[f"/Subtype /FreeText {APART} /Contents (All raised to 19 dBm)"])
    data = one_after_another(drawn(text("Output power", 60, 730) + channels()), *[drawn(plain)] * 12, commented)
    assert outcome(data).said.startswith("Page 14, line 1, “[comment: All raised to 19 dBm]”")


def test_the_last_of_1000_pages_and_a_mark_on_it_in_a_file_of_59_mb():
    def lengthen(writer):
        for _ in range(999):
            writer.insert_blank_page(index=0)
        writer.add_attachment("traces.bin", bytes(59 * 2**20))

    marked = drawn(text("Output power", 60, 730) + channels(), marks=[f"/Subtype /StrikeOut {OVER}"])
    data = rewritten(marked, lengthen)
    found = outcome(data)
    (question,) = found.questions
    assert (len(data) > 59 * 2**20, question.where) == (True, "Page 1000, table 1, row 3")
    numbers = [line.number for line in found.reading.grids[0].lines]
    assert numbers == sorted(set(numbers))
    assert outcome(data, set_aside=(question.place,)).rows("tune_up") == ["7", "8", "6"]


def test_an_encrypted_file_with_a_signature_and_a_comment():
    data = drawn(channels(), marks=[f"{SIGNATURE} {APART}", f"/Subtype /Text {APART} /Contents (19 dBm)"])
    locked = rewritten(data, lambda writer: writer.encrypt("", "owner", algorithm="AES-128"))
    assert [question.text for question in outcome(locked).questions] == ["[comment: 19 dBm]"]
