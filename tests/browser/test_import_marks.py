"""A table with a column of markets, on the import page."""

from playwright.sync_api import expect

from evaluations.models import Device
from evaluations.records.devices.record import load_inputs
from tests.browser.actions import follow, paste

TABLE = """Mode\tFrequency (MHz)\tTune-up (dBm)\tGain (dBi)\tDistance (mm)\tMarket
LoRa US915\t902.3\t20\t2\t200\tFCC/IC
\t914.9\t20\t2\t200\t
LoRa EU868\t868.1\t14\t2\t200\tCE
\t868.5\t14\t2\t200\t
"""


def test_one_click_says_that_empty_cells_repeat_the_market_above(page):
    page.goto("/devices/import/")
    page.get_by_label("Paste tables").focus()
    paste(page, TABLE)
    answer = page.get_by_role("button", name="Markets (empty is as above)", exact=True)
    expect(answer).to_be_visible()
    answer.click()
    expect(answer).to_be_hidden()
    follow(page, "Create the device", "button")
    marks = [row.channel.markets for row in load_inputs(Device.objects.get()).rows()]
    assert marks == ["fcc; ised", "fcc; ised", "eu", "eu"]
