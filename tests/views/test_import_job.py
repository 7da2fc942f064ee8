import re
from urllib.parse import unquote

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from evaluations.models import Channel, Document, Report
from evaluations.records.devices.record import load
from tests.builders import pdf_text
from tests.reader.reports import pdf_of, report
from tests.views.job_page import JobPage

HEAD = "Radio,Frequency (MHz),Tune-up (dBm),Gain (dBi)\n"
BLE = HEAD + "BLE,2402,3,1\nBLE,2480,4,1"
NFC = HEAD + "NFC,13.56,0,0"
LORA = HEAD + "LoRa,915,5,2"
PHOTO = b"\xff\xd8\xff a photo"


@pytest.fixture
def client(engineer, as_user):
    return as_user(engineer)


@pytest.fixture
def job(client):
    return JobPage(client)


def sources(device, field):
    return dict(device.citations.filter(field=field).values_list("value", "attachment__name"))


def test_each_document_is_kept_with_its_kind_and_cited_for_its_own_figures(job):
    job.add("ble.csv", BLE, kind="test-report", mapping='{"regions": []}')
    job.add("nfc.csv", NFC, kind="declaration")
    job.fields["text"] = LORA
    assert "Found 3 radios and 4 channels" in job.text()
    device = job.confirm()
    kinds = {"ble.csv": "test-report", "nfc.csv": "declaration", "Pasted text.txt": "other"}
    assert dict(device.attachments.values_list("name", "kind")) == kinds
    assert sources(device, "tune_up") == {"3": "ble.csv", "4": "ble.csv", "0": "nfc.csv", "5": "Pasted text.txt"}


def test_an_answer_is_of_one_document_and_the_page_moves_on_to_the_next_that_asks(job):
    first = job.add("a.csv", "Radio,Frequency (MHz),Power\nBLE,2402,3")
    second = job.add("b.csv", "Radio,Frequency (MHz),Power\nLoRa,915,4")
    job.fields["shown"] = first
    job.answer(first, **{"column-0-2": "Tune-up maximum (mW)"})
    assert f'data-shown="{second}"' in job.html()
    assert job.digest() is None
    job.fields["stays"] = "yes"
    assert f'data-shown="{first}"' in job.html()
    job.answer(second, **{"column-0-2": "Tune-up maximum (dBm)"})
    job.confirm()
    assert set(Channel.objects.values_list("tune_up", flat=True)) == {"3 mW", "4"}


def test_an_answer_loads_no_file_again(job):
    job.add("ble.csv", BLE)
    job.add("photo.jpg", PHOTO)
    job.html()
    with CaptureQueriesContext(connection) as queries:
        job.html()
    assert [query for query in queries if "documentpiece" in query["sql"]] == []
    assert len([query for query in queries if "document" in query["sql"]]) == 3


@pytest.mark.parametrize(("content", "cause"), [(PHOTO, "a picture"), (b"%PDF-1.7", "damaged")])
def test_a_file_that_cannot_be_read_is_attached_and_the_reviewer_is_warned(job, client, content, cause):
    job.add("ble.csv", BLE)
    job.add("other", content)
    assert all(part in job.text() for part in ("Not read", cause, "1 document is not read"))
    job.fields["fcc_id"] = "ABC1"
    device = job.confirm()
    assert device.attachments.count() == 2
    review = client.post(f"{device.get_absolute_url()}fcc/submit/", {"version": device.version}).url
    assert "From “other”. It was attached, and not read." in client.get(review).text


def test_a_photo_can_be_read_by_hand_and_a_file_that_does_not_open_cannot(job):
    photo = job.add("label.jpg", PHOTO)
    job.add("cut off.pdf", b"%PDF-1.7")
    assert set(re.findall(r'data-maps="(\w+)"', job.html())) == {photo}


def test_a_table_with_a_bad_row_stops_the_job_until_it_is_only_attached(job):
    job.add("ble.csv", BLE)
    bad = job.add("lora.csv", HEAD + "LoRa,915,high,2")
    assert job.digest() is None
    assert "“lora.csv” needs you first" in job.text()
    job.answer(bad, only_attached="yes")
    device = job.confirm()
    assert device.radios.get().name == "BLE"
    assert "not read" in device.imports.get(file_name="lora.csv").set_aside[0]


def test_an_answer_that_spoils_a_document_does_not_leave_it_out(job):
    job.add("ble.csv", BLE)
    job.add("lora.csv", LORA, pages="2")
    assert job.digest() is None


def test_attachments_alone_make_no_device_but_may_join_one(job, client, device):
    job.add("front.jpg", PHOTO)
    job.add("back.jpg", PHOTO + b" too")
    assert "No document gives a channel" in job.text()
    before = load(device)
    into = JobPage(client, device)
    into.add("front.jpg", PHOTO)
    assert load(into.confirm()) == before
    assert device.attachments.get().name == "front.jpg"


def test_two_files_of_one_name_are_told_apart(job):
    job.add("power.csv", BLE)
    job.add("power.csv", NFC)
    assert sources(job.confirm(), "tune_up") == {"3": "power.csv", "4": "power.csv", "0": "power (2).csv"}


def test_never_together_is_not_said_of_a_radio_that_a_later_document_brings(job):
    job.fields |= {"together": "never", "together_for": [job.add("ble.csv", BLE), job.add("nfc.csv", NFC)]}
    assert 'value="never" checked' in job.html()
    job.add("lora.csv", LORA)
    assert not job.confirm().never_together


def test_a_group_outlasts_a_new_name_in_one_document(job):
    ble = job.add("ble.csv", BLE)
    nfc = job.add("nfc.csv", NFC)
    job.add("lora.csv", LORA)
    job.fields |= {"together": "groups", "group-0": [f"{ble}/radio:BLE", f"{nfc}/radio:NFC"]}
    job.answer(nfc, **{"radio:NFC": "Reader"})
    [group] = load(job.confirm()).device.groups
    assert group.radios == ("BLE", "Reader")


def test_a_document_that_was_cleared_away_is_named(job):
    job.add("ble.csv", BLE)
    Document.objects.all().delete()
    assert "“ble.csv” is no longer on the server" in job.text()


def test_check_an_exhibit_opens_no_kept_document(job, client):
    job.add("ble.csv", BLE)
    assert "2480" not in client.post("/check/", job.fields).json()["html"]


def test_an_exports_group_follows_a_new_name_beside_another_document(job, client):
    job.fields |= {"text": BLE + "\nNFC,13.56,0,0", "together": "all"}
    exported = client.get(reverse("export", args=[job.confirm().pk, "fcc", "csv"])).content
    again = JobPage(client)
    again.add("export.csv", exported, **{"radio:NFC": "Reader"})
    again.add("lora.csv", LORA)
    assert [group.radios for group in load(again.confirm()).device.groups] == [("BLE", "Reader")]


def test_a_disagreement_shows_both_cells_and_one_answer_settles_it(job):
    job.add("report.csv", BLE)
    job.add("antenna.txt", "Chip antenna, data sheet\nPeak gain\t2.5 dBi")
    asked = job.html()
    assert re.findall(r"<mark>(.*?)</mark>", asked) == ["2.5 dBi", "1"]
    assert job.digest() is None
    job.fields[re.search(r'data-field="(settled:\w+)"', asked)[1]] = "report.csv"
    device = job.confirm()
    assert sources(device, "gain_dbi") == {"1": "report.csv"}
    assert "settled for 1 dBi" in " ".join(device.imports.get(file_name="report.csv").interpreted)


@pytest.mark.parametrize(
    ("sent", "kept"),
    [
        ("x" * 300 + ".csv", "x" * 179 + "…" + "x" * 16 + ".csv"),
        ("jobs/7/two\nlines\x00\x07.csv", "two lines.csv"),
        ("the %22final%22 one.csv", 'the "final" one.csv'),
    ],
)
def test_no_name_stops_a_file_from_being_imported(job, sent, kept):
    job.add(sent, BLE)
    assert job.confirm().attachments.get().name == kept


def test_a_download_has_its_name_in_any_script(job, client):
    name = "R&D ใบรับรอง प्रमाणपत्र.csv"
    sha256 = job.add(name, BLE)
    response = client.get(reverse("document", args=[job.confirm().pk, sha256]))
    assert unquote(response["Content-Disposition"]).endswith(name)


def submitted(client, device):
    device.refresh_from_db()
    return client.post(f"{device.get_absolute_url()}fcc/submit/", {"version": device.version}).url


def test_a_report_is_issued_though_no_font_can_print_a_documents_name(job, client, reviewer, as_user):
    job.add("odd \U0010fffd name.csv", BLE)
    job.fields["fcc_id"] = "ABC1"
    review = submitted(client, job.confirm())
    as_user(reviewer).post(f"{review}decide/", {"decision": "issue", "acknowledged": "on"})
    text = pdf_text(bytes(Report.objects.get(state="issued").pdf))
    assert "odd ? name.csv" in text
    assert "font" not in text


def test_a_report_that_has_made_a_device_says_so_before_it_makes_another(job):
    job.add("ble.csv", BLE)
    job.add("antenna.txt", "The antenna gain is 1 dBi.")
    job.fields["fcc_id"] = "ABC1"
    assert "already a document" not in job.text()
    job.confirm()
    assert job.text().count("It is already a document of ABC1") == 1


def test_a_revision_that_was_replaced_is_called_out_of_date(job, client):
    job.add("ble.csv", BLE)
    device = job.confirm()
    revising = JobPage(client, device)
    revising.add("ble.csv", BLE.replace("2480,4", "2480,5"))
    assert "out of date" not in revising.text()
    revising.confirm()
    again = JobPage(client, device)
    again.add("old.csv", BLE)
    assert "It is out of date: “ble.csv” replaced it" in again.text()


def test_a_disputed_distance_is_the_radios_and_counts_no_channels(job):
    job.add("ble.csv", "Radio,Frequency (MHz),Tune-up (dBm),Distance (mm)\nBLE,2402,3,5\nBLE,2480,3,5")
    job.add("letter.txt", "We declare that the separation distance is 20 cm.")
    assert "BLE: head and body distance. The sources disagree." in job.text()


def test_a_band_that_a_report_describes_and_lacks_is_a_warning_until_the_device_has_it(job, client):
    results = "Mode|Frequency (MHz)|Output power (dBm)\n802.11b|2412|3.1"
    job.add("report.pdf", pdf_of(report(results, "Operating frequency|2412-2462 MHz, 5180-5240 MHz")))
    device = job.confirm()
    assert [finding["code"] for finding in device.import_findings] == ["left-out"]
    assert "also names 5180–5240 MHz" in device.import_findings[0]["message"]
    second = JobPage(client, device)
    second.add("5 GHz.csv", HEAD + "U-NII,5200,3,1")
    assert second.confirm().import_findings == []
