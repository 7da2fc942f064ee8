"""What a request is told when all the places for waiting are taken."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from evaluations.models import Report
from evaluations.records.documents.store import keep_document
from evaluations.views import busy
from tests.api.conftest import api_of  # noqa: F401 (a fixture)
from tests.exhibit.test_word import template


@pytest.fixture
def taken(monkeypatch):
    return lambda count: monkeypatch.setattr(busy.places, "taken", count)


def test_each_download_that_would_wait_gets_a_page_that_asks_again(issued, admin, as_user, taken):
    device_id = issued.evaluation.device_id
    client = as_user(admin)
    paths = [
        reverse("draft", args=[device_id, "fcc"]),
        reverse("draft_word", args=[device_id, "fcc"]),
        reverse("report_word", args=[issued.pk]),
        reverse("validation_pdf"),
        reverse("page_picture", args=[keep_document(bytes(issued.pdf)).sha256, 1]),
    ]
    taken(busy.MOST_DOWNLOADS_WAITING)
    for path in paths:
        answer = client.get(path)
        assert (answer.status_code, answer["Refresh"], "being prepared" in answer.text) == (503, "3", True), path
    assert client.get(reverse("report_pdf", args=[issued.pk])).content == issued.pdf
    assert client.get(reverse("device", args=[device_id])).status_code == 200


def test_the_api_is_told_in_json_and_a_kept_draft_needs_no_place(device, engineer, api_of, taken):  # noqa: F811
    api = api_of(engineer)
    path = f"/devices/{device.pk}/fcc/draft.pdf"
    taken(busy.MOST_WAITING)
    answer = api.get(path)
    assert (answer.status_code, answer["Retry-After"], "busy" in answer.json()["message"]) == (503, "3", True)
    taken(0)
    pdf = api.get(path).content
    assert busy.places.taken == 0
    taken(busy.MOST_WAITING)
    assert (pdf[:4], api.get(path).content) == (b"%PDF", pdf)


def test_downloads_leave_room_for_an_issue_and_a_refused_one_keeps_its_comment(submitted, reviewer, as_user, taken):
    client = as_user(reviewer)
    decision = {"decision": "issue", "comment": "Checked twice"}
    taken(busy.MOST_WAITING)
    refused = client.post(reverse("decide", args=[submitted.pk]), decision)
    assert (refused.status_code, 'name="comment" value="Checked twice"' in refused.text) == (503, True)
    taken(busy.MOST_DOWNLOADS_WAITING)
    client.post(reverse("decide", args=[submitted.pk]), decision)
    assert Report.objects.get().number.endswith("1")


@pytest.mark.django_db(transaction=True)
def test_a_streamed_preview_says_when_to_ask_again_and_the_file_is_not_blamed(engineer, as_user, taken):
    client = as_user(engineer)
    word_file = template()

    def last_line():
        sent = {"file": SimpleUploadedFile("a.docx", word_file)}
        answer = client.post(reverse("import_new"), sent, headers={"Accept": "application/x-ndjson"})
        return json.loads(list(answer.streaming_content)[-1])

    taken(busy.MOST_WAITING)
    assert last_line() == {"retry_after_s": 3}
    taken(0)
    assert "busy" not in last_line()["answer"]["html"]
