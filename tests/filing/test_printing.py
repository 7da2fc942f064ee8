"""A paper as a PDF."""

import io
import json

from pypdf import PdfReader

from evaluations.exhibit.frame import Frame, Letterhead
from evaluations.filing.papers import papers_of
from evaluations.filing.printing import render_paper, text_of
from evaluations.rules.engine import assess
from evaluations.rules.registry import RULE_SETS
from tests.builders import channel, device, pdf_pages, pdf_text, radio

FRAME = Frame(Letterhead("North Lab", "1 Bay St"), "RF-7 Rev. 1")


def statement(*radios, **more):
    inputs = device(*radios or [radio(channel(915, 20), mm=200, gain=2)], ised_number="1234A-GW", **more)
    return papers_of(assess(inputs, RULE_SETS["ised-6"]))[-1]


def test_the_french_is_tagged_as_french_in_a_tagged_pdf_a():
    pdf = PdfReader(io.BytesIO(render_paper(statement(), FRAME).pdf))
    parts = [each.get_object() for each in pdf.root_object["/StructTreeRoot"]["/K"][0]["/K"]]
    assert [part["/Lang"] for part in parts if part["/S"] == "/Sect"] == ["en", "en", "en", "fr-CA"]
    assert pdf.root_object["/Lang"] == "en"
    assert b'pdfaid:conformance="A"' in pdf.root_object["/Metadata"].get_data()


def test_every_page_has_the_identifier_and_the_number():
    radios = [radio(channel(915, 0), name=f"Radio {at}", mm=200 + 10 * at, gain=2) for at in range(60)]
    pages = pdf_pages(render_paper(statement(*radios, never_together=True), FRAME).pdf)
    assert len(pages) > 2
    assert all("IC: 1234A-GW" in page and "Report RF-7 Rev. 1" in page for page in pages)
    assert "North Lab" in pages[0]
    assert "Radio 59 : 79 cm" in pages[-1]


def test_a_draft_and_a_sample_say_so():
    assert "DRAFT (a sample, not for filing)" in pdf_text(render_paper(statement(), Frame(sample=True)).pdf)


def test_a_frozen_paper_prints_and_users_text_stays_text():
    radios = (radio(channel(915, 0), name="<b>{name}</b>", mm=200, gain=2), radio(channel(915, 0), mm=300, gain=2))
    paper = json.loads(json.dumps(statement(*radios, never_together=True, product="<i>&amp;")))
    printed = pdf_text(render_paper(paper, FRAME).pdf)
    assert "<b>{name}</b>: 20 cm" in printed
    assert "<i>&amp;" in printed
    assert "- <b>{name}</b>: 20 cm" in text_of(paper)


def test_a_character_that_no_font_has_is_named():
    rendered = render_paper(statement(product="Tag \U00013000\U000e0100\U0010fffd"), FRAME)
    assert "U+10FFFD" in rendered.unprintable_codes
    assert "no installed font has" in pdf_text(rendered.pdf)
