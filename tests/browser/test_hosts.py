"""A host of a library module, on the editor."""

from decimal import Decimal

from playwright.sync_api import expect

from evaluations.models import Device
from evaluations.records.devices.record import load_inputs
from tests import shelved
from tests.browser.actions import cell, keys, press, save, serious_faults, type_in
from tests.hosted import ON_GAIN, content
from tests.sourced import change


def test_a_host_with_8_dbi_is_told_of_band_4_and_follows_the_library(page, engineer, reviewer):
    page.on("dialog", lambda dialog: dialog.accept())
    page.goto("/devices/new/")
    expect(page.get_by_role("button", name="Wireless charger")).to_be_visible()
    expect(page.get_by_role("button", name="Module from the library…")).to_have_count(0)

    first = shelved.checked(content(), engineer, reviewer)
    shelved.checked(shelved.antenna("3"), engineer, reviewer)
    page.reload()
    page.get_by_label("Model", exact=True).first.fill("Gate 7")
    press(page, "Module from the library…")
    press(page, "FiPy · 2AJMTFIPY01R · 22263-FIPY01R")
    gain = page.get_by_role("textbox", name="Antenna gain (dBi)")
    expect(gain).to_be_focused()
    keys(page, "8\t200\t")
    findings = page.locator("#findings")
    expect(findings).to_contain_text("in Band 4 the gain is 8 dBi, above the 7.0 dBi")
    expect(findings).to_contain_text(ON_GAIN)
    expect(findings).not_to_contain_text("in Band 13 the gain")
    expect(gain).to_have_attribute("data-finding", "warning")
    type_in(page, "Tune-up (dBm)", 1, "22")
    keys(page, "\t")
    expect(cell(page, "Tune-up (dBm)", 1)).to_have_attribute("data-finding", "warning")
    save(page)
    assert serious_faults(page) == []
    device = Device.objects.get()
    assert device.attachments.get().name == "grant.txt"

    shelved.checked(content("24"), engineer, reviewer, first.item)
    page.reload()
    press(page, "Move to revision 2")
    expect(cell(page, "Tune-up (dBm)", 2)).to_have_value("24")
    page.get_by_role("combobox", name="Antenna from the library").select_option("Whip")
    expect(findings).not_to_contain_text("above the 7.0 dBi")
    # Someone else saves meanwhile, and the page merges the two.
    device.refresh_from_db()
    change(device, extremity_distance_mm=Decimal(250))
    save(page)
    (radio,) = load_inputs(device).radios
    assert (radio.module.number, radio.extremity_distance_mm) == (2, 250)
    rows = [(str(row.channel.tune_up), row.gain_dbi) for row in load_inputs(device).rows()]
    assert sorted(rows) == [("22", 3), ("24", 3), ("24", 3)]

    press(page, "Detach from the module")
    save(page)
    (radio,) = load_inputs(device).radios
    assert (radio.module, radio.library_antenna.name) == (None, "Whip")
