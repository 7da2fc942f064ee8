import django.db.models.deletion
from django.db import migrations, models

from ._guards import guard


class Migration(migrations.Migration):
    dependencies = [
        ("evaluations", "0031_markets_and_particulars"),
    ]

    operations = [
        migrations.CreateModel(
            name="IssuedPaper",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("key", models.CharField(max_length=200)),
                ("pdf", models.BinaryField()),
                ("sha256", models.CharField(db_index=True, max_length=64, verbose_name="SHA-256")),
                (
                    "report",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="papers", to="evaluations.report"
                    ),
                ),
            ],
            options={
                "ordering": ("id",),
                "default_permissions": (),
                "constraints": [models.UniqueConstraint(fields=("report", "key"), name="paper_issued_once")],
            },
        ),
        guard("evaluations_issuedpaper"),
    ]
