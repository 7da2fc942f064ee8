"""The headline journey in a browser: from a pasted power table to three issued PDFs. For a test and a benchmark."""

import zipfile

from playwright.sync_api import Locator, Page

TABLE = """Mode\tChannel\tFrequency (MHz)\tPeak power (dBm)\tTune-up (dBm)\tAntenna gain (dBi)\tDistance (mm)
GFSK\t0\t2402\t1.21\t1±1\t1.5\t5
GFSK\t19\t2440\t1.54\t1±1\t1.5\t5
GFSK\t39\t2480\t0.98\t1±1\t1.5\t5"""


def travel(page: Page, fcc_id: str, reviewer: str, password: str) -> tuple[int, list[bytes]]:
    """`page` shows an engineer the device list. Returns the clicks, and the exhibits."""
    clicks = 0

    def click(target: Locator) -> None:
        nonlocal clicks
        clicks += 1
        target.click()

    click(page.get_by_role("link", name="Import a table"))
    page.wait_for_load_state()
    page.get_by_label("Paste tables").wait_for()
    page.keyboard.insert_text(f"FCC ID: {fcc_id}\n{TABLE}")
    click(page.locator("#confirm"))
    page.locator(".sheet .verdict").first.wait_for()
    # Each tick puts the cursor in the identifier that its market needs.
    click(page.get_by_label("ISED (Canada)"))
    page.keyboard.type("1234A-TAG")
    click(page.get_by_label("EU (European Union)"))
    page.keyboard.type("Tag 1")
    click(page.get_by_role("button", name="Submit for review"))
    page.get_by_text("Submitted for review: FCC, ISED, EU").wait_for()

    click(page.get_by_role("button", name="Sign out"))
    page.get_by_label("Username").fill(reviewer)
    page.keyboard.press("Tab")
    page.keyboard.type(password)
    click(page.get_by_role("button", name="Sign in"))
    click(page.get_by_role("link", name=fcc_id, exact=True))
    click(page.get_by_label("I acknowledge"))
    click(page.get_by_role("button", name="Issue the reports"))
    with page.expect_download() as download:
        click(page.get_by_role("link", name="Download the filing"))
    with zipfile.ZipFile(download.value.path()) as files:
        return clicks, [files.read(name) for name in files.namelist() if "RF-exposure" in name]
