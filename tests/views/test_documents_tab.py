"""A device's Documents tab."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.sourced_tag import SHA256, SHEET, sourced_tag


@pytest.fixture
def url(db):
    return f"/devices/{sourced_tag().pk}/documents/"


def attach(client, url, *files):
    return client.post(url, {"file": [SimpleUploadedFile(*file) for file in files], "kind": "grant"})


def test_several_files_are_attached_and_each_gets_a_note(url, engineer, reviewer, as_user):
    files = [("<b>.html", b"<script>"), ("empty", b""), ("same.csv", SHEET)]
    assert attach(as_user(reviewer), url, *files).status_code == 403
    answer = attach(as_user(engineer), url, *files).json()
    assert [note["text"] for note in answer["notes"]] == [
        "Attached “<b>.html”.",
        "“empty” was not attached. The file is empty.",
        "“same.csv” is already here, as “powers.csv”.",
    ]
    assert "&lt;b&gt;.html" in answer["html"]
    assert "<b>" not in answer["html"]


def test_the_tab_takes_as_many_queries_for_many_documents(url, engineer, as_user, django_assert_num_queries):
    client = as_user(engineer)
    client.get(url)
    with CaptureQueriesContext(connection) as for_one:
        assert ">1 input<" in client.get(url).text
    count = len(for_one)
    attach(client, url, *((f"{at}.txt", bytes([at])) for at in range(5)))
    with django_assert_num_queries(count):
        client.get(url)


def test_a_download_is_inert_and_goes_into_the_audit_trail_once(url, reviewer, as_user):
    client = as_user(reviewer)
    client.get(f"{url}{SHA256}/")
    answer = client.get(f"{url}{SHA256}/")
    assert b"".join(answer.streaming_content) == SHEET
    assert answer["Content-Length"] == str(len(SHEET))
    assert (answer["Content-Type"], answer["X-Content-Type-Options"]) == ("application/octet-stream", "nosniff")
    assert answer["Content-Security-Policy"].startswith("sandbox;")
    assert "no-store" in answer["Cache-Control"]
    assert client.get("/audit-trail/").text.count("Downloaded “powers.csv”.") == 1


@pytest.mark.parametrize(
    ("name", "header"),
    [
        ('../a"\r\nX: y.pdf', 'filename="_a_X_ y.pdf"'),
        ("报告\u202e.pdf", "filename*=utf-8''%E6%8A%A5%E5%91%8A_.pdf"),
        ("...", 'filename="document"'),
    ],
)
def test_a_download_has_a_safe_name(db, reviewer, as_user, name, header):
    tag = sourced_tag()
    tag.attachments.update(name=name)
    answer = as_user(reviewer).get(f"/devices/{tag.pk}/documents/{SHA256}/")
    assert answer["Content-Disposition"] == f"attachment; {header}"


def test_another_devices_document_is_not_served(url, device, reviewer, as_user):
    assert as_user(reviewer).get(f"/devices/{device.pk}/documents/{SHA256}/").status_code == 404


def test_a_cited_document_is_removed_at_the_second_step_and_once(url, engineer, as_user):
    client = as_user(engineer)
    remove = f"{url}{SHA256}/remove/"
    assert "is cited for 1 input" in client.post(remove).text
    assert "This device has no documents" in client.post(remove, {"confirmed": "yes"}, follow=True).text
    assert "no longer has this document" in client.post(remove, {"confirmed": "yes"}, follow=True).text


def test_only_a_known_kind_is_taken(url, engineer, as_user):
    client = as_user(engineer)
    assert client.post(f"{url}{SHA256}/kind/", {"kind": "poem"}).status_code == 400
    assert '"grant" selected' in client.post(f"{url}{SHA256}/kind/", {"kind": "grant"}, follow=True).text
