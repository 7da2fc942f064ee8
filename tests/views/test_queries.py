"""A certification body's queries, from the page of a report to the revision that answers them."""

import hashlib
import re
from datetime import timedelta
from decimal import Decimal
from html import unescape

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import DatabaseError, connection, transaction
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from evaluations.models import Device, Document, Mail, PermanentRecordError, Query, Reply, Report
from evaluations.records.devices.changes import Actor
from evaluations.records.documents.sweeping import sweep
from evaluations.records.reports import review
from evaluations.records.reports.queries import Written, record_query
from tests import permissive
from tests.builders import pdf_text
from tests.permissive import RITA
from tests.sourced import change

ASKED = {"asked_by": "Acme TCB", "reference": "RT-7", "dated": "2024-12-01", "text": "The gain is 2.5 dBi.\r\nExplain."}
LETTER_SHA256 = hashlib.sha256(b"Dear lab").hexdigest()


def letter():
    return SimpleUploadedFile("letter.txt", b"Dear lab")


@pytest.fixture
def client(engineer, as_user):
    return as_user(engineer)


@pytest.fixture
def query(issued, client):
    client.post(reverse("record_query", args=[issued.pk]), ASKED)
    return Query.objects.get()


def reply(client, query, kind, **typed):
    return client.post(reverse("record_reply", args=[query.report_id, query.pk]), {"kind": kind, **typed})


def standing():
    return Query.objects.with_standing().get().standing


def submit(client, device, **typed):
    version = Device.objects.get(pk=device.pk).version
    return client.post(reverse("submit_ready", args=[device.pk]), {"version": version, "reason": "Gain", **typed})


def proposed_reason(client, device):
    return unescape(re.search('name="reason" value="(.*?)"', client.get(reverse("reports", args=[device.pk])).text)[1])


def test_a_query_is_found_in_three_places_until_it_has_a_reply(query, issued, device, client):
    lists = [reverse("queue"), reverse("reports", args=[device.pk])]
    assert all(query.get_absolute_url() in client.get(path).text for path in lists)
    assert "The gain is 2.5 dBi.\nExplain." in client.get(issued.get_absolute_url()).text
    reply(client, query, "note", text="Their reference is RT-8.")
    assert standing() == "open"
    reply(client, query, "reply", text="The data sheet says 1 dBi.")
    assert not any(query.get_absolute_url() in client.get(path).text for path in lists)
    page = client.get(issued.get_absolute_url()).text
    assert all(text in page for text in ("RT-8", "The data sheet says 1 dBi.", "Recorded by engineer", "Answered"))
    assert list(device.changes.values_list("action", flat=True)[:3]) == [
        "Recorded a reply on the query RT-7 from Acme TCB",
        "Recorded a correction or note on the query RT-7 from Acme TCB",
        f"Recorded the query RT-7 from Acme TCB on report {issued.number}",
    ]
    report = Report.objects.get()
    assert (report.standing, report.device_changed, bytes(report.pdf)) == ("issued", False, issued.pdf)


def test_a_query_leads_to_its_revision_through_a_return(query, issued, device, client, reviewer):
    assert reply(client, query, "revision").url == device.get_absolute_url()
    change(device, gain_dbi=Decimal("2.5"))
    reason = proposed_reason(client, device)
    assert reason == "In answer to the query RT-7 from Acme TCB of 2024-12-01: “The gain is 2.5 dBi. Explain.”"
    submit(client, device, reason=reason, answers=[query.pk])
    assert standing() == "in_review"
    review.send_back(Report.objects.first(), "returned", RITA, "Which antenna?")
    assert standing() == "awaits_revision"
    assert f'name="answers" value="{query.pk}" checked' in client.get(reverse("reports", args=[device.pk])).text
    submit(client, device, reason=reason, answers=[query.pk])
    revision = review.issue(Report.objects.first().pk, Actor.of(reviewer), acknowledged=True)
    assert standing() == "answered"
    assert "query RT-7 from Acme TCB" in pdf_text(revision.pdf)
    assert f'Answered by <a href="{revision.get_absolute_url()}">' in client.get(issued.get_absolute_url()).text
    assert f'In answer to the <a href="{query.get_absolute_url()}">' in client.get(revision.get_absolute_url()).text
    review.withdraw_issued(revision, RITA, "Still wrong")
    assert standing() == "awaits_revision"


def test_a_revision_answers_only_what_is_ticked_and_can_be_named_later(query, device, client):
    change(device, gain_dbi=Decimal(2))
    assert proposed_reason(client, device) == ""
    submit(client, device)
    assert standing() == "open"
    assert reply(client, query, "revision", revision=query.report_id).status_code == 422
    reply(client, query, "reply", revision=Report.objects.first().pk, text="See the revision.")
    assert standing() == "in_review"


def test_a_revision_with_the_same_inputs_can_answer(query, device, client):
    reply(client, query, "revision")
    typed = {"version": device.version, "reason": proposed_reason(client, device), "answers": [query.pk]}
    client.post(reverse("submit", args=[device.pk, "fcc"]), typed)
    assert standing() == "in_review"


def test_a_query_of_another_device_stops_the_whole_submission(query, client):
    other = permissive.tag()
    response = submit(client, other, answers=[query.pk])
    assert (response.status_code, f"This device has no query {query.pk}." in response.text) == (422, True)
    assert not Report.objects.filter(evaluation__device=other).exists()


def test_a_reason_for_several_markets_does_not_quote_one_body(client):
    device = permissive.tag("fcc-d01", "ised-6")
    fcc, _ = permissive.issue(device)
    query = record_query(fcc, "Acme TCB", "", Written("See 47 CFR 2.1093."), RITA)
    reply(client, query, "revision")
    change(device, gain_dbi=Decimal(2))
    assert proposed_reason(client, device) == f"In answer to the query from Acme TCB of {timezone.localdate()}."
    submit(client, device, answers=[query.pk])
    assert Reply.objects.last().revision.evaluation.market == "fcc"


@pytest.mark.parametrize(
    ("wrong", "why"),
    [
        ({"asked_by": " "}, "Say who asked."),
        ({"dated": "2999-01-01"}, "is in the future"),
        ({"dated": "0024-12-01"}, "Give the year in full."),
        ({"dated": "soon"}, "Date: Enter a valid date."),
        ({"reference": "A\u202eB"}, "The reference has an invisible control character"),
        ({"reference": "x" * 201}, "Their reference: Ensure"),
    ],
)
def test_a_refusal_loses_neither_text_nor_file(issued, client, wrong, why):
    path = reverse("record_query", args=[issued.pk])
    response = client.post(path, ASKED | wrong | {"file": letter()})
    assert (response.status_code, Query.objects.count()) == (422, 0)
    assert all(text in response.text for text in (why, "The gain is 2.5 dBi.", f'value="{LETTER_SHA256}" checked'))
    client.post(path, ASKED | {"kept_sha256": LETTER_SHA256, "kept_name": "letter.txt"})
    assert Query.objects.values_list("document__sha256", "document_name").get() == (LETTER_SHA256, "letter.txt")


def test_a_refused_reply_keeps_its_text_and_an_empty_one_answers_nothing(query, client):
    assert "My long reply" in reply(client, query, "reply", text="My long reply", dated="2999-01-01").text
    assert "Give the text of the reply, or its document." in reply(client, query, "reply", text=" ").text
    assert standing() == "open"


def test_a_submission_takes_no_query(submitted, client):
    assert "Only an issued report" in client.post(reverse("record_query", args=[submitted.pk]), ASKED).text


def test_a_document_is_kept_for_good_and_only_under_its_report(query, issued, client):
    reply(client, query, "reply", file=letter())
    Document.objects.update(uploaded_at=timezone.now() - timedelta(days=99))
    sweep()
    response = client.get(reverse("query_document", args=[issued.pk, LETTER_SHA256]))
    assert (response.getvalue(), response["Content-Disposition"]) == (b"Dear lab", 'attachment; filename="letter.txt"')
    assert client.get(reverse("query_document", args=[issued.pk + 1, LETTER_SHA256])).status_code == 404


@pytest.mark.parametrize("model", [Query, Reply])
def test_no_entry_can_be_changed_or_removed(query, client, model):
    reply(client, query, "reply", text="No.")
    with pytest.raises(PermanentRecordError):
        model.objects.get().save()
    for statement in ("UPDATE {} SET text = 'x'", "DELETE FROM {}"):
        with pytest.raises(DatabaseError, match="permanent"), transaction.atomic(), connection.cursor() as cursor:
            cursor.execute(statement.format(model._meta.db_table))


def test_text_stays_text_and_a_double_click_records_once(issued, device, client):
    typed = dict.fromkeys(("asked_by", "reference", "text"), '<i>"x') | {"idempotency_key": "a" * 32}
    for _ in range(2):
        client.post(reverse("record_query", args=[issued.pk]), typed)
    reply(client, Query.objects.get(), "revision", text='<i>"x')
    for path in (issued.get_absolute_url(), reverse("queue"), reverse("reports", args=[device.pk])):
        page = client.get(path).text
        assert ("<i>" in page, "&lt;i&gt;&quot;x" in page) == (False, True)


def test_the_other_signer_is_told(issued, engineer, reviewer, client, settings):
    settings.EMAIL_HOST = "localhost"
    settings.SITE_URL = "https://lab.example"
    for user in (engineer, reviewer):
        user.email = f"{user.username}@lab.example"
        user.save()
    client.post(reverse("record_query", args=[issued.pk]), ASKED)
    mail = Mail.objects.get()
    assert (mail.address, "query RT-7 from Acme TCB" in mail.text) == ("reviewer@lab.example", True)


def test_more_queries_take_no_more_of_the_database(query, issued, device, client):
    def counts():
        for path in (issued.get_absolute_url(), reverse("queue"), reverse("reports", args=[device.pk])):
            with CaptureQueriesContext(connection) as captured:
                client.get(path)
            yield len(captured)

    reply(client, query, "note", text="One")
    few = list(counts())
    for _ in range(3):
        client.post(reverse("record_query", args=[issued.pk]), ASKED | {"file": letter()})
        reply(client, Query.objects.last(), "note", file=letter())
    assert list(counts()) == few
