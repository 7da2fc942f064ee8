"""Send mail apart from the work that it tells of, and try again while the mail server is away."""

import logging
import threading
import time
from collections import defaultdict
from datetime import timedelta
from smtplib import SMTPDataError, SMTPRecipientsRefused, SMTPSenderRefused
from typing import Any

from django.conf import settings
from django.contrib.auth.models import User
from django.contrib.auth.tokens import default_token_generator
from django.core.mail import EmailMessage, get_connection
from django.db import connection, transaction
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.http import urlsafe_base64_encode

from ...models import Mail
from ..locks import if_free

logger = logging.getLogger(__name__)
_LOOK_EVERY_S = 20
_LONGEST_WAIT_MINUTES = 60
_GIVEN_UP_AFTER = timedelta(days=3)
# The server is there, and will not take this one mail.
_OF_ONE_MAIL = (SMTPRecipientsRefused, SMTPSenderRefused, SMTPDataError, ValueError)


def is_on() -> bool:
    return bool(settings.EMAIL_HOST and settings.SITE_URL)


def queue(users: list[User], subject: str, text: str, sets_password: bool = False) -> None:
    """Nothing happens without a mail server, or for a user who has no address or has left."""
    if not is_on() or not (reachable := [user for user in users if user.email and user.is_active]):
        return
    subject = " ".join(subject.split())
    Mail.objects.bulk_create(
        Mail(address=user.email, subject=subject, text=text, password_of=user if sets_password else None)
        for user in reachable
    )
    transaction.on_commit(send_soon, robust=True)


def unsent() -> QuerySet[Mail]:
    return Mail.objects.filter(sent_at=None).exclude(fault="")


def send_soon() -> None:
    threading.Thread(target=_send_in_thread, daemon=True).start()


def keep_sending() -> None:
    while True:
        _send_in_thread()
        time.sleep(_LOOK_EVERY_S)


def _send_in_thread() -> None:
    try:
        send_due()
    except Exception:
        logger.exception("Mail could not be sent.")
    finally:
        connection.close()


def send_due() -> None:
    with if_free("mail") as is_ours:
        while is_ours and (due := list(Mail.objects.filter(due_at__lte=timezone.now()).order_by("id")[:200])):
            _send(due)


def _send(due: list[Mail]) -> None:
    # The markets of one device make one mail.
    waiting = defaultdict(list)
    for mail in due:
        waiting[mail.address, mail.subject, mail.password_of_id].append(mail)
    try:
        with get_connection() as server:
            for key in list(waiting):
                _send_one(waiting[key], server)
                del waiting[key]
    except (OSError, ValueError) as error:
        _put_off([mail for alike in waiting.values() for mail in alike], error)


def _send_one(alike: list[Mail], server: Any) -> None:
    first, texts = alike[0], list(dict.fromkeys(mail.text for mail in alike))
    try:
        if user := first.password_of:
            if user.email != first.address:
                raise ValueError("The user's address has changed since.")
            code = urlsafe_base64_encode(str(user.pk).encode()), default_token_generator.make_token(user)
            texts.append(settings.SITE_URL + reverse("password_set", args=code))
        headers = {"Auto-Submitted": "auto-generated"}
        EmailMessage(
            first.subject, "\n\n".join(texts) + "\n", to=[first.address], headers=headers, connection=server
        ).send()
    except _OF_ONE_MAIL as error:
        _put_off(alike, error)
    else:
        Mail.objects.filter(pk__in=[mail.pk for mail in alike]).update(sent_at=timezone.now(), due_at=None, fault="")


def _put_off(mails: list[Mail], error: Exception) -> None:
    now, fault = timezone.now(), f"{type(error).__name__}: {error}".replace("\0", "")[:500]
    for mail in mails:
        wait = timedelta(minutes=min(2**mail.tries, _LONGEST_WAIT_MINUTES))
        due_at = now + wait if now - mail.created_at < _GIVEN_UP_AFTER else None
        Mail.objects.filter(pk=mail.pk).update(tries=mail.tries + 1, fault=fault, due_at=due_at)
