from typing import Any, NoReturn

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from ._snapshot import Snapshot
from .device import VERDICTS
from .evaluation import Evaluation
from .permanent import PermanentRecordError


class Report(models.Model):
    """One submission of an evaluation. Once issued, its row never changes: even "superseded" is derived."""

    class State(models.TextChoices):
        IN_REVIEW = "in_review"
        RETURNED = "returned"
        WITHDRAWN = "withdrawn"
        ISSUED = "issued"

    evaluation = models.ForeignKey(Evaluation, models.PROTECT, related_name="reports")
    state = models.CharField(max_length=20, choices=State, default=State.IN_REVIEW, db_index=True)
    revision = models.PositiveIntegerField(default=1)
    replaces = models.ForeignKey("self", models.PROTECT, null=True, related_name="successors")
    reason = models.TextField(blank=True)

    snapshot: "models.JSONField[Snapshot, Snapshot]" = models.JSONField()
    verdict = models.CharField(max_length=20, choices=VERDICTS)
    device_version = models.PositiveIntegerField()
    prepared_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    prepared_by_name = models.TextField("Prepared by")
    submitted_at = models.DateTimeField(default=timezone.now)

    # Whoever returned, withdrew or issued it.
    closed_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    closed_by_name = models.TextField("Closed by", blank=True)
    closed_at = models.DateTimeField(null=True)
    comment = models.TextField(blank=True)
    self_authorised = models.BooleanField(default=False)

    number = models.CharField(max_length=120, blank=True)
    pdf = models.BinaryField(default=b"")
    sha256 = models.CharField("SHA-256", max_length=64, blank=True, db_index=True)
    software_version = models.CharField(max_length=40)

    class Meta:
        ordering = ("-id",)
        default_permissions = ("view",)
        permissions = [("issue_report", "Can review and issue reports")]
        constraints = [
            models.UniqueConstraint(fields=["number"], condition=models.Q(state="issued"), name="report_number_once"),
            models.UniqueConstraint(
                fields=["evaluation", "revision"], condition=models.Q(state="issued"), name="revision_issued_once"
            ),
            models.UniqueConstraint(
                fields=["evaluation"], condition=models.Q(state="in_review"), name="one_submission_in_review"
            ),
            models.CheckConstraint(
                condition=~models.Q(state="issued") | (~models.Q(number="") & ~models.Q(sha256="")),
                name="issued_report_is_whole",
            ),
        ]

    def __str__(self) -> str:
        return f"Report {self.number}" if self.issued else f"Submission {self.pk}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if self.pk and Report.objects.filter(pk=self.pk, state=self.State.ISSUED).exists():
            raise PermanentRecordError("An issued report cannot be changed. Issue a new revision.")
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return reverse("report", args=[self.pk])

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise PermanentRecordError("A report cannot be deleted.")

    @property
    def issued(self) -> bool:
        return self.state == self.State.ISSUED

    @property
    def in_review(self) -> bool:
        return self.state == self.State.IN_REVIEW

    def superseded_by(self) -> "Report | None":
        return self.successors.filter(state=self.State.ISSUED).defer("pdf", "snapshot").first()
