"""A router, a gateway and a tablet, each from an empty page to its PDF with no arithmetic by hand."""

import pytest
from playwright.sync_api import expect

from tests.browser.actions import cell, column, downloaded_text, follow, keys, paste, press, save, serious_faults

MORE = "Antennas, edges, reports and SAR"


@pytest.fixture
def page(page):
    page.goto("/devices/new/")
    keys(page, "2ABCD-REAL")
    return page


def radio(page, at):
    return page.locator("section.radio").nth(at)


def fill_column(page, title, text, at=0):
    cell(page, title, 1, at).click()
    page.keyboard.press("ControlOrMeta+Shift+ArrowDown")
    paste(page, text)


def test_a_four_by_four_tri_band_router(page):
    for at, band in enumerate(["2.4", "5", "6"]):
        press(page, f"Wi-Fi {band} GHz")
        fill_column(page, "Tune-up (dBm)", "16±1", at)
        radio(page, at).get_by_label("Antenna gain (dBi)").fill("3")
        radio(page, at).get_by_label("Head and body (mm)").fill("250")
        radio(page, at).get_by_role("button", name=MORE).click()
        for _ in range(3):
            radio(page, at).get_by_role("button", name="Add an antenna").click()
    assert column(page, "antenna_port")[:5] == ["Ant 1", "Ant 2", "Ant 3", "Ant 4", "Ant 1"]
    fill_column(page, "Signals", "cdd")
    page.get_by_label("These groups").check()
    assert serious_faults(page) == []
    save(page)
    text = downloaded_text(page, "Draft PDF")
    # 4 × 50.12 mW, at 3 dBi with cyclic delay and at 9.02 dBi correlated, over 4π × (25 cm)².
    assert "0.0509 + 0.204 + 0.204 = 0.458 ≤ 1" in text
    assert "Conclusion: The MPE limit is met at 25 cm." in text


def test_an_lte_and_wifi_gateway(page):
    press(page, "Cellular…")
    dialog = page.get_by_role("dialog")
    dialog.get_by_label("Tune-up, LTE 13", exact=True).fill("23±1")
    dialog.get_by_label("LTE 66", exact=True).check()
    dialog.get_by_text("GSM", exact=True).click()
    dialog.get_by_label("Tune-up, GSM 850 2 slots").fill("32.13")
    dialog.get_by_label("Head and body (mm)").fill("200")
    dialog.get_by_label("A module with no antenna").check()
    assert serious_faults(page) == []
    press(page, "Add the radio")
    press(page, "Wi-Fi 2.4 GHz")
    fill_column(page, "Tune-up (dBm)", "25", 1)
    radio(page, 1).get_by_label("Antenna gain (dBi)").fill("3")
    radio(page, 1).get_by_label("Head and body (mm)").fill("200")
    page.get_by_label("These groups").check()
    save(page)
    follow(page, "Results")
    expect(page.get_by_role("row").filter(has_text="3 W ERP")).to_contain_text(
        "10.1, set by exposure 9.5, set by exposure", use_inner_text=True
    )
    assert serious_faults(page) == []
    text = downloaded_text(page, "Draft PDF")
    assert "Conclusion: The MPE limit is met at 20 cm." in text
    assert "8.30 8.47" in text


def test_a_tablet_with_two_antennas(page):
    press(page, "Wi-Fi 2.4 GHz")
    fill_column(page, "Tune-up (dBm)", "15±1")
    press(page, MORE)
    page.get_by_label("Faces and edges (mm)").fill("back=5; top=5; left=120")
    press(page, "Add an antenna")
    page.get_by_label("Faces and edges (mm), antenna 2").fill("back=5; top=110; left=60")
    page.get_by_label("Antenna, antenna 2").fill("Aux")
    save(page)
    assert (
        "SAR evaluation is required for Wi-Fi 2.4 GHz Ant 1 at back and top; Wi-Fi 2.4 GHz Aux at back."
        in downloaded_text(page, "Draft PDF")
    )

    page.get_by_label("1-g SAR by position, antenna 1").fill("back=1.2; top=0.6")
    page.get_by_label("1-g SAR by position, antenna 2").fill("back=0.55")
    save(page)
    follow(page, "Results")
    expect(page.get_by_text("The least that passes is 57.9 mm")).to_be_visible()
    assert serious_faults(page) == []
    page.get_by_role("link", name="Device", exact=True).click()
    page.get_by_text("Distances between SAR peaks").click()
    press(page, "Add a pair")
    page.get_by_label("Distance between the peaks (mm), pair 1").fill("60")
    save(page)
    assert "(back) exceeds 1, and passes by its SPLSR" in downloaded_text(page, "Draft PDF")
