import io

import pytest
from django.contrib.auth.models import User
from django.core.management import CommandError, call_command

from evaluations.models import Device, DocumentPiece, Lab, Report
from evaluations.records.documents.store import keep_document
from evaluations.records.reports.cited_documents import hold_documents
from tests.builders import pdf_text


def run(command):
    return call_command(command, stdout=io.StringIO())


def test_the_sample_is_issued_once_marked_and_leaves_no_account(db):
    run("load_sample")
    run("load_sample")
    report = Report.objects.get()
    assert (Device.objects.get().verdict, report.number, Lab.objects.get().next_number) == ("pass", "SAMPLE-1", 1)
    assert "a sample, not for filing" in pdf_text(report.pdf)
    assert not User.objects.exists()
    run("verify_reports")


def altered_inputs(report):
    report.snapshot["inputs"]["radios"][0]["distance_mm"] = "6"


@pytest.mark.parametrize(
    "damage", [lambda report: setattr(report, "pdf", b"other"), altered_inputs, lambda report: report.snapshot.clear()]
)
def test_verify_reports_names_a_damaged_report(issued, damage):
    # The database lets nobody change a report, so the damaged one is a second row.
    damage(issued)
    paper = issued.papers.values("key", "pdf", "sha256").get()
    issued.pk, issued.number, issued.revision = None, "DAMAGED-1", 2
    issued.save()
    issued.papers.create(**paper)
    with pytest.raises(CommandError, match=r"1 of 2 issued reports do not verify: DAMAGED-1$") as error:
        run("verify_reports")
    assert error.value.returncode == 1


def test_verify_reports_checks_the_cited_documents_and_all_others(issued):
    cited, _, loose = (keep_document(data) for data in (b"cited", b"sound", b"loose"))
    said = io.StringIO()
    call_command("verify_reports", stdout=said)
    assert "Documents checked: 3. All are whole." in said.getvalue()
    DocumentPiece.objects.filter(document=cited).update(data=b"Cited")
    loose.pieces.all().delete()
    hold_documents(issued, [cited.sha256])
    with pytest.raises(CommandError, match=f"do not verify: {issued.number}. 2 of 3 documents are damaged"):
        call_command("verify_reports", stdout=said)
    assert f"the document {cited.sha256}, which it cites, is damaged" in said.getvalue()
    assert f"Document {loose.sha256} (on no device)" in said.getvalue()
