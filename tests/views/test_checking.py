import base64
import html
import io
import re
import tempfile

import pdfplumber
import pytest
from django.apps import apps
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from evaluations.models import Device
from evaluations.records.devices.record import load
from tests.builders import pdf_text
from tests.checking.exhibits import APART, CITES, COMPLIES, LORA, MPE, WIFI, changed, pdf_of, text_of
from tests.reader import office

PATH = "/check/"
TENFOLD = changed(WIFI, 5, "0.3969")
WRONG = text_of(CITES, MPE, TENFOLD, COMPLIES)


@pytest.fixture
def client(reviewer, as_user):
    return as_user(reviewer)


def post(client, document, **more):
    source = (
        {"text": document} if isinstance(document, str) else {"file": SimpleUploadedFile("filed <b>.pdf", document)}
    )
    return client.post(PATH, {**source, **more})


def shown(client, document, **more):
    return html.unescape(post(client, document, **more).json()["html"])


def digest(page):
    return re.search(r'id="confirm" value="(\w+)"', page)[1]


def test_nothing_is_stored(client, tmp_path, monkeypatch, settings):
    def everything():
        rows = {model: list(model._base_manager.values()) for model in apps.get_models()}
        return rows, sorted(tmp_path.rglob("*")), sorted(settings.DATA_DIR.rglob("*"))

    pdf = pdf_of([CITES, [MPE, TENFOLD], COMPLIES])
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    before = everything()
    assert "should be 0.0397" in shown(client, pdf)
    assert post(client, pdf, download="pdf").json()["pdf"]
    assert everything() == before


def test_the_wrong_cell_is_framed_on_its_pages_picture(client):
    pdf = pdf_of([CITES], [[MPE, TENFOLD], COMPLIES])
    page = shown(client, pdf)
    ((picture, number),) = re.findall(r'src="data:image/jpeg;base64,([^"]+)".*?alt="Page (\d)', page)
    assert number == "2" and Image.open(io.BytesIO(base64.b64decode(picture))).convert("L").getextrema()[0] < 80
    ((left, top, width, height),) = [
        map(float, each) for each in re.findall(r"left: (.+?)%; top: (.+?)%; width: (.+?)%; height: (.+?)%", page)
    ]
    with pdfplumber.open(io.BytesIO(pdf)) as document:
        sheet = document.pages[1]
        x, y = sheet.width / 100, sheet.height / 100
        framed = sheet.within_bbox((left * x, top * y, (left + width) * x, (top + height) * y))
        assert framed.extract_text() == "0.3969"


def test_a_word_file_has_its_marked_table(client):
    page = shown(client, office.docx_of(office.table(MPE, TENFOLD)))
    assert 'class="state-wrong">0.3969 <small>ours 0.0397</small>' in page and "<img" not in page


def test_the_rule_set_can_be_changed(client):
    text = text_of("Assessed to EN 62311.", MPE[:5], WIFI[:5])
    assert "EN 62479 and EN 62311.</b> The document cites EN 62311." in shown(client, text)
    assert "RSS-102 Issue 5.</b> Chosen in place of EN 62479" in shown(client, text, rules="ised-5")


def test_the_one_stated_distance_is_used_once_the_band_is_confirmed(client):
    head, row = ((each[0], *each[2:4], *each[5:]) for each in (MPE, TENFOLD))
    text = text_of(CITES, "R is the distance to the antenna, R = 0.2 m", head, row, COMPLIES)
    asking = shown(client, text)
    assert "Nothing could be checked" in asking and "1 row with no frequency" in asking
    page = shown(client, text, **{re.search(r'data-confirms="(band:.*?)"', asking)[1]: "2412-2462"})
    assert "0.3969 should be 0.0397" in page and "We use 200 mm, the one distance that it states." in page


def test_one_of_two_stated_distances_is_not_guessed(client):
    head, row = ((*each[:4], *each[5:]) for each in (MPE, TENFOLD))
    page = shown(client, text_of("The distance is 20 cm.", "On a wall, the distance is 30 cm.", head, row))
    assert "should be" not in page and "no one distance" in page


def test_a_row_that_cannot_be_read_does_not_hide_the_others(client):
    page = shown(client, text_of(CITES, MPE, TENFOLD, changed(LORA, 2, "2 7x"), APART))
    assert "0.3969 should be 0.0397" in page and re.search(r"Not read\.</b> Row \d+.*2 7x", page)


def test_a_sum_is_added_up_in_a_document_with_no_table(client):
    page = shown(client, "Both radios are on: 0.25 + 0.50 = 0.57, so the device complies.")
    assert "The sum 0.57 should be 0.750" in page and "No printed figure of a table was recomputed." in page


@pytest.mark.parametrize("document", [b"%PDF-1.7 broken", b"", " "])
def test_what_cannot_be_opened_is_refused(client, document):
    assert "Nothing was checked." in shown(client, document)
    assert post(client, document, download="pdf").json()["error"]


def test_the_result_is_a_short_pdf(client):
    answer = post(client, pdf_of([CITES, [MPE, TENFOLD]]), download="pdf").json()
    text = " ".join(pdf_text(base64.b64decode(answer["pdf"])).split())
    assert answer["name"] == "filed-b_check.pdf"
    for part in ("filed <b>.pdf", "0.3969 should be 0.0397", "10 times too high", "No conclusion found", "Page 1 of 1"):
        assert part in text


def test_the_documents_text_stays_text(client):
    answer = post(client, text_of(MPE, changed(TENFOLD, 0, "<i>11b"), "It complies <i>fully."))
    assert "<i>" not in answer.json()["html"] and "&lt;i&gt;fully" in answer.json()["html"]


def test_an_engineer_makes_a_device_under_the_cited_rules(engineer, as_user):
    client, text = as_user(engineer), WRONG.replace(CITES, "Under KDB 447498 D04.")
    assert "No device was made" in shown(client, text, confirm="stale") and not Device.objects.exists()
    url = post(client, text, confirm=digest(shown(client, text))).json()["url"]
    record = load(Device.objects.get())
    assert url == Device.objects.get().get_absolute_url() and record.setups[0].rules == "fcc-d04"
    assert [str(row.channel.frequency_mhz) for row in record.device.rows()] == ["2437"]


def test_no_device_is_made_while_a_figure_is_unread(engineer, as_user):
    page = shown(as_user(engineer), f"{WRONG}\nA booster raises the output to 27 dBm.")
    assert 'id="confirm"' not in page and "settle 1 question" in page


def test_a_reviewer_cannot_make_a_device(client, engineer, as_user):
    assert 'id="confirm"' not in shown(client, WRONG)
    assert post(client, WRONG, confirm=digest(shown(as_user(engineer), WRONG))).status_code == 403
    assert not Device.objects.exists()
