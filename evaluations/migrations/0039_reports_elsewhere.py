import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models

from ._elsewhere_guards import guard_elsewhere


class Migration(migrations.Migration):
    dependencies = [
        ("evaluations", "0038_radio_origins"),
    ]

    operations = [
        migrations.CreateModel(
            name="ReportElsewhere",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.TextField()),
                ("is_report", models.BooleanField(default=True)),
                ("user_name", models.TextField()),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                ("number", models.TextField(blank=True)),
                ("number_source", models.TextField(blank=True)),
                ("issued_on", models.DateField(null=True)),
                ("date_source", models.TextField(blank=True)),
                ("offers", models.JSONField(default=dict)),
                ("rules", models.CharField(max_length=40)),
                ("read_with", models.JSONField(default=dict)),
                ("findings", models.JSONField(default=dict)),
                ("conclusion", models.CharField(max_length=20)),
                ("checked_any", models.BooleanField(default=False)),
                ("fault_count", models.PositiveIntegerField(default=0)),
                ("gap_count", models.PositiveIntegerField(default=0)),
                ("checked_release", models.TextField()),
                ("checked_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "attachment",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="elsewhere",
                        to="evaluations.attachment",
                    ),
                ),
                (
                    "device",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="reports_elsewhere",
                        to="evaluations.device",
                    ),
                ),
                (
                    "document",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="issued_elsewhere",
                        to="evaluations.document",
                    ),
                ),
            ],
            options={
                "ordering": ("id",),
                "default_permissions": (),
            },
        ),
        guard_elsewhere(),
    ]
