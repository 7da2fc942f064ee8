"""What a certification body asked about an issued report, and what the lab answered. No row ever changes."""

from typing import Self

from django.conf import settings
from django.db import models
from django.db.models.functions import Coalesce
from django.utils import timezone

from .documents import Document
from .permanent import Permanent
from .report import Report


class QueryStanding(models.TextChoices):
    OPEN = "open"
    AWAITS_REVISION = "awaits_revision", "Open, awaiting a revision"
    IN_REVIEW = "in_review", "Open, with its revision in review"
    ANSWERED = "answered"


class Letter(Permanent):
    # When it was sent, which may be before it was recorded.
    dated = models.DateField()
    text = models.TextField(blank=True)
    # The report holds it as it does a document that it cites.
    document = models.ForeignKey(Document, models.PROTECT, null=True, related_name="+")
    document_name = models.TextField(blank=True)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    user_name = models.TextField()
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        abstract = True


class QueryQuerySet(models.QuerySet["Query"]):
    def with_standing(self) -> Self:
        """The last reply decides. A revision answers only once it is issued, and not if it is withdrawn."""
        stands = models.Q(revision__state=Report.State.ISSUED, revision__withdrawal=None)
        standing = models.Case(
            models.When(models.Q(kind=Reply.Kind.REPLY) | stands, then=models.Value(QueryStanding.ANSWERED.value)),
            models.When(revision__state=Report.State.IN_REVIEW, then=models.Value(QueryStanding.IN_REVIEW.value)),
            default=models.Value(QueryStanding.AWAITS_REVISION.value),
        )
        replies = Reply.objects.filter(query=models.OuterRef("pk")).exclude(kind=Reply.Kind.NOTE).order_by("-id")
        last = models.Subquery(replies.annotate(standing=standing).values("standing")[:1])
        return self.annotate(standing=Coalesce(last, models.Value(QueryStanding.OPEN.value)))

    def still_open(self) -> Self:
        return self.with_standing().exclude(models.Q(standing=QueryStanding.ANSWERED))


class Query(Letter):
    report = models.ForeignKey(Report, models.PROTECT, related_name="queries")
    asked_by = models.TextField()
    # The body's own.
    reference = models.TextField(blank=True)

    objects = QueryQuerySet.as_manager()
    # A `QueryStanding`, which `with_standing` fills in.
    standing: str

    class Meta:
        ordering = ("id",)
        default_permissions = ()

    def __str__(self) -> str:
        return " ".join(filter(None, ("query", self.reference, "from", self.asked_by)))

    def get_absolute_url(self) -> str:
        return f"{self.report.get_absolute_url()}#query-{self.pk}"

    @property
    def standing_label(self) -> str:
        return QueryStanding(self.standing).label

    @property
    def is_open(self) -> bool:
        return self.standing != QueryStanding.ANSWERED


class Reply(Letter):
    class Kind(models.TextChoices):
        REPLY = "reply", "Reply"
        REVISION = "revision", "Answer with a revision"
        # It leaves the query open or answered.
        NOTE = "note", "Correction or note"

    query = models.ForeignKey(Query, models.PROTECT, related_name="replies")
    kind = models.CharField(max_length=20, choices=Kind)
    # The submission that answers the query. None while that is still to come.
    revision = models.ForeignKey(Report, models.PROTECT, null=True, related_name="answers")

    class Meta:
        ordering = ("id",)
        default_permissions = ()
        constraints = [
            models.CheckConstraint(
                condition=models.Q(revision=None) | models.Q(kind="revision"), name="only_a_revision_names_one"
            )
        ]

    def __str__(self) -> str:
        return f"{self.get_kind_display()} by {self.user_name}"
