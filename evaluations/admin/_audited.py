from collections.abc import Callable
from typing import Any

from django.contrib import admin
from django.http import HttpRequest, HttpResponse

from ..records._lab_history import recorded
from ..records.changes import Actor


def audited(view: Callable[..., Any], request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
    if request.method != "POST":
        return view(request, *args, **kwargs)
    with recorded(Actor.of(request.user)):
        return view(request, *args, **kwargs)


class AuditedAdmin(admin.ModelAdmin):
    """Whatever its forms and actions change goes into the audit trail."""

    def changeform_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        return audited(super().changeform_view, request, *args, **kwargs)

    def delete_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        return audited(super().delete_view, request, *args, **kwargs)

    def changelist_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        return audited(super().changelist_view, request, *args, **kwargs)
