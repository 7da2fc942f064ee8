import pytest
from django.core.exceptions import ImproperlyConfigured

from labsite import environment

ENCODED = "=?utf-8?q?A=0ABcc:_x@lab.example?="


@pytest.mark.parametrize(
    ("subject", "read"),
    [
        (f"Issued: {ENCODED}", None),
        (f"深圳 {ENCODED} " * 5 + "end", None),
        ("=?utf-8?b?Cg==?==?utf-8?b?Cg==?=", None),
        ("Issued: " + "X" * 1500, None),
        ("Waiting for review: " + "a long name " * 12 + "end", None),
        ("A\u2028B\u2029C\x85D\r\nE\vF", "A B C D E F"),
        ("A\u202eB\x1b\x7fC", "ABC"),
    ],
    ids=range(7),
)
def test_a_subject_is_read_as_it_was_written_on_one_line(mailbox, send, subject, read):
    send("a@lab.example", subject=subject)
    (mail,) = mailbox.mails
    assert (mail["Subject"], mail["Bcc"]) == (read or subject, None)
    assert max(map(len, mail.envelope.content.split(b"\r\n"))) <= 998


def test_a_body_arrives_whole(mailbox, send):
    text = f"深圳 =0A {ENCODED}\n.\nFrom here\n{'ü' * 2000}"
    send("a@lab.example", text=text)
    assert mailbox.mails[0].envelope.content.isascii()
    assert mailbox.take()[0][2] == text + "\n"


@pytest.mark.parametrize(
    "address",
    ["=?utf-8?q?a=0Ab?=@lab.example", "a@lab.example, b@lab.example", "a@lab.example\nBcc: b", "nobody", "a@.."],
)
def test_what_is_not_one_address_is_given_up_and_holds_up_no_other(mailbox, send, address):
    (refused,) = send(address, "o'neil+rf@prüf.example")
    assert (refused.due_at, "is not an address" in refused.fault) == (None, True)
    assert [mail.envelope.rcpt_tos for mail in mailbox.mails] == [["o'neil+rf@xn--prf-ioa.example"]]


@pytest.fixture
def checked_sender(monkeypatch):
    def check(sender):
        monkeypatch.setenv("RFLAB_MAIL_HOST", "127.0.0.1")
        monkeypatch.setenv("RFLAB_MAIL_FROM", sender)
        return environment.mail_sender()

    return check


@pytest.mark.parametrize(
    ("sender", "name"),
    [
        ("a@example.com", ""),
        ("<a@example.com>", ""),
        ("Example Labs, Inc. <a@example.com>", "Example Labs, Inc."),
        ('"Example Labs, Inc." <a@example.com> ', "Example Labs, Inc."),
        ('RF: "Lab" (EMC); x@y \\ <a@example.com>', 'RF: "Lab" (EMC); x@y \\'),
        ("深圳检测, Ltd. <a@example.com>", "深圳检测, Ltd."),
        ("=?utf-8?q?Pr=C3=BCf=0Alabor?= <a@example.com>", "Prüf labor"),
    ],
)
def test_a_sender_that_passes_at_start_can_be_sent(mailbox, send, settings, checked_sender, sender, name):
    settings.DEFAULT_FROM_EMAIL = checked_sender(sender)
    send("b@lab.example")
    (mail,) = mailbox.mails
    (author,) = mail["From"].addresses
    assert (author.display_name, author.addr_spec, mail.envelope.mail_from) == (name, "a@example.com", "a@example.com")


@pytest.mark.parametrize(
    "sender",
    ["", "Lab", "a,b@example.com", "Lab <a@example..com>", "Lab <ü@example.com>", "=?none?q?=FF?= <a@example.com>"],
)
def test_a_sender_that_cannot_be_sent_stops_the_start(checked_sender, sender):
    with pytest.raises(ImproperlyConfigured, match="RFLAB_MAIL_FROM"):
        checked_sender(sender)
