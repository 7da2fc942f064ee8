"""What each report rests on, so that nobody loads the snapshots to find out. It can be made again from them."""

from django.db import models

from .report import Report


class ReportIndex(models.Model):
    """A report has one once its snapshot has been read."""

    report = models.OneToOneField(Report, models.CASCADE, primary_key=True, related_name="indexed")
    # Its modules, antennas, job number and family of models, one to a line.
    names = models.TextField(blank=True)
    # False if the snapshot could not be read whole, so that the report may rest on more than is listed.
    is_whole = models.BooleanField(default=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return f"Index of submission {self.report_id}"


class Reliance(models.Model):
    """One thing that a report rests on. Its documents are `CitedDocument`s."""

    class Kind(models.TextChoices):
        MODULE = "module"
        ANTENNA = "antenna"
        RULES = "rules"
        VALUE = "value"

    report = models.ForeignKey(Report, models.CASCADE, related_name="reliances")
    kind = models.CharField(max_length=10, choices=Kind)
    # Of the library's item, the rule set or the value.
    key = models.CharField(max_length=60)
    # The number of the item's revision.
    revision = models.PositiveIntegerField(default=0)
    # Whether the lab had checked the value when the report was frozen.
    was_checked = models.BooleanField(default=False)

    class Meta:
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=["kind", "key", "revision", "report"], name="relied_on_once")]

    def __str__(self) -> str:
        return f"{self.kind} {self.key}"
