from django.db import models

from .evaluation import Evaluation
from .report import Report


class PermissiveChange(models.Model):
    """An evaluation is of a change to the product of another device's report, which stays current beside its own."""

    evaluation = models.OneToOneField(Evaluation, models.PROTECT, related_name="permissive_change")
    first = models.ForeignKey(Report, models.PROTECT, related_name="permissive_changes")
    # What changed, in the lab's words.
    description = models.TextField()
    # Such as "II". Empty where the market has no classes, or the lab states none.
    change_class = models.CharField(max_length=10, blank=True)

    class Meta:
        ordering = ("id",)
        default_permissions = ()

    def __str__(self) -> str:
        return f"Permissive change of submission {self.first_id}"
