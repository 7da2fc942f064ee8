import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from evaluations.models import Report, Withdrawal
from evaluations.records.reports.snapshots import faults_of
from tests.records.test_review import edit, issue, submit

REASON = "Wrong <device>"


@pytest.fixture
def client(reviewer, as_user):
    return as_user(reviewer)


def withdraw(client, report, reason=REASON):
    return client.post(reverse("withdraw_issued", args=[report.pk]), {"reason": reason})


def verified(client, report):
    return client.post("/verify/", {"file": SimpleUploadedFile("report.pdf", report.pdf)}).text


def test_a_withdrawal_shows_wherever_the_report_does_and_the_bytes_stay(client, issued, device, admin, as_user):
    assert "unchanged and current" in verified(client, issued)
    assert withdraw(client, issued).status_code == 302
    pages = {
        issued.get_absolute_url(): "Do not rely on this report. Reason: Wrong &lt;device&gt;",
        "/devices/": f'{issued.number}, <b class="text-danger">withdrawn',
        "/reviews/": "Withdrawn lately",
        reverse("results", args=[device.pk]): "was withdrawn</b> by reviewer",
        reverse("reports", args=[device.pk]): "Withdrawn after issue",
        reverse("history", args=[device.pk]): f"Withdrew FCC report {issued.number}",
        reverse("admin:evaluations_report_changelist"): "Withdrawn after issue",
    }
    for path, text in pages.items():
        assert text in as_user(admin).get(path).text, path
    assert "Issued lately" not in client.get("/reviews/").text
    assert ("it was withdrawn" in verified(client, issued), "and current" in verified(client, issued)) == (True, False)
    download = client.get(reverse("report_pdf", args=[issued.pk]))
    assert (download.content, "WITHDRAWN" in download["Content-Disposition"]) == (issued.pdf, True)


@pytest.mark.parametrize(("reason", "why"), [("\u200b", "Say why"), ("A\x08B", "U+0008"), ("x" * 1001, "at most 1000")])
def test_a_bad_reason_is_refused_and_kept(client, issued, reason, why):
    response = withdraw(client, issued, reason)
    assert (response.status_code, why in response.text, f">{reason}</textarea>" in response.text) == (422, True, True)
    assert not Withdrawal.objects.exists()


def test_only_an_issued_report_is_withdrawn_and_only_once(client, submitted, reviewer):
    assert "never issued" in withdraw(client, submitted).text
    withdraw(client, issue(submitted, reviewer))
    assert "reviewer has already withdrawn" in withdraw(client, submitted, "Again").text
    assert Withdrawal.objects.get().reason == REASON


def test_withdrawing_a_revision_does_not_bring_back_the_one_before(client, issued, device, engineer, reviewer):
    withdraw(client, issue(submit(device, engineer, "A correction"), reviewer))
    assert [each.standing for each in Report.objects.order_by("id")] == ["superseded", "invalid"]
    assert "which was itself withdrawn" in client.get(issued.get_absolute_url()).text
    assert "was itself withdrawn" in verified(client, issued)
    third = submit(device, engineer, "Another")
    assert "That report was withdrawn" in client.get(third.get_absolute_url()).text
    assert issue(third, reviewer).revision == 3


def test_a_withdrawn_report_need_not_recompute_but_must_be_whole(client, issued):
    withdraw(client, issued)
    report = Report.objects.get()
    report.snapshot["summary"]["verdict"] = "fail"
    assert faults_of(report) == []
    report.pdf = b"other"
    assert faults_of(report) == ["its PDF does not match the recorded SHA-256"]


def test_a_reports_page_and_verify_say_that_the_device_has_changed(client, issued, device, engineer):
    assert "changed since" not in client.get(issued.get_absolute_url()).text + verified(client, issued)
    edit(device, engineer, product="Changed")
    assert all(
        "changed since" in text for text in (client.get(issued.get_absolute_url()).text, verified(client, issued))
    )
