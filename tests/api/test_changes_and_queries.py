import hashlib
import io
from decimal import Decimal

import pytest

from evaluations.models import Device, Query
from evaluations.records.devices.filing import attach_files
from tests.permissive import INES, issue, tag
from tests.sourced import change


def test_a_permissive_change_is_started_read_and_described(api):
    original = tag("fcc-d01", "eu")
    fcc, eu = issue(original)
    body = {"description": "A new antenna", "classes": {"fcc": "II"}, "reports": [eu.pk]}
    first, again = (api.post(f"/reports/{fcc.pk}/permissive-change", body, **{"Idempotency-Key": "k"}) for _ in "12")
    assert (first.status_code, again.json(), Device.objects.count()) == (201, first.json(), 2)
    assert len(first.json()["warnings"]) == 2
    changed = change(Device.objects.get(pk=first.json()["id"]), gain_dbi=Decimal(2))

    path = f"/devices/{changed.pk}/permissive-change"
    own, _ = api.get(path).json()["changes"]
    assert (own["report_id"], own["change_class"]) == (fcc.pk, "II")
    assert own["inputs"] == [{"part": "BLE", "name": "Antenna gain", "before": "1 dBi", "after": "2 dBi"}]
    assert api.get(f"/devices/{original.pk}/permissive-change").json()["changed_by"] == [changed.pk]
    body = {"description": "Other words", "reports": [eu.pk], "version": changed.version}
    assert [(one["market"], one["description"]) for one in api.put(path, body).json()["changes"]] == [
        ("eu", "Other words")
    ]
    assert api.put(path, body).status_code == 409


@pytest.mark.parametrize(
    ("wrong", "field"),
    [
        ({"description": " "}, "description"),
        ({"classes": {"eu": "II"}}, "classes"),
        ({"classes": {"us": ""}}, "classes"),
        ({"reports": [10**30]}, "reports.0"),
    ],
)
def test_a_wrong_change_names_its_field(api, issued, wrong, field):
    response = api.post(f"/reports/{issued.pk}/permissive-change", {"description": "New"} | wrong)
    assert (response.status_code, response.json()["errors"][0]["field"]) == (422, field)


def test_a_query_is_recorded_and_answered_by_a_submission(api, issued, device):
    attach_files(device.pk, [("letter.txt", io.BytesIO(b"Dear lab"))], "other", INES)
    sha256 = hashlib.sha256(b"Dear lab").hexdigest()
    path = f"/reports/{issued.pk}/queries"
    body = {"asked_by": "Acme TCB", "reference": 7, "dated": "2024-12-01", "text": "Why?", "document": sha256}
    query = api.post(path, body).json()
    assert query.items() >= (body | {"reference": "7", "standing": "open", "recorded_by": "engineer"}).items()
    assert api.get("/queries").json() == api.get(path).json() == [query]
    assert api.get(f"{path}/documents/{sha256}").getvalue() == b"Dear lab"

    version = change(device, gain_dbi=Decimal(2)).version
    body = {"version": version, "reason": "Gain", "answers": [query["id"]]}
    (revision,) = api.post(f"/devices/{device.pk}/submit", body).json()["reports"]
    (query,) = api.get(path).json()
    assert (query["standing"], query["replies"][0]["revision"]) == ("in_review", revision["id"])
    assert api.post(f"{path}/{query['id']}/replies", {"text": "Sent."}).json()["standing"] == "answered"
    assert api.get("/queries").json() == []


@pytest.mark.parametrize(
    ("wrong", "field"),
    [({"asked_by": ""}, "asked_by"), ({"dated": 86400}, "dated"), ({"document": "0" * 64}, "document")],
)
def test_a_wrong_query_names_its_field(api, issued, wrong, field):
    response = api.post(f"/reports/{issued.pk}/queries", {"asked_by": "Acme", "text": "Why?"} | wrong)
    assert (response.status_code, response.json()["errors"][0]["field"], Query.objects.count()) == (422, field, 0)
