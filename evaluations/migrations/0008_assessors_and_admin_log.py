"""Who may read the audit trail, and what Django's own log knew before there was one."""

import json
from typing import Any

from django.apps import apps as installed
from django.contrib.auth.management import create_permissions
from django.db import migrations

ROLES = {"Reviewer": ["view_audit_trail"], "Assessor": ["view_device", "view_audit_trail"]}
AREAS = {"user": "user", "group": "role", "lab": "lab", "confirmation": "confirmation"}
ACTIONS = {1: "Added", 2: "Changed", 3: "Removed"}


def add_roles(apps: Any, schema_editor: Any) -> None:
    alias = schema_editor.connection.alias
    create_permissions(installed.get_app_config("evaluations"), verbosity=0, using=alias, apps=apps)
    permissions = (
        apps.get_model("auth", "Permission").objects.using(alias).filter(content_type__app_label="evaluations")
    )
    for name, codenames in ROLES.items():
        group, _ = apps.get_model("auth", "Group").objects.using(alias).get_or_create(name=name)
        group.permissions.add(*permissions.filter(codename__in=codenames))


def _fields_in(message: str) -> list[str]:
    parts = json.loads(message) if message.startswith("[") else []
    return [name for part in parts for name in part.get("changed", {}).get("fields", [])]


def keep_admin_log(apps: Any, schema_editor: Any) -> None:
    """Django deletes its entries with their user."""
    alias, change = schema_editor.connection.alias, apps.get_model("evaluations", "LabChange")
    entries = apps.get_model("admin", "LogEntry").objects.using(alias).filter(content_type__model__in=list(AREAS))
    change.objects.using(alias).bulk_create(
        change(
            at=entry.action_time,
            user_name=f"{entry.user.first_name} {entry.user.last_name}".strip() or entry.user.username,
            area=AREAS[entry.content_type.model],
            subject=entry.object_repr,
            action=ACTIONS[entry.action_flag],
            lines=[f"{name}: the old and new values were not kept" for name in _fields_in(entry.change_message)],
        )
        for entry in entries.select_related("user", "content_type").order_by("id")
    )


class Migration(migrations.Migration):
    dependencies = [("evaluations", "0007_lab_history"), ("admin", "0003_logentry_add_action_flag_choices")]
    operations = [
        migrations.RunPython(add_roles, migrations.RunPython.noop),
        migrations.RunPython(keep_admin_log, migrations.RunPython.noop),
    ]
