"""What others add to a finished exhibit, in the PDF and in Word."""

import io

import docx
import pytest

from evaluations.exhibit import renderer
from evaluations.exhibit.additions import with_opening_line, with_section
from evaluations.exhibit.blocks import TableRow, table
from evaluations.exhibit.document import document_of
from evaluations.exhibit.frame import Frame
from evaluations.exhibit.word import word_of
from evaluations.rules.engine import assess
from evaluations.rules.registry import RULE_SETS
from tests.builders import pdf_text
from tests.exhibit.jobs import key_fob


@pytest.fixture(scope="module")
def document():
    own = document_of(assess(key_fob(), RULE_SETS["fcc-d01"]), paragraphs="It hangs on a <b>key ring</b>.\n\nSecond.")
    row = TableRow({"Input": "Gain", "Before": "-1.5", "After": "-0.5"}, changed={"After"})
    return with_opening_line(with_section(own, "What differs", [table("", [row])]), "It follows report 7.")


def test_the_pdf_has_each_addition_in_its_place(document):
    rest = pdf_text(renderer.render(document, Frame()).pdf)
    for part in (
        "Conclusion: No SAR is required. It follows report 7.",
        "Remarks It hangs on a <b>key ring</b>. Second.",
        "What differs Input Before After Gain −1.5 ● −0.5",
        "Result",
    ):
        assert part in rest
        rest = rest.partition(part)[2]


def test_word_marks_a_changed_cell_and_no_other(document):
    word = docx.Document(io.BytesIO(word_of(document, Frame(), key_fob())))
    runs = [cell.paragraphs[0].runs[0] for cell in word.tables[-1].rows[1].cells]
    assert [(run.text, bool(run.bold)) for run in runs] == [("Gain", False), ("−1.5", False), ("● −0.5", True)]
    assert "It follows report 7." in [paragraph.text for paragraph in word.paragraphs]
