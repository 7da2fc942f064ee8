import pytest
from playwright.sync_api import expect

from tests.old_reports import TOO_STRONG, attached, word_exhibit

pytestmark = pytest.mark.django_db(transaction=True)


def test_an_old_exhibit_is_kept_dated_and_set_aside(page, device):
    attached(device, word_exhibit(TOO_STRONG, [("Report No.", "AB-1"), ("Date of issue", "03/04/2021")]))
    page.goto(f"/devices/{device.pk}/reports/")
    page.get_by_text("Keep a document as a report issued elsewhere").click()
    page.get_by_role("button", name="Keep and check it").click()
    kept = page.get_by_role("region", name="Issued elsewhere, not reviewed here")
    expect(kept).to_contain_text("Its verdict turns")
    kept.get_by_role("button", name="Take 2021-04-03").click()
    expect(kept).to_contain_text("2021-04-03 Entered by engineer")
    kept.get_by_role("button", name="This is not a report").click()
    expect(kept).to_have_count(0)
    page.get_by_role("button", name="It is a report after all").click()
    expect(kept).to_contain_text("AB-1")
