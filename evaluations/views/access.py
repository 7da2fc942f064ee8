"""Who may do what. Sign-in itself is required of every view by middleware."""

from collections.abc import Callable
from typing import Any, TypeVar

from django.contrib.auth.decorators import permission_required

View = TypeVar("View", bound=Callable[..., Any])
VIEW = "evaluations.view_device"
ADD = "evaluations.add_device"
EDIT = "evaluations.change_device"
REVIEW = "evaluations.issue_report"
AUDIT = "evaluations.view_audit_trail"
ADMINISTER = "evaluations.change_lab"


def needs(permission: str) -> Callable[[View], View]:
    return permission_required(permission, raise_exception=True)
