"""ISED's Table 12, from the admin's form to an issued report. Its figures here are invented."""

import pytest
from django.urls import reverse

from evaluations.models import EnteredTable, LabChange
from evaluations.records.devices.changes import Actor, Cause, create_device
from evaluations.records.devices.evaluating import current_evaluations
from evaluations.records.devices.record import Record, Setup
from evaluations.records.reports.review import RefusedError
from evaluations.records.reports.snapshots import faults_of
from tests import builders
from tests.builders import channel, pdf_text, radio
from tests.records.test_review import issue, submit
from tests.rules.test_entered_table import INVENTED

LIST = reverse("admin:evaluations_enteredtable_changelist")
CHECKED = {"document": "Our copy, page 1", "checked_by": "An admin", "checked_on": "2026-01-05"}


@pytest.fixture
def client(admin, as_user):
    return as_user(admin)


@pytest.fixture
def tag(engineer):
    uwb = radio(channel(9000, "5 mW"), name="UWB", gain=0)
    inputs = builders.device(uwb, ised_number="12345-TAG", model="Tag", applicant="Acme")
    return create_device(Record(inputs, (Setup("ised-6"),)), Cause(Actor.of(engineer), "Created"))


def enter(client, figures):
    return client.post(client.get(LIST).url, {"figures": figures, **CHECKED})


def remove(client):
    path = reverse("admin:evaluations_enteredtable_delete", args=[EnteredTable.objects.get().pk])
    assert client.post(path, {"post": "yes"}).status_code == 302


def test_stored_results_follow_the_table(client, tag):
    verdicts = [current_evaluations(tag)[0].verdict]
    for figures in (INVENTED, INVENTED.replace("\t11", "\t4"), INVENTED):
        assert enter(client, figures).status_code == 302
        verdicts.append(current_evaluations(tag)[0].verdict)
    remove(client)
    verdicts.append(current_evaluations(tag)[0].verdict)
    assert verdicts == ["not_covered", "pass", "not_covered", "pass", "not_covered"]


def test_a_refusal_names_the_cell_and_keeps_what_was_pasted(client):
    page = enter(client, INVENTED.replace("55", "5S")).content.decode()
    assert "Row 3, column 3 (10 GHz, 10 mm)" in page
    assert "10\t11\t5S\t777" in page
    assert not EnteredTable.objects.exists()


def test_a_second_table_is_refused(client):
    add = client.get(LIST).url
    enter(client, INVENTED)
    assert "Someone entered the table" in client.post(add, {"figures": INVENTED, **CHECKED}).content.decode()


def test_an_engineer_cannot_enter_it(client, engineer, as_user):
    engineer.is_staff = True
    engineer.save()
    assert as_user(engineer).post(client.get(LIST).url, {"figures": INVENTED, **CHECKED}).status_code == 403


def test_the_audit_trail_has_the_rows_that_changed(client):
    enter(client, INVENTED)
    enter(client, INVENTED.replace("55", "56").rpartition("\n")[0])
    added, changed = LabChange.objects.filter(subject="ised-6-table-12").order_by("pk")
    assert (added.user_name, added.lines[-1]) == ("admin", "Row 4: 16 | 33 | 66 | 999")
    assert changed.lines == ["Row 3: 10 | 11 | 55 | 777 → 10 | 11 | 56 | 777", "Row 4: 16 | 33 | 66 | 999 → (empty)"]


def test_a_change_stops_the_issue_of_what_used_the_old_table(client, tag, engineer, reviewer):
    enter(client, INVENTED)
    report = submit(tag, engineer, market="ised")
    enter(client, INVENTED.replace("\t11", "\t4"))
    with pytest.raises(RefusedError, match="no longer confirmed"):
        issue(report, reviewer, acknowledged=True)


def test_an_issued_report_prints_the_table_and_keeps_it(client, tag, engineer, reviewer):
    enter(client, INVENTED)
    report = issue(submit(tag, engineer, market="ised"), reviewer, acknowledged=True)
    remove(client)
    text = pdf_text(report.pdf)
    assert "as entered by the lab" in text
    assert "10 11 55 777" in text
    assert "Table 12 is not interpolated" in text
    assert "not yet checked" not in text
    assert faults_of(report) == []
