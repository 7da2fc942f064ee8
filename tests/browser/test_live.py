"""The editor's layout, and its results before a save."""

from dataclasses import replace

import pytest
from playwright.sync_api import expect

from evaluations.models import Channel, Device
from evaluations.records.devices.changes import Actor, Cause, change_device
from evaluations.records.devices.record import Setup
from evaluations.records.samples.reference import load_invented
from tests.browser.actions import cell, column, keys, press, result, save, serious_faults, type_in

TUNE_UP = "Tune-up (dBm)"
THREE = (Setup(), Setup("ised-6"), Setup("eu"))
ROWS_IN_SIGHT = """() => [...document.querySelectorAll(".sheet tbody tr")].filter((row) => {
    const { left, bottom } = row.getBoundingClientRect();
    return row.contains(document.elementFromPoint(left + 100, bottom - 2));
}).length"""


@pytest.fixture
def editor(page, device):
    page.goto(device.get_absolute_url())
    expect(result(page, 1)).to_contain_text("Pass")
    return page


def held(page, pattern):
    """The requests that match are kept waiting, for the test to let through."""
    routes = []
    page.route(pattern, lambda route: routes.append(route) if route.request.method == "POST" else route.continue_())
    return routes


def until(page, condition):
    for _ in range(400):
        if condition():
            return
        page.wait_for_timeout(50)
    raise AssertionError("It did not happen.")


@pytest.mark.parametrize("setups", [THREE[:1], THREE], ids=len)
@pytest.mark.parametrize("sample", ["reference", "router"])
def test_twelve_rows_of_one_line_each_are_on_the_first_screen(page, issued, engineer, setups, sample):
    device = issued.evaluation.device if sample == "reference" else load_invented(sample)
    change_device(device.pk, None, lambda record: replace(record, setups=setups), Cause(Actor.of(engineer), "Edited"))
    page.goto(device.get_absolute_url())
    expect(result(page, 1).locator(".verdict")).to_have_count(len(setups))
    assert page.evaluate(ROWS_IN_SIGHT) >= 12
    assert page.locator(".sheet tbody tr").first.bounding_box()["height"] < 32
    assert serious_faults(page) == []
    page.mouse.wheel(0, 600)
    expect(page.get_by_label("FCC verdict")).to_be_in_viewport(ratio=1)


def test_leaving_a_cell_updates_the_row_the_sums_the_findings_and_the_verdict(editor, device):
    type_in(editor, TUNE_UP, 5, "13±1\n")
    # 25 mW / 5 mm × √2.437.
    expect(result(editor, 5)).to_contain_text("Fail 7.8 > 3.0")
    expect(editor.get_by_label("FCC verdict")).to_contain_text("Fail SAR evaluation is required")
    expect(editor.get_by_label("Sums")).to_contain_text("No valid term for Wi-Fi")
    expect(editor.locator("#status")).to_have_text("Unsaved")
    editor.get_by_role("link", name="is under the tune-up range").click()
    expect(cell(editor, "Average (dBm)", 5)).to_be_focused()
    assert (Device.objects.get().version, Channel.objects.filter(tune_up="13±1").count()) == (1, 0)


def test_a_result_goes_to_the_row_that_was_typed_in_whatever_its_order(editor):
    type_in(editor, "Mode", 12, "802.11b\n")
    type_in(editor, TUNE_UP, 12, "20\n")
    expect(result(editor, 12)).to_contain_text("Fail")
    expect(result(editor, 4)).to_contain_text("Pass")
    save(editor)
    expect(result(editor, 12)).to_contain_text("Fail")


def test_a_late_answer_does_not_overwrite_a_newer_one(editor):
    routes = held(editor, "**/evaluate/")
    type_in(editor, TUNE_UP, 1, "9.5\n")
    until(editor, lambda: routes)
    passing = routes[0].fetch()
    type_in(editor, TUNE_UP, 1, "20\n")
    until(editor, lambda: len(routes) == 2)
    routes[1].continue_()
    expect(result(editor, 1)).to_contain_text("Fail")
    routes[0].fulfill(response=passing)
    editor.wait_for_timeout(200)
    expect(result(editor, 1)).to_contain_text("Fail")
    expect(editor.get_by_label("FCC verdict")).to_contain_text("Fail")


def test_with_the_server_away_no_old_pass_stays_beside_a_changed_figure(editor):
    editor.route("**/evaluate/", lambda route: route.abort())
    type_in(editor, TUNE_UP, 2, "20\n")
    expect(editor.get_by_text("No result. The server cannot be reached.")).to_be_visible()
    expect(result(editor, 2)).to_be_empty()
    expect(result(editor, 3)).to_contain_text("Pass")
    expect(editor.get_by_label("FCC verdict")).to_be_hidden()
    editor.get_by_label("Head and body (mm)").first.fill("4")
    expect(result(editor, 3)).to_be_empty()
    editor.unroute("**/evaluate/")
    expect(result(editor, 2)).to_contain_text("Fail")


def test_the_findings_stay_readable_while_a_result_is_awaited(editor):
    type_in(editor, TUNE_UP, 5, "13±1\n")
    expect(editor.get_by_role("link", name="is under the tune-up range")).to_be_visible()
    editor.route("**/evaluate/", lambda route: route.abort())
    type_in(editor, TUNE_UP, 2, "20\n")
    expect(editor.get_by_label("FCC verdict")).to_be_hidden()
    assert serious_faults(editor) == []


def test_a_bad_value_is_marked_as_its_cell_is_left_and_an_unfinished_row_is_not(editor):
    type_in(editor, TUNE_UP, 2, "9~7\n")
    expect(editor.locator("td .cell-error")).to_contain_text("above its maximum")
    expect(cell(editor, TUNE_UP, 3)).to_be_focused()
    type_in(editor, TUNE_UP, 2, "7~9.6\n")
    editor.get_by_role("button", name="Add row").first.click()
    keys(editor, "New\t")
    expect(editor.get_by_text("No result: 1 value needs correcting.")).to_be_visible()
    expect(editor.locator(".cell-error")).to_have_count(0)


@pytest.mark.parametrize("before", [0, 3])
def test_no_key_is_lost_during_a_save(editor, device, before):
    routes = held(editor, f"**{device.get_absolute_url()}")
    type_in(editor, TUNE_UP, 1, "7+-2.6\n")
    editor.keyboard.type("7.25~9.25"[:before])
    editor.keyboard.press("ControlOrMeta+s")
    for at, key in enumerate("7.25~9.25"[before:]):
        editor.keyboard.type(key, delay=60)
        if at == 2:
            routes.pop().continue_()
    until(editor, lambda: column(editor, "tune_up")[0] == "7±2.6")
    assert column(editor, "tune_up")[1] == "7.25~9.25"
    expect(editor.locator("#status")).to_have_text("Unsaved")
    editor.unroute_all()
    save(editor)
    assert Channel.objects.filter(tune_up="7.25~9.25").count() == 1


def test_undo_goes_on_after_a_save(editor):
    type_in(editor, TUNE_UP, 1, "9.5\n")
    editor.keyboard.press("Alt+Delete")
    save(editor)
    assert Channel.objects.count() == 23
    for _ in range(2):
        editor.keyboard.press("ControlOrMeta+z")
    assert (column(editor, "tune_up")[:2], column(editor, "label")[1]) == (["7.6~9.6"] * 2, "CH06")
    save(editor)
    assert Channel.objects.filter(tune_up="7.6~9.6").count() == 3


def test_a_new_device_is_saved_twice_as_one_with_no_new_page(page):
    page.goto("/devices/new/")
    page.evaluate("window.stayed = true")
    press(page, "Bluetooth LE")
    type_in(page, TUNE_UP, 1, "2±1\n")
    expect(page.get_by_label("FCC verdict")).to_contain_text("Pass")
    save(page)
    stored = list(Channel.objects.values_list("pk", flat=True))
    type_in(page, "Frequency (MHz)", 1, "2404\n")
    save(page)
    expect(page.get_by_role("link", name="History")).to_be_visible()
    assert (page.evaluate("window.stayed"), page.url.endswith(Device.objects.get().get_absolute_url())) == (True, True)
    assert list(Channel.objects.values_list("pk", flat=True)) == stored
