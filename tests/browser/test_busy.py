"""A person who meets a busy server need do nothing more."""

import pytest
from playwright.sync_api import expect

from evaluations.views import busy


@pytest.fixture
def full(monkeypatch):
    monkeypatch.setattr(busy.places, "taken", busy.MOST_WAITING)


def test_the_waiting_page_fetches_the_draft_by_itself(page, device, full):
    page.goto(f"{device.get_absolute_url()}fcc/draft.pdf")
    expect(page.get_by_role("heading", name="This is being prepared")).to_be_visible()
    with page.expect_download(timeout=90_000) as download:
        busy.places.taken = 0
    assert download.value.path().read_bytes().startswith(b"%PDF")


def test_the_drafts_button_waits_in_place(page, device, full):
    page.goto(device.get_absolute_url())
    with page.expect_response(lambda response: response.status == 503):
        page.locator("a[data-pdf]").first.click()
    with page.expect_download(timeout=90_000):
        busy.places.taken = 0
    assert page.url.endswith(device.get_absolute_url())


def test_an_issue_that_is_turned_away_is_sent_again_by_itself(signed_in, reviewer, submitted, full):
    page = signed_in(reviewer)
    page.goto(submitted.get_absolute_url())
    page.get_by_label("Comment").fill('Checked "twice"')
    page.get_by_role("button", name="Issue").click()
    expect(page.get_by_role("heading", name="This is waiting for its turn")).to_be_visible()
    busy.places.taken = 0
    expect(page.get_by_role("alert")).to_contain_text("Issued as ", timeout=90_000)
    expect(page.get_by_text('Checked "twice"').first).to_be_visible()
