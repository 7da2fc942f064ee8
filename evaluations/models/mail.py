from django.conf import settings
from django.db import models
from django.utils import timezone


class Mail(models.Model):
    """It is stored with the step that it tells of, and sent afterwards."""

    address = models.TextField("To")
    subject = models.TextField()
    text = models.TextField()
    # A link that sets this user's password is added as it is sent, and so is never stored.
    password_of = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.CASCADE, null=True, related_name="+", editable=False
    )
    created_at = models.DateTimeField("Written", default=timezone.now)
    sent_at = models.DateTimeField("Sent", null=True, db_index=True)
    # None once it is sent, or given up.
    due_at = models.DateTimeField("Next try", null=True, default=timezone.now, db_index=True)
    tries = models.PositiveIntegerField(default=0)
    fault = models.TextField("Why it was not sent", blank=True)

    class Meta:
        ordering = ("-id",)
        default_permissions = ("view", "change")
        verbose_name = verbose_name_plural = "mail"

    def __str__(self) -> str:
        return self.subject
