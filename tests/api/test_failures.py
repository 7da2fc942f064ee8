import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from evaluations.models import ApiToken, Device


@pytest.mark.parametrize("path", ["/api/", "/api/v1/", "/api/v1/nothing", "/api/v2/devices"])
@pytest.mark.parametrize("method", ["get", "post"])
def test_an_unknown_path_is_answered_in_json(api, path, method):
    answer = getattr(api.client, method)(path)
    assert (answer.status_code, answer.json()["errors"]) == (404, [])


def test_a_wrong_host_is_answered_in_json(api, settings):
    settings.ALLOWED_HOSTS = ["rf.example.com"]
    answer = api.get("/devices")
    assert (answer.status_code, answer.json()["errors"]) == (400, [])


def test_a_fault_of_ours_is_json_for_the_api_and_a_page_for_people(api, device, engineer, as_user):
    Device.objects.get().evaluations.update(rules="none-such", stamp="old")
    browser = as_user(engineer)
    api.client.raise_request_exception = browser.raise_request_exception = False
    answer, page = api.get(f"/devices/{device.pk}"), browser.get(device.get_absolute_url())
    assert (answer.status_code, "none-such" in answer.json()["message"]) == (500, False)
    assert (page.status_code, "<h1>Something went wrong" in page.text) == (500, True)


def test_reads_seldom_write_and_are_all_counted(api, monkeypatch):
    now = timezone.now()
    monkeypatch.setattr(timezone, "now", lambda: now)
    with CaptureQueriesContext(connection) as queries:
        for _ in range(41):
            api.get("/devices")
    assert sum(query["sql"].startswith("UPDATE") for query in queries) == 3
    assert ApiToken.objects.get().requests == 41
