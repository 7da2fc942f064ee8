"""What earlier releases stored. Each file in `released/` was written by the release that it is named after."""

import contextlib
import hashlib
import io
import sqlite3
import zipfile
from pathlib import Path

import pytest
import requests

from scripts.installation import Client
from tests.filed import opened

RELEASED = Path(__file__).with_name("released")
USERS = {"engineer": "Engineer", "reviewer": "Reviewer"}
COPY = """
from django.contrib.auth.models import User
from evaluations.models import Report
from evaluations.records.review import Actor, is_own_work
report = Report.objects.get(state="in_review")
print(is_own_work(report, Actor.of(User.objects.get(username="author"))))
"""
STORED = """
from evaluations.models import Device
from evaluations.records.devices.record import load
print([(device.version, load(device), device.citations.count()) for device in Device.objects.order_by("id")])
"""
WITH_A_COIL = """
from dataclasses import replace
from evaluations.records.devices.changes import Actor, Cause, change_device
from evaluations.records.devices.record import load_inputs
from evaluations.records.samples.invented import charger
from evaluations.rules.inputs import Group
def edit(record):
    groups = (*record.device.groups, Group(("Wi-Fi", "Qi coil")))
    return replace(record, device=replace(record.device, coils=charger().device.coils, groups=groups))
stored = load_inputs(change_device(1, None, edit, Cause(Actor(None, "A test"), "Edited")))
print(len(stored.coils[0].readings), len(stored.groups) == 3)
"""


@pytest.fixture
def first_command():
    """None, so that each file comes to an empty installation."""


def issued_pdfs(file, folder):
    with (
        zipfile.ZipFile(file) as archive,
        contextlib.closing(sqlite3.connect(archive.extract("database.sqlite3", folder))) as old,
    ):
        return dict(old.execute("SELECT id, pdf FROM evaluations_report WHERE state = 'issued'"))


def assert_whole(site, pdfs):
    with site.serving() as server:
        site.add_users(USERS)
        client = Client(server.url, "engineer")
        assert len(client.editor_data("/devices/1/")["results"]) == 24
        assert {pk: client.get(f"/reports/{pk}/report.pdf").content for pk in pdfs} == pdfs
        paths = ("/reports/1/", "/reports/1/report.docx", "/devices/1/history/")
        assert all(client.get(path).status_code == 200 for path in paths)
    assert f"Issued reports checked: {len(pdfs)}. All verify." in site.run("verify_reports").stdout


@pytest.mark.parametrize("file", sorted(RELEASED.glob("*.backup")), ids=lambda file: file.stem)
def test_a_released_backup_opens_whole(site, file, tmp_path):
    site.run("restore", file)
    assert_whole(site, issued_pdfs(file, tmp_path))


def test_released_documents_sources_and_mappings_open(site):
    site.run("restore", RELEASED / "1.1.0-documents.backup")
    site.add_users(USERS)
    letter = b"Declaration\nAntenna gain: 1.5 dBi\n"
    with site.serving() as server:
        client = Client(server.url, "engineer")
        assert client.get(f"/devices/2/documents/{hashlib.sha256(letter).hexdigest()}/").content == letter
        for path in ("/devices/2/documents/", "/reports/2/"):
            page = client.get(path).text
            assert "bench.csv" in page
            assert "letter.txt" in page
        table = {"text": "Mode,Frequency (MHz),Pegel X\nGFSK,2440,2.0", "distance_mm": "5"}
        assert 'id="confirm"' in client.post("/devices/import/", table).json()["html"]


def test_released_stationery_tokens_and_keys_still_serve(site):
    site.run("restore", RELEASED / "1.1.0-stationery.backup")
    token = {"Authorization": "Bearer rflab_only-for-a-throwaway-server", "Idempotency-Key": "job-1"}
    modes = [{"name": "GFSK", "channels": [{"frequency_mhz": 2440, "tune_up": "0~1"}]}]
    device = {"fcc_id": "2ABCD-KEPT", "radios": [{"name": "BLE", "distance_mm": 5, "gain_dbi": 0, "modes": modes}]}
    with site.serving() as server:
        word = requests.get(f"{server.url}/api/v1/reports/3/report.docx", headers=token)
        again = requests.post(f"{server.url}/api/v1/devices", json={"device": device}, headers=token)
    assert (again.status_code, again.json()["id"]) == (200, 3)
    # The lab has had another name, logo and template since the issue.
    with zipfile.ZipFile(io.BytesIO(word.content)) as parts:
        text = parts.read("word/document.xml").decode()
    assert ("Former Labs R-10" in text, "Present Labs" in text) == (True, False)


def test_released_surveys_housings_and_pictures_open(site):
    site.run("restore", RELEASED / "1.1.0-surveys.backup")
    site.add_users(USERS)
    with site.serving() as server:
        client = Client(server.url, "engineer")
        assert "All six conditions hold" in client.get("/devices/2/results/").text
        assert "separate units" in client.get("/devices/3/results/").text
        word = client.get("/reports/2/report.docx")
    with zipfile.ZipFile(io.BytesIO(word.content)) as parts:
        assert "The probe above the pad" in parts.read("word/document.xml").decode()
        assert any(name.startswith("word/media/") for name in parts.namelist())


def test_a_released_filing_library_and_old_job_open(site):
    site.run("restore", RELEASED / "1.1.0-filing.backup")
    site.add_users(USERS)
    shown = {
        "/reports/2/": "Which antenna was tested?",
        "/devices/6/reports/": "A new antenna",
        "/devices/7/results/": "must not exceed 7.0 dBi in the Band 4",
        "/where-used/library/1/": "/reports/3/",
        "/devices/8/reports/": "ACME-21-0042",
        "/old-jobs/": "2021-0042",
    }
    with site.serving() as server:
        client = Client(server.url, "engineer")
        assert [path for path, text in shown.items() if text not in client.get(path).text] == []
        filing = client.get("/devices/5/filing.zip").content
    assert len(opened(filing)[0]) == 3


def test_a_released_database_is_upgraded_with_its_copies_and_its_admin_log(site, tmp_path):
    file = RELEASED / "1.0.0-copies.backup"
    pdfs = issued_pdfs(file, tmp_path)
    if site.database_url:
        site.run("restore", file)
        site.run("migrate", "evaluations", "0003")
    else:
        (site.folder / "data").mkdir()
        (tmp_path / "database.sqlite3").rename(site.folder / "data/rflab.sqlite3")
    assert_whole(site, pdfs)
    assert site.python(COPY) == "True"
    site.python("from django.contrib.auth.models import User; User.objects.get(username='former-admin').delete()")
    with site.serving() as server:
        client = Client(server.url, "reviewer")
        assert "The file prints 28.3" in client.get("/devices/2/results/").text
        assert "Name: the old and new values were not kept" in client.get("/audit-trail/?person=former-admin").text


def test_after_a_restore_no_number_is_given_without_a_warning(site):
    assert "could be given out again. The next is 3." in site.run("restore", RELEASED / "1.0.0-copies.backup").stdout
    site.add_users(USERS)
    site.python("from django.contrib.auth.models import User; User.objects.update(is_staff=True, is_superuser=True)")
    with site.serving() as server:
        client = Client(server.url, "reviewer")
        assert "could be given out again" in client.get("/reports/3/").text
        assert client.issue("/reports/3/").status_code == 302
        assert "Acknowledged: The records were restored" in client.get("/devices/2/history/").text

        report = client.submit("/devices/2/", 1)
        lab = {"name": "Lab", "paper": "A4", "number_pattern": "{seq}", "next_number": 4, "initial-next_number": 4}
        for checked, is_warned in (("", True), ("on", False)):
            assert client.post("/admin/evaluations/lab/1/change/", lab | {"number_checked": checked}).status_code == 302
            assert ("could be given out again" in client.get(report).text) is is_warned


def test_a_database_from_before_coils_is_upgraded_and_takes_one(site, tmp_path):
    file = RELEASED / "1.1.0-documents.backup"
    site.run("restore", file)
    before = site.python(STORED)
    site.run("migrate", "evaluations", "0027")
    assert_whole(site, issued_pdfs(file, tmp_path))
    assert site.python(STORED) == before
    assert site.python(WITH_A_COIL) == "15 True"
