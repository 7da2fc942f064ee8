import io
from dataclasses import replace
from datetime import timedelta

import docx
import pytest
from django.core.management import CommandError, call_command
from django.db import IntegrityError, transaction
from django.urls import reverse
from django.utils import timezone

from evaluations.models import Document, DocumentPiece, Report
from evaluations.records.devices import picturing
from evaluations.records.devices.archiving import ArchivedError
from evaluations.records.devices.changes import Actor, Cause, change_device
from evaluations.records.devices.copying import copy_device
from evaluations.records.devices.pictures import pictures_of
from evaluations.records.devices.picturing import change_picture, remove_picture
from evaluations.records.documents.store import keep_document
from evaluations.records.documents.sweeping import sweep
from evaluations.records.reports import review
from evaluations.records.reports.cited_documents import hold_documents
from evaluations.records.reports.documents import draft_pdf, report_word
from tests.builders import pdf_text
from tests.photographs import add, photograph, upload


@pytest.fixture
def red(device, engineer):
    return add(device, engineer, red="Top", green="Side")[0]


def submit(device, user, reason=""):
    device.refresh_from_db()
    return review.submit(device.evaluations.get(), device.version, Actor.of(user), reason)


def captions(device):
    return [picture["caption"] for picture in pictures_of(device)]


CHANGES = {
    "Added the picture “black.jpg”: Back": lambda device, red, user: add(device, user, black="Back"),
    "Removed the picture “red.jpg”: Top": lambda device, red, user: remove_picture(device.pk, red, Actor.of(user)),
    "Caption of the picture “red.jpg”: Top → Above": lambda device, red, user: change_picture(
        device.pk, red, Actor.of(user), caption=" Above\n"
    ),
    "Changed the order of the pictures to “green.jpg”, “red.jpg”": lambda device, red, user: change_picture(
        device.pk, red, Actor.of(user), number=9
    ),
}


@pytest.mark.parametrize("line", CHANGES)
def test_a_change_is_a_version_that_withdraws_a_submission_and_has_an_author(line, device, red, engineer, admin):
    submitted = submit(device, engineer)
    assert not review.is_own_work(submitted, Actor.of(admin))
    CHANGES[line](device, red, admin)
    change = device.changes.first()
    assert (change.version, change.lines[0]) == (3, line)
    submitted = Report.objects.get()
    assert (submitted.state, submitted.device_changed) == ("withdrawn", True)
    assert review.is_own_work(submit(device, engineer), Actor.of(admin))


def test_what_changes_nothing_disturbs_no_review(device, red, engineer):
    submit(device, engineer)
    change_picture(device.pk, red, Actor.of(engineer), caption="Top", number=1)
    add(device, engineer, red="The same file again")
    assert (device.version, captions(device), Report.objects.get().state) == (2, ["Top", "Side"], "in_review")


def test_a_kept_draft_gives_way_to_a_new_caption(device, red, engineer):
    assert "Picture 1. Top" in pdf_text(draft_pdf(device, device.evaluations.get()))
    change_picture(device.pk, red, Actor.of(engineer), caption="Above")
    device.refresh_from_db()
    assert "Picture 1. Above" in pdf_text(draft_pdf(device, device.evaluations.get()))


def test_a_report_keeps_the_picture_that_its_device_loses(device, red, engineer, reviewer, as_user):
    report = review.issue(submit(device, engineer).pk, Actor.of(reviewer), acknowledged=True)
    assert "Picture 1. Top" in pdf_text(report.pdf)
    remove_picture(device.pk, red, Actor.of(engineer))
    Document.objects.update(uploaded_at=timezone.now() - timedelta(days=8))
    sweep()
    with pytest.raises(IntegrityError), transaction.atomic():
        DocumentPiece.objects.filter(document__sha256=red).delete()
    assert len(docx.Document(io.BytesIO(report_word(report))).inline_shapes) == 2
    client = as_user(reviewer)
    frozen = reverse("report_picture", args=[report.pk, red])
    page = client.get(report.get_absolute_url()).text
    assert frozen in page
    assert "The device has been changed since" in page
    assert client.get(frozen)["Content-Type"] == "image/jpeg"
    assert client.get(reverse("picture", args=[device.pk, red])).status_code == 404
    revision = submit(device, engineer, "A wrong photograph")
    for path in (revision.get_absolute_url(), reverse("together", args=[device.pk])):
        assert "Removed the picture “red.jpg”: Top" in client.get(path).text


def test_a_resubmission_says_what_became_of_the_pictures(device, red, engineer, reviewer, as_user):
    review.send_back(submit(device, engineer), Report.State.RETURNED, Actor.of(reviewer), "Show the back")
    add(device, engineer, black="<i>Back</i>")
    page = as_user(reviewer).get(submit(device, engineer).get_absolute_url()).text
    assert "Added the picture “black.jpg”: &lt;i&gt;Back&lt;/i&gt;" in page
    assert "<i>Back" not in page


def test_a_comparison_says_how_the_pictures_differ(device, red, engineer, as_user):
    report = submit(device, engineer)
    remove_picture(device.pk, red, Actor.of(engineer))
    page = as_user(engineer).get(reverse("compare"), {"of": [f"report-{report.pk}", f"device-{device.pk}"]})
    assert "Removed the picture “red.jpg”: Top" in page.text


def test_no_other_document_is_served_as_a_picture(submitted, engineer, as_user):
    sha256 = keep_document(photograph()).sha256
    hold_documents(submitted, [sha256])
    paths = [reverse("report_picture", args=[submitted.pk, sha256])]
    paths.append(reverse("picture", args=[submitted.evaluation.device_id, sha256]))
    assert [as_user(engineer).get(path).status_code for path in paths] == [404, 404]


def test_the_sweep_takes_only_a_picture_that_nothing_has(device, red, engineer):
    remove_picture(device.pk, red, Actor.of(engineer))
    Document.objects.update(uploaded_at=timezone.now() - timedelta(days=8))
    sweep()
    assert [document.sha256 for document in Document.objects.all()] == [pictures_of(device)[0]["sha256"]]


def test_a_copy_has_its_own_pictures_and_their_bytes_are_kept_once(device, red, engineer):
    copy = copy_device(device, Actor.of(engineer))
    remove_picture(device.pk, red, Actor.of(engineer))
    assert (captions(copy), captions(device), Document.objects.count()) == (["Top", "Side"], ["Side"], 2)


def test_an_archived_device_keeps_its_pictures_and_takes_no_change(device, red, engineer, as_user):
    change_device(device.pk, None, lambda record: replace(record, archived=True), Cause(Actor.of(engineer), "Archived"))
    for change in CHANGES.values():
        with pytest.raises(ArchivedError):
            change(device, red, engineer)
    answer = as_user(engineer).post(reverse("add_pictures", args=[device.pk]), {"file": upload()}).json()
    assert "This device is archived" in answer["refusals"][0]
    assert captions(device) == ["Top", "Side"]


def test_a_picture_beyond_the_most_is_refused(device, red, engineer, monkeypatch):
    monkeypatch.setattr(picturing, "MOST_PICTURES", 3)
    files = [picturing.Sent(colour, io.BytesIO(photograph(colour))) for colour in ("black", "white")]
    added = picturing.add_pictures(device.pk, files, Actor.of(engineer))
    assert [each.refusal for each in added] == ["", "A device can have 30 pictures."]


def test_a_damaged_picture_is_named_and_never_printed(device, red, engineer, as_user):
    DocumentPiece.objects.filter(document__sha256=red).update(data=b"other")
    for name in ("draft", "draft_word"):
        answer = as_user(engineer).get(reverse(name, args=[device.pk, "fcc"]))
        assert (answer.status_code, "picture 1 is damaged" in answer.text) == (503, True)
    out = io.StringIO()
    with pytest.raises(CommandError, match="1 of 2 documents are damaged"):
        call_command("verify_reports", stdout=out)
    assert f"“red.jpg” of device {device.pk}" in out.getvalue()
