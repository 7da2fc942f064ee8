import hashlib
from typing import Any

import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


def carry_over(apps: Any, schema_editor: Any) -> None:
    """A key that made a device must still find it."""
    alias = schema_editor.connection.alias
    done_request = apps.get_model("evaluations", "DoneRequest")
    latest = {}
    for creation in apps.get_model("evaluations", "ApiCreation").objects.using(alias).order_by("at").iterator():
        latest[creation.user_id, creation.key, creation.body_sha256] = done_request(
            user_id=creation.user_id,
            key_sha256=hashlib.sha256(f"POST /api/v1/devices\n{creation.key}".encode()).hexdigest(),
            body_sha256=creation.body_sha256,
            at=creation.at,
            is_lasting=bool(creation.key),
            device_id=creation.device_id,
            version=1,
        )
    done_request.objects.using(alias).bulk_create(latest.values(), batch_size=500)


class Migration(migrations.Migration):
    dependencies = [
        ("evaluations", "0026_what_reports_print"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="DoneRequest",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("key_sha256", models.CharField(max_length=64)),
                ("body_sha256", models.CharField(max_length=64)),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                ("is_lasting", models.BooleanField(default=False)),
                ("version", models.PositiveIntegerField(null=True)),
                ("answer", models.JSONField(null=True)),
                (
                    "device",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="evaluations.device",
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
            options={
                "default_permissions": (),
            },
        ),
        migrations.AddConstraint(
            model_name="donerequest",
            constraint=models.UniqueConstraint(
                fields=("user", "key_sha256", "body_sha256"), name="one_row_for_a_request"
            ),
        ),
        migrations.RunPython(carry_over, migrations.RunPython.noop),
        migrations.DeleteModel(
            name="ApiCreation",
        ),
    ]
