"""How the lab reads the tables of a form that it has met before."""

from django.db import models
from django.utils import timezone


class RememberedMapping(models.Model):
    # A hash of its headings.
    key = models.CharField(max_length=64, unique=True)
    # Its headings and their meanings. It holds no device's figures.
    template = models.JSONField()
    user_name = models.TextField("confirmed by")
    at = models.DateTimeField("confirmed at", default=timezone.now)

    class Meta:
        default_permissions = ()
        ordering = ("-at",)

    def __str__(self) -> str:
        return " | ".join(self.template["headings"])[:200]
