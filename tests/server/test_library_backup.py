"""The library through a backup and a restore."""

import json

import pytest

from tests.server.test_backup import EVERYTHING

STOCK = """
from datetime import timedelta
from django.utils import timezone
from evaluations.models import Document
from evaluations.records.devices.changes import Actor
from evaluations.records.documents.sweeping import sweep
from evaluations.records.library import revisions
from tests.shelved import module
first = revisions.check(revisions.create(module(), Actor(None, "Ines")), 1, Actor(None, "Omar"))
revisions.revise(first.item, "A new grant", Actor(None, "Ines"))
Document.objects.update(uploaded_at=timezone.now() - timedelta(days=30))
sweep()
"""
TAMPER = """
from django.db import DatabaseError
from evaluations.models import DocumentPiece, LibraryDocument, LibraryRevision
changes = {LibraryRevision: {"reason": ""}, LibraryDocument: {"name": ""}, DocumentPiece: {"data": b""}}
for model, values in changes.items():
    try:
        model.objects.update(**values)
    except DatabaseError as error:
        print("permanent" in str(error))
print(LibraryRevision.objects.filter(number=2).update(reason="A draft can change"))
"""


@pytest.mark.parametrize("target", ["sqlite", "postgresql"])
def test_the_library_comes_back_with_its_documents_and_its_guards(install, target, tmp_path):
    old = install("sqlite", after="migrate")
    old.python(STOCK)
    old.run("backup", tmp_path / "lab.backup")
    new = install(target, after="migrate")
    new.run("restore", tmp_path / "lab.backup")
    restored, stored = (json.loads(site.python(EVERYTHING)) for site in (new, old))
    for name in ("LibraryItem", "LibraryRevision", "LibraryDocument", "DocumentPiece"):
        assert restored[f"evaluations.{name}"] == stored[f"evaluations.{name}"] != []
    assert new.python(TAMPER).split() == ["True", "True", "True", "1"]
