"""A report that was issued elsewhere, through a backup and a restore."""

import json

import pytest

from tests.old_reports import TOO_STRONG, word_exhibit
from tests.server.test_backup import EVERYTHING
from tests.server.test_released import RELEASED

KEEP = """
from evaluations.models import Device
from evaluations.records.devices.changes import Actor
from evaluations.records.devices.filing import attach_files
from evaluations.records.reports.elsewhere import mark_elsewhere
ines = Actor(None, "Ines")
device = Device.objects.filter(archived=False).first()
(filed,) = attach_files(device.pk, [("old.docx", open({path!r}, "rb"))], "other", ines)
mark_elsewhere(device.pk, filed.attachment.document.sha256, ines)
"""
TAMPER = """
from django.db import DatabaseError
from evaluations.models import DocumentPiece, ReportElsewhere
for rows in (ReportElsewhere.objects.all(), DocumentPiece.objects.exclude(document__issued_elsewhere=None)):
    try:
        rows.delete()
    except DatabaseError as error:
        print("permanent" in str(error))
print(ReportElsewhere.objects.update(number="A-1"))
"""


@pytest.mark.parametrize("target", ["sqlite", "postgresql"])
def test_it_comes_back_whole_and_guarded(install, target, tmp_path):
    (tmp_path / "old.docx").write_bytes(word_exhibit(TOO_STRONG))
    old = install("sqlite", after="migrate")
    old.run("restore", RELEASED / "1.0.0.backup")
    old.python(KEEP.format(path=str(tmp_path / "old.docx")))
    old.run("backup", tmp_path / "lab.backup")

    new = install(target, after="migrate")
    new.run("restore", tmp_path / "lab.backup")
    restored, stored = (json.loads(site.python(EVERYTHING)) for site in (new, old))
    for name in ("ReportElsewhere", "DocumentPiece"):
        assert restored[f"evaluations.{name}"] == stored[f"evaluations.{name}"]
    assert [row["conclusion"] for row in restored["evaluations.ReportElsewhere"]] == ["turns"]
    assert new.python(TAMPER).split() == ["True", "True", "1"]
