from typing import Any, NoReturn

from django.conf import settings
from django.db import models
from django.utils import timezone

from .device import Device
from .permanent import PermanentRecordError


class Change(models.Model):
    """One save, or one step of a review, in words. It holds text, so it outlives what it speaks of."""

    device = models.ForeignKey(Device, models.PROTECT, related_name="changes")
    at = models.DateTimeField(default=timezone.now)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    user_name = models.TextField()
    action = models.TextField()
    lines = models.JSONField(default=list)
    # What an import found in the file, and cannot find again from the stored inputs.
    notes = models.JSONField(default=list)
    # The version of the device that a save made; none for a step of a review.
    version = models.PositiveIntegerField(null=True)
    # False for archiving, which is no work on the evaluation.
    edits_inputs = models.BooleanField(default=False)

    class Meta:
        ordering = ("-id",)
        default_permissions = ("view",)
        verbose_name = "history entry"
        verbose_name_plural = "history"

    def __str__(self) -> str:
        return f"{self.action} by {self.user_name}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if self.pk:
            raise PermanentRecordError("History cannot be edited.")
        super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise PermanentRecordError("History cannot be deleted.")
