"""The pages of a long report that are only pictures."""

import pytest

from tests.reader.drawn import channels, drawn, one_after_another, text
from tests.reader.outcome import outcome
from tests.reader.pdfs import scan

POWERS = drawn(text("Output power", 60, 730) + channels())
PROSE = drawn(text("The equipment was set up as described.", 60, 400))
PASTED = drawn("q 420 0 0 300 90 400 cm BI /W 2 /H 2 /CS /G /BPC 8 /F /AHx ID 00 FF FF 00> EI Q ")


def title(words):
    return drawn(text(words, 60, 700))


@pytest.mark.parametrize("words", ["7 Occupied bandwidth", "Appendix B: output power plots", "Photographs"])
def test_plots_are_not_read_and_cost_no_question(words):
    found = outcome(one_after_another(POWERS, title(words), *[PASTED] * 6, PROSE, *[PASTED] * 6))
    assert (found.said, {3, 15} & set(found.reading.pages.read)) == ("", set())
    assert "pictures on pages 3 to 8, 10 to 15 were taken for plots" in " ".join(found.reading.notes)


@pytest.mark.parametrize("words", ["Tune-up table", "Appendix C"])
def test_pictures_that_may_be_tables_are_one_question(words):
    found = outcome(one_after_another(POWERS, title("Test plots"), PASTED, title(words), *[PASTED, PROSE] * 5))
    (question,) = found.questions
    assert question.why.startswith("Pages 5, 7, 9, 11, 13 are pictures")
    assert {5, 7, 9, 11, 13} & set(found.reading.pages.read) == {5}


def test_a_picture_after_the_powers_may_be_the_rest_of_their_table():
    found = outcome(one_after_another(title("Band edge"), *[PROSE] * 11, POWERS, PASTED))
    assert found.said.startswith("Page 14, line 1, “[picture]”")


def test_scanned_sheets_are_one_question_whatever_they_follow():
    data = one_after_another(POWERS, title("Test plots"), *[scan(), PROSE] * 6)
    (question,) = outcome(data).questions
    assert question.why.startswith("Pages 3, 5, 7, 9, 11, 13 are pictures")
    assert outcome(data, set_aside=(question.place,)).verdict == "pass"
