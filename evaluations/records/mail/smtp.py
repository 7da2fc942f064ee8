"""Hand one mail to the server. Each has a connection of its own, so that what befalls it touches no other."""

import base64
import contextlib
import smtplib
import ssl

from django.conf import settings
from django.core.mail.utils import DNS_NAME

from ..trust import tls_context
from . import access_token
from .faults import NoServerError, NotSentError, cause_of, refusal

_GO_ON = 334
_SIGNED_IN = 235
# What OpenSSL, by its version, makes of a greeting in the clear.
_NOT_TLS = ("WRONG_VERSION_NUMBER", "RECORD_LAYER_FAILURE")


class _TokenRefusedError(NoServerError):
    pass


def deliver(sender: str, recipient: str, message: bytes) -> None:
    """Raises NotSentError."""
    with contextlib.closing(_open()) as server:
        try:
            server.sendmail(sender, [recipient], message)
        except smtplib.SMTPSenderRefused as error:
            raise NotSentError(f"The mail server did not take mail from {sender}: {cause_of(error)}") from None
        except smtplib.SMTPRecipientsRefused as error:
            raise refusal("this address", *error.recipients[recipient]) from None
        except smtplib.SMTPDataError as error:
            raise refusal("this mail", error.smtp_code, error.smtp_error) from None
        except OSError as error:
            raise NotSentError(f"The mail server broke off at this mail: {cause_of(error)}") from None
        # The mail is taken, however the server says goodbye.
        with contextlib.suppress(OSError):
            server.quit()


def _open() -> smtplib.SMTP:
    # A token can be revoked before its time, and an old one lacks a permission that was granted since.
    with contextlib.suppress(_TokenRefusedError):
        return _connect()
    return _connect()


def _connect() -> smtplib.SMTP:
    token = access_token.current() if settings.MAIL_OAUTH else ""
    host = settings.EMAIL_HOST
    port = settings.EMAIL_PORT
    with contextlib.ExitStack() as on_failure:
        try:
            server = _greeted_by(host, port)
            on_failure.callback(server.close)
            if (settings.EMAIL_USE_TLS or settings.EMAIL_USE_SSL) and not isinstance(server, smtplib.SMTP_SSL):
                server.starttls(context=tls_context())
            server.ehlo_or_helo_if_needed()
            if token:
                _sign_in_with_token(server, token)
            elif settings.EMAIL_HOST_USER and settings.EMAIL_HOST_PASSWORD:
                _sign_in_with_password(server)
        except (OSError, ValueError) as error:
            raise NoServerError(f"The mail server {host}:{port} could not be used: {cause_of(error)}") from None
        on_failure.pop_all()
    return server


def _greeted_by(host: str, port: int) -> smtplib.SMTP:
    """Some servers use STARTTLS even on port 465. The caller must then start TLS."""
    our_name = DNS_NAME.get_fqdn()
    if settings.EMAIL_USE_SSL:
        try:
            return smtplib.SMTP_SSL(host, port, our_name, timeout=settings.EMAIL_TIMEOUT, context=tls_context())
        except ssl.SSLError as error:
            if getattr(error, "reason", None) not in _NOT_TLS:
                raise
    return smtplib.SMTP(host, port, our_name, timeout=settings.EMAIL_TIMEOUT)


def _sign_in_with_password(server: smtplib.SMTP) -> None:
    if not (settings.EMAIL_HOST_USER + settings.EMAIL_HOST_PASSWORD).isascii():
        raise NoServerError("RFLAB_MAIL_USER and RFLAB_MAIL_PASSWORD may hold only ASCII characters.")
    try:
        server.login(settings.EMAIL_HOST_USER, settings.EMAIL_HOST_PASSWORD)
    except smtplib.SMTPAuthenticationError as error:
        raise NoServerError(f"The mail server refused the name or the password: {cause_of(error)}") from None


def _sign_in_with_token(server: smtplib.SMTP, token: str) -> None:
    if "XOAUTH2" not in server.esmtp_features.get("auth", "").upper().split():
        raise NoServerError("The mail server does not offer XOAUTH2, so it takes no token.")
    mailbox = settings.MAIL_OAUTH["mailbox"]
    proof = base64.b64encode(f"user={mailbox}\x01auth=Bearer {token}\x01\x01".encode()).decode()
    # On a line of its own, since a token is longer than a command may be (RFC 4954, 4).
    code, reply = server.docmd("AUTH", "XOAUTH2")
    if code == _GO_ON:
        code, reply = server.docmd(proof)
    if code == _GO_ON:
        # This is a refusal's reason, as JSON. The server waits for an empty line before it gives its verdict.
        reason = reply
        with contextlib.suppress(ValueError):
            reason = base64.b64decode(reply, validate=True)
        code, reply = server.docmd("")
        reply += b" " + reason
    if code == _SIGNED_IN:
        return
    words = reply.decode(errors="replace").replace(proof, "(the token)").replace(token, "(the token)")
    if code < 500:
        raise NoServerError(f"The mail server could not check the token for now: {code} {words}")
    access_token.forget()
    raise _TokenRefusedError(f"The mail server refused the token for {mailbox}: {code} {words}")
