"""Coils and housings in the editor's JSON."""

from decimal import Decimal

import pytest

from evaluations.forms.editor import state_of
from evaluations.models import Device, Reading
from evaluations.records.devices.record import load
from evaluations.rules.registry import rule_sets_of
from scripts.installation import payload
from tests.builders import save


@pytest.fixture
def client(engineer, as_user):
    return as_user(engineer)


def row(position="Top", **cells):
    return {"probe_position": position, "probe_distance_mm": "200", "frequency_mhz": "0.1277", "e_v_m": "3.1", **cells}


def charger(*readings, **fields):
    """A coil in a group with a radio."""
    data = payload(3)
    data["radios"] = data["radios"][:1]
    return data | {
        "coils": [{"name": "Pad", "housing": "Case", "readings": list(readings), **fields}],
        "housings": [{"name": "Case", "fcc_id": "2ABCD-CASE"}],
        "together": "groups",
        "groups": [{"radios": [0, 1], "antennas_apart": False}],
    }


def test_saving_a_charger_as_it_was_shown_keeps_its_coil_housing_and_group(client):
    url = save(client, "/devices/new/", charger(row(h_a_m="0.2"), row("Left", b_ut="0.1"))).json()["url"]
    device = Device.objects.get()
    before, keys = load(device).device, list(Reading.objects.values_list("pk"))
    assert (before.groups[0].radios[1], before.housings[0].fcc_id) == ("Pad", "2ABCD-CASE")
    assert save(client, url, payload(3, 1) | state_of(before)).status_code == 200
    assert (load(device).device, list(Reading.objects.values_list("pk"))) == (before, keys)
    assert (len(keys), device.changes.count()) == (2, 1)


def test_a_page_that_knows_no_coils_cannot_drop_them(client):
    url = save(client, "/devices/new/", charger(row())).json()["url"]
    answer = save(client, url, payload(3, 1))
    assert (answer.status_code, Reading.objects.count()) == (409, 1)
    assert "Reload" in answer.json()["fault"]


def test_a_cell_takes_another_unit_of_its_quantity(client):
    save(client, "/devices/new/", charger(row(frequency_mhz="127.7 kHz", probe_distance_mm="20 cm", b_ut="2.5 mG")))
    [reading] = load(Device.objects.get()).device.coils[0].readings
    assert (reading.frequency_mhz, reading.probe_distance_mm, reading.b_ut) == (Decimal("0.1277"), 200, Decimal("0.25"))


def test_every_bad_box_of_coils_and_housings_is_named_at_once(client):
    readings = row(e_v_m="-1"), row(frequency_mhz=""), row(h_a_m="1", b_ut="1")
    data = charger(*readings, probe_calibrated="31/03/2026")
    data["coils"].append({"name": data["radios"][0]["name"], "coil_power_w": "many", "readings": []})
    data["housings"] += [{"name": "CASE"}, {"name": ""}]
    assert set(save(client, "/devices/new/", data).json()["errors"]) == {
        "coils.0.readings.0.e_v_m",
        "coils.0.readings.1.frequency_mhz",
        "coils.0.readings.2.b_ut",
        "coils.0.probe_calibrated",
        "coils.1.name",
        "coils.1.coil_power_w",
        "housings.1.name",
        "housings.2.name",
    }
    assert not Device.objects.exists()


def test_each_reading_has_its_own_result_in_each_market_whatever_the_others_lack(client):
    data = charger(row("", probe_distance_mm="", h_a_m="0.163"), row(frequency_mhz="400"), row("Left", h_a_m="3.26"))
    data["fields"] |= {"eu-on": "on", "eu-rules": rule_sets_of("eu")[0].key}
    answer = client.post("/devices/new/evaluate/", data, content_type="application/json").json()
    first, second, third = answer["surveys"][0]
    # The FCC's limit is 1.63 A/m, and the EU's is 5 A/m.
    assert [(cell["verdict"], cell["margin"]) for cell in third["cells"]] == [("fail", "200 %"), ("pass", "65.2 %")]
    assert (first["cells"][0]["margin"], second["cells"][0]["label"]) == ("10.0 %", "Not covered")
    assert {mark["name"] for mark in first["marks"]} == {"probe_position", "probe_distance_mm"}


def test_a_housings_number_is_judged_in_capitals_before_it_is_saved(client):
    data = charger(row()) | {"housings": [{"name": "Case", "fcc_id": "2abcd-case"}]}
    answer = client.post("/devices/new/evaluate/", data, content_type="application/json").json()
    assert "Check the FCC ID of Case" not in answer["parts"]["findings"]


def test_a_separation_cannot_name_a_coil(client):
    data = charger(row()) | {"separations": [{"radios": [0, 1], "peak_separation_mm": "50"}]}
    assert save(client, "/devices/new/", data).status_code == 400
