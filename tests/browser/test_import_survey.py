from decimal import Decimal

from playwright.sync_api import expect

from evaluations.models import Device
from evaluations.records.devices.record import load
from evaluations.rules.inputs import Group
from tests.browser.actions import serious_faults
from tests.browser.test_import import bring, settle

TABLE = """Radio\tFrequency (MHz)\tTune-up (dBm)\tGain (dBi)\tDistance (mm)
BLE\t2402\t4\t0\t200

Fields measured at 20 cm
Battery\tUnit\tTop\tLeft\tRight\tFront\tRear\tLimit
1%\tV/m\t3.1\t2.2\t2.3\t2.4\t2.5\t614
1%\tA/m\t0.19\t0.12\t0.13\t0.14\t0.15\t1.63
"""


def test_a_person_supplies_what_a_survey_lacks(page):
    page.goto("/devices/import/")
    bring(page, TABLE)
    expect(page.locator("#standing")).to_contain_text("Give the frequency first.")
    page.get_by_label("Frequency of the survey").fill("127.7 kHz")
    expect(page.locator("#outcome")).to_contain_text("Found 1 radio, 1 channel, 1 coil and 5 readings.")
    page.get_by_label("Output power (W)").fill("-15")
    expect(page.locator("#coil-0")).to_contain_text("must be above 0 W")
    expect(page.get_by_role("button", name="Create the device")).to_be_disabled()
    page.get_by_label("Output power (W)").fill("15")
    page.get_by_label("Does the client touch it?").select_option("yes")
    page.get_by_label("Separation from people").fill("20 cm")
    page.get_by_label("Some, in groups").check()
    for name in ("BLE", "Coil"):
        page.locator("#group-0").get_by_label(name).check()
        settle(page)
    expect(page.locator("#standing")).to_contain_text("Pass")
    expect(page.get_by_label("Does the client touch it?")).to_have_value("yes")
    assert not serious_faults(page)
    page.get_by_role("button", name="Create the device").click()
    expect(page.get_by_text("The table was imported.")).to_be_visible()
    device = load(Device.objects.get()).device
    (coil,) = device.coils
    assert (coil.coil_power_w, coil.distance_mm, coil.readings[0].frequency_mhz) == (15, 200, Decimal("0.1277"))
    assert device.groups == (Group(("BLE", "Coil")),)
