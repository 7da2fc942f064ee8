"""Requests that are sent again."""

from datetime import timedelta
from functools import partial

import pytest
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.utils import timezone

from evaluations.models import Change, Device, DoneRequest
from evaluations.records.documents.sweeping import sweep
from tests.api.bodies import table, tag
from tests.records.test_races import at_once

KEYED = {"Idempotency-Key": "job 17"}


def test_a_device_that_was_changed_into_another_is_not_the_answer_to_a_create(api):
    first = api.post("/devices", tag()).json()
    api.put(f"/devices/{first['id']}", {**tag(device={"product": "Another"}), "version": 1})
    second = api.post("/devices", tag())
    assert (second.status_code, second.json()["device"]) == (201, first["device"])
    retry = api.post("/devices", tag())
    assert (retry.status_code, retry.json()["id"], Device.objects.count()) == (200, second.json()["id"], 2)


def test_one_key_serves_a_whole_job_and_each_repeat_gets_its_first_answer(api):
    path = f"/api/v1/devices/{api.post('/devices', tag(), **KEYED).json()['id']}"

    def twice(method, rest, body):
        kind = {} if body and "file" in body() else {"content_type": "application/json"}
        send = partial(getattr(api.client, method), path + rest, headers=KEYED, **kind)
        first = send(body() if body else "")
        changes = Change.objects.count()
        again = send(body() if body else "")
        assert (again.status_code, again.content, Change.objects.count()) == (first.status_code, first.content, changes)
        return first

    assert twice("put", "", lambda: {**tag(peak_dbm=1), "version": 1}).json()["version"] == 2
    assert twice("put", "", lambda: {**tag(peak_dbm=2), "version": 2}).json()["version"] == 3
    attached = twice("post", "/documents", lambda: {"file": table()})
    assert attached.status_code == 201
    assert twice("post", "/documents", lambda: {"file": table("other")}).json() != attached.json()
    assert twice("delete", f"/documents/{attached.json()['documents'][0]['sha256']}", None).status_code == 204
    assert twice("post", "/submit", lambda: {"version": 3}).status_code == 200


def test_a_repeat_needs_a_token_too_and_says_if_its_answer_was_never_kept(api, api_of, device):
    path = f"/devices/{device.pk}/submit"
    api.post(path, {"version": 1}, **KEYED)
    assert api_of(None).post(path, {"version": 1}, **KEYED).status_code == 401
    DoneRequest.objects.update(answer=None)
    assert "was carried out" in api.post(path, {"version": 1}, **KEYED).json()["message"]


@pytest.mark.django_db(transaction=True)
def test_submissions_at_the_same_moment_get_one_answer(api_of, engineer, device):
    answers = []

    def job(api):
        answers.append(api.post(f"/devices/{device.pk}/submit", {"version": 1}, **KEYED).json())

    at_once(*(partial(job, api_of(engineer)) for _ in range(3)))
    assert (answers, len(answers[0]["reports"])) == ([answers[0]] * 3, 1)


@pytest.mark.django_db(transaction=True)
def test_a_key_that_made_a_device_outlasts_the_upgrade_and_the_sweep(api):
    api.post("/devices", tag(), **KEYED)
    made = DoneRequest.objects.values("user_id", "device_id", "body_sha256").get()
    DoneRequest.objects.all().delete()
    loader = MigrationExecutor(connection).loader
    migration = loader.get_migration_by_prefix("evaluations", "0027")
    before = loader.project_state(("evaluations", migration.name), at_end=False)
    with connection.schema_editor() as editor:
        migration.unapply(before.clone(), editor)
    long_ago = timezone.now() - timedelta(days=400)
    before.apps.get_model("evaluations", "ApiCreation").objects.create(key="job 17", at=long_ago, **made)
    with connection.schema_editor() as editor:
        migration.apply(before.clone(), editor)
    sweep()
    assert (api.post("/devices", tag(), **KEYED).status_code, Device.objects.count()) == (200, 1)
