"""One download for the whole filing, on the pages and in the API."""

from dataclasses import replace

from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from evaluations.records.devices.changes import Actor, Cause, change_device
from evaluations.records.devices.record import Setup
from evaluations.records.reports import review
from evaluations.records.reports.whole_filing import issued_filing
from tests.builders import pdf_text
from tests.filed import SIX, issue, opened, stored, tag


def test_six_markets_are_one_zip_of_the_very_files_that_were_issued(engineer, reviewer, as_user, device, issued):
    six = stored(engineer, SIX)
    reports = issue(six, engineer, reviewer)
    client = as_user(engineer)
    answer = client.get(reverse("filing", args=[six.pk]))
    files, contents = opened(answer.content)
    number = f"RF-{timezone.localdate().year}-000"
    assert answer["Content-Disposition"] == 'attachment; filename="2ABCD-TAG_filing.zip"'
    assert list(files)[:5] == [
        f"FCC/2ABCD-TAG_FCC_RF-exposure_{number}2.pdf",
        f"FCC/2ABCD-TAG_FCC_manual-statement_{number}2.pdf",
        f"ISED/1234A-TAG_ISED_RF-exposure_{number}3.pdf",
        f"ISED/1234A-TAG_ISED_exemption-declaration_{number}3.pdf",
        f"ISED/1234A-TAG_ISED_manual-statement_{number}3.pdf",
    ]
    kept = [bytes(pdf) for report in reports for pdf in (report.pdf, *report.papers.values_list("pdf", flat=True))]
    assert list(files.values()) == kept
    assert f"NZ for T-1: report {number}7. Verdict: Pass." in contents
    assert client.get(reverse("filing", args=[six.pk])).content == answer.content

    counts = []
    for one in (device, six):
        with CaptureQueriesContext(connection) as queries:
            issued_filing(one)
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_a_filing_leaves_out_what_was_withdrawn_and_says_what_it_lacks(engineer, reviewer, as_user):
    device = stored(engineer, ["eu", "uk"])
    eu, uk = issue(device, engineer, reviewer)
    review.withdraw_issued(uk, Actor.of(reviewer), "Wrong model")
    change_device(device.pk, None, lambda record: replace(record, device=tag(3)), Cause(Actor.of(engineer), "Edited"))
    client = as_user(engineer)
    files, contents = opened(client.get(reverse("filing", args=[device.pk])).content)
    assert {path.split("/")[0] for path in files} == {"EU"}
    assert contents.startswith("This filing is not whole. There is no current report for: UK.")
    assert "The device has been changed since." in contents
    assert (
        "WITHDRAWN" in client.get(reverse("report_paper", args=[uk.pk, "uk-manual-statement"]))["Content-Disposition"]
    )

    review.withdraw_issued(eu, Actor.of(reviewer), "Wrong model")
    assert "The device has no current report." in client.get(reverse("filing", args=[device.pk]), follow=True).text


def test_drafts_of_everything_can_be_had_before_a_submission(engineer, as_user):
    device = stored(engineer, ["ised-6"])
    files, _ = opened(as_user(engineer).get(reverse("draft_filing", args=[device.pk])).content)
    kinds = ("RF-exposure", "exemption-declaration", "manual-statement")
    assert list(files) == [f"ISED/1234A-TAG_ISED_{kind}_DRAFT.pdf" for kind in kinds]
    assert all("DRAFT" in pdf_text(pdf) for pdf in files.values())


def test_the_reviewer_is_shown_the_statement(submitted, reviewer, as_user):
    client = as_user(reviewer)
    link = reverse("report_paper", args=[submitted.pk, "fcc-manual-statement"])
    for url in (submitted.get_absolute_url(), reverse("together", args=[submitted.evaluation.device_id])):
        page = client.get(url).text
        assert link in page
        assert "Its words" in page
    assert client.get(reverse("report_paper", args=[submitted.pk, "ised-cover-sheet"])).status_code == 404


def test_an_issued_paper_can_be_verified(issued, engineer, as_user):
    upload = SimpleUploadedFile("statement.pdf", bytes(issued.papers.get().pdf))
    page = as_user(engineer).post(reverse("verify"), {"file": upload}).text
    assert f'” of <a href="{issued.get_absolute_url()}">{issued.number}</a>, unchanged and current' in page


def test_an_export_has_each_markets_own_paragraphs(engineer, as_user):
    device = stored(engineer, [Setup("uk", paragraphs="The label is under the lid.")])
    assert "The label is under the lid." in as_user(engineer).get(reverse("export", args=[device.pk, "uk", "csv"])).text
