import io
import json
from datetime import date
from decimal import Decimal

import pytest
from django.db import DatabaseError, connection, transaction
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from evaluations import __version__
from evaluations.checking.kept_choices import choices_data, choices_from
from evaluations.models import DocumentPiece, Lab, PermanentRecordError, Report, ReportElsewhere
from evaluations.reader.choices import Choices, Picked
from evaluations.reader.read import read
from evaluations.records.devices.filing import remove_document
from evaluations.records.refusals import RefusedError
from evaluations.records.reports.elsewhere import check_again, keep_elsewhere, mark_elsewhere
from evaluations.sandbox.child import Child
from tests.api.conftest import api, api_of  # noqa: F401 (fixtures)
from tests.checking.exhibits import APART, CITES, COMPLIES, LORA, MPE, WIFI, changed, text_of
from tests.old_reports import INES, METHOD, MISPRINTED, TOO_STRONG, attached, word_exhibit
from tests.reader import office, pdfs


def kept_from(device, data):
    return mark_elsewhere(device.pk, attached(device, data), INES)


@pytest.fixture
def tab(device, engineer, as_user):
    return lambda: as_user(engineer).get(reverse("reports", args=[device.pk])).text


@pytest.fixture
def post(device, engineer, as_user):
    return lambda route, kept, **form: as_user(engineer).post(reverse(route, args=[device.pk, kept.document]), form)


def test_it_is_kept_once_from_its_reading_and_is_none_of_ours(device, monkeypatch):
    data = word_exhibit()
    sha256 = attached(device, data)
    choices = Choices(is_part_of_job=True)
    reading = read(data, choices)
    monkeypatch.delattr(Child, "call")
    kept = keep_elsewhere(device.pk, sha256, reading, INES, choices)
    assert keep_elsewhere(device.pk, sha256, reading, INES, choices) == kept
    assert (kept.number, kept.issued_on, kept.rules) == ("ACME-21-0042", date(2021, 9, 21), "fcc-d01")
    assert (kept.conclusion, kept.fault_count, kept.checked_release) == ("holds", 0, __version__)
    assert device.changes.filter(action="Kept “old.docx” as a report issued elsewhere").count() == 1
    assert (Report.objects.count(), Lab.objects.get().next_number) == (0, 1)


@pytest.mark.parametrize(
    ("row", "sentences"),
    [
        (MISPRINTED, ["0.0197 should be 0.0397", "Its verdict holds in what was checked"]),
        (TOO_STRONG, ["0.1989 should be 1.989", "Its verdict turns", "The conclusion does not follow"]),
    ],
)
def test_the_tab_shows_what_is_wrong(device, tab, row, sentences):
    kept_from(device, word_exhibit(row))
    page = tab()
    for sentence in ["Issued elsewhere, not reviewed here", "ACME-21-0042", COMPLIES, *sentences]:
        assert sentence in page


@pytest.mark.parametrize("photographs", [1, 14])
def test_a_pdfs_cover_and_running_header_are_read_with_their_places(device, photographs):
    cover = pdfs.paragraphs("RF Exposure Report") + pdfs.table("Product|Tag // Date of Issue|Sep. 21, 2021")
    table = pdfs.table(f"{'|'.join(MPE)} // {'|'.join(MISPRINTED)}")
    results = pdfs.paragraphs(METHOD) + table + pdfs.paragraphs(COMPLIES)
    css = "@page { @top-right { content: 'Report No.: AB-7 Page ' counter(page) ' of ' counter(pages) } }"
    kept = kept_from(device, pdfs.pages(cover, *[pdfs.paragraphs("The product")] * photographs, results, css=css))
    assert (kept.number, kept.issued_on, kept.date_source) == ("AB-7", date(2021, 9, 21), "Page 1, table 1, row 2")
    assert kept.findings["faults"][0]["where"].startswith(f"Page {photographs + 2}, table 1")


def test_how_it_was_read_is_kept_for_the_next_check():
    choices = Choices({(0, 2): "ignored"}, ",", distance_mm=Decimal("5.0"), pages=(2,), picked=Picked("9 dBm"))
    assert choices_from(json.loads(json.dumps(choices_data(choices)))) == choices


def test_rows_with_no_distance_are_checked_once_it_is_given(device, tab, post):
    rows = [(*row[:4], *row[5:]) for row in (MPE, MISPRINTED)]
    kept = kept_from(device, text_of(CITES, *rows, COMPLIES).encode())
    assert "Distance (mm)" in tab()
    post("check_elsewhere", kept, distance_mm="200")
    assert "0.0197 should be 0.0397" in tab()


def test_a_stated_fail_that_no_row_bears_out_is_not_said_to_hold(device):
    kept = kept_from(device, text_of(METHOD, MPE, WIFI, LORA, APART, "The device does not comply.").encode())
    assert (kept.checked_any, kept.conclusion) == (True, "not-compared")


def test_a_scan_is_kept_and_never_called_right(device, tab):
    kept = kept_from(device, pdfs.scan())
    assert (kept.number, kept.issued_on, kept.checked_any) == ("", None, False)
    assert "Its figures could not be checked." in tab()
    assert "No fault" not in tab()


def test_a_row_that_cannot_be_read_leaves_the_rest_checked(device):
    data = text_of(METHOD, MPE, MISPRINTED, changed(WIFI, 2, "lots"), COMPLIES).encode()
    kept = kept_from(device, data)
    assert "0.0197 should be 0.0397" in kept.findings["faults"][0]["title"]
    assert "lots" in str(kept.findings["gaps"])


def test_rows_with_no_frequency_are_checked_once_it_is_given(device, post):
    rows = [(row[0], *row[2:]) for row in (MPE, MISPRINTED)]
    kept = kept_from(device, text_of(METHOD, *rows, COMPLIES).encode())
    assert not kept.checked_any
    post("check_elsewhere", kept, **{"band-0": "2412-2462"})
    assert "0.0197 should be 0.0397" in check_again(ReportElsewhere.objects.get(), INES).findings["faults"][0]["title"]


def test_a_person_settles_its_date_and_corrects_its_number(device, tab, post):
    kept = kept_from(device, word_exhibit(cover=[("Report No.", "AB-1"), ("Date of issue", "03/04/2021")]))
    assert "Take 2021-04-03" in tab()
    refused = post("correct_elsewhere", kept, number="<b>AB-2", issued_on="2999-01-01")
    assert refused.status_code == 422
    assert "is in the future" in refused.text
    assert 'value="&lt;b&gt;AB-2"' in refused.text
    post("correct_elsewhere", kept, number="<b>AB-2", offered_date="2021-04-03")
    assert device.changes.first().lines == ["Its number: AB-1 → <b>AB-2.", "Its date of issue: open → 2021-04-03."]
    assert "<b>&lt;b&gt;AB-2</b>" in tab()


def test_a_check_of_an_earlier_release_says_so_and_is_made_again(device, tab, post):
    kept = kept_from(device, word_exhibit(TOO_STRONG))
    ReportElsewhere.objects.update(checked_release="0.9", conclusion="holds")
    assert "not the release that runs now" in tab()
    post("check_elsewhere", kept)
    kept.refresh_from_db()
    assert (kept.checked_release, kept.conclusion) == (__version__, "turns")
    assert device.changes.first().lines[0].startswith("Before: Release 0.9")


def test_verify_knows_it_until_it_is_marked_as_no_report(device, engineer, as_user, post, tab):
    data = word_exhibit()
    kept = kept_from(device, data)

    def verified():
        return as_user(engineer).post(reverse("verify"), {"file": io.BytesIO(data)}).text

    assert "It was not issued or reviewed here." in verified()
    assert "outcome-pass" not in verified()
    post("correct_elsewhere", kept, is_report="no")
    assert "This is not a report that this lab issued." in verified()
    assert "Issued elsewhere, not" not in tab()
    assert device.changes.first().lines == ["Marked as not a report."]
    assert not keep_elsewhere(device.pk, kept.document.sha256, read(data), INES).is_report


def test_what_was_issued_or_drafted_here_is_refused(issued, device, engineer, as_user):
    client = as_user(engineer)
    word = client.get(reverse("report_word", args=[issued.pk])).getvalue()
    draft = client.get(reverse("draft_word", args=[device.pk, "fcc"])).getvalue()
    for data, why in ((bytes(issued.pdf), "was issued here"), (word, "is a copy of"), (draft, "is a draft")):
        with pytest.raises(RefusedError, match=why):
            kept_from(device, data)
        assert keep_elsewhere(device.pk, attached(device, data), read(data), INES) is None


def test_another_labs_report_from_this_product_may_have_one_of_our_numbers(issued, device, engineer, as_user):
    word = as_user(engineer).get(reverse("report_word", args=[issued.pk])).getvalue()
    parts = {name: part.replace(b"Example Lab", b"Other Lab") for name, part in office.parts_of(word).items()}
    assert kept_from(device, office.archive_of(parts)).number == issued.number


def test_neither_it_nor_its_document_can_be_removed(device):
    kept = kept_from(device, word_exhibit())
    with pytest.raises(RefusedError, match="never be removed"):
        remove_document(device.pk, kept.document.sha256, INES, is_confirmed=True)
    with pytest.raises(PermanentRecordError):
        kept.delete()
    pieces = DocumentPiece.objects.all()
    for attempt in (ReportElsewhere.objects.all().delete, pieces.delete, lambda: pieces.update(data=b"")):
        with pytest.raises(DatabaseError, match="permanent"), transaction.atomic():
            attempt()


def test_the_tab_makes_no_more_queries_for_more_of_them(device, tab):
    counts = []
    for row in (WIFI, MISPRINTED, TOO_STRONG):
        kept_from(device, word_exhibit(row))
        tab()
        with CaptureQueriesContext(connection) as queries:
            tab()
        counts.append(len(queries))
    assert len(set(counts)) == 1


def test_through_the_api(device, api):  # noqa: F811
    sha256 = attached(device, word_exhibit(TOO_STRONG))
    path = f"/devices/{device.pk}/issued-elsewhere"
    made = api.post(path, {"document": sha256}).json()
    assert (made["number"], made["issued_on"], made["reviewed_here"]) == ("ACME-21-0042", "2021-09-21", False)
    assert (made["check"]["conclusion"], made["check"]["stated"]) == ("turns", COMPLIES)
    corrected = api.patch(f"{path}/{sha256}", {"issued_on": None}).json()
    assert (corrected["number"], corrected["issued_on"]) == ("ACME-21-0042", None)
    assert api.post(f"{path}/{sha256}/check", {"rules": "mars"}).status_code == 422
    assert api.post(f"{path}/{sha256}/check", {"rules": "fcc-d04"}).json()["check"]["rules"] == "fcc-d04"
    assert [each["document"] for each in api.get(path).json()] == [sha256]
    assert api.get(f"/devices/{device.pk}/reports").json() == []
    assert "no such document" in api.post(path, {"document": "0" * 64}).json()["message"]
