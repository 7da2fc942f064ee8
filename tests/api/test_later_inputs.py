"""Coils, housings and a radio's further figures; and programs that were written before them."""

from dataclasses import replace

import pytest

from evaluations.models import Device, DoneRequest
from evaluations.records.devices.record import load_inputs
from evaluations.records.samples.invented import INVENTED
from evaluations.rules import inputs
from evaluations.rules.inputs.codec import encode
from tests.api.bodies import blamed, table, tag
from tests.builders import antenna, channel, named, radio
from tests.surveyed import POSITIONS, around, coil, reading

LORA = radio(
    channel(915, 27),
    name="LoRa",
    mm=300,
    cable_loss_db=1,
    antenna_list_dbi=named("Whip=2; Yagi=12"),
    option_distance_mm=named("Yagi=200"),
    housing="Base",
)
UWB = radio(
    channel(7987, 0, antenna_port="A"),
    name="UWB",
    antennas=(antenna("A", 1, cable_loss_db=2),),
    density_w_m2=12,
    density_report="PD-1",
    eirp_as_power=True,
    housing="Base",
)
BASE = inputs.Device(
    (LORA, UWB),
    coils=(coil(housing="Base"),),
    housings=(inputs.Housing("Base", "2ABCD-BASE"),),
    groups=(inputs.Group(("LoRa", "UWB")), inputs.Group(("LoRa", "Pad"))),
    body_name="lap",
)
NEW_KEYS = {
    *("coils", "housings", "body_name", "extremity_name", "cable_loss_db", "eirp_as_power", "housing"),
    *("option_loss_db", "option_reduction_db", "option_distance_mm", "density_w_m2", "density_report"),
}


def as_an_old_program_knows(data):
    if isinstance(data, dict):
        return {name: as_an_old_program_knows(value) for name, value in data.items() if name not in NEW_KEYS}
    return [as_an_old_program_knows(item) for item in data] if isinstance(data, list) else data


@pytest.fixture
def put(api):
    made = api.post("/devices", {"device": encode(BASE)}).json()
    return lambda device: api.put(f"/devices/{made['id']}", {"version": made["version"], "device": device})


@pytest.fixture
def old():
    return as_an_old_program_knows(encode(BASE))


def stored():
    return load_inputs(Device.objects.get())


@pytest.mark.parametrize("inputs", [BASE, INVENTED["charger"]().device, INVENTED["earbuds"]().device])
def test_every_input_is_stored_and_an_answer_sent_back_changes_nothing(api, inputs):
    answer = api.post("/devices", {"device": encode(inputs)}).json()
    assert stored() == inputs
    assert api.put(f"/devices/{answer['id']}", answer).json() == answer


@pytest.mark.parametrize("groups_sent", [1, 2])
def test_an_old_program_erases_nothing(put, old, groups_sent):
    answer = put(old | {"product": "Base station", "groups": old["groups"][:groups_sent]}).json()
    assert (answer["verdict"], stored()) == ("fail", replace(BASE, product="Base station"))


def test_an_old_program_may_rename_a_radio_or_remove_one(put, old):
    old["radios"] = [old["radios"][0] | {"name": "Uplink"}]
    assert put(old | {"groups": []}).status_code == 200
    assert (stored().radios, stored().groups) == ((replace(LORA, name="Uplink"),), (inputs.Group(("Uplink", "Pad")),))


def test_an_old_program_that_names_only_the_ports_keeps_their_losses(put, old):
    del old["radios"][1]["antennas"]
    assert put(old).status_code == 200
    assert stored().radios[1].antennas == (antenna("A", cable_loss_db=2),)


@pytest.mark.parametrize(
    ("of_lora", "of_device", "field"),
    [
        ({"name": "Uplink", "modes": tag()["device"]["radios"][0]["modes"]}, {"groups": []}, "device.radios.0"),
        ({"antenna_list_dbi": "Whip=2; Beam=12"}, {}, "device.radios.0.option_distance_mm"),
        ({"antenna_list_dbi": "Whip"}, {}, "device.radios.0.antenna_list_dbi"),
        ({}, {"groups": [], "never_together": True}, "device.groups"),
    ],
)
def test_where_it_is_not_clear_what_to_keep_it_is_refused(put, old, of_lora, of_device, field):
    old["radios"][0] |= of_lora
    assert (blamed(put(old | of_device)), stored()) == ((422, [field]), BASE)


def test_what_is_sent_empty_is_removed(put, old):
    old["radios"][1] |= {"density_w_m2": None, "eirp_as_power": False}
    assert put(old | {"coils": [], "groups": [], "body_name": ""}).status_code == 200
    radios = (LORA, replace(UWB, density_w_m2=None, eirp_as_power=False))
    assert stored() == replace(BASE, radios=radios, coils=(), groups=(), body_name="")


def test_a_device_without_them_has_the_digest_that_earlier_releases_stored(api):
    api.post("/devices", tag())
    assert DoneRequest.objects.get().body_sha256 == "ad5beb1a5b7ece342967e4cacbae7671271d37d14df88c630e2b8110c0176f2c"


def test_devices_that_differ_only_in_a_new_input_are_no_repeats(api):
    other_reading = replace(BASE, coils=(coil(around(e=4), housing="Base"),))
    devices = (BASE, BASE, other_reading, replace(BASE, radios=(replace(LORA, cable_loss_db=None), UWB)))
    assert [api.post("/devices", {"device": encode(each)}).status_code for each in devices] == [201, 200, 201, 201]


def pad(of_coil=None, **of_reading):
    readings = [{"frequency_mhz": 0.1277, "e_v_m": 3, "h_a_m": 0.2, **of_reading}]
    return {"device": {"coils": [{"name": "Pad", "readings": readings, **(of_coil or {})}]}}


@pytest.mark.parametrize(
    ("body", "field"),
    [
        (pad(e_v_m=-1), "device.coils.0.readings.0.e_v_m"),
        (pad(b_ut=1), "device.coils.0.readings.0.b_ut"),
        (pad(frequency_mhz=None), "device.coils.0.readings.0.frequency_mhz"),
        (pad({"client_touches": "maybe"}), "device.coils.0.client_touches"),
        (pad({"probe_calibrated": "3/4/26"}), "device.coils.0.probe_calibrated"),
        (tag(device={"coils": [{"name": "Wi-Fi"}]}), "device.coils"),
        (tag(device={"housings": [{"name": " "}]}), "device.housings.0.name"),
        (tag(device={"housings": [{"name": "A", "fcc_id": "ß" * 100}]}), "device.housings"),
        (tag(radio={"cable_loss_db": -1}), "device.radios.0.cable_loss_db"),
        (tag(radio={"option_loss_db": "Yagi=1"}), "device.radios.0.option_loss_db"),
    ],
)
def test_an_error_names_its_field(api, body, field):
    assert blamed(api.post("/devices", body)) == (422, [field])


def test_the_schemas_charger_passes(api):
    example = api.get("/openapi.json").json()["components"]["schemas"]["NewDevice"]["properties"]["device"]["examples"]
    answer = api.post("/evaluate/device", {"device": example[1]}).json()
    assert (answer["verdict"], answer["evaluations"]["fcc"]["surveys"][0]["coil"]) == ("pass", "Pad")


def survey(api, *readings, name="Pad"):
    device = Device.objects.get()
    return api.post(f"/devices/{device.pk}/readings", {"version": device.version, "coil": name, "readings": readings})


TOP = {"frequency_mhz": 0.1277, "probe_position": "Top", "load": "full", "probe_distance_mm": 200}


def test_a_measured_reading_fills_its_row_or_is_added(api):
    api.post("/devices", {"device": encode(inputs.Device(coils=(coil(),)))})
    answer = survey(api, TOP | {"b_ut": "25 mG"}, TOP | {"load": "idle", "e_v_m": 1, "h_a_m": 0.1})
    top, *_, added = stored().coils[0].readings
    assert (top, added) == (reading(h=None, b_ut=2.5), reading("Top", e=1, h=0.1, load="idle"))
    # 2.5 µT is 1.99 A/m, against a limit of 1.63.
    assert answer.json()["verdict"] == "fail"


def test_a_reading_that_is_not_clear_is_refused(api):
    api.post("/devices", {"device": encode(inputs.Device(coils=(coil(),)))})
    assert blamed(survey(api, TOP, name="Qi")) == (422, ["coil"])
    assert blamed(survey(api, TOP, TOP)) == (422, ["readings.1"])
    assert blamed(survey(api, TOP | {"e_v_m": -1})) == (422, ["readings.0.e_v_m"])
    assert stored().coils == (coil(),)


def test_a_survey_table_is_evaluated_with_each_readings_inputs_and_sources(api):
    head = "coil,frequency_mhz,position,load,probe_distance_mm,e_v_m,h_a_m,coil_power_w,client_touches,distance_mm\n"
    rows = (f"Pad,0.1277,{position},full,200,3.1,0.199,15,yes,200\n" for position in POSITIONS)
    answer = api.upload(table(head + "".join(rows))).json()
    (pad,) = answer["surveys"]
    second = pad["readings"][1]
    assert (answer["verdict"], second["inputs"]["probe_position"], second["inputs"]["h_a_m"]) == (
        "pass",
        "front",
        0.199,
    )
    assert (second["sources"]["h_a_m"]["file"], pad["sources"]["coil_power_w"]["file"]) == ("table.csv", "table.csv")
