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
