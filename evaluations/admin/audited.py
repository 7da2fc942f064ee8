from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib import admin
from django.http import HttpRequest, HttpResponse

from ..records.audit.lab_history import fingerprint, recorded
from ..records.devices.changes import Actor

_SEEN = "seen_values"


def _refusing_stale(form: Any, now: str) -> Any:
    class Fresh(form):
        seen_values = forms.CharField(widget=forms.HiddenInput, required=False, initial=now)

        def clean(self) -> Any:
            if self.cleaned_data.get(_SEEN) not in ("", now):
                raise forms.ValidationError(
                    "Someone changed this after you opened it. Nothing was saved. "
                    "Open it again in another tab, and carry your changes over."
                )
            return super().clean()

    return Fresh


def audited(view: Callable[..., Any], request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
    if request.method != "POST":
        return view(request, *args, **kwargs)
    with recorded(Actor.of(request.user)):
        return view(request, *args, **kwargs)


class AuditedAdmin(admin.ModelAdmin):
    """Whatever its forms and actions change goes into the audit trail, and a stale form is refused."""

    area: str

    def get_form(self, request: HttpRequest, obj: Any = None, change: bool = False, **kwargs: Any) -> Any:
        if kwargs.get("fields"):
            kwargs["fields"] = [name for name in kwargs["fields"] if name != _SEEN]
        form = super().get_form(request, obj, change=change, **kwargs)
        return _refusing_stale(form, fingerprint(self.area, obj.pk)) if change else form

    def get_fieldsets(self, request: HttpRequest, obj: Any = None) -> Any:
        fieldsets = super().get_fieldsets(request, obj)
        if obj is None or not self.has_change_permission(request, obj):
            return fieldsets
        return [*fieldsets, (None, {"fields": (_SEEN,), "classes": ("hidden",)})]

    def changeform_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        return audited(super().changeform_view, request, *args, **kwargs)

    def delete_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        return audited(super().delete_view, request, *args, **kwargs)

    def changelist_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        return audited(super().changelist_view, request, *args, **kwargs)
