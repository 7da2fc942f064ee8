"""Each report gets the names in its snapshot as a column, and the search finds a device by them."""

import re
from collections import defaultdict
from typing import Any

from django.db import migrations, models

from ._guards import guard_issued_reports

NUMBERS = ("fcc_id", "ised_number")
NAMES = (*NUMBERS, "pmn", "hvin", "product", "model", "applicant")
SEPARATORS = re.compile(r"[\s\u00ad\u2010-\u2015\u2212-]")
BATCH = 1000


def copy_identities(apps: Any, schema_editor: Any) -> None:
    reports = apps.get_model("evaluations", "Report").objects.using(schema_editor.connection.alias)
    for pk in list(reports.values_list("pk", flat=True)):
        # One at a time, since a snapshot can be large. A damaged one is for verify_reports to name.
        inputs = reports.values_list("snapshot__inputs", flat=True).get(pk=pk)
        inputs = inputs if isinstance(inputs, dict) else {}
        reports.filter(pk=pk).update(identity={name: str(inputs.get(name) or "") for name in NAMES})


def extend_search_texts(apps: Any, schema_editor: Any) -> None:
    alias = schema_editor.connection.alias
    printed = defaultdict(list)
    issued = apps.get_model("evaluations", "Report").objects.using(alias).filter(state="issued")
    for device_id, identity in issued.values_list("evaluation__device_id", "identity"):
        printed[device_id].append(identity)
    devices = apps.get_model("evaluations", "Device").objects.using(alias).order_by("pk")
    last_key = 0
    while batch := list(devices.filter(pk__gt=last_key).values("pk", "search_text", *NUMBERS)[:BATCH]):
        last_key = batch[-1]["pk"]
        changed = []
        for device in batch:
            identities = printed.get(device["pk"], [])
            texts = [text for identity in identities for text in identity.values()]
            texts += [SEPARATORS.sub("", identity[name]) for identity in (device, *identities) for name in NUMBERS]
            lines = device["search_text"].split("\n")
            if new := [text for text in dict.fromkeys(map(str.casefold, texts)) if text and text not in lines]:
                changed.append(("\n".join(lines + new), device["pk"]))
        with schema_editor.connection.cursor() as cursor:
            cursor.executemany("UPDATE evaluations_device SET search_text = %s WHERE id = %s", changed)


GUARD = guard_issued_reports()


class Migration(migrations.Migration):
    dependencies = [("evaluations", "0025_stationery_of_issued_reports")]
    operations = [
        # The migration is one transaction, so nobody else sees the reports unguarded.
        migrations.RunPython(GUARD.reverse_code, GUARD.code),
        migrations.AddField("report", "identity", models.JSONField(default=dict, editable=False)),
        migrations.RunPython(copy_identities, migrations.RunPython.noop),
        GUARD,
        migrations.RunPython(extend_search_texts, migrations.RunPython.noop),
    ]
