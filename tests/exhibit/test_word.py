import io
import re
import shutil
import zipfile
from dataclasses import replace

import docx
import pytest
from docx.enum.text import WD_BREAK
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Pt

from evaluations.exhibit.document import document_of
from evaluations.exhibit.frame import Frame, Letterhead
from evaluations.exhibit.word import TemplateError, cleaned_template, word_of
from evaluations.intake.appraisal import appraise
from evaluations.reader.read import read
from evaluations.records.samples.reference import reference_device
from evaluations.rules.engine import assess
from evaluations.rules.inputs import Device
from evaluations.rules.registry import RULE_SETS
from tests.builders import pdf_pages
from tests.reader.office import edited
from tests.reader.saved import through_libreoffice
from tests.reader.test_own_exhibits import DEVICES, outcomes

needs_libreoffice = pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")


def in_word(inputs, rules="fcc-d01", frame=None, template=b""):
    return word_of(document_of(assess(inputs, RULE_SETS[rules])), frame or Frame(), inputs, template)


def converted(data, folder):
    return pdf_pages(through_libreoffice(data, "pdf", folder, "docx"))


def template(change=lambda word: None):
    word, out = docx.Document(), io.BytesIO()
    word.styles["Heading 1"].font.size = Pt(21)
    word.sections[0].header.paragraphs[0].text = "Example Lab, {{report_number}}"
    word.sections[0].footer.paragraphs[0].text = "Confidential"
    cover = word.add_paragraph("Cover of ")
    # As Word leaves a placeholder after its spelling check.
    for part in ("{{fcc", "_id}} for {", "{ applicant }}"):
        cover.add_run(part)
    cover.add_run().add_break(WD_BREAK.PAGE)
    change(word)
    word.save(out)
    return out.getvalue()


@pytest.mark.parametrize("rules", RULE_SETS)
@pytest.mark.parametrize("name", DEVICES)
def test_a_word_file_reads_back_through_the_import(name, rules):
    reading = read(in_word(DEVICES[name], rules, Frame(formal=name == "watch")))
    again = Device(reading.radios, separations=reading.whole.separations, **reading.declared._asdict())
    appraisal = appraise(reading, again, RULE_SETS[rules])
    assert (reading.problems, appraisal.questions, appraisal.findings) == ((), [], [])
    assert outcomes(again, rules, ()) == outcomes(DEVICES[name], rules, ())


def test_it_has_real_tables_with_repeating_headers_and_named_styles():
    word = docx.Document(io.BytesIO(in_word(reference_device())))
    ruled = [table for table in word.tables if table.style.name == "RF Table"]
    assert all(table.rows[0]._tr.xpath(".//w:tblHeader") for table in ruled)
    rows = [[cell.text for cell in row.cells] for table in ruled for row in table.rows]
    assert ["CH00", "4~6", "6", "3.981", "5", "2.402", "1.234", "1.2", "3.0"] in rows
    assert "Evaluation" in [each.text for each in word.paragraphs if each.style.name == "Heading 1"]


def test_a_fraction_on_one_line_stays_within_its_logarithm():
    word = docx.Document(io.BytesIO(in_word(reference_device(), "fcc-d04")))
    assert any(each.text.endswith("x = −log (60 / [ERP20 × √f])") for each in word.paragraphs)


@needs_libreoffice
@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_libreoffice_sets_it_on_numbered_pages(tmp_path, paper):
    frame = Frame(Letterhead("Example Lab", "", "", b"", paper), "RF-7")
    pages = converted(in_word(reference_device(), frame=frame), tmp_path)
    assert len(pages) <= 5
    assert all(f"Page {at} of {len(pages)}" in page and "RF-7" in page for at, page in enumerate(pages, 1))
    assert "The PDF of report RF-7 is the issued record" in pages[0]
    assert re.search("Together .* Conclusion: No SAR is required", pages[-1])


@needs_libreoffice
def test_a_template_keeps_its_cover_margins_and_styles_and_takes_values_as_text(tmp_path):
    inputs = replace(reference_device(), applicant="<w:b/> & {{product}}")
    data = in_word(inputs, frame=Frame(number="RF-7"), template=cleaned_template(template()))
    cover, *pages = converted(data, tmp_path)
    assert cover == "Example Lab, RF-7 Cover of 2ABEPIM1003 for <w:b/> & {{product}} Confidential"
    assert all("Example Lab, RF-7" in page and "Confidential" in page for page in pages)
    assert "RF EXPOSURE EVALUATION METHOD" in pages[0]
    assert docx.Document(io.BytesIO(data)).styles["Heading 1"].font.size == Pt(21)
    assert len(read(data).radios) == 3


def test_the_exhibit_stands_where_the_template_marks_it():
    marked = template(lambda word: [word.add_paragraph(text) for text in ("{{exhibit}}", "Annex A")])
    word = docx.Document(io.BytesIO(in_word(reference_device(), template=cleaned_template(marked))))
    assert [each.text for each in word.paragraphs][-2:] == ["— End of report —", "Annex A"]


def with_field(code):
    return template(
        lambda word: word.add_paragraph()._p.append(parse_xml(f'<w:fldSimple {nsdecls("w")} w:instr="{code}"/>'))
    )


def swollen():
    out = io.BytesIO(template())
    with zipfile.ZipFile(out, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("word/more.xml", b" " * 40_000_000)
    return out.getvalue()


BAD = {
    "not a whole Word": lambda: template()[:900],
    "unpacks to too much": swollen,
    "macros": lambda: edited(template(), "[Content_Types].xml", "document.main", "macroEnabled.main"),
    "INCLUDETEXT": lambda: with_field("INCLUDETEXT other.docx"),
    "DDEAUTO": lambda: with_field(" ddeauto x"),
    "linked to “logo.png”": lambda: template(
        lambda word: word.part.relate_to("logo.png", RELATIONSHIP_TYPE.IMAGE, True)
    ),
    "“{{fccid}}” has a placeholder": lambda: template(lambda word: word.add_paragraph("{{fccid}}")),
    "“{% for %}” has a placeholder": lambda: template(lambda word: word.add_paragraph("{% for %}")),
    "on a line of its own": lambda: template(lambda word: word.add_paragraph("See {{exhibit}}")),
}


@pytest.mark.parametrize("cause", BAD)
def test_a_bad_template_is_refused_for_its_cause(cause):
    with pytest.raises(TemplateError, match=re.escape(cause)):
        cleaned_template(BAD[cause]())


@needs_libreoffice
def test_a_template_hides_neither_a_warning_nor_which_report_a_page_is_of(tmp_path):
    def without_number(word):
        word.sections[0].header.paragraphs[0].text = "Example Lab"

    base, inputs = cleaned_template(template(without_number)), reference_device()
    document = document_of(assess(inputs, RULE_SETS["fcc-d01"]))
    pages = converted(word_of(document, Frame(number="RF-7"), inputs, base, "Withdrawn."), tmp_path)
    assert "Withdrawn. Cover of" in pages[0]
    assert all(f"Confidential Report RF-7, page {at}" in page for at, page in enumerate(pages, 1))


@pytest.mark.parametrize("code", [r"PAGE\* MERGEFORMAT", "IF 1 = 1 a b"])
def test_a_field_that_only_looks_at_the_document_is_kept(code):
    word = docx.Document(io.BytesIO(cleaned_template(with_field(code))))
    assert word.element.xpath("//w:fldSimple/@w:instr") == [code]
