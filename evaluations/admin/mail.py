from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils import timezone

from ..models import Mail
from ..records.mail.outbox import is_on, send_soon
from .permanent import ReadOnlyAdmin


@admin.register(Mail)
class MailAdmin(ReadOnlyAdmin):
    list_display = ("subject", "address", "created_at", "state")
    list_filter = (("sent_at", admin.EmptyFieldListFilter),)
    search_fields = ("address", "subject")
    actions: Any = ("try_again", "give_up")

    def state(self, mail: Mail) -> str:
        if mail.sent_at or not mail.fault:
            return "Sent" if mail.sent_at else "Being sent"
        return f"Not sent, and {'to be tried again' if mail.due_at else 'given up'}. {mail.fault}"

    def has_send_permission(self, request: HttpRequest) -> bool:
        return is_on() and request.user.has_perm("evaluations.change_mail")

    @admin.action(description="Try the selected unsent mail again now", permissions=["send"])
    def try_again(self, request: HttpRequest, mails: QuerySet[Mail]) -> None:
        count = mails.filter(sent_at=None).update(due_at=timezone.now())
        send_soon()
        self.message_user(request, f"Trying {count} again. Load this page again to see how it went.")

    @admin.action(description="Discard the selected unsent mail", permissions=["send"])
    def give_up(self, request: HttpRequest, mails: QuerySet[Mail]) -> None:
        self.message_user(request, f"Discarded {mails.filter(sent_at=None).delete()[0]}.")
