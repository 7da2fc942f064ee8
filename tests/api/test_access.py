import hashlib
import io
import re
from dataclasses import replace
from datetime import timedelta

import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse
from django.utils import timezone

from evaluations.api import access
from evaluations.models import ApiToken, Device, LabChange
from evaluations.records.devices.changes import Actor
from evaluations.records.devices.filing import attach_files
from evaluations.records.documents.store import keep_document
from evaluations.records.reports.elsewhere import mark_elsewhere
from evaluations.records.reports.queries import Written, record_query
from tests import shelved
from tests.api.bodies import table, tag
from tests.api.conftest import Api
from tests.api.test_hosts import HOST_ROUTES
from tests.library.roles import ROUTES as LIBRARY_ROUTES
from tests.old_jobs.archives import zip_upload
from tests.permissive import INES, start
from tests.photographs import add, upload
from tests.sourced import edited
from tests.surveyed import coil

READERS, WRITERS = {"admin", "engineer", "reviewer", "assessor"}, {"admin", "engineer"}
MEASURED = {"radio": "Wi-Fi", "mode": "802.11b", "channels": [{"frequency_mhz": 2412, "peak_dbm": 9}]}
SURVEYED = {"coil": "Pad", "readings": [{"frequency_mhz": 0.1277, "e_v_m": 3}]}
NOTES = {"document": hashlib.sha256(b"notes").hexdigest()}
ROUTES = {
    "post /evaluate": (READERS, lambda api, *_: api.upload(table())),
    "post /evaluate/device": (READERS, lambda api, path, _: api.post(path, tag())),
    "post /devices": (WRITERS, lambda api, path, _: api.post(path, tag())),
    "put /devices/{id}": (WRITERS, lambda api, path, version: api.put(path, {**tag(), **version})),
    "post /devices/{id}/channels": (WRITERS, lambda api, path, version: api.post(path, {**MEASURED, **version})),
    "post /devices/{id}/readings": (WRITERS, lambda api, path, version: api.post(path, {**SURVEYED, **version})),
    "post /devices/{id}/submit": (WRITERS, lambda api, path, version: api.post(path, {"reason": "Again", **version})),
    "post /devices/{id}/documents": (WRITERS, lambda api, path, _: api.send(path, file=table())),
    "patch /devices/{id}/documents/{sha256}": (WRITERS, lambda api, path, _: api.patch(path, {"kind": "grant"})),
    "delete /devices/{id}/documents/{sha256}": (WRITERS, lambda api, path, _: api.delete(path)),
    "post /devices/{id}/pictures": (WRITERS, lambda api, path, _: api.send(path, file=upload())),
    "patch /devices/{id}/pictures/{sha256}": (WRITERS, lambda api, path, _: api.patch(path, {"caption": "Top"})),
    "delete /devices/{id}/pictures/{sha256}": (WRITERS, lambda api, path, _: api.delete(path)),
    "get /devices/{id}/issued-elsewhere": (READERS, lambda api, path, _: api.get(path)),
    "post /devices/{id}/issued-elsewhere": (WRITERS, lambda api, path, _: api.post(path, NOTES)),
    "patch /devices/{id}/issued-elsewhere/{sha256}": (WRITERS, lambda api, path, _: api.patch(path, {"number": "A-1"})),
    "post /devices/{id}/issued-elsewhere/{sha256}/check": (WRITERS, lambda api, path, _: api.post(path, {})),
    "post /old-jobs": (WRITERS, lambda api, path, _: api.send(path, file=zip_upload())),
    "get /old-jobs": (READERS, lambda api, path, _: api.get(path)),
    "post /evaluate/filing.zip": (READERS, lambda api, path, _: api.send(path, file=table())),
    **dict.fromkeys(
        ["get /devices/{id}/draft-filing.zip", "get /reports/{id}/papers", "get /reports/{id}/papers/{key}.pdf"],
        (READERS, lambda api, path, _: api.get(path)),
    ),
    **dict.fromkeys(
        [
            "get /devices/{id}/pictures",
            "get /devices/{id}/pictures/{sha256}",
            "get /devices/{id}/documents",
            "get /devices/{id}/documents/{sha256}",
            "get /devices/{id}/sources",
            "get /devices",
            "get /devices/{id}",
            "get /devices/{id}/reports",
            "get /devices/{id}/{market}/draft.{suffix}",
            "get /reports/{id}/report.{suffix}",
            "get /openapi.json",
            "get /docs",
        ],
        (READERS, lambda api, path, _: api.get(path)),
    ),
}
CORRESPONDENTS = WRITERS | {"reviewer"}
# These need an issued report, which has a query and a permissive change.
AFTER_ISSUE = {
    "post /reports/{id}/permissive-change": (WRITERS, {"description": "A new antenna"}),
    "put /devices/{id}/permissive-change": (WRITERS, {"description": "A new antenna", "version": 1}),
    "post /reports/{id}/queries": (CORRESPONDENTS, {"asked_by": "Acme TCB", "text": "Why?"}),
    "post /reports/{id}/queries/{query}/replies": (CORRESPONDENTS, {"text": "Because."}),
    "get /devices/{id}/permissive-change": (READERS, None),
    "get /devices/{id}/filing.zip": (READERS, None),
    "get /queries": (READERS, None),
    "get /where-used": (READERS, None),
    "get /where-used/library/{id}": (READERS, None),
    "get /where-used/documents/{sha256}": (READERS, None),
    "get /where-used/rules/{key}": (READERS, None),
    "get /where-used/values/{key}": (READERS, None),
    "get /what-would-change": (READERS, None),
    "get /what-would-change/{change}": (READERS, None),
    "get /what-would-change/{change}/reports.{suffix}": (READERS, None),
    "post /reports/{id}/revision": (WRITERS, {"change": "fcc-d04", "version": 1}),
    "get /reports/{id}/queries": (READERS, None),
    "get /reports/{id}/queries/documents/{sha256}": (READERS, None),
}


def test_every_route_is_in_the_table(api):
    paths = api.get("/openapi.json").json()["paths"]
    routes = {f"{method} {path.removeprefix('/api/v1')}" for path in paths for method in paths[path]}
    assert routes == {*ROUTES, *HOST_ROUTES, *AFTER_ISSUE, *LIBRARY_ROUTES} - {"get /openapi.json", "get /docs"}


@pytest.mark.parametrize("route", ROUTES)
def test_each_route_as_each_role_and_with_no_good_token(route, submitted, engineer, reviewer, admin, make_user, api_of):
    allowed, call = ROUTES[route]
    device = submitted.evaluation.device
    if "readings" in route:
        edited(device, lambda inputs: replace(inputs, coils=(coil(),)))
    key = submitted.pk if " /reports" in route else device.pk
    sha256 = add(device, engineer, red="")[0] if "pictures/" in route else hashlib.sha256(b"notes").hexdigest()
    path = route.split()[1].format(id=key, market="fcc", suffix="docx", sha256=sha256, key="fcc-manual-statement")

    def status(api):
        device.refresh_from_db()
        if "pictures/" in route and not device.pictures.exists():
            add(device, engineer, red="")
        if "documents/" in route or "elsewhere" in route:
            attach_files(device.pk, [("notes.txt", io.BytesIO(b"notes"))], "other", Actor.of(engineer))
        if "elsewhere/" in route:
            mark_elsewhere(device.pk, sha256, Actor.of(engineer))
        if "submit" in route:
            device.evaluations.get().reports.update(state="withdrawn")
        return call(api, path, {"version": device.version}).status_code

    revoked = api_of(admin)
    ApiToken.objects.update(revoked_at=timezone.now())
    assert [status(each) for each in (api_of(None), revoked, Api("rflab_guess"))] == [401] * 3
    users = (make_user("nobody"), make_user("assessor", "Assessor"), reviewer, engineer, admin)
    for user in users:
        assert status(api_of(user)) in ((200, 201, 204) if user.username in allowed else (403,)), user.username


@pytest.mark.parametrize("route", AFTER_ISSUE)
def test_each_route_of_an_issued_report_as_each_role(route, issued, engineer, reviewer, admin, make_user, api_of):
    allowed, body = AFTER_ISSUE[route]
    method, path = route.split()
    sha256 = keep_document(b"Dear lab").sha256
    query = record_query(issued, "Acme TCB", "", Written(sha256=sha256), INES)
    key = issued.pk if path.startswith("/reports") else issued.evaluation.device_id
    if path.startswith("/where-used/"):
        shelved_module = shelved.module()
        key = shelved.checked(shelved_module, engineer, reviewer).item_id
        sha256 = shelved_module.documents[0].sha256
        path = path.replace("rules/{key}", "rules/eu").replace("values/{key}", "values/ised-forms")
    if method == "put":
        key = start([issued]).pk
        body = body | {"reports": [issued.pk]}
    path = path.format(change="fcc-d04", suffix="csv", id=key, query=query.pk, sha256=sha256)

    def status(api):
        return (getattr(api, method)(path, body) if body else api.get(path)).status_code

    assert status(api_of(None)) == 401
    for user in (make_user("nobody"), make_user("assessor", "Assessor"), reviewer, engineer, admin):
        assert status(api_of(user)) in ((200, 201) if user.username in allowed else (403,)), user.username


def test_a_signed_in_browser_can_read_the_schema_and_do_nothing_else(engineer, as_user):
    client = as_user(engineer)
    assert client.get("/api/v1/openapi.json").status_code == 200
    assert client.post("/api/v1/devices", tag(), "application/json").status_code == 401


def test_a_token_opens_no_page_and_no_route_issues(api_of, admin, submitted):
    api = api_of(admin)
    assert api.client.get("/devices/").url.startswith("/accounts/login/")
    assert api.post(f"/reports/{submitted.pk}/issue", {}).status_code == 404


def test_a_token_expires_and_stops_with_its_account(api_of, engineer):
    api = api_of(engineer, days=2)
    assert ApiToken.objects.get().expires_at.date() == (timezone.now() + timedelta(2)).date()
    engineer.is_active = False
    engineer.save()
    assert "no longer active" in api.get("/devices").json()["message"]
    ApiToken.objects.update(expires_at=timezone.now())
    assert "expired" in api.get("/devices").json()["message"]


def test_a_token_is_shown_once_kept_as_a_hash_and_revoked_only_by_its_user_or_an_admin(
    engineer, reviewer, admin, as_user
):
    client = as_user(engineer)
    secrets = [re.search(r"rflab_[\w-]+", client.post("/accounts/", {"name": name}).text)[0] for name in "AB"]
    stored = str([*ApiToken.objects.values(), *LabChange.objects.values()])
    assert not any(secret in client.get("/accounts/").text + stored for secret in secrets)
    second, first = ApiToken.objects.all()
    assert as_user(reviewer).post(reverse("revoke_token", args=[first.pk])).status_code == 404
    client.post(reverse("revoke_token", args=[first.pk]))
    assert [Api(each).get("/devices").status_code for each in secrets] == [401, 200]
    as_user(admin).post("/admin/evaluations/apitoken/", {"action": "revoke_tokens", "_selected_action": second.pk})
    assert Api(secrets[1]).get("/devices").status_code == 401
    assert LabChange.objects.filter(action="Revoked an API token").count() == 2


def test_a_user_who_only_had_a_token_can_be_deleted(api, engineer, admin, as_user):
    as_user(admin).post(f"/admin/auth/user/{engineer.pk}/delete/", {"post": "yes"})
    assert not ApiToken.objects.exists()


def test_the_command_prints_a_token_and_nothing_else(engineer, capsys):
    call_command("create_token", "engineer")
    assert Api(capsys.readouterr().out.removesuffix("\n")).get("/devices").status_code == 200
    for arguments in (["nobody"], ["engineer", "--days", "0"]):
        with pytest.raises(CommandError):
            call_command("create_token", *arguments)


def test_requests_are_limited_by_the_minute(api, monkeypatch):
    now = timezone.now().replace(second=20)
    monkeypatch.setattr(timezone, "now", lambda: now)
    api.get("/devices")
    ApiToken.objects.update(requests=access.REQUESTS_PER_MINUTE - 1)
    last, refused = api.get("/devices"), api.get("/devices")
    assert (last.status_code, refused.status_code, refused["Retry-After"]) == (200, 429, "40")
    now += timedelta(seconds=40)
    assert api.get("/devices").status_code == 200


def test_a_body_is_limited_in_size(api):
    assert api.post("/devices", tag(label="x" * 2_100_000)).status_code == 413
    assert api.upload(table("x" * 63_000_000)).status_code == 413
    assert (
        api.upload(table("frequency_mhz,tune_up_dbm\n" + "2412.000000000000,1\n" * 2000 + "\n" * 70_000)).status_code
        == 200
    )
    assert not Device.objects.exists()
