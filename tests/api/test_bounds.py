"""Every list that the API or the editor takes has a bound. tests/server/test_memory_cap.py holds what that costs."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from evaluations.forms.bounded_json import Bound, TooLargeError, check_size
from evaluations.forms.device_bounds import Room, api_bounds, editor_bounds
from evaluations.forms.editor import state_of
from evaluations.forms.editor_schema import PostedPage
from evaluations.models import Mode, Radio
from evaluations.records.devices.record import load
from scripts.installation import payload
from tests.api.bodies import blamed, table, tag
from tests.builders import save


def lists_of(schema, document, route=()):
    if "$ref" in schema:
        target = document
        for step in schema["$ref"].split("/")[1:]:
            target = target[step]
        yield from lists_of(target, document, route)
    if schema.get("type") == "array":
        yield route
    for inner in [*schema.get("anyOf", ()), *schema.get("allOf", ()), *schema.get("oneOf", ()), schema.get("items")]:
        yield from lists_of(inner, document, route) if inner else ()
    for name, inner in schema.get("properties", {}).items():
        yield from lists_of(inner, document, (*route, name))
    if isinstance(others := schema.get("additionalProperties"), dict):
        yield from lists_of(others, document, (*route, "*"))


def test_every_list_of_the_api_has_a_bound(api):
    document = api.get("/openapi.json").json()
    operations = [operation for path in document["paths"].values() for operation in path.values()]
    bodies = [each.get("requestBody", {}).get("content", {}).get("application/json") for each in operations]
    found = {route for body in bodies if body for route in lists_of(body["schema"], document)}
    assert found == set(api_bounds(Room()))


def test_every_list_of_the_editor_has_a_bound():
    schema = PostedPage.model_json_schema()
    assert set(lists_of(schema, schema)) == set(editor_bounds(Room()))


_TEXTS = st.text('ab"\\[]{},: \n é', max_size=6)
_VALUES = st.recursive(
    st.none() | st.integers() | _TEXTS,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(_TEXTS, inner, max_size=3),
    max_leaves=6,
)


@given(_TEXTS, st.lists(_VALUES, min_size=1, max_size=5), st.sampled_from([None, 1]), st.booleans())
def test_a_list_is_counted_as_the_parser_would(name, items, indent, escaped):
    text = json.dumps({"before it": items, name: items}, indent=indent, ensure_ascii=escaped)
    check_size(text, {(name,): Bound("It", len(items), "items")})
    with pytest.raises(TooLargeError, match=f"this has {len(items)}\\."):
        check_size(text, {(name,): Bound("It", len(items) - 1, "items")})


@pytest.mark.parametrize(
    ("body", "field", "message"),
    [
        (tag(radio={"antennas": [{}] * 17}), "device.radios.0.antennas", "A radio can have 16 antennas; this has 17."),
        (tag(radio={"modes": [{}] * 2001}), "device.radios", "A device can have 2,000 modes; this has 2,001."),
        (
            tag(device={"groups": [{}, {"radios": ["A"] * 121}]}),
            "device.groups.1.radios",
            "A group can have 120 radios and coils; this has 121.",
        ),
        (tag() | {"markets": [{}] * 7}, "markets", "A device can have 6 markets; this has 7."),
        (tag(device=dict.fromkeys(map(str, range(500)))), "device", "An object can have 500 fields."),
        (tag(device={"product": "x" * 100_001}), "device.product", "A text can have 100,000 characters."),
    ],
    ids=["antennas", "modes", "group", "markets", "fields", "text"],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_refusal_names_the_place_and_its_bound(api, body, field, message, encoding):
    response = api.post("/evaluate/device", json.dumps(body).encode(encoding))
    assert (response.status_code, response.json()["errors"]) == (422, [{"field": field, "message": message}])


def test_deep_nesting_is_named(api):
    response = api.post("/devices", "[" * 21 + "]" * 21)
    assert (response.status_code, "nested more than 20 deep" in response.json()["message"]) == (400, True)


def test_the_answer_about_the_largest_device_can_be_sent_back(api):
    channels = [{"frequency_mhz": 2400 + number / 10, "tune_up": "1"} for number in range(2000)]
    stored = api.post("/devices", tag(mode={"channels": channels})).json()
    text = json.dumps(stored, separators=(",", ":"))
    assert len(text) > 1.5e6
    assert api.put(f"/devices/{stored['id']}", text).status_code == 200


def test_an_answer_that_is_too_large_to_send_back_is_told_what_to_leave_out(api, device):
    stored = api.get(f"/devices/{device.pk}").json()
    stored["evaluations"]["fcc"]["results"] *= 200
    response = api.put(f"/devices/{device.pk}", stored)
    assert (response.status_code, "Leave out `evaluations`" in response.json()["message"]) == (413, True)
    del stored["evaluations"]
    assert api.put(f"/devices/{device.pk}", stored).status_code == 200


def test_a_device_that_was_stored_with_more_radios_can_be_put_but_cannot_grow(api, device):
    Radio.objects.bulk_create(Radio(device=device, name=str(number)) for number in range(100))
    stored = api.get(f"/devices/{device.pk}").json()
    stored["device"]["product"] = "Renamed"
    stored = api.put(f"/devices/{device.pk}", stored).json()
    assert stored["device"]["product"] == "Renamed"
    stored["device"]["radios"].append({"name": "One more"})
    assert blamed(api.put(f"/devices/{device.pk}", stored)) == (422, ["device.radios"])


def test_a_device_that_was_stored_with_more_modes_than_a_grid_has_rows_stays_editable(device, engineer, as_user):
    radio = device.radios.first()
    Mode.objects.bulk_create(Mode(radio=radio, name=f"M{number}") for number in range(4001))
    page = payload(3, device.version) | state_of(load(device).device)
    errors = save(as_user(engineer), f"/devices/{device.pk}/evaluate/", page).json()["errors"]
    assert set(errors.values()) == {"Enter the frequency, or remove the row."}


@pytest.mark.parametrize(
    ("fields", "why"),
    [
        ({"together": ["A,B"] * 2001}, "can be given 2,000 times"),
        ({"together": "A," * 5001}, "can have 10,000 characters"),
        ({"pages": "1-9999," * 1000}, "longer than 6,000 characters"),
        ({"mapping": [" " * 299_000 + "{}"] * 4}, "1,000,000 characters in all"),
    ],
    ids=range(4),
)
def test_the_options_of_a_file_are_bounded(api, fields, why):
    response = api.upload(table(), **fields)
    assert blamed(response) == (422, list(fields))
    assert why in response.json()["message"]


@pytest.mark.parametrize(
    ("mapping", "why"),
    [("[" * 100_000, "not JSON"), ("9" * 5000, "not JSON"), ("[" + "{}," * 650_000 + "0]", "300,000 characters")],
    ids=["deep", "digits", "long"],
)
def test_the_import_pages_mapping_is_bounded(engineer, as_user, mapping, why):
    response = as_user(engineer).post("/devices/import/", {"text": "frequency_mhz\n2412", "mapping": mapping})
    assert why in response.json()["html"]
