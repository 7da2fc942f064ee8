"""What the editor fills in by itself never replaces what someone typed or saved."""

import pytest
from playwright.sync_api import expect

from evaluations.models import Channel, Device
from tests.browser.actions import add_antenna, column, during_save, keys, press, save, type_in

TUNE_UP = "Tune-up (dBm)"


@pytest.fixture
def tag(page):
    page.goto("/devices/new/")
    press(page, "Bluetooth LE")
    return page


def test_a_copy_that_someone_else_replaced_stays_theirs(tag, signed_in, admin):
    type_in(tag, TUNE_UP, 1, "2±1\n")
    save(tag)
    theirs = signed_in(admin)
    theirs.goto(tag.url)
    type_in(theirs, TUNE_UP, 3, "12±1\n")
    save(theirs)
    save(tag)
    type_in(tag, TUNE_UP, 1, "3±1\n")
    save(tag)
    assert list(Channel.objects.values_list("tune_up", flat=True)) == ["3±1", "2±1", "12±1"]
    assert Device.objects.get().verdict == "fail"


def test_a_saved_copy_stops_following_even_after_an_undo(tag):
    type_in(tag, TUNE_UP, 1, "12±1\n")
    type_in(tag, "Peak (dBm)", 1, "1\n")
    save(tag)
    tag.keyboard.press("ControlOrMeta+z")
    type_in(tag, TUNE_UP, 1, "2±1\n")
    assert column(tag, "tune_up") == ["2±1", "12±1", "12±1"]


def test_the_copies_of_a_refused_tune_up_are_corrected_with_it(tag):
    type_in(tag, TUNE_UP, 1, "9~7\n")
    press(tag, "Save and evaluate")
    expect(tag.locator("#problems")).to_contain_text("Not saved")
    type_in(tag, TUNE_UP, 1, "7~9\n")
    assert column(tag, "tune_up") == ["7~9"] * 3


def test_a_tune_up_is_copied_to_the_rows_of_its_own_antenna(tag):
    add_antenna(tag)
    type_in(tag, TUNE_UP, 2, "2±1\n")
    assert column(tag, "tune_up") == ["", "2±1"] * 3
    type_in(tag, TUNE_UP, 1, "12±1\n")
    type_in(tag, TUNE_UP, 2, "3±1\n")
    assert column(tag, "tune_up") == ["12±1", "3±1"] * 3


def test_a_merge_does_not_copy_a_tune_up_that_is_half_typed(tag, signed_in, admin):
    save(tag)
    theirs = signed_in(admin)
    theirs.goto(tag.url)
    type_in(theirs, "Peak (dBm)", 1, "1\n")
    save(theirs)
    with during_save(tag):
        type_in(tag, TUNE_UP, 1, "1")
    expect(tag.locator("#status")).to_have_text("Saved")
    keys(tag, "2±1\n")
    assert column(tag, "tune_up") == ["12±1"] * 3
