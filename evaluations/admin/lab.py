import base64
from functools import partial
from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.html import escape, format_html

from ..forms.entered_table import EnteredTableForm
from ..forms.lab import LabForm
from ..forms.manual_wording import WORDING_FIELDS, WORDING_HELP
from ..models import Confirmation, EnteredTable, Lab, LabChange
from ..records.beforehand import restarting_for_work
from ..records.devices.changes import Actor
from ..records.devices.checked_values import VALUES
from ..records.reports.numbering import doubt_on_numbers
from ..rules.entered_table import TABLE_12
from .audited import AuditedAdmin
from .permanent import NoAdding, NoDeleting

_MANUAL = "The statement for the user manual"


@admin.register(Lab)
class LabAdmin(NoAdding, NoDeleting, AuditedAdmin):
    area = LabChange.Area.LAB
    form = LabForm
    readonly_fields = ("current_logo", "current_template", "own_wording")
    fieldsets = (
        (
            "On the exhibit",
            {"fields": ("name", "address", "accreditation", "current_logo", "logo", "remove_logo", "paper")},
        ),
        ("The lab's own words", {"fields": ("decision_rule", "statements")}),
        (_MANUAL, {"fields": tuple(WORDING_FIELDS), "classes": ("collapse",), "description": WORDING_HELP}),
        ("Word files", {"fields": ("current_template", "template", "remove_template")}),
        ("Issuing", {"fields": ("number_pattern", "next_number", "keep_number", "allow_self_issue", "require_ticks")}),
    )

    def get_fieldsets(self, request: HttpRequest, obj: Any = None) -> Any:
        fieldsets = super().get_fieldsets(request, obj)
        if not self.has_change_permission(request, obj):
            # The boxes are the form's alone, so they would be shown empty.
            fieldsets = [(name, {"fields": ("own_wording",)} if name == _MANUAL else rest) for name, rest in fieldsets]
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

    def own_wording(self, lab: Lab) -> str:
        texts = {version.label: lab.manual_wording.get(version.key) for version in WORDING_FIELDS.values()}
        return "\n\n".join(f"{label}:\n{text}" for label, text in texts.items() if text) or "None"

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


class CheckedAdmin(AuditedAdmin):
    area = LabChange.Area.CONFIRMATION
    readonly_fields = ("where_used",)

    def get_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        return (*super().get_fields(request, obj), *(["where_used"] if obj else []))

    def where_used(self, confirmation: Confirmation) -> str:
        if confirmation.key not in VALUES:
            return ""
        return format_html('<a href="{}">Devices and reports</a>', reverse("used_value", args=[confirmation.key]))

    def get_changeform_initial_data(self, request: HttpRequest) -> dict[str, Any]:
        return {"checked_by": Actor.of(request.user).name}

    def save_model(self, request: HttpRequest, obj: Confirmation, form: Any, change: bool) -> None:
        obj.recorded_by = Actor.of(request.user).name
        super().save_model(request, obj, form, change)


@admin.register(Confirmation)
class ConfirmationAdmin(CheckedAdmin):
    fields = ("key", "document", "checked_by", "checked_on")
    list_display = (*fields, "recorded_by", "where_used")
    search_fields = ("key", "document", "checked_by")

    def get_queryset(self, request: HttpRequest) -> QuerySet[Confirmation]:
        return super().get_queryset(request).exclude(key=TABLE_12)

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False


@admin.register(EnteredTable)
class EnteredTableAdmin(CheckedAdmin):
    """There is one table or none, so its list leads to its form. It is for whoever may change the lab's details."""

    form = EnteredTableForm
    fields = ("figures", "document", "checked_by", "checked_on")

    def get_queryset(self, request: HttpRequest) -> QuerySet[EnteredTable]:
        return super().get_queryset(request).filter(key=TABLE_12)

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return request.user.has_perm("evaluations.change_lab")

    def has_add_permission(self, request: HttpRequest) -> bool:
        return self.has_change_permission(request)

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self.has_change_permission(request)

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self.has_change_permission(request)

    def render_change_form(self, request: HttpRequest, context: dict[str, Any], *args: Any, **kwargs: Any) -> Any:
        context["show_save_and_add_another"] = False
        return super().render_change_form(request, context, *args, **kwargs)

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        if table := self.get_queryset(request).first():
            return redirect("admin:evaluations_enteredtable_change", table.pk)
        return redirect("admin:evaluations_enteredtable_add")

    def add_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if request.method == "GET" and self.get_queryset(request).exists():
            return self.changelist_view(request)
        return super().add_view(request, *args, **kwargs)
