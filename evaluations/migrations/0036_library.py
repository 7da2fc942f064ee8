import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

from ._library_guards import guard_checked_revisions


class Migration(migrations.Migration):
    dependencies = [
        ("evaluations", "0035_widened_marks"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="LibraryItem",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("kind", models.CharField(choices=[("module", "Module"), ("antenna", "Antenna")], max_length=10)),
                ("name", models.TextField()),
                ("fcc_id", models.TextField(blank=True)),
                ("ised_number", models.TextField(blank=True)),
                ("searched", models.TextField(blank=True)),
                ("is_retired", models.BooleanField(default=False)),
                ("retired_why", models.TextField(blank=True)),
            ],
            options={
                "ordering": ("name", "id"),
                "default_permissions": (),
            },
        ),
        migrations.AlterField(
            model_name="labchange",
            name="area",
            field=models.CharField(
                choices=[
                    ("user", "Users"),
                    ("role", "Roles"),
                    ("lab", "Lab details"),
                    ("confirmation", "Confirmed values"),
                    ("library", "Library"),
                ],
                max_length=20,
            ),
        ),
        migrations.CreateModel(
            name="LibraryRevision",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("number", models.PositiveIntegerField()),
                (
                    "state",
                    models.CharField(
                        choices=[("draft", "Waits for a check"), ("returned", "Returned"), ("checked", "Checked")],
                        default="draft",
                        max_length=10,
                    ),
                ),
                ("version", models.PositiveIntegerField(default=1)),
                ("content", models.JSONField(default=dict)),
                ("reason", models.TextField(blank=True)),
                ("prepared_by_name", models.TextField()),
                ("prepared_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("authors", models.JSONField(default=list)),
                ("returned_why", models.TextField(blank=True)),
                ("checked_by_name", models.TextField(blank=True)),
                ("checked_at", models.DateTimeField(null=True)),
                ("is_own_work", models.BooleanField(default=False)),
                (
                    "checked_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "item",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="revisions",
                        to="evaluations.libraryitem",
                    ),
                ),
                (
                    "prepared_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ("item_id", "-number"),
                "default_permissions": (),
            },
        ),
        migrations.CreateModel(
            name="LibraryDocument",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.TextField()),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("test-report", "Test report"),
                            ("declaration", "Customer's declaration"),
                            ("data-sheet", "Data sheet"),
                            ("grant", "Grant"),
                            ("other", "Other"),
                        ],
                        default="other",
                        max_length=20,
                    ),
                ),
                ("mapping", models.JSONField(default=dict)),
                ("user_name", models.TextField()),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "document",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="in_library",
                        to="evaluations.document",
                    ),
                ),
                (
                    "revision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="documents",
                        to="evaluations.libraryrevision",
                    ),
                ),
            ],
            options={
                "ordering": ("id",),
                "default_permissions": (),
            },
        ),
        migrations.AddConstraint(
            model_name="libraryrevision",
            constraint=models.UniqueConstraint(fields=("item", "number"), name="revision_numbered_once"),
        ),
        migrations.AddConstraint(
            model_name="libraryrevision",
            constraint=models.UniqueConstraint(
                condition=models.Q(("state", "checked"), _negated=True), fields=("item",), name="one_draft_of_an_item"
            ),
        ),
        migrations.AddConstraint(
            model_name="librarydocument",
            constraint=models.UniqueConstraint(fields=("revision", "document"), name="document_of_revision_once"),
        ),
        guard_checked_revisions(),
    ]
