"""Attaching, re-marking, removing and sweeping documents."""

import io
from dataclasses import replace
from datetime import timedelta
from decimal import Decimal

import pytest
from django.utils import timezone

from evaluations.models import Attachment, Document, PagePicture
from evaluations.records.devices import filing
from evaluations.records.devices.attachments import Attached, attach
from evaluations.records.devices.changes import Cause, change_device
from evaluations.records.devices.citations import citations_of
from evaluations.records.devices.copying import copy_device
from evaluations.records.devices.record import load_inputs
from evaluations.records.devices.shelf import shelf_of
from evaluations.records.documents.store import keep_document
from evaluations.records.documents.sweeping import sweep
from evaluations.records.refusals import RefusedError
from evaluations.records.reports.cited_documents import hold_documents
from tests.sourced_tag import INES, PEAK, SHA256, SHEET, sourced_tag

pytestmark = pytest.mark.django_db


def attach_all(device, *files):
    return filing.attach_files(device.pk, [(name, io.BytesIO(data)) for name, data in files], "data-sheet", INES)


def test_a_bad_file_loses_no_other_and_nothing_makes_a_version():
    tag = sourced_tag()
    filed = attach_all(tag, ("empty.pdf", b""), ("C:\\in\\an\u202etenna\0.pdf", b"gain"), ("again.csv", SHEET))
    assert [(one.name, one.is_new, one.refusal) for one in filed] == [
        ("empty.pdf", False, "The file is empty."),
        ("antenna.pdf", True, ""),
        ("again.csv", False, ""),
    ]
    assert list(tag.attachments.values_list("kind", flat=True)) == ["test-report", "data-sheet"]
    sha256 = filed[1].attachment.document.sha256
    filing.change_kind(tag.pk, sha256, "grant", INES)
    filing.remove_document(tag.pk, sha256, INES)
    tag.refresh_from_db()
    assert tag.version == 1
    assert [change.lines for change in tag.changes.all()[:3]] == [
        [f"Removed “antenna.pdf” (Grant), SHA-256 {sha256}."],
        ["“antenna.pdf” is now marked as: Grant."],
        ["Attached “antenna.pdf” (Data sheet)."],
    ]


def test_removing_what_inputs_cite_needs_a_confirmation_and_keeps_their_values():
    tag = sourced_tag()
    copy = copy_device(tag, INES)
    before = load_inputs(tag)
    with pytest.raises(filing.StillCitedError, match="is cited for 1 input,"):
        filing.remove_document(tag.pk, SHA256, INES)
    filing.remove_document(tag.pk, SHA256, INES, is_confirmed=True)
    tag.refresh_from_db()
    assert (tag.version, load_inputs(tag)) == (2, before)
    assert PEAK not in citations_of(tag, before)
    assert citations_of(copy, load_inputs(copy))[PEAK].sha256 == SHA256


@pytest.mark.parametrize(
    "step",
    [
        lambda tag: filing.change_kind(tag.pk, SHA256, "other", INES),
        lambda tag: filing.remove_document(tag.pk, SHA256, INES, is_confirmed=True),
    ],
)
def test_the_history_tells_when_a_flag_goes_with_its_declaration(step):
    def lower(record):
        (radio,) = record.device.radios
        (mode,) = radio.modes
        mode = replace(mode, channels=(replace(mode.channels[0], peak_dbm=Decimal(1)), mode.channels[1]))
        return replace(record, device=replace(record.device, radios=(replace(radio, modes=(mode,)),)))

    tag = change_device(sourced_tag("declaration").pk, None, lower, Cause(INES, "Edited"))
    (warning,) = tag.declared_findings
    step(tag)
    tag.refresh_from_db()
    assert tag.declared_findings == []
    assert f"No longer warned of: {warning['message']}" in tag.changes.first().lines


def test_what_a_report_cites_stays_on_its_device_alone(submitted):
    device = submitted.evaluation.device
    other = sourced_tag()
    attach_all(device, ("powers.csv", SHEET))
    hold_documents(submitted, [SHA256])
    with pytest.raises(RefusedError, match=f"Submission {submitted.pk} cites “powers.csv”, so it can never be removed"):
        filing.remove_document(device.pk, SHA256, INES, is_confirmed=True)
    filing.remove_document(other.pk, SHA256, INES, is_confirmed=True)
    assert Attachment.objects.get().device == device


def test_revisions_stand_together_and_close_up():
    tag = sourced_tag()
    attach_all(tag, ("photo.jpg", b"photo"))
    second, third = (keep_document(data).sha256 for data in (b"B", b"C"))
    attach(tag, [Attached(second, "B", revises=SHA256), Attached(third, "C", revises=second)], "Ines")
    assert [one.attachment.name for one in shelf_of(tag)] == ["C", "B", "powers.csv", "photo.jpg"]
    filing.remove_document(tag.pk, second, INES)
    assert shelf_of(tag)[0].revises.name == "powers.csv"


def test_only_old_bytes_that_nobody_has_are_swept(submitted):
    sourced_tag()
    held = keep_document(b"held")
    hold_documents(submitted, [held.sha256])
    keep_document(b"forgotten")
    keep_document(b"sent again")
    Document.objects.update(uploaded_at=timezone.now() - timedelta(days=8))
    again = keep_document(b"sent again")
    for page, days in ((1, 31), (2, 29)):
        PagePicture.objects.create(document=held, page=page, jpeg=b"j", drawn_at=timezone.now() - timedelta(days))
    sweep()
    assert set(Document.objects.values_list("sha256", flat=True)) == {SHA256, held.sha256, again.sha256}
    assert PagePicture.objects.get().page == 2
