"""Who can issue a submission, and what its submitter must know if it would wait unseen."""

from collections import defaultdict
from collections.abc import Sequence

from django.contrib.auth.models import User

from ...models import Lab, Report
from ..mail.outbox import is_on as mail_is_on
from .authorship import own_workers

_NOBODY = (
    "Nobody can issue {what}: every reviewer has worked on it, or the lab has none. "
    "Ask an admin to make someone else a reviewer, or to allow issuing one's own work under the lab's details."
)
_NO_ADDRESS = "No mail was sent about {what}, since nobody who can issue it has an address. Tell {names} yourself."


def issuers_of(report: Report) -> list[User]:
    able = User.objects.with_perm("evaluations.issue_report", backend="django.contrib.auth.backends.ModelBackend")
    if not Lab.objects.values_list("allow_self_issue", flat=True).get():
        able = able.exclude(pk__in=own_workers(report))
    return list(able.order_by("pk").prefetch_related("groups"))


def warnings_for_submitter(reports: Sequence[Report]) -> list[str]:
    markets = defaultdict(list)
    for report in reports:
        issuers = issuers_of(report)
        if not issuers:
            markets[_NOBODY, ""].append(report.evaluation.place.name)
        elif mail_is_on() and not any(user.email or user == report.prepared_by for user in issuers):
            names = " or ".join(user.get_full_name() or user.get_username() for user in issuers)
            markets[_NO_ADDRESS, names].append(report.evaluation.place.name)
    return [
        sentence.format(what=f"the submission for {', '.join(own)}", names=names)
        for (sentence, names), own in markets.items()
    ]
