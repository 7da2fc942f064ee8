from decimal import Decimal

import pytest
from playwright.sync_api import expect

from evaluations.models import Device, Report
from evaluations.records.devices.record import load
from evaluations.rules.inputs import Group
from tests.browser.actions import follow, serious_faults
from tests.browser.test_import import bring, settle
from tests.builders import pdf_text
from tests.reader.reports import pdf_of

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


EXHIBIT = """
FCC ID: 2ABCD-QI15
Operating frequency: 127.7 kHz
Output power: 15 W
The separation distance is 20 cm.
Results at 20 cm
Load|Position|E-field (V/m)|H-field (A/m)|H ratio (%)
Full load|Top|3.1|0.326|20.0
|Front|3.1|0.163|99.0
|Back|3.1|0.163|10.0
|Left|3.1|0.163|10.0
|Right|3.1|0.163|10.0
"""


def choose(page, name):
    page.wait_for_load_state()
    page.get_by_label("choose the job's files").set_input_files(
        {"name": name, "mimeType": "application/pdf", "buffer": pdf_of(EXHIBIT + name)}
    )


@pytest.mark.journey
def test_from_a_lab_s_survey_to_an_issued_report_and_a_second_import(page, signed_in, reviewer):
    page.goto("/devices/import/")
    choose(page, "survey.pdf")
    page.get_by_label("Does the client touch it?").select_option("yes")
    expect(page.locator("#standing")).to_contain_text("Pass")
    rows = page.locator("#file table", has_text="H ratio").locator("tr")
    expect(rows.nth(0).locator("td").nth(1)).to_have_text("Position")
    expect(rows.nth(2).locator("td").nth(1)).to_have_text("Front")
    expect(page.locator("#file td.fate-checked", has_text="99.0")).to_have_count(0)
    page.get_by_role("button", name="Create the device").click()
    page.get_by_role("button", name="Submit for review").first.click()
    page.get_by_text("Submitted for review").first.wait_for()

    review = signed_in(reviewer)
    review.goto("/")
    follow(review, "2ABCD-QI15")
    for box in review.get_by_role("main").get_by_role("checkbox").all():
        box.check()
    review.get_by_role("button", name="Issue the report").click()
    expect(review.get_by_role("link", name="Download the report")).to_be_visible(timeout=60_000)
    assert "The highest is 20.0 %" in " ".join(pdf_text(bytes(Report.objects.get().pdf)).split())

    page.goto(Device.objects.get().get_absolute_url())
    page.get_by_role("link", name="Import").first.click()
    page.wait_for_url("**/import/")
    choose(page, "again.pdf")
    expect(page.get_by_text("Nothing: the device already has all of this.")).to_be_visible()
