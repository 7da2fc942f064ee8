import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

from ._guards import guard


class Migration(migrations.Migration):
    dependencies = [
        ("evaluations", "0004_file_imports"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.AddField(
            model_name="device",
            name="copied_from",
            field=models.ForeignKey(
                editable=False,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="copies",
                to="evaluations.device",
            ),
        ),
        migrations.AddField(
            model_name="device",
            name="copied_version",
            field=models.PositiveIntegerField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="lab",
            name="open_numbers",
            field=models.JSONField(default=list, editable=False),
        ),
        migrations.AddField(
            model_name="lab",
            name="restored_to",
            field=models.DateTimeField(editable=False, null=True),
        ),
        migrations.AlterField(
            model_name="lab",
            name="next_number",
            field=models.PositiveBigIntegerField(
                default=1,
                help_text="A number that is already taken is skipped.",
                validators=[
                    django.core.validators.MaxValueValidator(2147483647, "The highest report number is 2,147,483,647.")
                ],
            ),
        ),
        migrations.CreateModel(
            name="Withdrawal",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                ("user_name", models.TextField()),
                ("reason", models.TextField()),
                (
                    "report",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT, related_name="withdrawal", to="evaluations.report"
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={"default_permissions": ()},
        ),
        guard("evaluations_withdrawal"),
    ]
