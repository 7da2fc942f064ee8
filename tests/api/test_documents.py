"""Documents and sources through the API."""

import hashlib

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.api.bodies import tag
from tests.sourced_tag import PEAK, SHA256, sourced_tag

LARGE = bytes(range(256)) * 12_000


@pytest.fixture
def path(db):
    return f"/devices/{sourced_tag().pk}"


def test_a_document_goes_in_and_comes_out(api, path):
    def files():
        return [SimpleUploadedFile("empty.pdf", b""), SimpleUploadedFile("grant.pdf", LARGE)]

    answer = api.send(f"{path}/documents", file=files(), kind="grant")
    (document,) = answer.json()["documents"]
    assert (answer.status_code, document["sha256"]) == (201, hashlib.sha256(LARGE).hexdigest())
    assert answer.json()["refused"] == [{"name": "empty.pdf", "message": "The file is empty."}]
    assert api.send(f"{path}/documents", file=files()).status_code == 200
    listed = [(one["name"], one["kind"], one["citing_inputs"]) for one in api.get(f"{path}/documents").json()]
    assert listed == [("powers.csv", "test-report", 1), ("grant.pdf", "grant", 0)]
    own = f"{path}/documents/{document['sha256']}"
    assert b"".join(api.get(own).streaming_content) == LARGE
    assert api.patch(own, {"kind": "data-sheet"}).json()["kind"] == "data-sheet"
    assert api.delete(own).status_code == 204
    assert api.get(own).json()["message"] == "The device has no such document."


@pytest.mark.parametrize(
    ("data", "fields", "blamed"), [(b"", {}, "file"), (b"x", {"kind": "poem"}, "kind"), (b"x", {"knid": "a"}, "knid")]
)
def test_a_bad_attachment_names_its_field(api, path, data, fields, blamed):
    answer = api.send(f"{path}/documents", file=SimpleUploadedFile("a.txt", data), **fields)
    assert (answer.status_code, answer.json()["errors"][0]["field"]) == (422, blamed)
    assert len(api.get(f"{path}/documents").json()) == 1


def sources(api, path):
    return {source.pop("path"): source for source in api.get(f"{path}/sources").json()["sources"]}


def test_a_source_lasts_until_its_document_is_removed(api, path):
    found = sources(api, path)
    assert found["radios.0.gain_dbi"]["origin"] == "typed"
    assert found[PEAK].pop("at")
    place = {"sha256": SHA256, "place": "Row 2", "text": "3.0", "cells": "B2"}
    assert found[PEAK] == {"value": "3.0", "origin": "document", "user": "Ines", **place}
    refusal = api.delete(f"{path}/documents/{SHA256}")
    assert (refusal.status_code, "?confirm=true" in refusal.json()["message"]) == (409, True)
    assert api.delete(f"{path}/documents/{SHA256}?confirm=true").status_code == 204
    assert sources(api, path)[PEAK] == {"value": "3.0", "origin": "none"}


def test_what_is_sent_cites_its_sender_and_the_rest_keeps_its_source(api, path):
    stored = api.get(path).json()
    stored["device"]["radios"][0]["gain_dbi"] = "3"
    assert api.put(path, stored).status_code == 200
    changed = sources(api, path)
    created = sources(api, f"/devices/{api.post('/devices', tag()).json()['id']}")
    for source in (changed["radios.0.gain_dbi"], created["radios.0.distance_mm"]):
        assert (source["origin"], source["user"]) == ("sent", "engineer")
    assert changed[PEAK]["sha256"] == SHA256
