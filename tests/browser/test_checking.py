import pytest
from playwright.sync_api import expect

from evaluations.models import Device
from tests.browser.actions import follow, paste, press, serious_faults
from tests.builders import pdf_text
from tests.checking.exhibits import CITES, COMPLIES, MPE, WIFI, changed, pdf_of, text_of

pytestmark = pytest.mark.django_db(transaction=True)
TENFOLD = changed(WIFI, 5, "0.3969")


def test_a_reviewer_checks_a_pdf_confirms_its_band_and_downloads_the_result(signed_in, reviewer):
    page = signed_in(reviewer)
    page.goto("/")
    follow(page, "Check an exhibit")
    assert serious_faults(page) == []
    rows = [(each[0], *each[2:]) for each in (MPE, TENFOLD)]
    pdf = pdf_of([CITES, *["Method"] * 30, rows, COMPLIES])
    page.set_input_files("[name=file]", {"name": "filed.pdf", "mimeType": "application/pdf", "buffer": pdf})
    press(page, "Confirm the band")
    expect(page.get_by_role("heading", name="0.3969 should be 0.0397")).to_be_visible()
    expect(page.get_by_role("img", name="Finding 1")).to_be_in_viewport()
    assert serious_faults(page) == []
    with page.expect_download() as download:
        press(page, "Download the result")
    assert "0.3969 should be 0.0397" in pdf_text(download.value.path().read_bytes())


def test_an_engineer_makes_a_device_with_one_click(page):
    page.goto("/check/")
    paste(page, text_of(CITES, MPE, TENFOLD, COMPLIES))
    expect(page.locator("td.state-wrong")).to_have_text("0.3969 ours 0.0397")
    assert serious_faults(page) == []
    follow(page, "Make it a device", role="button")
    assert page.url.endswith(Device.objects.get().get_absolute_url())
