"""What the accounts and roles must keep."""

from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.contrib.auth.models import User

# The roles that the product relies on, each with the permissions that make it that role.
ROLES = {
    "Engineer": {"view_device", "add_device", "change_device"},
    "Reviewer": {"view_device", "issue_report"},
    "Assessor": {"view_device", "view_audit_trail"},
}


def is_last_admin(user: User) -> bool:
    """As the user is stored. An admin who cannot sign in is none."""
    admins = User.objects.filter(is_active=True, is_staff=True, is_superuser=True)
    return list(admins.exclude(password__startswith=UNUSABLE_PASSWORD_PREFIX).values_list("pk", flat=True)) == [user.pk]


def namesake_of(username: str, user: User) -> str | None:
    """Another account's name that differs at most in case. Compared here, since SQLite folds only ASCII."""
    others = User.objects.exclude(pk=user.pk).values_list("username", flat=True)
    return next((name for name in others if name.casefold() == username.casefold()), None)
