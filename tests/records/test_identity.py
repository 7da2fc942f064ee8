"""A radio, a mode or a channel keeps its row across saves, and a save writes only what changed."""

from dataclasses import replace

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from evaluations.forms.editor import state_of
from evaluations.models import Channel, Device, Mode, Radio
from evaluations.records.devices.changes import Actor, Cause, change_device, create_device
from evaluations.records.devices.record import Record, load, store
from evaluations.records.devices.rows import Rows
from evaluations.rules import inputs
from evaluations.rules.inputs.codec import encode
from scripts.installation import payload
from tests import builders
from tests.builders import channel, radio, save, writes

SYSTEM = Actor(None, "A test")


@pytest.fixture
def edit(device, engineer, as_user):
    """Save the editor's page after a change to its radios, and give the tables of parts that were written."""
    client = as_user(engineer)

    def run(change, status=200):
        device.refresh_from_db()
        data = payload(3, device.version) | state_of(load(device).device)
        change(data["radios"])
        with CaptureQueriesContext(connection) as captured:
            assert save(client, device.get_absolute_url(), data).status_code == status
        parts = ("evaluations_radio", "evaluations_mode", "evaluations_channel", "evaluations_transmitgroup")
        return [sql for sql in writes(captured) if sql.split('"')[1].startswith(parts)]

    return run


def keys():
    return [set(model.objects.values_list("pk", flat=True)) for model in (Radio, Mode, Channel)]


def test_one_changed_cell_writes_one_row(edit):
    (statement,) = edit(lambda radios: radios[0]["rows"][4].update(peak_dbm="11.11"))
    assert ("11.11" in statement, "11.58" in statement, "11.69" in statement) == (True, False, False)


def test_a_row_stays_itself_when_all_that_it_says_changes(edit, device):
    before, first = keys(), Channel.objects.order_by("pk").first()

    def change(radios):
        radios[0]["name"] = "WLAN"
        for row in radios[0]["rows"][:3]:
            row["mode"] = "DSSS"
        radios[0]["rows"][0].update(label="Low", frequency_mhz="2417")

    edit(change)
    first.refresh_from_db()
    assert (keys(), first.label, first.mode.name, first.mode.radio.name) == (before, "Low", "DSSS", "WLAN")
    assert "WLAN, DSSS Low frequency (MHz): 2412 → 2417" in device.changes.first().lines


def test_removing_a_row_gives_its_key_to_no_other(edit):
    before = dict(Channel.objects.values_list("pk", "peak_dbm"))
    edit(lambda radios: radios[0]["rows"].__setitem__(0, {"mode": "802.11b", "frequency_mhz": "2467", "peak_dbm": "1"}))
    after = dict(Channel.objects.values_list("pk", "peak_dbm"))
    assert set(before.items()) ^ set(after.items()) == {(min(before), "12.87"), (max(before) + 1, "1")}


def test_channels_outlive_the_mode_that_they_leave(edit):
    channels = keys()[2]
    edit(lambda radios: [row.update(mode="802.11g") for row in radios[0]["rows"][:3]])
    assert (keys()[2], Mode.objects.get(name="802.11g").channels.count()) == (channels, 6)


def test_another_devices_key_is_no_way_to_its_row(edit):
    other = create_device(Record(builders.device(radio(channel(915, 0)))), Cause(SYSTEM, "Created"))
    theirs = load(other).device
    edit(lambda radios: radios[0].update(key=str(theirs.radios[0].key)))
    edit(lambda radios: radios[0]["rows"][0].update(key=str(next(theirs.rows()).channel.key), peak_dbm="1"))
    assert load(other).device == theirs


def test_inputs_with_no_keys_find_their_rows(device):
    before, unkeyed = keys(), inputs.codec.decode(encode(load(device).device))
    change_device(
        device.pk, 1, lambda old: Record(replace(unkeyed, radios=unkeyed.radios[::-1])), Cause(SYSTEM, "Edited")
    )
    assert (keys(), load(device).device.radios[0].name) == (before, "BT 4.0")


KEYS, NAMES = st.none() | st.integers(0, 5), st.sampled_from("ABC")
CHANNELS = st.builds(lambda mhz, key: replace(channel(mhz), key=key), st.sampled_from([915, 2412]), KEYS)
MODES = st.lists(
    st.builds(inputs.Mode, NAMES, st.lists(CHANNELS, max_size=3).map(tuple), key=KEYS), unique_by=lambda each: each.name
)
RADIOS = st.lists(st.builds(inputs.Radio, NAMES, MODES.map(tuple), key=KEYS), unique_by=lambda each: each.name)


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture], max_examples=80)
@given(st.lists(st.tuples(RADIOS, st.booleans()), min_size=2, max_size=3))
def test_whatever_is_stored_over_whatever_comes_back(db, steps):
    stored = Device.objects.create()

    def keyed(part, rows, **children):
        return replace(
            part, key=[*rows, None][part.key % (len(rows) + 1)] if part.key is not None else None, **children
        )

    for radios, together in steps:
        rows = Rows.of(stored).by_model
        radios = [
            keyed(each, rows[Radio], modes=tuple(
                keyed(mode, rows[Mode], channels=tuple(keyed(one, rows[Channel]) for one in mode.channels))
                for mode in each.modes
            ))
            for each in radios
        ]  # fmt: skip
        wanted = builders.device(*radios, together=together and len(radios) > 1)
        store(stored, Record(wanted))
        assert load(stored).device == wanted


def test_radios_and_groups_are_capped(device, engineer, as_user):
    client, many = as_user(engineer), [{"name": str(at), "power_basis": "eirp", "rows": []} for at in range(101)]
    errors = save(client, "/devices/new/", payload(3) | {"radios": many}).json()["errors"]
    assert errors == {"radios": "A device can have 100 radios; this has 101."}
    groups = {"together": "groups", "groups": [{"radios": [0, 1], "antennas_apart": False}] * 201}
    errors = save(client, "/devices/new/", payload(9) | groups).json()["errors"]
    assert errors == {"groups": "A device can have 200 groups; this has 201."}
    table = "radio,frequency_mhz,tune_up_dbm\n" + "".join(f"R{at},2412,0\n" for at in range(101))
    assert "can have 100 radios" in client.post("/devices/import/", {"text": table}).json()["html"]


def test_a_device_that_was_stored_with_more_radios_stays_editable(device, edit):
    Radio.objects.bulk_create(Radio(device=device, name=str(at)) for at in range(100))
    edit(lambda radios: radios[0].update(gain_dbi="2"))
    edit(lambda radios: radios.append({"name": "One more", "power_basis": "eirp", "rows": []}), status=422)
