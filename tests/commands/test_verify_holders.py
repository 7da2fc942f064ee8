"""`verify_reports` names a damaged document that no device has."""

import io

import pytest
from django.core.management import CommandError, call_command

from evaluations.models import DocumentPiece
from evaluations.old_jobs.adding import add_zip
from evaluations.records.devices.changes import Actor
from evaluations.records.library import revisions
from tests.old_jobs.archives import zip_upload
from tests.shelved import module


def test_it_names_the_old_job_or_the_library(engineer):
    add_zip(zip_upload({"tag/powers.csv": "radio"}), "jobs.zip", Actor.of(engineer))
    revisions.create(module(), Actor.of(engineer))
    DocumentPiece.objects.update(data=b"other")
    said = io.StringIO()
    with pytest.raises(CommandError, match="2 of 2 documents are damaged"):
        call_command("verify_reports", stdout=said)
    assert "(“powers.csv” of the old job “tag”)" in said.getvalue()
    assert "(“grant.txt” in the library)" in said.getvalue()
