"""Two edits that do not touch the same cell, and together would say what neither person said."""

import pytest
from playwright.sync_api import expect

from evaluations.models import Channel, Device, Report
from evaluations.records.devices.record import load
from tests.browser.actions import cell, column, keys, press, save, type_in

TUNE_UP = "Tune-up (dBm)"


def stored():
    return load(Device.objects.get()).device


def test_a_radio_that_is_kept_stays_in_its_group(windows):
    mine, theirs = windows
    groups = stored().groups
    type_in(mine, TUNE_UP, 1, "-3~-2\n", radio=2)
    theirs.get_by_role("button", name="Remove radio").last.click()
    theirs.get_by_role("button", name="Remove group").last.click()
    save(theirs)
    press(mine, "Save and evaluate")
    press(mine, "Keep mine: changed")
    expect(mine.locator("#conflicts")).to_contain_text("Which radios transmit at the same time?")
    press(mine, "Keep mine: Wi-Fi")
    expect(mine.locator("#status")).to_have_text("Saved")
    assert stored().groups == groups


def test_never_together_does_not_cover_a_radio_that_its_author_did_not_see(windows):
    mine, theirs = windows
    mine.get_by_label("None: never together").check()
    press(theirs, "Blank")
    keys(theirs, "New\t\t915\t\t1\t")
    save(theirs)
    press(mine, "Save and evaluate")
    expect(mine.get_by_role("button", name="Keep mine: never together")).to_be_visible()
    assert not stored().never_together


def test_adding_a_radio_takes_back_never_together(windows):
    page = windows[0]
    page.get_by_label("None: never together").check()
    press(page, "Blank")
    expect(page.get_by_label("Not declared yet")).to_be_checked()


def test_a_duty_cycle_does_not_follow_a_row_into_another_mode(windows):
    mine, theirs = windows
    type_in(mine, "Mode", 1, "Beacon\n")
    theirs.locator("section.radio").first.get_by_label("Duty cycle", exact=True).check()
    type_in(theirs, "Duty cycle (%)", 1, "10\n")
    save(theirs)
    press(mine, "Save and evaluate")
    press(mine, "Keep mine: (empty)")
    expect(mine.locator("#status")).to_have_text("Saved")
    assert [(mode.name, mode.duty_percent) for mode in stored().radios[0].modes[:2]] == [
        ("Beacon", 100),
        ("802.11b", 10),
    ]


def rename_first_mode(page, name):
    type_in(page, "Mode", 1, name)
    page.keyboard.press("Shift+ArrowDown")
    page.keyboard.press("Shift+ArrowDown")
    page.keyboard.press("ControlOrMeta+d")


def test_a_new_name_for_a_mode_reaches_the_row_that_the_other_added(windows):
    mine, theirs = windows
    cell(mine, "Mode", 2).click()
    mine.get_by_role("button", name="Insert row").first.click()
    keys(mine, "\t\t2417\t\t\t\t1\t")
    rename_first_mode(theirs, "DSSS")
    save(theirs)
    save(mine)
    assert Channel.objects.get(tune_up="1").mode.name == "DSSS"


def test_two_names_for_one_mode_are_one_choice_which_follows_what_is_typed(windows):
    mine, theirs = windows
    rename_first_mode(mine, "CCK")
    rename_first_mode(theirs, "DSSS")
    save(theirs)
    press(mine, "Save and evaluate")
    expect(mine.locator("#conflicts li")).to_contain_text(["Wi-Fi, Mode, row 1 and 2 more"])
    expect(mine.get_by_label("FCC verdict").get_by_text("Pass")).to_be_visible()
    rename_first_mode(mine, "Barker")
    press(mine, "Keep mine: Barker")
    expect(mine.locator("#status")).to_have_text("Saved")
    assert stored().radios[0].modes[0].name == "Barker"


def test_undo_does_not_bring_back_a_value_that_the_other_has_replaced(windows):
    mine, theirs = windows
    type_in(mine, TUNE_UP, 1, "8~9.6\n")
    save(mine)
    theirs.reload()
    type_in(theirs, TUNE_UP, 1, "9~9.6\n")
    save(theirs)
    type_in(mine, TUNE_UP, 2, "7~9.6\n")
    save(mine)
    for _ in range(2):
        mine.keyboard.press("ControlOrMeta+z")
    assert column(mine, "tune_up")[:2] == ["9~9.6", "7.6~9.6"]


@pytest.mark.parametrize(("choice", "kept"), [("Keep mine", "8~9.6"), ("Keep theirs", "9~9.6")])
def test_undoing_another_cell_keeps_the_value_that_was_chosen(windows, choice, kept):
    mine, theirs = windows
    type_in(mine, TUNE_UP, 1, "8~9.6\n")
    type_in(mine, TUNE_UP, 2, "7~9.6\n")
    type_in(theirs, TUNE_UP, 1, "9~9.6\n")
    save(theirs)
    press(mine, "Save and evaluate")
    press(mine, choice)
    expect(mine.locator("#status")).to_have_text("Saved")
    cell(mine, TUNE_UP, 2).click()
    mine.keyboard.press("ControlOrMeta+z")
    assert column(mine, "tune_up")[:2] == [kept, "7.6~9.6"]


def test_undo_does_not_bring_back_a_row_that_the_other_has_removed(windows):
    mine, theirs = windows
    type_in(mine, TUNE_UP, 1, "8~9.6\n")
    save(mine)
    theirs.reload()
    cell(theirs, "Mode", 1).click()
    theirs.keyboard.press("Alt+Delete")
    save(theirs)
    type_in(mine, TUNE_UP, 2, "7~9.6\n")
    save(mine)
    for _ in range(2):
        mine.keyboard.press("ControlOrMeta+z")
    assert column(mine, "label")[:2] == ["CH06", "CH11"]


def test_a_row_that_one_emptied_and_the_other_changed_is_asked_about_as_removed(windows):
    mine, theirs = windows
    cell(mine, "Mode", 2).click()
    mine.keyboard.press("ControlOrMeta+Shift+ArrowRight")
    mine.keyboard.press("Delete")
    type_in(theirs, TUNE_UP, 2, "13±1\n")
    save(theirs)
    press(mine, "Save and evaluate")
    press(mine, "Keep theirs (admin): changed")
    expect(mine.locator("#status")).to_have_text("Saved")
    assert Channel.objects.get(tune_up="13±1").frequency_mhz == "2437"


def test_nobody_submits_changes_that_they_have_not_seen(windows):
    mine, theirs = windows
    type_in(mine, TUNE_UP, 1, "8~9.6\n")
    type_in(theirs, TUNE_UP, 2, "9~9.6\n")
    save(theirs)
    press(mine, "Submit for review")
    expect(mine.locator("#problems")).to_contain_text("Saved, but not submitted")
    assert not Report.objects.exists()


def test_typing_goes_on_in_a_peak_separation_after_a_save(windows):
    page = windows[0]
    page.get_by_text("Distances between SAR peaks").click()
    press(page, "Add a pair")
    box = page.get_by_label("Distance between the peaks (mm), pair 1")
    box.press_sequentially("40,0")
    page.keyboard.press("ControlOrMeta+s")
    expect(page.locator("#status")).to_have_text("Saved")
    page.keyboard.type("5")
    expect(box).to_have_value("40,05")


def test_escape_keeps_a_saved_value_and_the_draft_comes_back_with_it(windows):
    page = windows[0]
    type_in(page, TUNE_UP, 1, "8~9.6")
    page.keyboard.press("ControlOrMeta+s")
    expect(page.locator("#status")).to_have_text("Saved")
    page.keyboard.press("Escape")
    assert column(page, "tune_up")[0] == "8~9.6"
    for text, verdict in (("13±1\n", "Fail"), ("8~9.6\n", "Pass")):
        type_in(page, TUNE_UP, 1, text)
        expect(page.get_by_label("FCC verdict").get_by_text(verdict, exact=True)).to_be_visible()
    expect(page.get_by_role("link", name="Draft PDF")).to_be_visible()
