"""Two people on one device, and work that was never saved."""

import pytest
from playwright.sync_api import expect

from evaluations.models import Channel, Device
from evaluations.records.devices.record import load
from tests.browser.actions import (
    cell,
    column,
    during_save,
    identity,
    keys,
    press,
    result,
    save,
    serious_faults,
    type_in,
)
from tests.builders import PASSWORD

TUNE_UP = "Tune-up (dBm)"


def stored_tune_ups():
    return [str(row.channel.tune_up) for row in load(Device.objects.get()).device.rows()]


def test_changes_to_different_cells_are_both_kept_and_shown(windows):
    mine, theirs = windows
    type_in(mine, TUNE_UP, 1, "8~9.6\n")
    type_in(theirs, TUNE_UP, 2, "9~9.6\n")
    identity(theirs, "Product").fill("Theirs")
    save(theirs)
    save(mine)
    assert (stored_tune_ups()[:2], Device.objects.get().product) == (["8~9.6", "9~9.6"], "Theirs")
    expect(mine.locator("#incoming")).to_contain_text("admin saved this device meanwhile")
    expect(mine.locator("#incoming")).to_contain_text("Wi-Fi, 802.11b CH06 tune-up: 7.6~9.6 → 9~9.6")
    expect(cell(mine, TUNE_UP, 2)).to_have_class("figure came-in")
    assert serious_faults(mine) == []
    mine.keyboard.press("ControlOrMeta+z")
    assert column(mine, "tune_up")[:2] == ["7.6~9.6", "9~9.6"]


@pytest.mark.parametrize(("choice", "kept"), [("Keep mine: 8~9.6", "8~9.6"), ("Keep theirs (admin): 9~9.6", "9~9.6")])
def test_one_cell_that_both_changed_shows_both_values_to_choose_from(windows, choice, kept):
    mine, theirs = windows
    type_in(mine, TUNE_UP, 1, "8~9.6\n")
    type_in(theirs, TUNE_UP, 1, "9~9.6\n")
    save(theirs)
    for _ in range(2):
        press(mine, "Save and evaluate")
        expect(mine.locator("#conflicts")).to_contain_text("Wi-Fi, Tune-up (dBm), row 1")
    assert (stored_tune_ups()[0], serious_faults(mine)) == ("9~9.6", [])
    press(mine, choice)
    expect(mine.locator("#status")).to_have_text("Saved")
    assert stored_tune_ups()[0] == column(mine, "tune_up")[0] == kept


def test_an_edit_follows_its_row_when_the_other_adds_and_removes_rows(windows):
    mine, theirs = windows
    type_in(mine, TUNE_UP, 5, "8~9\n")
    mine.get_by_role("button", name="Add row").first.click()
    keys(mine, "\t\t2442\t\t\t\t1\t")
    cell(theirs, "Mode", 1).click()
    theirs.keyboard.press("Alt+Delete")
    theirs.get_by_role("button", name="Add row").first.click()
    keys(theirs, "Other\t\t2467\t\t\t\t2\t")
    save(theirs)
    save(mine)
    assert list(Channel.objects.filter(tune_up="8~9").values_list("mode__name", "label")) == [("802.11g", "CH06")]
    added = Channel.objects.filter(tune_up__in="12").order_by("tune_up")
    assert (list(added.values_list("mode__name", flat=True)), Channel.objects.count()) == (
        ["802.11n-HT40", "Other"],
        25,
    )


@pytest.mark.parametrize(("choice", "channels"), [("Keep all of mine", 24), ("Keep all of theirs", 21)])
def test_a_radio_that_one_removed_and_the_other_changed_is_asked_about(windows, choice, channels):
    mine, theirs = windows
    type_in(mine, TUNE_UP, 1, "-3~-2\n", radio=2)
    theirs.get_by_role("button", name="Remove radio").last.click()
    theirs.get_by_role("button", name="Remove group").last.click()
    save(theirs)
    press(mine, "Save and evaluate")
    press(mine, choice)
    expect(mine.locator("#status")).to_have_text("Saved")
    assert Channel.objects.count() == channels


def test_a_save_whose_answer_was_lost_adds_nothing_twice(windows, device):
    mine, path = windows[0], f"**{device.get_absolute_url()}"
    mine.get_by_role("button", name="Add row").first.click()
    keys(mine, "\t\t2442\t\t\t\t1\t")
    mine.route(path, lambda route: (route.fetch(), route.abort()), times=1)
    press(mine, "Save and evaluate")
    expect(mine.locator("#problems")).to_contain_text("Not saved")
    save(mine)
    assert Channel.objects.count() == 25


def reopened(page, path):
    """In a new tab, after this one has crashed."""
    page.wait_for_timeout(400)
    other = page.context.new_page()
    page.close()
    other.goto(path)
    return other


def test_unsaved_work_is_offered_back_and_merged_with_later_saves(windows, device):
    mine, theirs = windows
    type_in(mine, TUNE_UP, 1, "13±1")
    type_in(theirs, TUNE_UP, 2, "9~9.6\n")
    save(theirs)
    again = reopened(mine, "/devices/")
    again.get_by_role("link", name="Open it").click()
    press(again, "Restore it")
    expect(result(again, 1)).to_contain_text("Fail")
    save(again)
    assert stored_tune_ups()[:2] == ["13±1", "9~9.6"]
    expect(reopened(again, device.get_absolute_url()).get_by_text("unsaved work")).to_have_count(0)


def test_unsaved_work_on_a_new_device_is_only_for_its_author(page, admin):
    def sign_in(window, name):
        window.goto("/devices/")
        press(window, "Sign out")
        window.get_by_label("Username").fill(name)
        window.get_by_label("Password").fill(PASSWORD)
        press(window, "Sign in")
        window.wait_for_url("**/devices/")
        window.goto("/devices/new/")
        expect(window.get_by_role("button", name="Blank")).to_be_visible()

    page.goto("/devices/new/")
    keys(page, "2ABCD-KEPT")
    press(page, "Bluetooth LE")
    page = reopened(page, "/devices/")
    sign_in(page, "admin")
    expect(page.get_by_text("unsaved work")).to_have_count(0)
    sign_in(page, "engineer")
    press(page, "Restore it")
    save(page)
    assert (Device.objects.get().fcc_id, Channel.objects.count()) == ("2ABCD-KEPT", 3)


@pytest.fixture
def second_new_device(page):
    """A new device on a page that offers the unsaved work on another."""
    page.goto("/devices/new/")
    keys(page, "2ABCD-KEPT")
    press(page, "Bluetooth LE")
    page = reopened(page, "/devices/new/")
    page.on("dialog", lambda dialog: dialog.accept())
    expect(page.get_by_text("unsaved work on 2ABCD-KEPT")).to_be_visible()
    keys(page, "2ABCD-OTHER")
    press(page, "NFC")
    return page


def test_an_unsaved_new_device_is_not_offered_on_one_that_was_saved(second_new_device):
    page = second_new_device
    save(page)
    expect(page.get_by_text("unsaved work")).to_have_count(0)
    expect(reopened(page, "/devices/new/").get_by_text("unsaved work on 2ABCD-KEPT")).to_be_visible()


def test_an_unsaved_new_device_is_not_restored_into_one_that_is_being_saved(second_new_device):
    page = second_new_device
    with during_save(page):
        press(page, "Restore it")
    expect(page.get_by_role("link", name="History")).to_be_visible()
    expect(identity(page, "FCC ID")).to_have_value("2ABCD-OTHER")
    expect(reopened(page, "/devices/new/").get_by_text("unsaved work on 2ABCD-KEPT")).to_be_visible()
