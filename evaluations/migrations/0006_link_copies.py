"""A copy that the first release made names its original only in its first history entry."""

import re
from typing import Any

from django.db import migrations
from django.db.models import Max


def link_copies(apps: Any, schema_editor: Any) -> None:
    alias = schema_editor.connection.alias
    devices = apps.get_model("evaluations", "Device").objects.using(alias)
    changes = apps.get_model("evaluations", "Change").objects.using(alias)
    for creation in changes.filter(version=1, action__startswith="Created as a copy of ").order_by("id"):
        named = re.search(r"\(device (\d+)\)$", creation.action)
        original = devices.filter(pk=named[1]).first() if named else None
        if original is None:
            continue
        version = changes.filter(device=original, id__lt=creation.id).aggregate(last=Max("version"))["last"]
        copy = devices.filter(pk=creation.device_id)
        copy.update(copied_from=original, copied_version=version)
        # That release left the import's warnings behind. They still hold where neither device has changed.
        if original.version == version:
            copy.filter(version=1).update(import_findings=original.import_findings)


class Migration(migrations.Migration):
    dependencies = [("evaluations", "0005_withdrawals_copies_and_numbers")]
    operations = [migrations.RunPython(link_copies, migrations.RunPython.noop)]
