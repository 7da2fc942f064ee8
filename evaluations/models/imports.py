from django.db import models
from django.utils import timezone

from .device import Device


class FileImport(models.Model):
    """What was set aside or interpreted when a file was read. The stored inputs cannot tell it, so no edit ends it."""

    device = models.ForeignKey(Device, models.CASCADE, related_name="imports")
    # Empty for pasted text.
    file_name = models.TextField(blank=True)
    # Empty for an import of a release that kept no documents.
    sha256 = models.CharField("SHA-256", max_length=64, blank=True)
    # Such a row goes once its document is read, revised or removed.
    is_unread = models.BooleanField(default=False)
    # Those of the import itself, on a copy of the device too.
    at = models.DateTimeField(default=timezone.now)
    user_name = models.TextField()
    # These four are lists of sentences.
    set_aside = models.JSONField(default=list)
    interpreted = models.JSONField(default=list)
    dismissed = models.JSONField(default=list)
    disagreements = models.JSONField(default=list)
    # For a mode that the file called otherwise than it is stored: its radio and name, and the file's two.
    source_names = models.JSONField(default=list)

    class Meta:
        ordering = ("id",)
        default_permissions = ()

    def __str__(self) -> str:
        return self.file_name or "Pasted text"
