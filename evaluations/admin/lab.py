import base64
from functools import partial
from typing import Any

from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.html import escape, format_html

from ..forms.lab import LabForm
from ..models import Confirmation, Lab, LabChange
from ..records.beforehand import restarting_for_work
from ..records.devices.changes import Actor
from ..records.reports.numbering import doubt_on_numbers
from .audited import AuditedAdmin
from .permanent import NoAdding, NoDeleting


@admin.register(Lab)
class LabAdmin(NoAdding, NoDeleting, AuditedAdmin):
    area = LabChange.Area.LAB
    form = LabForm
    readonly_fields = ("current_logo", "current_template")
    fieldsets = (
        (
            "On the exhibit",
            {"fields": ("name", "address", "accreditation", "current_logo", "logo", "remove_logo", "paper")},
        ),
        ("The lab's own words", {"fields": ("decision_rule", "statements")}),
        ("Word files", {"fields": ("current_template", "template", "remove_template")}),
        ("Issuing", {"fields": ("number_pattern", "next_number", "allow_self_issue", "require_ticks")}),
    )

    def get_fieldsets(self, request: HttpRequest, obj: Any = None) -> Any:
        fieldsets = super().get_fieldsets(request, obj)
        if obj is None or obj.restored_to is None:
            return fieldsets
        checking = {"fields": ("number_checked",), "description": escape(doubt_on_numbers(obj))}
        return (*fieldsets, ("After the restore", checking))

    def current_logo(self, lab: Lab) -> str:
        if not lab.logo_png:
            return "None"
        return format_html(
            '<img src="data:image/png;base64,{}" alt="The logo" height="60">', base64.b64encode(lab.logo_png).decode()
        )

    def current_template(self, lab: Lab) -> str:
        return f"The lab's own, of {len(lab.word_template) // 1024} kB" if lab.word_template else "None"

    def formfield_for_dbfield(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        return super().formfield_for_dbfield(
            db_field, request, show_hidden_initial=db_field.name == "next_number", **kwargs
        )

    def save_model(self, request: HttpRequest, obj: Lab, form: Any, change: bool) -> None:
        if "next_number" in form.changed_data or form.cleaned_data.get("number_checked"):
            obj.restored_to = None
        # Reports may have been issued while the form was open.
        if "next_number" in form.changed_data:
            obj.open_numbers = []
        else:
            obj.next_number = Lab.objects.select_for_update().get().next_number
        super().save_model(request, obj, form, change)

    def changeform_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        return restarting_for_work(partial(super().changeform_view, request, *args, **kwargs))

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return redirect("admin:evaluations_lab_change", 1)


@admin.register(Confirmation)
class ConfirmationAdmin(AuditedAdmin):
    area = LabChange.Area.CONFIRMATION
    list_display = ("key", "document", "checked_by", "checked_on", "recorded_by")
    search_fields = ("key", "document", "checked_by")

    def get_changeform_initial_data(self, request: HttpRequest) -> dict[str, Any]:
        return {"checked_by": Actor.of(request.user).name}

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def save_model(self, request: HttpRequest, obj: Confirmation, form: Any, change: bool) -> None:
        obj.recorded_by = Actor.of(request.user).name
        super().save_model(request, obj, form, change)
