"""Jobs from before this installation, each on its way to being a device."""

from django.conf import settings
from django.db import models
from django.utils import timezone

from .device import Device
from .documents import Document


class OldJob(models.Model):
    class State(models.TextChoices):
        WAITING = "waiting", "Waiting"
        LOADED = "loaded", "Loaded"
        NEEDS_ANSWER = "needs-answer", "Needs an answer"
        UNREADABLE = "unreadable", "Could not be read"
        # It seems to be a later state of a job that has its device.
        CHANGED = "changed", "Changed since it was loaded"
        # A later state of it came before it had a device.
        REPLACED = "replaced", "Replaced"

    # That of its subfolder or its file; and that of the zip or the folder which held it.
    name = models.TextField()
    source = models.TextField()
    # Of its files' hashes, whatever their names.
    digest = models.CharField(max_length=64, unique=True)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    may_copy = models.BooleanField(default=False)
    # The first state of the same job.
    first = models.ForeignKey("self", models.PROTECT, null=True, related_name="+")

    state = models.CharField(max_length=20, choices=State, default=State.WAITING, db_index=True)
    # Counted before each reading, so that one which ends its process counts too.
    tries = models.PositiveIntegerField(default=0)
    # For a changed job, that of its earlier state.
    device = models.ForeignKey(Device, models.PROTECT, null=True, related_name="old_jobs")
    # What was read, or how it differs from its earlier state.
    summary = models.TextField(blank=True)
    # These are lists of sentences. The faults are those of its exhibits, until its device has them.
    questions = models.JSONField(default=list)
    faults = models.JSONField(default=list)

    class Meta:
        ordering = ("id",)
        default_permissions = ()

    def __str__(self) -> str:
        return self.name

    @property
    def is_open(self) -> bool:
        """Whether a person can take it to the import page."""
        return self.state in (self.State.NEEDS_ANSWER, self.State.UNREADABLE, self.State.CHANGED)


class OldJobFile(models.Model):
    job = models.ForeignKey(OldJob, models.CASCADE, related_name="files")
    name = models.TextField()
    # Empty for one that could not be kept.
    sha256 = models.CharField("SHA-256", max_length=64, blank=True, db_index=True)
    # The job holds it until its device does.
    document = models.ForeignKey(Document, models.PROTECT, null=True, related_name="old_job_files")
    # Whether it is a PDF that is flagged "no copying".
    no_copying = models.BooleanField(default=False)
    why_unread = models.TextField(blank=True)
    # Whether that is a fault of the file. A photograph is unread, and has none.
    is_bad = models.BooleanField(default=False)

    class Meta:
        ordering = ("id",)
        default_permissions = ()

    def __str__(self) -> str:
        return self.name
