"""What a reviewer sees of a submission that was returned before, and who hears of it."""

import io
from dataclasses import replace

import pytest
from django.contrib.auth.models import User
from django.db import connection
from django.test.utils import CaptureQueriesContext
from lxml import html

from evaluations.models import Lab, Mail, Report
from evaluations.records.accounts.tokens import make_token
from evaluations.records.audit.lab_history import COMMAND_LINE
from evaluations.records.devices.changes import Actor, Cause, change_device
from evaluations.records.devices.filing import attach_files
from evaluations.records.devices.record import Setup
from evaluations.records.reports import review
from evaluations.records.reports.all_markets import return_all, submit_ready


def edit(device, user, setups=None, **fields):
    def change(record):
        return replace(record, device=replace(record.device, **fields), setups=setups or record.setups)

    change_device(device.pk, None, change, Cause(Actor.of(user), "Edited"))


def submit(device, user, reason=""):
    device.refresh_from_db()
    return submit_ready(device.pk, device.version, Actor.of(user), reason)[0]


def panels(response):
    found = html.fromstring(response.text).xpath("//section[starts-with(@aria-label, 'Returned before')]")
    assert not any(panel.xpath(".//details") for panel in found)
    return [" ".join(panel.text_content().split()) for panel in found]


def test_the_comment_and_the_changes_outlast_a_withdrawal_between(device, engineer, reviewer, as_user):
    client = as_user(reviewer)
    edit(device, engineer, model="M1")
    (first,) = submit(device, engineer)
    assert panels(client.get(first.get_absolute_url())) == []
    return_all([first], Actor.of(reviewer), "The <b>model</b> is wrong.")
    edit(device, engineer, model="M2")
    submit(device, engineer)
    edit(device, engineer, model="M3")
    attach_files(device.pk, [("label.txt", io.BytesIO(b"M3"))], "other", Actor.of(engineer))
    (last,) = submit(device, engineer)

    (panel,) = panels(client.get(last.get_absolute_url()))
    assert "The <b>model</b> is wrong. reviewer," in panel
    assert "Model: M1 → M3" in panel
    assert "Attached “label.txt”" in panel


def test_markets_that_were_returned_together_share_a_panel(device, engineer, reviewer, as_user):
    client = as_user(reviewer)
    edit(device, engineer, (Setup(), Setup("eu")), model="M1")
    counts = []
    for comment in ("First remark.", "Second remark.", "Third remark."):
        return_all(submit(device, engineer), Actor.of(reviewer), comment)
        waiting = submit(device, engineer)
        with CaptureQueriesContext(connection) as captured:
            (panel,) = panels(client.get(f"/devices/{device.pk}/review/"))
        counts.append(len(captured))
        for report in waiting:
            review.send_back(report, Report.State.WITHDRAWN, Actor.of(engineer), "")
    assert panel.startswith("Returned before FCC, EU Third remark.")
    assert "First remark." in panel
    assert "No input and no document has changed." in panel
    assert len(set(counts)) == 1


def test_a_comment_ends_with_the_issue_that_follows_it(device, engineer, reviewer, as_user):
    return_all(submit(device, engineer), Actor.of(reviewer), "Look again.")
    review.issue(submit(device, engineer)[0].pk, Actor.of(reviewer), acknowledged=True)
    edit(device, engineer, model="M2")
    (correction,) = submit(device, engineer, "New model")
    assert panels(as_user(reviewer).get(correction.get_absolute_url())) == []


@pytest.fixture
def mail_on(settings, engineer, reviewer, admin):
    settings.EMAIL_HOST = "127.0.0.1"
    settings.SITE_URL = "http://rflab.example"
    for user in (engineer, reviewer, admin):
        user.email = f"{user.username}@lab.example"
        user.save()


def test_the_mail_passes_over_a_reviewer_who_worked_on_it(mail_on, device, engineer, reviewer):
    return_all(submit(device, engineer), Actor.of(reviewer), "Check the model.")
    edit(device, reviewer, model="M2")
    Mail.objects.all().delete()
    submit(device, engineer)
    mail = Mail.objects.get()
    assert mail.address == "admin@lab.example"
    assert "reviewer had returned it: Check the model." in mail.text


def test_a_co_author_is_told_where_the_lab_lets_them_issue(mail_on, device, engineer, reviewer):
    Lab.objects.update(allow_self_issue=True)
    edit(device, reviewer, model="M2")
    submit(device, engineer)
    assert Mail.objects.get().address == "reviewer@lab.example"


@pytest.mark.parametrize("path", ["/devices/{}/submit/", "/devices/{}/fcc/submit/", "/api/v1/devices/{}/submit"])
def test_the_submitter_is_told_when_nobody_can_issue_it(path, device, engineer, reviewer, as_user):
    edit(device, reviewer, model="M2")
    sent = {}
    if "api" in path:
        token = make_token(engineer, "Bench", None, COMMAND_LINE)
        sent = {"content_type": "application/json", "headers": {"Authorization": f"Bearer {token}"}}
    answer = as_user(engineer).post(path.format(device.pk), {"version": 2}, follow=True, **sent)
    assert "Nobody can issue the submission for FCC" in answer.text


def test_the_submitter_is_told_when_no_mail_can_reach_an_issuer(mail_on, device, engineer, as_user):
    User.objects.update(email="")
    page = as_user(engineer).post(f"/devices/{device.pk}/submit/", {"version": 1}, follow=True)
    assert "Tell reviewer or admin yourself." in page.text
    assert "Nobody can issue" not in page.text
