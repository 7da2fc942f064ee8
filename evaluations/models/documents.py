"""A lab's files, what each is to a device, and the source of each input."""

from django.db import models
from django.utils import timezone

from .device import Device
from .permanent import Permanent
from .report import Report


class Document(models.Model):
    """A file, kept byte for byte and once, whatever its names and devices."""

    sha256 = models.CharField("SHA-256", max_length=64, unique=True)
    size_bytes = models.PositiveBigIntegerField()
    is_pdf = models.BooleanField(default=False)
    # One that no device has is removed some days after this.
    uploaded_at = models.DateTimeField(default=timezone.now)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.sha256


class DocumentPiece(models.Model):
    """Part of a document's bytes, so that a download or a backup holds little of it at a time."""

    document = models.ForeignKey(Document, models.CASCADE, related_name="pieces")
    position = models.PositiveIntegerField()
    data = models.BinaryField()

    class Meta:
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=["document", "position"], name="document_piece_once")]

    def __str__(self) -> str:
        return f"Piece {self.position}"


class OpenedDocument(models.Model):
    """A document's cells, as one release of the reader made them with one choice of pages. It can be made again."""

    document = models.ForeignKey(Document, models.CASCADE, related_name="openings")
    key = models.CharField(max_length=64)
    at = models.DateTimeField(default=timezone.now, db_index=True)
    grids = models.BinaryField()

    class Meta:
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=["document", "key"], name="document_opened_once")]

    def __str__(self) -> str:
        return self.key


class PagePicture(models.Model):
    """Kept for a while, since a document must be loaded whole to draw one page. Backups leave these out."""

    document = models.ForeignKey(Document, models.CASCADE, related_name="pictures")
    page = models.PositiveIntegerField()
    jpeg = models.BinaryField()
    drawn_at = models.DateTimeField(default=timezone.now, db_index=True)

    class Meta:
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=["document", "page"], name="page_drawn_once")]

    def __str__(self) -> str:
        return f"Page {self.page}"


class CitedDocument(Permanent):
    """A report cites the document, which is therefore kept for good."""

    report = models.ForeignKey(Report, models.PROTECT, related_name="cited_documents")
    document = models.ForeignKey(Document, models.PROTECT, related_name="cited_by")

    class Meta:
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=["report", "document"], name="document_held_once")]

    def __str__(self) -> str:
        return f"Cited by submission {self.report_id}"


class Attachment(models.Model):
    """A document of a device."""

    class Kind(models.TextChoices):
        TEST_REPORT = "test-report", "Test report"
        DECLARATION = "declaration", "Customer's declaration"
        DATA_SHEET = "data-sheet", "Data sheet"
        GRANT = "grant", "Grant"
        OTHER = "other", "Other"

    device = models.ForeignKey(Device, models.CASCADE, related_name="attachments")
    document = models.ForeignKey(Document, models.PROTECT, related_name="attachments")
    name = models.TextField()
    kind = models.CharField(max_length=20, choices=Kind, default=Kind.OTHER)
    # What a person said of how to read it.
    mapping = models.JSONField(default=dict)
    # The earlier revision of the same document.
    revises = models.ForeignKey("self", models.SET_NULL, null=True, related_name="revisions")
    # Those of the attaching itself, on a copy of the device too.
    user_name = models.TextField()
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("id",)
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=["device", "document"], name="document_attached_once")]

    def __str__(self) -> str:
        return self.name


class Citation(models.Model):
    """Where one input's value comes from. An input with no row has no recorded source."""

    device = models.ForeignKey(Device, models.CASCADE, related_name="citations")
    # The name of the part's list, such as "channels", and the key of its row. For the device's own, empty and 0.
    part = models.CharField(max_length=20, blank=True)
    key = models.PositiveBigIntegerField()
    field = models.CharField(max_length=40)
    # As the input is stored. The citation holds for this value alone.
    value = models.TextField()

    # None for a value that was typed.
    attachment = models.ForeignKey(Attachment, models.RESTRICT, null=True, related_name="citations")
    # Its place in words, its text as printed, its cells, and for a PDF its page and its box.
    locus = models.JSONField(default=dict)
    user_name = models.TextField()
    at = models.DateTimeField(default=timezone.now)

    # Once the value is no longer the one that the customer declared: that value, and the declaration.
    declared_value = models.TextField(blank=True)
    declared_in = models.ForeignKey(Attachment, models.RESTRICT, null=True, related_name="overridden")
    declared_locus = models.JSONField(default=dict)
    # What was declared outlasts its part. This is the name that the part had, by which it is known if it comes back.
    removed_from = models.TextField(blank=True)

    class Meta:
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=["device", "part", "key", "field"], name="input_cited_once")]

    def __str__(self) -> str:
        return f"Source of {self.field}"
