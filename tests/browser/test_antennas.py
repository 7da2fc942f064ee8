"""A radio's antennas: undoing changes to them, and other people's changes that meet them."""

import pytest
from playwright.sync_api import expect

from evaluations.models import Antenna, Channel, Radio
from evaluations.records.devices.changes import Actor, Cause, create_device
from evaluations.records.devices.record import Record
from tests import builders
from tests.browser.actions import MORE, add_antenna, column, during_save, keys, press, save, type_in, type_over

TUNE_UP = "Tune-up (dBm)"
GAIN = "Antenna gain (dBi)"
DISTANCE = "Head and body (mm)"
FACES = "Faces and edges (mm)"


@pytest.fixture
def device(engineer):
    channels = [builders.channel(mhz, 27) for mhz in (2412, 2462)]
    radio = builders.radio(*channels, mm=200, gain=3, mode="OFDM")
    return create_device(Record(builders.device(radio)), Cause(Actor.of(engineer), "Created"))


@pytest.fixture
def editor(page, device):
    page.on("dialog", lambda dialog: dialog.accept())
    page.goto(device.get_absolute_url())
    return page


def field(page, label):
    return page.locator("section.radio").get_by_label(label, exact=True)


def antennas(page, name="name"):
    inputs = page.locator(f".antennas [data-name={name}]")
    return inputs.evaluate_all("inputs => inputs.map(input => input.value)")


def stored(name):
    """The radio's own, and its antennas'."""
    return getattr(Radio.objects.get(), name), list(Antenna.objects.values_list(name, flat=True))


def remove_antenna(page, number):
    page.locator(".antennas").get_by_role("button", name="Remove").nth(number - 1).click()


def undo(page):
    page.keyboard.press("ControlOrMeta+z")


def choose(page, name):
    press(page, name)
    expect(page.locator("#status")).to_have_text("Saved")


def test_undo_takes_back_an_added_antenna_and_gives_the_radio_its_figures_again(editor):
    add_antenna(editor)
    undo(editor)
    assert (antennas(editor), column(editor, "antenna_port")) == ([], ["", ""])
    expect(field(editor, GAIN)).to_have_value("3")
    expect(editor.locator("#status")).to_have_text("Saved")
    editor.keyboard.press("ControlOrMeta+y")
    assert (antennas(editor, "gain_dbi"), column(editor, "antenna_port")) == (["3", "3"], ["Ant 1", "Ant 2"] * 2)


def test_undo_brings_back_a_removed_antenna_with_its_figures(editor):
    add_antenna(editor)
    editor.keyboard.type("12", delay=25)
    remove_antenna(editor, 2)
    save(editor)
    undo(editor)
    save(editor)
    assert (stored("gain_dbi"), Channel.objects.count()) == (("", ["3", "12"]), 4)


def test_undo_goes_back_through_a_radio_in_the_order_of_typing(editor):
    type_in(editor, TUNE_UP, 1, "20\n")
    type_over(field(editor, GAIN), "12")
    add_antenna(editor)
    type_over(field(editor, "Antenna, antenna 2"), "Aux")
    undo(editor)
    assert (antennas(editor), column(editor, "antenna_port")) == (["Ant 1", "Ant 2"], ["Ant 1", "Ant 2"] * 2)
    undo(editor)
    expect(field(editor, GAIN)).to_have_value("12")
    undo(editor)
    expect(field(editor, GAIN)).to_have_value("3")
    assert column(editor, "tune_up") == ["20", "27"]


def test_an_empty_row_stays_empty_when_an_antenna_is_added_or_removed(editor):
    type_in(editor, TUNE_UP, 2, "20\n")
    add_antenna(editor)
    remove_antenna(editor, 2)
    assert (column(editor, "mode"), column(editor, "antenna_port")) == (["OFDM", "OFDM", ""], ["Ant 1", "Ant 1", ""])


def test_a_name_that_is_typed_back_after_a_save_is_the_name(editor):
    add_antenna(editor)
    type_over(field(editor, "Antenna, antenna 2"), "Aux")
    save(editor)
    editor.keyboard.press("ControlOrMeta+a")
    keys(editor, "Ant 2\t")
    save(editor)
    assert stored("name")[1] == antennas(editor) == ["Ant 1", "Ant 2"]


def test_two_antennas_that_swap_names_keep_their_own_rows(editor):
    add_antenna(editor)
    type_over(field(editor, "Antenna, antenna 1"), "Ant 2\t")
    type_over(field(editor, "Antenna, antenna 2"), "Ant 1\t")
    assert column(editor, "antenna_port") == ["Ant 2", "Ant 1"] * 2


def test_an_antenna_with_the_name_of_another_is_removed_with_its_own_rows(editor):
    add_antenna(editor)
    type_in(editor, TUNE_UP, 1, "30\n")
    type_over(field(editor, "Antenna, antenna 2"), "Ant 1\t")
    remove_antenna(editor, 2)
    assert (column(editor, "antenna_port"), column(editor, "tune_up")) == (["Ant 1"] * 2, ["30", "27"])


def test_a_cell_that_is_clicked_after_a_new_name_takes_the_keys(editor):
    add_antenna(editor)
    type_over(field(editor, "Antenna, antenna 2"), "Aux")
    type_in(editor, TUNE_UP, 1, "30\n")
    assert column(editor, "tune_up")[0] == "30"


def test_faces_and_edges_replace_a_saved_distance_only_on_request(editor):
    press(editor, MORE)
    type_over(field(editor, FACES), "back=5\t")
    expect(field(editor, DISTANCE)).to_have_value("200")
    press(editor, "Use the faces and edges")
    expect(field(editor, DISTANCE)).to_have_value("")
    undo(editor)
    expect(field(editor, DISTANCE)).to_have_value("200")


def test_faces_and_edges_replace_the_distance_of_a_plan_but_not_one_that_was_typed(page):
    page.goto("/devices/new/")
    press(page, "Bluetooth LE")
    press(page, MORE)
    type_over(field(page, FACES), "b")
    expect(field(page, DISTANCE)).to_have_value("5")
    keys(page, "ack=5\t")
    expect(field(page, DISTANCE)).to_have_value("")
    undo(page)
    expect(field(page, DISTANCE)).to_have_value("5")
    type_over(field(page, DISTANCE), "2")
    type_over(field(page, FACES), "back=5\t")
    expect(field(page, DISTANCE)).to_have_value("2")


@pytest.mark.parametrize("adds_first", [True, False])
@pytest.mark.parametrize(("label", "name", "text"), [(GAIN, "gain_dbi", "12"), (DISTANCE, "distance_mm", "20")])
def test_a_figure_that_moved_to_the_antennas_is_asked_about_there(windows, adds_first, label, name, text):
    adding, typing = windows
    add_antenna(adding)
    type_over(field(typing, label), text)
    first, second = windows if adds_first else reversed(windows)
    save(first)
    press(second, "Save and evaluate")
    expect(second.locator("#conflicts li")).to_have_count(1)
    choose(second, f"Keep mine: {text}" if adds_first else f"Keep theirs (admin): {text}")
    assert (stored(name), antennas(second, name)) == (("", [text, text]), [text, text])


@pytest.mark.parametrize("adds_first", [True, False])
def test_a_new_figure_goes_where_it_would_have_gone_with_the_first_antenna(windows, adds_first):
    adding, typing = windows
    add_antenna(adding)
    press(typing, MORE)
    type_over(field(typing, "Extremity (mm)"), "10")
    type_over(field(typing, "1-g SAR (W/kg)"), "0.4")
    for window in windows if adds_first else reversed(windows):
        save(window)
    assert (stored("extremity_distance_mm"), stored("sar_1g_w_kg")) == (("", ["10", "10"]), ("", ["0.4", ""]))


def test_an_antenna_that_gets_its_own_gain_does_not_hide_a_new_gain_of_the_radio(windows):
    mine, theirs = windows
    press(mine, MORE)
    mine.get_by_role("checkbox", name="Antenna", exact=True).check()
    for row in (1, 2):
        type_in(mine, "Antenna", row, "Main\t")
    save(mine)
    theirs.reload()
    type_over(field(theirs, GAIN), "12")
    save(theirs)
    type_over(field(mine, "Gain (dBi), antenna 1"), "4")
    press(mine, "Save and evaluate")
    choose(mine, "Keep theirs (admin): 12")
    assert stored("gain_dbi") == ("12", ["12"])


def test_a_figure_in_dispute_does_not_move_to_the_antennas(windows):
    mine, theirs = windows
    type_over(field(mine, GAIN), "4")
    type_over(field(theirs, GAIN), "12")
    save(theirs)
    press(mine, "Save and evaluate")
    expect(mine.locator("#conflicts")).to_be_visible()
    add_antenna(mine)
    choose(mine, "Keep theirs (admin): 12")
    assert stored("gain_dbi") == ("12", [])


def test_the_first_antenna_that_both_added_is_one_antenna_under_any_name(windows):
    mine, theirs = windows
    type_over(field(theirs, GAIN), "12")
    for window in windows:
        add_antenna(window)
    type_over(field(theirs, "Antenna, antenna 1"), "Main")
    save(theirs)
    press(mine, "Save and evaluate")
    choose(mine, "Keep all of theirs")
    assert (stored("name")[1], stored("gain_dbi")) == (["Main", "Ant 2"], ("", ["12", "12"]))


@pytest.mark.parametrize("take_back", [undo, lambda page: remove_antenna(page, 2)], ids=["undone", "removed"])
def test_an_antenna_that_is_kept_keeps_its_rows(windows, take_back):
    mine, theirs = windows
    add_antenna(mine)
    save(mine)
    theirs.reload()
    press(theirs, MORE)
    type_over(field(theirs, "Gain (dBi), antenna 2"), "12")
    save(theirs)
    take_back(mine)
    press(mine, "Save and evaluate")
    choose(mine, "Keep theirs (admin): changed")
    assert stored("gain_dbi") == ("", ["3", "12"])
    assert list(Channel.objects.values_list("antenna_port", flat=True)) == ["Ant 1", "Ant 2"] * 2


def test_a_gain_that_was_typed_after_an_undo_is_asked_about_if_the_antennas_stay(windows):
    mine, theirs = windows
    add_antenna(mine)
    save(mine)
    theirs.reload()
    type_in(theirs, TUNE_UP, 2, "20\n")
    save(theirs)
    undo(mine)
    type_over(field(mine, GAIN), "12")
    press(mine, "Save and evaluate")
    press(mine, "Keep theirs (admin): changed")
    choose(mine, "Keep mine: 12")
    assert stored("gain_dbi") == ("", ["12", "12"])


def test_a_name_that_is_half_typed_outlasts_a_merge(windows):
    mine, theirs = windows
    add_antenna(mine)
    save(mine)
    theirs.reload()
    add_antenna(theirs)
    save(theirs)
    with during_save(mine):
        type_over(field(mine, "Antenna, antenna 1"), "Ma")
    expect(mine.locator("#incoming")).to_be_visible()
    keys(mine, "in\t")
    assert antennas(mine) == ["Main", "Ant 2", "Ant 3"]


def test_a_figure_that_one_cleared_does_not_come_back_with_the_antennas_that_both_added(windows):
    mine, theirs = windows
    field(mine, GAIN).clear()
    for window in windows:
        add_antenna(window)
    save(theirs)
    press(mine, "Save and evaluate")
    choose(mine, "Keep mine: (empty)")
    assert stored("gain_dbi") == ("", ["", ""])


def test_a_tune_up_does_not_follow_a_row_to_another_antenna(windows):
    mine, theirs = windows
    add_antenna(mine)
    save(mine)
    theirs.reload()
    type_in(theirs, "Antenna", 2, "Ant 1\t")
    save(theirs)
    type_in(mine, TUNE_UP, 2, "10\n")
    press(mine, "Save and evaluate")
    choose(mine, "Keep theirs (admin): 27")
    assert list(Channel.objects.values_list("tune_up", flat=True)) == ["27"] * 4


def test_rows_stay_on_an_antenna_that_takes_the_name_of_one_that_the_other_renamed(windows):
    mine, theirs = windows
    add_antenna(theirs)
    type_in(theirs, TUNE_UP, 2, "10\n")
    save(theirs)
    mine.reload()
    press(mine, MORE)
    type_over(field(mine, "Antenna, antenna 1"), "Main\t")
    remove_antenna(theirs, 1)
    type_over(field(theirs, "Antenna, antenna 1"), "Ant 1\t")
    save(theirs)
    press(mine, "Save and evaluate")
    choose(mine, "Keep mine: changed")
    rows = Channel.objects.filter(frequency_mhz="2412").values_list("antenna_port", "tune_up")
    assert sorted(rows) == [("Ant 1", "10"), ("Main", "27")]
