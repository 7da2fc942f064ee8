import io

import docx
import pytest
from pypdf import PdfReader

from evaluations.exhibit.word import cleaned_template
from evaluations.intake.appraisal import appraise
from evaluations.models import Lab
from evaluations.reader.read import read
from evaluations.records.devices.changes import Actor, Cause, create_device
from evaluations.records.devices.record import Record
from evaluations.records.reports.documents import draft_pdf, draft_word
from evaluations.rules.inputs import Device
from evaluations.rules.registry import DEFAULT_RULES
from tests.builders import pdf_pages
from tests.exhibit.word_templates import made_by_word
from tests.photographs import add
from tests.surveyed import coil

MARKUP = '<b>Top</b> & "side" {{lab_name}}'


@pytest.fixture
def charger(engineer):
    device = create_device(Record(Device(fcc_id="2AXYZ-PAD", coils=(coil(),))), Cause(Actor.of(engineer), "Created"))
    add(device, engineer, (1200, 900), red=MARKUP, green="")
    add(device, engineer, (900, 1200), black="Left", white="Right")
    return device


def alternative_texts(element):
    element = element.get_object()
    if isinstance(element, list):
        return [text for each in element for text in alternative_texts(each)]
    if not isinstance(element, dict) or "/K" not in element:
        return []
    return [element["/Alt"]] if element.get("/S") == "/Figure" else alternative_texts(element["/K"])


CAPTIONS = [f"Picture 1. {MARKUP}", "Picture 2", "Picture 3. Left", "Picture 4. Right"]


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_the_pdf_has_two_to_a_page_each_tagged_and_above_its_caption(charger, paper):
    Lab.objects.update(paper=paper)
    pdf = draft_pdf(charger, charger.evaluations.get())
    reader = PdfReader(io.BytesIO(pdf))
    assert alternative_texts(reader.root_object["/StructTreeRoot"]) == CAPTIONS
    drawn = [page.get_contents().get_data().count(b" Do") for page in reader.pages]
    texts = pdf_pages(pdf)
    assert drawn == [text.count("Picture ") for text in texts]
    assert (sum(drawn), drawn[-2]) == (4, 2)
    first = next(text for text in texts if "Photographs of the set-up" in text)
    assert CAPTIONS[0] in first
    assert "End of report" in texts[-1]
    assert drawn[-1]
    images = [image.get_object() for image in reader.pages[-1]["/Resources"]["/XObject"].values()]
    assert {(image["/Filter"], bool(image["/Interpolate"].value)) for image in images} == {("/DCTDecode", False)}


@pytest.mark.parametrize("has_template", [False, True])
def test_word_has_them_in_proportion_with_their_captions(charger, has_template):
    Lab.objects.update(word_template=cleaned_template(made_by_word()) if has_template else b"")
    word = docx.Document(io.BytesIO(draft_word(charger, charger.evaluations.get())))
    shapes = list(word.inline_shapes)
    assert [shape._inline.docPr.get("descr") for shape in shapes] == CAPTIONS
    assert [shape.width / shape.height for shape in shapes] == pytest.approx([4 / 3, 4 / 3, 3 / 4, 3 / 4])
    assert len({shape._inline.docPr.id for shape in shapes}) == 4
    texts = [paragraph.text for paragraph in word.paragraphs if paragraph.text]
    assert texts[-6:-1] == ["Photographs of the set-up", *CAPTIONS]


def test_a_device_with_no_coil_has_a_plain_heading_and_only_with_pictures(device, engineer):
    def headings():
        word = docx.Document(io.BytesIO(draft_word(device, device.evaluations.get())))
        return [paragraph.text for paragraph in word.paragraphs if paragraph.style.name == "Heading 1"]

    before = headings()
    add(device, engineer, red="The antenna's distance")
    assert headings() == [*before, "Pictures"]


@pytest.mark.parametrize("draft", [draft_pdf, draft_word])
def test_an_exhibit_with_pictures_reads_back_and_asks_only_about_them(draft, device, engineer):
    evaluation = device.evaluations.get()
    plain = read(draft(device, evaluation))
    add(device, engineer, (1200, 900), red="Antenna at 20 mm, 30 dBm", green="", black="Result")
    reading = read(draft(device, evaluation))
    appraisal = appraise(reading, Device(reading.radios, **reading.declared._asdict()), DEFAULT_RULES)
    assert (reading.radios, reading.problems, appraisal.findings) == (plain.radios, (), [])
    assert {question.text for question in appraisal.questions} == {"[picture]", "Picture 1. Antenna at 20 mm, 30 dBm"}
