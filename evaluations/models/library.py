"""The lab's modules and antennas. Change them only through `records.library`."""

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from .documents import Attachment, Document


class LibraryItem(models.Model):
    """A module or an antenna. What it is stands in its revisions."""

    class Kind(models.TextChoices):
        MODULE = "module", "Module"
        ANTENNA = "antenna", "Antenna"

    kind = models.CharField(max_length=10, choices=Kind)
    # These four repeat its last checked revision, or its draft until one is checked, so that a list loads no content.
    name = models.TextField()
    fcc_id = models.TextField(blank=True)
    ised_number = models.TextField(blank=True)
    searched = models.TextField(blank=True)
    # A retired item is added to no more hosts.
    is_retired = models.BooleanField(default=False)
    retired_why = models.TextField(blank=True)

    class Meta:
        ordering = ("name", "id")
        default_permissions = ()

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("library_item", args=[self.pk])


class RevisionQuerySet(models.QuerySet["LibraryRevision"]):
    def checked(self) -> "RevisionQuerySet":
        return self.filter(state=LibraryRevision.State.CHECKED)

    def waiting(self) -> "RevisionQuerySet":
        drafts = self.filter(state=LibraryRevision.State.DRAFT, item__is_retired=False)
        return drafts.select_related("item").defer("content").order_by("id")

    def addable(self) -> "RevisionQuerySet":
        """The last checked revision of each item that is not retired."""
        later = LibraryRevision.objects.checked().filter(
            item=models.OuterRef("item"), number__gt=models.OuterRef("number")
        )
        return self.checked().filter(~models.Exists(later), item__is_retired=False)


class LibraryRevision(models.Model):
    """Once it is checked, triggers refuse any change to it."""

    class State(models.TextChoices):
        DRAFT = "draft", "Waits for a check"
        RETURNED = "returned", "Returned"
        CHECKED = "checked", "Checked"

    item = models.ForeignKey(LibraryItem, models.PROTECT, related_name="revisions")
    number = models.PositiveIntegerField()
    state = models.CharField(max_length=10, choices=State, default=State.DRAFT)
    # Counts the saves of a draft, so that nobody checks or overwrites what they have not seen.
    version = models.PositiveIntegerField(default=1)
    # Read only by `records.library.contents`.
    content = models.JSONField(default=dict)
    # Why it follows the revision before it.
    reason = models.TextField(blank=True)

    prepared_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    prepared_by_name = models.TextField()
    prepared_at = models.DateTimeField(default=timezone.now)
    # The keys of all users whose work it holds.
    authors = models.JSONField(default=list)
    returned_why = models.TextField(blank=True)
    checked_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    checked_by_name = models.TextField(blank=True)
    checked_at = models.DateTimeField(null=True)
    # One of its authors checked it, as the lab allowed.
    is_own_work = models.BooleanField(default=False)

    objects = RevisionQuerySet.as_manager()

    class Meta:
        ordering = ("item_id", "-number")
        default_permissions = ()
        constraints = [
            models.UniqueConstraint(fields=["item", "number"], name="revision_numbered_once"),
            models.UniqueConstraint(fields=["item"], condition=~models.Q(state="checked"), name="one_draft_of_an_item"),
        ]

    def __str__(self) -> str:
        return f"{self.name}, revision {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("library_revision", args=[self.item_id, self.number])

    @property
    def name(self) -> str:
        """The item's name as this revision has it."""
        return str(self.content.get("name", ""))

    @property
    def is_checked(self) -> bool:
        return self.state == self.State.CHECKED


class LibraryDocument(models.Model):
    """A document of a revision. That of a checked one is kept for good."""

    revision = models.ForeignKey(LibraryRevision, models.CASCADE, related_name="documents")
    document = models.ForeignKey(Document, models.PROTECT, related_name="in_library")
    name = models.TextField()
    kind = models.CharField(max_length=20, choices=Attachment.Kind, default=Attachment.Kind.OTHER)
    mapping = models.JSONField(default=dict)
    user_name = models.TextField()
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("id",)
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=["revision", "document"], name="document_of_revision_once")]

    def __str__(self) -> str:
        return self.name
