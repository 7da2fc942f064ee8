from datetime import timedelta

import pytest
from aiosmtpd.smtp import AuthResult
from django.db import DatabaseError, connection, transaction
from django.utils import timezone

from evaluations.models import Mail
from evaluations.records.mail import outbox
from tests.smtp import Mailbox

FIRST, SECOND, THIRD = (f"{name}@lab.example" for name in ("first", "second", "third"))


def recipients(mailbox):
    return [address for address, _, _ in mailbox.take()]


@pytest.mark.parametrize(
    ("command", "answer", "cause"),
    [
        ("RCPT", "hang up", "broke off at this mail"),
        ("DATA", "hang up", "broke off at this mail"),
        ("DATA", "stall", "did not answer in time"),
        ("RCPT", "421 4.3.2 Closing the connection", "for now: 421 4.3.2"),
        ("RCPT", "450 4.2.0 Greylisted", "for now: 450 4.2.0 Greylisted"),
        ("DATA", "451 4.3.0 Try later", "for now: 451"),
        ("RCPT", "530 5.7.0 Sign in first", "check the mail settings"),
        ("RCPT", "554 5.7.1 <second@lab.example>: Relay access denied", "check the mail settings"),
        ("RCPT", "553 5.7.1 <rflab@lab.example>: Sender address rejected: not owned by user", "check the mail"),
        ("DATA", "550 5.7.60 SMTP; Client does not have permissions to send as this sender", "check the mail"),
        ("DATA", "554 5.2.0 STOREDRV.Submission.Exception:SendAsDeniedException.MapiException", "check the mail"),
    ],
)
def test_a_fault_that_may_pass_keeps_its_mail_and_holds_up_no_other(mailbox, send, settings, command, answer, cause):
    if answer == "stall":
        settings.EMAIL_TIMEOUT = 2
    mailbox.answers = {(command, SECOND): answer}
    (kept,) = send(FIRST, SECOND, THIRD)
    assert recipients(mailbox) == [FIRST, THIRD]
    assert cause in kept.fault
    mailbox.answers = {}
    assert (send(), recipients(mailbox)) == ([], [SECOND])


@pytest.mark.parametrize(
    ("command", "answer"),
    [
        ("RCPT", "550 No such mailbox"),
        ("RCPT", "550 5.1.1 Recipient address rejected: User unknown in relay recipient table"),
        ("RCPT", "550 <sender@lab.example> is unknown [relay.lab.example]"),
        ("DATA", "552 5.3.4 Message too big"),
        ("DATA", "554 5.7.1 Rejected as spam"),
    ],
)
def test_a_refusal_for_good_is_shown_and_not_tried_again(mailbox, send, admin, as_user, command, answer):
    mailbox.answers = {(command, SECOND): answer}
    send(FIRST, SECOND, THIRD)
    mailbox.answers = {}
    (refused,) = send()
    assert (recipients(mailbox), refused.tries) == ([FIRST, THIRD], 1)
    assert refused.fault.endswith(f"for good: {answer}")
    assert "Not sent, and given up. The mail server refused" in as_user(admin).get("/admin/evaluations/mail/").text


def test_a_refused_sender_keeps_every_mail_for_after_the_mend(mailbox, send, caplog):
    mailbox.answers = {("MAIL", "rflab@lab.example"): "550 Not allowed"}
    assert len(send(FIRST, SECOND)) == 2
    assert "did not take mail from rflab@lab.example: 550 Not allowed" in caplog.text
    mailbox.answers = {}
    assert (send(), recipients(mailbox)) == ([], [FIRST, SECOND])


@pytest.mark.parametrize(("password", "cause"), [("s3cret", "refused the name or the password"), ("s3cretä", "ASCII")])
def test_a_wrong_password_keeps_every_mail(serve, send, settings, caplog, authority, password, cause):
    def check(*sent):
        return AuthResult(success=sent[-1].password == b"right", handled=False)

    settings.CA_CERTIFICATES = authority.pem
    box = serve(Mailbox(tls_context=authority.server_context(), auth_required=True, authenticator=check), "starttls")
    settings.EMAIL_HOST_USER = "lab"
    settings.EMAIL_HOST_PASSWORD = password
    assert [cause in mail.fault for mail in send(FIRST, SECOND)] == [True, True]
    assert "s3cret" not in caplog.text
    settings.EMAIL_HOST_PASSWORD = "right"
    assert (send(), recipients(box)) == ([], [FIRST, SECOND])


def test_a_mail_that_was_taken_is_not_repeated_however_the_server_says_goodbye(mailbox, send):
    mailbox.answers = {("QUIT", ""): "hang up"}
    assert (send(FIRST, SECOND), send(), recipients(mailbox)) == ([], [], [FIRST, SECOND])


def test_a_repeat_after_a_lost_receipt_has_the_same_id(mailbox, send):
    mailbox.answers = {("DATA", FIRST): "hang up"}
    send(FIRST, SECOND)
    mailbox.answers = {}
    send()
    other, repeat = mailbox.mails
    assert mailbox.refused[0]["Message-ID"] == repeat["Message-ID"] != other["Message-ID"]


def test_a_fault_that_does_not_pass_is_given_up_after_three_days(mailbox, send):
    mailbox.answers = {("RCPT", FIRST): "450 Busy"}
    assert send(FIRST)[0].due_at > timezone.now()
    Mail.objects.update(created_at=timezone.now() - timedelta(days=3))
    assert send()[0].due_at is None


def test_no_mail_goes_out_while_its_sending_cannot_be_stored(mailbox, send):
    Mail.objects.create(address=FIRST, subject="Subject", text="Text")
    is_sqlite = connection.vendor == "sqlite"
    with pytest.raises(DatabaseError), transaction.atomic():
        connection.cursor().execute("PRAGMA query_only = ON" if is_sqlite else "SET TRANSACTION READ ONLY")
        outbox.send_due()
    if is_sqlite:
        connection.cursor().execute("PRAGMA query_only = OFF")
    assert recipients(mailbox) == []
    assert (send(), recipients(mailbox)) == ([], [FIRST])
