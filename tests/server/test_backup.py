import contextlib
import json
import sqlite3
import zipfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path
from threading import Event

import pytest

from scripts.installation import Client, payload

EVERYTHING = """
import hashlib, json
from django.apps import apps
def plain(value):
    return hashlib.sha256(value).hexdigest() if isinstance(value, bytes | memoryview) else str(value)
print(json.dumps({
    model._meta.label: list(model.objects.order_by("pk").values())
    for model in apps.get_models(include_auto_created=True) if model.__name__ not in ("Session", "Draft")
}, default=plain))
"""
WITHDRAW = """
from evaluations.models import Report
from evaluations.records.audit import lab_history
from evaluations.records.reports import review
review.withdraw_issued(Report.objects.get(), lab_history.COMMAND_LINE, "Only a sample")
lab_history.catch_up()
"""
ATTACH = """
import io, random
from evaluations.records.devices.changes import Actor
from evaluations.records.devices.filing import attach_files
file = io.BytesIO(random.Random(1).randbytes({size_bytes}))
attach_files(1, [("report.pdf", file)], "test-report", Actor(None, "Ines"))
"""
PICTURE = """
import io
from PIL import Image
from evaluations.records.devices.changes import Actor
from evaluations.records.devices.picturing import Sent, add_pictures
file = io.BytesIO()
Image.new("RGB", (40, 30), "red").save(file, "PNG")
assert add_pictures(1, [Sent("top.png", io.BytesIO(file.getvalue()), "Top")], Actor(None, "Ines"))[0].is_new
"""
HOLD = """
from evaluations.models import Document, Report
from evaluations.records.reports.cited_documents import hold_documents
hold_documents(Report.objects.get(), [Document.objects.get().sha256])
"""


@pytest.mark.parametrize(
    ("source", "target"), [("sqlite", "sqlite"), ("sqlite", "postgresql"), ("postgresql", "postgresql")]
)
def test_everything_comes_back(install, source, target, tmp_path):
    old, new, file = install(source, after="load_sample"), install(target), tmp_path / "lab.backup"
    old.add_users({"engineer": "Engineer"})
    old.python(WITHDRAW + ATTACH.format(size_bytes=2_500_000) + HOLD + PICTURE)
    old.run("backup", file)
    new.run("restore", file, "--next-number", 1)
    restored, stored = json.loads(new.python(EVERYTHING)), json.loads(old.python(EVERYTHING))
    assert restored["evaluations.LabChange"].pop()["action"] == "Restored a backup"
    assert restored == stored
    with new.serving() as server:
        assert Client(server.url, "engineer").create(payload(3)) == "/devices/2/"
    assert "holds devices" in new.run("restore", file, check=False).stderr


def test_a_lab_moves_to_postgresql_and_back(install, tmp_path):
    file = Path(__file__).with_name("released") / "1.1.0-stationery.backup"
    states = []
    for kind in ("sqlite", "postgresql", "sqlite"):
        site = install(kind, after="migrate")
        site.run("restore", file, "--next-number", 11)
        states.append(json.loads(site.python(EVERYTHING)))
        # Each restore adds to it.
        del states[-1]["evaluations.LabChange"]
        file = tmp_path / f"{len(states)}.backup"
        site.run("backup", file)
    first, there, back = states
    assert there == first
    assert back == first
    kept = ("DocumentPiece", "Citation", "CitedDocument", "RememberedMapping", "Stationery", "DoneRequest", "ApiToken")
    assert [name for name in kept if not back[f"evaluations.{name}"]] == []


def test_a_backup_taken_during_saves_is_consistent(site, install, tmp_path):
    done = Event()

    def keep_saving():
        version = 1
        while not done.is_set():
            client.save(path, payload(3 + version % 50, version, product=str(3 + version % 50))).raise_for_status()
            version += 1

    with site.serving() as server, ThreadPoolExecutor(1) as pool:
        site.add_users({"engineer": "Engineer"})
        client = Client(server.url, "engineer")
        path = client.create(payload(3, product="3"))
        saving = pool.submit(keep_saving)
        try:
            site.run("backup", tmp_path / "lab.backup")
        finally:
            done.set()
        saving.result()
    copy = install("sqlite")
    copy.run("restore", tmp_path / "lab.backup")
    rows = json.loads(copy.python(EVERYTHING))
    (device,), (evaluation,) = rows["evaluations.Device"], rows["evaluations.Evaluation"]
    assert device["version"] == len(rows["evaluations.Change"]) > 1
    assert int(device["product"]) == len(rows["evaluations.Channel"]) == len(evaluation["summary"]["results"])


def test_a_bad_file_is_refused_and_changes_nothing(install, tmp_path):
    old, new, file = install("sqlite", after="migrate"), install("sqlite", after="migrate"), tmp_path / "lab.backup"
    old.run("backup", file)
    whole = file.read_bytes()
    with zipfile.ZipFile(tmp_path / "foreign", "w") as foreign:
        foreign.writestr("manifest.json", "[]")
    assert "left alone" in old.run("backup", tmp_path / "foreign", check=False).stderr
    with contextlib.closing(sqlite3.connect(old.folder / "data/rflab.sqlite3")) as database, database:
        database.execute(
            "INSERT INTO django_migrations (app, name, applied) VALUES ('evaluations', '9999_x', '2030-01-01')"
        )
    old.run("backup", file)
    flipped = whole[:5000] + bytes([whole[5000] ^ 1]) + whole[5001:]
    new.add_users({"kept": "Engineer"})
    before = new.python(EVERYTHING)
    for content in (whole[: len(whole) // 2], flipped, b"", (tmp_path / "foreign").read_bytes(), file.read_bytes()):
        file.write_bytes(content)
        done = new.run("restore", file, check=False)
        assert (done.returncode, "Traceback" in done.stderr) == (1, False)
    assert new.python(EVERYTHING) == before


@pytest.fixture
def first_command(request):
    return "load_sample" if "last_night" in request.fixturenames else "migrate"


@pytest.fixture
def last_night(site, tmp_path):
    """A good backup of the sample."""
    site.run("backup", tmp_path / "lab.backup")
    return tmp_path / "lab.backup"


def refused_backup(site, file):
    before, done = file.read_bytes(), site.run("backup", file, check=False)
    assert (done.returncode, done.stdout, "Traceback" in done.stderr) == (1, "", False)
    assert file.read_bytes() == before
    return done.stderr


@pytest.mark.parametrize("site", ["sqlite"], indirect=True)
def test_a_damaged_page_never_replaces_a_good_backup(site, last_night):
    path = site.folder / "data/rflab.sqlite3"
    with contextlib.closing(sqlite3.connect(path)) as database:
        pages = dict(database.execute("SELECT name, rootpage FROM sqlite_master"))
        (size,) = database.execute("PRAGMA page_size").fetchone()
    whole = path.read_bytes()
    for name in ("evaluations_report", "evaluations_channel", "report_number_once", "django_session"):
        start = (pages[name] - 1) * size
        path.write_bytes(whole[:start] + bytes(size) + whole[start + size :])
        assert "The database is damaged" in refused_backup(site, last_night)
    path.write_bytes(whole.replace(b"Loaded the sample", b"Loaded th\xff sample"))
    assert "a value in evaluations_change cannot be read" in refused_backup(site, last_night)


def test_a_damaged_pdf_never_replaces_a_good_backup(site, last_night):
    on_table = " ON evaluations_report" if site.database_url else ""
    site.python(
        "from django.db import connection; from evaluations.models import Report;"
        f"connection.cursor().execute('DROP TRIGGER evaluations_report_no_update{on_table}');"
        "Report.objects.update(pdf=b'rot')"
    )
    assert "The stored PDF of SAMPLE-1 is damaged" in refused_backup(site, last_night)
    assert zipfile.is_zipfile(f"{last_night}.damaged")


@pytest.mark.parametrize("site", ["sqlite"], indirect=True)
def test_a_damaged_document_never_replaces_a_good_backup(site, last_night, install):
    rot = "from evaluations.models import DocumentPiece; DocumentPiece.objects.filter(position=1).delete()"
    # Far more than the empty tables take, which deflate well.
    site.python(ATTACH.format(size_bytes=20_000_000) + rot)
    assert "The kept copy of “report.pdf” is damaged" in refused_backup(site, last_night)
    with zipfile.ZipFile(last_night) as records, zipfile.ZipFile(f"{last_night}.damaged") as documents:
        packed = [archive.getinfo("database.sqlite3").compress_type for archive in (records, documents)]
    assert packed == [zipfile.ZIP_DEFLATED, zipfile.ZIP_STORED]
    restored = install("sqlite", after="migrate").run("restore", f"{last_night}.damaged")
    assert "Warning: The kept copy of “report.pdf” is damaged" in restored.stdout


@pytest.mark.parametrize("site", ["sqlite"], indirect=True)
def test_a_damaged_picture_never_replaces_a_good_backup(site, last_night):
    site.python(PICTURE + "from evaluations.models import DocumentPiece; DocumentPiece.objects.update(data=b'rot')")
    assert "The kept copy of “top.png” is damaged" in refused_backup(site, last_night)
    # Only a report has it now.
    site.python(HOLD + "from evaluations.models import Picture; Picture.objects.all().delete()")
    assert "The kept copy of" in refused_backup(site, last_night)


def test_a_full_disk_is_named_and_leaves_nothing_behind(site, last_night):
    cramped = replace(site, command=("bash", "-c", 'ulimit -f 100; exec "$@"', "-", *site.command))
    assert f"There is no room in {last_night.parent}" in refused_backup(cramped, last_night)
    assert list(last_night.parent.iterdir()) == [last_night]


@pytest.mark.parametrize("site", ["sqlite"], indirect=True)
def test_a_backup_with_a_report_that_the_database_lacks_is_kept(site, last_night):
    assert site.run("backup", last_night).stderr == ""
    other = Path(__file__).with_name("released").joinpath("1.0.0.backup").read_bytes()
    last_night.write_bytes(other)
    assert "that this database lacks" in site.run("backup", last_night).stderr
    assert [each.read_bytes() for each in last_night.parent.glob("*.before-*")] == [other]


@pytest.mark.parametrize("site", ["sqlite"], indirect=True)
def test_a_restore_keeps_the_history_of_the_settings_that_it_replaces(install, last_night):
    new = install("sqlite", after="migrate")
    new.run("createsuperuser", "--username", "first", "--email", "", "--noinput")
    assert "must be from 1" in new.run("restore", last_night, "--next-number", 2**31, check=False).stderr
    assert "Warning" not in new.run("restore", last_night, "--next-number", 8).stdout
    rows = json.loads(new.python(EVERYTHING))
    assert [each["action"] for each in rows["evaluations.LabChange"] if each["subject"] == "first"] == [
        "Added",
        "Removed",
    ]
    assert rows["evaluations.Lab"][0]["next_number"] == 8
