"""The rows of a permissive change's two tables."""

from dataclasses import replace

from evaluations.exhibit.changed_results import changed_results
from evaluations.records.reports.changed_inputs import changed_inputs, renamed_members
from evaluations.rules.inputs import Device
from tests.builders import channel, device, evaluated, radio, with_mode
from tests.surveyed import coil

BLE = radio(channel(2402, 3), channel(2480, 3), name="BLE", gain=1)
LORA = radio(channel(900, 10), name="LoRa", gain=0)


def inputs(before, after):
    return [tuple(row.values()) for row in changed_inputs(before, after)]


def results(before, after, renamed=None):
    return {row["name"]: row for row in changed_results(before, after, renamed or {})}


def test_another_spelling_or_order_is_no_change():
    spelt = radio(channel("2480.0", "3.0"), channel(2402, 3), name="BLE", gain=1.0)
    assert inputs(device(BLE, LORA, together=True), device(LORA, spelt, together=True)) == []


def test_parts_that_come_and_go_are_listed_with_their_figures():
    assert inputs(device(BLE), device(BLE, LORA, together=True)) == [
        ("Device", "Radios that transmit together", "not declared", "BLE + LoRa"),
        ("LoRa", "Added", "None", "antenna gain 0 dBi, head and body distance 5 mm"),
        ("LoRa, 900 MHz", "Added", "None", "frequency 900 MHz, tune-up 10 dBm"),
    ]
    assert inputs(device(BLE), device(radio(channel(2402, 3), name="BLE", gain=1))) == [
        ("BLE, 2480 MHz", "Removed", "frequency 2480 MHz, tune-up 3 dBm", "None")
    ]


def test_a_negative_range_can_be_read_and_a_duty_cycle_is_compared():
    quiet = with_mode(radio(channel(2402, "-4~-2"), channel(2480, 3), name="BLE", gain=1), duty_percent=50)
    assert inputs(device(BLE), device(quiet)) == [
        ("BLE", "Duty cycle", "100 %", "50 %"),
        ("BLE, 2402 MHz", "Tune-up", "3 dBm", "−4 to −2 dBm"),
    ]


def test_a_renamed_radio_keeps_its_results_and_its_sum():
    renamed = replace(BLE, name="Bluetooth")
    before, after = (device(own, LORA, together=True) for own in (BLE, renamed))
    assert inputs(before, after) == [("Bluetooth", "Name", "BLE", "Bluetooth")]
    summaries = (evaluated("fcc-d01", own, LORA, together=True) for own in (BLE, renamed))
    assert [row["change"] for row in results(*summaries, renamed_members(before, after)).values()] == [""] * 5


def test_a_new_radio_a_failing_channel_and_the_verdict_are_marked():
    # 13 dBm is 20 mW, and 20 / 5 * sqrt(2.402) = 6.2.
    loud = radio(channel(2402, 13), channel(2480, 3), name="BLE", gain=1)
    rows = results(evaluated("fcc-d01", BLE), evaluated("fcc-d01", loud, LORA, together=True))
    worst = rows["BLE (head and body), worst channel"]
    assert (worst["after"].startswith("Fail: 6.2 > 3.0"), "2402 MHz" in worst["after"]) == (True, True)
    assert [row["change"] for row in rows.values()] == ["Higher", "Added", "Added", "", "Changed"]
    assert (rows["Verdict"]["before"], rows["Verdict"]["after"]) == ("Pass", "Fail")


def test_results_of_two_methods_are_not_called_higher_or_lower():
    rows = results(evaluated("fcc-d01", BLE), evaluated("fcc-d04", BLE))
    assert [row["change"] for row in rows.values()] == ["Changed", "Changed", ""]


def test_a_coil_and_its_readings_are_compared():
    before = coil()
    first, *others = before.readings
    after = replace(before, readings=(replace(first, h_a_m=first.h_a_m * 3), *others))
    ((part, _, *values),) = inputs(Device(coils=(before,)), Device(coils=(after,)))
    assert (part, values) == ("Pad, top, 200 mm, full, 0.1277 MHz", ["0.199 A/m", "0.597 A/m"])
    rows = results(*(evaluated("eu", coils=(one,)) for one in (before, after)))
    assert rows[f"{before.name}, highest sums"]["change"] == "Higher"


def test_the_worst_channel_is_the_one_that_the_rule_rounds_highest():
    # 9.5 mW rounds to 10, and 10 / 5 * sqrt(2.25) = 3.0. 9.4 mW rounds to 9, and gives 2.8, though 2.96 unrounded.
    summary = evaluated("fcc-d01", radio(channel(2480, "9.4 mW"), channel(2250, "9.5 mW")))
    after = results(summary, summary)["A (head and body), worst channel"]["after"]
    assert after.startswith("Pass: 3.0 ≤ 3.0 (2.85 unrounded)\n2250 MHz")
