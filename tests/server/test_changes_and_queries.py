"""A permissive change and a query on what an earlier release issued, through a backup and a restore."""

import json

import pytest

from tests.server.test_backup import EVERYTHING
from tests.server.test_released import RELEASED

CHANGE = """
import json
from evaluations.models import Report
from evaluations.records.devices.changes import Actor
from evaluations.records.documents.store import keep_document
from evaluations.records.reports import permissive_steps, queries
from evaluations.records.reports.all_markets import submit_ready
ines = Actor(None, "Ines")
rows = []
for first in list(Report.objects.standing_as("issued")):
    described = permissive_steps.Described("A new case", [first.pk])
    changed = permissive_steps.start_change(first.evaluation.device, described, ines)
    (change,) = submit_ready(changed.pk, changed.version, ines)[0][0].snapshot["permissive_changes"]
    rows += [change["inputs"] + [row for row in change["results"] if row["change"]]]
letter = queries.Written("Why?", None, keep_document(b"Dear lab").sha256, "letter.txt")
queries.record_reply(queries.record_query(first, "Acme TCB", "RT-7", letter, ines), "reply", letter, ines)
print(json.dumps(rows))
"""
TAMPER = """
from django.db import DatabaseError
from evaluations.models import Query, Reply
for model in (Query, Reply):
    try:
        model.objects.update(text="")
    except DatabaseError as error:
        print("permanent" in str(error))
"""


@pytest.mark.parametrize(
    ("released", "target"), [("1.0.0", "sqlite"), ("1.1.0-documents", "postgresql"), ("1.1.0-surveys", "sqlite")]
)
def test_an_earlier_report_is_the_same_as_its_copy_and_all_comes_back(install, released, target, tmp_path):
    old = install("sqlite", after="migrate")
    old.run("restore", RELEASED / f"{released}.backup")
    differences = json.loads(old.python(CHANGE))
    assert differences
    assert differences == [[]] * len(differences)

    new = install(target, after="migrate")
    old.run("backup", tmp_path / "lab.backup")
    new.run("restore", tmp_path / "lab.backup")
    restored, stored = (json.loads(site.python(EVERYTHING)) for site in (new, old))
    for name in ("PermissiveChange", "Query", "Reply", "DocumentPiece"):
        assert restored[f"evaluations.{name}"] == stored[f"evaluations.{name}"] != []
    assert new.python(TAMPER).split() == ["True", "True"]
