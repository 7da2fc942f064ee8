"""Marks, the filing's texts and a market's later settings through the API."""

from dataclasses import replace

import pytest

from evaluations.models import Device
from evaluations.records.devices.record import Setup, load
from evaluations.rules import inputs
from evaluations.rules.inputs.codec import encode
from tests.builders import channel, radio

ROWS = (channel(2402, 20, markets="fcc"), channel(2402, 10, markets="eu"), channel(2480, 10, markets="eu"))
TAG = inputs.Device(
    (radio(*ROWS, name="BLE", mode="1M", mm=200, gain=0, housing="Tag"),),
    housings=(inputs.Housing("Tag", fvin="2"),),
    fvin="1.0",
    job_number="J1",
    family_models="T1\nT2",
    paragraphs="One.\nTwo.",
)
SETUPS = (Setup("eu", short=True, paragraphs="A.\nB."), Setup("au", joint=True))
NEW_KEYS = {"markets", "fvin", "hmn", "job_number", "family_models", "tested_model", "family_differences", "paragraphs"}


def without_new_keys(data):
    if isinstance(data, dict):
        return {name: without_new_keys(value) for name, value in data.items() if name not in NEW_KEYS}
    return [without_new_keys(item) for item in data] if isinstance(data, list) else data


@pytest.fixture
def made(api):
    return api.post("/devices", {"device": encode(TAG), "markets": [vars(setup) for setup in SETUPS]}).json()


@pytest.fixture
def put(api, made):
    """As a program that knows none of the later inputs. `edit` takes the first mode."""

    def send(edit):
        old = without_new_keys(encode(TAG))
        edit(old["radios"][0]["modes"][0])
        body = {"version": 1, "device": old, "markets": [{"rules": "eu"}, {"rules": "au"}]}
        return api.put(f"/devices/{made['id']}", body)

    return send


def stored():
    return load(Device.objects.get())


def rows():
    return [
        (int(row.channel.frequency_mhz), str(row.channel.tune_up), row.channel.markets)
        for row in stored().device.rows()
    ]


def test_an_old_program_erases_nothing(put):
    assert put(lambda mode: None).json()["version"] == 1
    assert (stored().device, stored().setups) == (TAG, SETUPS)


def test_an_old_program_changes_the_row_that_it_means(put):
    def edit(mode):
        mode["channels"].reverse()
        mode["channels"][1]["tune_up"] = "11"
        mode["channels"].append({"frequency_mhz": 2440, "tune_up": "1"})

    assert put(edit).status_code == 200
    assert rows() == [(2480, "10", "eu"), (2402, "11", "eu"), (2402, "20", "fcc"), (2440, "1", "")]


@pytest.mark.parametrize(
    "edit",
    [
        lambda mode: mode["channels"].pop(0),
        lambda mode: [row.update(tune_up="15") for row in mode["channels"]],
        lambda mode: mode["channels"][2].update(frequency_mhz="2478"),
    ],
)
def test_a_put_that_leaves_a_mark_in_doubt_is_refused(put, edit):
    answer = put(edit)
    assert answer.status_code == 422
    assert "Send `markets`" in str(answer.json())
    assert stored().device == TAG


def test_a_bench_names_the_market_of_a_row(api, made):
    def post(version, **sent):
        body = {"version": version, "radio": "BLE", "mode": "1M", "channels": [sent]}
        return api.post(f"/devices/{made['id']}/channels", body)

    assert "Say which is meant" in str(post(1, frequency_mhz=2402, peak_dbm=9).json())
    assert post(1, frequency_mhz=2402, tune_up="9", markets="CE").status_code == 200
    assert post(2, frequency_mhz=2480, peak_dbm=19, markets="fcc").status_code == 200
    assert rows() == [(2402, "20", "fcc"), (2402, "9", "eu"), (2480, "10", "eu"), (2480, "20", "fcc")]


def test_an_unknown_market_and_a_misplaced_joint_report_are_refused(api):
    sent = encode(replace(TAG, housings=()))
    sent["radios"][0]["modes"][0]["channels"][0]["markets"] = "jp"
    answer = api.post("/devices", {"device": sent, "markets": [{"rules": "eu", "joint": True}]})
    assert answer.status_code == 422
    assert all(path in str(answer.json()) for path in ("device.radios.0.modes.0.channels.0.markets", "markets.0.joint"))
