"""Rows that belong to some markets: marking them, showing one market's, and another tune-up in one."""

import pytest
from playwright.sync_api import expect

from evaluations.models import Channel
from evaluations.records.devices.changes import Actor, Cause, create_device
from evaluations.records.devices.record import Setup
from tests.browser.actions import cell, column, keys, paste, press, result, save, serious_faults, type_in
from tests.marked import MARKS, tracker

B2 = [("LTE B2", "1850.7", "23", "fcc; ised"), ("LTE B2", "1909.3", "23", "fcc; ised")]
B20 = [("LTE B20", "832.7", "22", "eu; uk; au; nz"), ("LTE B20", "861.3", "22", "eu; uk; au; nz")]
B12 = ("LTE B12", "699.7", "21", "fcc")


@pytest.fixture
def opened(page, engineer):
    def open_editor(record):
        device = create_device(record, Cause(Actor.of(engineer), "Created"))
        page.goto(device.get_absolute_url())
        expect(result(page, 1).first).not_to_be_empty()
        return device

    return open_editor


@pytest.fixture
def in_fcc(page, opened):
    """Rows 3 and 4 are hidden, between rows 2 and 5."""
    opened(tracker(names=["LTE"]))
    show(page, "FCC")


def show(page, market):
    page.get_by_label("Show the rows of").select_option(label=market)


def seen(page):
    return page.locator(".sheet tbody tr:visible .number").all_inner_texts()


def stored(page):
    save(page)
    channels = Channel.objects.order_by("mode__radio__position", "mode__position", "position")
    return list(channels.values_list("mode__name", "frequency_mhz", "tune_up", "markets"))


def in_dialog(page, legend, *markets):
    for market in markets:
        page.get_by_role("group", name=legend).get_by_label(market, exact=True).check()


def test_a_device_of_one_market_shows_nothing_of_this(page, opened):
    opened(tracker({}, ["BLE"], (Setup(),)))
    for hidden in ("#show-market", "[data-action=by-market]", ".columns label:has-text('Markets')", ".filtered"):
        expect(page.locator(hidden)).to_be_hidden()


def test_a_whole_mode_is_marked_and_is_never_a_pass_elsewhere(page, opened):
    opened(tracker({}, ["LTE"]))
    cell(page, "Mode", 2).click()
    press(page, "By market")
    page.get_by_label("All of LTE B2 (2 rows)").check()
    press(page, "Mark the rows")
    expect(page.get_by_role("dialog")).to_contain_text("Tick the markets")
    assert serious_faults(page) == []
    in_dialog(page, "used only in", "FCC", "NZ")
    press(page, "Mark the rows")
    expect(result(page, 2)).to_contain_text(["Pass", "Not used", "Not used", "Not used", "Not used", "Pass"])
    assert column(page, "markets") == ["fcc; nz", "fcc; nz", "", "", ""]
    assert serious_faults(page) == []
    page.keyboard.press("ControlOrMeta+z")
    assert column(page, "markets") == [""] * 5


def test_a_labs_own_words_for_the_markets_are_filtered_and_a_wrong_one_is_not_hidden(page, opened):
    opened(tracker(names=["LTE"]))
    type_in(page, "Markets", 1, "US / Canada\t")
    expect(result(page, 1).last).to_have_text("Not used")
    show(page, "EU")
    assert seen(page) == ["3", "4"]
    press(page, "Show all markets")
    type_in(page, "Markets", 2, "Mars\t")
    expect(page.locator("#problems")).to_contain_text("“Mars” is not a list of markets")
    show(page, "EU")
    assert seen(page) == ["2", "3", "4"]


def test_showing_one_market_changes_nothing_and_gives_its_results_in_full(page, in_fcc):
    assert seen(page) == ["1", "2", "5"]
    # 23 dBm and 1 dBi at 20 cm.
    expect(result(page, 1)).to_contain_text("0.0500 mW/cm² ≤ 1.000")
    expect(page.locator("#status")).to_have_text("Saved")
    show(page, "EU")
    expect(result(page, 3)).to_contain_text("W/m²")
    page.get_by_label("EU (European Union)").uncheck()
    assert seen(page) == ["1", "2", "3", "4", "5"]


def test_a_paste_passes_over_hidden_rows_and_adds_rows_of_the_market(page, in_fcc):
    cell(page, "Mode", 2).click()
    paste(page, "LTE B4\t\t1711\t\t19\n\t\t1754\t\t18\n\t\t1732\t\t17\n")
    added = [("LTE B4", "1711", "19", "fcc; ised"), ("LTE B4", "1754", "18", "fcc"), ("LTE B4", "1732", "17", "fcc")]
    assert stored(page) == [B2[0], *added, *B20]


def test_filling_clearing_copying_and_removing_pass_over_hidden_rows(page, in_fcc):
    type_in(page, "Tune-up (dBm)", 2, "20")
    page.keyboard.press("Shift+ArrowDown")
    page.keyboard.press("ControlOrMeta+d")
    page.keyboard.press("ControlOrMeta+x")
    assert page.evaluate("navigator.clipboard.readText()") == "20\n20"
    assert column(page, "tune_up") == ["23", "", "22", "22", ""]
    type_in(page, "Tune-up (dBm)", 2, "19\n")
    page.keyboard.press("ControlOrMeta+d")
    assert column(page, "tune_up") == ["23", "19", "22", "22", "19"]
    page.keyboard.press("Shift+ArrowUp")
    page.keyboard.press("Alt+Delete")
    assert stored(page) == [B2[0], *B20]
    page.keyboard.press("ControlOrMeta+z")
    assert seen(page) == ["1", "2", "5"]


def test_a_new_row_is_for_the_market_and_continues_the_mode_that_is_seen(page, opened):
    opened(tracker(names=["LTE"]))
    show(page, "EU")
    cell(page, "Frequency (MHz)", 4).click()
    keys(page, "\n847\t\t21\n")
    assert stored(page) == [*B2, *B20, ("LTE B20", "847", "21", "eu"), B12]


def test_a_hidden_row_keeps_the_mode_that_it_only_continued(page, opened):
    opened(tracker(names=["LoRa"]))
    cell(page, "Mode", 2).fill("")
    show(page, "FCC")
    type_in(page, "Mode", 1, "Renamed\t")
    assert stored(page) == [("Renamed", "903", "20", "fcc; ised"), ("US915", "868.1", "14", "eu; uk")]


def test_an_undo_or_an_error_in_a_hidden_row_brings_it_into_sight(page, opened):
    opened(tracker(names=["LTE"]))
    type_in(page, "Tune-up (dBm)", 3, "9~7\t")
    expect(page.locator("#problems")).to_be_visible()
    show(page, "FCC")
    press(page, "Save and evaluate")
    expect(cell(page, "Tune-up (dBm)", 3)).to_be_focused()
    show(page, "FCC")
    cell(page, "Mode", 1).click()
    page.keyboard.press("ControlOrMeta+z")
    expect(cell(page, "Tune-up (dBm)", 3)).to_be_visible()
    assert column(page, "tune_up") == ["23", "23", "22", "22", "21"]


def test_rows_are_split_for_another_tune_up_in_one_market(page, opened):
    opened(tracker(names=["BLE"]))
    press(page, "By market")
    in_dialog(page, "another tune-up", "EU")
    page.get_by_label("Tune-up there").fill("2")
    page.keyboard.press("Enter")
    # 2 dBm and 1 dBi are 10.01 dB below 20 mW.
    expect(result(page, 2).nth(2)).to_contain_text("10.01 dB")
    rest = "fcc; ised; uk; au; nz"
    assert stored(page) == [
        ("GFSK", mhz, dbm, markets) for mhz in ("2402", "2480") for dbm, markets in (("4", rest), ("2", "eu"))
    ]
    page.keyboard.press("ControlOrMeta+z")
    assert stored(page) == [("GFSK", "2402", "4", ""), ("GFSK", "2480", "4", "")]


def test_a_split_of_the_market_in_sight_shows_its_new_row(page, in_fcc):
    cell(page, "Mode", 1).click()
    press(page, "By market")
    page.get_by_label("Tune-up there").fill("20")
    press(page, "Split the rows")
    assert seen(page) == ["2", "3", "6"]
    assert stored(page) == [("LTE B2", "1850.7", "23", "ised"), ("LTE B2", "1850.7", "20", "fcc"), B2[1], *B20, B12]


def test_a_tune_up_is_copied_down_only_to_rows_of_the_same_markets(page, opened):
    opened(tracker(MARKS | {"GFSK": "fcc; ised"}, ["BLE"]))
    press(page, "Add row")
    paste(page, "\t\t2410\t\t\teu\n\t\t2420\t\t\t\n\t\t2430\t\t\tISED, FCC\n")
    type_in(page, "Tune-up (dBm)", 2, "5\t")
    assert column(page, "tune_up") == ["4", "5", "", "", "5"]


def test_one_click_marks_every_band_whatever_blank_rows_lie_between(page, opened):
    opened(tracker({}))
    cell(page, "Mode", 2, radio=2).click()
    page.get_by_role("button", name="Insert row").nth(2).click()
    press(page, "Mark the bands for their markets")
    expect(page.locator("#findings")).not_to_contain_text("is not used in this market")
    american, european = "fcc; ised; au; nz", "eu; uk; au; nz"
    assert column(page, "markets", radio=1) == [american, european]
    assert column(page, "markets", radio=2) == [american, "", american, european, european, american]


def test_a_colleagues_correction_reaches_both_halves_of_a_split_row(page, opened, signed_in, admin):
    other = signed_in(admin)
    other.goto(opened(tracker(names=["BLE"])).get_absolute_url())
    type_in(other, "Frequency (MHz)", 1, "2404")
    save(other)
    cell(page, "Mode", 1).click()
    press(page, "By market")
    in_dialog(page, "another tune-up", "EU", "UK")
    page.get_by_label("Tune-up there").fill("2")
    press(page, "Split the rows")
    assert stored(page)[:2] == [("GFSK", "2404", "4", "fcc; ised; au; nz"), ("GFSK", "2404", "2", "eu; uk")]


def test_two_people_split_one_row_for_different_markets(page, opened, signed_in, admin):
    other = signed_in(admin)
    other.goto(opened(tracker(names=["BLE"])).get_absolute_url())
    for window, market, dbm in ((other, "FCC", "9"), (page, "EU", "2")):
        cell(window, "Mode", 1).click()
        press(window, "By market")
        in_dialog(window, "another tune-up", market)
        window.get_by_label("Tune-up there").fill(dbm)
        press(window, "Split the rows")
        rows = stored(window)
    assert {row[2:] for row in rows if row[1] == "2402"} == {("4", "ised; uk; au; nz"), ("9", "fcc"), ("2", "eu")}
