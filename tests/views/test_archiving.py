"""Archiving asks before it withdraws a review, and no page changes an archived device. Programs work as released."""

import io
from dataclasses import replace

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from lxml import html

from evaluations.models import Change, Channel, Device, Radio, Report
from evaluations.records.accounts.tokens import make_token
from evaluations.records.audit.lab_history import COMMAND_LINE
from evaluations.records.devices.changes import Actor, Cause, change_device
from evaluations.records.devices.filing import attach_files
from evaluations.records.devices.record import Setup
from evaluations.records.reports import review
from scripts.installation import payload
from tests.api.conftest import Api
from tests.builders import save
from tests.views.admin_pages import edit, page_of
from tests.views.test_import import confirm


@pytest.fixture
def client(admin, as_user):
    return as_user(admin)


@pytest.fixture
def api(admin):
    return Api(make_token(admin, "Bench", None, COMMAND_LINE))


def archive(client, device, **more):
    return client.post(f"{device.get_absolute_url()}archive/", {"archived": "yes", **more})


def answer(client, device, question):
    return archive(client, device, withdraw=html.fromstring(question.text).xpath("//input[@name='withdraw']/@value"))


def states():
    return Device.objects.get().archived, list(Report.objects.values_list("state", flat=True))


def test_it_takes_one_click_when_nothing_waits(client, device):
    assert archive(client, device).status_code == 302
    assert archive(client, device).status_code == 302
    assert states() == (True, [])


def test_it_asks_and_asks_again_about_a_review_that_arrives_meanwhile(client, device, engineer):
    def add_eu(record):
        return replace(record, device=replace(record.device, model="M1"), setups=(Setup(), Setup("eu")))

    actor = Actor.of(engineer)
    change_device(device.pk, None, add_eu, Cause(actor, "Edited"))
    review.submit(device.evaluations.get(market="fcc"), 2, actor)
    question = archive(client, device)
    assert "withdraw what waits for review?" in question.text
    review.submit(device.evaluations.get(market="eu"), 2, actor)

    again = answer(client, device, question)
    assert "more was submitted after you were asked" in again.text
    assert states() == (False, ["in_review", "in_review"])
    assert answer(client, device, again).status_code == 302
    assert states() == (True, ["withdrawn", "withdrawn"])


def test_the_admin_withdraws_nothing_unasked(client, device, submitted):
    assert "Archiving would withdraw" in edit(client, device, archived="on").text
    assert states() == (False, ["in_review"])


def test_a_program_archives_a_device_in_review_as_released(api, device, submitted):
    path = f"/devices/{device.pk}"
    assert api.put(path, api.get(path).json() | {"archived": True}).status_code == 200
    assert states() == (True, ["withdrawn"])


def test_a_program_can_limit_what_archiving_withdraws(api, device, submitted):
    path = f"/devices/{device.pk}"
    body = api.get(path).json() | {"archived": True}
    refusal = api.put(path, body | {"withdraw": []})
    assert refusal.status_code == 409
    assert f"send [{submitted.pk}]" in refusal.json()["message"]
    assert states() == (False, ["in_review"])
    assert api.put(path, body | {"withdraw": [submitted.pk]}).status_code == 200
    assert states() == (True, ["withdrawn"])


@pytest.fixture
def document(client, device, engineer):
    """The path of a document of the device, which is then archived. Nothing may be recorded after that."""
    (filed,) = attach_files(device.pk, [("a.txt", io.BytesIO(b"a"))], "other", Actor.of(engineer))
    archive(client, device)
    before = Change.objects.count(), Channel.objects.count(), list(device.attachments.values())
    yield f"/devices/{device.pk}/documents/{filed.attachment.document.sha256}"
    assert (Change.objects.count(), Channel.objects.count(), list(device.attachments.values())) == before
    assert states() == (True, [])


def test_no_page_changes_an_archived_device(client, device, document):
    url = device.get_absolute_url()
    radio = Radio.objects.first()
    refusals = [
        save(client, url, payload(3, 2)).json()["fault"],
        confirm(client, f"{url}import/", "Frequency (MHz),Tune-up (dBm)\n915,3±1", gain_dbi="0")["html"],
        client.post(f"{url}documents/", {"file": SimpleUploadedFile("b.txt", b"b")}).json()["notes"][0]["text"],
        client.post(f"{document}/kind/", {"kind": "grant"}, follow=True).text,
        client.post(f"{document}/remove/", follow=True).text,
        client.post(f"{url}submit/", {"version": 2}).text,
        client.post(f"{url}fcc/submit/", {"version": 2}).text,
        edit(client, radio, gain_dbi="9.5").text,
        client.post(page_of(Channel.objects.first(), "delete"), {"post": "yes"}, follow=True).text,
    ]
    assert ["Choose “Bring back”" in text for text in refusals] == [True] * len(refusals)
    page = edit(client, device, product="Typed here").text
    assert "Untick “Archived”" in page
    assert "Typed here" in page


def test_a_program_changes_an_archived_device_as_released(client, api, device, engineer):
    archive(client, device)
    path = f"/devices/{device.pk}"
    body = api.get(path).json()
    body["device"]["product"] = "Other"
    radio = body["device"]["radios"][0]
    channels = {"radio": radio["name"], "mode": radio["modes"][0]["name"], "channels": [{"frequency_mhz": 2450}]}
    assert api.put(path, body).json()["device"]["product"] == "Other"
    assert api.post(f"{path}/channels", {"version": 3, **channels}).status_code == 200

    def rename(record):
        return replace(record, device=replace(record.device, model="M2"))

    assert change_device(device.pk, 4, rename, Cause(Actor.of(engineer), "Edited")).version == 5
    assert states() == (True, [])


def test_the_api_files_and_submits_nothing_for_an_archived_device(api, device, document):
    path = f"/devices/{device.pk}"
    refusals = [
        api.send(f"{path}/documents", file=SimpleUploadedFile("b.txt", b"b")),
        api.patch(document, {"kind": "grant"}),
        api.delete(document),
        api.post(f"{path}/submit", {"version": 2}),
    ]
    for refusal in refusals:
        assert refusal.status_code == 409
        assert "is archived" in refusal.json()["message"]


def test_a_device_can_be_changed_as_it_is_brought_back(client, api, device):
    archive(client, device)
    body = api.get(f"/devices/{device.pk}").json() | {"archived": False}
    body["device"]["product"] = "Other"
    assert api.put(f"/devices/{device.pk}", body).json()["device"]["product"] == "Other"
    assert states() == (False, [])
