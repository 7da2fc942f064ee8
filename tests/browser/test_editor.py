from django.contrib.sessions.models import Session
from playwright.sync_api import expect

from evaluations.models import Channel, Device, Lab
from evaluations.records.devices.record import load
from evaluations.records.samples.reference import reference_device
from tests.browser.actions import (
    cell,
    column,
    downloaded_text,
    follow,
    identity,
    keys,
    paste,
    press,
    save,
    serious_faults,
    type_in,
)
from tests.builders import PASSWORD


def test_the_reference_device_from_its_plans_to_the_pdf(page):
    page.goto("/")
    follow(page, "New device")
    keys(page, "2abepim1003\tTablet\t\t深圳市科技")
    for at, (plan, radio) in enumerate(
        zip(["Wi-Fi 2.4 GHz", "Bluetooth BR/EDR", "Bluetooth LE"], reference_device().radios, strict=True)
    ):
        press(page, plan)
        for row in radio.rows():
            keys(page, f"{row.channel.peak_dbm}" + (f"\t{row.channel.average_dbm}" if at == 0 else "") + "\n")
        for index, mode in enumerate(radio.modes):
            cell(page, "Tune-up (dBm)", 1 + 3 * index, at).click()
            keys(page, f"{mode.channels[0].tune_up}\n")
    page.get_by_label("These groups").check()
    save(page)

    assert [radio.modes for radio in load(Device.objects.get()).device.radios] == [
        radio.modes for radio in reference_device().radios
    ]
    expect(page.get_by_label("FCC verdict")).to_contain_text("Pass No SAR is required.")
    expect(page.get_by_label("FCC verdict")).to_be_in_viewport()
    expect(page.locator(".sheet tbody tr").first).to_contain_text("Pass 2.8 ≤ 3.0 (2.83 unrounded)0.18 dB")
    text = downloaded_text(page, "Draft PDF")
    assert all(
        part in text
        for part in ("FCC ID: 2ABEPIM1003", "深圳市科技", "2.862 2.8 3.0", "Conclusion: No SAR is required.")
    )


def test_the_grid_behaves_like_a_spreadsheet(page):
    page.goto("/devices/new/")
    press(page, "Blank")
    paste(page, 'GFSK\tLow\t2402\t1.5\r\n\tMid\t2440\t1.6\r\n\t"Hi\ngh"\t2480\t1.7\r\n8DPSK\tLow\t2402\t0\r\n')
    assert column(page, "label") == ["Low", "Mid", "Hi gh", "Low"]

    for key in ["ArrowRight"] * 4:
        page.keyboard.press(key)
    expect(cell(page, "Average (dBm)", 1)).to_be_focused()
    page.keyboard.type("1")
    for key in ("Shift+ArrowDown", "Shift+ArrowDown", "ControlOrMeta+d"):
        page.keyboard.press(key)
    assert column(page, "average_dbm") == ["1", "1", "1", ""]
    for key, expected in (("Delete", ""), ("ControlOrMeta+z", "1"), ("ControlOrMeta+y", "")):
        page.keyboard.press(key)
        assert column(page, "average_dbm")[2] == expected

    # A corrected tune-up follows into its copies, but not into a cell that was typed.
    for row, text in ((1, "1"), (3, "3"), (1, "2")):
        cell(page, "Tune-up (dBm)", row).click()
        keys(page, f"{text}\n")
    assert column(page, "tune_up") == ["2", "2", "3", ""]

    page.get_by_label("Duty cycle", exact=True).check()
    cell(page, "Duty cycle (%)", 2).click()
    keys(page, "50\n")
    assert column(page, "duty_percent") == ["", "50", "", ""]

    cell(page, "Mode", 1).click()
    page.keyboard.press("Alt+Delete")
    assert column(page, "mode") == ["GFSK", "", "8DPSK"]
    press(page, "Add row")
    keys(page, "\t\t2480\t0.5")
    page.keyboard.press("ControlOrMeta+s")
    expect(page.locator("#status")).to_have_text("Saved")
    expect(cell(page, "Peak (dBm)", 4)).to_be_focused()
    assert column(page, "mode") == ["GFSK", "GFSK", "8DPSK", "8DPSK"]


def test_a_corrected_duty_cycle_reaches_its_own_mode_alone_and_only_on_request(page):
    page.goto("/devices/new/")
    press(page, "Blank")
    page.get_by_label("Duty cycle", exact=True).check()
    cell(page, "Mode", 1).click()
    paste(page, "A\t\t2402\t\t\t1\t50\nA\t\t2480\t\t\t1\t50\nB\t\t2402\t\t\t1\t")
    save(page)
    cell(page, "Duty cycle (%)", 2).click()
    keys(page, "10\n")
    assert column(page, "duty_percent") == ["50", "10", "100"]
    press(page, "Use 10 for all of A")
    assert column(page, "duty_percent") == ["10", "10", "100"]
    page.keyboard.press("ControlOrMeta+z")
    assert column(page, "duty_percent") == ["50", "10", "100"]


def test_a_corrected_duty_cycle_marks_one_of_the_rows_that_repeat_the_old_one(page):
    page.goto("/devices/new/")
    press(page, "Bluetooth LE")
    page.get_by_label("Duty cycle", exact=True).check()
    type_in(page, "Duty cycle (%)", 1, "50\n")
    save(page)
    type_in(page, "Duty cycle (%)", 1, "10\n")
    expect(page.locator(".cell-error")).to_have_text(["This mode has 10 % above. Give another its own mode."])
    assert serious_faults(page) == []


def test_500_pasted_channels_save(page):
    page.goto("/devices/new/")
    press(page, "Blank")
    paste(page, "\n".join(f"M{at // 3}\t\t{2000 + at}\t1\t\t0~2" for at in range(500)))
    save(page)
    assert (Channel.objects.count(), Device.objects.get().verdict) == (500, "pass")


def test_a_bad_value_is_marked_at_its_cell_and_the_rest_stays(page, device):
    page.goto(device.get_absolute_url())
    identity(page, "Product").fill("Kept")
    cell(page, "Tune-up (dBm)", 2, radio=1).fill("9~7")
    press(page, "Save and evaluate")
    expect(cell(page, "Tune-up (dBm)", 2, radio=1)).to_be_focused()
    expect(page.locator("td .cell-error")).to_contain_text("above its maximum")
    expect(page.get_by_label("Product")).to_have_value("Kept")
    assert serious_faults(page) == []

    page.keyboard.type("1~2")
    save(page)
    page.get_by_role("link", name="above the tune-up maximum").click()
    expect(cell(page, "Peak (dBm)", 2, radio=1)).to_be_focused()


def test_leaving_with_unsaved_edits_asks_and_old_results_are_hidden(page, device):
    page.goto(device.get_absolute_url())
    cell(page, "Tune-up (dBm)", 1).click()
    page.keyboard.type("20")
    expect(page.locator(".sheet .result").first).to_be_empty()
    asked = []
    page.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.dismiss()))
    press(page, "Duplicate")
    with page.expect_event("dialog"):
        page.get_by_role("link", name="History").click(no_wait_after=True)
    assert asked == ["alert", "beforeunload"]


def sign_in_again(page, name):
    dialog = page.get_by_role("dialog")
    dialog.get_by_label("Username").fill(name)
    dialog.get_by_label("Password").fill(PASSWORD)
    press(page, "Sign in and continue")


def test_an_expired_sign_in_loses_nothing_in_the_editor(page, device):
    page.goto(device.get_absolute_url())
    identity(page, "Product").fill("Typed after lunch")
    Session.objects.all().delete()
    press(page, "Save and evaluate")
    sign_in_again(page, "engineer")
    expect(page.locator("#status")).to_have_text("Saved")
    assert Device.objects.get().product == "Typed after lunch"


def test_an_expired_sign_in_loses_nothing_in_the_admin(signed_in, admin):
    page = signed_in(admin)
    page.goto("/admin/evaluations/lab/")
    page.get_by_label("Address").fill("Typed after lunch")
    page.context.clear_cookies()
    press(page, "Save and continue editing")
    with page.expect_event("load"):
        sign_in_again(page, "admin")
    assert Lab.objects.get().address == "Typed after lunch"


def test_markets_are_added_and_shown_side_by_side(page, device):
    page.goto(device.get_absolute_url())
    expect(page.get_by_label("ISED number")).to_be_hidden()
    page.get_by_label("ISED (Canada)").check()
    page.keyboard.type("1234a-im1003")
    page.get_by_label("EU (European Union)").check()
    save(page)
    for market, verdict in (("FCC", "Pass"), ("ISED", "Fail"), ("EU", "Pass")):
        expect(page.get_by_label(f"{market} verdict").locator(".headline .verdict")).to_have_text(verdict)
    assert "IC: 1234A-IM1003" in downloaded_text(page, "ISED draft PDF")


def test_escape_keeps_what_was_typed_for_a_cellular_radio_until_it_is_added(page):
    page.goto("/devices/new/")
    boxes = [
        page.get_by_role("dialog").get_by_label(name, exact=True) for name in ("Tune-up, LTE 13", "Head and body (mm)")
    ]
    press(page, "Cellular…")
    for box, text in zip(boxes, ("23±1", "200"), strict=True):
        box.press_sequentially(text, delay=25)
    page.keyboard.press("Escape")
    press(page, "Cellular…")
    assert [box.input_value() for box in boxes] == ["23±1", "200"]
    press(page, "Add the radio")
    assert column(page, "tune_up") == ["23±1"] * 3
    press(page, "Cellular…")
    assert [box.input_value() for box in boxes] == ["", ""]


def test_a_double_click_removes_one_row(page):
    page.goto("/")
    follow(page, "New device")
    press(page, "Bluetooth LE")
    rows = page.locator("tbody tr:has(.remove)")
    before = rows.count()
    rows.first.locator(".remove").dblclick()
    assert rows.count() == before - 1
