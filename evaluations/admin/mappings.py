from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest

from ..models import RememberedMapping
from ..reader.mapping.templates import Template
from ..records.audit.mappings import forget
from ..records.devices.changes import Actor
from .permanent import ReadOnlyAdmin


@admin.register(RememberedMapping)
class RememberedMappingAdmin(ReadOnlyAdmin):
    list_display = ("headings", "meanings", "user_name", "at")
    fields = list_display
    search_fields = ("template", "user_name")
    actions: Any = ("forget_mappings",)

    def headings(self, row: RememberedMapping) -> str:
        return str(row)

    def meanings(self, row: RememberedMapping) -> str:
        return Template.of(row.template).said or "As the headings say"

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return request.user.has_perm("evaluations.change_lab")

    @admin.action(description="Delete the selected mappings", permissions=["view"])
    def forget_mappings(self, request: HttpRequest, rows: QuerySet[RememberedMapping]) -> None:
        count = len(rows)
        forget(rows, Actor.of(request.user))
        self.message_user(request, f"Deleted {count}. Devices that were read with them stay as they are.")
