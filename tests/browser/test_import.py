import pytest
from playwright.sync_api import expect

from evaluations.models import Channel, Device
from evaluations.records.devices.record import load
from evaluations.rules.inputs import Group
from tests.browser.actions import downloaded_text, follow, paste, press, serious_faults

EXHIBIT = """RF exposure of a door sensor
FCC ID: 2AXYZ-DOOR7

Wi-Fi
Mode\tFrequency (MHz)\tAverage power (dBm)\tAverage power (mW)\tTune-up (dBm)\tDistance (mm)
802.11g\t2417\t6.10\t4.074\t6±1\t8
802.11g\t2457\t6.40\t3.365\t6±1\t8

Bluetooth LE
Mode\tFrequency (MHz)\tAverage power (dBm)\tTune-up (dBm)\tDistance (mm)
GFSK\t2426\t-1.20\t-1±1\t8

The gain of the antenna is 2.7 dBi.
"""
PLAIN = "Frequency (MHz)\tPeak power (dBm)\tTune-up (dBm)\n2426\t1.5\t2±1\n2444\t1.7\t2±1"
NO_UNIT = "Frequency (MHz)\tPower\n2426\t7"
MODES = "Mode\tFrequency (MHz)\tTune-up (dBm)\nSlow\t2426\t2±1\nFast\t2444\t3±1\nBeacon\t2470\t0±1"


@pytest.fixture
def page(page):
    page.goto("/devices/import/")
    page.get_by_label("Distance (mm), if none given").fill("5")
    page.get_by_label("Paste tables").focus()
    return page


def settle(page):
    expect(page.locator("#preview")).to_have_attribute("aria-busy", "false")


def bring(page, text):
    page.get_by_label("Paste tables").focus()
    page.keyboard.press("ControlOrMeta+a")
    paste(page, text)
    expect(page.get_by_label("Paste tables")).to_have_value(text)
    settle(page)


def create(page):
    follow(page, "Create the device", "button")
    return load(Device.objects.get()).device


def test_from_paste_to_pdf_in_three_clicks(page):
    bring(page, EXHIBIT)
    expect(page.locator("#source")).to_contain_text("2AXYZ-DOOR7 taken from the text")
    expect(page.locator("td.fate-wrong")).to_contain_text(["3.365"])
    assert (serious_faults(page), Device.objects.exists()) == ([], False)
    page.get_by_label("never together").click()
    assert create(page).never_together
    text = downloaded_text(page, "Draft PDF")
    assert all(part in text for part in ("FCC ID: 2AXYZ-DOOR7", "2.7 dBi", "No SAR is required."))


def test_a_file_into_an_existing_device(page, device):
    page.goto(f"{device.get_absolute_url()}import/")
    table = b"Mode,Frequency (MHz),Tune-up (dBm)\n802.11b,2437,10+/-1"
    page.locator("[type=file]").set_input_files({"name": "new.csv", "mimeType": "text/csv", "buffer": table})
    expect(page.locator("#preview")).to_contain_text("Wi-Fi, 802.11b CH06 tune-up: 7.6~9.6 → 10±1")
    follow(page, "Apply to the device", "button")
    expect(page.get_by_label("FCC verdict")).to_contain_text("SAR evaluation is required for Wi-Fi: 802.11b CH06.")


def test_a_question_is_answered_with_one_click_and_undone_with_another(page):
    bring(page, NO_UNIT)
    head = page.get_by_label("Your table").get_by_role("columnheader").last
    expect(page.get_by_role("button", name="Create the device")).to_be_disabled()
    expect(page.get_by_text("has no unit")).to_have_count(1)
    assert serious_faults(page) == []
    head.get_by_role("button", name="mW").first.click()
    expect(page.locator("#bar")).to_contain_text("Pass")
    expect(head).to_be_focused()
    head.get_by_role("button", name="Undo").click()
    expect(head).to_contain_text("has no unit")
    page.get_by_label("Meaning of Power").select_option("Tune-up maximum (dBm)")
    assert str(create(page).radios[0].modes[0].channels[0].tune_up) == "7"


def test_a_doubtful_encoding_is_settled_by_its_sample(page):
    table = "Mode,Frequency (MHz),Tune-up (dBm)\n甲,2426,3\n".encode("gbk")
    page.locator("[type=file]").set_input_files({"name": "old.csv", "mimeType": "text/csv", "buffer": table})
    press(page, "甲 (gb18030)")
    assert create(page).radios[0].modes[0].name == "甲"


def test_many_questions_are_set_aside_at_once(page):
    bring(page, "Frequency (MHz)\tTune-up (dBm)\tAlpha\tBeta\tGamma\n2426\t2±1\t11\t12\t13")
    press(page, "Set all 3 aside")
    expect(page.locator("td.fate-set-aside")).to_have_text(["11", "12", "13"])
    create(page)
    assert len(Device.objects.get().imports.get().set_aside) == 3


def test_a_row_is_set_aside_and_brought_back(page):
    bring(page, PLAIN)
    for action, found in (("Set aside row 2", "1 channel"), ("Bring back row 2", "2 channels")):
        press(page, action)
        expect(page.locator("#outcome")).to_contain_text(found)
    press(page, "Set aside row 3")
    create(page)
    assert Channel.objects.get().frequency_mhz == "2426"
    expect(page.get_by_label("Findings")).to_contain_text("From pasted text")


def test_answers_outlast_a_corrected_digit_but_not_another_table(page):
    bring(page, NO_UNIT)
    page.get_by_label("Meaning of Power").select_option("Tune-up maximum (mW)")
    page.get_by_label("Paste tables").focus()
    page.keyboard.press("ControlOrMeta+End")
    page.keyboard.type("0")
    expect(page.locator("#bar")).to_contain_text("Fail")
    bring(page, NO_UNIT.replace("7", "9"))
    expect(page.locator("#preview")).to_contain_text("has no unit")
    expect(page.locator("#preview")).to_contain_text("your answers about it were cleared")


def test_a_typed_row_clears_what_was_set_aside_by_its_number(page):
    bring(page, PLAIN)
    press(page, "Set aside row 3")
    expect(page.locator("#outcome")).to_contain_text("1 channel")
    page.get_by_label("Paste tables").focus()
    page.keyboard.press("ControlOrMeta+Home")
    page.keyboard.press("Enter")
    expect(page.locator("#outcome")).to_contain_text("2 channels")


def test_the_first_click_after_typing_counts(page):
    bring(page, PLAIN)
    page.get_by_label("FCC ID").press_sequentially("2axyz-q1")
    assert create(page).fcc_id == "2AXYZ-Q1"


def test_a_click_counts_when_a_preview_arrives_between_press_and_release(page):
    bring(page, PLAIN)
    button = page.get_by_role("button", name="Set aside row 3")
    button.scroll_into_view_if_needed()
    with page.expect_response("**/import/") as response:
        # A bad figure adds a message, which moves the table.
        page.get_by_label("Gain (dBi)").fill("x")
        button.hover()
        page.mouse.down()
    response.value.finished()
    page.evaluate("new Promise(requestAnimationFrame)")
    page.mouse.up()
    expect(page.get_by_role("button", name="Bring back row 3")).to_be_visible()


def test_a_click_does_not_store_a_verdict_that_was_never_shown(page):
    bring(page, PLAIN.replace("2±1", "12±1"))
    page.get_by_label("Distance (mm)").fill("40")
    expect(page.locator("#bar")).to_contain_text("Pass")
    held = []
    page.route("**/import/", lambda route: held.append(route), times=1)
    with page.expect_request("**/import/"):
        page.get_by_label("Distance (mm)").fill("6")
    press(page, "Create the device")
    held[0].continue_()
    expect(page.locator("#said")).to_contain_text("Nothing was stored")
    assert not Device.objects.exists()


def test_the_preview_stays_readable_while_the_next_is_awaited(page):
    bring(page, EXHIBIT)
    held = []
    page.route("**/import/", lambda route: held.append(route), times=1)
    with page.expect_request("**/import/"):
        page.get_by_label("Distance (mm), if none given").fill("6")
    page.wait_for_function("() => document.getElementById('preview').getAnimations({ subtree: true }).length === 0")
    assert serious_faults(page) == []
    held[0].continue_()
    settle(page)


def test_no_key_is_lost_while_previews_come_in(page):
    bring(page, PLAIN)
    name = page.get_by_label("Another name for")
    name.fill("")
    for piece in ("Door", " ", "link"):
        page.keyboard.type(piece)
        settle(page)
    page.keyboard.press("Home")
    page.keyboard.type("A")
    settle(page)
    page.keyboard.type(' "B" ')
    assert create(page).radios[0].name == 'A "B" Door link'


def test_radios_are_split_renamed_grouped_and_merged(page):
    bring(page, MODES)
    expect(page.get_by_text("transmit at the same time")).to_have_count(0)
    page.get_by_text("Split it").click()
    for mode in ("Fast", "Beacon"):
        page.get_by_label(f"{mode} belongs to").select_option(label="A new radio")
        settle(page)
    page.get_by_label("in groups").click()
    for name in ("Radio", "Beacon"):
        page.get_by_role("group", name="Group 1").get_by_label(name).click()
    page.get_by_label("Another name for “Beacon”").fill("Tag")
    page.get_by_label("Merge Fast into").select_option(label="Tag")
    expect(page.locator("#outcome")).to_contain_text("2 radios")
    assert serious_faults(page) == []
    device = create(page)
    assert {radio.name: [mode.name for mode in radio.modes] for radio in device.radios} == {
        "Radio": ["Slow"],
        "Tag": ["Fast", "Beacon"],
    }
    assert device.groups == (Group(("Radio", "Tag")),)
