"""Send mail apart from the work that it tells of, and try again while the mail server is away."""

import logging
import threading
import time
from collections import defaultdict
from datetime import timedelta

from django.conf import settings
from django.contrib.auth.models import User
from django.db import connection, transaction
from django.db.models import QuerySet
from django.utils import timezone

from ...models import Mail
from ...notation import tidy
from ..locks import if_free
from .faults import NoServerError, NotSentError, RefusedForGoodError
from .message import compose
from .smtp import deliver

logger = logging.getLogger(__name__)
_LOOK_EVERY_S = 20
_LONGEST_WAIT_MINUTES = 60
_AFTER_A_BROKEN_TRY = timedelta(minutes=1)
_GIVEN_UP_AFTER = timedelta(days=3)
_LONGEST_FAULT = 700


def is_on() -> bool:
    return bool(settings.EMAIL_HOST and settings.SITE_URL)


def queue(users: list[User], subject: str, text: str, sets_password: bool = False) -> None:
    """Nothing happens without a mail server, or for a user who has no address or has left."""
    if not is_on() or not (reachable := [user for user in users if user.email and user.is_active]):
        return
    subject = tidy(subject)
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
    batches = list(waiting.values())
    for position, alike in enumerate(batches):
        try:
            _send_one(alike)
        except NoServerError as error:
            _put_off([mail for batch in batches[position:] for mail in batch], error)
            return
        except NotSentError as error:
            _put_off(alike, error)


def _send_one(alike: list[Mail]) -> None:
    try:
        sender, recipient, message = compose(alike)
    except ValueError as error:
        raise RefusedForGoodError(str(error)) from None
    rows = Mail.objects.filter(pk__in=[mail.pk for mail in alike])
    # Write first. On a full disk a mail could not be marked as sent, and would go out again at every look.
    rows.update(due_at=timezone.now() + _AFTER_A_BROKEN_TRY)
    deliver(sender, recipient, message)
    rows.update(sent_at=timezone.now(), due_at=None, fault="")


def _put_off(mails: list[Mail], error: NotSentError) -> None:
    now = timezone.now()
    fault = tidy(str(error))[:_LONGEST_FAULT]
    logger.warning("Mail to %s was not sent. %s", tidy(mails[0].address), fault)
    for mail in mails:
        wait = timedelta(minutes=min(2**mail.tries, _LONGEST_WAIT_MINUTES))
        is_given_up = isinstance(error, RefusedForGoodError) or now - mail.created_at >= _GIVEN_UP_AFTER
        due_at = None if is_given_up else now + wait
        Mail.objects.filter(pk=mail.pk).update(tries=mail.tries + 1, fault=fault, due_at=due_at)
