"""Forgetting a remembered mapping changes how the whole lab's documents are read, so it is recorded."""

from collections.abc import Iterable

from django.db import transaction

from ...models import LabChange, RememberedMapping
from ..devices.changes import Actor
from .lab_history import note


@transaction.atomic
def forget(rows: Iterable[RememberedMapping], actor: Actor) -> None:
    for row in list(rows):
        if RememberedMapping.objects.filter(pk=row.pk).delete()[0]:
            note(actor, LabChange.Area.LAB, "Remembered mappings", "Forgot a mapping", f"Its headings were: {row}")
