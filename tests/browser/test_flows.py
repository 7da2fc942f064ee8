import pytest
from playwright.sync_api import expect

from evaluations.models import Report
from scripts.journey import travel
from tests.browser.actions import cell, downloaded_text, follow, save, serious_faults
from tests.builders import PASSWORD


@pytest.mark.journey
def test_submit_return_fix_issue_correct_and_issue_again(page, signed_in, reviewer, device):
    desk = signed_in(reviewer)

    def fix_and_submit(tune_up, reason=""):
        page.goto(device.get_absolute_url())
        cell(page, "Tune-up (dBm)", 4).fill(tune_up)
        save(page)
        follow(page, "Review and reports")
        if reason:
            page.get_by_label("Reason for the revision").fill(reason)
        follow(page, "Submit for review", "button")
        desk.goto("/")
        follow(desk, "2ABEPIM1003")

    fix_and_submit("7~9.1")
    assert "DRAFT" in downloaded_text(desk, "Draft PDF")
    desk.get_by_label("Comment").fill("Check 802.11g")
    follow(desk, "Return with the comment", "button")
    page.goto(device.get_absolute_url())
    expect(page.locator("#standing")).to_contain_text("Returned by reviewer: “Check 802.11g”")

    fix_and_submit("7~9")
    follow(desk, "Issue the report", "button")
    first = Report.objects.get(state="issued")
    assert f"Report {first.number}" in downloaded_text(desk, "Download the report")

    fix_and_submit("8.5~9", "New tune-up")
    expect(desk.get_by_text("Wi-Fi, 802.11g CH01 tune-up: 7~9 → 8.5~9")).to_be_visible()
    follow(desk, "Issue the report", "button")
    expect(desk.get_by_role("alert")).to_contain_text("Acknowledge the warnings")
    desk.get_by_label("I acknowledge").check()
    follow(desk, "Issue the report", "button")
    assert f"replaces report {first.number}" in downloaded_text(desk, "Download the report")
    follow(desk, first.number)
    expect(desk.get_by_text("Superseded by")).to_be_visible()


def test_axe_finds_nothing_serious_and_nothing_overflows(signed_in, admin, submitted):
    page, device = signed_in(admin), submitted.evaluation.device.get_absolute_url()
    paths = [
        "/devices/",
        "/devices/new/",
        "/devices/import/",
        "/reviews/",
        "/verify/",
        "/validation/",
        "/accounts/password/",
    ]
    paths += [
        "/quick-check/?frequency_mhz=2450&power_dbm=12&distance_mm=5",
        submitted.get_absolute_url(),
        "/accounts/login/",
        f"{device}review/",
        f"/devices/compare/?of=device-{submitted.evaluation.device_id}&of=report-{submitted.pk}",
    ]
    for path in paths + [device + tab for tab in ("", "results/", "reports/", "history/")]:
        page.goto(path)
        assert (serious_faults(page), page.evaluate("document.documentElement.scrollWidth <= innerWidth")) == (
            [],
            True,
        ), path


@pytest.mark.journey
def test_from_a_pasted_table_to_three_issued_pdfs_in_twelve_clicks(page, reviewer):
    page.goto("/")
    clicks, pdfs = travel(page, "2ABCD-TAG", "reviewer", PASSWORD)
    assert clicks <= 12
    assert set(pdfs) == {bytes(each.pdf) for each in Report.objects.filter(state="issued")}
    assert len(pdfs) == 3


def test_a_double_click_sends_a_form_once(page, device):
    page.goto(f"{device.get_absolute_url()}results/")
    page.wait_for_load_state()
    posts = []
    # With no content the page stays, as it does while a slow server works.
    page.route("**/duplicate/", lambda route: (posts.append(route.request.method), route.fulfill(status=204)))
    with page.expect_response("**/duplicate/"):
        page.get_by_role("button", name="Duplicate").dblclick(delay=100)
    page.wait_for_timeout(500)
    assert posts == ["POST"]
