"""Reports and history can be read in the admin, and nothing more."""

from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest

from ..models import Change, Report
from .searching import FoundByDevice


class NoAdding:
    def has_add_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False


class NoDeleting:
    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False


class ReadOnlyAdmin(NoAdding, NoDeleting, admin.ModelAdmin):
    actions = None
    show_full_result_count = False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False


@admin.register(Report)
class ReportAdmin(FoundByDevice, ReadOnlyAdmin):
    path_to_device = ("evaluation", "device")
    list_display = ("__str__", "prints", "evaluation", "revision", "stands", "verdict", "closed_at")
    list_filter = ("state",)
    search_fields = ("number", "sha256", "evaluation__device__fcc_id")
    exclude = ("snapshot", "prepared_by", "closed_by")
    readonly_fields = ("prints", "stands")

    def get_queryset(self, request: HttpRequest) -> QuerySet[Report]:
        return Report.objects.select_related("evaluation__device").light().defer("evaluation__summary").with_standing()

    @admin.display(description="Prints")
    def prints(self, report: Report) -> str:
        return ", ".join(filter(None, report.printed.values()))

    @admin.display(description="Standing")
    def stands(self, report: Report) -> str:
        return report.standing_label


@admin.register(Change)
class ChangeAdmin(FoundByDevice, ReadOnlyAdmin):
    path_to_device = ("device",)
    list_display = ("at", "device", "user_name", "action")
    list_select_related = ("device",)
    search_fields = ("device__fcc_id", "user_name", "action")
    fields = ("device", "at", "user_name", "action", "what")

    def what(self, change: Change) -> str:
        return "\n".join(change.lines)
