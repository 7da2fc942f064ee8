import django.utils.timezone
from django.db import migrations, models

from ._guards import guard


class Migration(migrations.Migration):
    dependencies = [
        ("evaluations", "0006_link_copies"),
    ]

    operations = [
        migrations.CreateModel(
            name="LabChange",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                ("user_name", models.TextField()),
                (
                    "area",
                    models.CharField(
                        choices=[
                            ("user", "Users"),
                            ("role", "Roles"),
                            ("lab", "Lab details"),
                            ("confirmation", "Confirmed values"),
                        ],
                        max_length=20,
                    ),
                ),
                ("subject", models.TextField()),
                ("action", models.TextField()),
                ("lines", models.JSONField(default=list)),
                ("subject_key", models.BigIntegerField(null=True)),
                ("values", models.JSONField(default=dict)),
            ],
            options={
                "ordering": ("-id",),
                "permissions": [("view_audit_trail", "Can read and export the audit trail")],
                "default_permissions": (),
            },
        ),
        guard("evaluations_labchange"),
    ]
