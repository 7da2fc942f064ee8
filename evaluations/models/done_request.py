from django.conf import settings
from django.db import models
from django.utils import timezone

from .device import Device


class DoneRequest(models.Model):
    """A request that was carried out, so that the same request again does nothing more."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    key_sha256 = models.CharField(max_length=64)
    body_sha256 = models.CharField(max_length=64)
    at = models.DateTimeField(default=timezone.now)
    # It is never swept.
    is_lasting = models.BooleanField(default=False)
    # The device whose history tells of it, and the version that it made, if any.
    device = models.ForeignKey(Device, models.CASCADE, null=True, related_name="+")
    version = models.PositiveIntegerField(null=True)
    # Written after the action, so a worker that died in between has left none.
    answer = models.JSONField(null=True)

    class Meta:
        default_permissions = ()
        constraints = (
            models.UniqueConstraint(fields=("user", "key_sha256", "body_sha256"), name="one_row_for_a_request"),
        )

    def __str__(self) -> str:
        return self.key_sha256
