"""Why a mail was not sent, which decides what is tried next."""

import re
import smtplib
import ssl

from django.utils.encoding import force_str

# The address itself is at fault (RFC 3463), whatever words follow.
_OF_THE_RECIPIENT = re.compile(r"5\.1\.(1|2|3|6|10)\b|5\.2\.1\b")
_NEEDS_SIGN_IN = (530, 534, 535, 538)
# Postfix objects to the sender only once it has a recipient, and Exchange only once it has the whole mail. Both then
# use codes that also refuse a single mail, so the words count too.
_OF_OUR_SET_UP = re.compile(
    r"^5\.1\.[78]\b|^5\.4\.5\b|^5\.7\.(8|57|60|64|70\d)\b|SendAsDenied|SubmissionQuota"
    r"|\b(sender|relay(ing)?|auth|(un)?authenticat\w+|client host|helo|starttls)\b",
    re.IGNORECASE,
)
_ADDRESSES_AND_HOSTS = re.compile(r"\S+@\S+|\[[^\]]*\]")


class NotSentError(Exception):
    """This mail may go through later, and others may now. The message is for the admin, and holds no secret."""


class RefusedForGoodError(NotSentError):
    """Another try would end the same way."""


class NoServerError(NotSentError):
    """No mail can be sent for now."""


def refusal(what: str, code: int, reply: bytes | str) -> NotSentError:
    """For the server's answer to a recipient or to the mail itself."""
    words = force_str(reply, errors="replace")
    if not 500 <= code < 600:
        return NotSentError(f"The mail server did not take {what} for now: {code} {words}")
    is_about_us = code in _NEEDS_SIGN_IN or _OF_OUR_SET_UP.search(_ADDRESSES_AND_HOSTS.sub("", words))
    if is_about_us and not _OF_THE_RECIPIENT.match(words):
        return NotSentError(f"The mail server does not let us send, so check the mail settings: {code} {words}")
    return RefusedForGoodError(f"The mail server refused {what} for good: {code} {words}")


def cause_of(error: BaseException) -> str:
    """The innermost cause, which libraries wrap in their own words."""
    if isinstance(error, ssl.SSLCertVerificationError):
        return (
            f"its certificate was not accepted ({error.verify_message}). "
            "If your company's own authority issued it, set RFLAB_CA_FILE."
        )
    if isinstance(error, smtplib.SMTPResponseException):
        return f"{error.smtp_code} {force_str(error.smtp_error, errors='replace')}"
    if isinstance(error, TimeoutError):
        return "it did not answer in time."
    if inner := error.__cause__ or error.__context__:
        return cause_of(inner)
    return str(error)
