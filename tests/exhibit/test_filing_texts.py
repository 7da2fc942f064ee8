"""What a report prints beside its figures: the job, the family, the lab's paragraphs, pictures and revisions."""

import hashlib
import io
from dataclasses import replace
from datetime import date

import docx
import pytest
from PIL import Image

from evaluations.checking import check
from evaluations.exhibit import renderer
from evaluations.exhibit.declaration import declaration_of
from evaluations.exhibit.document import document_of
from evaluations.exhibit.frame import Frame, Letterhead, Revision
from evaluations.exhibit.permissive import with_changes
from evaluations.exhibit.pictures import with_pictures
from evaluations.exhibit.word import word_of
from evaluations.rules.engine import assess
from evaluations.rules.inputs import Device
from evaluations.rules.inputs.family import models_of
from evaluations.rules.registry import RULE_SETS
from tests.builders import channel, device, pdf_pages, pdf_text, radio
from tests.exhibit.access_points import access_point
from tests.exhibit.jobs import ble, key_fob
from tests.exhibit.test_short_form import ISSUED, NAMED
from tests.exhibit.test_word import converted, needs_libreoffice
from tests.reader.test_own_short_forms import assert_reads_back

TAG = device(ble(), job_number="J-41", fvin="FW 1.2", hmn="Host <9>", paragraphs="For all.", **NAMED)
both_forms = pytest.mark.parametrize("short", [False, True], ids=["long", "short"])


def document(inputs, rules="fcc-d01", **more):
    return document_of(assess(inputs, RULE_SETS[rules]), **more)


def pdf_of(inputs, rules="fcc-d01", frame=ISSUED, **more):
    return renderer.render(document(inputs, rules, **more), frame).pdf


def filled(text, inputs=TAG, frame=ISSUED, **more):
    template = docx.Document()
    template.add_paragraph(text)
    out = io.BytesIO()
    template.save(out)
    return (
        docx.Document(io.BytesIO(word_of(document(inputs, **more), frame, inputs, out.getvalue()))).paragraphs[0].text
    )


@both_forms
def test_the_job_the_identifiers_and_the_paragraphs(short):
    text = pdf_text(pdf_of(TAG, "ised-6", short=short, paragraphs="For Canada."))
    assert all(
        part in text for part in ("Job number J-41", "FVIN FW 1.2", "HMN Host <9>", "Remarks For all. For Canada.")
    )
    assert "FVIN" not in pdf_text(pdf_of(TAG, short=short))


@both_forms
@pytest.mark.parametrize("count", [22, 200])
def test_a_family_is_printed_whole_and_stays_out_of_the_head(count, short):
    names = [f"TAG-{at}-<X>" for at in range(count)]
    inputs = replace(TAG, model="", family_models="; ".join(names), tested_model="TAG7X", family_differences="Colour.")
    pdf = pdf_of(inputs, "eu", short=short)
    assert all(f"Model: TAG7X and {count - 1} more" in page for page in pdf_pages(pdf))
    text = pdf_text(pdf)
    assert all(part in text for part in (f"Family {count} models", "Tested model TAG7X", "Differences: Colour."))
    assert [name for name in names if name not in text] == []


def test_names_are_parted_by_commas_semicolons_and_lines_but_not_within_brackets():
    assert models_of(Device(family_models="A 1, B;C\n\nD (red, blue)，E, B")) == ["A 1", "B", "C", "D (red, blue)", "E"]


def test_a_template_has_placeholders_for_them():
    inputs = replace(TAG, family_models="A\nB", tested_model="B", family_differences="Colour.")
    text = "{{job_number}}|{{fvin}}|{{hmn}}|{{family_models}}|{{tested_model}}|{{family_differences}}|{{paragraphs}}"
    assert filled(text, inputs, paragraphs="Own.") == "J-41|FW 1.2|Host <9>|A, B|B|Colour.|For all.\nOwn."


def revised(*numbers, keeps_number=False):
    revisions = tuple(
        Revision(at, number, date(2027, 1, at), "A new antenna" if at > 1 else "")
        for at, number in enumerate(numbers, 1)
    )
    return Frame(number=numbers[-1], formal=True, revisions=revisions, keeps_number=keeps_number)


@pytest.mark.parametrize(
    ("frame", "history", "revision"),
    [
        (revised("RF-1", "RF-2"), "Revision Report Issued Reason 1 RF-1 2027-01-01 First issue 2 RF-2", "2"),
        (revised("RF-1", "RF-1 Rev. 1"), "Report Issued Reason RF-1 2027-01-01 First issue RF-1 Rev. 1", "1"),
        (revised("RF-1", keeps_number=True), "Report Issued Reason RF-1", "0"),
        (revised("RF-1", "RF-1 Rev. 1", "", keeps_number=True), "Report Issued Reason RF-1", "2"),
    ],
)
def test_a_revision_is_counted_in_one_way(frame, history, revision):
    assert f"Revision history {history}" in pdf_text(pdf_of(TAG, frame=frame))
    assert filled("{{revision}}", frame=frame) == revision


def test_the_short_form_prints_its_pictures():
    jpeg = io.BytesIO()
    Image.new("RGB", (300, 200), "red").save(jpeg, "JPEG")
    sha256 = hashlib.sha256(jpeg.getvalue()).hexdigest()
    picture = {"sha256": sha256, "name": "a.jpg", "caption": "5 mm to the skin", "width_px": 300, "height_px": 200}
    own = with_pictures(document(TAG, short=True), [picture], TAG)
    frame = Frame(jpegs={sha256: jpeg.getvalue()})
    pdf = renderer.render(own, frame).pdf
    assert (b"/DCTDecode" in pdf, "Picture 1. 5 mm to the skin" in pdf_text(pdf)) == (True, True)
    assert len(docx.Document(io.BytesIO(word_of(own, frame, TAG))).inline_shapes) == 1


@both_forms
def test_only_a_market_that_lacks_a_band_says_that_there_are_others(short):
    lora = radio(channel(868.1, 14), channel(923.3, 20, markets="fcc"), name="LoRa", mm=200, gain=0)
    of_eu, of_fcc = (pdf_text(pdf_of(device(lora), rules, short=short)) for rules in ("eu", "fcc-d01"))
    assert ("for other markets only" in of_eu, "923.3" in of_eu) == (True, False)
    assert ("for other markets only" in of_fcc, "923.3" in of_fcc) == (False, True)


def test_the_customers_form_writes_a_negative_range_with_to():
    word = docx.Document(io.BytesIO(declaration_of(device(radio(channel(2402, "-4~-2"))), Letterhead())))
    assert "-4 to -2" in [cell.text for table in word.tables for row in table.rows for cell in row.cells]


@both_forms
def test_what_people_wrote_is_not_read_as_the_exhibits_own(short):
    inputs = replace(
        TAG,
        radios=(ble(), ble("Other")),
        never_together=True,
        family_models=", ".join(f"PA {at} W, X{at}dBi" for at in range(70)),
        family_differences="Radios are the same.\nEvaluation",
        paragraphs="Antenna gain\nResult\nSimultaneous transmission\nBLE + Other (together)\nConclusion: it is small.",
    )
    own = document(inputs, short=short)
    for data in (renderer.render(own, ISSUED).pdf, word_of(own, ISSUED, inputs)):
        assert assert_reads_back(data, inputs, "fcc-d01").declared.groups == ()


@both_forms
def test_an_earlier_reports_figures_are_neither_read_nor_checked(short):
    inputs = device(ble(), ble("Other"), together=True)
    change = {
        **{"market": "fcc", "description": "The gain was 9 dBi.", "change_class": "II", "report_id": 1},
        **{"number": "RF-1", "issued_on": "2026-05-01", "identifier": "FCC ID: 2ABCD-F1", "fate": ""},
        **{"earlier": [], "other_numbers": []},
        "inputs": [{"part": "BLE", "name": "Tune-up (dBm)", "before": "17", "after": "0"}],
        "results": [
            {"name": "Sum of BLE + Other", "before": "0.6 + 0.7 = 1.3 > 1", "after": "0.05", "change": "Lower"}
        ],
    }
    own = with_changes(document(inputs, short=short), [change])
    for data in (renderer.render(own, ISSUED).pdf, word_of(own, ISSUED, inputs)):
        assert check(assert_reads_back(data, inputs, "fcc-d01")).faults == ()


@needs_libreoffice
@pytest.mark.parametrize(
    ("inputs", "pages"), [(replace(key_fob(), **NAMED), 1), (access_point(), 2)], ids=["fob", "ap"]
)
def test_the_short_form_is_as_short_in_word(inputs, pages, tmp_path):
    assert len(converted(word_of(document(inputs, "ised-6", short=True), ISSUED, inputs), tmp_path)) <= pages
