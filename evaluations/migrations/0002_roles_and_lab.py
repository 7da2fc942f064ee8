from typing import Any

from django.apps import apps as installed
from django.contrib.auth.management import create_permissions
from django.db import migrations

ROLES = {
    "Engineer": ["view_device", "add_device", "change_device"],
    "Reviewer": ["view_device", "issue_report"],
}


def add_roles_and_lab(apps: Any, schema_editor: Any) -> None:
    alias = schema_editor.connection.alias
    # Django makes permissions only after the last migration.
    create_permissions(installed.get_app_config("evaluations"), verbosity=0, using=alias, apps=apps)
    permissions = (
        apps.get_model("auth", "Permission").objects.using(alias).filter(content_type__app_label="evaluations")
    )
    for name, codenames in ROLES.items():
        group, _ = apps.get_model("auth", "Group").objects.using(alias).get_or_create(name=name)
        group.permissions.add(*permissions.filter(codename__in=codenames))
    apps.get_model("evaluations", "Lab").objects.using(alias).get_or_create(id=1)


class Migration(migrations.Migration):
    dependencies = [
        ("evaluations", "0001_initial"),
        ("auth", "0012_alter_user_first_name_max_length"),
        ("contenttypes", "0002_remove_content_type_name"),
    ]
    operations = [migrations.RunPython(add_roles_and_lab, migrations.RunPython.noop)]
