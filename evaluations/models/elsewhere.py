"""A report that was issued elsewhere. It is no `Report`: it takes none of our numbers, and is never reviewed here."""

from typing import Any, NoReturn

from django.db import models
from django.template.defaultfilters import pluralize
from django.urls import reverse
from django.utils import timezone

from ..rules.registry import RULE_SETS
from .device import Device
from .documents import Attachment, Document
from .permanent import PermanentRecordError

# By the values of `checking.kept.Conclusion`.
_OF_THE_VERDICT = {
    "turns": "Its verdict turns",
    "doubted": "Its verdict is in doubt",
    "holds": "Its verdict holds in what was checked",
    "not-compared": "Its verdict could not be compared with ours",
}


class ReportElsewhereQuerySet(models.QuerySet["ReportElsewhere"]):
    def listed(self) -> "ReportElsewhereQuerySet":
        return self.filter(is_report=True).defer("findings", "offers")


class ReportElsewhere(models.Model):
    device = models.ForeignKey(Device, models.PROTECT, related_name="reports_elsewhere")
    attachment = models.OneToOneField(Attachment, models.PROTECT, related_name="elsewhere")
    document = models.ForeignKey(Document, models.PROTECT, related_name="issued_elsewhere")
    name = models.TextField()
    # False once a person has said that it is no report. The row stays.
    is_report = models.BooleanField(default=True)
    user_name = models.TextField()
    at = models.DateTimeField(default=timezone.now)

    # Empty while it is open. Each source is a place in the document, or who entered it.
    number = models.TextField(blank=True)
    number_source = models.TextField(blank=True)
    issued_on = models.DateField(null=True)
    date_source = models.TextField(blank=True)
    # The candidates that the document gives, under "numbers" and "dates".
    offers = models.JSONField(default=dict)

    rules = models.CharField(max_length=40)
    # What a person said of how to read it, for the next check.
    read_with = models.JSONField(default=dict)
    # A `KeptCheck`. The four fields after it repeat what a list needs.
    findings = models.JSONField(default=dict)
    conclusion = models.CharField(max_length=20)
    checked_any = models.BooleanField(default=False)
    fault_count = models.PositiveIntegerField(default=0)
    gap_count = models.PositiveIntegerField(default=0)
    checked_release = models.TextField()
    checked_at = models.DateTimeField(default=timezone.now)

    objects = ReportElsewhereQuerySet.as_manager()

    class Meta:
        ordering = ("id",)
        default_permissions = ()

    def __str__(self) -> str:
        return self.number or self.name

    def get_absolute_url(self) -> str:
        return f"{reverse('reports', args=[self.device_id])}#elsewhere-{self.pk}"

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise PermanentRecordError("A report that was issued elsewhere cannot be deleted.")

    @property
    def is_open(self) -> bool:
        return not self.number or self.issued_on is None

    @property
    def rules_name(self) -> str:
        rules = RULE_SETS[self.rules]
        return f"{rules.market.name}: {rules.name}"

    @property
    def outcome(self) -> str:
        """The check in a line."""
        if not self.checked_any and not self.fault_count:
            return "Its figures could not be checked."
        found = f"{self.fault_count:,} finding{pluralize(self.fault_count)}" if self.fault_count else "No fault found"
        left = f" {self.gap_count:,} thing{pluralize(self.gap_count)} could not be checked." if self.gap_count else ""
        return f"{found}. {_OF_THE_VERDICT[self.conclusion]}.{left}"
