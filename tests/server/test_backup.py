import contextlib
import json
import sqlite3
import zipfile
from concurrent.futures import ThreadPoolExecutor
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


@pytest.mark.parametrize(
    ("source", "target"), [("sqlite", "sqlite"), ("sqlite", "postgresql"), ("postgresql", "postgresql")]
)
def test_everything_comes_back(install, source, target, tmp_path):
    old, new, file = install(source), install(target), tmp_path / "lab.backup"
    old.run("load_sample")
    old.add_users({"engineer": "Engineer"})
    old.run("backup", file)
    new.run("restore", file)
    assert json.loads(new.python(EVERYTHING)) == json.loads(old.python(EVERYTHING))
    with new.serving() as server:
        assert Client(server.url, "engineer").create(payload(3)) == "/devices/2/"
    assert "holds devices" in new.run("restore", file, check=False).stderr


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
    old, new, file = install("sqlite"), install("sqlite"), tmp_path / "lab.backup"
    old.run("migrate")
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
    new.run("migrate")
    new.add_users({"kept": "Engineer"})
    before = new.python(EVERYTHING)
    for content in (whole[: len(whole) // 2], flipped, b"", (tmp_path / "foreign").read_bytes(), file.read_bytes()):
        file.write_bytes(content)
        done = new.run("restore", file, check=False)
        assert (done.returncode, "Traceback" in done.stderr) == (1, False)
    assert new.python(EVERYTHING) == before


@pytest.mark.parametrize("file", sorted(Path(__file__).parent.glob("released/*.backup")), ids=lambda file: file.stem)
def test_what_a_release_stored_still_opens(site, file):
    site.run("restore", file)
    assert "Issued reports checked: 1. All verify." in site.run("verify_reports").stdout
    site.add_users({"engineer": "Engineer"})
    with site.serving() as server:
        client = Client(server.url, "engineer")
        assert len(client.editor_data("/devices/1/")["results"]) == 24
        assert all(client.get(path).status_code == 200 for path in ("/reports/1/", "/devices/1/history/"))
