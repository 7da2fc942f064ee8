from django.conf import settings
from django.db import models
from django.utils import timezone

from .device import Device
from .permanent import Permanent


class Change(Permanent):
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


class LabChange(Permanent):
    """One change to a user, a role, the lab's details, a confirmed value or the library. It is all text."""

    class Area(models.TextChoices):
        USER = "user", "Users"
        ROLE = "role", "Roles"
        LAB = "lab", "Lab details"
        CONFIRMATION = "confirmation", "Confirmed values"
        LIBRARY = "library", "Library"

    at = models.DateTimeField(default=timezone.now)
    user_name = models.TextField()
    area = models.CharField(max_length=20, choices=Area)
    subject = models.TextField()
    action = models.TextField()
    lines = models.JSONField(default=list)
    # The subject's key and its values afterwards, with which the next change is compared. None for a mere event.
    subject_key = models.BigIntegerField(null=True)
    values = models.JSONField(default=dict)

    class Meta:
        ordering = ("-id",)
        default_permissions = ()
        permissions = [("view_audit_trail", "Can read and export the audit trail")]

    def __str__(self) -> str:
        return f"{self.action} by {self.user_name}"
