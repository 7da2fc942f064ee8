import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from evaluations.forms.editor import state_of
from evaluations.models import Channel, Device
from evaluations.records.devices.record import load
from scripts.installation import payload
from tests.builders import save


@pytest.fixture
def client(engineer, as_user):
    return as_user(engineer)


def with_rows(*rows, **radio):
    data = payload(3)
    data["radios"][0] |= {"rows": list(rows), **radio}
    return data


def test_a_new_device_is_evaluated_and_its_fcc_id_upper_cased(client):
    page = client.get(save(client, "/devices/new/", payload(24, fcc_id=" 2abcd-x ")).json()["url"])
    assert (Device.objects.get().fcc_id, Channel.objects.count()) == ("2ABCD-X", 24)
    assert "No SAR is required." in page.text


def test_saving_the_page_as_it_was_shown_changes_nothing(client, device):
    fields = {"fcc_id": device.fcc_id, "product": device.product, "simultaneous_note": device.simultaneous_note}
    assert (
        save(client, device.get_absolute_url(), payload(3, 1, **fields) | state_of(load(device).device)).status_code
        == 200
    )
    assert device.changes.count() == 1


def test_the_grid_takes_the_notations_of_lab_tables(client):
    row = {
        "mode": "GFSK",
        "frequency_mhz": "2.402GHz",
        "peak_dbm": "−1,35",
        "tune_up": "-2 +/- 1",
        "duty_percent": "50%",
    }
    save(client, "/devices/new/", with_rows(row, {}, {"frequency_mhz": "2480", "tune_up": "-3～-1"}, distance_mm="<5"))
    assert list(
        Channel.objects.values_list("mode__name", "mode__duty_percent", "frequency_mhz", "peak_dbm", "tune_up")
    ) == [
        ("GFSK", "50", "2402", "-1.35", "-2±1"),
        ("GFSK", "50", "2480", "", "-3~-1"),
    ]


def test_every_bad_cell_is_named_at_once_and_nothing_is_stored(client):
    rows = [
        {"frequency_mhz": "244O", "tune_up": "9~7", "duty_percent": "50"},
        {"peak_dbm": "nan", "duty_percent": "60"},
        {"frequency_mhz": "433", "field_dbuv_m": "80"},
        {"frequency_mhz": "2,402", "label": "x" * 121},
    ]
    data = with_rows(*rows, name="", distance_mm="-1")
    data["fields"]["product"] = "x" * 200
    response = save(client, "/devices/new/", data)
    cells = [
        "0.frequency_mhz",
        "0.tune_up",
        "1.frequency_mhz",
        "1.peak_dbm",
        "1.duty_percent",
        "2.field_distance_m",
        "3.frequency_mhz",
        "3.label",
    ]
    assert response.status_code == 422
    assert set(response.json()["errors"]) == {
        "product",
        "radios.0.name",
        "radios.0.distance_mm",
        *(f"radios.0.rows.{cell}" for cell in cells),
    }
    assert not Device.objects.exists()


@pytest.mark.parametrize(
    ("data", "place"),
    [
        (payload(2001), "radios"),
        (payload(9) | {"together": "groups", "groups": [{"radios": [0], "antennas_apart": False}]}, "groups"),
        (payload(3, **{"fcc-on": ""}), "markets"),
        (payload(3, **{"fcc-rules": "eu"}), "fcc-rules"),
        (payload(3) | {"radios": payload(3)["radios"] * 2}, "radios.1.name"),
    ],
    ids=range(5),
)
def test_faults_of_the_whole_device(client, data, place):
    assert list(save(client, "/devices/new/", data).json()["errors"]) == [place]


@pytest.mark.parametrize(
    "data",
    [
        [],
        {},
        payload(3) | {"radios": [1]},
        payload(3) | {"version": "x"},
        payload(3) | {"version": None},
        payload(3) | {"version": float("inf")},
        payload(3, product=7),
        with_rows({"frequency_mhz": 2402}),
        with_rows({"frequency_mhz": "2402", "key": "first"}),
        payload(9) | {"together": "groups", "groups": [{"radios": [0, 3], "antennas_apart": False}]},
        payload(9) | {"together": "groups", "groups": [{"radios": [0, -1], "antennas_apart": False}]},
        payload(9) | {"separations": [{"radios": [0], "peak_separation_mm": "50"}]},
        payload(9) | {"separations": [{"radios": [0, 3], "peak_separation_mm": "50"}]},
    ],
)
def test_what_the_editor_never_sends_is_a_bad_request(client, data):
    assert save(client, "/devices/new/", data).status_code == 400


@pytest.mark.parametrize("body", [b"{", b"\xff\xff", b"[" * 100_000], ids=range(3))
def test_what_is_no_json_is_a_bad_request(client, body):
    assert client.post("/devices/new/", body, content_type="application/json").status_code == 400


def test_half_an_emoji_does_not_refuse_the_page(client):
    data = with_rows({"label": "Low\ud83d", "frequency_mhz": "2402", "tune_up": "1"})
    data["fields"]["product"] = "Tag\ud83d"
    assert save(client, "/devices/new/", data).status_code == 200
    assert (Device.objects.get().product, Channel.objects.get().label) == ("Tag", "Low")


def test_a_save_over_a_newer_one_shows_who_changed_what(client, admin, as_user):
    path = save(client, "/devices/new/", payload(3)).json()["url"]
    save(as_user(admin), path, payload(3, 1, product="Theirs"))
    response = save(client, path, payload(3, 1, product="Mine"))
    conflict = response.json()["conflict"]
    assert (response.status_code, conflict["lines"], conflict["version"]) == (409, ["Product: (empty) → Theirs"], 2)
    assert conflict["message"].startswith("admin saved")
    assert Device.objects.get().product == "Theirs"


def test_queries_do_not_grow_with_the_rows(client):
    def queries(channels):
        path = save(client, "/devices/new/", payload(channels)).json()["url"]
        with CaptureQueriesContext(connection) as captured:
            assert save(client, path, payload(channels, 1, "6~9")).status_code == 200
            for page in ("", "results/", "history/", "reports/", "fcc/channels.csv"):
                assert client.get(path + page).status_code == 200
        return len(captured)

    assert queries(24) == queries(500) == queries(2000)


def test_a_repeated_fcc_id_is_pointed_out_and_not_refused(client, device):
    page = client.get(save(client, "/devices/new/", payload(3, fcc_id=device.fcc_id)).json()["url"])
    assert "permissive change" in page.text
