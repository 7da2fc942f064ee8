"""Stored mail as the bytes that are sent."""

import hashlib
from email.charset import QP, Charset
from email.message import Message
from email.policy import compat32
from email.utils import format_datetime

from django.conf import settings
from django.contrib.auth.tokens import default_token_generator
from django.urls import reverse
from django.utils.http import urlsafe_base64_encode

from ...models import Mail
from .headers import ascii_address, sender_of, subject_header

# The newer policies decode a header as it is set, which would undo the encoding that keeps text as text.
_POLICY = compat32.clone(linesep="\r\n")
_UTF_8 = Charset("utf-8")
_UTF_8.body_encoding = QP


def compose(alike: list[Mail]) -> tuple[str, str, bytes]:
    """The sender, the recipient and the one message that these make. Raises ValueError if it can never be sent."""
    last = alike[-1]
    from_header, sender = sender_of(settings.DEFAULT_FROM_EMAIL)
    recipient = ascii_address(last.address)
    # The same at every try, so that a mailbox can tell a repeat of a mail whose receipt we never heard of.
    identity = hashlib.sha256(" ".join(f"{mail.pk} {mail.created_at}" for mail in alike).encode()).hexdigest()[:32]
    message = Message(_POLICY)
    message["From"] = from_header
    message["To"] = recipient
    message["Subject"] = subject_header(last.subject)
    message["Date"] = format_datetime(last.created_at)
    message["Message-ID"] = f"<{identity}@{sender.rpartition('@')[2]}>"
    message["Auto-Submitted"] = "auto-generated"
    message.set_payload(_body(alike), _UTF_8)
    return sender, recipient, message.as_bytes()


def _body(alike: list[Mail]) -> str:
    texts = list(dict.fromkeys(mail.text for mail in alike))
    if user := alike[0].password_of:
        if user.email != alike[0].address:
            raise ValueError("The user's address has changed since.")
        code = urlsafe_base64_encode(str(user.pk).encode()), default_token_generator.make_token(user)
        texts.append(settings.SITE_URL + reverse("password_set", args=code))
    return "\n\n".join(texts) + "\n"
