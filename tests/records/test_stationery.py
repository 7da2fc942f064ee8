import io

import pytest
from django.db import DatabaseError, transaction
from PIL import Image

from evaluations.models import Lab, LabChange, Report, Stationery
from evaluations.records.audit.lab_history import COMMAND_LINE, catch_up, recorded
from evaluations.records.devices.changes import Actor
from evaluations.records.reports import review
from evaluations.records.reports.documents import report_word
from evaluations.sandbox.child import Child
from tests.exhibit.test_word import template
from tests.reader.office import parts_of


def logo(colour):
    out = io.BytesIO()
    Image.new("RGB", (60, 20), colour).save(out, "PNG")
    return out.getvalue()


def letterhead(text):
    return template(lambda word: word.add_paragraph(text))


def set_lab(**values):
    with recorded(COMMAND_LINE):
        Lab.objects.update(**values)


def word_copy(report):
    """Its body, and its pictures."""
    parts = parts_of(report_word(report))
    return parts["word/document.xml"].decode(), [data for name, data in parts.items() if "/media/" in name]


@pytest.fixture
def issue_with(submitted, reviewer, remembering_call, monkeypatch):
    monkeypatch.setattr(Child, "call", remembering_call)

    def issue(**values):
        set_lab(name="Old Lab", logo_png=logo("red"), **values)
        review.issue(submitted.pk, Actor.of(reviewer), acknowledged=False)
        return Report.objects.get(pk=submitted.pk)

    return issue


def test_a_word_copy_has_the_name_logo_and_paper_of_its_issue(issue_with):
    report = issue_with()
    set_lab(name="New Lab", logo_png=logo("blue"), paper="Letter", word_template=letterhead("New Lab"))
    body, pictures = word_copy(report)
    assert "Old Lab" in body
    assert "New Lab" not in body
    assert 'w:w="11906"' in body
    assert pictures == [logo("red")]
    with pytest.raises(DatabaseError, match="permanent"), transaction.atomic():
        Stationery.objects.all().delete()


@pytest.mark.parametrize("later", [b"", letterhead("New street")], ids=["removed", "replaced"])
def test_a_word_copy_keeps_the_template_of_its_issue(issue_with, later):
    report = issue_with(word_template=letterhead("Old street"))
    set_lab(word_template=later)
    assert "Old street" in word_copy(report)[0]


@pytest.mark.parametrize("change", [{"name": "New Lab"}, {"logo_png": logo("blue")}], ids=["name", "logo"])
def test_a_report_of_an_earlier_release_has_todays_stationery_only_under_the_same_letterhead(issue_with, change):
    report = issue_with()
    del report.snapshot["stationery"]
    assert word_copy(report)[1] == [logo("red")]
    set_lab(**change, word_template=letterhead("New Lab"))
    body, pictures = word_copy(report)
    assert "Old Lab" in body
    assert "New Lab" not in body
    assert pictures == []


def as_of_the_first_release(report):
    del report.snapshot["stationery"]
    del report.snapshot["letterhead"]
    return report


def test_a_report_that_kept_no_letterhead_has_that_of_the_audit_trail(issue_with):
    report = as_of_the_first_release(issue_with(address="Old street"))
    assert word_copy(report)[1] == [logo("red")]
    set_lab(name="New Lab", address="New street", paper="Letter", word_template=letterhead("New Lab"))
    body, pictures = word_copy(report)
    assert all(text in body for text in ("Old Lab", "Old street", 'w:w="11906"'))
    assert "New " not in body
    assert pictures == []


@pytest.mark.parametrize(
    ("field", "has_address", "has_logo"),
    [("Next number", True, True), ("Address", False, False), ("New logo", True, False)],
)
def test_what_changed_before_the_audit_trail_began_is_left_out(issued, field, has_address, has_logo):
    report = as_of_the_first_release(issued)
    Lab.objects.update(address="Some street", logo_png=logo("blue"))
    # As the upgrade copies it from Django's own log.
    LabChange.objects.create(area="lab", action="Changed", lines=[f"{field}: the old and new values were not kept"])
    catch_up()
    body, pictures = word_copy(report)
    assert "Example Lab" in body
    assert ("Some street" in body, bool(pictures)) == (has_address, has_logo)
