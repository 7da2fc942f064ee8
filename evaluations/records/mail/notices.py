"""Who is told of what by mail, and in which words. Nobody is told of what they did themselves."""

from collections.abc import Sequence
from datetime import timedelta

from django.conf import settings
from django.contrib.auth.models import User
from django.urls import reverse
from django.utils import timezone

from ...models import Mail, Query, Report
from .outbox import is_on, queue

_VERBS = {Report.State.ISSUED: "issued", Report.State.RETURNED: "returned", Report.State.WITHDRAWN: "withdrew"}
_BETWEEN_RESETS = timedelta(minutes=5)


def _to_be_told(issuers: Sequence[User], submitter: User) -> list[User]:
    """An admin with no role is told only where no reviewer can be."""
    others = [user for user in issuers if user != submitter and user.email]
    return [user for user in others if not user.is_superuser or user.groups.all()] or others


def tell_reviewers(report: Report, issuers: Sequence[User], returned: Report | None = None) -> None:
    """`issuers` are those who may issue it, and `returned` is the submission that was last sent back."""
    if not is_on() or report.prepared_by is None:
        return
    lines = [
        f"{report.prepared_by_name} submitted the {report.market_name} evaluation of {report.identifier} "
        f"for review. Its verdict is {report.get_verdict_display()}."
    ]
    if returned:
        lines.append(f"{returned.closed_by_name} had returned it: {returned.comment}")
    lines.append(settings.SITE_URL + reverse("together", args=[report.evaluation.device_id]))
    queue(_to_be_told(issuers, report.prepared_by), f"Waiting for review: {report.device_name}", "\n".join(lines))


def tell_author(report: Report, user: User | None, name: str, state: Report.State, comment: str) -> None:
    """`state` is what the person made of the report."""
    if not is_on() or report.prepared_by in (None, user):
        return
    assert report.prepared_by
    market = report.market_name
    what = f"{market} report {report.number}" if report.number else f"your {market} submission"
    news = f"{name} {_VERBS[state]} {what} of {report.identifier}."
    lines = [news, comment, settings.SITE_URL + report.get_absolute_url()]
    queue([report.prepared_by], f"{state.label}: {report.device_name}", "\n".join(filter(None, lines)))


def tell_of_query(query: Query) -> None:
    """Those who prepared and issued the report are told."""
    if not is_on():
        return
    report = query.report
    signers = [user for user in dict.fromkeys((report.prepared_by, report.closed_by)) if user and user != query.user]
    news = f"{query.user_name} recorded the {query} on {report.market_name} report {report.number}."
    lines = [news, query.text, settings.SITE_URL + query.get_absolute_url()]
    queue(signers, f"Query: {report.device_name}", "\n".join(filter(None, lines)))


def invite(user: User, inviter: str) -> None:
    text = (
        f"{inviter} made an account for you in RF Exposure Lab. Your username is {user.username}.\n"
        "Choose your password with this link, which works once and for three days."
    )
    queue([user], "Your account in RF Exposure Lab", text, sets_password=True)


def offer_reset(address: str) -> None:
    """Not for an account with no password, which signs in elsewhere or was given none on purpose."""
    subject = "Reset your password in RF Exposure Lab"
    recent = Mail.objects.filter(subject=subject, created_at__gt=timezone.now() - _BETWEEN_RESETS)
    for user in User.objects.filter(email__iexact=address):
        if user.has_usable_password() and not recent.filter(password_of=user).exists():
            text = (
                f"Someone asked to reset the password of {user.username}. If that was not you, ignore this mail.\n"
                "Choose a new password with this link, which works once and for three days."
            )
            queue([user], subject, text, sets_password=True)
