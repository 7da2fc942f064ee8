import re

import pytest
from playwright.sync_api import expect

from tests.builders import PASSWORD, pdf_text
from tests.filed import opened

HEAD = "Radio\tMode\tFrequency (MHz)\tAverage power (dBm)\tTune-up (dBm)\tAntenna gain (dBi)\tDistance (mm)"
TABLES = {
    "BLE": [("GFSK", 2402, 4), ("GFSK", 2440, 4), ("GFSK", 2480, 4)],
    "LoRa": [("US915", 902.3, 20), ("US915", 914.9, 20), ("EU868", 863.1, 14), ("EU868", 869.9, 14)],
    "LTE": [
        *(("LTE Band 2", 1850.7, 23), ("LTE Band 2", 1909.3, 23), ("LTE Band 12", 699.7, 23)),
        *(("LTE Band 3", 1710.7, 23), ("LTE Band 3", 1784.3, 23), ("LTE Band 20", 834.5, 23)),
    ],
}


def table(radio):
    rows = ("\t".join(map(str, (radio, mode, mhz, dbm - 0.4, f"{dbm}±1", 1, 200))) for mode, mhz, dbm in TABLES[radio])
    return {"name": f"{radio}.tsv", "mimeType": "text/plain", "buffer": "\n".join((HEAD, *rows)).encode()}


@pytest.mark.journey
def test_a_tracker_goes_from_its_tables_to_one_zip_for_six_markets(page, reviewer):
    clicks = []

    def click(role, name):
        clicks.append(name)
        page.get_by_role(role, name=name).first.click()

    def type_in(label, *texts):
        click("textbox", label)
        for text in texts:
            page.keyboard.type(text)
            page.keyboard.press("Tab")

    page.goto("/")
    click("link", "Import a table or documents")
    page.wait_for_load_state()
    with page.expect_file_chooser() as chooser:
        click("button", "choose the job's files")
    chooser.value.set_files([table(radio) for radio in TABLES])
    click("button", "All markets")
    click("button", "Mark the bands for their markets")
    expect(page.get_by_role("region", name="Bands by market")).to_contain_text("EU868")
    click("radio", "All of them")
    type_in("FCC ID", "2ABCD-TRK1")
    click("button", "Create the device")
    page.locator(".sheet .verdict").first.wait_for()
    clicks.append("Identity")
    page.locator("#about > summary").click()
    type_in("ISED number (IC)", "1234A-TRK1", "Tracker", "1.0")
    type_in(re.compile("^Model"), "TRK-1", "Acme Ltd")
    click("button", "Submit for review")
    page.get_by_text("Submitted for review: FCC, ISED, EU, UK, AU, NZ").wait_for()

    click("button", "Sign out")
    page.get_by_label("Username").fill(reviewer.username)
    page.get_by_label("Password").fill(PASSWORD)
    click("button", "Sign in")
    click("link", "2ABCD-TRK1")
    click("checkbox", "I acknowledge")
    with page.expect_navigation(timeout=180_000):
        clicks.append("Issue the reports")
        page.get_by_role("button", name="Issue the reports").click(no_wait_after=True)
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    with page.expect_download() as download:
        click("link", "Download the filing")

    assert len(clicks) <= 20
    files, contents = opened(download.value.path().read_bytes())
    assert contents.count("Verdict: Pass.") == 6
    texts = {path: pdf_text(pdf) for path, pdf in files.items()}
    exhibits = {path.split("/")[0]: text for path, text in texts.items() if "RF-exposure" in path}
    for markets, own, foreign in (
        ("FCC ISED", "US915|LTE Band 2 ", "EU868|LTE Band 20"),
        ("EU UK", "EU868|LTE Band 20", "US915|LTE Band 2 "),
    ):
        for market in markets.split():
            assert all(band in exhibits[market] for band in own.split("|"))
            assert not re.search(foreign, exhibits[market])
    statements = [text for path, text in texts.items() if "manual-statement" in path]
    assert ["20 cm" in text for text in statements] == [True] * 6
    assert any("declaration" in path for path in files if path.startswith("ISED/"))
    assert not any("47 CFR" in text for path, text in texts.items() if not path.startswith("FCC/"))
