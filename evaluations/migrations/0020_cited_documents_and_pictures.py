import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models

from ._guards import guard, guard_cited_pieces


class Migration(migrations.Migration):
    dependencies = [
        ("evaluations", "0019_opened_documents"),
    ]

    operations = [
        migrations.CreateModel(
            name="CitedDocument",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "document",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="cited_by", to="evaluations.document"
                    ),
                ),
                (
                    "report",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="cited_documents",
                        to="evaluations.report",
                    ),
                ),
            ],
            options={
                "default_permissions": (),
                "constraints": [models.UniqueConstraint(fields=("report", "document"), name="document_held_once")],
            },
        ),
        migrations.CreateModel(
            name="PagePicture",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("page", models.PositiveIntegerField()),
                ("jpeg", models.BinaryField()),
                ("drawn_at", models.DateTimeField(db_index=True, default=django.utils.timezone.now)),
                (
                    "document",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="pictures", to="evaluations.document"
                    ),
                ),
            ],
            options={
                "default_permissions": (),
                "constraints": [models.UniqueConstraint(fields=("document", "page"), name="page_drawn_once")],
            },
        ),
        guard("evaluations_citeddocument"),
        guard_cited_pieces(),
    ]
