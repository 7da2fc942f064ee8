from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest

from ..records.devices.search import named


class FoundByDevice(admin.ModelAdmin):
    """A search also finds the rows of each device that the device list would find."""

    # The attributes that lead from this model to its device.
    path_to_device: tuple[str, ...] = ()

    def get_search_results(
        self, request: HttpRequest, queryset: QuerySet[Any], search_term: str
    ) -> tuple[QuerySet[Any], bool]:
        found, has_repeats = super().get_search_results(request, queryset, search_term)
        if search_term.strip():
            found |= queryset.filter(named(search_term, self.path_to_device))
        return found, has_repeats
