import pytest
from playwright.sync_api import expect

from evaluations.models import Device
from evaluations.records.devices.record import load
from tests.browser.actions import follow, serious_faults
from tests.reports import not_to_be_copied, report


@pytest.fixture
def page(page):
    page.goto("/devices/import/")
    page.get_by_label("Distance (mm), if none given").fill("5")
    return page


def choose(page, pdf):
    page.set_input_files("[name=file]", {"name": "report.pdf", "mimeType": "application/pdf", "buffer": pdf})


def created_frequencies(page):
    expect(page.locator("#preview")).to_have_attribute("aria-busy", "false")
    follow(page, "Create the device", "button")
    return [float(row.channel.frequency_mhz) for row in load(Device.objects.get()).device.rows()]


def test_bands_are_chosen_confirmed_and_corrected(page):
    page.get_by_label("Paste tables").fill("Mode\tTune-up (dBm)\nBLE\t1±1\nLoRa\t2±1")
    expect(page.get_by_label("band of BLE")).to_have_value("2402–2480")
    assert serious_faults(page) == []
    page.get_by_role("button", name="902–928").click()
    page.get_by_role("button", name="Confirm all 2 bands").click()
    page.get_by_role("button", name="Undo: The file gives no frequency for “BLE”").click()
    page.get_by_label("band of BLE").fill("2440")
    expect(page.get_by_role("button", name="Create the device")).to_be_disabled()
    page.keyboard.press("Enter")
    assert created_frequencies(page) == [2440, 902, 928]


def test_a_channel_is_picked_from_sentences_and_the_other_power_is_asked_about(page):
    page.get_by_label("Paste tables").fill("A BLE tag.\nThe power is 2 dBm.\nThe prototype's power was 5 dBm.")
    page.get_by_role("button", name="Use this channel").click()
    expect(page.get_by_text("Choose one, or type it.")).to_be_visible()
    assert serious_faults(page) == []
    page.get_by_role("button", name="2 dBm conducted").click()
    page.get_by_role("button", name="Use this channel").click()
    page.locator(".question").get_by_role("button", name="Set aside").click()
    assert created_frequencies(page) == [2402, 2480]


def test_other_pages_clear_the_answers_and_keep_the_permission(page):
    choose(page, not_to_be_copied(report(20, 4, 17)))
    expect(page.locator("#may-copy")).to_be_visible(timeout=30_000)
    assert serious_faults(page) == []
    page.get_by_label("I may read this file").click()
    page.locator("#table-1").get_by_role("button", name="row 2").click()
    expect(page.locator("#answers")).to_contain_text("Page 17, table 1, row 2", timeout=30_000)
    assert serious_faults(page) == []
    page.get_by_role("checkbox", name="Page 4").uncheck()
    expect(page.locator("#said")).to_contain_text("The pages changed", timeout=30_000)
    assert created_frequencies(page) == [2412, 2432]
