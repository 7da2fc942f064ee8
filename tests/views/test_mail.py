import re
from dataclasses import replace

import pytest
from django.contrib.auth.models import Group, User
from django.utils import timezone
from lxml import html

from evaluations.models import LabChange, Mail, Report
from evaluations.records.devices.changes import Actor, Cause, change_device
from evaluations.records.devices.record import Setup
from evaluations.records.mail import outbox
from evaluations.records.reports import review
from evaluations.records.reports.all_markets import submit_ready
from tests.builders import PASSWORD
from tests.smtp import Mailbox

SITE = "http://rflab.example:8000"


@pytest.fixture
def mailbox(settings, engineer, reviewer, admin):
    for user in (engineer, reviewer, admin):
        user.email = f"{user.username}@lab.example"
        user.save()
    box = Mailbox()
    settings.EMAIL_HOST, settings.EMAIL_PORT, settings.EMAIL_USE_TLS = "127.0.0.1", box.port, False
    settings.SITE_URL, settings.DEFAULT_FROM_EMAIL = SITE, "rflab@lab.example"
    box.start()
    yield box
    box.stop()


def sent(mailbox):
    outbox.send_due()
    return mailbox.take()


def edit(device, user, setups=(Setup(),), **fields):  # noqa: B008
    def change(record):
        return replace(record, device=replace(record.device, **fields), setups=setups)

    return change_device(device.pk, None, change, Cause(Actor.of(user), "Edited"))


def test_a_devices_markets_reach_each_reviewer_in_one_mail(mailbox, device, engineer, make_user):
    make_user("left", "Reviewer", email="left@lab.example", is_active=False)
    edit(device, engineer, (Setup(), Setup("eu")), model="M1", fcc_id="<B>深圳\nBCC: X")
    submit_ready(device.pk, 2, Actor.of(engineer))
    ((address, subject, text),) = sent(mailbox)
    assert (address, subject) == ("reviewer@lab.example", "Waiting for review: <B>深圳 BCC: X")
    assert all(
        part in text for part in ("the FCC evaluation", "the EU evaluation", f"{SITE}/devices/{device.pk}/review/")
    )
    assert sent(mailbox) == []


def test_the_admins_are_told_where_there_is_no_reviewer(mailbox, device, engineer, reviewer):
    reviewer.groups.clear()
    submit_ready(device.pk, 1, Actor.of(engineer))
    assert [each[0] for each in sent(mailbox)] == ["admin@lab.example"]


def test_the_author_hears_of_a_return_an_issue_and_each_kind_of_withdrawal(mailbox, device, engineer, reviewer, admin):
    def submit():
        device.refresh_from_db()
        return submit_ready(device.pk, device.version, Actor.of(engineer))[0][0]

    review.send_back(submit(), Report.State.WITHDRAWN, Actor.of(engineer), "")
    review.send_back(submit(), Report.State.RETURNED, Actor.of(reviewer), "Check the gain.")
    submit()
    edit(device, admin, model="M2")
    to_author = [each for each in sent(mailbox) if each[0] == engineer.email]
    issued = review.issue(submit().pk, Actor.of(reviewer), False)
    review.withdraw_issued(issued, Actor.of(reviewer), "Wrong device.")
    to_author += [each for each in sent(mailbox) if each[0] == engineer.email]
    assert [text.splitlines()[:-1] for _, _, text in to_author] == [
        ["reviewer returned your FCC submission of 2ABEPIM1003.", "Check the gain."],
        ["admin withdrew your FCC submission of 2ABEPIM1003.", "The device was changed while it was in review."],
        [f"reviewer issued FCC report {issued.number} of 2ABEPIM1003."],
        [f"reviewer withdrew FCC report {issued.number} of 2ABEPIM1003.", "Wrong device."],
    ]


def test_mail_waits_while_the_server_is_down_and_the_admin_sees_why(mailbox, submitted, reviewer, admin, as_user):
    mailbox.stop()
    assert review.issue(submitted.pk, Actor.of(reviewer), False).issued
    assert sent(mailbox) == []
    client = as_user(admin)
    (link,) = html.fromstring(client.get("/devices/").text).xpath("//a[normalize-space()='Unsent mail 2']/@href")
    assert client.get(link).text.count("Connection refused") == 2
    mailbox.start()
    assert sent(mailbox) == []
    Mail.objects.update(due_at=timezone.now())
    assert (len(sent(mailbox)), "Unsent mail" in client.get("/devices/").text) == (2, False)


def test_one_refused_address_holds_up_no_other_and_is_given_up(mailbox, device, engineer, reviewer, make_user):
    User.objects.filter(pk=reviewer.pk).update(email="gone@lab.example")
    make_user("second", "Reviewer", email="second@lab.example")
    submit_ready(device.pk, 1, Actor.of(engineer))
    assert [each[0] for each in sent(mailbox)] == ["second@lab.example"]
    assert (outbox.unsent().get().due_at, "No such mailbox" in outbox.unsent().get().fault) == (None, True)


def set_password(client, text):
    link = re.search(rf"{SITE}(/\S+)", text)[1]
    assert link not in str(list(Mail.objects.values()))
    page = client.get(link, follow=True)
    if page.context["validlink"]:
        client.post(page.request["PATH_INFO"], dict.fromkeys(("new_password1", "new_password2"), "chosen-by-the-user"))
    return page.context["validlink"]


def test_a_new_user_is_invited_with_a_link_that_works_once(mailbox, admin, as_user, client):
    form = {"username": "new", "email": "new@lab.example", "groups": Group.objects.get(name="Engineer").pk}
    as_user(admin).post("/admin/auth/user/add/", form)
    ((address, _, text),) = sent(mailbox)
    assert (address, set_password(client, text), set_password(client, text)) == ("new@lab.example", True, False)
    assert User.objects.get(username="new").check_password("chosen-by-the-user")
    client.post("/accounts/reset/", {"email": address})
    assert len(sent(mailbox)) == 1


def test_without_mail_a_new_user_needs_a_password(admin, as_user, client):
    page = as_user(admin).post("/admin/auth/user/add/", {"username": "new", "email": "new@lab.example"})
    assert ("password1" in page.context["adminform"].errors, client.get("/accounts/reset/").status_code) == (True, 404)


def test_a_reset_link_ignores_the_requests_host_and_tells_nobody_who_has_an_account(mailbox, engineer, client):
    addresses = ("ENGINEER@lab.example", "engineer@lab.example", "nobody@lab.example")
    answers = [
        client.post("/accounts/reset/", {"email": each}, headers={"Host": "other.example"}) for each in addresses
    ]
    ((_, _, text),) = sent(mailbox)
    assert ({each.url for each in answers}, Mail.objects.count(), "other.example" in text) == (
        {"/accounts/login/"},
        1,
        False,
    )
    assert set_password(client, text)
    assert not User.objects.get(pk=engineer.pk).check_password(PASSWORD)
    assert LabChange.objects.first().lines == ["The password was changed"]


def test_a_link_stops_with_its_account(mailbox, engineer, client):
    client.post("/accounts/reset/", {"email": engineer.email})
    ((_, _, text),) = sent(mailbox)
    User.objects.filter(pk=engineer.pk).update(is_active=False)
    assert not set_password(client, text)


def test_without_mail_nothing_is_queued_and_the_menu_counts_the_reviews(submitted, reviewer, as_user):
    links = html.fromstring(as_user(reviewer).get("/devices/").text).xpath("//header//a")
    assert ("Reviews 1 waiting" in [each.text_content() for each in links], Mail.objects.count()) == (True, 0)
