"""An index of what reports rest on, which is filled after migrating; and more names in the text that is searched."""

from collections import defaultdict
from typing import Any

import django.db.models.deletion
from django.db import migrations, models

NAMES = ("job_number", "tested_model", "family_models")
OF_A_RADIO = ("antenna_type", "antenna_list_dbi", "antennas__name")
BATCH = 500


def add_names(apps: Any, schema_editor: Any) -> None:
    alias = schema_editor.connection.alias
    devices = apps.get_model("evaluations", "Device").objects.using(alias).order_by("pk")
    radios = apps.get_model("evaluations", "Radio").objects.using(alias)
    last_key = 0
    while batch := list(devices.filter(pk__gt=last_key).values_list("pk", "search_text", *NAMES)[:BATCH]):
        of_batch = radios.filter(device__gt=last_key, device__lte=batch[-1][0])
        last_key = batch[-1][0]
        antennas: dict[int, list[str]] = defaultdict(list)
        for device_id, kind, listed, port in of_batch.values_list("device", *OF_A_RADIO):
            antennas[device_id] += [kind, port or "", *(pair.partition("=")[0] for pair in listed.split("; "))]
        changed = []
        for key, search_text, *names in batch:
            # Folded here, since SQLite folds only ASCII.
            if new := list(filter(None, "\n".join(names + antennas[key]).casefold().splitlines())):
                changed.append(("\n".join(dict.fromkeys(search_text.splitlines() + new)), key))
        with schema_editor.connection.cursor() as cursor:
            cursor.executemany("UPDATE evaluations_device SET search_text = %s WHERE id = %s", changed)


class Migration(migrations.Migration):
    dependencies = [
        ("evaluations", "0036_library"),
    ]

    operations = [
        migrations.CreateModel(
            name="ReportIndex",
            fields=[
                (
                    "report",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="indexed",
                        serialize=False,
                        to="evaluations.report",
                    ),
                ),
                ("names", models.TextField(blank=True)),
                ("is_whole", models.BooleanField(default=True)),
            ],
            options={
                "default_permissions": (),
            },
        ),
        migrations.AddField(
            model_name="evaluation",
            name="rests_on",
            field=models.TextField(db_default="", default="", editable=False),
        ),
        migrations.CreateModel(
            name="Reliance",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "kind",
                    models.CharField(
                        choices=[("module", "Module"), ("antenna", "Antenna"), ("rules", "Rules"), ("value", "Value")],
                        max_length=10,
                    ),
                ),
                ("key", models.CharField(max_length=60)),
                ("revision", models.PositiveIntegerField(default=0)),
                ("was_checked", models.BooleanField(default=False)),
                (
                    "report",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="reliances", to="evaluations.report"
                    ),
                ),
            ],
            options={
                "default_permissions": (),
                "constraints": [
                    models.UniqueConstraint(fields=("kind", "key", "revision", "report"), name="relied_on_once")
                ],
            },
        ),
        migrations.RunPython(add_names, migrations.RunPython.noop),
    ]
