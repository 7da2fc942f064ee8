import hashlib
import json
from functools import partial

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from evaluations.models import Channel, Device
from evaluations.records.devices.changes import Actor, Cause, create_device
from evaluations.records.devices.record import Record, load
from evaluations.records.reports import review
from evaluations.rules import inputs
from evaluations.rules.inputs.codec import encode
from tests.api.bodies import blamed, tag
from tests.builders import pdf_text
from tests.devices import ELABORATE
from tests.records.test_races import at_once
from tests.sourced import change, from_document

CHANNEL = "device.radios.0.modes.0.channels.0"


def test_a_device_is_created_with_its_digits_its_results_and_its_history(api):
    answer = api.post("/devices", tag(peak_dbm=9.0))
    device = Device.objects.get()
    assert (answer.status_code, answer.json()["id"], answer.json()["verdict"]) == (201, device.pk, "pass")
    assert (device.fcc_id, Channel.objects.get().peak_dbm) == ("2ABCD-TAG", "9.0")
    assert [(each.user_name, each.action) for each in device.changes.all()] == [("engineer", "Created through the API")]


@pytest.mark.parametrize("name", ELABORATE)
def test_every_input_is_stored_and_an_answer_sent_back_changes_nothing(api, name):
    answer = api.post("/devices", {"device": encode(ELABORATE[name])}).json()
    assert load(Device.objects.get()).device == ELABORATE[name]
    assert api.put(f"/devices/{answer['id']}", answer).json() == answer


def test_a_retried_create_makes_one_device(api, api_of, admin):
    def statuses(*keys):
        return [api.post("/devices", tag(), **{"Idempotency-Key": key} if key else {}).status_code for key in keys]

    assert statuses("", "", "a", "a", "b") == [201, 200, 201, 200, 201]
    assert api.post("/devices", tag(peak_dbm=1), **{"Idempotency-Key": "a"}).status_code == 409
    assert (api_of(admin).post("/devices", tag()).status_code, Device.objects.count()) == (201, 4)
    Device.objects.update(archived=True)
    assert statuses("", "a") == [201, 200]


@pytest.mark.django_db(transaction=True)
def test_a_retry_that_overtakes_its_request_makes_one_device(api_of, engineer):
    at_once(*(partial(api_of(engineer).post, "/devices", tag()) for _ in range(4)))
    assert Device.objects.count() == 1


@pytest.mark.parametrize(
    ("body", "fields"),
    [
        (tag(tuneup="20"), [f"{CHANNEL}.tuneup"]),
        (tag(peak_dbm="high", frequency_mhz=None), [f"{CHANNEL}.frequency_mhz", f"{CHANNEL}.peak_dbm"]),
        (tag(peak_dbm=float("nan")), [f"{CHANNEL}.peak_dbm"]),
        (tag(peak_dbm=True), [f"{CHANNEL}.peak_dbm"]),
        (tag(peak_dbm="1e999999999"), [f"{CHANNEL}.peak_dbm"]),
        (tag(label="x" * 300), [f"{CHANNEL}.label"]),
        (tag(field_dbuv_m=90), [f"{CHANNEL}.field_distance_m"]),
        (tag(mode={"duty_percent": 0}), ["device.radios.0.modes.0.duty_percent"]),
        (tag(radio={"power_basis": "EIRP?"}), ["device.radios.0.power_basis"]),
        (tag(radio={"modes": [{"channels": [{"frequency_mhz": 915}]}] * 2}), ["device.radios"]),
        (tag(mode={"channels": []}), ["device.radios.0.modes.0.channels"]),
        (tag(mode={"name": "-"}), ["device.radios.0.modes.0.name"]),
        (tag(device={"groups": [{"radios": ["Wi-Fi", "LTE"]}]}), ["device.groups"]),
        (tag(device={"product": "x" * 300}), ["device.product"]),
        ({**tag(), "markets": []}, ["markets"]),
        ({**tag(), "markets": [{"rules": "fcc-d01"}, {"rules": "fcc-d04"}]}, ["markets.1.rules"]),
        ({**tag(), "markets": [{"rules": "eu", "options": ["x"]}]}, ["markets.0.options"]),
        ([], ["body"]),
    ],
)
def test_an_error_names_its_field_and_nothing_is_stored(api, body, fields):
    assert blamed(api.post("/devices", body)) == (422, fields)
    assert not Device.objects.exists()


@pytest.mark.parametrize("text", ["{", '{"device": {}, "device": {}}', '{"device": {"model": "\\ud800"}}', "[" * 9999])
def test_a_body_that_is_not_plain_json_is_refused(api, text):
    assert api.post("/devices", text).status_code == 400


def test_a_stale_version_is_refused_and_a_change_withdraws_the_submission(api, submitted):
    path = f"/devices/{submitted.evaluation.device_id}"
    read = api.get(path).json()
    read["device"]["radios"][0]["modes"][0]["channels"][0]["tune_up"] = "13±1"
    keys = set(Channel.objects.values_list("pk"))
    assert api.put(path, read).json()["verdict"] == "fail"
    assert blamed(api.put(path, read)) == (409, ["version"])
    assert (api.get(f"{path}/reports").json()[0]["standing"], set(Channel.objects.values_list("pk"))) == (
        "withdrawn",
        keys,
    )


def measure(api, device, *channels, mode="802.11b", radio="Wi-Fi"):
    body = {"version": device.version, "radio": radio, "mode": mode, "channels": channels}
    return api.post(f"/devices/{device.pk}/channels", json.dumps(body))


def test_a_measured_channel_fills_its_row_or_is_added(api, device):
    answer = measure(api, device, {"frequency_mhz": 2412.0, "average_dbm": 9.9}, {"frequency_mhz": 2467, "peak_dbm": 3})
    first, *_, added = answer.json()["device"]["radios"][0]["modes"][0]["channels"]
    assert [first[name] for name in ("label", "frequency_mhz", "average_dbm", "tune_up")] == [
        "CH01",
        "2412",
        "9.9",
        "7.6~9.6",
    ]
    # 9.9 dBm is above the tune-up.
    assert (added["frequency_mhz"], Channel.objects.count(), answer.json()["verdict"]) == ("2467", 25, "incomplete")


def test_a_new_channel_takes_its_modes_tune_up_and_never_guesses_between_two(api):
    api.post("/devices", tag(radio={"distance_mm": 10}, frequency_mhz=5180, tune_up="10±1", peak_dbm=10))
    # At 11 dBm it is 13 mW / 10 mm × √5.825 = 3.1; the measured 10 dBm alone would pass with 2.4.
    assert measure(api, Device.objects.get(), {"frequency_mhz": 5825, "peak_dbm": 10}).json()["verdict"] == "fail"
    measure(api, Device.objects.get(), {"frequency_mhz": 5825, "tune_up": "9±1"})
    assert blamed(measure(api, Device.objects.get(), {"frequency_mhz": 5500})) == (422, ["channels.0.tune_up"])


def test_a_misspelt_search_and_a_wrong_method_are_refused_in_json(api):
    assert blamed(api.get("/devices?serach=x")) == (422, ["serach"])
    assert blamed(api.client.delete("/api/v1/devices/1")) == (405, [])


def test_a_measurement_that_has_no_clear_place_is_refused(api, device):
    one = {"frequency_mhz": 2412, "peak_dbm": 1}
    assert blamed(measure(api, device, one, radio="WLAN")) == (422, ["radio"])
    assert blamed(measure(api, device, one, mode="802.11B")) == (422, ["mode"])
    assert blamed(measure(api, device, one, one)) == (422, ["channels.1.frequency_mhz"])
    assert blamed(measure(api, device, {**one, "antenna_port": "2"})) == (422, ["channels.0.antenna_port"])
    assert Device.objects.get().version == 1


def test_a_report_is_submitted_issued_by_a_person_and_downloaded(api, device, reviewer):
    path = f"/devices/{device.pk}"
    (report,) = api.post(f"{path}/submit", {"version": 1}).json()["reports"]
    assert "already in review" in api.post(f"{path}/submit", {"version": 1}).json()["message"]
    assert "DRAFT" in pdf_text(api.get(f"{path}/fcc/draft.pdf").content)
    review.issue(report["id"], Actor.of(reviewer), acknowledged=False)
    (issued,), pdf = api.get(f"{path}/reports").json(), api.get(f"/reports/{report['id']}/report.pdf")
    assert (issued["sha256"], pdf["X-Report-Standing"]) == (hashlib.sha256(pdf.content).hexdigest(), "issued")
    measure(api, device, {"frequency_mhz": 2412, "peak_dbm": 12})
    assert blamed(api.post(f"{path}/submit", {"version": 2})) == (422, ["reason"])


def test_the_search_is_paged_in_a_fixed_number_of_queries(api, engineer):
    for name in ("Lamp 1", "Lamp 2", "Fan", "LAMP 3"):
        create_device(Record(inputs.Device(product=name)), Cause(Actor.of(engineer), "Created"))
    counts = []
    for size, products, following in ((1, ["LAMP 3"], 2), (9, ["LAMP 3", "Lamp 2", "Lamp 1"], None)):
        with CaptureQueriesContext(connection) as queries:
            page = api.get(f"/devices?search=lamp%00&page_size={size}").json()
        # A token's use is stored only now and then.
        counts.append(sum("evaluations_" in each["sql"] and "apitoken" not in each["sql"] for each in queries))
        assert ([each["product"] for each in page["items"]], page["count"], page["next_page"]) == (
            products,
            3,
            following,
        )
    assert (counts[0], blamed(api.get("/devices?page=0"))) == (counts[1], (422, ["page"]))
    assert api.get(f"/devices/{10**25}").status_code == 404


def test_a_declared_figure_that_changes_is_flagged(api, device):
    change(device, from_document("form.pdf", "declaration", "radios.0.gain_dbi"))
    sent = api.get(f"/devices/{device.pk}").json()
    sent["device"]["radios"][0]["gain_dbi"] = "0.5"
    (finding,) = api.put(f"/devices/{device.pk}", sent).json()["evaluations"]["fcc"]["findings"]
    assert finding["code"] == "declared-changed"
    assert finding["message"].endswith("as 1.0 dBi in “form.pdf”. It is now 0.5 dBi.")
