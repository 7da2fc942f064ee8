"""What every page's menu needs. A template calls these only if it shows them."""

from typing import Any

from django.conf import settings
from django.http import HttpRequest

from ..models import LibraryRevision, Report
from ..records.mail import outbox
from .help import help_url


def menu(request: HttpRequest) -> dict[str, Any]:
    return {
        "count_reviews": Report.objects.filter(state=Report.State.IN_REVIEW).count,
        "library_drafts": LibraryRevision.objects.waiting(),
        "count_unsent_mail": outbox.unsent().count,
        "has_mail": outbox.is_on(),
        "help_url": help_url(request),
        "has_sso": bool(settings.SINGLE_SIGN_ON),
    }
