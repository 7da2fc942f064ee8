"""One report for Australia and New Zealand."""

import io
from dataclasses import replace

import docx
import pytest

from evaluations.exhibit import renderer
from evaluations.exhibit.document import document_of
from evaluations.exhibit.frame import Frame
from evaluations.exhibit.joint import joined
from evaluations.exhibit.word import word_of
from evaluations.reader.grid import TableError
from evaluations.reader.read import read
from evaluations.rules.engine import assess
from evaluations.rules.registry import RULE_SETS
from tests.builders import channel, device, pdf_pages, pdf_text, radio
from tests.exhibit import jobs

REGIONS = ("Australia", "New Zealand")
TAG = device(radio(channel(2402, 4, peak_dbm=3.21), channel(2480, 5, peak_dbm=4.56), name="BLE", gain=1), model="T1")


def joint(inputs, short=False, paragraphs=("", "")):
    pairs = zip(("au", "nz"), paragraphs, strict=True)
    return joined(
        [document_of(assess(inputs, RULE_SETS[key]), short=short, paragraphs=own) for key, own in pairs], REGIONS
    )


def pdf_of(document, formal=False):
    return renderer.render(document, Frame(formal=formal)).pdf


def test_the_product_stands_once_and_each_country_has_its_part():
    text = pdf_text(pdf_of(joint(replace(TAG, paragraphs="For both."), paragraphs=("", "For one."))))
    assert [text.count(part) for part in ("4.56", "For both.", "For one.", " Evaluation ")] == [1, 1, 1, 2]
    for part in (
        "Countries Australia; New Zealand",
        f"Australia: {RULE_SETS['au'].citation}",
        f"New Zealand: {RULE_SETS['nz'].citation}",
        "4.56",
        " Australia ",
        " Evaluation ",
        " New Zealand ",
        " Evaluation ",
        "For one.",
        "For both.",
        "Conclusion for Australia: ",
        "Conclusion for New Zealand: ",
    ):
        assert part in text
        text = text.partition(part)[2]


def test_powers_that_differ_stand_under_each_country():
    rows = (channel(2402, 4, peak_dbm=3.21, markets="au"), channel(2402, 6, peak_dbm=5.43, markets="nz"))
    text = pdf_text(pdf_of(joint(device(radio(*rows, gain=0))))).partition("General population")[2]
    assert text.index("Australia") < text.index("3.21") < text.index("New Zealand") < text.index("5.43")


@pytest.mark.parametrize("short", [False, True])
def test_a_country_that_fails_comes_first_and_no_pass_stands_alone(short):
    inputs = device(radio(channel(2402, 4, markets="au"), channel(2402, 20, markets="nz"), gain=0))
    document = joint(inputs, short)
    assert document["verdict"] == "Australia: Pass\nNew Zealand: Fail"
    first = pdf_pages(pdf_of(document, formal=True))[0]
    assert first.index("Conclusion for New Zealand: ") < first.index("Conclusion for Australia: ")
    assert "Conclusion: " not in first


def test_the_short_form_of_a_tag_takes_one_page():
    assert len(pdf_pages(pdf_of(joint(TAG, short=True)))) == 1


def test_word_has_a_heading_for_each_country():
    word = docx.Document(io.BytesIO(word_of(joint(TAG), Frame(), TAG)))
    assert tuple(each.text for each in word.paragraphs if each.style.name == "RF Part") == REGIONS


@pytest.mark.parametrize("inputs", [TAG, jobs.charger()], ids=["tag", "charger"])
@pytest.mark.parametrize(("short", "formal"), [(False, False), (True, False), (False, True)])
def test_reading_it_back_is_refused_and_says_why(inputs, short, formal):
    document = joint(inputs, short)
    for data in (pdf_of(document, formal), word_of(document, Frame(formal=formal), inputs)):
        with pytest.raises(TableError, match="covers Australia and New Zealand"):
            read(data)
