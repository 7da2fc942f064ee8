"""Every route by which an issued report or the history might be altered."""

import pytest
from django.db import IntegrityError, connection, transaction
from django.urls import reverse

from evaluations.models import Change, Device, Evaluation, LabChange, PermanentRecordError, Report, Withdrawal
from evaluations.records.audit.lab_history import catch_up
from evaluations.records.devices.changes import Actor
from evaluations.records.reports.review import withdraw_issued


def stored():
    reports = [{**row, "pdf": bytes(row["pdf"])} for row in Report.objects.values()]
    return reports, [list(model.objects.values()) for model in (Change, Withdrawal, LabChange)]


def sql(statement):
    with connection.cursor() as cursor:
        cursor.execute(statement)


def reopened(report):
    report.state = Report.State.IN_REVIEW
    report.save()


ATTEMPTS = {
    "save": reopened,
    "delete": lambda report: report.delete(),
    "bulk update": lambda report: Report.objects.update(pdf=b"other"),
    "bulk delete": lambda report: Report.objects.all().delete(),
    "delete the evaluation": lambda report: Evaluation.objects.all().delete(),
    "delete the device": lambda report: Device.objects.all().delete(),
    "delete the reviewer": lambda report: report.closed_by.delete(),
    "delete the engineer": lambda report: report.prepared_by.delete(),
    "SQL update": lambda report: sql("UPDATE evaluations_report SET number = 'X'"),
    "SQL delete": lambda report: sql("DELETE FROM evaluations_report"),
    "save history": lambda report: Change.objects.first().save(),
    "delete history": lambda report: Change.objects.first().delete(),
    "bulk update history": lambda report: Change.objects.update(user_name="X"),
    "save a withdrawal": lambda report: Withdrawal.objects.get().save(),
    "bulk update withdrawals": lambda report: Withdrawal.objects.update(reason="X"),
    "bulk delete withdrawals": lambda report: Withdrawal.objects.all().delete(),
    "delete the lab's history": lambda report: LabChange.objects.first().delete(),
    "bulk update the lab's history": lambda report: LabChange.objects.update(user_name="X"),
    "bulk delete the lab's history": lambda report: LabChange.objects.all().delete(),
    "bulk delete history": lambda report: Change.objects.all().delete(),
}


@pytest.mark.parametrize("attempt", ATTEMPTS)
def test_code_cannot(issued, reviewer, attempt):
    withdraw_issued(issued, Actor.of(reviewer), "The gain was wrong")
    catch_up()
    before = stored()
    with pytest.raises((PermanentRecordError, IntegrityError)), transaction.atomic():
        ATTEMPTS[attempt](issued)
    assert stored() == before


def test_no_page_or_admin_form_can(issued, admin, as_user):
    catch_up()
    client, before = as_user(admin), stored()
    targets = {
        "evaluations_report": issued.pk,
        "evaluations_change": Change.objects.first().pk,
        "evaluations_device": issued.evaluation.device_id,
        "evaluations_evaluation": issued.evaluation_id,
        "auth_user": issued.closed_by_id,
    }
    for model, pk in targets.items():
        client.post(reverse(f"admin:{model}_delete", args=[pk]), {"post": "yes"})
        client.post(
            reverse(f"admin:{model}_changelist"), {"action": "delete_selected", "_selected_action": pk, "post": "yes"}
        )
    for model in ("evaluations_report", "evaluations_change"):
        assert client.post(reverse(f"admin:{model}_change", args=[targets[model]]), {"comment": "x"}).status_code == 403
    for decision in ("issue", "return"):
        assert (
            client.post(reverse("decide", args=[issued.pk]), {"decision": decision, "comment": "x"}).status_code == 422
        )
    client.post(reverse("withdraw", args=[issued.pk]))
    assert stored() == before


def test_history_outlives_a_renamed_and_deactivated_user(device, engineer, reviewer, as_user):
    engineer.is_active, engineer.username = False, "gone"
    engineer.save()
    assert "engineer, " in as_user(reviewer).get(reverse("history", args=[device.pk])).text
