"""A radio's folded details, and the buttons that the editor offers with a result."""

import pytest
from playwright.sync_api import expect

from evaluations.models import Antenna, Evaluation, Radio
from evaluations.records.devices.changes import Actor, Cause, create_device
from evaluations.records.devices.record import Record, Setup, load_inputs
from tests.browser.actions import MORE, follow, keys, paste, press, result, save, serious_faults, type_over
from tests.builders import channel, named, radio
from tests.builders import device as device_of

UWB = radio(channel(7987.2, -14), name="UWB", gain=0)
BLE = radio(channel(2480, 0), name="BLE", gain=0)


@pytest.fixture
def stored(engineer):
    def store(inputs, rules="fcc-d01"):
        return create_device(Record(inputs, (Setup(rules),)), Cause(Actor.of(engineer), "Created"))

    return store


@pytest.fixture
def device(stored):
    lora = radio(channel(915, 30), name="LoRa", mm=200, antenna_list_dbi=named("Whip=2; Panel=9"))
    return stored(device_of(lora))


def opened(page, device):
    page.goto(device.get_absolute_url())
    page.get_by_role("button", name=MORE).first.click()


def option(page, title, number):
    return page.get_by_label(f"{title}, option {number}", exact=True)


def test_a_save_keeps_every_further_figure_of_a_radio(page, stored):
    figures = {"cable_loss_db": 1.5, "density_w_m2": 6.46, "density_report": "PD-1", "housing": "Case"}
    lists = {"option_loss_db": "B=1", "option_reduction_db": "A=2", "option_distance_mm": "B=300"}
    options = {name: named(text) for name, text in lists.items()} | {"antenna_list_dbi": named("A=2; B=9")}
    one = radio(channel(7000, 0), basis="eirp", eirp_as_power=True, **figures, **options)
    device = stored(device_of(one))
    opened(page, device)
    type_over(option(page, "Name", 1), "A")
    save(page)
    assert load_inputs(device).radios == (one,)
    assert serious_faults(page) == []


def test_options_are_typed_pasted_undone_and_each_given_a_distance(page, device):
    opened(page, device)
    press(page, "Add an option")
    keys(page, "Yagi\t14\t1\t3\t300\t")
    # 30 - 3 + 14 - 1 = 40 dBm, against 0.61 mW/cm², needs 36.1 cm.
    expect(page.locator("#sums")).to_contain_text("LoRa with Yagi: keep 37 cm away")
    expect(result(page, 1)).to_contain_text("Panel:")
    press(page, "Add an option")
    paste(page, "Dome\t3\t0.5\nMast\t6\n")
    expect(option(page, "Gain (dBi)", 5)).to_have_value("6")
    page.keyboard.press("ControlOrMeta+z")
    expect(option(page, "Name", 4)).to_have_count(0)
    page.keyboard.press("ControlOrMeta+y")
    page.locator(".options").get_by_role("button", name="Remove").first.click()
    save(page)
    texts = Radio.objects.values_list("antenna_list_dbi", "option_loss_db", "option_reduction_db", "option_distance_mm")
    assert tuple(map(str, texts.get())) == (
        "Panel=9; Yagi=14; Dome=3; Mast=6",
        "Yagi=1; Dome=0.5",
        "Yagi=3",
        "Yagi=300",
    )


def test_a_wrong_option_is_marked_at_its_cell_and_stays_as_typed(page, device):
    opened(page, device)
    type_over(option(page, "Name", 1), "a;b")
    type_over(option(page, "Cable loss (dB)", 2), "-1")
    press(page, "Save and evaluate")
    expect(page.locator("#problems")).to_contain_text("Not saved: 2 values")
    expect(option(page, "Cable loss (dB)", 2)).to_have_accessible_description("The cable loss cannot be negative.")
    expect(option(page, "Name", 1)).to_have_accessible_description("A name cannot have ; or = in it.")
    expect(option(page, "Name", 1)).to_have_value("a;b")


def test_two_people_change_different_options(windows):
    for window, number, gain in zip(windows, (1, 2), ("3", "8"), strict=True):
        press(window, MORE)
        type_over(option(window, "Gain (dBi)", number), gain)
        save(window)
    expect(option(windows[1], "Gain (dBi)", 1)).to_have_value("3")
    assert str(Radio.objects.get().antenna_list_dbi) == "Whip=3; Panel=8"


def test_the_cable_loss_moves_to_the_ports_and_a_housing_is_offered(page, stored):
    left = radio(channel(2480, 0), name="L", gain=0, housing="Left")
    opened(page, stored(device_of(radio(channel(2412, 0), gain=0, cable_loss_db=2), left)))
    page.get_by_label("Housing", exact=True).first.focus()
    expect(page.locator("#housing-names option")).to_have_attribute("value", "Left")
    page.get_by_role("button", name="Add an antenna").click()
    save(page)
    assert list(map(str, Antenna.objects.values_list("cable_loss_db", flat=True))) == ["2", "2"]


def test_a_uwb_tag_with_bluetooth_passes_after_two_clicks(page, stored):
    page.goto(stored(device_of(UWB, BLE, together=True)).get_absolute_url())
    press(page, "Change to KDB 447498 D04")
    expect(result(page, 1)).to_contain_text("Pass")
    press(page, "Enter the reported power density of UWB")
    expect(page.get_by_label("Power density (W/m²)").first).to_be_focused()
    press(page, "Bound the power density")
    expect(page.locator("#verdicts .verdict")).to_have_text("Pass")
    save(page)
    assert Evaluation.objects.values_list("rules", "options").get() == ("fcc-d04", ["bound-density"])


def test_a_step_on_the_results_tab_is_taken_in_the_editor_and_can_be_undone(page, stored):
    device = stored(device_of(radio(channel(433.92, -10), name="Fob", basis="eirp")))
    page.goto(f"{device.get_absolute_url()}results/")
    follow(page, "Let the EIRP of Fob stand for its power")
    expect(result(page, 1)).to_contain_text("Pass")
    expect(page.locator("#status")).to_have_text("Unsaved")
    page.keyboard.press("ControlOrMeta+z")
    expect(page.get_by_label("The EIRP stands for the power")).not_to_be_checked()
