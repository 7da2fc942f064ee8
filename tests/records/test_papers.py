"""The forms and statements of a report are frozen, reviewed, issued and kept with it."""

import hashlib

import pytest
from django.core.management import CommandError, call_command
from django.db import IntegrityError, transaction

from evaluations.models import Confirmation, IssuedPaper, Report
from evaluations.records.devices.changes import Actor
from evaluations.records.reports import review
from evaluations.records.reports.papers import paper_pdf, papers_in
from tests.builders import pdf_text
from tests.filed import issue, stored, submit

FORMS = "ised-forms"


def on_papers(report):
    return [finding for finding in report.snapshot["summary"]["findings"] if finding["code"] == "paper"]


def test_canadas_papers_are_issued_under_its_number_and_never_change(engineer, reviewer):
    [report] = issue(stored(engineer, ["ised-6"]), engineer, reviewer)
    kept = list(report.papers.all())
    assert [paper.key for paper in kept] == ["ised-exemption-declaration", "ised-manual-statement"]
    for paper in kept:
        text = pdf_text(bytes(paper.pdf))
        assert report.number in text
        assert "DRAFT" not in text
        assert paper.sha256 == hashlib.sha256(paper.pdf).hexdigest()
    for attempt in (lambda: IssuedPaper.objects.update(pdf=b"other"), lambda: IssuedPaper.objects.all().delete()):
        with pytest.raises(IntegrityError), transaction.atomic():
            attempt()


def test_a_submissions_paper_is_a_draft(submitted):
    [filed] = papers_in(submitted.snapshot)
    assert "DRAFT" in pdf_text(paper_pdf(submitted, filed))


def test_an_unconfirmed_form_is_acknowledged_and_a_confirmation_cannot_be_taken_back_unseen(engineer, reviewer):
    [flagged] = submit(stored(engineer, ["ised-5"]), engineer)
    assert len(on_papers(flagged)) == 1
    with pytest.raises(review.RefusedError, match="Acknowledge"):
        review.issue(flagged.pk, Actor.of(reviewer), acknowledged=False)

    Confirmation.objects.create(key=FORMS, document="RSS-102", checked_by="A")
    [clean] = submit(stored(engineer, ["ised-5"]), engineer)
    assert not on_papers(clean)
    Confirmation.objects.all().delete()
    with pytest.raises(review.RefusedError, match="no longer confirmed"):
        review.issue(clean.pk, Actor.of(reviewer), acknowledged=True)


def test_a_submission_of_an_earlier_release_is_issued_without_papers(submitted, reviewer):
    del submitted.snapshot["papers"]
    submitted.save()
    assert not review.issue(submitted.pk, Actor.of(reviewer), acknowledged=False).papers.exists()
    call_command("verify_reports")


@pytest.mark.parametrize(("pdf", "fault"), [(None, "is missing"), (b"%PDF other", "does not match")])
def test_verify_reports_names_a_paper_that_is_lost_or_altered(submitted, pdf, fault, capsys):
    whole = {"state": "issued", "number": "N-1", "pdf": b"", "sha256": hashlib.sha256(b"").hexdigest()}
    Report.objects.update(**whole)
    if pdf:
        IssuedPaper.objects.create(report=submitted, key="fcc-manual-statement", pdf=pdf, sha256="0" * 64)
    with pytest.raises(CommandError, match="N-1"):
        call_command("verify_reports")
    assert fault in capsys.readouterr().out
