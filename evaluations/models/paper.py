from django.db import models

from .permanent import Permanent
from .report import Report


class IssuedPaper(Permanent):
    """A form or a statement as it was issued with a report. The report's snapshot has its text."""

    report = models.ForeignKey(Report, models.PROTECT, related_name="papers")
    key = models.CharField(max_length=200)
    pdf = models.BinaryField()
    sha256 = models.CharField("SHA-256", max_length=64, db_index=True)

    class Meta:
        ordering = ("id",)
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=["report", "key"], name="paper_issued_once")]

    def __str__(self) -> str:
        return self.key
