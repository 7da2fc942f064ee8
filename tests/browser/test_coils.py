"""A wireless charger on the editor."""

from decimal import Decimal

import pytest
from playwright.sync_api import expect

from evaluations.models import Device, Radio, Reading
from evaluations.records.devices.record import load
from tests.browser.actions import cell, column, keys, paste, press, result, save, serious_faults, type_in, type_over

E, H = "E (V/m)", "H (A/m)"
FIELDS = "3.1\t0.199\n2.0\t0.15\n2.1\t0.16\n2.2\t0.17\n2.3\t0.18\n"


def stored():
    return load(Device.objects.get()).device


def begin(page):
    page.on("dialog", lambda dialog: dialog.accept())
    page.goto("/devices/new/")
    keys(page, "2ABCD-PAD")
    press(page, "Wireless charger")


def enter_charger(page):
    begin(page)
    keys(page, "127.7 kHz\t")
    paste(page, FIELDS)
    page.get_by_label("Output (W)").fill("15")
    page.get_by_label("Client touches it").select_option("Yes")


@pytest.fixture
def both(page, signed_in, admin):
    enter_charger(page)
    save(page)
    other = signed_in(admin)
    other.on("dialog", lambda dialog: dialog.accept())
    other.goto(page.url)
    return page, other


def test_a_charger_needs_only_its_frequency_readings_power_and_contact(page):
    enter_charger(page)
    # 3.1 of 614 V/m, and 0.199 of 1.63 A/m.
    expect(result(page, 1)).to_contain_text("H 12.2 %")
    expect(page.locator("#sums")).to_contain_text("no FCC inquiry is needed")
    save(page)
    [coil] = stored().coils
    assert [each.probe_position for each in coil.readings] == ["Top", "Front", "Back", "Left", "Right"]
    assert {(each.frequency_mhz, each.probe_distance_mm) for each in coil.readings} == {(Decimal("0.1277"), 200)}
    expect(page.get_by_role("link", name="Add photographs")).to_be_visible()
    page.reload()
    expect(result(page, 1)).to_contain_text("Pass")
    expect(page.locator("#status")).to_have_text("Saved")
    assert serious_faults(page) == []


def test_a_new_coil_is_not_marked_wrong_before_anything_is_typed(page):
    begin(page)
    expect(page.locator("#no-result")).to_have_text("No result until the readings have a frequency.")
    expect(page.locator("#problems")).to_be_hidden()


def test_enter_goes_on_at_the_next_reading_and_not_at_the_frequency_that_was_copied(page):
    begin(page)
    keys(page, "0.1277\t3.1\t0.2\n2.0\t0.1\n")
    assert (column(page, "frequency_mhz"), column(page, "e_v_m")[:2]) == (["0.1277"] * 5, ["3.1", "2.0"])


def test_a_result_goes_as_soon_as_a_reading_that_it_is_summed_with_changes(page):
    enter_charger(page)
    expect(result(page, 1)).to_contain_text("Pass")
    type_in(page, H, 2, "1.7")
    expect(result(page, 1)).to_be_empty()
    page.keyboard.press("Enter")
    expect(result(page, 2)).to_contain_text("Fail")
    page.keyboard.press("ControlOrMeta+z")
    expect(result(page, 2)).to_contain_text("Pass")


def test_errors_and_findings_lead_to_their_cell_past_a_blank_row(page):
    enter_charger(page)
    cell(page, E, 2).click()
    press(page, "Insert row")
    type_in(page, E, 4, "-1\t")
    page.locator("#problems").get_by_role("link", name="Charger, E (V/m), row 4").click()
    expect(cell(page, E, 4)).to_be_focused()
    page.keyboard.press("Backspace")
    page.keyboard.press("Tab")
    page.locator("#findings").get_by_role("link", name="enter the electric field").click()
    expect(cell(page, E, 4)).to_be_focused()
    expect(cell(page, E, 4)).to_have_attribute("data-finding", "error")
    expect(result(page, 4)).to_contain_text("Incomplete")


def test_the_unit_is_chosen_before_or_after_the_figures_and_can_be_undone(page):
    begin(page)
    keys(page, "0.1277\t3\t")
    page.get_by_label("Magnetic field in").select_option("µT")
    page.locator("#findings").get_by_role("link", name="enter the magnetic field").click()
    keys(page, "2.5 mG\n")
    save(page)
    assert stored().coils[0].readings[0].b_ut == Decimal("0.25")
    page.get_by_label("Magnetic field in").select_option("dBµA/m")
    assert (column(page, "h_dbua_m")[0], column(page, "b_ut")) == ("0.25", [])
    page.keyboard.press("ControlOrMeta+z")
    assert (column(page, "b_ut")[0], column(page, "h_dbua_m")) == ("0.25", [])
    expect(page.get_by_label("Magnetic field in")).to_have_value("µT")


def test_another_load_repeats_the_positions_and_leaves_the_first_alone(page):
    enter_charger(page)
    press(page, "Add a load or frequency")
    keys(page, "Empty\t")
    type_in(page, "Load", 1, "Full\t")
    type_in(page, "Probe distance (mm)", 3, "150\t")
    assert column(page, "load") == ["Full"] * 5 + ["Empty"] * 5
    assert column(page, "probe_distance_mm") == ["200"] * 2 + ["150"] * 3 + ["200"] * 5


def test_a_table_with_the_positions_across_leads_to_the_import(page):
    begin(page)
    cell(page, "Position", 1).click()
    paste(page, "Load\tA\tB\tC\tD\tE\nFull\t0.19\t0.2\t0.21\t0.2\t0.19\n")
    expect(page.locator("#problems")).to_contain_text("Not pasted")
    assert column(page, "probe_position")[0] == "Top"
    expect(page.get_by_role("link", name="Paste it there")).to_have_attribute("href", "/devices/import/")


def test_a_radio_that_is_a_charger_becomes_a_coil_in_its_group(windows):
    page, _ = windows
    press(page, "NFC")
    page.get_by_role("group", name="Group 1").get_by_label("NFC").check()
    radio = page.locator("section.radio").last
    expect(radio.get_by_role("button", name="Turn it into a coil")).to_be_hidden()
    radio.locator("[data-action=more]").click()
    radio.locator("[data-field=power_transfer]").select_option("yes")
    press(page, "Turn it into a coil")
    save(page)
    [coil] = stored().coils
    assert (coil.name, coil.distance_mm, coil.readings[4].frequency_mhz) == ("NFC", 200, Decimal("13.56"))
    assert not Radio.objects.filter(name="NFC").exists()
    page.reload()
    expect(page.get_by_role("group", name="Group 1").get_by_label("NFC")).to_be_checked()


def test_two_people_keep_each_others_readings_and_undo_only_their_own(both):
    mine, theirs = both
    keys_before = set(Reading.objects.values_list("pk"))
    type_in(mine, E, 1, "4\n")
    type_in(theirs, E, 2, "5\n")
    theirs.get_by_label("Probe", exact=True).fill("Theirs")
    save(theirs)
    save(mine)
    [coil] = stored().coils
    assert (coil.probe, [each.e_v_m for each in coil.readings[:2]]) == ("Theirs", [4, 5])
    assert set(Reading.objects.values_list("pk")) == keys_before
    expect(cell(mine, E, 2)).to_have_class("figure came-in")
    mine.keyboard.press("ControlOrMeta+z")
    assert column(mine, "e_v_m")[:2] == ["3.1", "5"]


def test_a_figure_and_a_new_unit_for_it_are_one_choice(both):
    mine, theirs = both
    type_in(theirs, H, 1, "0.3\n")
    save(theirs)
    mine.get_by_label("Magnetic field in").select_option("µT")
    press(mine, "Save and evaluate")
    expect(mine.get_by_role("button", name="Keep mine: 0.199 µT")).to_be_visible()
    press(mine, "Keep theirs (admin): 0.3 A/m")
    expect(mine.locator("#status")).to_have_text("Saved")
    first, second, *_ = stored().coils[0].readings
    assert (first.h_a_m, first.b_ut, second.b_ut) == (Decimal("0.3"), None, Decimal("0.15"))


def test_unsaved_readings_are_offered_back(both):
    mine, _ = both
    type_in(mine, E, 3, "7\n")
    type_over(mine.get_by_label("Uncertainty"), "2 dB\t")
    mine.reload()
    press(mine, "Restore it")
    save(mine)
    [coil] = stored().coils
    assert (coil.uncertainty, coil.readings[2].e_v_m) == ("2 dB", 7)


def test_the_source_of_a_reading_follows_the_focus(both):
    _, theirs = both
    with theirs.expect_request(lambda request: "source/" in request.url) as asked:
        cell(theirs, E, 1).click()
    assert f"part=readings&key={stored().coils[0].readings[0].key}&field=e_v_m" in asked.value.url


def test_a_second_coil_starts_with_the_probe_and_unit_of_the_first_and_none_of_its_answers(page):
    enter_charger(page)
    page.get_by_label("Magnetic field in").select_option("µT")
    page.get_by_label("Probe", exact=True).fill("Probe 1")
    page.get_by_label("Calibrated on").fill("2026-03-31")
    page.get_by_label("Answered FCC inquiry").fill("123456")
    press(page, "Wireless charger")
    keys(page, "326.5 kHz\t1.5\t0.2\n")
    expect(page.get_by_label("Magnetic field in").last).to_have_value("µT")
    save(page)
    second = stored().coils[1]
    assert (second.probe, second.probe_calibrated, second.readings[0].b_ut) == ("Probe 1", "2026-03-31", Decimal("0.2"))
    assert (second.coil_power_w, second.client_touches, second.fcc_inquiry) == (None, "", "")


def test_the_rule_set_for_radios_is_named_only_once_there_is_a_radio(page):
    begin(page)
    expect(page.locator("#about .gist")).to_have_text("General")
    press(page, "Bluetooth LE")
    expect(page.locator("#about .gist")).to_contain_text("KDB 447498")
