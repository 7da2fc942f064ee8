from django.conf import settings
from django.db import models


class CompanyAccount(models.Model):
    """Who a user is at the single sign-on provider. A name or an address would not do, since it can be reused."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE)
    issuer = models.CharField(max_length=500, editable=False)
    subject = models.CharField(max_length=255, editable=False)
    # The roles that its groups gave, which go again with those groups.
    granted = models.JSONField(default=list, editable=False)
    # The address last taken from the provider, so that an admin's correction stands until the provider's changes.
    email = models.EmailField(default="", editable=False)

    class Meta:
        default_permissions = ("view", "delete")
        constraints = [models.UniqueConstraint(fields=["issuer", "subject"], name="one_user_per_company_account")]

    def __str__(self) -> str:
        return f"{self.subject} at {self.issuer}"
