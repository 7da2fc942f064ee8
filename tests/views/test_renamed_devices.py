"""An issued report stays under the names that it prints, whatever becomes of its device."""

from dataclasses import replace
from importlib import import_module
from types import SimpleNamespace

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import DatabaseError, connection, transaction
from django.db.migrations.loader import MigrationLoader
from lxml import html

from evaluations.migrations._guards import guard_issued_reports
from evaluations.models import Device, Mail, Report
from evaluations.records.accounts.tokens import make_token
from evaluations.records.audit.lab_history import COMMAND_LINE
from evaluations.records.devices.changes import Actor, Cause, change_device
from evaluations.records.devices.search import matching
from evaluations.records.reports import review

PRINTED = "2ABEPIM1003"


def rename(device, user, **names):
    def edit(record):
        return replace(record, device=replace(record.device, **names))

    return change_device(device.pk, None, edit, Cause(Actor.of(user), "Edited"))


@pytest.fixture
def renamed(device, issued, engineer):
    return rename(device, engineer, fcc_id="2NEWW-ID", product="Newer thing", model="N2", applicant="Buyer Ltd")


def text_of(response, xpath="//main"):
    return " ".join(" ".join(node.text_content() for node in html.fromstring(response.text).xpath(xpath)).split())


def test_every_page_shows_the_report_under_what_it_prints(renamed, issued, admin, as_user):
    client = as_user(admin)
    together = f"/devices/{renamed.pk}/review/"
    shown = [
        text_of(client.get("/reviews/")),
        text_of(client.get(together, {"report": issued.pk}), "//h1|//title"),
        text_of(client.get(f"/devices/{renamed.pk}/reports/"), "//table"),
        text_of(client.post("/verify/", {"file": SimpleUploadedFile("a.pdf", bytes(issued.pdf))})),
        text_of(client.get("/admin/evaluations/report/", {"q": PRINTED}), "//table[@id='result_list']"),
        text_of(client.get(f"/admin/evaluations/report/{issued.pk}/change/"), "//fieldset"),
        client.get(f"{together}reports.zip", {"report": issued.pk})["Content-Disposition"],
    ]
    for text in shown:
        assert PRINTED in text
        assert "2NEWW" not in text
        assert "Newer thing" not in text
    assert f"{issued.number}, for {PRINTED}" in text_of(client.get(renamed.get_absolute_url()))


def test_the_api_and_the_mail_name_what_it_prints(renamed, issued, engineer, reviewer, client, settings):
    headers = {"Authorization": f"Bearer {make_token(engineer, 'Bench', None, COMMAND_LINE)}"}
    (listed,) = client.get(f"/api/v1/devices/{renamed.pk}/reports", headers=headers).json()
    assert (listed["identifier"], listed["printed"]["fcc_id"]) == (PRINTED, PRINTED)
    assert client.get("/api/v1/devices", {"search": PRINTED}, headers=headers).json()["count"] == 1

    settings.EMAIL_HOST = "127.0.0.1"
    settings.SITE_URL = "http://rflab.example"
    engineer.email = "engineer@lab.example"
    engineer.save()
    review.withdraw_issued(Report.objects.get(), Actor.of(reviewer), "Sold.")
    mail = Mail.objects.get()
    assert mail.subject == f"Withdrawn: {PRINTED}"
    assert f"{issued.number} of {PRINTED}." in mail.text


def test_a_search_for_the_printed_id_finds_the_device_and_its_superseded_report(
    renamed, issued, engineer, reviewer, as_user, django_assert_max_num_queries
):
    submission = review.submit(renamed.evaluations.get(), renamed.version, Actor.of(engineer), "New owner")
    review.issue(submission.pk, Actor.of(reviewer), acknowledged=True)
    client = as_user(engineer)
    with django_assert_max_num_queries(12):
        row = text_of(client.get("/devices/", {"q": "2abep-im1003"}), "//tbody")
    assert row.startswith("2NEWW-ID")
    assert f"{issued.number} (superseded) prints {PRINTED}" in row
    assert PRINTED not in text_of(client.get("/devices/"), "//tbody")


def test_the_upgrade_does_the_same_for_stored_reports_and_guards_them_again(renamed, issued):
    name = "0026_what_reports_print"
    apps = MigrationLoader(connection).project_state(("evaluations", name)).apps
    editor = SimpleNamespace(connection=connection, execute=connection.cursor().execute)
    guard = guard_issued_reports()
    guard.reverse_code(apps, editor)
    Report.objects.update(identity={})
    guard.code(apps, editor)
    Device.objects.update(search_text="2neww-id")

    for operation in import_module(f"evaluations.migrations.{name}").Migration.operations:
        if hasattr(operation, "code"):
            operation.code(apps, editor)

    assert Report.objects.get().identifier == PRINTED
    for search in (PRINTED, "2newwid"):
        assert list(matching(search, "", "", archived=False)) == [renamed]
    with pytest.raises(DatabaseError, match="permanent"), transaction.atomic():
        Report.objects.update(identity={})
