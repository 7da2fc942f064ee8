from django.conf import settings
from django.db import models
from django.utils import timezone

from .fields import NameField


class ApiToken(models.Model):
    """It acts as its user. Only its hash is kept."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="api_tokens")
    name = NameField()
    sha256 = models.CharField(max_length=64, unique=True, editable=False)
    created_at = models.DateTimeField("Made", default=timezone.now)
    expires_at = models.DateTimeField("Expires", null=True)
    revoked_at = models.DateTimeField("Revoked", null=True)
    # The minute of its last request, and how many it made in that minute. Here, so that all servers count together.
    used_at = models.DateTimeField("Last used", null=True)
    requests = models.PositiveIntegerField(default=0, editable=False)

    class Meta:
        ordering = ("-id",)
        default_permissions = ("view", "change")
        verbose_name = "API token"

    def __str__(self) -> str:
        return self.name

    @property
    def ended(self) -> str:
        """Why it no longer works; empty while it does."""
        if self.revoked_at:
            return "revoked"
        return "expired" if self.expires_at and self.expires_at <= timezone.now() else ""
