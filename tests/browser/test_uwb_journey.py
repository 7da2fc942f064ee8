"""A UWB tag with Bluetooth, from an empty page to its issued report."""

import pytest
from playwright.sync_api import expect

from tests.browser.actions import downloaded_text, follow, keys, press, result, type_in, type_over


@pytest.mark.journey
def test_a_uwb_tag_with_bluetooth_is_issued_by_the_steps_that_the_editor_offers(page, signed_in, reviewer):
    page.goto("/devices/new/")
    type_over(page.get_by_label("FCC ID", exact=True), "2ABCD-UWB1")
    press(page, "Bluetooth LE")
    type_in(page, "Tune-up (dBm)", 1, "0±1\t")
    type_over(page.locator("[data-field=gain_dbi]"), "1.5\t")
    expect(page.locator("#verdicts .verdict")).to_have_text("Pass")
    expect(page.get_by_label("bound the power density")).to_be_hidden()

    press(page, "UWB")
    type_in(page, "Tune-up (dBm)", 1, "-41.3\t", radio=1)
    expect(page.locator("#findings")).to_contain_text("level in dBm/MHz")
    type_in(page, "Tune-up (dBm)", 1, "-14.3\t", radio=1)
    page.get_by_label("These groups").check()
    press(page, "Change to KDB 447498 D04")
    expect(result(page, 1, radio=1)).to_contain_text("Pass")
    press(page, "Bound the power density")
    press(page, "Enter the antenna gain of UWB")
    keys(page, "3\t")
    # 1.259 mW of 2.717 mW; and -11.3 dBm is 0.0741 mW, which through 4 cm² is 0.185 W/m² of 10.
    total = "0.463 + 0.0185 = 0.482 ≤ 1"
    expect(page.locator("#sums")).to_contain_text(total)
    page.get_by_role("button", name="Submit for review").first.click()
    expect(page.get_by_text("Submitted for review").first).to_be_visible()

    desk = signed_in(reviewer)
    desk.goto("/")
    follow(desk, "2ABCD-UWB1")
    desk.get_by_label("I acknowledge").check()
    follow(desk, "Issue the report", "button")
    text = downloaded_text(desk, "Download the report")
    assert total in text
    assert "KDB 447498 D04" in text
    assert "The FCC's rules do not give this method." in text
