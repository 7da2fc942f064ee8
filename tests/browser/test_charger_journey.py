import io

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from evaluations.models import Report
from tests.browser.actions import cell, follow, keys, press, save
from tests.builders import pdf_text
from tests.photographs import photograph

# 0.25 µT is 0.199 A/m, which is 12.2 % of the FCC's 1.63. ISED's highest sum is 3.1 / 83, and the EU's 0.199 / 5.
PRINTED = {"fcc": "The highest is 12.2 %", "ised": "= 0.0373 ≤ 1", "eu": "= 0.0398 ≤ 1"}


@pytest.mark.journey
def test_a_typed_charger_goes_from_an_empty_page_to_three_issued_reports(page, signed_in, reviewer):
    page.goto("/devices/new/")
    keys(page, "2ABCD-PAD\tQi pad\tQP-15\t")
    page.get_by_label("ISED (Canada)").check()
    keys(page, "12345-PAD\t")
    page.get_by_label("EU (European Union)").check()
    press(page, "Wireless charger")
    keys(page, "127.7 kHz\t")
    page.get_by_label("Magnetic field in").select_option("µT")
    cell(page, "E (V/m)", 1).click()
    keys(page, "3.1\t0.25\n2.4\t0.18\n2.2\t0.16\n1.9\t0.14\n2.0\t0.15\n")
    page.get_by_label("Output (W)").fill("15")
    page.get_by_label("Client touches it").select_option("Yes")
    save(page)

    follow(page, "Add photographs of the set-up")
    page.get_by_label("Pictures to add").set_input_files(
        {"name": "top.jpg", "mimeType": "image/jpeg", "buffer": photograph()}
    )
    page.get_by_label("Caption of picture 1").fill("Probe above the pad")
    page.keyboard.press("Enter")
    expect(page.get_by_label("Caption of picture 1")).to_contain_class("is-valid")
    page.get_by_role("link", name="Device", exact=True).click()
    page.wait_for_load_state()
    page.get_by_role("button", name="Submit for review").first.click()
    expect(page.get_by_text("Submitted for review").first).to_be_visible()

    review = signed_in(reviewer)
    review.goto(page.url)
    expect(review.get_by_text("Under KDB 680106 D01 v04.")).to_be_visible()
    review.get_by_label("I acknowledge").check()
    review.get_by_role("button", name="Issue the reports").click(timeout=120_000)
    expect(review.get_by_role("link", name="Download the filing")).to_be_visible(timeout=120_000)

    for market, printed in PRINTED.items():
        pdf = bytes(Report.objects.get(evaluation__market=market).pdf)
        text = " ".join(pdf_text(pdf).split())
        assert printed in text
        assert "Picture 1. Probe above the pad" in text
        assert "447498" not in text
        assert any(sheet.images for sheet in PdfReader(io.BytesIO(pdf)).pages)
