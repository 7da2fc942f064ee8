"""How the exhibit is set: its cells, its pages, and what it leaves out."""

import io
import re
from dataclasses import replace

import pdfplumber
import pytest
from PIL import Image
from pypdf import PdfReader

from evaluations.exhibit import renderer
from evaluations.exhibit.document import document_of
from evaluations.exhibit.frame import Frame, Letterhead
from evaluations.records.samples.reference import reference_device
from evaluations.rules.engine import assess
from evaluations.rules.inputs import Mode
from evaluations.rules.registry import RULE_SETS
from tests.builders import channel, device, pdf_pages, radio
from tests.exhibit.test_exhibit import rendered, text_of


@pytest.mark.parametrize("label", ["1", "Middle channel", "中间信道", "x" * 60])
def test_decimal_points_stand_in_line_whatever_the_label(label):
    pdf = rendered(device(radio(channel(2412, -10, label=label), channel(2437, 9), channel(2462, 21)))).pdf
    with pdfplumber.open(io.BytesIO(pdf)) as opened:
        words = [word for page in opened.pages for word in page.extract_words(return_chars=True)]
    # The three powers in mW, where they first stand.
    powers = [next(word for word in words if word["text"] == text) for text in ("0.100", "7.943", "125.9")]
    points_pt = [each["x0"] for word in powers for each in word["chars"] if each["text"] == "."]
    assert max(points_pt) - min(points_pt) < 0.5


def children_of(element, kind):
    children = element.get("/K", [])
    children = [each.get_object() for each in (children if isinstance(children, list) else [children])]
    found = [each for child in children if isinstance(child, dict) for each in children_of(child, kind)]
    return [children, *found] if element.get("/S") == kind else found


def test_the_file_is_tagged_pdf_a_with_a_cell_for_each_figure_and_bookmarks():
    reader = PdfReader(io.BytesIO(rendered(reference_device()).pdf))
    root = reader.trailer["/Root"]
    assert re.search(rb'pdfaid:part(="|>)2.*pdfaid:conformance(="|>)A', root["/Metadata"].get_data(), re.S)
    # The 24 channels and the 3 headers of the evaluation have nine columns, as on the filed exhibit.
    assert sum(len(cells) == 9 for cells in children_of(root["/StructTreeRoot"], "/TR")) >= 27
    sections = [each.title for each in reader.outline[1] if not isinstance(each, list)]
    assert sections[-3:] == ["Evaluation", "Simultaneous transmission", "Result"]


def test_a_logo_does_not_ask_for_the_smoothing_that_pdf_a_forbids():
    logo = io.BytesIO()
    Image.new("RGB", (40, 20)).save(logo, "PNG")
    pdf = rendered(reference_device(), frame=Frame(Letterhead("Lab", "", "", logo.getvalue(), "A4"))).pdf
    (image,) = PdfReader(io.BytesIO(pdf)).pages[0].images
    assert image.indirect_reference.get_object()["/Interpolate"].value is False


@pytest.mark.parametrize("channels", range(10, 66, 4))
def test_the_conclusion_never_has_a_page_to_itself(channels):
    last = pdf_pages(rendered(device(radio(*(channel(2402 + at, 0) for at in range(channels))))).pdf)[-1]
    assert re.search(r"2\.4\d\d .* Result .* Conclusion: ", last)


def test_an_mpe_band_of_one_row_takes_one_row_of_one_table():
    modes = (Mode("LTE 2", (channel(1850.7, 24),)), Mode("LTE 5", (channel(824.7, 23),)))
    text = text_of(device(replace(radio(mm=200, gain=2), modes=modes)))
    assert (len(re.findall(r"LTE 2 1850\.7 ", text)), text.count("1850.7")) == (1, 1)


def test_a_column_that_never_changes_moves_out_of_a_long_table_only():
    short, long = (text_of(device(radio(*(channel(2402 + at, 0) for at in range(count))))) for count in (3, 30))
    assert ("In every row" in short, "In every row: Distance (mm) = 5; Limit = 3.0." in long) == (False, True)


def test_empty_sections_are_left_out_and_only_what_was_given_is_called_supplied():
    text = text_of(device(radio(channel(2450, 0))), frame=Frame(formal=True))
    assert not re.search("Maximum measured|Simultaneous|Notes|ntenna gain|Measured values", text)
    assert "declared data: tune-up, separation distances." in text


def test_the_renderer_tells_of_each_page():
    pages = []
    renderer.render(document_of(assess(reference_device(), RULE_SETS["fcc-d01"])), Frame(), pages.append)
    assert set(pages) == {1, 2, 3, 4}
