"""The audit trail: the history of the devices and of the lab's settings, as one list with the newest first."""

import heapq
import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any, NamedTuple

from django.db.models import Q, QuerySet, Value

from ...models import Change, Device, LabChange
from ..devices.search import named
from .lab_history import signed

DEVICES = "device"
AREAS = [(DEVICES, "Devices and reports"), *LabChange.Area.choices]
_MOST_SEARCH_WORDS = 10


class Entry(NamedTuple):
    at: datetime
    user_name: str
    area: str
    subject: str
    action: str
    lines: list[str]
    device: Device | None = None


def _entry(row: Change | LabChange) -> Entry:
    if isinstance(row, LabChange):
        return Entry(row.at, row.user_name, row.get_area_display(), row.subject, row.action, row.lines)
    lines = [*row.lines, *(note["message"] for note in row.notes)]
    subject = f"{row.device} (device {row.device_id})"
    return Entry(row.at, signed(row.user_name, row.user), AREAS[0][1], subject, row.action, lines, row.device)


@dataclass(frozen=True)
class Trail:
    area: str = ""
    person: str = ""
    search: str = ""
    since: date | None = None
    until: date | None = None

    def _rows(self) -> tuple[QuerySet[Change], QuerySet[LabChange]]:
        both = Q()
        if self.since:
            both &= Q(at__date__gte=self.since)
        if self.until:
            both &= Q(at__date__lte=self.until)
        devices, settings = Change.objects.filter(both), LabChange.objects.filter(both)
        if self.person:
            by_name = Q(user_name__icontains=self.person)
            devices = devices.filter(by_name | Q(user__username__icontains=self.person))
            settings = settings.filter(by_name)
        for word in self.search.split()[:_MOST_SEARCH_WORDS]:
            # SQLite keeps the lines as JSON text, with every letter beyond ASCII escaped.
            escaped = json.dumps(word)[1:-1]
            said = Q(action__icontains=word) | Q(lines__icontains=word) | Q(lines__icontains=escaped)
            devices = devices.filter(said | named(word, ["device"]))
            settings = settings.filter(said | Q(subject__icontains=word))
        if self.area:
            return devices if self.area == DEVICES else devices.none(), settings.filter(area=self.area)
        return devices, settings

    def keys(self) -> QuerySet[Any]:
        """For paging. `entries_at` reads a slice of these."""
        devices, settings = (
            rows.order_by().annotate(of_device=Value(rows.model is Change)).values_list("at", "id", "of_device")
            for rows in self._rows()
        )
        return devices.union(settings, all=True).order_by("-at", "-id")

    def __iter__(self) -> Iterator[Entry]:
        devices, settings = self._rows()
        streams = (
            rows.order_by("-at", "-id").iterator(200) for rows in (devices.select_related("device", "user"), settings)
        )
        return heapq.merge(*(map(_entry, each) for each in streams), key=lambda entry: entry.at, reverse=True)


def entries_at(keys: Iterable[tuple[datetime, int, bool]]) -> list[Entry]:
    keys = list(keys)
    devices = Change.objects.select_related("device", "user").in_bulk([key for _, key, of_device in keys if of_device])
    settings = LabChange.objects.in_bulk([key for _, key, of_device in keys if not of_device])
    return [_entry(devices[key] if of_device else settings[key]) for _, key, of_device in keys]
