import re
from functools import cached_property
from typing import Any, NoReturn, Self

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from ..rules.inputs.identifiers import COMMON_IDENTITY
from ..rules.joint import JOINED
from .device import VERDICTS, name_in
from .evaluation import Evaluation
from .permanent import Permanent, PermanentRecordError
from .snapshot import Snapshot


class Standing(models.TextChoices):
    """A report's state, or what has become of it since it was issued."""

    IN_REVIEW = "in_review", "In review"
    RETURNED = "returned"
    WITHDRAWN = "withdrawn"
    CURRENT = "issued", "Issued"
    SUPERSEDED = "superseded"
    INVALID = "invalid", "Withdrawn after issue"


class ReportQuerySet(models.QuerySet["Report"]):
    def light(self) -> Self:
        return self.defer("pdf", "snapshot")

    def standing_as(self, standing: Standing) -> Self:
        return self.with_standing().filter(models.Q(standing=standing))

    def replacing(self, report: "Report | models.OuterRef") -> Self:
        """A report's revision, and any later joint report that covers its market."""
        if isinstance(report, Report):
            covers_it = models.Q(also_covers=report.evaluation_id, pk__gt=report.pk)
        else:
            covers_it = models.Q(also_covers=models.OuterRef("evaluation"), pk__gt=report)
        # Asked for the issued ones, SQLite goes through all of them by the state's index, for each report of a list.
        unissued = [state for state in Report.State if state != Report.State.ISSUED]
        return self.filter(models.Q(replaces=report) | covers_it).exclude(state__in=unissued)

    def with_standing(self) -> Self:
        return self.annotate(
            standing=models.Case(
                models.When(withdrawal__isnull=False, then=models.Value(Standing.INVALID.value)),
                models.When(
                    models.Exists(Report.objects.replacing(models.OuterRef("pk"))),
                    then=models.Value(Standing.SUPERSEDED.value),
                ),
                default="state",
            )
        )


class Report(models.Model):
    """One submission of an evaluation. Once issued, its row never changes: its standing is derived."""

    class State(models.TextChoices):
        IN_REVIEW = "in_review"
        RETURNED = "returned"
        WITHDRAWN = "withdrawn"
        ISSUED = "issued"

    evaluation = models.ForeignKey(Evaluation, models.PROTECT, related_name="reports")
    # The other market of a joint report, which then has none of its own.
    also_covers = models.ForeignKey(Evaluation, models.PROTECT, null=True, editable=False, related_name="joint_reports")
    state = models.CharField(max_length=20, choices=State, default=State.IN_REVIEW, db_index=True)
    revision = models.PositiveIntegerField(default=1)
    replaces = models.ForeignKey("self", models.PROTECT, null=True, related_name="successors")
    reason = models.TextField(blank=True)

    snapshot: "models.JSONField[Snapshot, Snapshot]" = models.JSONField()
    # The device's identifiers and names as the snapshot has them, for lists, which load no snapshot.
    identity: "models.JSONField[dict[str, str], dict[str, str]]" = models.JSONField(default=dict, editable=False)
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

    objects = ReportQuerySet.as_manager()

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

    @property
    def market_name(self) -> str:
        name = self.evaluation.place.name
        return f"{name} and {JOINED[self.evaluation.market].name}" if self.also_covers_id else name

    @property
    def numbered_revision(self) -> str:
        """The "Rev. 1" of a number that has one. `revision` counts the first issue too, so it would disagree."""
        found = re.search(r"(?<= )Rev\. [0-9]+$", self.number)
        return found[0] if found else ""

    @property
    def device_name(self) -> str:
        """What the device was called when it was submitted, which is the same for all of its markets."""
        return name_in(self.identity, self.evaluation.device_id)

    @property
    def identifier(self) -> str:
        """What stands on each of its pages: the FCC ID, the IC number or the model."""
        return self.identity.get(self.evaluation.place.identifiers[0].field) or self.device_name

    @property
    def printed(self) -> dict[str, str]:
        """By field, its market's identifiers, the product, the model and the applicant."""
        names = (*(identifier.field for identifier in self.evaluation.place.identifiers), *COMMON_IDENTITY)
        return {name: self.identity.get(name, "") for name in names}

    @property
    def former_names(self) -> dict[str, str]:
        """What it prints and the device no longer has."""
        now = self.evaluation.device.identity
        return {name: text for name, text in self.printed.items() if text and text != now[name]}

    def superseded_by(self) -> "Report | None":
        return Report.objects.replacing(self).light().order_by("pk").first()

    @cached_property
    def parted_by(self) -> "Report | None":
        """The covered market's own later report, since which a joint one stands for its first market alone."""
        if not (self.issued and self.also_covers_id):
            return None
        later = Report.objects.filter(evaluation=self.also_covers_id, state=self.State.ISSUED, pk__gt=self.pk)
        return later.select_related("evaluation").light().defer("evaluation__summary").order_by("pk").first()

    @cached_property
    def standing(self) -> str:
        """A `Standing`. `with_standing` fills it in for a whole list at once."""
        return Report.objects.with_standing().only("pk").get(pk=self.pk).standing

    @property
    def standing_label(self) -> str:
        return Standing(self.standing).label

    @property
    def device_changed(self) -> bool:
        """Whether this market's inputs were changed after they were submitted."""
        return self.device_version < self.evaluation.changed_in_version


class Withdrawal(Permanent):
    """The lab no longer stands behind an issued report."""

    report = models.OneToOneField(Report, models.PROTECT, related_name="withdrawal")
    at = models.DateTimeField(default=timezone.now)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    user_name = models.TextField()
    reason = models.TextField()

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return f"Withdrawn by {self.user_name}"
